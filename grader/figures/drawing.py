"""A figure as geometry: strokes that belong to bodies, labels, and where each symbol stands. y points up."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from math import cos, radians, sin
from typing import NamedTuple

from grader.figures.plane import Box, Point, Segment

FONT_SIZE = 1.45
SUBSCRIPT = 0.72


@dataclass(frozen=True)
class Stroke:
    points: tuple[Point, ...]
    style: str = "solid"  # or "thin", "centre", "dashed", "filled"
    part: str = ""  # what it belongs to, for highlighting: "gear 2" or "body H"


@dataclass(frozen=True)
class Circle:
    centre: Point
    radius: float
    style: str = "solid"
    part: str = ""


@dataclass(frozen=True)
class Label:
    centre: Point
    text: str
    subscript: str = ""
    italic: bool = False
    part: str = ""

    @cached_property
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
    return sum(0.3 if c in "'′ " else 1 if not c.isascii() else 0.72 if c.isupper() else 0.57 for c in text)


class DrawnGear(NamedTuple):
    name: str
    anchor: Point  # a point of its outline
    centre: Point
    axis: str  # "x", "y" or "z"
    pitch_points: tuple[Point, ...] = ()  # none for a circle, which can mesh anywhere
    radius: float = 0
    thread: Point | None = None  # a worm: the way that its thread runs on the side nearest the reader
    hand: str = ""  # a worm seen end-on: the hand written beside it


class Pin(NamedTuple):
    """A planet's bearing."""

    planet: Point
    carrier: Point
    centre: Point


class Arrow(NamedTuple):
    anchor: Point  # a point of the body that it is drawn on
    tail: Point
    head: Point
    centre: Point | None = None  # of a curved arrow


@dataclass
class Drawing:
    strokes: list[Stroke] = field(default_factory=list)
    circles: list[Circle] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    segments: list[Segment] = field(default_factory=list)  # every piece of every stroke and circle
    bridges: list[Segment] = field(default_factory=list)  # where a body passes round another's shaft
    layered: bool = False  # an end view, in which bodies lie behind each other

    # What a reader makes of the symbols, as points and nothing else.
    gears: list[DrawnGear] = field(default_factory=list)
    pins: list[Pin] = field(default_factory=list)
    links: list[tuple[Point, Point]] = field(default_factory=list)  # a dashed mesh, or one run of a belt
    plates: dict[str, list[Point]] = field(default_factory=dict)
    grounds: list[Point] = field(default_factory=list)
    arrows: list[Arrow] = field(default_factory=list)

    _part: str = ""
    _mirrored: bool = False

    @contextmanager
    def part(self, name: str, mirrored: bool = False) -> Iterator[None]:
        """Names the strokes drawn inside, and perhaps repeats them below the main axis."""
        before = self._part, self._mirrored
        self._part, self._mirrored = name, mirrored
        yield
        self._part, self._mirrored = before

    def line(self, body: str | None, *points: Point, style: str = "solid") -> None:
        """`body` is None for what is only a symbol: hatching, keys, arrows."""
        self.strokes.append(Stroke(points, style, self._part))
        self.segments += [Segment.between(a, b, body) for a, b in pairwise(points)]
        if self._mirrored and any(y for _, y in points) and all(y >= 0 for _, y in points):
            image = tuple((x, -y) for x, y in points)
            self.strokes.append(Stroke(image, style, self._part))
            self.segments += [Segment.between(a, b, body, image=True) for a, b in pairwise(image)]

    def circle(self, body: str | None, centre: Point, radius: float, style: str = "solid") -> None:
        self.circles.append(Circle(centre, radius, style, self._part))
        points = [polar(centre, radius, angle) for angle in range(0, 361, 10 if radius > 1 else 45)]
        self.segments += [Segment.between(a, b, body) for a, b in pairwise(points)]

    def bounds(self) -> Box:
        boxes = [segment.box for segment in self.segments] + [label.box for label in self.labels]
        lefts, bottoms, rights, tops = zip(*boxes, strict=True)
        return Box(min(lefts), min(bottoms), max(rights), max(tops))

    def is_clear(self, box: Box, gap: float = 0.25, but: Segment | None = None) -> bool:
        left, bottom, right, top = grown = box.grown(gap)
        return not any(
            s.box[0] < right
            and s.box[2] > left
            and s.box[1] < top
            and s.box[3] > bottom
            and not (but and s.continues(but))
            and s.enters(grown)
            for s in self.segments
        ) and not any(box.touches(label.box, gap) for label in self.labels)


def polar(centre: Point, radius: float, degrees: float) -> Point:
    return centre[0] + radius * cos(radians(degrees)), centre[1] + radius * sin(radians(degrees))
