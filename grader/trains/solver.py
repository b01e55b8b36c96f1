"""Solves a train's equations exactly, in numbers or in tooth symbols."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any

from grader.algebra.linear import Form, Ring, Solution, Value
from grader.algebra.numbers import exact
from grader.messages import InputError, Message, listed, raise_all
from grader.trains.equations import (
    Coefficients,
    MeshEquation,
    Pairs,
    bevel_planet,
    condition_faults,
    engaged_meshes,
    mesh_equation,
    moving_bodies,
)
from grader.trains.model import FRAME, Train, unknown_body


class _System(Ring):
    """A train with its clutches closed, ready to be driven."""

    def __init__(
        self, train: Train, bodies: list[str], joined: Pairs, disengaged: Pairs, equation: MeshEquation
    ) -> None:
        super().__init__(train.symbols)
        self.bodies = bodies
        self.rows = [equation(train, mesh, self.element) for mesh in engaged_meshes(train, disengaged)]
        self.rows += [{a: self.one, b: -self.one} for a, b in joined if a != b]

    def drive(self, given: Mapping[str, Fraction]) -> Solution[str] | None:
        """Every body's speed, or None if no motion has the given speeds."""
        equations: list[tuple[Coefficients, Fraction | int]] = [(row, 0) for row in self.rows]
        equations += [({body: self.one}, speed) for body, speed in given.items() if speed]
        still = [FRAME, *(body for body, speed in given.items() if not speed)]
        if solution := self.solve(equations, [body for body in self.bodies if body not in still]):
            zero = [self.zero] * len(next(iter(solution.forms.values()), [0]))
            solution.forms.update(dict.fromkeys(still, zero))
        return solution

    @cached_property
    def dof(self) -> int:
        undriven = self.drive({})
        assert undriven  # standing still is always possible
        return len(undriven.forms[FRAME]) - 1


class Motion:
    """How a train moves. Values are Fractions, or SymPy expressions where they depend on symbols."""

    def __init__(self, train: Train, system: _System, solution: Solution[str]) -> None:
        self._train, self._system = train, system
        self._forms, self._denominator = solution

    @property
    def dof(self) -> int:
        """Degrees of freedom with the clutches closed, before any speed is given or body held."""
        return self._system.dof

    @cached_property
    def speeds(self) -> dict[str, Value]:
        """Every body whose speed is determined, but for bevel planets."""
        return {
            body: self._system.quotient(form[-1], self._denominator)
            for body in self._system.bodies
            if body not in self._train.bevel_planets and not any((form := self._forms[body])[:-1])
        }

    @cached_property
    def relative_speeds(self) -> dict[str, Value]:
        """Every bevel planet whose speed relative to its carrier is determined."""
        planets = [body for body in self._system.bodies if body in self._train.bevel_planets]
        return {p: self.relative(p, self._train.carrier(p)) for p in planets if p not in self.undetermined}

    @cached_property
    def undetermined(self) -> tuple[str, ...]:
        def reference(body: str) -> str:
            return self._train.carrier(body) if body in self._train.bevel_planets else FRAME

        return tuple(b for b in self._system.bodies if any(self._difference(b, reference(b))[:-1]))

    def speed(self, body: str) -> Value:
        return self.relative(body, FRAME)

    def relative(self, a: str, b: str) -> Value:
        """na - nb."""
        form = self._difference(a, b)
        if any(form[:-1]):
            raise self._not_determined(a, b)
        return self._system.quotient(form[-1], self._denominator)

    def ratio(self, a: str, b: str) -> Value:
        """na / nb. A train with one degree of freedom has its ratios without any given speed."""
        return self._system.quotient(*self.ratio_terms(a, b))

    def ratio_terms(self, a: str, b: str) -> tuple[Any, Any]:
        """The same as a numerator and a denominator, uncancelled: whole numbers, or polynomials."""
        first, last = self._difference(a, FRAME), self._difference(b, FRAME)
        if not any(last):
            raise InputError(
                Message("stands-still", "Body %(name)s stands still, so there is no ratio to it.", name=b)
            )
        terms = [(x, y) for x, y in zip(first, last, strict=True) if x or y]
        numerator, denominator = terms.pop()
        if any(x * denominator != y * numerator for x, y in terms):
            raise self._not_determined(a, b)
        return numerator, denominator

    def _difference(self, a: str, b: str) -> Form:
        for body, other in ((a, b), (b, a)):
            if body not in self._forms:
                raise InputError(unknown_body(body))
            if body in self._train.bevel_planets and other != self._train.carrier(body):
                raise InputError(bevel_planet(body))
        return [x - y for x, y in zip(self._forms[a], self._forms[b], strict=True)]

    def _not_determined(self, *bodies: str) -> InputError:
        return InputError(
            Message(
                "undetermined",
                "The given speeds leave %(names)s undetermined. Drive or hold another body.",
                names=listed(body for body in bodies if body in self.undetermined),
            )
        )


def solve(
    train: Train,
    given: Mapping[str, Fraction | int | str] | None = None,
    joined: Pairs = (),
    disengaged: Pairs = (),
) -> Motion:
    """The motion of a train, given some speeds. A held body is given the speed 0.

    Raises InputError if the train is locked or the given speeds contradict each other.

    >>> train = Train.from_dict({
    ...     "gears": {"1": {"teeth": 20, "body": "sun"}, "2": {"teeth": 30, "body": "planet"},
    ...               "3": {"teeth": 80, "body": "ring", "internal": True}},
    ...     "carried_by": {"planet": "H"},
    ...     "meshes": [["1", "2"], ["2", "3"]]})
    >>> solve(train, {"sun": 100, "ring": 0}).speed("H")
    Fraction(20, 1)
    """
    speeds = {body: exact(speed) for body, speed in (given or {}).items()}
    disengaged = [pair[:2] for pair in disengaged]
    raise_all(condition_faults(train, speeds, joined, disengaged))
    return solve_with(mesh_equation, train, speeds, joined, disengaged)


def solve_with(
    equation: MeshEquation, train: Train, speeds: Mapping[str, Fraction], joined: Pairs, disengaged: Pairs
) -> Motion:
    """Solves with any equation for a mesh, such as a student's mistaken one."""
    system = _System(train, moving_bodies(train, speeds, joined), joined, disengaged, equation)
    solution = system.drive(speeds)
    moves = solution is not None and any(map(any, solution.forms.values()))
    if not moves and system.dof == 0:
        raise InputError(Message("locked", "The train is locked: none of its bodies can turn."))
    if solution is None:
        raise InputError(_conflict(system, speeds))
    return Motion(train, system, solution)


def _conflict(system: _System, given: Mapping[str, Fraction]) -> Message:
    """Narrows speeds that no motion has down to those that are needed for the conflict."""
    for body in list(given):
        rest = {name: speed for name, speed in given.items() if name != body}
        if system.drive(rest) is None:
            given = rest
    if len(given) == 1:
        return Message("locked", "The train is locked: body %(name)s cannot turn.", name=listed(given))
    speeds = listed(f"{body} = {speed}" for body, speed in given.items())
    return Message("contradiction", "The given speeds contradict each other: %(speeds)s.", speeds=speeds)
