"""Finds room for labels and for the arrows that show directions."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import permutations
from math import atan2, degrees, dist

from grader.figures import symbols
from grader.figures.drawing import Arrow, Drawing, DrawnGear, Label, polar
from grader.figures.plane import Box, Point, Segment, heading, offset
from grader.figures.symbols import ARROW_HALF
from grader.messages import Fault, InputError, Message

PATH = ("train", "layout")

_AROUND = (90, 135, 45, 180, 0, 225, 315, 270, 112, 68, 158, 22, 202, 338, 248, 292)
_Way = tuple[Arrow, list[Point], list[Point]]  # an arrow, its path, and points that its label may be beside


def hint_error(message: Message) -> InputError:
    return InputError(Fault(message, PATH))


def split(name: str) -> tuple[str, str]:
    """H1 as H and its subscript."""
    match = re.fullmatch(r"([A-Za-z])_(.+)|([A-Za-z])(\d+)", name)
    return (match[1] or match[3], match[2] or match[4]) if match else (name, "")


def beside(
    points: Sequence[Point], name: str, reaches: Sequence[float] = (0.7,), italic: bool = False
) -> Iterator[Label]:
    """Places for a label: to the left of each point, to its right, above it and below it."""
    text, subscript = split(name)
    box = Label((0, 0), text, subscript).box
    for reach in reaches:
        shifts = (box.left - reach, 0), (box.right + reach, 0), (0, reach - box.bottom), (0, -box.top - reach)
        for x, y in points:
            yield from (Label((x + dx, y + dy), text, subscript, italic) for dx, dy in shifts)


def round_circle(centre: Point, radius: float, name: str) -> Iterator[Label]:
    """Inside the circle if there is room, else outside."""
    text, subscript = split(name)
    reach = Label((0, 0), text, subscript).box.right + 0.65
    for distance in (radius - reach, radius + reach, radius + reach + 0.6):
        if distance > 1:
            yield from (Label(polar(centre, distance, angle), text, subscript) for angle in _AROUND)


def along_body(drawing: Drawing, body: str, name: str) -> Iterator[Label]:
    """Beside the body's longest lines, and nearer to them than to any other body's."""
    own = [s for s in drawing.segments if s.body == body and not s.image and dist(s.a, s.b) > 1.3]
    own.sort(key=lambda segment: -dist(segment.a, segment.b))
    points = [segment.at(share) for segment in own for share in (0.5, 0.7, 0.3, 0.85, 0.15)]
    for label in beside(points, name, reaches=(0.35, 0.7)):
        near = (s for s in drawing.segments if s.enters(label.box.grown(0.7)))
        if drawing.layered or all(segment.body in (body, None) for segment in near):
            yield label


def place(drawing: Drawing, name: str, candidates: Iterable[Label], part: str = "") -> None:
    label = next((label for label in candidates if drawing.is_clear(label.box)), None)
    if label is None:
        raise hint_error(Message("label", "There is no room for the label %(name)s.", name=name))
    drawing.labels.append(replace(label, part=part))


def add_arrow(drawing: Drawing, ways: Iterable[_Way], name: str = "", style: str = "thin") -> bool:
    """Draws the first arrow that has room for itself and its label."""
    for arrow, path, spots in ways:
        box = Box.around(*path)
        labels = beside(spots, name, reaches=(0.45,), italic=name != "+") if name else ()
        label = next((c for c in labels if drawing.is_clear(c.box) and not c.box.touches(box, 0.4)), None)
        if label or not name:
            with drawing.part("arrow"):
                symbols.arrow(drawing, *path, style=style)
            drawing.labels += [replace(label, part="arrow")] if label else []
            drawing.arrows += [arrow] if style == "thin" else []
            return True
    return False


def across_shaft(
    drawing: Drawing, body: str, axis: str, turn: int, at: Point | None = None
) -> Iterator[_Way]:
    """Arrows for how the body's nearest side moves, when it turns about +x or +y with that sign."""
    along = symbols.ALONG[axis]
    index, bounds = "xy".index(axis), drawing.bounds()
    middle = (bounds[index] + bounds[index + 2]) / 2
    spots: list[tuple[Point, Segment]] = []
    for shaft in drawing.segments:
        length = abs(shaft.b[index] - shaft.a[index])
        if (
            shaft.body == body
            and not shaft.image
            and length > 1.3
            and shaft.a[1 - index] == shaft.b[1 - index]
        ):
            count = int(length / 0.4)
            points = [at] if at else [shaft.at(step / count) for step in range(2, count - 1)]
            spots += [(point, shaft) for point in points if shaft.distance(point) < 0.01]
    spots.sort(key=lambda spot: (abs(spot[0][1 - index]), -abs(spot[0][index] - middle)))
    for point, shaft in spots:
        tail, head = (offset(point, along, 0, side * turn * ARROW_HALF) for side in (1, -1))
        if drawing.is_clear(Box.around(tail, head), 0.55, but=shaft):
            ends = sorted((tail, head), key=lambda end: -end[1])
            yield Arrow(point, tail, head), [tail, head], ends


def hold(drawing: Drawing, body: str, circles: Sequence[DrawnGear]) -> None:
    """Joins a held body to a hatched ground, where there is room."""
    for start, outward, reach in _holds(drawing, body, circles):
        end = offset(start, outward, reach)
        if drawing.is_clear(Box.around(offset(start, outward, 0.7, 1.2), offset(end, outward, 0.5, -1.2))):
            with drawing.part(f"body {body}"):
                drawing.line(None, start, end)
                symbols.ground(drawing, None, end, outward)
            return


def _holds(drawing: Drawing, body: str, circles: Sequence[DrawnGear]) -> Iterator[tuple[Point, Point, float]]:
    """Under its circle; or at the end of its shaft; or else outward from its shaft or rim."""
    yield from ((polar(gear.centre, gear.radius, 270), symbols.DOWN, 1) for gear in circles)
    if drawing.layered:
        return
    for shaft in drawing.segments:
        if shaft.body == body and shaft.a[1] == shaft.b[1] == 0:
            yield from ((end, heading(start, end), 0.5) for start, end in permutations((shaft.a, shaft.b)))
    for arrow, _, _ in across_shaft(drawing, body, "x", -1):
        yield arrow.anchor, symbols.UP, 1.3


def round_gear(drawing: Drawing, gear: DrawnGear, turn: int) -> Iterator[_Way]:
    """Curved arrows for a circle, inside it where that has room. `turn` is +1 for counter-clockwise."""
    for radius in (gear.radius - 1, gear.radius + 1, gear.radius + 1.6):
        for angle in _AROUND if radius > 2 else ():
            path = symbols.arc(gear.centre, radius, angle, turn)
            if all(drawing.is_clear(Box.around(point), 0.45) for point in path):
                arrow = Arrow(gear.anchor, path[0], path[-1], gear.centre)
                yield arrow, path, [polar(gear.centre, radius, angle), path[-1], path[0]]


def beside_gear(drawing: Drawing, gear: DrawnGear, turn: int) -> Iterator[_Way]:
    """Short arrows next to a gear seen from the side."""
    along = symbols.ALONG[gear.axis]
    for distance in (0.95, -0.95, 1.4, -1.4, 2, -2, 2.6, -2.6):
        for height in (gear.radius - 1.4, gear.radius / 2, 1.4 - gear.radius, gear.radius + 0.6):
            middle = offset(gear.centre, along, distance, height)
            tail, head = (offset(middle, along, 0, side * turn * 0.95) for side in (1, -1))
            if middle[1] > min(gear.anchor[1], 0) and drawing.is_clear(Box.around(tail, head), 0.3):
                yield Arrow(gear.anchor, tail, head), [tail, head], [middle, head, tail]


def across_arm(drawing: Drawing, body: str, turn: int) -> Iterator[_Way]:
    """Curved arrows over the tip of a carrier's arm in an end view. `turn` is +1 for counter-clockwise."""
    pieces = [segment for segment in drawing.segments if segment.body == body]
    if not pieces:
        return
    centre, arm = offset(pieces[0].a, heading(pieces[0].a, pieces[0].b), -0.35), pieces[-1]
    along = heading(arm.a, arm.b)
    for back in (1.2, 0.7, 1.8):
        point = offset(arm.b, along, -back)
        path = symbols.arc(centre, dist(centre, point), degrees(atan2(along[1], along[0])), turn, length=1.8)
        if all(drawing.is_clear(Box.around(spot), 0.35, but=arm) for spot in path):
            yield Arrow(point, path[0], path[-1], centre), path, [path[-1], path[0]]
