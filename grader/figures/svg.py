"""Writes a drawing as SVG. It takes the colour of the text round it, so one figure serves page and paper."""

from collections.abc import Collection
from html import escape

from grader.figures.drawing import FONT_SIZE, SUBSCRIPT, Circle, Drawing, Label, Stroke

SCALE = 10
FONTS = "'Noto Sans CJK SC', 'Helvetica Neue', Arial, sans-serif"
_MARGIN = 0.6
_STYLES = {
    "solid": "",
    "thin": ' stroke-width="0.8"',
    "heavy": ' stroke-width="2.6"',
    "dashed": ' stroke-width="0.9" stroke-dasharray="2.4 2.2"',
    "centre": ' stroke-width="0.5" stroke-dasharray="9 3 1 3"',
    "filled": ' stroke-width="0.8" fill="currentColor"',
}


def svg(drawing: Drawing, title: str = "", description: str = "", highlight: Collection[str] = ()) -> str:
    """With `highlight`, every other part of the drawing is faint."""
    left, bottom, right, top = drawing.bounds()
    width, height = _n(right - left + 2 * _MARGIN), _n(top - bottom + 2 * _MARGIN)

    def layer(is_lit: bool) -> str:
        def shown(item: Stroke | Circle | Label) -> bool:
            return (not highlight or item.part in highlight) == is_lit

        return "".join(
            [
                '<g fill="none" stroke="currentColor" stroke-width="1.4" ',
                'stroke-linecap="round" stroke-linejoin="round">',
                *map(_path, filter(shown, drawing.strokes)),
                *map(_circle, filter(shown, drawing.circles)),
                f'</g><g fill="currentColor" font-family="{FONTS}" ',
                f'font-size="{_n(FONT_SIZE)}" text-anchor="middle">',
                *map(_label, filter(shown, drawing.labels)),
                "</g>",
            ]
        )

    return "".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}" height="{height}" ',
            f'viewBox="{_n(left - _MARGIN)} {_n(-top - _MARGIN)} {width} {height}">',
            f"<title>{svg_text(title)}</title>" if title else "",
            f"<desc>{svg_text(description)}</desc>" if description else "",
            f'<g opacity="0.25">{layer(False)}</g><g class="lit">{layer(True)}</g>'
            if highlight
            else layer(True),
            "</svg>",
        ]
    )


def svg_text(text: str) -> str:
    return escape("".join(filter(str.isprintable, text)).replace("'", "′"))


def _n(length: float) -> str:
    return f"{round(length * SCALE, 1) + 0:g}"


def _path(stroke: Stroke) -> str:
    points = "L".join(f"{_n(x)} {_n(-y)}" for x, y in stroke.points)
    return f'<path d="M{points}"{_STYLES[stroke.style]}/>'


def _circle(circle: Circle) -> str:
    x, y = circle.centre
    return f'<circle cx="{_n(x)}" cy="{_n(-y)}" r="{_n(circle.radius)}"{_STYLES[circle.style]}/>'


def _label(label: Label) -> str:
    x, y = label.centre
    text = svg_text(label.text)
    if label.italic:
        text = f'<tspan font-style="italic">{text}</tspan>'
    if label.subscript:
        size, drop = _n(FONT_SIZE * SUBSCRIPT), _n(FONT_SIZE * 0.2)
        text += f'<tspan font-size="{size}" dy="{drop}">{svg_text(label.subscript)}</tspan>'
    return f'<text x="{_n(x)}" y="{_n(FONT_SIZE * 0.36 - y)}">{text}</text>'
