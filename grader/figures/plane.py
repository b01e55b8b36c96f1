"""Points, boxes and segments."""

from math import dist
from typing import NamedTuple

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

    def grown(self, gap: float) -> "Box":
        return Box(self.left - gap, self.bottom - gap, self.right + gap, self.top + gap)

    def touches(self, other: "Box", gap: float = 0.01) -> bool:
        return (
            other[0] - self[2] < gap
            and self[0] - other[2] < gap
            and other[1] - self[3] < gap
            and self[1] - other[3] < gap
        )


class Segment(NamedTuple):
    a: Point
    b: Point
    box: Box
    body: str | None = None
    image: bool = False  # the reflection of another in the main axis

    @classmethod
    def between(cls, a: Point, b: Point, body: str | None = None, image: bool = False) -> "Segment":
        return cls(a, b, Box(min(a[0], b[0]), min(a[1], b[1]), max(a[0], b[0]), max(a[1], b[1])), body, image)

    def at(self, share: float) -> Point:
        return self.a[0] + share * (self.b[0] - self.a[0]), self.a[1] + share * (self.b[1] - self.a[1])

    def distance(self, point: Point) -> float:
        dx, dy = self.b[0] - self.a[0], self.b[1] - self.a[1]
        along = ((point[0] - self.a[0]) * dx + (point[1] - self.a[1]) * dy) / (dx * dx + dy * dy or 1)
        return dist(point, self.at(min(max(along, 0), 1)))

    def side(self, point: Point) -> float:
        """Positive if the point lies to the left."""
        (ax, ay), (bx, by) = self.a, self.b
        return (bx - ax) * (point[1] - ay) - (by - ay) * (point[0] - ax)

    def crosses(self, other: "Segment") -> bool:
        return self.side(other.a) * self.side(other.b) < 0 and other.side(self.a) * other.side(self.b) < 0

    def touches(self, other: "Segment", gap: float = 0.01) -> bool:
        return self.box.touches(other.box, gap) and (
            self.crosses(other)
            or any(p.distance(end) < gap for p, q in ((self, other), (other, self)) for end in (q.a, q.b))
        )

    def continues(self, other: "Segment") -> bool:
        """Whether the two lie on one line."""
        return abs(other.side(self.a)) + abs(other.side(self.b)) < 1e-6

    def enters(self, box: Box) -> bool:
        sides = [self.side((x, y)) for x in (box.left, box.right) for y in (box.bottom, box.top)]
        return self.box.touches(box, 0) and min(sides) <= 0 <= max(sides)


def offset(point: Point, direction: Point, along: float, across: float = 0) -> Point:
    """`across` is to the left of the direction."""
    (x, y), (dx, dy) = point, direction
    return x + dx * along - dy * across, y + dy * along + dx * across


def heading(start: Point, end: Point) -> Point:
    length = dist(start, end) or 1
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length
