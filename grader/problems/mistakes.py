"""The values that known mistakes lead to, found by making each mistake on the variant's own train."""

from collections.abc import Callable, Collection, Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from grader.algebra.linear import Value
from grader.messages import InputError
from grader.problems.keys import quantity, unsolved
from grader.problems.parameters import Derived
from grader.problems.parts import Part
from grader.problems.values import completed
from grader.problems.variant import Conditions, Variant, once_per_part
from grader.trains.equations import Coefficients, mesh_equation, rolling
from grader.trains.model import FRAME, Mesh, Train


class Mistake(NamedTuple):
    reason: str
    value: Value
    meshes: tuple[Mesh, ...] = ()  # where it is made
    bodies: tuple[str, ...] = ()  # the input, carrier or held member concerned


class _Attempt(NamedTuple):
    """The question that the student answers in place of the one asked."""

    reason: str
    name: str
    part: Part
    conditions: Conditions
    equation: Callable[..., Coefficients] = mesh_equation
    meshes: tuple[Mesh, ...] = ()
    bodies: tuple[str, ...] = ()


@once_per_part
def mistakes(variant: Variant, name: str) -> Sequence[Mistake]:
    """In the order in which they are named. One that leaves the value the same for any teeth is left out."""
    if name in variant.stored_mistakes:
        return [
            Mistake(reason, Fraction(value), tuple(Mesh(*mesh) for mesh in meshes), tuple(bodies))
            for reason, value, meshes, bodies in variant.stored_mistakes[name]
        ]
    part = variant.problem.parts[name]
    if part.wanted_ratio:
        return [Mistake("inverted", 1 / variant.job.ratio)]
    if not (part.is_speed or part.is_ratio or part.torque or part.force) or variant.is_formula(name):
        return []
    key, values = Fraction(variant.key[name]), _values(variant, name)
    if any(mistake.value == key for mistake in values.values()) and (other := _with_other_teeth(variant)):
        other_key = _value(other, _Attempt("", name, part, other.conditions(name)))
        harmless = [index for index, mistake in _values(other, name).items() if mistake.value == other_key]
        values = {index: m for index, m in values.items() if m.value != key or index not in harmless}
    return list(values.values())


def mistakes_as_dict(variant: Variant) -> dict[str, list[Any]]:
    """As JSON, to be stored with the key. Working them out again is most of marking a wrong answer."""
    return {name: [m._replace(value=str(m.value)) for m in mistakes(variant, name)] for name in variant.key}


@once_per_part
def mistaken_formulas(variant: Variant, name: str) -> Sequence[Mistake]:
    """The same for a part that is answered in symbols."""
    return list(_values(variant, name).values())


def _values(variant: Variant, name: str) -> dict[int, Mistake]:
    attempts = enumerate(_attempts(variant, name))
    return {
        i: Mistake(a.reason, value, a.meshes, a.bodies)
        for i, a in attempts
        if (value := _value(variant, a)) is not None
    }


def _value(variant: Variant, attempt: _Attempt) -> "Value | None":
    try:
        return quantity(variant, attempt.name, attempt.part, attempt.conditions, attempt.equation)
    except InputError:  # the mistake leads to no value
        return None


def _with_other_teeth(variant: Variant) -> Variant | None:
    """The same problem with large counts that have nothing in common."""
    problem = variant.problem
    assert problem.train
    values = dict(variant.values)
    for index, symbol in enumerate(problem.train.symbols):
        parameter = problem.parameters[symbol]
        if parameter == "concentric" or (isinstance(parameter, Derived) and not parameter.ratio):
            del values[symbol]
        else:
            values[symbol] = str(int(values[symbol]) * 53 + pow(5, index + 1, 47))
    try:
        other = unsolved(problem, "", completed(problem, values), list(variant.key))
        return other if other.train else None
    except InputError:
        return None


def _equation(
    train: Train,
    mesh: Mesh,
    teeth: Callable[[int | str], Any],
    *,
    flipped: Collection[Mesh] = (),
    swapped: bool = False,
    fixed_axes: bool = False,
) -> Coefficients:
    za, zb = (teeth(train.gears[gear].teeth) for gear in ((mesh.b, mesh.a) if swapped else (mesh.a, mesh.b)))
    direction = train.mesh_sign(mesh) * (-1 if mesh in flipped else 1)
    return rolling(train, mesh, za, direction * zb, FRAME if fixed_axes else train.mesh_carrier(mesh))


def _asking(part: Part, **asked: object) -> Part:
    return Part.model_construct(prompt=part.prompt, **asked)  # type: ignore[arg-type]


def _attempts(variant: Variant, name: str) -> Iterator[_Attempt]:
    train, part, conditions = variant.train, variant.problem.parts[name], variant.conditions(name)
    given = conditions.given

    def slip(reason: str, meshes: Sequence[Mesh], **how: Any) -> _Attempt:
        carriers = tuple(dict.fromkeys(map(train.mesh_carrier, meshes)))
        return _Attempt(reason, name, part, conditions, partial(_equation, **how), tuple(meshes), carriers)

    if part.is_ratio:
        yield _Attempt("inverted", name, _asking(part, **{part.kind: part.bodies[::-1]}), conditions)
    else:
        yield slip("inverted", train.meshes, swapped=True)
    inputs = [body for body, speed in variant.stated_conditions(name).given.items() if speed]
    for body in inputs if len(inputs) > 1 else ():
        if body != variant.problem.positive:
            turned = conditions._replace(given={**given, body: -given[body]})
            yield _Attempt("input-sign", name, part, turned, bodies=(body,))
    central = [m for m in train.meshes if train.mesh_carrier(m) != FRAME and len(train.planet_gears(m)) == 1]
    for mesh in central:
        yield slip("converted-sign", [mesh], flipped=[mesh])
    if central:
        yield slip("carrier-ignored", central, fixed_axes=True)
    own = {
        train.mesh_carrier(m): m
        for m in train.meshes
        if any(train.gears[g].body == part.speed for g in m.gears)
    }
    for carrier, mesh in own.items():
        if carrier not in (FRAME, part.speed):
            asked = _asking(part, relative=(part.speed, carrier))
            yield _Attempt("relative-speed", name, asked, conditions, meshes=(mesh,), bodies=(carrier,))
    if internal := [mesh for mesh in train.meshes if any(train.gears[gear].internal for gear in mesh.gears)]:
        yield slip("internal-mesh", internal, flipped=internal)
    for mesh in train.meshes:
        if train.mesh_kind(mesh) == "worm":
            yield slip("worm-hand", [mesh], flipped=[mesh])
    yield from _wrong_members(variant, name, conditions, inputs)


def _wrong_members(
    variant: Variant, name: str, conditions: Conditions, inputs: list[str]
) -> Iterator[_Attempt]:
    part = variant.problem.parts[name]
    if part.row:
        for other in variant.situation.parts:
            row = variant.problem.parts[other]
            if row.row not in (None, part.row) and (row.kind, row.bodies) == (part.kind, part.bodies):
                yield _Attempt("wrong-member", other, row, variant.conditions(other))
    elif len(inputs) == len(conditions.held) == 1 and (part.is_speed or part.is_ratio):
        swap = {inputs[0]: conditions.held[0], conditions.held[0]: inputs[0]}
        bodies = tuple(swap.get(body, body) for body in part.bodies)
        given = {swap.get(body, body): speed for body, speed in conditions.given.items()}
        asked = _asking(part, **{part.kind: bodies if len(bodies) > 1 else bodies[0]})
        yield _Attempt(
            "wrong-member", name, asked, conditions._replace(given=given), bodies=(*conditions.held,)
        )
