"""Sets of change gears, and the rule for mounting them on a quadrant."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import permutations, product
from math import prod

from grader.messages import InputError, Message, excerpt, listed

MAX_SET = 300
DEFAULT_MARGIN = 15
MAX_MARGIN = 1000

Gears = tuple[int, ...]  # when mounted: driver, driven, driver, driven, ...

_FIVES = tuple(range(20, 121, 5))
_HOBBING = (
    *(20, 23, 25, 30, 33, 34, 37, 40, 41, 43, 45, 47, 50, 53, 55, 58, 59, 60),
    *(61, 62, 65, 67, 70, 71, 73, 79, 80, 83, 85, 89, 90, 92, 95, 97, 98, 100),
)
# From Sandakov, Tables for Selecting Change Gears (Chinese edition, 1957).
NAMED_SETS: dict[str, Gears] = {
    "fives": _FIVES,
    "fives-127": (*_FIVES, 127),
    "fours": tuple(range(20, 101, 4)),
    "lathe": (20, 25, 30, 35, 40, 45, 55, 60, 63, 65, 70, 75, 80, 85, 90, 95, 100, 105, 115, 120, 127),
    "milling": (25, 30, 35, 40, 50, 55, 60, 70, 80, 90, 100),
    "hobbing": _HOBBING,
    "relieving": tuple(sorted((*_HOBBING, 35, 75, 105, 115, 120, 127))),
}


def gear_set(text: str) -> Gears:
    """A named set, or a list of counts and ranges in which a repeated number is a second gear.

    >>> gear_set("20,20,25-27")
    (20, 20, 25, 26, 27)
    """
    if text in NAMED_SETS:
        return NAMED_SETS[text]
    gears: list[int] = []
    for item in re.findall(r"[^,，、\s]+", text) or [text]:
        match = re.fullmatch(r"([1-9]\d{0,3})(?:-([1-9]\d{0,3}))?", item)
        if not match or int(match[2] or item) < int(match[1]):
            raise InputError(
                Message(
                    "gear-set",
                    "“%(value)s” is not a tooth count, a range such as 20-100, or one of: %(names)s.",
                    value=excerpt(item),
                    names=listed(NAMED_SETS),
                )
            )
        gears += range(int(match[1]), int(match[2] or item) + 1)
        if len(gears) > MAX_SET:
            raise InputError(Message("gear-set", "A set may have at most %(limit)s gears.", limit=MAX_SET))
    return tuple(sorted(gears))


def ratio_of(gears: Sequence[int]) -> Fraction:
    """Driver over driven."""
    return Fraction(prod(gears[0::2]), prod(gears[1::2]))


def relative_error(gears: Sequence[int], wanted: Fraction) -> Fraction:
    return abs(ratio_of(gears) / wanted - 1)


def in_set(gears: Sequence[int], available: Sequence[int]) -> bool:
    return not Counter(gears) - Counter(available)


def clearances(gears: Sequence[int]) -> Iterator[tuple[int, int, int]]:
    """For each gear on a stud: the other pair on that stud, whose far shaft it must clear, and itself."""
    for stud in range(1, len(gears) - 1, 2):
        yield gears[stud - 1], gears[stud], gears[stud + 1]
        yield gears[stud + 1], gears[stud + 2], gears[stud]


def mountable(gears: Sequence[int], margin: int | None) -> bool:
    """For two pairs: z1 + z2 > z3 + margin and z3 + z4 > z2 + margin."""
    return margin is None or all(a + b > other + margin for a, b, other in clearances(gears))


def driven_limits(drivers: Sequence[int], smallest: int, largest: int, margin: int) -> list[list[int]]:
    """The least and the most teeth that the rule allows each driven gear; nothing if it allows none."""
    room = margin + 1
    least, most = [smallest] * len(drivers), [largest] * len(drivers)
    for pair in range(1, len(drivers)):
        least[pair - 1] = max(least[pair - 1], drivers[pair] + room - drivers[pair - 1])
        least[pair] = max(smallest, least[pair - 1] + room - drivers[pair])
        if least[pair - 1] > largest or least[pair] > largest:
            return []
    for pair in range(len(drivers) - 1, 0, -1):
        most[pair - 1] = min(largest, drivers[pair] + most[pair] - room)
    return [least, most]


def mounted(drivers: Sequence[int], driven: Sequence[int], margin: int | None) -> Gears | None:
    """These gears in an order in which they can be mounted, if there is one."""
    gears = [*drivers, *driven]
    for first, second in product(permutations(drivers), permutations(driven)):
        gears[0::2], gears[1::2] = first, second
        if mountable(gears, margin):
            return tuple(gears)
    return None


def gears_text(gears: Sequence[int]) -> str:
    return "*".join(f"{driver}/{driven}" for driver, driven in zip(gears[0::2], gears[1::2], strict=True))
