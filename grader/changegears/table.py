"""The decimal-to-fraction table, computed from its rule: terms up to 1000, primes up to 47, and 127."""

import heapq
from bisect import bisect_left
from fractions import Fraction
from functools import cache

from sympy import factorint

LARGEST_TERM = 1000


def prime_factors(number: int) -> list[tuple[int, int]]:
    """Each prime with its power, smallest first."""
    return sorted((int(prime), int(power)) for prime, power in factorint(number).items())


@cache
def _terms() -> list[int]:
    return [n for n in range(1, LARGEST_TERM + 1) if all(p <= 47 or p == 127 for p, _ in prime_factors(n))]


def nearby_fractions(ratio: Fraction, count: int) -> list[Fraction]:
    """The table's rows nearest to the ratio, in rising order. Above 1 they are the rows inverted."""
    terms, target = _terms(), float(ratio)
    pairs = []
    for denominator in terms:
        middle = bisect_left(terms, target * denominator)
        pairs += [(numerator, denominator) for numerator in terms[max(middle - count, 0) : middle + count]]
    # Equal fractions have equal floats, so the floats serve to drop the unreduced ones.
    distinct = {numerator / denominator: (numerator, denominator) for numerator, denominator in pairs}
    nearest = heapq.nsmallest(count, distinct, key=lambda value: abs(value - target))
    return [Fraction(*distinct[value]) for value in sorted(nearest)]
