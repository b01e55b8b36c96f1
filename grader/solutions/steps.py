"""A solution is a list of steps, each a sentence and its equations."""

from dataclasses import dataclass
from fractions import Fraction

from grader.algebra import notation as n
from grader.algebra.expression import parse
from grader.algebra.linear import Value
from grader.algebra.numbers import short_text
from grader.messages import Message
from grader.problems.symbols import answer_math, part_symbol
from grader.problems.text import Translations
from grader.problems.variant import Variant
from grader.trains.basic import BasicTrain


@dataclass(frozen=True)
class Step:
    says: Message | Translations  # the engine's words, or the author's
    equations: tuple[n.Math, ...] = ()
    basic: BasicTrain | None = None  # the train to highlight in the figure
    shows_motion: bool = False  # whether the part's true directions are known from here on
    table: tuple[tuple[Message | n.Math, ...], ...] = ()  # the first row is its header


def equal(*sides: n.Math | None) -> n.Math:
    """A chain of equations, without a side that only repeats the one before."""
    present = [side for side in sides if side]
    return n.joined("=", [s for i, s in enumerate(present) if not i or _bare(s) != _bare(present[i - 1])])


def _bare(math: n.Math) -> n.Math:
    """Without the rows of one item, which do not show."""
    if isinstance(math.content, str):
        return math
    items = tuple(map(_bare, math.content))
    return items[0] if math.tag == "mrow" and len(items) == 1 else n.Math(math.tag, items)


def shown(value: Value) -> n.Math:
    """As a result is given: with a decimal beside a fraction."""
    return n.result(value) if isinstance(value, Fraction) else n.typeset(parse(str(value)))


def exactly(value: Value) -> n.Math:
    """As a value is put into an equation."""
    if isinstance(value, Fraction):
        return n.number(value) if "/" in (text := short_text(value)) else n.digits(text)
    return shown(value)


def bracketed(value: Value, as_fraction: bool = False) -> n.Math:
    """The same, safe after a sign."""
    is_plain = value >= 0 if isinstance(value, Fraction) else not (value.is_Add or str(value).startswith("-"))
    math = n.number(value) if as_fraction and isinstance(value, Fraction) else exactly(value)
    return math if is_plain else fenced(math)


def fenced(math: n.Math) -> n.Math:
    return n.Math("fenced", (math,))


def linear(constant: Value, factor: Value, unknown: n.Math) -> n.Math:
    """constant + factor × unknown, without what is zero or one."""
    if not factor:
        return exactly(constant)
    is_negative = isinstance(factor, Fraction) and factor < 0
    size = -factor if is_negative else factor
    term = [unknown] if size == 1 else [bracketed(size), unknown]
    if not constant:
        return n.row(*([n.MINUS] if is_negative else []), *term)
    return n.row(exactly(constant), n.MINUS if is_negative else "+", *term)


def answered(variant: Variant, name: str, *working: n.Math) -> n.Math:
    return equal(part_symbol(variant, name), *working, answer_math(variant, name))
