"""Finds the change gears nearest to a ratio.

For one product of drivers, the error grows as the product of the driven gears moves either way
from the ideal. Merging those runs through a heap gives every set in order of its error. A run
skips only the products that the clearance rule forbids, so no better set is ever passed over.

Few runs are ever started. The driven product is a whole number, so the ideal's distance from the
nearest one bounds a run's error, and the run waits until the errors have grown to that bound.
"""

import heapq
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, islice, permutations, product
from math import comb, factorial, prod
from typing import NamedTuple

from grader.algebra.numbers import exact
from grader.changegears.sets import DEFAULT_MARGIN, Gears, driven_limits, gear_set, mounted
from grader.messages import InputError, Message

MAX_PAIRS = 3


class Limits(NamedTuple):
    choices: int  # ways to choose the drivers from the set
    trials: int  # orders of gears that are tried in vain


DEFAULT_LIMITS = Limits(choices=400_000, trials=5_000_000)


class Shortlist(NamedTuple):
    sets: list[Gears]
    cut_short: bool  # the search reached its limit: these are the best, but others may follow


class _GaveUp(InputError):
    pass


def best_change_gears(
    ratio: Fraction | str,
    gears: str | Sequence[int],
    pairs: int = 2,
    margin: int | None = DEFAULT_MARGIN,
    count: int = 10,
) -> list[Gears]:
    """The best mountable sets with exactly so many pairs, best first, each in mounting order.

    >>> best_change_gears("2/5", "fives", pairs=1, count=2)
    [(20, 50), (30, 75)]
    """
    available = gear_set(gears if isinstance(gears, str) else ",".join(map(str, gears)))
    return shortlist(exact(ratio), available, pairs, margin, count).sets


def shortlist(
    ratio: Fraction,
    available: Gears,
    pairs: int,
    margin: int | None,
    count: int,
    limits: Limits = DEFAULT_LIMITS,
) -> Shortlist:
    """The first sets of the search. Reaching the limit is an error only if none was found by then."""
    sets: list[Gears] = []
    try:
        for gears in islice(_ranked(ratio, available, pairs, margin, None, limits), count):
            sets.append(gears)
    except _GaveUp:
        if not sets:
            raise
        return Shortlist(sets, cut_short=True)
    return Shortlist(sets, cut_short=False)


def search(
    ratio: Fraction, available: Gears, pairs: int, margin: int | None, tolerance: Fraction | None = None
) -> Iterator[Gears]:
    return _ranked(ratio, available, pairs, margin, tolerance, DEFAULT_LIMITS)


def _ranked(
    ratio: Fraction,
    available: Gears,
    pairs: int,
    margin: int | None,
    tolerance: Fraction | None,
    limits: Limits,
) -> Iterator[Gears]:
    _check(ratio, available, pairs, limits)
    stock = Counter(available)
    smallest, largest = min(stock), max(stock)
    products, choices = _choices_by_product(available, pairs)
    numerator, denominator = ratio.as_integer_ratio()
    scale, orders, trials = products[-1] ** 2, factorial(pairs), 0
    reach: dict[int, range] = {}

    def entry(drivers: int, index: int, step: int) -> tuple[int, int, int, int]:
        # Unequal fractions over these products differ by 1/scale or more, so rounding keeps their order.
        driven = products[index]
        return abs(drivers * denominator - driven * numerator) * scale // driven, drivers, index, step

    def spend(amount: int) -> None:
        nonlocal trials
        if (trials := trials + amount) > limits.trials:
            raise _GaveUp(
                Message(
                    "search",
                    "The search reached its limit among gears that cannot be mounted. "
                    "Try a smaller margin, fewer pairs or fewer gears.",
                )
            )

    heap: list[tuple[int, int, int, int]] = []
    waiting = _by_least_error(products, ratio)
    unstarted = next(waiting, None)
    while heap or unstarted:
        if unstarted and (not heap or unstarted[0] <= heap[0][0]):
            drivers, unstarted = unstarted[1], next(waiting, None)
            above = bisect_left(products, -(-drivers * denominator // numerator))
            if above < len(products):
                heapq.heappush(heap, entry(drivers, above, 1))
            if above:
                heapq.heappush(heap, entry(drivers, above - 1, -1))
            continue
        _, drivers, index, step = heapq.heappop(heap)
        if tolerance is not None and abs(Fraction(drivers, products[index]) / ratio - 1) > tolerance:
            return
        if drivers not in reach:
            spend(orders * len(choices[drivers]))
            reach[drivers] = _reach(choices[drivers], products, smallest, largest, margin)
        span = reach[drivers]
        if index in span:
            for first, second in product(choices[drivers], choices[products[index]]):
                if any(first.count(gear) + second.count(gear) > stock[gear] for gear in first):
                    spend(1)
                elif gears := mounted(first, second, margin):
                    yield gears
                else:
                    spend(orders**2)
        following = max(index + 1, span.start) if step > 0 else min(index, span.stop) - 1
        if following in span:
            heapq.heappush(heap, entry(drivers, following, step))


def _by_least_error(products: list[int], ratio: Fraction) -> Iterator[tuple[int, int]]:
    """Each product of drivers, after an error that no driven gears bring it below, on the heap's scale."""
    numerator, denominator = ratio.as_integer_ratio()
    half, done = numerator // 2, -1
    for width in (numerator // 64, half):  # a search seldom gets past the first few
        near = [drivers for drivers in products if (drivers * denominator + width) % numerator <= 2 * width]
        misses = [(abs((drivers * denominator + half) % numerator - half), drivers) for drivers in near]
        yield from ((miss * products[-1], drivers) for miss, drivers in sorted(misses) if miss > done)
        done = width


def _reach(
    choices: list[Gears], products: list[int], smallest: int, largest: int, margin: int | None
) -> range:
    """The places in `products` outside which no driven gears can be mounted with these drivers."""
    if margin is None:
        return range(len(products))
    bounds = [
        prod(driven)
        for choice in choices
        for drivers in permutations(choice)
        for driven in driven_limits(drivers, smallest, largest, margin)
    ]
    if not bounds:
        return range(0)
    return range(bisect_left(products, min(bounds)), bisect_right(products, max(bounds)))


def check_ratio(ratio: Fraction) -> Fraction:
    if ratio <= 0:
        raise InputError(Message("ratio", "The ratio must be greater than zero."))
    return ratio


def _check(ratio: Fraction, available: Gears, pairs: int, limits: Limits) -> None:
    check_ratio(ratio)
    if not 1 <= pairs <= MAX_PAIRS:
        raise InputError(
            Message("pairs", "The number of pairs must be from 1 to %(limit)s.", limit=MAX_PAIRS)
        )
    if len(available) < 2 * pairs:
        raise InputError(Message("few-gears", "The set has too few gears for %(pairs)s pairs.", pairs=pairs))
    if comb(len(available), pairs) > limits.choices:
        raise InputError(
            Message("many-gears", "The set is too large to search for %(pairs)s pairs.", pairs=pairs)
        )


@lru_cache(maxsize=4)  # a machine's set is searched for one ratio after another
def _choices_by_product(available: Gears, pairs: int) -> tuple[list[int], dict[int, list[Gears]]]:
    """The products in order, and the gears that give each."""
    choices: dict[int, list[Gears]] = {}
    for choice in dict.fromkeys(combinations(available, pairs)):
        choices.setdefault(prod(choice), []).append(choice)
    return sorted(choices), choices
