"""Splits a train as a textbook does: into fixed-axis trains and basic epicyclic trains."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import prod

from grader.trains.model import FRAME, Mesh, Train


@dataclass(frozen=True)
class BasicTrain:
    carrier: str  # the frame, for a fixed-axis train
    meshes: tuple[Mesh, ...]  # from the first gear to the last, each with its driver first

    @property
    def first(self) -> str:
        return self.meshes[0].a

    @property
    def last(self) -> str:
        return self.meshes[-1].b

    @property
    def gears(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for mesh in self.meshes for name in (mesh.a, mesh.b)))

    @property
    def name(self) -> str:
        return "–".join(self.gears).replace("'", "′")

    def members(self, train: Train) -> tuple[str, str, str]:
        return train.gears[self.first].body, train.gears[self.last].body, self.carrier

    def sign(self, train: Train) -> int:
        return prod(map(train.mesh_sign, self.meshes))


def basic_trains(
    train: Train, meshes: Sequence[Mesh] | None = None, wanted: Sequence[str] = ()
) -> list[BasicTrain]:
    """Routes that between them pass through every mesh.

    Routes fan out from the first of the `wanted` bodies that they can, and one ends at each of those.
    """
    by_carrier: dict[str, list[Mesh]] = {}
    for mesh in train.meshes if meshes is None else meshes:
        by_carrier.setdefault(train.mesh_carrier(mesh), []).append(mesh)
    basics = []
    for carrier, own in by_carrier.items():
        routes = [
            _in_order(train, route) for route in _routes(train, own, _junctions(train, carrier, own), wanted)
        ]
        ends = {train.gears[gear].body for route in routes for gear in (route[0].a, route[-1].b)}
        needed = {*wanted, *_shared(train, carrier)} - ends
        for route in list(routes):
            for count, mesh in enumerate(route, 1):
                if (body := train.gears[mesh.b].body) in needed:
                    needed.remove(body)
                    routes.append(route[:count])
        basics += [BasicTrain(carrier, route) for route in routes]
    return basics


def route_between(
    train: Train, meshes: Sequence[Mesh], joined: Sequence[tuple[str, str]], first: str, last: str
) -> BasicTrain | None:
    """The shortest fixed-axis train from one body to another. It has no mesh if clutches join the two."""
    links: list[tuple[str, str, tuple[Mesh, ...]]] = [(a, b, ()) for a, b in joined]
    links += [(b, a, ()) for a, b in joined]
    for mesh in _both_ways(meshes):
        links.append((train.gears[mesh.a].body, train.gears[mesh.b].body, (mesh,)))
    routes: dict[str, tuple[Mesh, ...]] = {first: ()}
    while onward := {b: routes[a] + step for a, b, step in links if a in routes and b not in routes}:
        routes |= onward
    return BasicTrain(FRAME, routes[last]) if last in routes else None


def _both_ways(meshes: Sequence[Mesh]) -> list[Mesh]:
    return [step for mesh in meshes for step in (mesh, mesh._replace(a=mesh.b, b=mesh.a))]


def _in_order(train: Train, route: tuple[Mesh, ...]) -> tuple[Mesh, ...]:
    """From the gear that the train names first."""
    names = list(train.gears)
    backward = tuple(mesh._replace(a=mesh.b, b=mesh.a) for mesh in reversed(route))
    return route if names.index(route[0].a) <= names.index(route[-1].b) else backward


def _shared(train: Train, carrier: str) -> set[str]:
    """The bodies that do something besides turning in this carrier's meshes."""
    others = [mesh for mesh in train.meshes if train.mesh_carrier(mesh) != carrier]
    shared = {train.gears[name].body for mesh in others for name in mesh.gears}
    return shared | {*train.carried_by.values(), *(body for pair in train.clutches.values() for body in pair)}


def _junctions(train: Train, carrier: str, meshes: list[Mesh]) -> list[str]:
    """The bodies at which a route ends, since their speeds matter outside it."""
    if carrier != FRAME:
        central = [name for m in meshes for name in (m.a, m.b) if name not in train.planet_gears(m)]
        return [train.gears[name].body for name in central]
    bodies = [train.gears[name].body for mesh in meshes for name in (mesh.a, mesh.b)]
    shared = _shared(train, carrier)
    return [body for body in bodies if body in shared or bodies.count(body) != 2]


def _routes(
    train: Train, meshes: list[Mesh], junctions: list[str], wanted: Sequence[str]
) -> Iterator[tuple[Mesh, ...]]:
    steps = _both_ways(meshes)

    def body(gear: str) -> str:
        return train.gears[gear].body

    covered: set[frozenset[str]] = set()
    first = [body for body in (*wanted, *junctions) if body in junctions]
    for start in sorted(steps, key=lambda step: [*first, body(step.a)].index(body(step.a))):
        routes: list[tuple[Mesh, ...]] = [(start,)]
        seen = {start.gears}
        for route in routes:  # breadth first, so that each is the shortest to its end
            end = body(route[-1].b)
            onward = [s for s in steps if body(s.a) == end and s.gears not in seen and end not in junctions]
            seen.update(step.gears for step in onward)
            routes += [(*route, step) for step in onward]
            if not onward and not covered.issuperset(step.gears for step in route):
                covered.update(step.gears for step in route)
                yield route
