"""Shows how a variant's train moves in one of its parts."""

from fractions import Fraction
from typing import Any

from django import template
from django.utils.safestring import mark_safe
from django.utils.translation import gettext

import grader
from grader.figures.animation import shown_carriers, turning_view
from grader.figures.svg import svg
from grader.figures.velocity import velocity_diagrams
from grader.problems.question import letter

register = template.Library()


@register.filter
def first_moving_part(variant: grader.Variant) -> str:
    return next((name for name in variant.key if variant.problem.parts[name].asks_motion), "")


@register.inclusion_tag("bank/motion.html")
def motion_figures(variant: grader.Variant, part_name: str) -> dict[str, Any]:
    if not variant.problem.train or part_name not in variant.key:
        return {}
    train, disengaged = variant.train, variant.conditions(part_name).disengaged
    speeds = {body: n for body, n in variant.motion(part_name).speeds.items() if isinstance(n, Fraction)}
    view = turning_view(train, speeds, disengaged, gettext("End view of the gears"))
    return {
        "letter": letter(list(variant.key).index(part_name)) if len(variant.key) > 1 else "",
        "diagrams": [
            mark_safe(svg(drawing, gettext("Velocity diagram")))
            for drawing in velocity_diagrams(train, speeds, disengaged).values()
        ],
        "view": view and mark_safe(view),
        "carriers": shown_carriers(train, speeds, disengaged),
    }
