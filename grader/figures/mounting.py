"""Change gears mounted on their quadrant, seen from the end of the lathe, with pitch circles to scale.

Circles may be of any size and lie over each other, so the labels stand in two columns outside them all.
"""

from collections.abc import Sequence
from dataclasses import replace
from math import dist

from grader.figures.drawing import FONT_SIZE, Circle, Drawing, Label, polar
from grader.figures.plane import Box, Point
from grader.messages import Message, Translate

_WIDTH, _HEIGHT = 21, 36  # the room for the circles
_SLOT = 100  # the direction of the quadrant's slot from the lead screw, in degrees
_SWING = 72  # the direction of the spindle from the shaft that it drives
_ARM = 0.75  # half the quadrant's width
_LINE = 1.5 * FONT_SIZE
_STYLES = ("heavy", "solid", "dashed")  # one for each pair, since each runs in a plane of its own
_SUBSCRIPTS = str.maketrans("123456", "₁₂₃₄₅₆")


def gear_name(index: int) -> str:
    return f"z{index + 1}".translate(_SUBSCRIPTS)


def draw_mounting(gears: Sequence[int], translate: Translate = str) -> Drawing:
    """`gears` are in mounting order, from the spindle to the lead screw."""
    room = _extent(_pitch_circles(gears, 1))
    circles = _pitch_circles(
        gears, min(_WIDTH / (room.right - room.left), _HEIGHT / (room.top - room.bottom))
    )
    shafts = [circles[0].centre, *(circle.centre for circle in circles[1::2])]
    drawing = Drawing(layered=True)
    for index, circle in enumerate(circles):
        with drawing.part(f"gear {index + 1}"):
            drawing.circle(str((index + 1) // 2), circle.centre, circle.radius, circle.style)
    if len(shafts) > 2:
        _quadrant(drawing, shafts[-1], shafts[1])
    for shaft in shafts:
        drawing.circle(None, shaft, 0.4, "filled")

    bounds = drawing.bounds()
    stud = Message("stud", "Stud")
    names = [Message("spindle", "Spindle"), *[stud] * (len(shafts) - 2), Message("lead-screw", "Lead screw")]
    _column(drawing, bounds.left, -1, [(p, n.render(translate)) for p, n in zip(shafts, names, strict=True)])
    spots: dict[int, Point] = {}
    for index in sorted(range(len(gears)), key=lambda i: gears[i]):  # a small circle has the least choice
        spots[index] = _clear_spot(circles[index], circles, list(spots.values()))
        drawing.circle(None, spots[index], 0.24, "filled")
    _column(drawing, bounds.right, 1, [(spots[i], f"{gear_name(i)} = {z}") for i, z in enumerate(gears)])
    return drawing


def _pitch_circles(gears: Sequence[int], scale: float) -> list[Circle]:
    """The quadrant turns about the lead screw and has the studs in its slot; the spindle is off that line."""
    circles, shaft = [], (0.0, 0.0)
    for pair in range(len(gears) // 2):
        driver, driven = scale * gears[2 * pair], scale * gears[2 * pair + 1]
        following = polar(shaft, -(driver + driven), _SLOT if pair else _SWING)
        circles += [Circle(shaft, driver, _STYLES[pair]), Circle(following, driven, _STYLES[pair])]
        shaft = following
    return circles


def _extent(circles: Sequence[Circle]) -> Box:
    return Box.around(*(polar(c.centre, c.radius, angle) for c in circles for angle in (0, 90, 180, 270)))


def _quadrant(drawing: Drawing, pivot: Point, last_stud: Point) -> None:
    tip = polar(last_stud, 0.2, _SLOT)
    outline = [
        *(polar(tip, _ARM, _SLOT + angle) for angle in range(-90, 91, 15)),
        *(polar(pivot, _ARM, _SLOT + angle) for angle in range(90, 271, 15)),
    ]
    drawing.line("quadrant", *outline, outline[0], style="thin")


def _clear_spot(circle: Circle, circles: Sequence[Circle], taken: Sequence[Point]) -> Point:
    """A point on the circle's right that cannot be taken for another circle's, or share another's leader."""
    others = [c for c in circles if (c.centre, c.radius) != (circle.centre, circle.radius)]

    def room(point: Point) -> float:
        from_circles = (abs(dist(point, c.centre) - c.radius) for c in others)
        return round(min(1, *from_circles, *(abs(point[1] - y) / _LINE for _, y in taken)), 2)

    angles = sorted(range(-70, 71, 10), key=abs)
    return max((polar(circle.centre, circle.radius, angle) for angle in angles), key=room)


def _column(drawing: Drawing, edge: float, side: int, notes: Sequence[tuple[Point, str]]) -> None:
    """Labels beyond `edge`, to its right if `side` is 1, each with a leader from its point."""
    ceiling = float("inf")
    for point, text in sorted(notes, key=lambda note: -note[0][1]):
        y = min(point[1], ceiling)
        ceiling = y - _LINE
        drawing.line(None, point, (edge + 0.2 * side, point[1]), (edge + 1.2 * side, y), style="thin")
        label = Label((0, y), text)
        drawing.labels.append(replace(label, centre=(edge + side * (1.6 + label.box.right), y)))
