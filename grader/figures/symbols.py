"""The symbols of a kinematic schematic, after GB/T 4460 and ISO 3952."""

from grader.figures.drawing import Box, Drawing, Point

GAP = 0.17  # half the space between two bodies that touch, so that each stays a shape of its own
TICK = 0.62
BORE = 0.42  # from a shaft to the bearing or hub round it
RIM = 1.3  # from a ring's pitch point to its rim

UP, DOWN = (0.0, 1.0), (0.0, -1.0)


def offset(point: Point, direction: Point, along: float, across: float = 0) -> Point:
    (x, y), (dx, dy) = point, direction
    return x + dx * along + dy * across, y + dy * along + dx * across


def crossbar(drawing: Drawing, body: str | None, point: Point, direction: Point, half: float) -> None:
    drawing.line(body, offset(point, direction, 0, -half), offset(point, direction, 0, half))


def gear_side(drawing: Drawing, body: str, foot: Point, pitch: float) -> None:
    """Half of an external gear, from its shaft out to the tick at its pitch point."""
    tip = (foot[0], pitch - GAP if pitch > foot[1] else pitch + GAP)
    drawing.line(body, foot, tip)
    crossbar(drawing, body, tip, UP, TICK)


def ring(drawing: Drawing, body: str, pitch: Point) -> None:
    """An internal gear: it comes in from its rim and reaches round its pinion's tick."""
    x, y, half = pitch[0], pitch[1] + GAP, TICK + 2 * GAP
    drawing.line(body, (x, pitch[1] + RIM), (x, y))
    drawing.line(body, (x - half, y - 0.75), (x - half, y), (x + half, y), (x + half, y - 0.75))


def key(drawing: Drawing, point: Point) -> None:
    x, y = point
    for slope in (0.36, -0.36):
        drawing.line(None, (x - 0.36, y - slope), (x + 0.36, y + slope), style="thin")


def hatching(drawing: Drawing, point: Point, direction: Point, half: float) -> None:
    for step in range(5):
        across = half * (step / 2.25 - 1)
        drawing.line(
            None,
            offset(point, direction, 0, across),
            offset(point, direction, 0.5, across + 0.4),
            style="thin",
        )


def ground(drawing: Drawing, body: str | None, point: Point, direction: Point, half: float = 1) -> None:
    crossbar(drawing, body, point, direction, half)
    hatching(drawing, point, direction, half)


def bore(drawing: Drawing, body: str, left: float, right: float, y: float, gap: float = BORE) -> None:
    """Two strokes of `body`, one on each side of another body's shaft."""
    for side in (gap, -gap):
        drawing.line(body, (left, y + side), (right, y + side))
    drawing.bridges.append((body, Box(left, y - gap, right, y + gap)))


def frame_bearing(drawing: Drawing, point: Point) -> None:
    for direction in (UP, DOWN):
        ground(drawing, None, offset(point, direction, BORE), direction, 0.85)


def arrow(drawing: Drawing, point: Point) -> None:
    """Across a shaft: its side nearest the reader moves down."""
    x, y = point
    drawing.line(None, (x, y + 1.5), (x, y - 0.9), style="thin")
    drawing.line(
        None, (x - 0.28, y - 0.8), (x, y - 1.7), (x + 0.28, y - 0.8), (x - 0.28, y - 0.8), style="filled"
    )
