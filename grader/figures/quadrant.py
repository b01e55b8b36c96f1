"""Gears that the student chooses, seen from the side, with the machine that they drive."""

from grader.figures import symbols
from grader.figures.drawing import Drawing, Label, polar
from grader.figures.symbols import GAP, RIGHT
from grader.messages import Message, Translate

_RADIUS = 2.5  # the same for every gear: the sizes are the student's to choose


def draw_quadrant(pairs: int, machine: str = "", hand: str = "right", translate: Translate = str) -> Drawing:
    """The driving shaft is at the top. Without a machine, both shafts just end."""
    drawing = Drawing()
    top, x = 2 * _RADIUS * pairs, 4.0 * pairs + 1
    for pair in range(pairs):
        column = 1 + 4.0 * pair
        for index in (0, 1):
            shaft, y = str(pair + index), top - 2 * _RADIUS * (pair + index)
            for side in (_RADIUS, -_RADIUS):
                symbols.gear_side(drawing, shaft, (column, y), (column, y + side))
            symbols.key(drawing, (column, y))
            drawing.labels.append(Label((column - 1.5, y + 1.2), "z", str(2 * pair + index + 1), italic=True))
        if pair:
            y = top - 2 * _RADIUS * pair
            drawing.line(str(pair), (column - 5, y), (column + 4, y))
            symbols.frame_bearing(drawing, (column + 2.7, y))
    for body, start, y in (("0", 0, top), (str(pairs), x - 5, 0)):
        drawing.line(body, (start, y), (x + 3, y))
        symbols.frame_bearing(drawing, (x, y))
    if machine == "lathe":
        _lathe(drawing, x + 3, top, hand)
    elif machine == "milling":
        _screw(drawing, x + 3, top)
        drawing.line("nut", (x + 10, top + 1.1), (x + 10, top + 2.4))
        symbols.rectangle(drawing, "nut", (x + 10, top + 2.9), RIGHT, 12, 0.5)
        _note(drawing, x + 10, top + 4.7, Message("table", "table").render(translate))
        _index_worm(
            drawing, str(pairs), x + 3, Message("dividing-head", "dividing head").render(translate), "N"
        )
    elif machine == "hobbing":
        symbols.worm(drawing, "0", (x + 3 + symbols.WORM_HALF, top), RIGHT, 1.6, "right")
        _note(drawing, x + 11, top, Message("hob", "hob").render(translate))
        _index_worm(drawing, str(pairs), x + 3, Message("work-table", "work table").render(translate), "")
    else:
        _note(drawing, x + 6, top, Message("first", "first").render(translate))
        _note(drawing, x + 6, 0, Message("last", "last").render(translate))
    return drawing


def _note(drawing: Drawing, x: float, y: float, text: str) -> None:
    drawing.labels.append(Label((x, y), text))


def _thread(
    drawing: Drawing, left: float, right: float, y: float, half: float, pitch: float, hand: str
) -> None:
    rise = half if hand == "right" else -half
    for turn in range(int((right - left) / pitch)):
        x = left + turn * pitch
        drawing.line(None, (x, y + rise), (x + pitch / 2, y - rise), style="thin")


def _screw(drawing: Drawing, x: float, y: float) -> None:
    symbols.rectangle(drawing, None, (x + 8.5, y), RIGHT, 17, 0.7)
    _thread(drawing, x + 0.3, x + 17, y, 0.7, 1, "right")
    symbols.bore(drawing, "nut", (x + 5.4, y), (x + 8.6, y), 1.1)
    drawing.labels.append(Label((x + 14, y - 2.1), "P", "s", italic=True))


def _lathe(drawing: Drawing, x: float, top: float, hand: str) -> None:
    symbols.rectangle(drawing, None, (x + 0.8, top), RIGHT, 1.6, 2)  # the chuck
    symbols.rectangle(drawing, None, (x + 9.3, top), RIGHT, 15.4, 1)  # the work
    _thread(drawing, x + 7, x + 17, top, 1, 0.6, hand)
    drawing.labels.append(Label((x + 13, top + 2.3), "P", italic=True))
    _screw(drawing, x, 0)
    drawing.line("nut", (x + 7, 1.1), (x + 7, top - 2.2))
    drawing.line(None, (x + 6.5, top - 2.3), (x + 7, top - 1.1), (x + 7.5, top - 2.3), style="filled")


def _index_worm(drawing: Drawing, shaft: str, x: float, name: str, ratio: str) -> None:
    middle, radius = x + symbols.WORM_HALF, 3.2
    symbols.worm(drawing, shaft, (middle, 0), RIGHT, 1.2, "right")
    drawing.circle("wheel", centre := (middle, -1.2 - radius), radius - GAP)
    drawing.circle(None, centre, 0.3, "thin")
    symbols.pivot(drawing, centre)
    left, y = polar(centre, radius + 0.8, 0)
    _note(drawing, left + Label((0, 0), name).box.right, y, name)
    if ratio:
        _note(drawing, middle + 5, 0, f"1 : {ratio}")
