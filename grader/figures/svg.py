"""Writes a drawing as SVG. It takes the colour of the text round it, so one figure serves page and paper."""

from html import escape

from grader.figures.drawing import FONT_SIZE, SUBSCRIPT, Drawing, Label, Stroke
from grader.figures.quadrant import draw_quadrant
from grader.figures.schematic import draw_train
from grader.problems.variant import Variant

SCALE = 10
_MARGIN = 0.6
_FONTS = "'Noto Sans CJK SC', 'Helvetica Neue', Arial, sans-serif"
_STYLES = {
    "solid": "",
    "thin": ' stroke-width="0.8"',
    "centre": ' stroke-width="0.5" stroke-dasharray="9 3 1 3"',
    "filled": ' stroke-width="0.8" fill="currentColor"',
}


def figure(variant: Variant, title: str = "") -> str:
    problem = variant.problem
    if problem.train:
        return svg(draw_train(variant.train, problem.positive), title)
    return svg(draw_quadrant(variant.job.pairs), title)


def svg(drawing: Drawing, title: str = "") -> str:
    left, bottom, right, top = drawing.bounds()
    width, height = _n(right - left + 2 * _MARGIN), _n(top - bottom + 2 * _MARGIN)
    return "".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}" height="{height}" ',
            f'viewBox="{_n(left - _MARGIN)} {_n(-top - _MARGIN)} {width} {height}">',
            f"<title>{_text(title)}</title>" if title else "",
            '<g fill="none" stroke="currentColor" stroke-width="1.4" ',
            'stroke-linecap="round" stroke-linejoin="round">',
            *map(_path, drawing.strokes),
            f'</g><g fill="currentColor" font-family="{_FONTS}" ',
            f'font-size="{_n(FONT_SIZE)}" text-anchor="middle">',
            *map(_label, drawing.labels),
            "</g></svg>",
        ]
    )


def _n(length: float) -> str:
    return f"{round(length * SCALE, 1) + 0:g}"


def _text(text: str) -> str:
    return escape("".join(filter(str.isprintable, text)).replace("'", "′"))


def _path(stroke: Stroke) -> str:
    points = "L".join(f"{_n(x)} {_n(-y)}" for x, y in stroke.points)
    return f'<path d="M{points}"{_STYLES[stroke.style]}/>'


def _label(label: Label) -> str:
    x, y = label.centre
    text = f'<tspan font-style="italic">{_text(label.text)}</tspan>' if label.italic else _text(label.text)
    if label.subscript:
        size, drop = _n(FONT_SIZE * SUBSCRIPT), _n(FONT_SIZE * 0.2)
        text += f'<tspan font-size="{size}" dy="{drop}">{_text(label.subscript)}</tspan>'
    return f'<text x="{_n(x)}" y="{_n(FONT_SIZE * 0.36 - y)}">{text}</text>'
