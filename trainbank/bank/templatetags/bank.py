"""Shows the engine's text, mathematics and figures in a page."""

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

import grader
from grader.algebra.notation import Math, mathml, sides_of
from grader.figures import svg
from grader.problems.text import Text
from trainbank import wording
from trainbank.bank.topics import TOPIC_NAMES

register = template.Library()
register.filter("sentence", wording.sentence)
register.filter("localised", wording.localised)


@register.filter
def rich(text: Text) -> SafeString:
    return mark_safe("".join(escape(piece) if isinstance(piece, str) else mathml(piece) for piece in text))


@register.filter
def equation(math: Math) -> SafeString:
    """One piece for each side, since a browser breaks a line between formulas but never inside one."""
    return mark_safe(" ".join(mathml(side, display=True) for side in sides_of(math)))


@register.filter
def figure(variant: grader.Variant) -> SafeString:
    return mark_safe(svg.figure(variant, wording.localised(variant.problem.title)))


@register.filter
def topic_name(topic: str) -> str:
    return str(TOPIC_NAMES[topic])
