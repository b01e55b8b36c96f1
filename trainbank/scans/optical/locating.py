"""Finds the sheet in a picture, by its QR code and corner marks, and straightens it."""

from collections.abc import Iterator
from functools import reduce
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

_CORNERS, _QR_CORNERS = np.array(FRAME.corners, np.float32), np.array(QR.corners, np.float32)
_SEARCH_SIDE = 1400  # pixels, of the copy in which corner marks are sought
_MISFIT = 7.0  # roughly in millimetres
_LEAST_SCALE = 3  # pixels to the millimetre; 150 dpi is 5.9


class Code(NamedTuple):
    text: str
    corners: Array


class _Blob(NamedTuple):
    centre: Array
    area: float


def floats(values: Any) -> Array:
    """As OpenCV wants them."""
    return np.asarray(values, np.float32)


def without_streaks(grey: Array) -> Array:
    """Dust on a sheet feeder's glass draws a thin line down the whole page, which nothing printed does."""
    for axis in (0, 1):
        lines = grey if axis == 0 else grey.T
        sample = np.ascontiguousarray(lines[:: max(1, len(lines) // 150)])
        around = cv2.morphologyEx(sample, cv2.MORPH_CLOSE, np.ones((1, 2 * (max(grey.shape) // 700) + 3)))
        is_darker = (sample < 0.9 * around).mean(axis=0) > 0.8
        struck = cv2.dilate(is_darker.astype(np.uint8)[None], np.ones((1, 3)))[0] > 0
        if struck.any() and not struck.all():
            clean, lines = np.flatnonzero(~struck), lines.copy()
            after = np.searchsorted(clean, np.flatnonzero(struck))
            left, right = clean[(after - 1).clip(0)], clean[after.clip(max=len(clean) - 1)]
            lines[:, struck] = np.maximum(lines[:, left], lines[:, right])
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
    if factor >= 1:
        return grey
    return cv2.resize(cv2.GaussianBlur(grey, (0, 0), 0.35 / factor), size)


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
        for _, _, placing in self._fits(most=2):
            to_picture = placing @ _to_millimetres(around, 8)
            patch = _warped(self.grey, to_picture, around, 8)
            even = (255 * (1 - darkness(patch, 60).clip(0, 1))).astype(np.uint8)
            for cleaned in _cleanings(even):
                for text, at in _codes(cleaned):
                    return [Code(text, _mapped(at, to_picture))]
        return []

    def straightened(self, code: Code) -> Array | None:
        least, to_picture = _MISFIT, None
        for misfit, placing in self._placings(code):
            if misfit < least:
                least, to_picture = misfit, placing
            if least < 1.5:
                break
        if to_picture is None:
            return None
        scales = [np.sqrt(_area_at(corner, 1, to_picture)) for corner in _CORNERS]
        if min(scales) < _LEAST_SCALE:
            return None
        factor = min(1, 1.25 * SCALE / min(scales))  # sampling a much finer picture would skip thin lines
        to_shrunk = np.diag([factor, factor, 1]) @ to_picture @ _to_millimetres(VIEW, SCALE)
        return _warped(shrunk(self.grey, factor), to_shrunk, VIEW, SCALE)

    def _square_blobs(self) -> list[_Blob]:
        """The likeliest corner marks, best first."""
        solid = cv2.morphologyEx(
            (self._dark > 0.45).astype(np.uint8), cv2.MORPH_OPEN, np.ones((5, 5), np.uint8)
        )
        factor, ranked = self.grey.shape[1] / self._small.shape[1], []
        for contour in cv2.findContours(solid, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
            area, (centre, sides, _) = cv2.contourArea(contour), cv2.minAreaRect(contour)
            if area > 25 and max(sides) < 2.5 * min(sides) and (fill := area / (sides[0] * sides[1])) > 0.6:
                size = (np.sqrt(area) + 1) ** 2 * factor**2  # a contour runs through the outermost pixels
                ranked.append((area * fill**2, _Blob((floats(centre) + 0.5) * factor - 0.5, size)))
        return [blob for _, blob in sorted(ranked, key=lambda item: -item[0])[:13]]

    def _outlines(self, sides: int, most: int) -> Iterator[list[_Blob]]:
        """The largest convex figures that the blobs make, clockwise from each corner in turn."""
        figures = []
        for blobs in combinations(self._blobs, sides):
            centres = floats([blob.centre for blob in blobs])
            order = cv2.convexHull(centres, returnPoints=False).ravel().astype(int)
            if len(order) == sides:
                figures.append((cv2.contourArea(centres[order]), [blobs[n] for n in order]))
        for _, figure in sorted(figures, key=lambda item: -item[0])[:most]:
            yield from (figure[turn:] + figure[:turn] for turn in range(sides))

    def _fits(self, most: int) -> Iterator[tuple[list[_Blob], Array, Array]]:
        """Blobs, the corners that they are taken for, and the frame's place if so. One may be torn off."""
        for sides, fit in ((4, cv2.getPerspectiveTransform), (3, _affine)):
            for blobs, kept in product(self._outlines(sides, most), combinations(_CORNERS, sides)):
                corners = floats(kept)
                yield blobs, corners, fit(corners, floats([blob.centre for blob in blobs]))

    def _placings(self, code: Code) -> Iterator[tuple[float, Array]]:
        """The places that agree with where the code is, and how badly each fits."""
        side = np.sqrt(cv2.contourArea(code.corners))
        for blobs, corners, placing in self._fits(most=25):
            off = np.hypot(*(_mapped(_QR_CORNERS, placing) - code.corners).T).mean() * QR.width / side
            if off < _MISFIT:
                areas = floats([_area_at(corner, CORNER_MARK, placing) for corner in corners])
                mismatch = np.abs(np.log(areas / [blob.area for blob in blobs])).max()
                yield off + 4 * mismatch + 1.5 * (4 - len(blobs)), placing


def _cleanings(patch: Array) -> Iterator[Array]:
    """As it is; without thin lines, light or dark; sharpened; and softened."""
    yield patch
    for size in (5, 7):
        yield cv2.medianBlur(patch, size)
    for steps in ((cv2.MORPH_OPEN, cv2.MORPH_CLOSE), (cv2.MORPH_CLOSE, cv2.MORPH_OPEN)):
        yield reduce(
            lambda image, step: cv2.morphologyEx(image, step, np.ones((5, 5), np.uint8)), steps, patch
        )
    yield cv2.addWeighted(patch, 2.5, cv2.GaussianBlur(patch, (0, 0), 3), -1.5, 0)
    yield cv2.GaussianBlur(patch, (0, 0), 1.5)


def _codes(grey: Array) -> list[Code]:
    found = []
    for code in zxingcpp.read_barcodes(grey, formats=zxingcpp.BarcodeFormat.QRCode):
        at = code.position
        corners = at.top_left, at.top_right, at.bottom_right, at.bottom_left
        found.append(Code(code.text, floats([(corner.x, corner.y) for corner in corners])))
    return found


def _affine(source: Array, target: Array) -> Array:
    fitted = np.linalg.lstsq(np.c_[source, np.ones(len(source))], target, rcond=None)[0]
    return np.vstack([fitted.T, [0, 0, 1]])


def _mapped(points: Array, transform: Array) -> Array:
    return np.asarray(cv2.perspectiveTransform(floats(points)[None], transform)[0])


def _area_at(centre: Array, side: float, transform: Array) -> float:
    square = floats(Rect(centre[0], centre[1], 0, 0).grown(side / 2).corners)
    return max(cv2.contourArea(_mapped(square, transform)), 1e-9)


def _to_millimetres(view: Rect, scale: int) -> Array:
    return np.array([[1 / scale, 0, view.x], [0, 1 / scale, view.y], [0, 0, 1]])


def _warped(grey: Array, to_picture: Array, view: Rect, scale: int) -> Array:
    size = round(view.width * scale), round(view.height * scale)
    flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
    return cv2.warpPerspective(grey, to_picture, size, flags=flags, borderMode=cv2.BORDER_REPLICATE)
