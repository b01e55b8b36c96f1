"""Reads an answer without marking it. Nothing here looks at the key."""

from fractions import Fraction

from grader.algebra.expression import parse, unreadable
from grader.algebra.rational import Polynomial, RationalFunction, expand, polynomial_symbols
from grader.changegears.sets import gears_text
from grader.marking.choices import read_direction, read_driver, read_yes_or_no
from grader.marking.compass import compass, gear_names
from grader.marking.formulas import read_formula
from grader.marking.gearsets import Chosen, read_gears
from grader.marking.keyboard import normalise
from grader.marking.marks import SCALE, Scale
from grader.marking.prose import two_values
from grader.marking.reader import Asked, bare_number, read_number
from grader.messages import InputError, Message
from grader.problems.question import options
from grader.problems.values import concentric_conditions
from grader.problems.variant import Variant


class Reader:
    """One method for each form of answer. Each takes normalised text, and raises InputError if unsure."""

    def __init__(self, variant: Variant, scale: Scale = SCALE, decimal_comma: bool = False) -> None:
        self.variant, self.scale, self.decimal_comma = variant, scale, decimal_comma

    def number(self, name: str, text: str) -> Fraction:
        problem, part = self.variant.problem, self.variant.problem.parts[name]
        # An efficiency may lack its percent sign, so its bare number still needs reading.
        if not part.efficiency and (bare := bare_number(text)) is not None:
            return bare
        # Driver over driven, in teeth, is last over first in speeds.
        measures = {"efficiency": "share", "wanted_ratio": "e", "dof": "dof", "idlers": "idlers"}
        asked = Asked(
            problem.convention if part.is_ratio else measures.get(part.kind, part.measured_in),
            compass(self.variant, name),
            self.scale.tolerance,
            self.decimal_comma,
            is_relative=bool(part.relative),
            is_precise=bool(part.tolerance),
        )
        return read_number(text, asked)

    def choice(self, name: str, text: str) -> str:
        variant, part = self.variant, self.variant.problem.parts[name]
        if part.direction:
            direction = read_direction(text, compass(variant, name))
            return variant.way(part.direction, direction) if direction else "still"
        if part.self_locking:
            return read_yes_or_no(text)
        return read_driver(text, gear_names(variant.train, options(variant, name)))

    def formula(self, name: str, text: str) -> tuple[str, RationalFunction]:
        """The formula as written, and expanded."""
        symbols = formula_symbols(self.variant)
        sides = read_formula(text, symbols, compass(self.variant, name))
        *earlier, value = (expand(parse(side), symbols) for side in sides)
        if not all(value.equals(other) for other in earlier):
            raise two_values()
        return " ".join(sides[-1].split()), value

    def gears(self, text: str) -> Chosen:
        if self.variant.problem.design:
            design = self.variant.design
            return read_gears(text, range(design.min_teeth, design.max_teeth + 1), self.scale.tolerance)
        return read_gears(text, self.variant.job.available, self.scale.tolerance)


def formula_symbols(variant: Variant) -> dict[str, Polynomial]:
    return polynomial_symbols(variant.train.symbols) | concentric_conditions(variant.problem)


def why_unclear(error: InputError, typed: str) -> Message:
    """Quotes what was typed, not what was left of it."""
    return (unreadable(typed) if error.code == "unreadable" else error).faults[0].message


def read_answer(variant: Variant, name: str, typed: str) -> str | Message | None:
    """What the answer is read as, or why it is unclear, or None if it is blank."""
    part, reader = variant.problem.parts[name], Reader(variant)
    try:
        if not (text := normalise(typed)):
            return None
        if part.gears:
            return gears_text(reader.gears(text).gears)
        if part.form == "choice":
            return reader.choice(name, text)
        return reader.formula(name, text)[0] if variant.is_formula(name) else str(reader.number(name, text))
    except InputError as error:
        return why_unclear(error, typed)
