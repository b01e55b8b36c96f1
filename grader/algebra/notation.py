"""One small tree for displayed mathematics. A page gets it as MathML, a printed paper as JSON."""

import re
from fractions import Fraction
from html import escape
from typing import NamedTuple

from grader.algebra.expression import Expression, Negation, Operation
from grader.algebra.numbers import decimal_text, short_text

MINUS = "−"


class Math(NamedTuple):
    """A MathML element, or `fenced` for brackets. Being a tuple, it is JSON as it stands."""

    tag: str
    content: "str | tuple[Math, ...]"


def row(*items: Math | str) -> Math:
    """Items side by side; a string is an operator."""
    return Math("mrow", tuple(Math("mo", item) if isinstance(item, str) else item for item in items))


def joined(operator: str, items: list[Math]) -> Math:
    return row(*[piece for item in items for piece in (operator, item)][1:])


def fraction(numerator: Math, denominator: Math) -> Math:
    return Math("mfrac", (numerator, denominator))


def power(base: Math, exponent: Math) -> Math:
    return Math("msup", (base, exponent))


def words(text: str) -> Math:
    return Math("mtext", text.replace("'", "′"))


def symbol(letter: str, below: str = "", above: str = "") -> Math:
    base = Math("mi", letter)
    if above:
        return Math("msubsup", (base, words(below), words(above)))
    return Math("msub", (base, words(below))) if below else base


def named(name: str) -> Math:
    """The symbol for a name as files write it: `n_H`, `z2p` (z₂′), `H1`."""
    return symbol(name[0], re.sub(r"(?<=\d)p+$", lambda m: "'" * len(m[0]), name[1:].lstrip("_")))


def digits(text: str) -> Math:
    return row(MINUS, Math("mn", text[1:])) if text.startswith("-") else Math("mn", text)


def number(value: Fraction | int) -> Math:
    """The exact value, as a whole number or a fraction."""
    if value.denominator == 1:
        return digits(str(value))
    size = fraction(digits(str(abs(value.numerator))), digits(str(value.denominator)))
    return row(MINUS, size) if value < 0 else size


def result(value: Fraction) -> Math:
    """A value as an answer is given: exact where that is readable, and as a decimal."""
    if "/" not in (text := short_text(value)):
        return digits(text)
    rounded = digits(decimal_text(value))
    return row(number(value), "≈", rounded) if value.denominator < 100_000 else rounded


def typeset(expression: Expression) -> Math:
    if isinstance(expression, Fraction):
        return digits(short_text(expression))
    if isinstance(expression, str):
        return named(expression)
    if isinstance(expression, Negation):
        return row(MINUS, _factor(expression.operand))
    left, right = expression.left, expression.right
    match expression.operator:
        case "+":
            return row(typeset(left), "+", _bracketed(right, _without_minus(right) is not None))
        case "-":
            return row(typeset(left), MINUS, _factor(right))
        case "/" if (size := _without_minus(left)) is not None:
            return row(MINUS, fraction(typeset(size), typeset(right)))
        case "/":
            return fraction(typeset(left), typeset(right))
        case "^":
            return power(_bracketed(left, not isinstance(left, str | Fraction)), typeset(right))
    first = _factor(left) if _without_minus(left) is None else typeset(left)
    second = _factor(right)
    return row(first, second) if isinstance(right, str) or second.tag == "fenced" else row(first, "×", second)


def _without_minus(expression: Expression) -> Expression | None:
    """A product less its leading minus sign, if it has one."""
    if isinstance(expression, Negation):
        return expression.operand
    if isinstance(expression, Operation) and expression.operator in "*/":
        size = _without_minus(expression.left)
        return None if size is None else Operation(expression.operator, size, expression.right)
    return None


def _factor(expression: Expression) -> Math:
    is_sum = isinstance(expression, Operation) and expression.operator in "+-"
    return _bracketed(expression, is_sum or _without_minus(expression) is not None)


def _bracketed(expression: Expression, needed: bool) -> Math:
    return Math("fenced", (typeset(expression),)) if needed else typeset(expression)


def sides_of(equation: Math) -> list[Math]:
    """A chain of equations cut before each equals sign."""
    if equation.tag != "mrow" or isinstance(equation.content, str):
        return [equation]
    sides: list[list[Math]] = [[]]
    for item in equation.content:
        if item == Math("mo", "="):
            sides.append([])
        sides[-1].append(item)
    return [row(*side) for side in sides]


def mathml(math: Math, display: bool = False) -> str:
    style = ' displaystyle="true"' if display else ""
    return f"<math{style}>{_element(math)}</math>"


def _element(math: Math) -> str:
    if isinstance(math.content, str):
        return f"<{math.tag}>{escape(math.content)}</{math.tag}>"
    inner = "".join(map(_element, math.content))
    if math.tag == "fenced":
        return f"<mrow><mo>(</mo>{inner}<mo>)</mo></mrow>"
    return f"<{math.tag}>{inner}</{math.tag}>"
