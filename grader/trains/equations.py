"""The linear equations of a train.

Seen from the body H that holds both of its axes, every mesh is an ordinary one:

    za (na - nH) = ±zb (nb - nH)

A clutch adds na = nb, and a brake or an input adds na = value. Nothing else is needed for
fixed-axis, differential, closed, 3K, double epicyclic or shifted trains.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from typing import Any

from grader.messages import Fault, Message
from grader.trains.model import FRAME, Mesh, Train, unknown_body, unknown_mesh

Pairs = Sequence[Sequence[str]]
Coefficients = dict[str, Any]  # body: its coefficient; the products with the speeds sum to zero
MeshEquation = Callable[[Train, Mesh, Callable[[int | str], Any]], Coefficients]


def mesh_equation(train: Train, mesh: Mesh, teeth: Callable[[int | str], Any]) -> Coefficients:
    """`teeth` turns a count or a symbol into the kind of number to work in. The frame is included."""
    za, zb = teeth(train.gears[mesh.a].teeth), teeth(train.gears[mesh.b].teeth)
    return rolling(train, mesh, za, train.mesh_sign(mesh) * zb, train.mesh_carrier(mesh))


def rolling(train: Train, mesh: Mesh, za: Any, zb: Any, carrier: str) -> Coefficients:
    """za (na - nH) = zb (nb - nH), where zb has the mesh's sign."""
    row = {train.gears[mesh.a].body: za, train.gears[mesh.b].body: -zb}
    row[carrier] = row.get(carrier, 0) - za + zb
    return row


def engaged_meshes(train: Train, disengaged: Pairs) -> list[Mesh]:
    apart = {frozenset(pair) for pair in disengaged}
    return [mesh for mesh in train.meshes if mesh.gears not in apart]


def moving_bodies(train: Train, given: Collection[str], joined: Pairs) -> list[str]:
    """The train's bodies, and any bare shaft that is both driven and joined to one of them."""
    shafts = [body for pair in joined for body in pair if body in given and body != FRAME]
    return list(dict.fromkeys([*train.bodies, *shafts]))


def bevel_planet(body: str) -> Message:
    return Message(
        "bevel-planet",
        "Body %(name)s is a bevel planet: it has a speed only relative to its carrier.",
        name=body,
    )


def condition_faults(
    train: Train, given: Collection[str], joined: Pairs, disengaged: Pairs
) -> Iterator[Fault]:
    bodies = {FRAME, *moving_bodies(train, given, joined)}
    for body in given:
        if body not in bodies:
            yield Fault(unknown_body(body), ("given", body))
        elif body in train.bevel_planets:
            yield Fault(bevel_planet(body), ("given", body))
    for index, pair in enumerate(joined):
        for body in pair:
            if body not in bodies:
                yield Fault(unknown_body(body), ("joined", index))
            elif body in train.bevel_planets and train.carrier(body) not in pair:
                yield Fault(bevel_planet(body), ("joined", index))
    meshes = {mesh.gears for mesh in train.meshes}
    for index, pair in enumerate(disengaged):
        if frozenset(pair) not in meshes:
            yield Fault(unknown_mesh(pair), ("disengaged", index))
