"""A solution is a list of steps, each a sentence and its equations."""

from dataclasses import dataclass
from fractions import Fraction

from grader.algebra import notation as n
from grader.algebra.expression import parse
from grader.algebra.linear import Value
from grader.messages import Message
from grader.problems.symbols import answer_math, part_symbol
from grader.problems.variant import Variant
from grader.trains.basic import BasicTrain


@dataclass(frozen=True)
class Step:
    says: Message
    equations: tuple[n.Math, ...] = ()
    basic: BasicTrain | None = None  # the train to highlight in the figure
    shows_motion: bool = False  # whether the part's true directions are known from here on


def equal(*sides: n.Math | None) -> n.Math:
    return n.joined("=", [side for side in sides if side])


def shown(value: Value) -> n.Math:
    return n.result(value) if isinstance(value, Fraction) else n.typeset(parse(str(value)))


def answered(variant: Variant, name: str, *working: n.Math) -> n.Math:
    return equal(part_symbol(variant, name), *working, answer_math(variant, name))
