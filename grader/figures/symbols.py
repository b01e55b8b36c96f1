"""The symbols of a kinematic schematic, after GB/T 4460 and ISO 3952."""

from math import atan2, degrees, hypot

from grader.figures.drawing import Drawing, polar
from grader.figures.plane import Point, Segment, heading, offset

GAP = 0.17  # half the space between two bodies that touch, so that each stays a shape of its own
TICK = 0.62
BORE = 0.42  # from a shaft to the bearing or hub round it
RIM = 1.3  # from a ring's pitch point to its rim
FACE = 1.5  # the length of a bevel gear's teeth
_THINNEST = 0.8  # a flat bevel gear, such as a crown wheel, gets longer teeth to be this thick
WORM_HALF = 2.4
ARROW_HALF = 1.6

RIGHT, UP, DOWN = (1.0, 0.0), (0.0, 1.0), (0.0, -1.0)
ALONG = {"x": RIGHT, "y": UP}


def crossbar(
    drawing: Drawing, body: str | None, point: Point, direction: Point, half: float, style: str = "solid"
) -> None:
    drawing.line(body, offset(point, direction, 0, -half), offset(point, direction, 0, half), style=style)


def gear_side(drawing: Drawing, body: str, foot: Point, pitch: Point) -> None:
    """Half of an external gear, from its shaft out to the tick at its pitch point."""
    outward = heading(foot, pitch)
    tip = offset(pitch, outward, -GAP)
    drawing.line(body, foot, tip)
    crossbar(drawing, body, tip, outward, TICK)


def worm_wheel_side(drawing: Drawing, body: str, foot: Point, pitch: Point, worm_radius: float) -> None:
    """Half of a worm wheel seen from the side. Its rim is hollowed to fit round the worm."""
    outward = heading(foot, pitch)
    centre, inward = offset(pitch, outward, worm_radius), degrees(atan2(-outward[1], -outward[0]))
    drawing.line(body, foot, offset(pitch, outward, -GAP))
    drawing.line(body, *(polar(centre, worm_radius + GAP, inward + angle) for angle in range(-48, 49, 8)))


def ring(drawing: Drawing, body: str, pitch: Point) -> None:
    """An internal gear: it comes in from its rim and reaches round its pinion's tick."""
    x, y, half = pitch[0], pitch[1] + GAP, TICK + 2 * GAP
    drawing.line(body, (x, pitch[1] + RIM), (x, y))
    drawing.line(body, (x - half, y - 0.75), (x - half, y), (x + half, y), (x + half, y - 0.75))


def bevel_side(
    drawing: Drawing, body: str, centre: Point, facing: Point, cone: float, radius: float, foot: float
) -> None:
    """Half of a trapezium. `cone` is the distance to the apex; a negative `radius` gives the other half."""
    slant, side = hypot(cone, radius), 1 if radius > 0 else -1
    share = max(FACE / slant, _THINNEST / cone)
    clearance = side * 1.05 * GAP * slant / cone
    drawing.line(
        body,
        offset(centre, facing, 0, side * foot),
        offset(centre, facing, 0, radius - clearance),
        offset(centre, facing, share * cone, (1 - share) * radius - clearance),
        offset(centre, facing, share * cone, side * foot),
        *([offset(centre, facing, 0, side * foot)] if foot else []),
    )


def rectangle(
    drawing: Drawing, body: str | None, centre: Point, along: Point, length: float, half: float
) -> None:
    corners = [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]
    drawing.line(body, *(offset(centre, along, a * length / 2, b * half) for a, b in corners))


def worm(drawing: Drawing, body: str, centre: Point, along: Point, radius: float, hand: str) -> Point:
    """Gives the way that the thread runs. A right-hand thread rises to the right on an upright worm."""
    half, lean = radius - GAP, 0.45 if hand == "right" else -0.45
    rectangle(drawing, body, centre, along, 2 * WORM_HALF, half)
    for place in (-1.3, 0, 1.3):
        ends = offset(centre, along, place - lean, half), offset(centre, along, place + lean, -half)
        drawing.line(None, *ends, style="thin")
    return heading(*ends)


def key(drawing: Drawing, point: Point) -> None:
    x, y = point
    for slope in (0.36, -0.36):
        drawing.line(None, (x - 0.36, y - slope), (x + 0.36, y + slope), style="thin")


def spline(drawing: Drawing, point: Point) -> None:
    """A gear that slides along its shaft and turns with it."""
    for side in (BORE, -BORE):
        drawing.line(None, offset(point, RIGHT, -0.9, side), offset(point, RIGHT, 0.9, side))
    for reach in (1.4, -1.4):
        arrow(drawing, offset(point, RIGHT, 0, 1.3), offset(point, RIGHT, reach, 1.3), size=0.6)


def hatching(drawing: Drawing, point: Point, direction: Point, half: float) -> None:
    lean = 0.4 if direction[1] <= 0 and direction[0] >= 0 else -0.4
    for step in range(5):
        across = half * (step / 2.25 - 1) * lean / 0.4
        ends = offset(point, direction, 0, across), offset(point, direction, 0.5, across + lean)
        drawing.line(None, *ends, style="thin")


def ground(drawing: Drawing, body: str | None, point: Point, direction: Point, half: float = 1) -> None:
    crossbar(drawing, body, point, direction, half)
    hatching(drawing, point, direction, half)
    if body:
        drawing.grounds.append(point)


def bore(drawing: Drawing, body: str, start: Point, end: Point, gap: float = BORE) -> None:
    """Two strokes of `body`, one on each side of another body's shaft."""
    along = heading(start, end)
    for side in (gap, -gap):
        drawing.line(body, offset(start, along, 0, side), offset(end, along, 0, side))
    drawing.bridges.append(Segment.between(offset(start, along, 0, gap), offset(start, along, 0, -gap), body))


def frame_bearing(
    drawing: Drawing, point: Point, along: Point = RIGHT, sides: tuple[int, ...] = (1, -1)
) -> None:
    for side in sides:
        outward = offset((0, 0), along, 0, side)
        ground(drawing, None, offset(point, outward, BORE), outward, 0.85)


def pivot(drawing: Drawing, centre: Point) -> None:
    """A shaft on the frame, seen end-on."""
    x, y = centre
    for side in (1, -1):
        drawing.line(None, (x + side * 0.2, y - 0.3), (x + side * 0.65, y - 1.1), style="thin")
    drawing.line(None, (x - 0.9, y - 1.1), (x + 0.9, y - 1.1), style="thin")
    hatching(drawing, (x, y - 1.1), DOWN, 0.8)


def arrow(drawing: Drawing, *points: Point, style: str = "thin", size: float = 0.9) -> None:
    along, head = heading(*points[-2:]), points[-1]
    drawing.line(None, *points[:-1], offset(head, along, -size), style=style)
    wings = [offset(head, along, -size, side * 0.31 * size) for side in (1, -1)]
    drawing.line(None, head, *wings, head, style="filled")


def arc(centre: Point, radius: float, middle: float, turn: int, length: float = 2.2) -> list[Point]:
    """The path of a curved arrow. `turn` is +1 for counter-clockwise."""
    span = min(degrees(length / radius), 55)
    shares = (-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 1)
    return [polar(centre, radius, middle + turn * span * share) for share in shares]
