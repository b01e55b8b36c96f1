"""A variant's whole solution, in one language."""

from dataclasses import dataclass

from grader.algebra.notation import Math
from grader.messages import Translate
from grader.problems.question import letter
from grader.problems.text import Text, compose, in_language
from grader.problems.variant import SOURCE, Variant
from grader.solutions.changegears import change_gear_steps
from grader.solutions.trains import train_steps


@dataclass(frozen=True)
class WrittenStep:
    letter: str  # of the part that the step opens, or empty
    text: Text
    equations: tuple[Math, ...]


@dataclass(frozen=True)
class Solution:
    steps: tuple[WrittenStep, ...]
    note: Text  # where the source's numbers break a rule or its answer is wrong


def solution(variant: Variant, language: str, translate: Translate = str) -> Solution:
    steps = train_steps(variant) if variant.problem.train else change_gear_steps(variant)
    letters = {name: letter(index) for index, name in enumerate(variant.key)}
    note = variant.problem.source.note if variant.code == SOURCE else None
    return Solution(
        tuple(
            WrittenStep(letters.get(s.part, ""), compose(s.says.render(translate)), s.equations)
            for s in steps
        ),
        compose(in_language(note, language)) if note else (),
    )
