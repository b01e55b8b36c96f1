"""Hints are the solution's steps, one at a time."""

from django.utils.translation import gettext

import grader
from grader.problems.symbols import answer_math
from grader.solutions.solution import WrittenStep


def revealing_steps(variant: grader.Variant, steps: tuple[WrittenStep, ...]) -> dict[str, int]:
    """For each part, the number of the first of its steps that ends in its answer, or else of its last."""
    numbers = {}
    for part in variant.key:
        answer = answer_math(variant, part, gettext)
        own = {number: step for number, step in enumerate(steps, 1) if step.part == part}
        ends = (
            number for number, step in own.items() if any(e.content[-1] == answer for e in step.equations)
        )
        numbers[part] = next(ends, max(own))
    return numbers
