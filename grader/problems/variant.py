"""A variant: a problem with values for its parameters, the parts that it asks, and their key."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from grader.algebra.expression import evaluate, parse
from grader.changegears.job import ThreadJob
from grader.changegears.sets import gear_set, gears_text
from grader.messages import InputError, Message
from grader.problems.parameters import Values, numbers_in
from grader.problems.schema import Problem
from grader.trains.model import Pair, Train
from grader.trains.solver import Motion, solve

SOURCE = "source"


class Conditions(NamedTuple):
    given: dict[str, Fraction]
    joined: tuple[Pair, ...]
    disengaged: tuple[Pair, ...]


@dataclass(frozen=True)
class Variant:
    """`code`, `values` and `key` are plain text, so that a variant can be stored and restored as it is."""

    problem: Problem
    code: str
    values: Values
    key: Mapping[str, str]  # part: its exact answer, in the order asked

    @cached_property
    def numbers(self) -> dict[str, Fraction]:
        return numbers_in(self.values)

    @cached_property
    def train(self) -> Train:
        """The problem's train with the drawn teeth. Only for problems that have a train."""
        assert self.problem.train
        return self.problem.train.with_teeth(self.values)

    @cached_property
    def job(self) -> ThreadJob:
        """Only for change-gear problems."""
        lathe = self.problem.change_gears
        assert lathe
        lead, screw = (evaluate(parse(text), self.numbers) for text in (lathe.lead, lathe.screw))
        if lead <= 0 or screw <= 0:
            raise InputError(Message("ratio", "The ratio must be greater than zero."))
        available = gear_set(self.values.get(lathe.set, lathe.set))
        return ThreadJob(lead, screw, available, lathe.pairs, lathe.margin, lathe.tolerance)

    def conditions(self, name: str) -> Conditions:
        """What drives and holds the train in this part, its row of the shift table included."""
        part, train = self.problem.parts[name], self.train
        given = {body: evaluate(parse(speed), self.numbers) for body, speed in part.given.items()}
        given |= {train.brakes[brake]: Fraction(0) for brake in part.engaged if brake in train.brakes}
        clutches = tuple(train.clutches[clutch] for clutch in part.engaged if clutch in train.clutches)
        return Conditions(given, part.joined + clutches, part.disengaged)

    def motion(self, name: str) -> Motion:
        return solve(self.train, *self.conditions(name))

    def is_formula(self, name: str) -> bool:
        return bool(self.problem.parts[name].bodies and self.train.symbols)

    def as_dict(self) -> dict[str, Any]:
        """The form that `trainbank generate --json` prints."""
        train = {"train": self.train.as_dict()} if self.problem.train else {}
        parts = {name: self._part_dict(name) for name in self.key}
        return {
            "problem": self.problem.id,
            "variant": self.code,
            **train,
            "parts": parts,
            "values": dict(self.values),
        }

    def _part_dict(self, name: str) -> dict[str, Any]:
        part = self.problem.parts[name]
        if not part.bodies:
            return {"kind": part.kind, "answer": self.key[name]}
        given, joined, disengaged = self.conditions(name)
        return {
            "kind": part.kind,
            "given": {body: str(speed) for body, speed in given.items()},
            "joined": [list(pair) for pair in joined],
            "disengaged": [list(pair) for pair in disengaged],
            part.kind: part.speed or list(part.bodies),
            "answer": self.key[name],
        }


def solved(unsolved: Variant, parts: tuple[str, ...]) -> Variant:
    """The variant with the key of those parts. This is the only place where a key is made."""
    return replace(unsolved, key={name: str(_answer(unsolved, name)) for name in parts})


def _answer(variant: Variant, name: str) -> object:
    part = variant.problem.parts[name]
    match part.kind:
        case "speed":
            return variant.motion(name).speed(*part.bodies)
        case "relative":
            return variant.motion(name).relative(*part.bodies)
        case "ratio":
            return variant.motion(name).ratio(*part.bodies)
        case "dof":
            return variant.motion(name).dof
        case "wanted_ratio":
            return variant.job.ratio
    gears = variant.job.model_answer()
    if gears is None:
        raise InputError(Message("no-gears", "No gears of the set can cut this thread closely enough."))
    return gears_text(gears) if part.gears else variant.job.error_per_metre(gears)
