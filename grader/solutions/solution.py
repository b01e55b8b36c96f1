"""A variant's whole solution, in one language."""

from collections.abc import Iterator
from dataclasses import dataclass

from grader.algebra.notation import Math
from grader.messages import Translate
from grader.problems.parts import POWER_KINDS
from grader.problems.question import letter
from grader.problems.text import Text, compose, in_language
from grader.problems.variant import SOURCE, Variant
from grader.solutions.changegears import change_gear_steps, design_steps
from grader.solutions.division import division_steps
from grader.solutions.motion import dof_steps, motion_steps
from grader.solutions.statics import power_steps, torque_steps
from grader.solutions.steps import Step
from grader.solutions.teeth import teeth_steps
from grader.trains.basic import BasicTrain
from grader.trains.equations import engaged_meshes


@dataclass(frozen=True)
class WrittenStep:
    part: str  # the part that the step belongs to; empty if it serves them all
    letter: str  # of the part that the step opens, or empty
    text: Text
    equations: tuple[Math, ...]
    basic: BasicTrain | None
    shows_motion: bool


@dataclass(frozen=True)
class Solution:
    steps: tuple[WrittenStep, ...]
    note: Text  # where the source's numbers break a rule or its answer is wrong


def solution(variant: Variant, language: str, translate: Translate = str) -> Solution:
    letters = {name: letter(index) for index, name in enumerate(variant.key)}
    steps = (
        WrittenStep(
            name,
            letters.pop(name, ""),
            compose(s.says.render(translate)),
            s.equations,
            s.basic,
            s.shows_motion,
        )
        for name, s in _steps(variant, translate)
    )
    note = variant.problem.source.note if variant.code == SOURCE else None
    return Solution(tuple(steps), compose(in_language(note, language)) if note else ())


def _steps(variant: Variant, translate: Translate) -> Iterator[tuple[str, Step]]:
    is_divided = not variant.problem.train or bool(variant.train.shifts)
    for name, part in variant.parts.items():
        if not is_divided and not (part.dof or (part.teeth and not part.so_that)):
            is_divided = True
            yield from (("", step) for step in division_steps(variant, variant.train.meshes))
        yield from ((name, step) for step in _part_steps(variant, name, translate))


def _part_steps(variant: Variant, name: str, translate: Translate) -> Iterator[Step]:
    part = variant.problem.parts[name]
    if not variant.problem.train:
        yield from (design_steps if variant.problem.design else change_gear_steps)(variant, name)
        return
    if variant.train.shifts and part.bodies:  # each position has a train of its own
        yield from division_steps(variant, engaged_meshes(variant.train, variant.conditions(name).disengaged))
    if part.dof:
        yield from dof_steps(variant, name)
    elif part.teeth:
        yield from teeth_steps(variant, name)
    elif part.torque or part.force:
        yield from torque_steps(variant, name)
    elif part.kind in POWER_KINDS:
        yield from power_steps(variant, name)
    else:
        yield from motion_steps(variant, name, translate)
