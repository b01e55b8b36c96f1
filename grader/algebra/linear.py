"""Exact linear equations, whose coefficients are whole numbers or polynomials in tooth symbols."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

from sympy import ZZ, Expr, Symbol, factor
from sympy.polys.matrices.sdm import sdm_rref_den

Value: TypeAlias = "Fraction | Expr"
# An unknown as a linear form: the coefficient of each unknown left free, then the constant term.
Form = list[Any]

K = TypeVar("K", bound=Hashable)


class Solution(NamedTuple, Generic[K]):
    forms: dict[K, Form]
    denominator: Any  # of every term of every form


@lru_cache(maxsize=256)
def _polynomials(symbols: tuple[str, ...]) -> Any:
    return ZZ.poly_ring(*map(Symbol, symbols))


class Ring:
    """Whole numbers, or polynomials in some symbols.

    Cancelling is what makes fractions slow, so nothing is divided until a value is asked for.
    """

    def __init__(self, symbols: Sequence[str] = ()) -> None:
        self.domain = _polynomials(tuple(symbols)) if symbols else ZZ
        self.zero, self.one = self.domain.zero, self.domain.one
        self._symbols = dict(zip(symbols, self.domain.gens, strict=True)) if symbols else {}

    def element(self, value: int | str) -> Any:
        return self._symbols[value] if isinstance(value, str) else self.one * value

    def quotient(self, numerator: Any, denominator: Any) -> Value:
        if not self._symbols:
            return Fraction(int(numerator), int(denominator))
        numerator, denominator = numerator.cancel(denominator)
        formula = factor(numerator.as_expr() / denominator.as_expr())
        return Fraction(int(formula.p), int(formula.q)) if formula.is_Rational else formula

    def solve(
        self, equations: Iterable[tuple[Mapping[K, Any], Fraction | int]], unknowns: Sequence[K]
    ) -> Solution[K] | None:
        """Each equation is its coefficients, and the number that the terms add up to. None if they conflict.

        Whatever has a coefficient but is not among the unknowns counts as zero.
        """
        last, columns = len(unknowns), {unknown: index for index, unknown in enumerate(unknowns)}
        rows = []
        for coefficients, total in equations:
            row = {columns[name]: value for name, value in coefficients.items() if value and name in columns}
            if total:
                row = {column: value * total.denominator for column, value in row.items()}
                row[last] = self.element(-total.numerator)
            if row:
                rows.append(row)
        # DomainMatrix.rref_den calls this; for a matrix so small, its checks would double the time.
        reduced, denominator, pivots = sdm_rref_den(dict(enumerate(rows)), self.domain)
        if last in pivots:
            return None
        free = [column for column in range(last + 1) if column not in pivots]
        forms = {unknowns[c]: [denominator if f == c else self.zero for f in free] for c in free[:-1]}
        for index, pivot in enumerate(pivots):
            forms[unknowns[pivot]] = [-reduced[index].get(column, self.zero) for column in free]
        return Solution(forms, denominator)


class Field:
    """Fractions, or quotients of polynomials, for working that cancels at every step."""

    def __init__(self, symbols: Sequence[str] = ()) -> None:
        self._ring = Ring(symbols)
        self._field = self._ring.domain.get_field()
        self.zero, self.one = self._field.zero, self._field.one

    def element(self, value: int | str | Fraction) -> Any:
        if isinstance(value, str):
            return self._field.from_sympy(Symbol(value))
        return self._field(value.numerator) / value.denominator

    def value(self, element: Any) -> Value:
        return self._ring.quotient(self._field.numer(element), self._field.denom(element))
