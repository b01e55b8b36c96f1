"""The rules that every drawn variant keeps."""

from collections.abc import Collection, Iterator
from fractions import Fraction

from grader.algebra.numbers import is_within
from grader.problems.mistakes import mistakes
from grader.problems.parameters import holds, names_in
from grader.problems.variant import Variant
from grader.trains.geometry import broken_rules

# An answer suits a hand calculation when the smaller term of its fraction is at most this.
MAX_TERM = 500
# A known mistake must miss the key by more than this, or it would earn marks.
MIN_DISTANCE = Fraction(1, 50)


def broken_before_solving(variant: Variant, used: Collection[str]) -> str | None:
    """The first rule that the values break. `used` are the parameters that this variant's parts use."""
    problem = variant.problem
    if rule := _broken_constraint(variant, {n: v for n, v in variant.numbers.items() if n in used}):
        return rule
    if problem.train and variant.turning.get(problem.positive or "", 1) < 0:
        return "the positive body turns the positive way"
    if problem.change_gears and variant.job.has_spare_pair():
        return "fewest-pairs"
    rules = broken_rules(variant.train, variant.planets) if problem.train else ()
    return next((rule for rule in rules if rule not in problem.waive), None)


def broken_by_key(variant: Variant, used: Collection[str]) -> str | None:
    return next((rule for rule in _key_rules(variant, used) if rule not in variant.problem.waive), None)


def _key_rules(variant: Variant, used: Collection[str]) -> Iterator[str]:
    numeric = {n: part for n, part in variant.parts.items() if part.form not in ("gears", "choice")}
    keys = {name: Fraction(variant.key[name]) for name in numeric}
    for name, part in numeric.items():
        if not keys[name] and part.form != "count":
            yield "zero-answer"  # it has no direction to get right
        if (part.is_speed or part.is_ratio) and min(abs(keys[name]).as_integer_ratio()) > MAX_TERM:
            yield "hand-calculation"
    numbers = {n: v for n, v in variant.numbers.items() if n in used} | {
        n: abs(key) for n, key in keys.items()
    }
    if rule := _broken_constraint(variant, numbers):
        yield rule
    for name, key in keys.items():
        yield from (m.reason for m in mistakes(variant, name) if is_within(m.value, key, MIN_DISTANCE))


def _broken_constraint(variant: Variant, numbers: dict[str, Fraction]) -> str | None:
    testable = (c for c in variant.problem.constraints if all(name in numbers for name in names_in(c)))
    return next((constraint for constraint in testable if not holds(constraint, numbers)), None)
