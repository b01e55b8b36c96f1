"""A variant's whole solution, in one language. A page and a paper both print this."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from grader.algebra.notation import Math
from grader.messages import Message, Translate
from grader.problems.mistakes import Mistake
from grader.problems.parts import POWER_KINDS
from grader.problems.question import Table, letter
from grader.problems.text import Text, compose, in_language
from grader.problems.variant import SOURCE, Variant
from grader.solutions.changegears import change_gear_steps, design_steps
from grader.solutions.division import division_steps, opening_step
from grader.solutions.fixedaxes import has_routes, route_steps
from grader.solutions.methods import OneCarrier
from grader.solutions.motion import concluding_step, dof_steps, motion_steps
from grader.solutions.statics import power_steps, torque_steps
from grader.solutions.steps import Step
from grader.solutions.teeth import teeth_steps
from grader.trains.basic import BasicTrain

_OTHER_METHODS = (
    (Message("tabular", "Tabular method"), OneCarrier.tabular),
    (Message("four-step", "Four-step method"), OneCarrier.four_steps),
    (Message("torque", "Torque method"), OneCarrier.torques),
)


@dataclass(frozen=True)
class WrittenStep:
    part: str  # the part that the step belongs to; empty if it serves them all
    letter: str  # of the part that the step opens, or empty
    text: Text
    equations: tuple[Math, ...]
    table: Table | None
    basic: BasicTrain | None
    shows_motion: bool


@dataclass(frozen=True)
class Method:
    name: str
    title: str
    steps: tuple[WrittenStep, ...]


@dataclass(frozen=True)
class Solution:
    methods: tuple[Method, ...]  # the first answers every part
    note: Text  # where the source's numbers break a rule or its answer is wrong

    @property
    def steps(self) -> tuple[WrittenStep, ...]:
        return self.methods[0].steps


def solution(variant: Variant, language: str, translate: Translate = str) -> Solution:
    def method(title: Message, steps: Iterable[tuple[str, Step]]) -> Method:
        letters = {name: letter(index) for index, name in enumerate(variant.key)}
        written = (_written(name, letters.pop(name, ""), step, language, translate) for name, step in steps)
        return Method(title.code, title.render(translate), tuple(written))

    methods = [method(Message("converted", "Converted train"), _steps(variant, translate))]
    asked = [OneCarrier(variant, name, translate) for name, part in variant.parts.items() if part.bodies]
    for title, steps in _OTHER_METHODS:
        methods.append(method(title, _once((one, list(steps(one))) for one in asked if one.applies)))
    note = variant.problem.source.note if variant.code == SOURCE else None
    return Solution(
        tuple(m for m in methods if m.steps), compose(in_language(note, language)) if note else ()
    )


def _once(workings: Iterable[tuple[OneCarrier, list[Step]]]) -> Iterator[tuple[str, Step]]:
    """A part whose working is that of the part before it needs only its last step."""
    before = None
    for one, steps in workings:
        working = [(step.equations, [row[1:] for row in step.table]) for step in steps[:-1]]
        yield from ((one.name, step) for step in (steps[-1:] if working == before else steps))
        before = working


class Pointer(NamedTuple):
    number: int
    step: WrittenStep


def step_of(worked: Solution, part: str, mistake: Mistake) -> Pointer:
    """The step of the main method at which a mistake in that part is made."""
    steps = [Pointer(number, step) for number, step in enumerate(worked.steps, 1) if step.part in ("", part)]
    meshes = {mesh.gears for mesh in mistake.meshes}
    in_train = [p for p in steps if p.step.basic and meshes & {mesh.gears for mesh in p.step.basic.meshes}]
    in_train.sort(key=lambda pointer: len(pointer.step.basic.meshes) if pointer.step.basic else 0)
    own = [pointer for pointer in steps if pointer.step.part and not pointer.step.basic]
    return (in_train or own[:: -1 if mistake.reason == "inverted" else 1])[0]


def _written(part: str, opens: str, step: Step, language: str, translate: Translate) -> WrittenStep:
    rows = [tuple((c.render(translate) if isinstance(c, Message) else c,) for c in row) for row in step.table]
    table = Table((), rows[0], tuple(rows[1:])) if rows else None
    text = compose(
        step.says.render(translate) if isinstance(step.says, Message) else in_language(step.says, language)
    )
    return WrittenStep(part, opens, text, step.equations, table, step.basic, step.shows_motion)


def _steps(variant: Variant, translate: Translate) -> Iterator[tuple[str, Step]]:
    by_routes = bool(variant.problem.train) and has_routes(variant)
    is_opened, explained = False, set[str]()
    for name, part in variant.parts.items():
        if part.bodies or part.so_that:
            if by_routes:
                yield from [] if is_opened else [("", opening_step(variant))]
                yield from ((name, step) for step in route_steps(variant, name, explained))
            elif variant.train.shifts:  # each position has a train of its own
                yield from ((name, step) for step in division_steps(variant, name, opens=not is_opened))
            elif not is_opened:
                yield from (("", step) for step in division_steps(variant, name))
            is_opened = True
        if by_routes and part.asks_motion:
            yield name, concluding_step(variant, name, translate)
        else:
            yield from ((name, step) for step in _part_steps(variant, name, translate))


def _part_steps(variant: Variant, name: str, translate: Translate) -> Iterable[Step]:
    part = variant.problem.parts[name]
    if not variant.problem.train:
        return (design_steps if variant.problem.design else change_gear_steps)(variant, name)
    if part.dof:
        return dof_steps(variant, name)
    if part.teeth:
        return teeth_steps(variant, name)
    if part.torque or part.force:
        return torque_steps(variant, name)
    if part.kind in POWER_KINDS:
        return power_steps(variant, name)
    return motion_steps(variant, name, translate)
