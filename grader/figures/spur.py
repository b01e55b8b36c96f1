"""What the figures of a moving train need to know of its spur meshes."""

from collections.abc import Collection

from grader.trains.model import FRAME, Mesh, Train


def teeth(train: Train, gear: str) -> int:
    return int(train.gears[gear].teeth)


def is_internal(train: Train, mesh: Mesh) -> bool:
    return any(train.gears[name].internal for name in mesh.gears)


def reach(train: Train, mesh: Mesh) -> int:
    """The distance between the two axes, where a gear's radius is its number of teeth."""
    a, b = teeth(train, mesh.a), teeth(train, mesh.b)
    return abs(a - b) if is_internal(train, mesh) else a + b


def is_solved(train: Train, mesh: Mesh, known: Collection[str]) -> bool:
    """Whether the speeds of both gears are known, and of all that carries them."""
    carrier = train.mesh_carrier(mesh)
    bodies = {train.gears[mesh.a].body, train.gears[mesh.b].body, carrier, *train.carriers(carrier)}
    return all(body == FRAME or body in known for body in bodies)
