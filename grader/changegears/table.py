"""The decimal-to-fraction table, computed from its rule: terms up to 1000, primes up to 47, and 127."""

from bisect import bisect_left
from fractions import Fraction
from functools import cache
from itertools import combinations
from math import gcd

from sympy import factorint

LARGEST_TERM = 1000
FIRST_DECIMAL, LAST_DECIMAL = 0.03, 0.99899


def prime_factors(number: int) -> list[tuple[int, int]]:
    """Each prime with its power, smallest first."""
    return sorted((int(prime), int(power)) for prime, power in factorint(number).items())


@cache
def table_rows() -> tuple[tuple[int, int], ...]:
    """Every row's numerator and denominator, in rising order."""
    terms = [n for n in range(1, LARGEST_TERM + 1) if all(p <= 47 or p == 127 for p, _ in prime_factors(n))]
    rows = [
        (a, b) for a, b in combinations(terms, 2) if FIRST_DECIMAL <= a / b <= LAST_DECIMAL and gcd(a, b) == 1
    ]
    return tuple(sorted(rows, key=lambda row: row[0] / row[1]))


def nearby_fractions(ratio: Fraction, count: int) -> list[Fraction]:
    """The table's rows nearest to the ratio, in rising order. Above 1 they are the rows inverted."""
    if ratio > 1:
        return [1 / row for row in reversed(nearby_fractions(1 / ratio, count))]
    middle = bisect_left(table_rows(), ratio, key=lambda row: Fraction(*row))
    near = [Fraction(*row) for row in table_rows()[max(middle - count, 0) : middle + count]]
    return sorted(sorted(near, key=lambda row: abs(row - ratio))[:count])
