"""The steps for torques, forces and efficiency."""

from collections.abc import Iterator
from fractions import Fraction

from grader.algebra import notation as n
from grader.messages import InputError, Message
from grader.problems.keys import central_gears, flow, part_torques
from grader.problems.parameters import value_of
from grader.problems.symbols import body_symbol
from grader.problems.variant import Variant
from grader.solutions.steps import Step, answered, bracketed, equal, exactly, shown
from grader.trains.model import FRAME
from grader.trains.solver import solve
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
            equal(torque(body), n.row(shown(force), "×", shown(arms[body] / 1000)), shown(torques[body]))
        )
    yield Step(Message("torques", "The known torques, in N·m, are:"), tuple(known))

    if asked == FRAME:
        says = Message("frame-torque", "Find the other torques by virtual work. The frame takes the rest.")
        yield Step(says, tuple(equal(torque(b), shown(m)) for b, m in torques.items() if b != FRAME))
    elif work := _virtual_work(variant, name, [body for body in torques if body != FRAME]):
        says = Message(
            "virtual-work",
            "Imagine %(body)s turning once while the other loaded or held members stand still. Without"
            " friction, the work of the torques sums to zero.",
            body=train.label(asked),
        )
        yield Step(says, work)
    if part.force:
        lever = n.fraction(shown(abs(torques[asked])), shown(arms[asked] / 1000))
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


def _virtual_work(variant: Variant, name: str, loaded: list[str]) -> tuple[n.Math, ...]:
    """The equation of work in the motion that involves no unknown torque but the one asked for."""
    train, applied, (asked,) = (
        variant.train,
        variant.applied_torques(name),
        variant.problem.parts[name].bodies,
    )
    conditions = variant.conditions(name)
    try:
        still = {body: 0 for body in loaded if body not in applied}
        motion = solve(train, still | {asked: 1}, *conditions[1:])
        turns = {body: motion.speed(body) for body in applied}
    except InputError:  # more than one such motion
        return ()
    terms = [
        n.row(body_symbol("M", train, body), "×", n.Math("fenced", (exactly(t),)))
        for body, t in turns.items()
    ]
    torque = body_symbol("M", train, asked)
    found = part_torques(variant, name, conditions)[asked]
    return equal(n.joined("+", [*terms, torque]), n.number(0)), equal(torque, shown(found))


def power_steps(variant: Variant, name: str) -> Iterator[Step]:
    train, part, found = variant.train, variant.problem.parts[name], flow(variant, name)
    driver, follower = part.bodies
    conditions, carrier = variant.conditions(name), next(iter(train.carried_by.values()))
    motion = solve(train, {**dict.fromkeys(conditions.held, 0), driver: 1}, *conditions[1:])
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
        Message("unit-drive", "Drive %(body)s at unit speed with unit torque.", body=train.label(driver)),
        tuple(equal(symbol, shown(motion.speed(body))) for body, symbol in speeds.items()),
    )
    yield Step(
        Message(
            "meshing-power",
            "Seen from the carrier, the torque on gear %(gear)s acts the way that it turns, so gear %(gear)s"
            " drives the converted train.",
            gear=source,
        ),
        (n.row(power(source), ">", n.number(0)),),
    )
    if part.power_flow:
        return
    share = value_of(variant.problem.setups[name].converted_efficiency or "1", variant.numbers)
    members = [n.symbol("M", source), n.symbol("M", sink), body_symbol("M", train, carrier)]
    torque_ratio = n.row(
        n.MINUS, shown(share), "×", n.Math("fenced", (n.number(relative(source) / relative(sink)),))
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
