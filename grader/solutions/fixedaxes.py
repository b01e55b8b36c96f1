"""A train without planets is worked along one route, from the driver to the member asked for."""

from collections.abc import Iterator

from grader.algebra import notation as n
from grader.messages import Message, listed
from grader.problems.symbols import body_symbol
from grader.problems.variant import Variant
from grader.solutions.division import basic_step, train_at
from grader.solutions.motion import NEUTRAL
from grader.solutions.steps import Step, bracketed, equal, shown
from grader.trains.basic import route_between
from grader.trains.equations import engaged_meshes


def has_routes(variant: Variant) -> bool:
    return not variant.train.carried_by and not any(
        part.relative or variant.problem.setups[name].tied or len(_inputs(variant, name)) > 1
        for name, part in variant.parts.items()
    )


def _inputs(variant: Variant, name: str) -> list[str]:
    given = [body for body, speed in variant.stated_conditions(name).given.items() if speed]
    return [*variant.applied_torques(name)] or given


def _ends(variant: Variant, name: str) -> tuple[str, ...]:
    part = variant.problem.parts[name]
    ratio = part.so_that.ratio if part.so_that else part.bodies if part.is_ratio else None
    if ratio:
        return ratio[:: -1 if part.is_ratio and variant.problem.convention == "e" else 1]
    return *_inputs(variant, name), *part.bodies


def route_steps(variant: Variant, name: str, explained: set[str]) -> Iterator[Step]:
    """Up to the answer, which the caller states."""
    train, part, convention = train_at(variant, name), variant.problem.parts[name], variant.problem.convention
    given, joined, disengaged = variant.conditions(name)
    first, last = _ends(variant, name)
    route = route_between(train, engaged_meshes(train, disengaged), joined, first, last)
    if route is None:
        yield NEUTRAL
        return
    if joined:
        clutches = listed(f"${element}$" for element in part.engaged if element in train.clutches)
        says = Message("engaged", "With %(elements)s engaged:", elements=clutches)
        yield Step(says, tuple(equal(*(body_symbol("n", train, body) for body in pair)) for pair in joined))
    if route.meshes:
        yield basic_step(train, route, convention, explained)
    if part.is_speed and route.meshes:
        speed, factor = variant.motion(name).speed(last), variant.motion(name).ratio(last, first)
        times = n.row(bracketed(given[first]), "×", bracketed(factor, as_fraction=True))
        says = Message("scale", "Put in the given speed with its sign.")
        yield Step(says, (equal(body_symbol("n", train, last), times, shown(speed)),))
    elif part.direction and route.meshes:
        same = Message("keeps", "The sign is positive, so the driver's direction is kept.")
        opposite = Message("reverses", "The sign is negative, so the driver's direction is reversed.")
        yield Step(same if route.sign(train) > 0 else opposite)
