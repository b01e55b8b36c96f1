"""Shows the engine's text, mathematics and figures in a page."""

import re
from functools import lru_cache

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language, gettext

import grader
from grader.algebra.notation import Math, mathml, sides_of
from grader.figures import variants
from grader.figures.svg import svg
from grader.problems.text import Text
from grader.trains.basic import BasicTrain
from trainbank import wording
from trainbank.bank.models import Revision, parsed
from trainbank.bank.topics import TOPIC_NAMES

_BEFORE_STOP = re.compile(r"<math>(?:(?!</math>).)*</math>[,.;:?，。、；：？]")

register = template.Library()
register.filter("sentence", wording.sentence)
register.filter("localised", wording.localised)


@register.filter
def rich(text: Text) -> SafeString:
    html = "".join(escape(piece) if isinstance(piece, str) else mathml(piece) for piece in text)
    # A browser would break the line between a formula and its comma.
    return mark_safe(_BEFORE_STOP.sub(r'<span class="nowrap">\g<0></span>', html))


@register.filter
def equation(math: Math) -> SafeString:
    """One piece for each side, since a browser breaks a line between formulas but never inside one."""
    return mark_safe(" ".join(mathml(side, display=True) for side in sides_of(math)))


@register.filter
def figure(variant: grader.Variant) -> SafeString:
    return mark_safe(variants.figure(variant, wording.localised(variant.problem.title), gettext))


@register.filter
def thumbnail(revision: Revision) -> SafeString:
    return _thumbnail(revision.text, get_language())


@lru_cache(maxsize=1024)
def _thumbnail(problem_text: str, language: str) -> SafeString:
    """The language is the active one, and is here only for the cache."""
    return mark_safe(svg(variants.question_drawing(grader.open_variant(parsed(problem_text)), gettext)))


@register.filter
def description(variant: grader.Variant) -> list[str]:
    return variants.description(variant, gettext)


@register.filter
def caption(variant: grader.Variant) -> str:
    return wording.sentence(variants.caption(variant))


@register.filter
def basic_figure(variant: grader.Variant, basic: BasicTrain) -> SafeString:
    return mark_safe(variants.basic_figure(variant, basic, "–".join(basic.gears), gettext))


@register.filter
def motion_figure(variant: grader.Variant, part: str) -> SafeString:
    drawing = variants.motion_drawing(variant, part, gettext)
    return mark_safe(svg(drawing, gettext("The true directions")) if drawing else "")


@register.filter
def topic_name(topic: str) -> str:
    return str(TOPIC_NAMES[topic])
