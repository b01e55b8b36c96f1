"""Marks the answers to a variant."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction

from grader.algebra.expression import parse
from grader.algebra.numbers import is_within, sign
from grader.algebra.rational import RationalFunction, expand
from grader.changegears.job import Job
from grader.marking.feedback import explain
from grader.marking.following import carried_values
from grader.marking.gears import mark_design, mark_gears
from grader.marking.keyboard import normalise
from grader.marking.marks import BLANK, SCALE, Mark, Scale, correct, partial, unclear, wrong
from grader.marking.reading import Reader, formula_symbols, why_unclear
from grader.messages import InputError, Message
from grader.problems.mistakes import Mistake, mistaken_formulas, mistakes
from grader.problems.symbols import key_gears
from grader.problems.validation import unknown_part
from grader.problems.variant import Variant, once_per_part

_DIRECTION = Message("direction", "The size is right, but the direction is wrong.")


def mark(
    variant: Variant, answers: Mapping[str, str], *, decimal_comma: bool = False, scale: Scale = SCALE
) -> dict[str, Mark]:
    """A mark for each answer given, by the name of its part.

    `decimal_comma` is for answers out of a table that writes 39,4: there 1,633 is not a thousand.
    """
    for name in answers:
        if name not in variant.key:
            raise InputError(unknown_part(name, variant.key))
    marker = _Marker(variant, scale, decimal_comma)
    for name in variant.key:  # in the order asked, since a part may follow from those before it
        if name in answers:
            marker.marks[name] = marker.mark(name, answers[name])
    return {name: marker.marks[name] for name in answers}


class _Marker:
    def __init__(self, variant: Variant, scale: Scale, decimal_comma: bool) -> None:
        self.variant, self.scale, self.read = variant, scale, Reader(variant, scale, decimal_comma)
        self.marks: dict[str, Mark] = {}
        self.slips: dict[str, Fraction] = {}  # each number so far that is not the key

    def mark(self, name: str, typed: str) -> Mark:
        part = self.variant.problem.parts[name]
        try:
            if not (text := normalise(typed)):
                return BLANK
            if part.gears:
                return self.gears(text)
            if part.form == "choice":
                return self.choice(name, text)
            if self.variant.is_formula(name):
                return self.formula(name, text)
            value = self.read.number(name, text)
        except InputError as error:
            return unclear(why_unclear(error, typed))
        if part.error_per_metre:
            return self.pitch_error(name, part.error_per_metre, value)
        return self.number(name, value)

    def number(self, name: str, value: Fraction) -> Mark:
        part, key, scale = self.variant.problem.parts[name], Fraction(self.variant.key[name]), self.scale
        if part.tolerance:  # the usual "close" would reward leaving out the very correction that is asked
            scale = replace(scale, tolerance=part.tolerance, near=4 * part.tolerance)
        elif part.form == "count":
            scale = replace(scale, tolerance=Fraction(0), near=Fraction(0))
        signed = part.form == "signed"
        if (marked := mark_number(value, key, scale, signed)).verdict == "correct":
            return marked if part.form != "count" or value == key else wrong(str(value))
        carried = carried_values(self.variant, name, self.slips)
        self.slips[name] = value
        if marked.verdict == "wrong" or marked.reason == "direction":
            known = mistakes(self.variant, name)
            marked = self.named(
                name, marked, [m for m in known if mark_number(value, m.value, scale, signed).score == 1]
            )
        return _best(marked, (mark_number(value, other, scale, signed) for other in carried))

    def named(self, name: str, marked: Mark, matches: list[Mistake]) -> Mark:
        """A wrong answer takes the mistake as its reason. One with the right size keeps its own."""
        if not matches:
            return marked
        if [mistake.reason for mistake in matches[:2]] == ["inverted", "input-sign"]:
            # One lost sign is likelier than a swap at every mesh.
            matches = [matches[1], matches[0], *matches[2:]]
        feedback = explain(self.variant, name, matches)
        if marked.verdict == "wrong":
            return replace(marked, reason=feedback.code, feedback=feedback, mistake=matches[0])
        both = Message("direction", "%(first)s %(second)s", first=marked.feedback, second=feedback)
        return replace(marked, feedback=both, mistake=matches[0])

    def choice(self, name: str, text: str) -> Mark:
        variant, chosen, carried = self.variant, self.read.choice(name, text), []
        if body := variant.problem.parts[name].direction:
            ways = [
                variant.way(body, int(s)) if s else "still" for s in carried_values(variant, name, self.slips)
            ]
            carried = [correct(chosen)] if chosen in ways else []
        return _best(correct(chosen) if chosen == variant.key[name] else wrong(chosen), carried)

    def formula(self, name: str, text: str) -> Mark:
        read_as, value = self.read.formula(name, text)
        key = _expanded_key(self.variant, name)
        if value.equals(key) or (self.variant.problem.parts[name].form == "size" and value.equals(-key)):
            return correct(read_as)
        marked = partial(read_as, self.scale.direction, _DIRECTION) if value.equals(-key) else wrong(read_as)
        known = _expanded_mistakes(self.variant, name)
        return self.named(name, marked, [mistake for mistake, formula in known if value.equals(formula)])

    def own_jobs(self) -> list[Job]:
        """The job for the ratio that the student found, if that is wrong and leaves something to do."""
        ratios = [
            abs(value) for name, value in self.slips.items() if self.variant.problem.parts[name].wanted_ratio
        ]
        return [replace(self.variant.job, ratio=ratio) for ratio in ratios if ratio not in (0, 1)]

    def gears(self, text: str) -> Mark:
        read = self.read.gears(text)
        if self.variant.problem.design:
            return mark_design(self.variant.design, *read, self.scale)
        return _best(
            mark_gears(self.variant.job, *read, self.scale),
            (mark_gears(job, *read, self.scale) for job in self.own_jobs()),
        )

    def pitch_error(self, name: str, gears_part: str, value: Fraction) -> Mark:
        """The error asked for is that of the student's own gears."""
        job = self.variant.job

        def against(error: Fraction) -> Mark:
            return mark_number(value, error, self.scale, signed=False)

        chosen = self.marks.get(gears_part, BLANK)
        if chosen.read_as is None:  # no gears to go by, so the error of any valid set will do
            return max(
                (against(job.error_per_metre(g)) for g in job.valid_sets()), key=lambda m: m.score or 0
            )
        gears = key_gears(chosen.read_as)
        is_valid = mark_gears(job, gears, True).verdict != "wrong"
        errors = [own.error_per_metre(gears) for own in (job, *self.own_jobs())]
        true = against(errors[0] if is_valid else Fraction(self.variant.key[name]))
        return _best(true, (against(error) for error in errors if error))  # exact gears would make it trivial


@once_per_part
def _expanded_key(variant: Variant, name: str) -> RationalFunction:
    return expand(parse(variant.key[name]), formula_symbols(variant))


@once_per_part
def _expanded_mistakes(variant: Variant, name: str) -> list[tuple[Mistake, RationalFunction]]:
    symbols = formula_symbols(variant)
    return [(m, expand(parse(str(m.value)), symbols)) for m in mistaken_formulas(variant, name)]


def _best(true: Mark, carried: Iterable[Mark]) -> Mark:
    """The better of the true mark and any that follows from the student's own earlier answers."""
    followed = (replace(m, reason="follow-through") if m.verdict == "correct" else m for m in carried)
    return max([true, *followed], key=lambda mark: mark.score or 0)


def mark_number(value: Fraction, key: Fraction, scale: Scale = SCALE, signed: bool = True) -> Mark:
    read_as, same_way = str(value), not signed or sign(value) == sign(key)
    if is_within(value, key, scale.tolerance, signed=False):
        return correct(read_as) if same_way else partial(read_as, scale.direction, _DIRECTION)
    if not is_within(value, key, scale.near, signed=False):
        return wrong(read_as)
    if same_way:
        return partial(
            read_as, scale.rounding, Message("rounding", "Close. Keep more figures while you work.")
        )
    feedback = Message("direction", "The size is close, but the direction is wrong.")
    return partial(read_as, scale.rounding_and_direction, feedback)
