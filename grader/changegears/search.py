"""Finds the change gears nearest to a ratio.

For one product of drivers, the error grows as the product of the driven gears moves either way
from the ideal. Merging those runs through a heap gives every set in order of its error.
"""

import heapq
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, islice, product
from math import comb, prod

from grader.algebra.numbers import exact
from grader.changegears.sets import DEFAULT_MARGIN, Gears, gear_set, in_set, mounted
from grader.messages import InputError, Message

MAX_PAIRS = 3
MAX_COMBINATIONS = 400_000
MAX_REJECTED = 100_000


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
    return list(islice(search(exact(ratio), available, pairs, margin), count))


def search(
    ratio: Fraction, available: Gears, pairs: int, margin: int | None, tolerance: Fraction | None = None
) -> Iterator[Gears]:
    _check(ratio, available, pairs)
    choices = _choices_by_product(available, pairs)
    products = sorted(choices)

    def entry(drivers: int, index: int, step: int) -> list[tuple[float, int, int, int]]:
        if not 0 <= index < len(products):
            return []
        # Dividing whole numbers rounds once, so the floats keep the order of the exact errors.
        wanted = products[index] * ratio.numerator
        return [(abs(drivers * ratio.denominator - wanted) / wanted, drivers, index, step)]

    heap = []
    for drivers in products:
        above = bisect_left(products, -(-drivers * ratio.denominator // ratio.numerator))
        heap += entry(drivers, above, 1) + entry(drivers, above - 1, -1)
    heapq.heapify(heap)
    rejected = 0
    while heap:
        _, drivers, index, step = heapq.heappop(heap)
        if tolerance is not None and abs(Fraction(drivers, products[index]) / ratio - 1) > tolerance:
            return
        for first, second in product(choices[drivers], choices[products[index]]):
            if in_set(first + second, available) and (gears := mounted(first, second, margin)):
                yield gears
            elif (rejected := rejected + 1) > MAX_REJECTED:
                raise InputError(
                    Message("search", "No gears near this ratio can be mounted. Try a smaller margin.")
                )
        for following in entry(drivers, index + step, step):
            heapq.heappush(heap, following)


def _check(ratio: Fraction, available: Gears, pairs: int) -> None:
    if ratio <= 0:
        raise InputError(Message("ratio", "The ratio must be greater than zero."))
    if not 1 <= pairs <= MAX_PAIRS:
        raise InputError(
            Message("pairs", "The number of pairs must be from 1 to %(limit)s.", limit=MAX_PAIRS)
        )
    if len(available) < 2 * pairs:
        raise InputError(Message("few-gears", "The set has too few gears for %(pairs)s pairs.", pairs=pairs))
    if comb(len(available), pairs) > MAX_COMBINATIONS:
        raise InputError(
            Message("many-gears", "The set is too large to search for %(pairs)s pairs.", pairs=pairs)
        )


@lru_cache(maxsize=8)
def _choices_by_product(available: Gears, pairs: int) -> dict[int, list[Gears]]:
    choices: dict[int, list[Gears]] = {}
    for choice in dict.fromkeys(combinations(available, pairs)):
        choices.setdefault(prod(choice), []).append(choice)
    return choices
