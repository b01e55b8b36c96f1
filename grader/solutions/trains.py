"""The solution for a train: an equation for each mesh, then each part's conditions and result."""

from collections.abc import Iterator
from fractions import Fraction

from grader.algebra import notation as n
from grader.algebra.expression import parse
from grader.algebra.numbers import sign
from grader.messages import Message, listed
from grader.problems.question import answer_math, part_symbol, speed_symbol, teeth_symbol
from grader.problems.variant import Variant
from grader.solutions.steps import Step
from grader.trains.equations import engaged_meshes
from grader.trains.model import FRAME, Mesh, Train
from grader.trains.solver import Value


def train_steps(variant: Variant) -> Iterator[Step]:
    train = variant.train
    by_carrier: dict[str, list[Mesh]] = {}
    for mesh in train.meshes:
        by_carrier.setdefault(train.mesh_carrier(mesh), []).append(mesh)
    for carrier, meshes in by_carrier.items():
        says = Message("fixed-axes", "These meshes turn on fixed axes.")
        if carrier != FRAME:
            name = f"${carrier}$" if carrier[:1].isalpha() else carrier
            says = Message(
                "converted",
                "Seen from carrier %(carrier)s these axes stand still. An external mesh reverses the"
                " direction and an internal mesh keeps it.",
                carrier=name,
            )
        yield Step(says, tuple(_mesh_equation(train, mesh) for mesh in meshes))
    if links := tuple(_links(train)):
        yield Step(
            Message("links", "Members that are one piece have one speed; a fixed gear's speed is zero."),
            links,
        )
    for name in variant.key:
        yield from (
            _dof_steps(variant, name) if variant.problem.parts[name].dof else _part_steps(variant, name)
        )


def _mesh_equation(train: Train, mesh: Mesh) -> n.Math:
    carrier = train.mesh_carrier(mesh)
    minus = [n.MINUS] if train.mesh_sign(mesh) < 0 else []

    def seen(gear: str) -> n.Math:
        return (
            speed_symbol(gear)
            if carrier == FRAME
            else n.row(speed_symbol(gear), n.MINUS, speed_symbol(carrier))
        )

    sides = [
        n.fraction(seen(mesh.a), seen(mesh.b)),
        n.row(*minus, n.fraction(teeth_symbol(mesh.b), teeth_symbol(mesh.a))),
    ]
    za, zb = train.gears[mesh.a].teeth, train.gears[mesh.b].teeth
    if isinstance(za, int) and isinstance(zb, int):
        sides.append(n.row(*minus, n.fraction(n.number(zb), n.number(za))))
    return n.joined("=", sides)


def _links(train: Train) -> Iterator[n.Math]:
    for body in (*train.bodies, FRAME):
        gears = [name for name, gear in train.gears.items() if gear.body == body and name != body]
        if gears:
            last = n.number(0) if body == FRAME else speed_symbol(body)
            yield n.joined("=", [*map(speed_symbol, gears), last])


def _dof_steps(variant: Variant, name: str) -> Iterator[Step]:
    _, joined, disengaged = variant.conditions(name)
    bodies, dof = len(variant.train.bodies), int(variant.key[name])
    equations = len(engaged_meshes(variant.train, disengaged)) + len(joined)
    says = Message(
        "dof",
        "%(bodies)s bodies turn, and %(equations)s independent equations tie their speeds together.",
        bodies=bodies,
        equations=bodies - dof,
    )
    lines = [
        n.joined(
            "=",
            [
                part_symbol(variant, name),
                n.row(n.number(bodies), n.MINUS, n.number(bodies - dof)),
                n.number(dof),
            ],
        )
    ]
    if equations == bodies - dof and not joined:  # the planar count holds only without redundant meshes
        pairs = n.row(n.number(2), n.symbol("P", "L"))
        count = n.row(n.number(3), n.symbol("n"), n.MINUS, pairs, n.MINUS, n.symbol("P", "H"))
        filled = n.typeset(parse(f"3*{bodies} - 2*{bodies} - {equations}"))
        lines.append(n.joined("=", [part_symbol(variant, name), count, filled, n.number(dof)]))
    yield Step(says, tuple(lines), name)


def _value(value: Value) -> n.Math:
    return n.result(value) if isinstance(value, Fraction) else n.typeset(parse(str(value)))


def _part_steps(variant: Variant, name: str) -> Iterator[Step]:
    part = variant.problem.parts[name]
    given, joined, _ = variant.conditions(name)
    conditions = [n.row(speed_symbol(body), "=", _value(speed)) for body, speed in given.items()]
    conditions += [n.joined("=", [speed_symbol(body) for body in pair]) for pair in joined]
    if part.engaged:
        elements = listed(f"${element}$" for element in part.engaged)
        says = Message(
            "engaged", "With %(elements)s engaged, and the input at unit speed:", elements=elements
        )
    elif part.ratio:
        says = Message("unit-input", "A ratio does not depend on the input's speed, so take it as 1.")
    else:
        says = Message("given", "Put in the given speeds with their signs.")
    yield Step(says, tuple(conditions), name)

    speeds = variant.motion(name).speeds
    wanted = dict.fromkeys([*variant.train.carried_by.values(), *part.bodies])
    found = [n.row(speed_symbol(b), "=", _value(speeds[b])) for b in wanted if b in speeds and b not in given]
    says = Message("solve", "Solve the equations together.")
    if any(
        speeds.get(planet, 0) == speeds.get(carrier) for planet, carrier in variant.train.carried_by.items()
    ):
        says = Message(
            "block", "Two members of one set have the same speed, so the whole set turns as a block."
        )
    yield Step(says, tuple(found))

    sides = [part_symbol(variant, name), answer_math(variant, name)]
    if part.ratio:
        sides.insert(1, n.fraction(*map(speed_symbol, part.ratio)))
    yield Step(_conclusion(variant, name), (n.joined("=", sides),))


def _conclusion(variant: Variant, name: str) -> Message:
    part = variant.problem.parts[name]
    if variant.is_formula(name) or part.relative or not (direction := sign(Fraction(variant.key[name]))):
        return Message("result", "The result is:")
    a, b = (f"$n_{body}$" for body in part.ratio or (part.speed, variant.problem.positive))
    if direction > 0:
        return Message(
            "same-way", "The result is positive, so %(a)s and %(b)s have the same direction.", a=a, b=b
        )
    return Message(
        "opposite-ways", "The result is negative, so %(a)s and %(b)s have opposite directions.", a=a, b=b
    )
