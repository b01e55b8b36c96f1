"""Measures the ink in one field of a straightened page. It decides nothing."""

from typing import NamedTuple

import cv2
import numpy as np

from trainbank.scans.layout import ANCHOR, RADIUS, TINT, Field, Rect
from trainbank.scans.optical.locating import SCALE, VIEW, Array, floats

_MARGIN = 3  # millimetres kept around a field
_REACH, _SLACK = 6 * SCALE, 2 * SCALE  # how far a field may be from its place, and one anchor from the rest
_HALF = 3 * SCALE  # a bubble's patch reaches this far from its centre

_DOWN, _ACROSS = np.mgrid[-_HALF : _HALF + 1, -_HALF : _HALF + 1] / SCALE
DISTANCE = np.hypot(_DOWN, _ACROSS)  # of each pixel of a patch from its centre, in millimetres
UNDER_CHARACTER = (abs(_ACROSS) < 0.6) & (abs(_DOWN) < 0.9)
# Just outside the ring, in each diagonal direction: where the arms of a cross come out.
_DIAGONAL = (np.abs(DISTANCE - 2.5) < 0.15) & (np.minimum(abs(_ACROSS), abs(_DOWN)) > 1.15)
ARMS = [_DIAGONAL & (x * _ACROSS > 0) & (y * _DOWN > 0) for x, y in ((1, 1), (-1, -1), (1, -1), (-1, 1))]
ON_RING = np.abs(DISTANCE - RADIUS) < 0.13


class Measured(NamedTuple):
    patches: Array  # the darkness around each bubble
    written: list[float]  # for each column, the square millimetres of ink in its box
    between: Array  # the darkness where nothing is printed, and 0 elsewhere
    centres: Array  # of the bubbles in `between`, as x and y


def _contrast(inside: Array, outside: Array) -> Array:
    return floats(inside / inside.sum() - outside / outside.sum())


_SQUARE = np.maximum(abs(_DOWN), abs(_ACROSS))
_ANCHOR = _contrast(_SQUARE < ANCHOR / 2 - 0.1, (_SQUARE > ANCHOR / 2 + 0.15) & (_SQUARE < ANCHOR / 2 + 0.7))[
    8:-8, 8:-8
]
_RING = _contrast(ON_RING, np.abs(np.abs(DISTANCE - RADIUS) - 0.4) < 0.1)[3:-3, 3:-3]


def measure(dark: Array, field: Field) -> Measured | None:
    """None if the field cannot be found."""
    if (anchors := _anchors(dark, field.rect)) is None:
        return None
    view = field.rect.grown(_MARGIN)
    to_page = cv2.getPerspectiveTransform(_pixels(field.rect.corners, view), anchors)
    size = round(view.width * SCALE), round(view.height * SCALE)
    flat = cv2.warpPerspective(dark, to_page, size, flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP)
    black = np.median(
        [
            flat[round(y) - 1 : round(y) + 2, round(x) - 1 : round(x) + 2].mean()
            for x, y in _pixels(field.rect.corners, view)
        ]
    )
    flat = (flat - np.percentile(flat[::3, ::3], 25)) / max(black, 0.6)
    planned = _pixels([(bubble.x, bubble.y) for bubble in field.bubbles], view)
    if (drift := _drift(flat, planned, field.rect)) is None:
        return None
    centres = planned + drift
    patches = [cv2.getRectSubPix(flat, DISTANCE.shape, (float(x), float(y))) for x, y in centres]

    smooth = cv2.GaussianBlur(flat, (0, 0), 0.7)
    between = np.zeros_like(smooth)
    unprinted = _window(
        Rect(field.rect.x - 1.5, field.rect.y + 3, field.rect.width + 3, field.rect.height - 5.2), view
    )
    between[unprinted] = smooth[unprinted]
    written, first = [], 0
    for box, bubbles in field.columns:
        dx, dy = (centres[first] - planned[first]) / SCALE if bubbles else (0, 0)
        first += len(bubbles)
        if box:
            box = box._replace(x=box.x + dx, y=box.y + dy)
            between[_window(box.grown(1.5), view)] = 0
        inside = smooth[_window(box.grown(-0.8 if bubbles else -1.2), view)] if box else np.zeros(0)
        written.append(float((inside > 0.16).sum()) / SCALE**2)
    for caption in field.captions:
        between[_window(caption.grown(0.4), view)] = 0
    return Measured(floats(patches).reshape(-1, *DISTANCE.shape), written, between, centres)


def shows_greys(dark: Array) -> bool:
    """Whether the grey bar is there, and smooth. Black and white turns it to nothing or to dots."""
    strip = dark[_window(Rect(TINT.x + 8, TINT.y - 4, TINT.width - 16, TINT.height + 8), VIEW)]
    bands = np.lib.stride_tricks.sliding_window_view(strip, 2 * SCALE, axis=0)
    tones = bands.mean(axis=(1, 2))
    return bool(0.07 < tones.max() - tones.min() < 0.4 and bands[tones.argmax()].std() < 0.12)


def _anchors(dark: Array, rect: Rect) -> Array | None:
    """Sought together, since one alone could be a neighbour's. One of the four may be written over."""
    planned, side = _pixels(rect.corners, VIEW), 2 * (_REACH + _SLACK) + 1
    scores = [
        cv2.filter2D(cv2.getRectSubPix(dark, (side, side), (float(x), float(y))), -1, _ANCHOR)
        for x, y in planned
    ]
    near = np.ones((2 * _SLACK + 1,) * 2, np.uint8)
    together = np.sum([cv2.dilate(score, near) for score in scores], axis=0)[_SLACK:-_SLACK, _SLACK:-_SLACK]
    rows, columns = np.nonzero(together >= together.max() - 1e-6)
    top, left = rows[len(rows) // 2], columns[len(rows) // 2]
    found, strengths = np.zeros((4, 2), np.float32), []
    for n, score in enumerate(scores):
        _, strength, _, (x, y) = cv2.minMaxLoc(score[top : top + len(near), left : left + len(near)])
        found[n] = planned[n] + (left + x - side // 2, top + y - side // 2)
        strengths.append(strength)
    weakest, second, _, best = np.argsort(strengths)
    if strengths[second] < max(0.25, 0.55 * strengths[best]):
        return None
    if strengths[weakest] < 0.6 * strengths[second]:
        found[weakest] = found[weakest - 1] + found[weakest - 3] - found[weakest - 2]
    return found


def _drift(flat: Array, planned: Array, rect: Rect) -> Array | None:
    """For each bubble, the shift that best fits the printed rings around it. None if neighbours disagree."""
    if not len(planned):
        return planned
    reach = min(11, 4 + round(rect.width / 18))  # wide fields bow more; half a row away is the next row
    rings, side = cv2.filter2D(flat, -1, _RING), 2 * reach + 1
    fits = floats([cv2.getRectSubPix(rings, (side, side), (float(x), float(y))).ravel() for x, y in planned])
    apart = np.hypot(*(planned[:, None] - planned[None]).T) / SCALE
    best = cv2.gemm(floats(np.exp(-(apart**2) / 50)), fits, 1, floats([]), 0).argmax(axis=1)
    drift = np.stack([best % side, best // side], axis=1) - reach
    first, second = np.nonzero(apart < 8)
    return drift if np.abs(drift[first] - drift[second]).max() <= SCALE else None


def _pixels(points: list[tuple[float, float]], view: Rect) -> Array:
    return floats((np.reshape(points, (-1, 2)) - (view.x, view.y)) * SCALE)


def _window(rect: Rect, view: Rect) -> tuple[slice, slice]:
    (left, top), _, (right, bottom), _ = _pixels(rect.corners, view).round().astype(int).clip(0)
    return slice(top, bottom + 1), slice(left, right + 1)
