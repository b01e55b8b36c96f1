"""Finds the sheet in a picture, by its QR code and corner marks, and straightens it."""

from collections.abc import Iterator
from itertools import combinations, product
from typing import Any, NamedTuple

import cv2
import numpy as np
import zxingcpp
from numpy.typing import NDArray

from trainbank.scans.layout import CORNER_MARK, FRAME, QR, Rect

Array = NDArray[Any]

SCALE = 6  # pixels to the millimetre on a straightened page
VIEW = FRAME.grown(6)  # what a straightened page shows

_CORNERS, _QR_CORNERS = np.float32(FRAME.corners), np.float32(QR.corners)
_SEARCH_SIDE = 1200  # pixels, of the copy in which corner marks are sought
_LEAST_SCALE = 3.3  # pixels to the millimetre; 150 dpi is 5.9


class Code(NamedTuple):
    text: str
    corners: Array


class _Blob(NamedTuple):
    centre: Array
    area: float


def without_streaks(grey: Array) -> Array:
    """Dust on a sheet feeder's glass draws a thin line down the whole page, which nothing printed does."""
    for axis in (0, 1):
        lines = grey if axis == 0 else grey.T
        level = np.percentile(lines[:: max(1, len(lines) // 150)], 75, axis=0).astype(np.float32)
        around = cv2.morphologyEx(
            level[None], cv2.MORPH_CLOSE, np.ones((1, 2 * (max(grey.shape) // 700) + 3))
        )[0]
        struck = cv2.dilate(np.uint8(level < 0.92 * around)[None], np.ones((1, 3)))[0] > 0
        if struck.any() and not struck.all():
            clean, lines = np.flatnonzero(~struck), lines.copy()
            after = np.searchsorted(clean, np.flatnonzero(struck))
            left, right = clean[(after - 1).clip(0)], clean[after.clip(max=len(clean) - 1)]
            lines[:, struck] = lines[:, left] // 2 + lines[:, right] // 2
            grey = np.ascontiguousarray(lines if axis == 0 else lines.T)
    return grey


def darkness(grey: Array, reach: int) -> Array:
    """0 for paper and 1 for black, however it was lit. Anything dark and wider than `reach` is shadow."""
    paper = cv2.morphologyEx(
        cv2.blur(grey, (3, 3)), cv2.MORPH_CLOSE, np.ones((reach | 1, reach | 1), np.uint8)
    )
    return np.asarray(1 - grey / np.maximum(cv2.blur(paper, (3, 3)), 1).astype(np.float32))


def shrunk(grey: Array, factor: float) -> Array:
    size = max(1, round(grey.shape[1] * factor)), max(1, round(grey.shape[0] * factor))
    return cv2.resize(grey, size, interpolation=cv2.INTER_AREA) if factor < 1 else grey


class Picture:
    def __init__(self, grey: Array) -> None:
        self.grey = without_streaks(grey)
        self._small = shrunk(self.grey, _SEARCH_SIDE / max(grey.shape))
        self._dark = darkness(self._small, max(self._small.shape) // 25)
        self._blobs = self._square_blobs()

    @property
    def is_blank(self) -> bool:
        """As the back of a page is. Its edges may be shadowed, and the front may show through."""
        height, width = self._dark.shape
        inner = self._dark[height // 25 : height - height // 25, width // 25 : width - width // 25]
        return bool(np.median(self._small) > 150 and np.mean(cv2.blur(inner, (2, 2)) > 0.3) < 2e-4)

    def codes(self) -> list[Code]:
        """If none can be read as it lies, the code is sought again where the corner marks say that it is."""
        if found := _codes(self.grey):
            return found
        around = QR.grown(4)
        for corners in self._outlines():
            to_picture = cv2.getPerspectiveTransform(_CORNERS, corners) @ _to_millimetres(around, 8)
            patch = _warped(self.grey, to_picture, around, 8)
            even = np.uint8(255 * (1 - darkness(patch, 60).clip(0, 1)))
            for text, at in _codes(even) or _codes(cv2.GaussianBlur(even, (0, 0), 1.5)):
                return [Code(text, _mapped(at, to_picture))]
        return []

    def straightened(self, code: Code) -> Array | None:
        misfit, to_picture = min(self._placings(code), key=lambda placing: placing[0], default=(np.inf, None))
        if to_picture is None or misfit > 6:
            return None
        scales = [np.sqrt(_area_at(corner, 1, to_picture)) for corner in _CORNERS]
        if min(scales) < _LEAST_SCALE:
            return None
        factor = min(1, 1.25 * SCALE / min(scales))  # sampling a much finer picture would skip thin lines
        to_shrunk = np.diag([factor, factor, 1]) @ to_picture @ _to_millimetres(VIEW, SCALE)
        return _warped(shrunk(self.grey, factor), to_shrunk, VIEW, SCALE)

    def _square_blobs(self) -> list[_Blob]:
        """The likeliest corner marks, best first."""
        solid = cv2.morphologyEx(np.uint8(self._dark > 0.45), cv2.MORPH_OPEN, np.ones((5, 5), np.uint8))
        factor, ranked = self.grey.shape[1] / self._small.shape[1], []
        for contour in cv2.findContours(solid, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
            area, (centre, sides, _) = cv2.contourArea(contour), cv2.minAreaRect(contour)
            if area > 40 and max(sides) < 2 * min(sides) and (fill := area / (sides[0] * sides[1])) > 0.7:
                size = (np.sqrt(area) + 1) ** 2 * factor**2  # a contour runs through the outermost pixels
                ranked.append((area * fill**2, _Blob((np.float32(centre) + 0.5) * factor - 0.5, size)))
        return [blob for _, blob in sorted(ranked, key=lambda item: -item[0])[:12]]

    def _outlines(self) -> Iterator[Array]:
        """The largest four-sided figures that the blobs make, clockwise from each corner in turn."""
        fours = combinations([blob.centre for blob in self._blobs[:8]], 4)
        hulls = [hull for four in fours if len(hull := cv2.convexHull(np.float32(four))[:, 0]) == 4]
        for hull in sorted(hulls, key=cv2.contourArea, reverse=True)[:2]:
            yield from (np.roll(hull, turn, axis=0) for turn in range(4))

    def _placings(self, code: Code) -> Iterator[tuple[float, Array]]:
        """Each way to take blobs as the corner marks, and how badly it fits. One may be torn off."""
        expected = _mapped(_CORNERS, _affine(_QR_CORNERS, code.corners))
        nearest = [
            sorted(self._blobs, key=lambda b: float(np.hypot(*(b.centre - at))))[:3] for at in expected
        ]
        for kept in [(0, 1, 2, 3), *combinations(range(4), 3)]:
            corners = _CORNERS[list(kept)]
            for blobs in product(*(nearest[corner] for corner in kept)):
                centres = np.float32([blob.centre for blob in blobs])
                if cv2.contourArea(centres, oriented=True) < 1000 or len(set(map(id, blobs))) < len(kept):
                    continue
                placing = (cv2.getPerspectiveTransform if len(kept) == 4 else _affine)(corners, centres)
                off = np.hypot(*(_mapped(_QR_CORNERS, placing) - code.corners).T).mean()
                millimetres = off * QR.width / np.hypot(*(code.corners[1] - code.corners[0]))
                if millimetres < 6:
                    ratios = [
                        _area_at(c, CORNER_MARK, placing) / b.area
                        for c, b in zip(corners, blobs, strict=True)
                    ]
                    yield millimetres + 4 * np.abs(np.log(ratios)).max() + 1.5 * (4 - len(kept)), placing


def _codes(grey: Array) -> list[Code]:
    found = []
    for code in zxingcpp.read_barcodes(grey, formats=zxingcpp.BarcodeFormat.QRCode):
        at = code.position
        corners = at.top_left, at.top_right, at.bottom_right, at.bottom_left
        found.append(Code(code.text, np.float32([(corner.x, corner.y) for corner in corners])))
    return found


def _affine(source: Array, target: Array) -> Array:
    fitted = np.linalg.lstsq(np.c_[source, np.ones(len(source))], target, rcond=None)[0]
    return np.vstack([fitted.T, [0, 0, 1]])


def _mapped(points: Array, transform: Array) -> Array:
    return np.asarray(cv2.perspectiveTransform(np.float32(points)[None], transform)[0])


def _area_at(centre: Array, side: float, transform: Array) -> float:
    square = np.float32(Rect(centre[0], centre[1], 0, 0).grown(side / 2).corners)
    return max(cv2.contourArea(_mapped(square, transform)), 1e-9)


def _to_millimetres(view: Rect, scale: int) -> Array:
    return np.array([[1 / scale, 0, view.x], [0, 1 / scale, view.y], [0, 0, 1]])


def _warped(grey: Array, to_picture: Array, view: Rect, scale: int) -> Array:
    size = round(view.width * scale), round(view.height * scale)
    flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
    return cv2.warpPerspective(grey, to_picture, size, flags=flags, borderMode=cv2.BORDER_REPLICATE)
