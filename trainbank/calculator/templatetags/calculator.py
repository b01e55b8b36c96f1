"""Shows the calculator's exact numbers."""

from fractions import Fraction

from django import template
from django.utils.html import format_html
from django.utils.safestring import mark_safe

from grader.algebra.numbers import decimal_text
from grader.changegears.sets import Gears, gears_text
from grader.changegears.table import prime_factors

register = template.Library()
register.filter("significant", decimal_text)


@register.filter
def places(value: Fraction, count: int) -> str:
    return f"{float(value):.{count}f}"


@register.filter
def scientific(value: Fraction) -> str:
    if not value:
        return "0"
    digits, exponent = f"{float(value):.2e}".split("e")
    return format_html("{}×10<sup>{}</sup>", digits, str(int(exponent)).replace("-", "−"))


@register.filter
def in_pairs(gears: Gears) -> str:
    return gears_text(gears).replace("*", " × ")


@register.filter
def factors(number: int) -> str:
    powers = [
        f"{prime}<sup>{power}</sup>" if power > 1 else str(prime) for prime, power in prime_factors(number)
    ]
    return mark_safe("·".join(powers) or "1")
