"""A problem's parameters and the constraints between them."""

import operator
import re
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, PlainValidator, model_validator

from grader.algebra.expression import check_length, evaluate, parse, symbols_in
from grader.algebra.numbers import exact
from grader.documents.reader import Record, validate
from grader.messages import InputError, Message
from grader.problems.words import SIGNS
from grader.trains.model import Name, Pair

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
_NUMBER = re.compile(r"[-+]?[\d.]+(?:/[\d.]+)?")
_COMPARISON = re.compile(f"({'|'.join(_COMPARISONS)})")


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


class Range(Record):
    min: _Whole
    max: _Whole
    step: _Whole = 1

    @property
    def options(self) -> range:
        """The numbers that stand for its values in a code."""
        return range(self.min, self.max + 1, self.step)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.max < self.min:
            raise InputError(Message("range", "The range ends before it starts."))
        return self


class Choices(Record):
    choices: Annotated[tuple[str, ...], Field(min_length=1, max_length=1000)]
    of: Name | None = None  # the worm whose hand it is, or the pulley whose belt

    @property
    def options(self) -> range:
        return range(len(self.choices))

    @model_validator(mode="after")
    def _check(self) -> Self:
        if len(set(self.choices)) < len(self.choices):
            raise InputError(Message("twice", "This is given twice."))
        return self


class Derived(Record):
    """Arithmetic on other parameters; or, with `ratio`, the tooth count that makes the ratio equal it."""

    equals: Arithmetic
    ratio: Pair | None = None


def _parameter(value: object) -> Range | Choices | Derived | Literal["concentric"]:
    if value == "concentric":
        return "concentric"
    if isinstance(value, dict) and "equals" in value:
        return validate(Derived, value)
    if isinstance(value, dict) and "choices" in value:
        return validate(Choices, value)
    return validate(Range, value)


Parameter = Annotated[Range | Choices | Derived | Literal["concentric"], PlainValidator(_parameter)]


def numbers_in(values: Values) -> dict[str, Fraction]:
    """Those values that arithmetic can use."""
    return {name: number for name, value in values.items() if (number := _number(value)) is not None}


@lru_cache(maxsize=4096)
def _number(value: str) -> Fraction | None:
    if not (value in SIGNS or _NUMBER.fullmatch(value)):
        return None
    return Fraction(int(value)) if value.isdecimal() else exact(SIGNS.get(value, value))


def value_of(text: str, numbers: Mapping[str, Fraction]) -> Fraction:
    return evaluate(parse(text), numbers)


def names_in(text: str) -> Iterator[str]:
    """The names that a piece of arithmetic or a constraint uses."""
    for side in _COMPARISON.split(text)[::2]:
        yield from symbols_in(parse(side))


def holds(constraint: str, numbers: Mapping[str, Fraction]) -> bool:
    pieces = _COMPARISON.split(constraint)
    sides = [value_of(side, numbers) for side in pieces[::2]]
    return all(_COMPARISONS[c](a, b) for c, a, b in zip(pieces[1::2], sides, sides[1:], strict=False))
