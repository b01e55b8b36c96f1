"""Formulas as exact rational functions, on SymPy's polynomial rings.

A formula stays an uncancelled numerator and denominator. Cross-multiplying compares two of
them exactly, and unlike a greatest common divisor its cost is known before it starts.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from grader.algebra.expression import (
    MAX_BITS,
    Expression,
    Negation,
    division_by_zero,
    too_large,
    unknown_symbol,
    whole_exponent,
)
from grader.algebra.linear import Ring

MAX_TERM_PRODUCTS = 5000  # in one multiplication
MAX_COMPARISON = 50_000  # the same, when two finished formulas are cross-multiplied

Polynomial = Any  # SymPy's PolyElement, which has no type hints


def polynomial_symbols(names: list[str]) -> dict[str, Polynomial]:
    ring = Ring(names)
    return {name: ring.element(name) for name in names}


def _times(a: Polynomial, b: Polynomial) -> Polynomial:
    if len(a) * len(b) > MAX_TERM_PRODUCTS:
        raise too_large()
    product = a * b
    if any(coefficient.bit_length() > MAX_BITS for coefficient in product.values()):
        raise too_large()
    return product


@dataclass(frozen=True)
class RationalFunction:
    numerator: Polynomial
    denominator: Polynomial

    def __neg__(self) -> "RationalFunction":
        return RationalFunction(-self.numerator, self.denominator)

    def __add__(self, other: "RationalFunction") -> "RationalFunction":
        return RationalFunction(
            _times(self.numerator, other.denominator) + _times(other.numerator, self.denominator),
            _times(self.denominator, other.denominator),
        )

    def __mul__(self, other: "RationalFunction") -> "RationalFunction":
        return RationalFunction(
            _times(self.numerator, other.numerator), _times(self.denominator, other.denominator)
        )

    def reciprocal(self) -> "RationalFunction":
        if not self.numerator:
            raise division_by_zero()
        return RationalFunction(self.denominator, self.numerator)

    def equals(self, other: "RationalFunction") -> bool:
        sizes = len(self.numerator) * len(other.denominator), len(other.numerator) * len(self.denominator)
        if max(sizes) > MAX_COMPARISON:
            raise too_large()
        return bool(self.numerator * other.denominator == other.numerator * self.denominator)


def expand(expression: Expression, symbols: Mapping[str, Polynomial]) -> RationalFunction:
    """The expression with each symbol replaced by its polynomial."""
    one = next(iter(symbols.values())).ring.one
    if isinstance(expression, Fraction):
        return RationalFunction(one * expression.numerator, one * expression.denominator)
    if isinstance(expression, str):
        if expression not in symbols:
            raise unknown_symbol(expression)
        return RationalFunction(symbols[expression], one)
    if isinstance(expression, Negation):
        return -expand(expression.operand, symbols)
    left = expand(expression.left, symbols)
    if expression.operator == "^":
        exponent = whole_exponent(expression.right)
        power = RationalFunction(one, one)
        for _ in range(abs(exponent)):
            power *= left
        return power.reciprocal() if exponent < 0 else power
    right = expand(expression.right, symbols)
    match expression.operator:
        case "+":
            return left + right
        case "-":
            return left + -right
        case "*":
            return left * right
    return left * right.reciprocal()
