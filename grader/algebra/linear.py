"""Exact linear equations, over the rationals or over a field of tooth symbols."""

from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeAlias, TypeVar

from sympy import QQ, Expr, Symbol, factor
from sympy.polys.matrices import DomainMatrix

Value: TypeAlias = "Fraction | Expr"
# An unknown as a linear form: the coefficient of each unknown left free, then the constant term.
Form = list[Any]

K = TypeVar("K", bound=Hashable)


class Numbers:
    def __init__(self, symbols: Sequence[str] = ()) -> None:
        self.field = QQ.frac_field(*map(Symbol, symbols)) if symbols else QQ
        self.zero, self.one = self.field.zero, self.field.one

    def element(self, value: int | str | Fraction) -> Any:
        if isinstance(value, str):
            return self.field.from_sympy(Symbol(value))
        number = QQ(value.numerator, value.denominator)
        return number if self.field is QQ else self.field.convert(number)

    def value(self, element: Any) -> Value:
        if self.field is QQ:
            return Fraction(int(element.numerator), int(element.denominator))
        formula = factor(self.field.to_sympy(element))
        return Fraction(int(formula.p), int(formula.q)) if formula.is_Rational else formula

    def solve(
        self, equations: Sequence[tuple[Mapping[K, Any], Any]], unknowns: Sequence[K]
    ) -> dict[K, Form] | None:
        """Each equation is its coefficients and a constant, which sum to zero. None if they conflict.

        Whatever has a coefficient but is not among the unknowns counts as zero.
        """
        last, columns = len(unknowns), {unknown: index for index, unknown in enumerate(unknowns)}
        entries = (
            {columns[name]: value for name, value in row.items() if value and name in columns}
            | ({last: term} if term else {})
            for row, term in equations
        )
        rows = dict(enumerate(filter(None, entries)))
        reduced, pivots = DomainMatrix(rows, (len(rows), last + 1), self.field).rref(method="GJ")
        if last in pivots:
            return None
        free = [column for column in range(last + 1) if column not in pivots]
        forms = {
            name: [self.one if c == index else self.zero for c in free] for name, index in columns.items()
        }
        for pivot, row in zip(pivots, reduced.to_list(), strict=False):
            forms[unknowns[pivot]] = [-row[column] for column in free]
        return forms
