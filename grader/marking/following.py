"""Follow-through: what a part comes to when the student's own earlier answers are taken as true.

A carried value replaces a tooth count or a wanted ratio, or drives a later stage that nothing but its own
shaft joins to the earlier one. It is never imposed on a train that already determines it.
"""

from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction

from grader.algebra.numbers import sign
from grader.messages import InputError
from grader.problems.keys import quantity, unsolved
from grader.problems.parts import Part
from grader.problems.variant import Conditions, Variant
from grader.trains.equations import engaged_meshes
from grader.trains.model import FRAME, Mesh, Train
from grader.trains.solver import solve


def carried_values(variant: Variant, name: str, slips: Mapping[str, Fraction]) -> list[Fraction]:
    """`slips` are the student's values for earlier parts, where wrong. A direction comes as a sign."""
    problem, part = variant.problem, variant.problem.parts[name]
    if not (problem.train and slips) or not (
        part.is_speed or part.is_ratio or part.direction or part.torque or part.force
    ):
        return []
    counts = {
        str(problem.train.gears[gear].teeth): str(value)
        for earlier, value in slips.items()
        if (gear := problem.parts[earlier].teeth)
    }
    values = []
    own = unsolved(problem, "", {**variant.values, **counts}, list(variant.key)) if counts else variant
    for earlier in [*([""] if counts else []), *slips]:
        with suppress(InputError, ZeroDivisionError):  # the slip leads to no value
            values.append(_carried(own, name, earlier, slips[earlier]) if earlier else _plain(own, name))
    return [value for value in values if value]  # a zero would make the question trivial


def _plain(variant: Variant, name: str) -> Fraction:
    part = variant.problem.parts[name]
    if part.direction:
        return Fraction(sign(variant.motion(name).speed(part.direction)))
    return Fraction(quantity(variant, name, part, variant.conditions(name)))


def _carried(variant: Variant, name: str, earlier: str, value: Fraction) -> Fraction | None:
    part, source = variant.problem.parts[name], variant.problem.parts[earlier]
    if not (source.speed or source.size_of_speed or source.is_ratio) or not value:
        return None
    conditions = variant.conditions(name)
    if part.force:  # the ratio from effort to load is the one datum that the force needs
        ends = {part.force, *variant.applied_torques(name)}
        if not source.is_ratio or set(source.bodies) != ends:
            return None
        error = abs(value / _plain(variant, earlier))
        return _plain(variant, name) * (error if source.bodies[1] == part.force else 1 / error)
    if part.torque or variant.conditions(earlier) != conditions:
        return None
    for shaft in source.bodies:
        if shaft in conditions.given or not (stage := _stage(variant.train, conditions, shaft, part)):
            continue
        if (speeds := variant.motion(name).speeds).keys() >= set(source.bodies):
            error = value / _plain(variant, earlier)
            speed = speeds[shaft] * (error if shaft == source.bodies[0] else 1 / error)
            return _value(part, {**speeds, **_driven(variant.train, conditions, stage, shaft, speed)})
    return None


def _stage(train: Train, conditions: Conditions, shaft: str, part: Part) -> set[str]:
    """The bodies beyond a shaft, if only that shaft joins them to the input and the part asks about one."""
    groups = [{*_bodies(train, mesh)} for mesh in engaged_meshes(train, conditions.disengaged)]
    groups += map(set, conditions.joined)
    inputs = {body for body, speed in conditions.given.items() if speed}
    for body in part.bodies:
        reached = {body} - {shaft}
        while more := {b for group in groups if group & reached for b in group} - reached - {shaft, FRAME}:
            reached |= more
        if reached and inputs - reached:
            return reached
    return set()


def _bodies(train: Train, mesh: Mesh) -> tuple[str, ...]:
    return train.gears[mesh.a].body, train.gears[mesh.b].body, train.mesh_carrier(mesh)


def _driven(
    train: Train, conditions: Conditions, stage: set[str], shaft: str, speed: Fraction
) -> dict[str, Fraction]:
    apart = [(mesh.a, mesh.b) for mesh in train.meshes if not stage.intersection(_bodies(train, mesh))]
    given = {body: n for body, n in conditions.given.items() if body in stage} | {shaft: speed}
    joined = [pair for pair in conditions.joined if stage.intersection(pair)]
    return solve(train, given, joined, [*conditions.disengaged, *apart]).speeds


def _value(part: Part, speeds: Mapping[str, Fraction]) -> Fraction | None:
    if not speeds.keys() >= set(part.bodies):
        return None
    first, last = speeds[part.bodies[0]], speeds[part.bodies[-1]]
    value = first / last if part.is_ratio else first - last if part.relative else first
    return Fraction(sign(value)) if part.direction else value
