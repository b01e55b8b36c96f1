"""Metric and inch threads, and how closely a ratio cuts them."""

import re
from fractions import Fraction
from typing import NamedTuple

from grader.algebra.numbers import exact
from grader.messages import InputError, Message, excerpt

INCH = Fraction("25.4")
MAX_STARTS = 100
ORDINARY_TOLERANCE = Fraction(2, 10_000)
_SMALLEST, _LARGEST = "0.001", "100000"


def pitch_in_mm(size: str, unit: str) -> Fraction:
    """`unit` is "mm", or "tpi" for threads per inch."""
    number = exact(size)
    if not Fraction(_SMALLEST) <= number <= Fraction(_LARGEST):
        raise InputError(
            Message(
                "pitch", "A thread's size must be from %(low)s to %(high)s.", low=_SMALLEST, high=_LARGEST
            )
        )
    return INCH / number if unit == "tpi" else number


def read_pitch(text: str) -> Fraction:
    """In mm.

    >>> read_pitch("10tpi")
    Fraction(127, 50)
    """
    if not (match := re.fullmatch(r"(.+)(mm|tpi)", text.strip().lower())):
        raise InputError(
            Message("thread", "“%(value)s” is not a thread such as 1.5mm or 11tpi.", value=excerpt(text))
        )
    return pitch_in_mm(match[1], match[2])


class Approximation(NamedTuple):
    ratio: Fraction
    wanted: Fraction

    @property
    def relative_error(self) -> Fraction:
        return abs(self.ratio / self.wanted - 1)

    @property
    def error_per_metre(self) -> Fraction:
        """How far out the thread is after one metre, in mm."""
        return 1000 * self.relative_error

    @property
    def is_close_enough(self) -> bool:
        """For an ordinary thread."""
        return self.relative_error <= ORDINARY_TOLERANCE
