"""A problem's parameters and the constraints between them."""

import operator
import re
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, PlainValidator, model_validator

from grader.algebra.expression import check_length, evaluate, parse, symbols_in
from grader.algebra.numbers import exact
from grader.documents.reader import Record, validate
from grader.messages import InputError, Message

MAX_VALUE = 1_000_000

Values = Mapping[str, str]  # parameter: its value, as text
_Whole = Annotated[int, Field(ge=1, le=MAX_VALUE)]
_COMPARISONS: dict[str, Callable[[Fraction, Fraction], bool]] = {
    "<=": operator.le,
    ">=": operator.ge,
    "!=": operator.ne,
    "==": operator.eq,
    "<": operator.lt,
    ">": operator.gt,
}
_COMPARISON = re.compile(f"({'|'.join(_COMPARISONS)})")


class Range(Record):
    min: _Whole
    max: _Whole
    step: _Whole = 1

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.max < self.min:
            raise InputError(Message("range", "The range ends before it starts."))
        return self


class Choices(Record):
    choices: Annotated[tuple[str, ...], Field(min_length=1, max_length=1000)]


def _parameter(value: object) -> Range | Choices | Literal["concentric"]:
    if value == "concentric":
        return "concentric"
    if isinstance(value, dict) and "choices" in value:
        return validate(Choices, value)
    return validate(Range, value)


Parameter = Annotated[Range | Choices | Literal["concentric"], PlainValidator(_parameter)]


def numbers_in(values: Values) -> dict[str, Fraction]:
    return {name: exact(value) for name, value in values.items() if not value[:1].isalpha()}


def _arithmetic(text: str) -> str:
    check_length(text)
    parse(text)
    return text


def _constraint(text: str) -> str:
    sides = _COMPARISON.split(text)[::2]
    if len(sides) < 2:
        raise InputError(Message("constraint", "A constraint is a comparison, such as z1 > z2."))
    for side in sides:
        _arithmetic(side)
    return text


Arithmetic = Annotated[str, AfterValidator(_arithmetic)]
Constraint = Annotated[str, AfterValidator(_constraint)]


def names_in(text: str) -> Iterator[str]:
    """The names that a piece of arithmetic or a constraint uses."""
    for side in _COMPARISON.split(text)[::2]:
        yield from symbols_in(parse(side))


def holds(constraint: str, numbers: Mapping[str, Fraction]) -> bool:
    pieces = _COMPARISON.split(constraint)
    sides = [evaluate(parse(side), numbers) for side in pieces[::2]]
    return all(_COMPARISONS[c](a, b) for c, a, b in zip(pieces[1::2], sides, sides[1:], strict=False))
