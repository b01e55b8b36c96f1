"""Marks the answers to a variant."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from grader.algebra.expression import parse
from grader.algebra.numbers import sign
from grader.algebra.rational import expand, polynomial_symbols
from grader.changegears.sets import Gears
from grader.marking.choices import read_direction, read_gear_name, read_yes_or_no
from grader.marking.compass import compass
from grader.marking.feedback import MISTAKES
from grader.marking.gears import mark_design, mark_gears
from grader.marking.keyboard import normalise
from grader.marking.marks import BLANK, SCALE, Mark, Scale, correct, partial, unclear, wrong
from grader.marking.reader import read_formula, read_gears, read_number, two_values
from grader.messages import InputError, Message
from grader.problems.mistakes import mistakes
from grader.problems.question import options
from grader.problems.validation import unknown_part
from grader.problems.values import concentric_conditions
from grader.problems.variant import Variant

_DIRECTION = Message("direction", "The size is right, but the direction is wrong.")


def mark(variant: Variant, answers: Mapping[str, str], *, decimal_comma: bool = False) -> dict[str, Mark]:
    """A mark for each answer given, by the name of its part.

    `decimal_comma` is for answers out of a table that writes 39,4: there 1,633 is not a thousand.
    """
    for name in answers:
        if name not in variant.key:
            raise InputError(unknown_part(name, variant.key))
    marker = _Marker(variant, answers, SCALE, decimal_comma)
    return {name: marker.mark(name) for name in answers}


class _Marker:
    def __init__(
        self, variant: Variant, answers: Mapping[str, str], scale: Scale, decimal_comma: bool
    ) -> None:
        self.variant, self.answers, self.scale, self.decimal_comma = variant, answers, scale, decimal_comma

    def mark(self, name: str) -> Mark:
        part = self.variant.problem.parts[name]
        try:
            if not (text := normalise(self.answers.get(name, ""))):
                return BLANK
            if part.gears and self.variant.problem.design:
                return mark_design(self.variant.design, *read_gears(text), self.scale)
            if part.gears:
                return mark_gears(self.variant.job, *read_gears(text), self.scale)
            if part.form == "choice":
                chosen = self.choice(name, text)
                return correct(chosen) if chosen == self.variant.key[name] else wrong(chosen)
            if self.variant.is_formula(name):
                return self.formula(name, text)
            unit = "share" if part.efficiency else part.measured_in
            value = read_number(
                text, unit, compass(self.variant, name), self.scale.tolerance, self.decimal_comma
            )
        except InputError as error:
            return unclear(error.faults[0].message)
        if part.error_per_metre:
            return self.pitch_error(name, part.error_per_metre, value)
        return self.number(name, value)

    def number(self, name: str, value: Fraction) -> Mark:
        part, key, scale = self.variant.problem.parts[name], Fraction(self.variant.key[name]), self.scale
        if part.form == "count":
            return correct(str(value)) if value == key else wrong(str(value))
        if part.tolerance:  # the usual "close" would reward leaving out the very correction that is asked
            scale = replace(scale, tolerance=part.tolerance, near=4 * part.tolerance)
        signed = part.form == "signed"
        marked = mark_number(value, key, scale, signed)
        for mistake in mistakes(self.variant, name) if marked.verdict == "wrong" else ():
            if mark_number(value, mistake.value, self.scale, signed).verdict == "correct":
                return wrong(str(value), MISTAKES[mistake.reason])
        return marked

    def choice(self, name: str, text: str) -> str:
        part = self.variant.problem.parts[name]
        if part.direction:
            direction = read_direction(text, compass(self.variant, name))
            return self.variant.way(part.direction, direction) if direction else "still"
        return (
            read_yes_or_no(text) if part.self_locking else read_gear_name(text, options(self.variant, name))
        )

    def formula(self, name: str, text: str) -> Mark:
        symbols = polynomial_symbols(self.variant.train.symbols) | concentric_conditions(self.variant.problem)
        sides = read_formula(text, list(symbols))
        *earlier, value = (expand(parse(side), symbols) for side in sides)
        if not all(value.equals(other) for other in earlier):
            raise two_values()
        key = expand(parse(self.variant.key[name]), symbols)
        read_as = " ".join(sides[-1].split())
        if value.equals(key) or (self.variant.problem.parts[name].form == "size" and value.equals(-key)):
            return correct(read_as)
        return partial(read_as, self.scale.direction, _DIRECTION) if value.equals(-key) else wrong(read_as)

    def pitch_error(self, name: str, gears_part: str, value: Fraction) -> Mark:
        """The error asked for is that of the student's own gears."""
        job = self.variant.job

        def against(gears: Gears) -> Mark:
            return mark_number(value, job.error_per_metre(gears), self.scale, signed=False)

        chosen = self.mark(gears_part)
        if chosen.read_as is None:  # no gears to go by, so the error of any valid set will do
            return _best([against(gears) for gears in job.valid_sets()])
        gears, _ = read_gears(chosen.read_as)
        if chosen.verdict != "wrong":
            return against(gears)
        marks = [mark_number(value, Fraction(self.variant.key[name]), self.scale, signed=False)]
        if job.error_per_metre(gears):  # exact gears would make the question trivial
            carried = against(gears)
            marks.append(
                replace(carried, reason="follow-through") if carried.verdict == "correct" else carried
            )
        return _best(marks)


def _best(marks: list[Mark]) -> Mark:
    return max(marks, key=lambda mark: mark.score or 0)


def mark_number(value: Fraction, key: Fraction, scale: Scale = SCALE, signed: bool = True) -> Mark:
    read_as, miss = str(value), abs(abs(value) - abs(key))
    same_way = not signed or sign(value) == sign(key)
    if miss <= scale.tolerance * abs(key):
        return correct(read_as) if same_way else partial(read_as, scale.direction, _DIRECTION)
    if miss > scale.near * abs(key):
        return wrong(read_as)
    if same_way:
        return partial(
            read_as, scale.rounding, Message("rounding", "Close. Keep more figures while you work.")
        )
    feedback = Message("direction", "The size is close, but the direction is wrong.")
    return partial(read_as, scale.rounding_and_direction, feedback)
