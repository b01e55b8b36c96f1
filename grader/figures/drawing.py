"""A figure as geometry: strokes that belong to bodies, and labels. The y axis points up."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

FONT_SIZE = 1.45
SUBSCRIPT = 0.72

Point = tuple[float, float]


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, *points: Point) -> "Box":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    def touches(self, other: "Box", gap: float = 0.01) -> bool:
        apart = (
            other.left - self.right,
            self.left - other.right,
            other.bottom - self.top,
            self.bottom - other.top,
        )
        return max(apart) < gap


@dataclass(frozen=True)
class Stroke:
    points: tuple[Point, ...]
    body: str | None = None  # None for what is only a symbol: hatching, keys, arrows
    style: str = "solid"  # or "thin", "centre", "filled"


@dataclass(frozen=True)
class Label:
    centre: Point
    text: str
    subscript: str = ""
    italic: bool = False

    @property
    def box(self) -> Box:
        width = FONT_SIZE * (_width(self.text) + SUBSCRIPT * _width(self.subscript))
        x, y = self.centre
        return Box(
            x - width / 2,
            y - FONT_SIZE * (0.58 if self.subscript else 0.4),
            x + width / 2,
            y + FONT_SIZE * 0.4,
        )


def _width(text: str) -> float:
    return sum(0.3 if c in "'′" else 1 if not c.isascii() else 0.72 if c.isupper() else 0.57 for c in text)


@dataclass
class Drawing:
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    bridges: list[tuple[str, Box]] = field(default_factory=list)  # where a body passes round another's shaft

    def line(self, body: str | None, *points: Point, style: str = "solid") -> None:
        self.strokes.append(Stroke(points, body, style))

    def segments(self) -> Iterator[tuple[Stroke, Box]]:
        for stroke in self.strokes:
            yield from ((stroke, Box.around(a, b)) for a, b in pairwise(stroke.points))

    def bounds(self) -> Box:
        boxes = [box for _, box in self.segments()] + [label.box for label in self.labels]
        return Box.around(*(corner for box in boxes for corner in (box[:2], box[2:])))

    def is_clear(self, box: Box, gap: float = 0.25) -> bool:
        taken = [box for _, box in self.segments()] + [label.box for label in self.labels]
        return not any(box.touches(other, gap) for other in taken)
