"""Marks the answers to a variant."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from grader.algebra.expression import parse
from grader.algebra.numbers import sign
from grader.algebra.rational import Polynomial, expand, polynomial_symbols
from grader.changegears.job import ThreadJob
from grader.changegears.sets import Gears, gears_text, in_set, mountable, mounted, relative_error
from grader.marking.directions import Compass
from grader.marking.keyboard import normalise
from grader.marking.marks import BLANK, SCALE, Mark, Scale, correct, partial, unclear, wrong
from grader.marking.reader import read_formula, read_gears, read_number, two_values
from grader.messages import InputError, Message
from grader.problems.schema import unknown_part
from grader.problems.variant import Variant
from grader.trains.geometry import concentric_teeth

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
            if part.gears:
                return mark_gears(self.variant.job, *read_gears(text), self.scale)
            if self.variant.is_formula(name):
                return self.formula(name, text)
            unit = part.unit if part.is_speed else "mm" if part.error_per_metre else ""
            value = read_number(text, unit, self.compass(name), self.scale.tolerance, self.decimal_comma)
        except InputError as error:
            return unclear(error.faults[0].message)
        if part.error_per_metre:
            return self.pitch_error(name, part.error_per_metre, value)
        key = Fraction(self.variant.key[name])
        if part.dof:
            return correct(str(value)) if value == key else wrong(str(value))
        return mark_number(value, key, self.scale, signed=bool(part.bodies))

    def compass(self, name: str) -> Compass:
        part = self.variant.problem.parts[name]
        if not part.bodies:
            return Compass()
        train, given = self.variant.train, self.variant.conditions(name).given
        # A ratio's sign compares its second body with its first, not with the positive direction.
        reference = sign(given.get(part.ratio[0], Fraction(0))) if part.ratio else 1
        members = {gear: train.gears[gear].body for gear in train.gears} | {body: body for body in given}
        return Compass(
            {
                label.lower(): sign(given[body]) * reference
                for label, body in members.items()
                if body in given
            },
            down=reference if train.layout else 0,
        )

    def formula(self, name: str, text: str) -> Mark:
        symbols = _tooth_symbols(self.variant)
        sides = read_formula(text, list(symbols))
        *earlier, value = (expand(parse(side), symbols) for side in sides)
        if not all(value.equals(other) for other in earlier):
            raise two_values()
        key = expand(parse(self.variant.key[name]), symbols)
        read_as = " ".join(sides[-1].split())
        if value.equals(key):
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


def _tooth_symbols(variant: Variant) -> dict[str, Polynomial]:
    """Each symbol as a polynomial, with those that a concentric condition fixes written in the others."""
    symbols = polynomial_symbols(variant.train.symbols)
    free = {name: z for name, z in symbols.items() if variant.problem.parameters[name] != "concentric"}
    return symbols | concentric_teeth(variant.train, free)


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


def mark_gears(job: ThreadJob, gears: Gears, in_order: bool, scale: Scale = SCALE) -> Mark:
    """Checks the gears against the job, so that any valid choice earns full marks."""
    if not in_order:
        gears = mounted(gears[0::2], gears[1::2], job.margin) or gears
    read_as = gears_text(gears)
    if relative_error(gears[::-1], job.ratio) <= job.tolerance < relative_error(gears, job.ratio):
        return wrong(read_as, Message("inverted", "The driving and driven gears are swapped."))
    if not in_set(gears, job.available):
        return wrong(
            read_as, Message("not-in-set", "The set lacks one of these gears, or has too few of it.")
        )
    if relative_error(gears, job.ratio) > job.tolerance:
        return wrong(
            read_as, Message("outside-tolerance", "The error of these gears is more than the job allows.")
        )
    if len(gears) > 2 * job.pairs or not mountable(gears, job.margin):
        feedback = Message("clearance", "The ratio is right, but the gears cannot be mounted like this.")
        return partial(read_as, scale.clearance, feedback)
    return correct(read_as)
