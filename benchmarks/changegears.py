"""The search for change gears, beside an exhaustive one in NumPy."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations

import numpy as np

import grader
from benchmarks.measure import Race, Row, Run, check, race
from grader.changegears.sets import DEFAULT_MARGIN, Gears, mountable, mounted, relative_error

_PAIRS = list(combinations(range(20, 121), 2))
_PRODUCTS = np.array([a * b for a, b in _PAIRS], dtype=float)
_BLOCK = 16  # rows at a time, which stay in the processor's cache


def _exhaustive(ratio: Fraction) -> Gears:
    """Works out the error of every two drivers over every two driven gears. Only a new best is mounted."""
    best: Gears = ()
    least = np.inf
    inverse = 1 / (_PRODUCTS * float(ratio))
    for first in range(0, len(_PAIRS), _BLOCK):
        errors = np.multiply.outer(_PRODUCTS[first : first + _BLOCK], inverse)
        errors -= 1
        np.abs(errors, out=errors)
        while errors.flat[place := errors.argmin()] < least:
            row, column = divmod(int(place), len(_PAIRS))
            drivers, driven = _PAIRS[first + row], _PAIRS[column]
            if len({*drivers, *driven}) == 4 and (gears := mounted(drivers, driven, DEFAULT_MARGIN)):
                least, best = errors.flat[place], gears
            errors.flat[place] = np.inf
    return best


def change_gears(run: Run) -> Iterator[Row]:
    """The first search of a set sorts its products, which later searches find done."""
    for pairs, word, goal in ((2, "two", 20), (3, "three", 1)):
        first, later = (_searches(run, pairs, count) for count in (1, run.size(40)))
        yield later.row(f"The best {word} pairs from gears 20 to 120", "NumPy, two pairs", goal)
        yield first.row("– the first search of that set", "NumPy, two pairs", goal)


def _searches(run: Run, pairs: int, count: int) -> Race[Gears, Gears]:
    ratios = [Fraction(run.rng.randint(200_000, 2_000_000), 10**6) for _ in range(count)]
    result = race(ratios, lambda r: grader.best_change_gears(r, "20-120", pairs, count=1)[0], _exhaustive)
    for ratio, gears, theirs in zip(ratios, result.ours, result.theirs, strict=True):
        check(mountable(gears, DEFAULT_MARGIN) and len(set(gears)) == 2 * pairs, f"{gears} do not mount")
        if pairs == 2:
            is_best = relative_error(gears, ratio) == relative_error(theirs, ratio)
            check(is_best, f"For {ratio}, {gears} and {theirs} are not equally near")
    return result
