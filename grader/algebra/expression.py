"""A small parser for arithmetic. Nothing that it reads is executed, and its work is bounded.

ratio   = sum [":" sum]
sum     = product {("+" | "-") product}
product = signed {("*" | "/") signed}
signed  = ["+" | "-"] power {power}       factors side by side bind tightest: z2z3/z1z4
power   = atom [("^" | "**") ["+" | "-"] power]
atom    = number | symbol | "(" ratio ")"
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from grader.algebra.numbers import exact
from grader.messages import InputError, Message, excerpt

MAX_LENGTH = 500
MAX_DEPTH = 30
MAX_EXPONENT = 30
MAX_BITS = 1000

_TOKEN = re.compile(r"\*\*|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[A-Za-z][A-Za-z0-9_]*|\S", re.ASCII)


@dataclass(frozen=True)
class Operation:
    operator: str  # one of + - * / ^
    left: "Expression"
    right: "Expression"


@dataclass(frozen=True)
class Negation:
    operand: "Expression"


Expression = Fraction | str | Operation | Negation  # a str is a symbol


def check_length(text: str) -> None:
    if len(text) > MAX_LENGTH:
        raise InputError(Message("too-long", "This is longer than %(limit)s characters.", limit=MAX_LENGTH))


def too_large() -> InputError:
    return InputError(Message("too-large", "This is too large or too deeply nested to work out."))


def division_by_zero() -> InputError:
    return InputError(Message("division-by-zero", "This divides by zero."))


def unreadable(text: str) -> InputError:
    return InputError(Message("unreadable", "“%(text)s” could not be read.", text=excerpt(text)))


def ambiguous() -> InputError:
    return InputError(Message("ambiguous", "Add brackets to show what the divisor is."))


def unknown_symbol(name: str) -> InputError:
    return InputError(Message("unknown-symbol", "“%(name)s” has no meaning here.", name=excerpt(name)))


@lru_cache(maxsize=1024)
def parse(text: str) -> Expression:
    parser = _Parser(text)
    expression = parser.ratio(0)
    if parser.next:
        raise unreadable(text)
    return expression


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = _TOKEN.findall(text)[::-1]
        if len(self.tokens) > MAX_LENGTH:
            raise too_large()

    @property
    def next(self) -> str:
        return self.tokens[-1] if self.tokens else ""

    def take(self, *choices: str) -> str:
        return str(self.tokens.pop()) if self.next in choices else ""

    def ratio(self, depth: int) -> Expression:
        left = self.sum(depth)
        return Operation("/", left, self.sum(depth)) if self.take(":") else left

    def sum(self, depth: int) -> Expression:
        left = self.product(depth)
        while operator := self.take("+", "-"):
            left = Operation(operator, left, self.product(depth))
        return left

    def product(self, depth: int) -> Expression:
        left = self.signed(depth)
        while operator := self.take("*", "/"):
            left = Operation(operator, left, self.signed(depth, divisor=operator == "/"))
        return left

    def signed(self, depth: int, divisor: bool = False) -> Expression:
        negative = self.take("+", "-") == "-"
        first = self.next
        left = self.power(depth)
        while self.next == "(" or self.next[:1].isalpha():
            # People mean a/b(c) and 1/2z both ways, so neither reading is safe.
            if divisor and not (first[0].isalpha() and self.next != "("):
                raise ambiguous()
            left = Operation("*", left, self.power(depth))
        return Negation(left) if negative else left

    def power(self, depth: int) -> Expression:
        if depth > MAX_DEPTH:
            raise too_large()
        base = self.atom(depth)
        if not self.take("^", "**"):
            return base
        negative = self.take("+", "-") == "-"
        exponent = self.power(depth + 1)
        return Operation("^", base, Negation(exponent) if negative else exponent)

    def atom(self, depth: int) -> Expression:
        token = self.take(self.next) if self.tokens else ""
        if token == "(":
            inner = self.ratio(depth + 1)
            if self.take(")"):
                return inner
        elif token.isascii() and token[:1].isalpha():
            return token
        elif token.isascii() and token.lstrip(".")[:1].isdigit():
            return exact(token)
        raise unreadable(self.text)


def symbols_in(expression: Expression) -> Iterator[str]:
    if isinstance(expression, str):
        yield expression
    elif isinstance(expression, Negation):
        yield from symbols_in(expression.operand)
    elif isinstance(expression, Operation):
        yield from symbols_in(expression.left)
        yield from symbols_in(expression.right)


def substitute(expression: Expression, values: Mapping[str, Fraction]) -> Expression:
    if isinstance(expression, Negation):
        return Negation(substitute(expression.operand, values))
    if isinstance(expression, Operation):
        return Operation(
            expression.operator, substitute(expression.left, values), substitute(expression.right, values)
        )
    return values.get(expression, expression) if isinstance(expression, str) else expression


def whole_exponent(expression: Expression) -> int:
    exponent = evaluate(expression, {})
    if exponent.denominator != 1:
        raise InputError(Message("exponent", "An exponent must be a whole number."))
    if abs(exponent) > MAX_EXPONENT:
        raise too_large()
    return int(exponent)


def evaluate(expression: Expression, values: Mapping[str, Fraction]) -> Fraction:
    """The exact value.

    >>> evaluate(parse("-(36*70)/(18z)"), {"z": Fraction(24)})
    Fraction(-35, 6)
    """
    if isinstance(expression, Fraction):
        return expression
    if isinstance(expression, str):
        if expression not in values:
            raise unknown_symbol(expression)
        return values[expression]
    if isinstance(expression, Negation):
        return -evaluate(expression.operand, values)
    left = evaluate(expression.left, values)
    try:
        match expression.operator:
            case "^":
                result = left ** whole_exponent(expression.right)
            case "/":
                result = left / evaluate(expression.right, values)
            case "*":
                result = left * evaluate(expression.right, values)
            case "+":
                result = left + evaluate(expression.right, values)
            case _:
                result = left - evaluate(expression.right, values)
    except ZeroDivisionError:
        raise division_by_zero() from None
    if max(result.numerator.bit_length(), result.denominator.bit_length()) > MAX_BITS:
        raise too_large()
    return result
