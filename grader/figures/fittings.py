"""What a shaft carries besides gears: a crank, a drum with its load, a road wheel, a pointer, a variator."""

from grader.figures import symbols
from grader.figures.drawing import Drawing
from grader.figures.plane import Point
from grader.figures.symbols import RIGHT
from grader.trains.layout import Fitting


def draw_fitting(drawing: Drawing, fitting: Fitting, point: Point) -> None:
    (x, y), body, size = point, fitting.body, fitting.size
    match fitting.kind:
        case "crank":
            outward = -1 if any(s.body == body and s.box.right > x + 0.1 for s in drawing.segments) else 1
            drawing.line(body, point, (x, y + size), (x + outward * 2, y + size))
        case "drum":
            symbols.rectangle(drawing, body, point, RIGHT, 3.6, size)
            for flange in (-1.8, 1.8):
                drawing.line(body, (x + flange, y - size - 0.6), (x + flange, y + size + 0.6))
            drawing.line(None, (x, y - size), (x, y - size - 2.4), style="thin")
            symbols.rectangle(drawing, None, (x, y - size - 3.3), RIGHT, 2, 0.9)
        case "wheel":
            outline = [(-0.9, 0.5 - size), (-0.9, size - 0.5), (-0.4, size), (0.4, size), (0.9, size - 0.5)]
            outline += [(0.9, 0.5 - size), (0.4, -size), (-0.4, -size), outline[0]]
            drawing.line(body, *((x + dx, y + dy) for dx, dy in outline))
        case "pointer":  # a slim blade, as an arrowhead would be read as a direction
            foot, widest = (x, y + 0.3 * size), y + 0.55 * size
            drawing.line(body, point, foot)
            drawing.line(
                None, foot, (x - 0.25, widest), (x, y + size), (x + 0.25, widest), foot, style="filled"
            )
        case "variator":  # it belongs to neither of the shafts that end at its sides
            symbols.rectangle(drawing, None, point, RIGHT, 2 * size, 0.6 * size)
            symbols.arrow(drawing, (x - 0.7 * size, y - size), (x + 0.7 * size, y + size))


def label_spot(fitting: Fitting, point: Point) -> Point:
    """A drum's label goes beside its load, and any other at the top."""
    x, y = point
    return (x + 1, y - fitting.size - 3.3) if fitting.kind == "drum" else (x, y + fitting.size)
