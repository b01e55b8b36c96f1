"""A lathe's change gears from the side: spindle and work above, lead screw and carriage below."""

from grader.figures import symbols
from grader.figures.drawing import Drawing, Label

_RADIUS = 2.5  # the same for every gear: the sizes are the student's to choose


def draw_quadrant(pairs: int) -> Drawing:
    drawing = Drawing()
    top = 2 * _RADIUS * pairs
    for pair in range(pairs):
        x = 1 + 4.0 * pair
        for index in (0, 1):
            shaft, y = str(pair + index), top - 2 * _RADIUS * (pair + index)
            for side in (_RADIUS, -_RADIUS):
                symbols.gear_side(drawing, shaft, (x, y), (x, y + side))
            symbols.key(drawing, (x, y))
            drawing.labels.append(Label((x - 1.5, y + 1.2), "z", str(2 * pair + index + 1), italic=True))
        if pair:
            y = top - 2 * _RADIUS * pair
            drawing.line(str(pair), (x - 5, y), (x + 4, y))
            symbols.frame_bearing(drawing, (x + 2.7, y))
    headstock = 4.0 * pairs + 1
    _spindle(drawing, headstock, top)
    _lead_screw(drawing, str(pairs), headstock, top)
    return drawing


def _rectangle(drawing: Drawing, left: float, right: float, y: float, half: float) -> None:
    drawing.line(
        None, (left, y - half), (right, y - half), (right, y + half), (left, y + half), (left, y - half)
    )


def _thread(drawing: Drawing, left: float, right: float, y: float, half: float, pitch: float) -> None:
    for turn in range(int((right - left) / pitch)):
        x = left + turn * pitch
        drawing.line(None, (x, y + half), (x + pitch / 2, y - half), style="thin")


def _spindle(drawing: Drawing, x: float, y: float) -> None:
    drawing.line("0", (0, y), (x + 3, y))
    symbols.frame_bearing(drawing, (x, y))
    _rectangle(drawing, x + 3, x + 4.6, y, 2)  # the chuck
    _rectangle(drawing, x + 4.6, x + 20, y, 1)  # the work
    _thread(drawing, x + 12, x + 20, y, 1, 0.6)
    drawing.labels.append(Label((x + 16, y + 2.3), "P", italic=True))


def _lead_screw(drawing: Drawing, body: str, x: float, top: float) -> None:
    drawing.line(body, (x - 5, 0), (x + 3, 0))
    symbols.frame_bearing(drawing, (x, 0))
    _rectangle(drawing, x + 3, x + 20, 0, 0.7)
    _thread(drawing, x + 3.3, x + 20, 0, 0.7, 1)
    drawing.labels.append(Label((x + 17, 2.1), "P", "s", italic=True))
    tool = x + 12
    symbols.bore(drawing, "carriage", (tool - 1.6, 0), (tool + 1.6, 0), 1.1)
    drawing.line("carriage", (tool, 1.1), (tool, top - 2.2))
    drawing.line(None, (tool - 0.5, top - 2.3), (tool, top - 1.1), (tool + 0.5, top - 2.3), style="filled")
