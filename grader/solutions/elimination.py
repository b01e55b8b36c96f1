"""Solves the basic trains' equations one at a time, as a person would.

An equation with one unknown gives it at once. Where none is left, as in a closed differential, one speed
is kept as an unknown, and the others are written in terms of it until an equation closes the loop.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from math import prod
from typing import Any, NamedTuple

from grader.algebra import notation as n
from grader.algebra.linear import Field
from grader.messages import Message
from grader.problems.parameters import value_of
from grader.problems.symbols import body_symbol
from grader.problems.variant import Conditions, Variant
from grader.solutions.division import part_basics
from grader.solutions.steps import Step, bracketed, equal, exactly, fenced, linear, shown
from grader.trains.basic import BasicTrain
from grader.trains.model import FRAME


class _Speed(NamedTuple):
    """constant + factor × the speed that is being kept as an unknown."""

    constant: Any
    factor: Any


class _Equation(NamedTuple):
    """first − carrier = ratio × (last − carrier)"""

    members: tuple[str, str, str]
    ratio: Any
    says: Message


class _Taken(NamedTuple):
    step: Step
    uses: set[str]
    finds: dict[str, tuple[n.Math, ...]]  # each body, with the line that gives its speed


@dataclass
class _Working:
    known: dict[str, _Speed]
    unused: list[_Equation]
    kept: str = ""
    steps: list[_Taken] = field(default_factory=list)

    def unknowns(self, equation: _Equation) -> list[str]:
        return [body for body in dict.fromkeys(equation.members) if body not in self.known]


class Elimination(Field):
    def __init__(
        self, variant: Variant, name: str, imagined: Conditions | None = None, letter: str = "n"
    ) -> None:
        """Works out the part's own motion, or an `imagined` one whose speeds are written with that letter."""
        super().__init__(variant.train.symbols)
        self.train, self.basics = variant.train, part_basics(variant, name)
        self.convention, self.letter = variant.problem.convention, letter
        self.speeds = {
            **variant.motion_under(imagined or variant.conditions(name)).speeds,
            FRAME: Fraction(0),
        }
        given, joined, _ = imagined or variant.stated_conditions(name)
        self.given = {FRAME: Fraction(0), **given}
        for planet in variant.problem.setups[name].given_relative:  # an earlier step has found the other
            self.given |= {b: variant.conditions(name).given[b] for b in (planet, self.train.carrier(planet))}
        # One name for bodies that are joined.
        self.same = {body: body for body in (*self.train.bodies, *self.given)}
        for pair in joined:
            keep, drop = sorted((self.same[body] for body in pair), key=lambda body: body not in self.given)
            self.same = {body: keep if name == drop else name for body, name in self.same.items()}
        self.asked = {self.same[body] for part in variant.parts.values() for body in part.bodies}
        self.equations = [self.equation(basic) for basic in self.basics]
        if (tie := variant.problem.setups[name].tied) and not imagined:
            ratio = self.element(value_of(tie.ratio, variant.numbers))
            says = Message("from-tie", "From the ratio between the two speeds:")
            self.equations.insert(0, _Equation((self.same[tie.body], self.same[tie.to], FRAME), ratio, says))

    def equation(self, basic: BasicTrain) -> _Equation:
        teeth = [[self.element(self.train.gears[g].teeth) for g in (mesh.a, mesh.b)] for mesh in basic.meshes]
        ratio = prod((b / a for a, b in teeth), start=self.element(basic.sign(self.train)))
        first, last, carrier = (self.same[body] for body in basic.members(self.train))
        if self.convention == "e":
            first, last, ratio = last, first, self.one / ratio
        return _Equation((first, last, carrier), ratio, Message("from", "From %(gears)s:", gears=basic.name))

    def steps(self, asked: Sequence[str]) -> list[Step] | None:
        """The steps that lead to those bodies' speeds, or None if one unknown at a time is not enough."""
        wanted = {self.same[body] for body in asked}
        known = {body: _Speed(self.element(speed), self.zero) for body, speed in self.given.items()}
        work = _Working(known, list(self.equations))
        self.propagate(work)
        while not wanted <= work.known.keys():
            unknown = [
                body
                for body in dict.fromkeys(self.same[b] for b in (*asked, *self.train.bodies))
                if body not in work.known
            ]
            closed = [trial for body in unknown if not (trial := self.keeping(work, body)).kept]
            if not closed:
                return None
            work = min(closed, key=lambda trial: len(trial.steps))
        needed = []
        for step, uses, finds in reversed(work.steps):
            if finds.keys() & wanted:
                useful = {next(iter(finds)), *wanted, *self.asked}
                lines = (line for body in finds if body in useful for line in finds[body])
                needed.append(replace(step, equations=tuple(dict.fromkeys((*step.equations, *lines)))))
                wanted |= uses
        return needed[::-1]

    def keeping(self, work: _Working, body: str) -> _Working:
        trial = _Working(
            {**work.known, body: _Speed(self.zero, self.one)}, list(work.unused), body, list(work.steps)
        )
        self.propagate(trial)
        return trial

    def propagate(self, work: _Working) -> None:
        while any(self.block(work, carrier) for carrier in self.train.carried_by.values()) or any(
            self.use(work, equation) for equation in sorted(work.unused, key=lambda e: len(work.unknowns(e)))
        ):
            pass

    def block(self, work: _Working, carrier: str) -> bool:
        """Takes a step if a carrier's set turns as one piece, which needs no arithmetic."""
        members = list(
            dict.fromkeys(
                body
                for basic in self.basics
                if basic.carrier == carrier
                for body in basic.members(self.train)
            )
        )
        known = [body for body in members if self.same[body] in work.known]
        found = list(dict.fromkeys(self.same[body] for body in members if body not in known))
        speeds = {self.speeds.get(body) for body in members}
        if work.kept or len(known) < 2 or not found or len(speeds) > 1 or None in speeds:
            return False
        work.known |= dict.fromkeys(found, work.known[self.same[known[0]]])
        says = Message(
            "block",
            "Two members of the set with carrier %(carrier)s have one speed, so the set turns as a block:",
            carrier=self.train.label(carrier),
        )
        line = equal(*map(self.symbol, (*found, *known)), shown(self.speeds[carrier]))
        work.steps.append(
            _Taken(Step(says, (line,)), {self.same[b] for b in known}, dict.fromkeys(found, ()))
        )
        return True

    def use(self, work: _Working, equation: _Equation) -> bool:
        """Takes a step with this equation, if it has one unknown."""
        (members, ratio, says), unknowns = equation, work.unknowns(equation)
        terms = dict.fromkeys(members, self.zero)
        for body, coefficient in zip(members, (self.one, -ratio, ratio - self.one), strict=True):
            terms[body] += coefficient
        constant, factor = (
            sum((c * work.known[b][i] for b, c in terms.items() if b in work.known), self.zero)
            for i in (0, 1)
        )
        if len(unknowns) > 1 or not (terms[unknowns[0]] if unknowns else factor):
            return False
        step, uses = Step(says, (self.filled(work, equation),)), {*members, work.kept}
        if unknowns:
            found = unknowns
            work.known[found[0]] = _Speed(-constant / terms[found[0]], -factor / terms[found[0]])
        else:
            found = [
                work.kept,
                *(body for body, speed in work.known.items() if speed.factor and body != work.kept),
            ]
            work.known = {
                b: _Speed(s.constant - s.factor * constant / factor, self.zero) for b, s in work.known.items()
            }
            work.kept = ""
        work.unused.remove(equation)
        work.steps.append(_Taken(step, uses, {body: (self.result(work, body),) for body in found}))
        return True

    def result(self, work: _Working, body: str) -> n.Math:
        if body in self.train.bevel_planets:
            return equal(self.symbol(body), self.seen(work, body, self.same[self.train.carrier(body)]))
        speed = work.known[body]
        return equal(
            self.symbol(body),
            self.written(work, speed) if speed.factor else shown(self.value(speed.constant)),
        )

    def symbol(self, body: str) -> n.Math:
        if body in self.train.bevel_planets:
            return n.symbol(self.letter, self.train.label(body), self.train.label(self.train.carrier(body)))
        return body_symbol(self.letter, self.train, body)

    def written(self, work: _Working, speed: _Speed) -> n.Math:
        return linear(self.value(speed.constant), self.value(speed.factor), self.symbol(work.kept or FRAME))

    def seen(self, work: _Working, body: str, carrier: str) -> n.Math:
        """A body's speed less its carrier's, with what is known put in."""
        own, held = work.known.get(body), work.known.get(carrier)
        if body in self.train.bevel_planets:  # only the difference has a meaning, and its symbol is for that
            if not (own and held):
                return self.symbol(body)
            return self.written(work, _Speed(own.constant - held.constant, own.factor - held.factor))
        first = self.written(work, own) if own else self.symbol(body)
        if held is None or (carrier == work.kept):
            return n.row(first, n.MINUS, self.symbol(carrier))
        if held.factor:
            return n.row(first, n.MINUS, fenced(self.written(work, held)))
        return n.row(first, n.MINUS, bracketed(self.value(held.constant))) if held.constant else first

    def filled(self, work: _Working, equation: _Equation) -> n.Math:
        first, last, carrier = equation.members
        right, ratio = self.seen(work, last, carrier), self.value(equation.ratio)
        if isinstance(ratio, Fraction):
            factor = n.number(ratio)
        else:
            factor = bracketed(ratio) if ratio.is_Add else exactly(ratio)
        return n.joined(
            "=",
            [
                self.seen(work, first, carrier),
                n.row(
                    factor, "×", fenced(right) if right.tag == "mrow" and len(right.content) > 1 else right
                ),
            ],
        )
