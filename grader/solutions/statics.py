"""The steps for torques, forces and efficiency."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import takewhile

from grader.algebra import notation as n
from grader.algebra.linear import Value
from grader.messages import InputError, Message
from grader.problems.keys import central_gears, flow, part_torques
from grader.problems.parameters import value_of
from grader.problems.parts import POWER_KINDS
from grader.problems.symbols import body_symbol
from grader.problems.variant import Variant
from grader.solutions.elimination import Elimination
from grader.solutions.steps import Step, answered, bracketed, equal, exactly, shown
from grader.trains.model import FRAME
from grader.trains.statics import has_parallel_axes


def torque_steps(variant: Variant, name: str) -> Iterator[Step]:
    train, part, setup = variant.train, variant.problem.parts[name], variant.problem.setups[name]
    conditions = variant.conditions(name)
    torques = {body: torque for body, torque in part_torques(variant, name, conditions).items() if torque}
    arms, (asked,) = variant.evaluated(setup.arms), part.bodies

    def torque(body: str) -> n.Math:
        return body_symbol("M", train, body)

    known = [equal(torque(body), shown(value)) for body, value in variant.evaluated(setup.torques).items()]
    for body, force in variant.evaluated(setup.forces).items():
        known.append(
            equal(
                torque(body), n.row(bracketed(force), "×", exactly(arms[body] / 1000)), shown(torques[body])
            )
        )
    yield Step(Message("torques", "The known torques, in N·m, are:"), tuple(known))

    if asked == FRAME:
        says = Message("frame-torque", "Find the other torques by virtual work. The frame takes the rest.")
        yield Step(says, tuple(equal(torque(b), shown(m)) for b, m in torques.items() if b != FRAME))
    else:
        yield from _virtual_work(variant, name, torques)
    if part.force:
        lever = n.fraction(exactly(abs(torques[asked])), exactly(arms[asked] / 1000))
        yield Step(
            Message("force", "The force is the size of that torque over its radius."),
            (answered(variant, name, lever),),
        )
        return
    yield Step(Message("result", "The result is:"), (answered(variant, name),))
    if has_parallel_axes(train) and not train.symbols:
        terms = [bracketed(value) for value in torques.values()]
        check = equal(n.joined("+", [torque(body) for body in torques]), n.joined("+", terms), n.number(0))
        yield Step(
            Message("sum", "As a check, the torques on a train with parallel axes sum to zero."), (check,)
        )


def _virtual_work(variant: Variant, name: str, torques: dict[str, Value]) -> Iterator[Step]:
    """The equation of work in the motion that involves no unknown torque but the one asked for."""
    train, applied = variant.train, variant.applied_torques(name)
    (asked,) = variant.problem.parts[name].bodies
    turns = {body: Fraction(0) for body in torques if body not in (*applied, FRAME)} | {asked: Fraction(1)}
    imagined = variant.conditions(name)._replace(given=turns)
    try:
        others = {body: variant.motion_under(imagined).speed(body) for body in applied}
    except InputError:  # more than one such motion
        return
    says = Message(
        "virtual-motion",
        "Imagine member %(body)s turning once while any other loaded or held member stands still, and write"
        " $δ$ for each member's turns.",
        body=train.label(asked),
    )
    turn, torque = partial(body_symbol, "δ", train), partial(body_symbol, "M", train)
    working = Elimination(variant, name, imagined, "δ").steps(list(applied)) if train.carried_by else None
    stated = turns if working else turns | others
    yield Step(says, tuple(equal(turn(body), shown(value)) for body, value in stated.items()))
    yield from working or ()
    work = n.joined("+", [n.row(torque(body), turn(body)) for body in (*applied, asked)])
    filled = [n.row(bracketed(applied[body]), "×", bracketed(others[body])) for body in applied]
    yield Step(
        Message("virtual-work", "Without friction, the work of the torques sums to zero."),
        (
            equal(work, n.joined("+", [*filled, torque(asked)]), n.number(0)),
            equal(torque(asked), shown(torques[asked])),
        ),
    )


def power_steps(variant: Variant, name: str) -> list[Step]:
    """Without the working that an earlier part has shown for the same driver."""
    part, parts = variant.problem.parts[name], variant.parts
    earlier = [
        other
        for other in takewhile(name.__ne__, parts)
        if parts[other].kind in POWER_KINDS and parts[other].bodies == part.bodies
    ]
    done = [step.equations for other in earlier for step in _power_steps(variant, other)]
    *working, last = _power_steps(variant, name)
    return [*(step for step in working if step.equations not in done), last]


def _power_steps(variant: Variant, name: str) -> Iterator[Step]:
    train, part, found = variant.train, variant.problem.parts[name], flow(variant, name)
    driver, follower = part.bodies
    conditions, carrier = variant.conditions(name), next(iter(train.carried_by.values()))
    driven = conditions._replace(given={driver: Fraction(1)} | dict.fromkeys(conditions.held, Fraction(0)))
    motion = variant.motion_under(driven)
    first, last = central_gears(variant)
    source, sink = (first, last) if first in found.drivers.values() else (last, first)

    def torque(gear: str) -> Fraction:
        return found.torques[train.gears[gear].body]

    def relative(gear: str) -> Fraction:
        return Fraction(motion.relative(train.gears[gear].body, carrier))

    def power(gear: str) -> n.Math:
        speeds = n.row(n.symbol("n", gear), n.MINUS, body_symbol("n", train, carrier))
        return n.row(n.symbol("M", gear), n.Math("fenced", (speeds,)))

    speeds = {body: body_symbol("n", train, body) for body in (driver, follower)}
    torques = {body: body_symbol("M", train, body) for body in (driver, follower)}
    yield Step(
        Message(
            "unit-drive", "Drive member %(body)s at unit speed with unit torque.", body=train.label(driver)
        ),
        (
            *(equal(body_symbol("n", train, body), shown(speed)) for body, speed in driven.given.items()),
            equal(torques[driver], n.number(1)),
        ),
    )
    yield from Elimination(variant, name, driven).steps([follower]) or ()
    moving = first if train.gears[first].body in part.bodies else last
    seen = n.row(n.symbol("n", moving), n.MINUS, body_symbol("n", train, carrier))
    factor = relative(moving) / motion.speed(train.gears[moving].body)
    role = Message("takes", "Gear %(gear)s is driven, so its power $M$$n$ is negative.", gear=moving)
    if train.gears[moving].body == driver:
        role = Message("gives", "Gear %(gear)s drives, so its power $M$$n$ is positive.", gear=moving)
    times = Message("times", "Its meshing power, seen from the carrier, is that times:")
    yield Step(
        Message("role", "%(first)s %(second)s", first=role, second=times),
        (equal(n.fraction(seen, n.symbol("n", moving)), shown(factor)),),
    )
    says = Message(
        "meshing-power",
        "The two central gears' meshing powers have opposite signs. That of gear %(gear)s is positive, so it"
        " drives the converted train.",
        gear=source,
    )
    yield Step(says, (n.row(power(source), ">", n.number(0)),))
    if part.power_flow:
        return
    share = value_of(variant.problem.setups[name].converted_efficiency or "1", variant.numbers)
    members = [n.symbol("M", source), n.symbol("M", sink), body_symbol("M", train, carrier)]
    torque_ratio = n.row(
        n.MINUS, exactly(share), "×", n.Math("fenced", (n.number(relative(source) / relative(sink)),))
    )
    yield Step(
        Message(
            "losses", "The converted train passes on only $η0$ of that power, and the torques sum to zero."
        ),
        (
            equal(n.row(n.symbol("η", "0"), power(source), "+", power(sink)), n.number(0)),
            equal(n.fraction(members[1], members[0]), torque_ratio, shown(torque(sink) / torque(source))),
            equal(n.joined("+", members), n.number(0)),
            equal(torques[follower], shown(found.torques[follower])),
        ),
    )
    powers = (n.row(torques[body], speeds[body]) for body in (follower, driver))
    ratio = n.row(n.MINUS, n.fraction(*powers))
    if part.efficiency:
        yield Step(
            Message("efficiency", "The efficiency is the power out over the power in."),
            (answered(variant, name, ratio),),
        )
        return
    says = Message("locks", "The efficiency is not positive, so the train locks itself.")
    if not found.self_locking:
        says = Message("runs", "The efficiency is positive, so the train does not lock itself.")
    yield Step(says, (equal(body_symbol("η", train, driver, follower), ratio, shown(found.efficiency)),))
