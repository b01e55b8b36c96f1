"""Settles what a blueprint leaves open: a question's problem, its parts and their points."""

from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import islice
from random import SystemRandom

import grader
from grader.problems.randomizer import part_choices
from trainbank.bank.models import Revision, parsed
from trainbank.exams.blueprint import Slot, formula_parts
from trainbank.exams.likeness import measured_parts, size_of

_SAMPLE = 6  # variants that show whether a part's answer changes
_WIDE = 1.1  # the largest of their answers over the least
_TRIED_CHOICES = 5

_rng = SystemRandom()


def choose_problem(slot: Slot, bank: Iterable[Revision], used: Sequence[str | None]) -> Revision:
    """Of those that the slot admits, one that the exam has used least."""
    admitted = (revision for revision in bank if slot.admits(revision.definition))
    return min(admitted, key=lambda revision: (used.count(revision.definition.id), _rng.random()))


def choose_parts(slot: Slot, revision: Revision, avoided: Collection[str] = ()) -> tuple[str, ...]:
    """Where the teacher named none: not the avoided set, and parts whose answers change with the numbers."""
    if slot.formula:
        return formula_parts(revision.definition)
    choices = part_choices(revision.definition)
    if slot.parts:
        return next(names for names in choices if set(names) == slot.parts.keys())
    choices = [names for names in choices if set(names) != set(avoided)] or choices
    if len(choices) == 1:
        return choices[0]
    tried = _rng.sample(choices, min(len(choices), _TRIED_CHOICES))
    varied = (names for names in tried if not _repetitive_parts(revision.text, names))
    return next(varied, None) or min(tried, key=lambda names: _repetitive_parts(revision.text, names))


@lru_cache(maxsize=4096)
def _repetitive_parts(problem_text: str, names: tuple[str, ...]) -> int:
    """How many parts have a few answers only, as a count has, or much the same one, as a direct drive has."""
    sample = list(islice(grader.draw_variants(parsed(problem_text), 0, names), _SAMPLE))
    counts = {name for name, part in sample[0].parts.items() if part.form == "count"}
    sizes = {name: {size_of(variant, name) for variant in sample} for name in measured_parts(sample[0])}
    return len(counts | {name for name, own in sizes.items() if len(own) <= 2 or max(own) < _WIDE * min(own)})


def part_points(slot: Slot, problem: grader.Problem, names: Sequence[str]) -> list[Decimal]:
    given = [points for name in names if (points := slot.parts.get(name))]
    return given or share_points(slot.total, [problem.parts[name].weight for name in names])


def share_points(points: Decimal, weights: Sequence[int]) -> list[Decimal]:
    """Points in proportion to the weights, adding up exactly; in half points where those will do."""
    half = Decimal("0.5")
    unit = half if points % half == 0 and points * min(weights) >= half * sum(weights) else Decimal("0.01")
    units = int(points / unit)
    shares = [units * weight // sum(weights) for weight in weights]
    by_remainder = sorted(range(len(weights)), key=lambda index: -(units * weights[index] % sum(weights)))
    for index in by_remainder[: units - sum(shares)]:
        shares[index] += 1
    return [share * unit for share in shares]
