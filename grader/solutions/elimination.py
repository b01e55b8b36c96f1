"""Solves the basic trains' equations one at a time, as a person would.

An equation with one unknown gives it at once. Where none is left, as in a closed differential, one speed
is kept as an unknown, and the others are written in terms of it until an equation closes the loop.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import prod
from typing import Any, NamedTuple

from grader.algebra import notation as n
from grader.algebra.linear import Numbers
from grader.messages import Message
from grader.problems.symbols import body_symbol
from grader.problems.variant import Conditions
from grader.solutions.steps import Step, bracketed, equal, exactly, fenced, linear, shown
from grader.trains.basic import BasicTrain
from grader.trains.model import FRAME, Train


class _Speed(NamedTuple):
    """constant + factor × the speed that is being kept as an unknown."""

    constant: Any
    factor: Any


@dataclass
class _Working:
    known: dict[str, _Speed]
    unused: list[BasicTrain]
    kept: str = ""
    steps: list[tuple[set[str], set[str], Step]] = field(default_factory=list)  # what each finds and uses


class Elimination(Numbers):
    def __init__(self, train: Train, basics: Sequence[BasicTrain], conditions: Conditions) -> None:
        super().__init__(train.symbols)
        self.train, self.basics, self.given = train, basics, {FRAME: Fraction(0), **conditions.given}
        self.same = {
            body: body for body in (*train.bodies, *self.given)
        }  # one name for bodies that are joined
        for pair in conditions.joined:
            keep, drop = sorted((self.same[body] for body in pair), key=lambda body: body not in self.given)
            self.same = {body: keep if name == drop else name for body, name in self.same.items()}

    def steps(self, asked: Sequence[str]) -> list[Step] | None:
        """The steps that lead to those bodies' speeds, or None if one unknown at a time is not enough."""
        wanted = {self.same[body] for body in asked}
        work = _Working(
            {b: _Speed(self.element(speed), self.zero) for b, speed in self.given.items()}, list(self.basics)
        )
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
        for found, used, step in reversed(work.steps):
            if found & wanted:
                wanted |= used
                needed.append(step)
        return needed[::-1]

    def keeping(self, work: _Working, body: str) -> _Working:
        trial = _Working(
            {**work.known, body: _Speed(self.zero, self.one)}, list(work.unused), body, list(work.steps)
        )
        self.propagate(trial)
        return trial

    def propagate(self, work: _Working) -> None:
        while any(
            self.use(work, basic) for basic in sorted(work.unused, key=lambda b: len(self.unknowns(work, b)))
        ):
            pass

    def members(self, basic: BasicTrain) -> list[str]:
        bodies = self.train.gears[basic.first].body, self.train.gears[basic.last].body, basic.carrier
        return [self.same[body] for body in bodies]

    def unknowns(self, work: _Working, basic: BasicTrain) -> list[str]:
        return [body for body in dict.fromkeys(self.members(basic)) if body not in work.known]

    def ratio(self, basic: BasicTrain) -> Any:
        teeth = [[self.element(self.train.gears[g].teeth) for g in (mesh.a, mesh.b)] for mesh in basic.meshes]
        return prod((b / a for a, b in teeth), start=self.element(basic.sign(self.train)))

    def use(self, work: _Working, basic: BasicTrain) -> bool:
        """Takes a step with this equation, if it has one unknown."""
        members, ratio, unknowns = self.members(basic), self.ratio(basic), self.unknowns(work, basic)
        terms = dict.fromkeys(members, self.zero)
        for body, coefficient in zip(members, (self.one, -ratio, ratio - self.one), strict=True):
            terms[body] += coefficient
        constant, factor = (
            sum((c * work.known[b][i] for b, c in terms.items() if b in work.known), self.zero)
            for i in (0, 1)
        )
        if len(unknowns) > 1 or not (terms[unknowns[0]] if unknowns else factor):
            return False
        says = Message("from", "From %(gears)s:", gears="–".join(basic.gears).replace("'", "′"))
        lines, used = [self.filled(work, basic)], {*members, work.kept}
        if len(set(members)) < len(members) or any(
            work.known.get(b, 0) == work.known.get(members[2]) for b in members[:2]
        ):
            says = (
                Message(
                    "block",
                    "In %(gears)s two members have one speed, so the set turns as a block:",
                    **says.values,
                )
                if basic.carrier != FRAME
                else says
            )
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
        lines += self.results(work, found)
        work.unused.remove(basic)
        work.steps.append((set(found), used, Step(says, tuple(lines))))
        return True

    def results(self, work: _Working, bodies: list[str]) -> Iterator[n.Math]:
        for body in bodies:
            if body in self.train.bevel_planets:
                carrier = self.train.carrier(body)
                yield equal(
                    n.row(self.symbol(body), n.MINUS, self.symbol(carrier)),
                    self.seen(work, body, self.same[carrier]),
                )
            elif work.known[body].factor:
                yield equal(self.symbol(body), self.written(work, work.known[body]))
            else:
                yield equal(self.symbol(body), shown(self.value(work.known[body].constant)))

    def symbol(self, body: str) -> n.Math:
        return body_symbol("n", self.train, body)

    def written(self, work: _Working, speed: _Speed) -> n.Math:
        return linear(self.value(speed.constant), self.value(speed.factor), self.symbol(work.kept or FRAME))

    def seen(self, work: _Working, body: str, carrier: str) -> n.Math:
        """A body's speed less its carrier's, with what is known put in."""
        own, held = work.known.get(body), work.known.get(carrier)
        if body in self.train.bevel_planets and own and held:  # only the difference has a meaning
            return self.written(work, _Speed(own.constant - held.constant, own.factor - held.factor))
        first = self.written(work, own) if own else self.symbol(body)
        if held is None or (carrier == work.kept):
            return n.row(first, n.MINUS, self.symbol(carrier))
        if held.factor:
            return n.row(first, n.MINUS, fenced(self.written(work, held)))
        return n.row(first, n.MINUS, bracketed(self.value(held.constant))) if held.constant else first

    def filled(self, work: _Working, basic: BasicTrain) -> n.Math:
        first, last, carrier = self.members(basic)
        right, ratio = self.seen(work, last, carrier), self.value(self.ratio(basic))
        factor = exactly(ratio) if isinstance(ratio, Fraction) or not ratio.is_Add else bracketed(ratio)
        return n.joined(
            "=",
            [
                self.seen(work, first, carrier),
                n.row(factor, "×", fenced(right) if right.tag == "mrow" else right),
            ],
        )
