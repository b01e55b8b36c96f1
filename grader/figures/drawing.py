"""A figure as geometry: strokes that belong to bodies, and labels. The y axis points up."""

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
        return (
            other.left - self.right < gap
            and self.left - other.right < gap
            and other.bottom - self.top < gap
            and self.bottom - other.top < gap
        )


@dataclass(frozen=True)
class Stroke:
    points: tuple[Point, ...]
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
    segments: list[tuple[str | None, Box]] = field(default_factory=list)  # each straight piece, with its body
    labels: list[Label] = field(default_factory=list)
    bridges: list[tuple[str, Box]] = field(default_factory=list)  # where a body passes round another's shaft

    def line(self, body: str | None, *points: Point, style: str = "solid") -> None:
        """`body` is None for what is only a symbol: hatching, keys, arrows."""
        self.strokes.append(Stroke(points, style))
        self.segments += [(body, Box.around(a, b)) for a, b in pairwise(points)]

    def boxes(self) -> list[Box]:
        return [box for _, box in self.segments] + [label.box for label in self.labels]

    def bounds(self) -> Box:
        lefts, bottoms, rights, tops = zip(*self.boxes(), strict=True)
        return Box(min(lefts), min(bottoms), max(rights), max(tops))

    def is_clear(self, box: Box, gap: float = 0.25) -> bool:
        return not any(box.touches(other, gap) for other in self.boxes())
