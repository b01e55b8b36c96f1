"""What practice must keep closed: the variants of every exam not yet released, drafts included."""

from collections import defaultdict
from collections.abc import Callable

from django.db.models import QuerySet

import grader
from grader.problems.randomizer import used_parameters
from trainbank.exams.models import PaperQuestion


def _held(problem_id: int) -> QuerySet[PaperQuestion]:
    return PaperQuestion.objects.filter(
        question__revision__problem=problem_id, question__exam__released_at=None
    )


def held_codes(problem_id: int) -> set[str]:
    return set(_held(problem_id).values_list("variant__code", flat=True))


def gives_away(problem_id: int) -> Callable[[grader.Variant], bool]:
    """A test for a variant that asks a held paper's part with the same numbers, whatever else it asks."""
    held = _held(problem_id).values_list("variant__key", "variant__values")
    numbers, keys = defaultdict(list), [key for key, _ in held]
    for key, values in held:
        for name in key:
            numbers[name].append(values)

    def test(variant: grader.Variant) -> bool:
        if variant.problem.change_gears and variant.key in keys:  # other numbers, but the same ratio
            return True
        return any(
            all(values.get(parameter) == variant.values.get(parameter) for parameter in used)
            for name in variant.key.keys() & numbers.keys()
            for used in [used_parameters(variant.problem, [name])]
            for values in numbers[name]
        )

    return test
