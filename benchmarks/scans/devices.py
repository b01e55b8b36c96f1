"""Simulated printers, scanners and phones."""

import io
from random import Random
from typing import NamedTuple

import cv2
import numpy as np
from PIL import Image

from trainbank.scans.optical.locating import Array

GREY, BLACK_AND_WHITE, PHONE = DEVICES = ("grey scan", "black-and-white scan", "photograph")


class Device(NamedTuple):
    kind: str
    dpi: int

    @property
    def scale(self) -> float:
        """Pixels to the millimetre at which to print and write for it."""
        return max(self.dpi, 200) / 25.4

    def capture(self, page: Array, rng: Random) -> bytes:
        """The file that it makes of a page: a JPEG, or a 1-bit TIFF."""
        noise = np.random.default_rng(rng.getrandbits(32))
        page = _handled(page, self.scale, rng)
        light = (self._photographed if self.kind == PHONE else self._scanned)(page, rng, noise)
        grain = noise.standard_normal((256, 256), np.float32) * rng.uniform(1, 6 if self.kind == PHONE else 4)
        light += np.tile(grain, (len(light) // 256 + 1, light.shape[1] // 256 + 1))[
            : len(light), : light.shape[1]
        ]
        picture = np.rot90(light.clip(0, 255).astype(np.uint8), rng.choice((0, 0, 0, 2, 2, 1, 3)))
        file = io.BytesIO()
        if self.kind == BLACK_AND_WHITE:
            Image.fromarray(picture > rng.uniform(128, 185)).save(file, "TIFF", compression="group4")
        else:
            Image.fromarray(picture).save(file, "JPEG", quality=rng.randint(40, 90))
        return file.getvalue()

    def _scanned(self, page: Array, rng: Random, noise: np.random.Generator) -> Array:
        """Shrunk by the printer, fed askew and a little unevenly, sometimes past dust."""
        ratio, (height, width) = self.dpi / 25.4 / self.scale, page.shape
        size = round(width * ratio), round(height * ratio)
        shrink = rng.choice((1, 1, rng.uniform(0.93, 0.98), rng.uniform(0.85, 0.93)))
        moved = cv2.getRotationMatrix2D(
            (width / 2, height / 2), np.clip(rng.gauss(0, 1.5), -3, 3), shrink * ratio
        )
        moved[:, 2] += (np.array(size) - (width, height)) / 2 + noise.uniform(-2, 2, 2) * self.dpi / 25.4
        soft = cv2.GaussianBlur(page, (0, 0), rng.uniform(0.35, 0.65) / ratio)
        image = cv2.warpAffine(_bent(soft, 0.2 * self.scale, noise), moved, size, borderValue=255)
        black = rng.uniform(5, 40)
        light = black + image * np.float32((rng.uniform(228, 262) - black) / 255)
        for _ in range(rng.choice((0,) * 6 + (1, 2))):
            x, wide = rng.randrange(size[0]), rng.randint(1, self.dpi // 90 + 1)
            light[:, x : x + wide] = (
                255 if rng.random() < 0.25 else light[:, x : x + wide] * rng.uniform(0.1, 0.8)
            )
        return light

    def _photographed(self, page: Array, rng: Random, noise: np.random.Generator) -> Array:
        """Curled on a desk, seen from up to 30° off the vertical, lit from one side, perhaps shadowed."""
        height, width = page.shape
        corners = np.array([(0, 0), (width, 0), (width, height), (0, height)], np.float32)
        axis = rng.uniform(0, 2 * np.pi)
        tilt = cv2.Rodrigues(np.radians(rng.uniform(0, 30)) * np.array([np.cos(axis), np.sin(axis), 0]))[0]
        turn = cv2.Rodrigues(np.array([0, 0, np.radians(rng.uniform(-15, 15))]))[0]
        points = np.c_[corners - (width / 2, height / 2), np.zeros(4)] @ (turn @ tilt).T + (
            0,
            0,
            1.15 * height,
        )
        seen = points[:, :2] / points[:, 2:] * 1.15 * height * self.dpi / 25.4 / self.scale
        seen += noise.uniform(30, 200, 2) - seen.min(axis=0)
        size = tuple((seen.max(axis=0) + noise.uniform(30, 200, 2)).astype(int))
        view = cv2.getPerspectiveTransform(corners, seen.astype(np.float32))
        curled = _bent(page, rng.uniform(0, 1) * self.scale, noise)
        image = cv2.warpPerspective(curled, view, size, borderValue=rng.randint(30, 220))
        lamp = cv2.resize(
            noise.uniform(0.5, 1, (2, 3)).astype(np.float32), (300, 400), interpolation=cv2.INTER_CUBIC
        )
        if rng.random() < 0.5:
            shadow = np.ones_like(lamp)
            centre, axes = (
                (rng.randrange(300), rng.randrange(400)),
                (rng.randint(30, 90), rng.randint(80, 250)),
            )
            cv2.ellipse(shadow, centre, axes, rng.uniform(0, 180), 0, 360, rng.uniform(0.5, 0.8), -1)
            lamp = lamp * cv2.GaussianBlur(shadow, (0, 0), rng.uniform(1.5, 8))
        soft = cv2.GaussianBlur(image, (0, 0), rng.uniform(0.6, 1.3))
        return np.asarray((25 + soft * np.float32(0.85)) * cv2.resize(lamp, size))


def _handled(page: Array, scale: float, rng: Random) -> Array:
    """The other side may show through, and the sheet may have been folded."""
    if rng.random() < 0.3:
        behind = cv2.blur(page[:, ::-1], (round(scale / 2),) * 2)
        page = cv2.subtract(page, cv2.convertScaleAbs(255 - behind, alpha=rng.uniform(0.02, 0.08)))
    if rng.random() < 0.15:
        across = (np.arange(len(page), dtype=np.float32) - len(page) * rng.uniform(0.3, 0.7)) / scale
        crease = rng.uniform(0.05, 0.3) * np.exp(-((across / 0.25) ** 2))
        slope = rng.uniform(0, 0.1) * np.exp(-np.abs(across) / 6) * (across > 0)
        page = (page * (1 - crease - slope)[:, None]).astype(np.uint8)
    return page


def _bent(page: Array, amount: float, noise: np.random.Generator) -> Array:
    """Moves each part of the page smoothly, by `amount` pixels or so."""
    height, width = page.shape
    x, y = (
        cv2.resize(
            noise.normal(0, amount, (4, 3)).astype(np.float32), (width, height), interpolation=cv2.INTER_CUBIC
        )
        for _ in range(2)
    )
    x = x + np.arange(width, dtype=np.float32)
    y = y + np.arange(height, dtype=np.float32)[:, None]
    return cv2.remap(page, x, y, cv2.INTER_LINEAR, borderValue=255)
