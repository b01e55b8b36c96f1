"""Exact numbers as they are written in files and shown to people."""

import re
from decimal import ROUND_HALF_UP, Context
from fractions import Fraction
from typing import Annotated

from pydantic import PlainSerializer, PlainValidator

from grader.messages import InputError, Message, excerpt

# A desktop calculator's result has 32 figures.
_DECIMAL = r"(?:\d{1,30}(?:\.\d{0,50})?|\.\d{1,50})(?:[eE][-+]?\d{1,2})?"
_EXACT = re.compile(rf"([-+]?{_DECIMAL})(?:\s*[/:]\s*({_DECIMAL}))?")


def exact(value: object) -> Fraction:
    """A decimal or a fraction, without passing through binary floating point.

    >>> exact("25.4/50")
    Fraction(127, 250)
    """
    if isinstance(value, Fraction):
        return value
    match = _EXACT.fullmatch(str(value).strip().replace("−", "-"))
    if not match or not (divisor := Fraction(match[2] or 1)):
        raise InputError(
            Message("number", "“%(value)s” is not a number such as 12, -0.5 or 3/4.", value=excerpt(value))
        )
    return Fraction(match[1]) / divisor


Exact = Annotated[Fraction, PlainValidator(exact), PlainSerializer(str)]


def decimal_text(value: Fraction, figures: int = 5) -> str:
    """Rounded to so many significant figures, without an exponent or trailing zeros."""
    if value.denominator == 1:
        return str(value)
    context = Context(prec=figures, rounding=ROUND_HALF_UP)
    return f"{context.divide(value.numerator, value.denominator).normalize():f}"


def short_text(value: Fraction) -> str:
    """The exact value: as a decimal where that is short, otherwise as a fraction."""
    decimal = decimal_text(value, 7)
    return decimal if Fraction(decimal) == value else str(value)


def sign(value: Fraction) -> int:
    return (value.numerator > 0) - (value.numerator < 0)


def is_within(value: Fraction, key: Fraction, share: Fraction, signed: bool = True) -> bool:
    """Whether the value misses the key by at most that share of it. Unless `signed`, only sizes count."""
    given, wanted = value.numerator * key.denominator, key.numerator * value.denominator
    miss = abs(given - wanted if signed else abs(given) - abs(wanted))
    return miss * share.denominator <= abs(wanted) * share.numerator
