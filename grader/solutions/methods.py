"""Other ways to the same key, for a train with one carrier: the table, four steps, and torques."""

from collections.abc import Iterator
from fractions import Fraction

from grader.algebra import notation as n
from grader.algebra.linear import Value
from grader.messages import InputError, Message, Translate
from grader.problems.symbols import body_symbol
from grader.problems.variant import Variant
from grader.solutions.division import basic_step
from grader.solutions.motion import concluding_step
from grader.solutions.steps import Step, bracketed, equal, exactly, linear, shown
from grader.trains.basic import basic_trains
from grader.trains.model import FRAME
from grader.trains.solver import solve

_X, _Y = n.symbol("x"), n.symbol("y")
_BLANK = n.words("")


class OneCarrier:
    """A part that asks for the motion of a train whose meshes all have the same carrier."""

    def __init__(self, variant: Variant, name: str, translate: Translate) -> None:
        self.variant, self.name, self.translate, self.train = variant, name, translate, variant.train
        self.part, conditions = variant.problem.parts[name], variant.conditions(name)
        carriers = set(map(self.train.mesh_carrier, self.train.meshes))
        self.carrier = carriers.pop() if carriers else FRAME
        self.applies = bool(
            not (
                carriers or self.carrier == FRAME or any(conditions[1:]) or variant.problem.setups[name].tied
            )
            and not variant.problem.setups[name].given_relative
            and self.part.asks_motion
            and not self.train.bevel_planets.intersection(self.part.bodies)
        )
        if not self.applies:
            return
        self.speeds: dict[str, Value] = {**variant.motion(name).speeds, FRAME: Fraction(0)}
        bodies = dict.fromkeys(gear.body for gear in self.train.gears.values())
        self.members = [body for body in bodies if body not in self.train.bevel_planets]
        self.given = {
            b: self.speeds[b] for b in (*self.members, self.carrier) if b in (FRAME, *conditions.given)
        }
        self.reference = next((body for body in self.members if body in self.given), self.members[0])
        self.applies = self.speeds.keys() >= {*self.members, self.carrier} and self._convert()

    def _convert(self) -> bool:
        """Each member's turns for one of the reference, with the carrier held and the fixed gears let go."""
        loose = f"{FRAME} gears"
        gears = {
            name: vars(g) | {"body": loose if g.body == FRAME else g.body}
            for name, g in self.train.gears.items()
        }
        try:
            free = self.train.replacing(gears=gears, layout=None)
            motion = solve(free, {self.carrier: 0, loose if self.reference == FRAME else self.reference: 1})
            self.turns = {body: motion.speed(loose if body == FRAME else body) for body in self.members}
        except InputError:  # the converted train is not one mechanism
            return False
        self.turns[self.carrier] = Fraction(0)
        return True

    def speed(self, body: str) -> n.Math:
        return body_symbol("n", self.train, body)

    def header(self) -> tuple[n.Math, ...]:
        return _BLANK, *map(self.speed, self.turns)

    def conclusion(self) -> Step:
        return concluding_step(self.variant, self.name, self.translate)

    def tabular(self) -> Iterator[Step]:
        arm, reference = self.speeds[self.carrier], self.train.label(self.reference)
        relative = self.speeds[self.reference] - arm
        locked, held, total = (
            Message("locked", "Locked"),
            Message("held", "Carrier held"),
            Message("total", "Sum"),
        )

        def sum_of(body: str) -> n.Math:
            term = linear(Fraction(0), self.turns[body], _Y)
            is_negative = isinstance(self.turns[body], Fraction) and self.turns[body] < 0
            return n.row(_X, *([] if is_negative else ["+"]), *term.content) if self.turns[body] else _X

        yield Step(
            Message(
                "table",
                "Lock the train and turn it $x$ times. Then hold the carrier and give member %(gear)s $y$"
                " turns; the others follow from the teeth. Add the two.",
                gear=reference,
            ),
            table=(
                self.header(),
                (locked, *(_X for _ in self.turns)),
                (held, *(linear(Fraction(0), turns, _Y) for turns in self.turns.values())),
                (total, *map(sum_of, self.turns)),
            ),
        )
        yield Step(
            Message("x-and-y", "The given speeds fix $x$ and $y$."),
            (
                *(
                    equal(sum_of(body), exactly(speed))
                    for body, speed in self.given.items()
                    if self.turns[body]
                ),
                equal(_X, shown(arm)),
                equal(_Y, shown(relative)),
            ),
        )
        if not self.train.symbols:
            yield Step(
                Message("filled", "With those values the table is:"),
                table=(
                    self.header(),
                    (locked, *(exactly(arm) for _ in self.turns)),
                    (held, *(exactly(turns * relative) for turns in self.turns.values())),
                    (total, *(exactly(self.speeds[body]) for body in self.turns)),
                ),
            )
        yield self.conclusion()

    def four_steps(self) -> Iterator[Step]:
        if self.carrier not in self.given or self.reference not in self.given or self.train.symbols:
            return
        arm, own, gear = (
            self.speeds[self.carrier],
            self.speeds[self.reference],
            self.train.label(self.reference),
        )
        rows = (
            (Message("step-1", "1. Locked"), [arm for _ in self.turns]),
            (Message("step-2", "2. Turned back"), [-arm * turns for turns in self.turns.values()]),
            (Message("step-3", "3. Driven"), [own * turns for turns in self.turns.values()]),
            (Message("step-4", "4. Total"), [self.speeds[body] for body in self.turns]),
        )
        yield Step(
            Message(
                "four-steps",
                "Turn the locked train with the carrier. Hold the carrier, and turn member %(gear)s back to"
                " where it began. Still holding the carrier, give that member its own turns. Add the three.",
                gear=gear,
            ),
            table=(self.header(), *((label, *map(exactly, values)) for label, values in rows)),
        )
        yield self.conclusion()

    def torques(self) -> Iterator[Step]:
        basic, *others = basic_trains(self.train)
        first, last = (self.train.gears[gear].body for gear in (basic.first, basic.last))
        members = (first, last, self.carrier)
        unknown = [body for body in members if body not in self.given]
        if (
            others
            or len(unknown) != 1
            or {first, last} & self.train.carried_by.keys()
            or not set(members) >= set(self.part.bodies)
        ):
            return
        share = -self.turns[first] / self.turns[last]
        moments = {first: Fraction(1), last: share, self.carrier: -1 - share}
        symbols = {body: body_symbol("M", self.train, body) for body in members}
        converted = n.symbol("i", basic.first + basic.last, self.train.label(self.carrier))
        yield basic_step(self.train, basic, "i", set())
        yield Step(
            Message(
                "lever",
                "Put a unit torque on gear %(gear)s. Each planet balances its two tooth forces like a lever,"
                " which fixes the torque on gear %(other)s. The three torques sum to zero.",
                gear=basic.first,
                other=basic.last,
            ),
            (
                equal(symbols[first], n.number(1)),
                equal(symbols[last], n.row(n.MINUS, converted), shown(share)),
                equal(
                    symbols[self.carrier],
                    n.row(n.MINUS, symbols[first], n.MINUS, symbols[last]),
                    shown(-1 - share),
                ),
            ),
        )
        filled = [
            n.row(
                bracketed(moments[body]),
                "×",
                bracketed(self.given[body]) if body in self.given else self.speed(body),
            )
            for body in members
        ]
        yield Step(
            Message("power", "Without friction the powers sum to zero too."),
            (
                equal(
                    n.joined("+", [n.row(symbols[body], self.speed(body)) for body in members]), n.number(0)
                ),
                equal(n.joined("+", filled), n.number(0)),
                equal(self.speed(unknown[0]), shown(self.speeds[unknown[0]])),
            ),
        )
        yield self.conclusion()
