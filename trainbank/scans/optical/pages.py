"""Reads one page from end to end."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import cv2
import numpy as np

from trainbank.scans.entries import Reading
from trainbank.scans.layout import Page, Rect
from trainbank.scans.optical.bubbles import read_fields
from trainbank.scans.optical.locating import SCALE, VIEW, Array, Picture, shrunk
from trainbank.scans.stamp import Stamp, read_stamp


@dataclass
class Found:
    image: Array  # straightened, if that could be done
    is_blank: bool = False
    stamp: Stamp | None = None
    fields: Page = ()  # none if the stamp is another exam's
    is_read: bool = False
    readings: dict[str, Reading] = field(default_factory=dict)

    @property
    def jpeg(self) -> bytes:
        image = shrunk(self.image, VIEW.height * SCALE / max(self.image.shape))
        return cv2.imencode(".jpg", image, [cv2.IMWRITE_JPEG_QUALITY, 70])[1].tobytes()


def read_page(grey: Array, layout_for: Callable[[Stamp], Page]) -> Found:
    """`layout_for` gives no fields for a page that is not this exam's."""
    picture = Picture(grey)
    if picture.is_blank:
        return Found(grey, is_blank=True)
    codes = [(stamp, code) for code in picture.codes() if (stamp := read_stamp(code.text))]
    if len(codes) != 1:  # of two sheets in one picture, one would be lost
        return Found(grey)
    stamp, code = codes[0]
    fields = layout_for(stamp)
    page = picture.straightened(code) if fields else None
    if page is None or (readings := read_fields(page, fields)) is None:
        return Found(grey, stamp=stamp, fields=fields)
    return Found(page, stamp=stamp, fields=fields, is_read=True, readings=readings)


def cropped(path: Path, rect: Rect) -> bytes:
    """One field of a stored, straightened page, as a JPEG."""
    page = cv2.imdecode(np.fromfile(path, np.uint8), cv2.IMREAD_GRAYSCALE)
    assert page is not None
    x, y, width, height = rect.grown(4)
    left, top = (max(0, round(SCALE * length)) for length in (x - VIEW.x, y - VIEW.y))
    crop = page[top : top + round(SCALE * height), left : left + round(SCALE * width)]
    return cv2.imencode(".jpg", crop, [cv2.IMWRITE_JPEG_QUALITY, 90])[1].tobytes()
