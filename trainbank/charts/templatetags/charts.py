from collections.abc import Iterable
from typing import Any, NamedTuple

from django import template

register = template.Library()


class Bar(NamedTuple):
    label: object
    value: float
    text: str = ""  # shown in place of the value
    link: str = ""


@register.inclusion_tag("charts/bars.html")
def bar_chart(bars: Iterable[Bar], caption: str, full: float = 0) -> dict[str, Any]:
    """A table with a bar in each row. A whole bar stands for `full`, or else for the largest value."""
    bars = list(bars)
    full = full or max((bar.value for bar in bars), default=0) or 1
    return {"caption": caption, "rows": [(bar, f"{100 * max(bar.value, 0) / full:.1f}") for bar in bars]}
