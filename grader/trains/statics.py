"""Torques and efficiency.

By virtual work, the torques applied to a train from outside do no work in any motion that its meshes and
clutches allow. They are therefore a combination of the rows of its speed equations, and each multiplier is
in proportion to a tooth force.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from grader.algebra.linear import Ring, Solution, Value
from grader.messages import InputError, Message, listed
from grader.trains.equations import Coefficients, MeshEquation, Pairs, engaged_meshes, mesh_equation
from grader.trains.model import FRAME, Mesh, Train, unknown_body
from grader.trains.solver import solve


def torques(
    train: Train,
    applied: Mapping[str, Fraction],
    reacting: Collection[str],
    joined: Pairs = (),
    disengaged: Pairs = (),
    equation: MeshEquation = mesh_equation,
) -> dict[str, Value]:
    """The outside torque on each body that has one, given some. `reacting` bodies are loaded or held.

    Where the axes are parallel the frame's is included, and they all sum to zero.
    """
    for body in (*applied, *reacting):
        if body not in (FRAME, *train.bodies):
            raise InputError(unknown_body(body))
    ring = Ring(train.symbols)
    rows = [equation(train, mesh, ring.element) for mesh in engaged_meshes(train, disengaged)]
    free = [body for body in dict.fromkeys(reacting) if body not in applied and body != FRAME]
    forms, denominator = _balance(train, ring, rows, joined, applied, free)
    if loose := [body for body in free if any(forms[body][:-1])]:
        raise InputError(
            Message("indeterminate", "The torques on %(names)s are not determined.", names=listed(loose))
        )
    found: dict[str, Value] = dict(applied)
    for body in [*free, FRAME] if has_parallel_axes(train) else free:
        found[body] = ring.quotient(forms[body][-1], denominator)
    return found


def has_parallel_axes(train: Train) -> bool:
    """Whether every body but the bevel planets has the same axis vector."""
    crossing = [m for m in train.meshes if train.mesh_carrier(m) == FRAME and train.mesh_kind(m) == "signed"]
    return not crossing and len({train.axis(b) for b in train.bodies if b not in train.bevel_planets}) == 1


def _balance(
    train: Train,
    ring: Ring,
    rows: list[Coefficients],
    joined: Pairs,
    applied: Mapping[str, Fraction],
    free: list[str],
) -> Solution[int | str]:
    """The multiplier of each row, by its index, and the torque on each free body and on the frame."""
    rows = [*rows, *({a: ring.one, b: -ring.one} for a, b in joined if a != b)]
    equations = []
    for body in (*train.bodies, FRAME):
        shares: dict[int | str, Any] = {index: row[body] for index, row in enumerate(rows) if body in row}
        equations.append(({**shares, body: -ring.one}, applied.get(body, 0)))
    solution = ring.solve(equations, [*range(len(rows)), *free, FRAME])
    if solution is None:
        raise InputError(
            Message("unbalanced", "These torques cannot balance. Name the bodies that are loaded or held.")
        )
    return solution


@dataclass(frozen=True)
class PowerFlow:
    efficiency: Fraction  # zero or less if the train locks itself
    drivers: dict[Mesh, str]  # the gear that drives each lossy mesh, as seen from the mesh's carrier
    torques: dict[str, Fraction]  # for a torque of 1 on the driver

    @property
    def self_locking(self) -> bool:
        return self.efficiency <= 0


def power_flow(
    train: Train,
    driver: str,
    follower: str,
    held: Collection[str],
    efficiencies: Mapping[Mesh, Fraction],
    joined: Pairs = (),
    disengaged: Pairs = (),
) -> PowerFlow:
    """The meshing-power method: each mesh loses a share of the power that it passes relative to its carrier.

    Which way that power flows is taken from the train without losses.
    """
    motion = solve(train, {**dict.fromkeys(held, 0), driver: 1}, joined, disengaged)
    ring, meshes = Ring(), engaged_meshes(train, disengaged)
    rows = [mesh_equation(train, mesh, ring.element) for mesh in meshes]
    free = [follower, *held]
    lossless = _balance(train, ring, rows, joined, {driver: Fraction(1)}, free)
    drivers = {}
    for index, (mesh, row) in enumerate(zip(meshes, rows, strict=True)):
        carrier = train.mesh_carrier(mesh)
        speed = motion.relative(train.gears[mesh.a].body, carrier)
        power = ring.quotient(lossless.forms[index][-1], lossless.denominator) * speed
        if mesh in efficiencies and power:
            drivers[mesh], driven = (mesh.a, mesh.b) if power > 0 else (mesh.b, mesh.a)
            teeth = int(train.gears[driven].teeth) * (-train.mesh_sign(mesh) if driven == mesh.b else 1)
            loss = teeth * (1 - efficiencies[mesh])
            rows[index] = {body: value * loss.denominator for body, value in row.items()}  # to stay whole
            rows[index][train.gears[driven].body] -= loss.numerator
            rows[index][carrier] += loss.numerator
    forms, denominator = _balance(train, ring, rows, joined, {driver: Fraction(1)}, free)
    found = {driver: Fraction(1)} | {b: ring.quotient(forms[b][-1], denominator) for b in (*free, FRAME)}
    return PowerFlow(-found[follower] * motion.speed(follower), drivers, found)
