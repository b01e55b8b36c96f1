"""A variant: a problem with values for its parameters, the parts that it asks, and their key."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, wraps
from typing import Any, NamedTuple, TypeVar

from grader.algebra.numbers import sign
from grader.changegears.design import Design
from grader.changegears.job import Job
from grader.messages import InputError, Message
from grader.problems.parameters import Values, numbers_in, value_of
from grader.problems.parts import Part, Situation
from grader.problems.schema import Problem
from grader.problems.values import train_with
from grader.problems.words import CLOCKWISE
from grader.trains.model import Pair, Train
from grader.trains.solver import Motion, solve
from grader.trains.space import way

SOURCE = "source"

T = TypeVar("T")


class Conditions(NamedTuple):
    given: Mapping[str, Fraction]
    joined: tuple[Pair, ...]
    disengaged: tuple[Pair, ...]

    @property
    def held(self) -> list[str]:
        return [body for body, speed in self.given.items() if not speed]


def once_per_part(find: Callable[["Variant", str], T]) -> Callable[["Variant", str], T]:
    """Keeps what a function finds of a part with the variant. Its type should be read-only."""

    @wraps(find)
    def remembered(variant: "Variant", name: str) -> T:
        if (key := (find.__name__, name)) not in variant._known:
            variant._known[key] = find(variant, name)
        found: T = variant._known[key]
        return found

    return remembered


@dataclass(frozen=True)
class Variant:
    """`code`, `values` and `key` are plain text, so that a variant can be stored and restored as it is."""

    problem: Problem
    code: str
    values: Values
    key: Mapping[str, str]  # part: its exact answer, in the order asked
    # From `mistakes_as_dict`. It only saves time: a part that is not in it has its mistakes worked out.
    stored_mistakes: Mapping[str, list[Any]] = field(default_factory=dict, compare=False, repr=False)

    @cached_property
    def numbers(self) -> dict[str, Fraction]:
        return numbers_in(self.values)

    @cached_property
    def train(self) -> Train:
        """The problem's train with the drawn teeth. Only for problems that have a train."""
        return train_with(self.problem, self.values)

    @cached_property
    def job(self) -> Job:
        """Only for change-gear problems."""
        assert self.problem.change_gears
        return self.problem.change_gears.job(self.values)

    @cached_property
    def design(self) -> Design:
        """Only for problems that ask for a design."""
        assert self.problem.design
        return self.problem.design.design(self.values)

    @property
    def parts(self) -> dict[str, Part]:
        return {name: self.problem.parts[name] for name in self.key}

    @property
    def situation(self) -> Situation:
        return self.problem.situation(next(iter(self.key)))

    @property
    def planets(self) -> dict[str, int]:
        return {carrier: int(count) for carrier, count in self.evaluated(self.problem.planets).items()}

    @property
    def thread_hand(self) -> str:
        assert self.problem.change_gears
        return self.values.get(self.problem.change_gears.hand, self.problem.change_gears.hand)

    def evaluated(self, arithmetic: Mapping[str, str]) -> dict[str, Fraction]:
        return {name: value_of(text, self.numbers) for name, text in arithmetic.items()}

    @once_per_part
    def stated_conditions(self, name: str) -> Conditions:
        """What drives and holds the train in this part, its row of the shift table included."""
        setup, engaged, train = (
            self.problem.setups[name],
            self.problem.parts[name].engaged,
            self.problem.train,
        )
        assert train
        given = self.evaluated(setup.given)
        given |= {train.brakes[brake]: Fraction(0) for brake in engaged if brake in train.brakes}
        clutches = tuple(train.clutches[clutch] for clutch in engaged if clutch in train.clutches)
        apart = tuple(pair for shift, pair in train.shifts.items() if shift not in engaged)
        return Conditions(given, setup.joined + clutches, setup.disengaged + apart)

    def conditions(self, name: str) -> Conditions:
        """The stated conditions, with each relative speed or tie turned into one more given speed."""
        stated, setup = self.stated_conditions(name), self.problem.setups[name]
        for planet, speed in self.evaluated(setup.given_relative).items():
            carrier, given = self.train.carrier(planet), stated.given
            other = {planet: given[carrier] + speed} if carrier in given else {carrier: given[planet] - speed}
            stated = stated._replace(given={**given, **other})
        tie = setup.tied
        if tie is None:
            return stated
        ratio = value_of(tie.ratio, self.numbers)
        if tie.to in stated.given:
            return stated._replace(given={**stated.given, tie.body: ratio * stated.given[tie.to]})
        at_rest, at_one = (
            solve(self.train, {**stated.given, tie.to: n}, *stated[1:]).speed(tie.body) for n in (0, 1)
        )
        if self.train.symbols or ratio == at_one - at_rest:
            raise InputError(Message("tie", "The tie between two bodies does not fix their speeds."))
        return stated._replace(given={**stated.given, tie.to: at_rest / (ratio - at_one + at_rest)})

    def motion(self, name: str) -> Motion:
        return self.motion_under(self.conditions(name))

    def motion_under(self, conditions: Conditions) -> Motion:
        key = (tuple(conditions.given.items()), *conditions[1:])
        if key not in self._known:
            self._known[key] = solve(self.train, *conditions)
        motion: Motion = self._known[key]
        return motion

    @cached_property
    def _known(self) -> dict[object, Any]:
        return {}

    def applied_torques(self, name: str) -> dict[str, Fraction]:
        setup = self.problem.setups[name]
        arms = self.evaluated(setup.arms)
        levers = {body: force * arms[body] / 1000 for body, force in self.evaluated(setup.forces).items()}
        return self.evaluated(setup.torques) | levers

    @cached_property
    def turning(self) -> dict[str, int]:
        """The directions that the figure shows: those given alike in every part that has a given."""
        givens = [given for name in self.key if (given := self.stated_conditions(name).given)]
        signs = [{body: sign(speed) for body, speed in given.items() if speed} for given in givens]
        if not any(part.is_speed or part.direction for part in self.parts.values()):
            signs = [
                {body: s for body, s in given.items() if body == self.problem.positive} for given in signs
            ]
        return (
            {body: s for body, s in signs[0].items() if all(o.get(body) == s for o in signs)} if signs else {}
        )

    @cached_property
    def held(self) -> list[str]:
        """The bodies that the figure shows on the ground: those given as still in every part."""
        setups = [self.problem.setups[name] for name, part in self.parts.items() if part.bodies or part.dof]
        givens = [self.evaluated(setup.given) for setup in setups]
        fixed_axes = (body for body in self.train.bodies if body not in self.train.carried_by)
        return [body for body in fixed_axes if givens and all(given.get(body) == 0 for given in givens)]

    def way(self, body: str, direction: int) -> str:
        """The word for a body's turning with that sign."""
        assert self.problem.train
        axis = self.problem.train.axis(body)
        return way("-z" if self.problem.positive == CLOCKWISE and axis == "x" else axis, direction)

    def is_formula(self, name: str) -> bool:
        part = self.problem.parts[name]
        return bool(part.bodies and part.form != "choice" and self._has_symbols)

    @cached_property
    def _has_symbols(self) -> bool:
        """Most answers are marked without the train, so this does not build it."""
        return bool(self.problem.train and self.problem.train.symbols - self.values.keys())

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
        described: dict[str, Any] = {"kind": part.kind}
        if part.bodies:
            given, joined, disengaged = self.conditions(name)
            described |= {
                "given": {body: str(speed) for body, speed in given.items()},
                "joined": [list(pair) for pair in joined],
                "disengaged": [list(pair) for pair in disengaged],
                part.kind: list(part.bodies) if len(part.bodies) > 1 else part.bodies[0],
            }
        if part.torque or part.force:
            described["torques"] = {body: str(torque) for body, torque in self.applied_torques(name).items()}
        if part.teeth:
            described["teeth"] = part.teeth
        return {**described, "answer": self.key[name]}
