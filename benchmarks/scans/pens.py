"""Simulated pen and pencil marks. Sizes are those of real pens and hands, and owe nothing to the reader."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import cos, pi, sin, sqrt
from random import Random

import cv2
import numpy as np

from trainbank.scans.layout import FRAME, Bubble, Rect
from trainbank.scans.optical.locating import Array

Point = tuple[float, float]

# Each character as strokes through a grid of 5 by 9 points: "04" is column 0, row 4.
_STROKES = {
    "0": "20 02 06 28 46 42 20", "1": "11 20 28", "2": "02 10 30 42 08 48", "3": "01 20 42 24 46 28 07",
    "4": "30 05 45,30 38", "5": "40 10 04 33 46 28 07", "6": "30 04 07 28 46 34 05", "7": "00 40 18",
    "8": "20 02 46 28 06 42 20", "9": "43 14 02 20 42 46 18", ".": "27 28", "/": "40 08", "-": "04 44",
    "+": "04 44,22 26", "z": "03 43 08 48",
}  # fmt: skip


@dataclass(frozen=True)
class Pen:
    darkness: float
    width: float  # in millimetres
    grain: float  # how much of the paper shows through

    @classmethod
    def drawn(cls, rng: Random, is_pencil: bool) -> "Pen":
        if is_pencil:
            return cls(rng.uniform(0.5, 0.8), rng.uniform(0.5, 0.9), rng.uniform(0.1, 0.25))
        return cls(rng.uniform(0.65, 0.95), rng.uniform(0.35, 0.7), rng.uniform(0, 0.08))


class Paper:
    """A printed page to write on. Places are the layout's."""

    def __init__(self, image: Array, scale: float, rng: Random) -> None:
        self.image, self.scale, self.rng = image, scale, rng
        self.noise = np.random.default_rng(rng.getrandbits(32))
        self.origin = (np.array(image.shape[::-1]) - np.array(FRAME[2:]) * scale) / 2 - 0.5

    def stroke(self, pen: Pen, points: Sequence[Point], smear: float = 0.04) -> None:
        shaken = np.array(points) + self.noise.normal(0, 0.05, (len(points), 2))
        pixels = shaken * self.scale + self.origin
        pad = (pen.width + 3 * smear) * self.scale + 2
        left, top = (pixels.min(axis=0) - pad).astype(int).clip(0)
        right, bottom = (pixels.max(axis=0) + pad).astype(int)
        patch = self.image[top:bottom, left:right]
        fine = np.zeros((3 * patch.shape[0], 3 * patch.shape[1]), np.uint8)
        line = ((pixels - (left, top)) * 3 + 1.5).astype(np.int32)
        cv2.polylines(fine, [line], False, 255, max(1, round(3 * pen.width * self.scale) - 1))
        cover = cv2.resize(fine, patch.shape[::-1], interpolation=cv2.INTER_AREA) / 255
        ink = np.asarray(cv2.GaussianBlur(cover, (0, 0), smear * self.scale), float)
        ink *= pen.darkness * self.rng.uniform(0.88, 1.05) * self.noise.normal(1, pen.grain, ink.shape)
        patch[:] = patch * (1 - ink.clip(0, 1))

    def fill(self, pen: Pen, bubble: Bubble, share: float = 1, smear: float = 0.04) -> None:
        """In a spiral, or to and fro. It may fall short of the ring, or go over it."""
        rng = self.rng
        x, y = bubble.x + rng.gauss(0, 0.13), bubble.y + rng.gauss(0, 0.13)
        reach, step = rng.uniform(1.55, 2.1) - pen.width / 2, pen.width * rng.uniform(0.55, 1.1)
        turn = rng.uniform(0, 2 * pi)
        if share == 1 and rng.random() < 0.4:
            polar = [
                (min(reach, step * n / 12), turn + n * pi / 6) for n in range(int(12 * reach / step) + 12)
            ]
            points = [(x + radius * cos(angle), y + radius * sin(angle)) for radius, angle in polar]
        else:
            points = []
            for n, along in enumerate(np.arange(-reach, reach * (2 * share - 1), step / 2)):
                across = (-1) ** n * (sqrt(max(0, reach**2 - along**2)) + rng.gauss(0, 0.1))
                points.append(
                    (x + along * cos(turn) - across * sin(turn), y + along * sin(turn) + across * cos(turn))
                )
        self.stroke(pen, points, smear)

    def erase(self, pen: Pen, bubble: Bubble) -> None:
        """What a rubber leaves of a fill: from next to nothing to nearly half."""
        left = Pen(pen.darkness * self.rng.uniform(0.03, 0.45), pen.width, pen.grain)
        self.fill(left, bubble, smear=self.rng.uniform(0.1, 0.4))

    def tick(self, pen: Pen, bubble: Bubble) -> None:
        (x, y, _), size = bubble, self.rng.uniform(0.8, 1.6)
        self.stroke(pen, [(x - size, y), (x - 0.2 * size, y + 0.8 * size), (x + 1.4 * size, y - 1.3 * size)])

    def cross(self, pen: Pen, bubble: Bubble, least: float, most: float) -> None:
        for angle in (pi / 4, -pi / 4):
            angle += self.rng.gauss(0, 0.15)
            arms = (self.rng.uniform(least, most), -self.rng.uniform(least, most))
            self.stroke(pen, [(bubble.x + arm * cos(angle), bubble.y + arm * sin(angle)) for arm in arms])

    def write(self, pen: Pen, box: Rect, character: str) -> None:
        rng = self.rng
        wide, tall, slant = rng.uniform(2, 3.3) / 4, rng.uniform(3.3, 5) / 8, rng.uniform(-0.05, 0.2)
        x, y = box.x + box.width / 2 + rng.gauss(0, 0.35), box.y + box.height / 2 + rng.gauss(0, 0.35)
        for stroke in _STROKES.get(character, _STROKES["z"]).split(","):
            offsets = [((int(c) - 2) * wide, (int(r) - 4) * tall) for c, r in map(tuple, stroke.split())]
            thin = Pen(pen.darkness, 0.7 * pen.width, pen.grain)
            self.stroke(thin, [(x + dx - slant * dy, y + dy) for dx, dy in offsets])

    def scratch(self, pen: Pen, rect: Rect) -> None:
        """A slip of the pen, anywhere in a field."""
        rng = self.rng
        x, y = rect.x + rng.uniform(2, rect.width - 2), rect.y + rng.uniform(4, rect.height - 4)
        length, angle = rng.choice((0.3, 2, 5, 12)), rng.uniform(0, 2 * pi)
        self.stroke(pen, [(x, y), (x + length * cos(angle), y + length * sin(angle))])
