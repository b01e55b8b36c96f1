"""Joins the parts of each body on the grid, so that no two bodies cross.

Each wire takes its cheapest path, and pays a toll where it clashes with another body. Then, again and
again, a few wires are taken up and laid in another order, and the change is kept unless it is worse.
"""

from collections.abc import Collection, Mapping
from contextlib import suppress
from itertools import combinations
from random import Random
from typing import NamedTuple

from grader.figures.arrangement.grid import COLLAR, LANES, Blocked, Grid, Node
from grader.figures.arrangement.paths import Costs, cheapest, corners
from grader.trains.model import FRAME

_CLASH = 50.0
_FENCE = 1000.0
_KNOCK_ONS = 8
_DETOUR = 0.7  # how often a wire is made to go another way
_WHOLE_BODY = 0.2  # how often all of its body's wires are taken up with it
_WRONG_SIDE = 14.0
_NO_SHAFT = 8.0  # for a hub with nothing to turn on


class Exit(NamedTuple):
    side: str  # "left", "right", or "" for either
    firm: bool  # whether the other side is ruled out
    arrow: bool
    under: bool = False  # whether it must pass under the last plane on that side


class Job(NamedTuple):
    kind: str  # "join", "exit", "ground", "brake", "clutch", "hub" or "spigot"
    bodies: tuple[str, ...]
    name: str = ""  # of a brake or clutch
    terminal: int = 0  # which fixed part a ground is for


class Wire(NamedTuple):
    job: Job
    parts: tuple[tuple[str, list[Node]], ...]  # a body and its path; a clutch has one for each plate
    price: float


class Router:
    def __init__(self, grid: Grid, exits: Mapping[str, Exit]) -> None:
        self.grid, self.train, self.exits = grid, grid.axes.train, dict(exits)
        self.wires: list[Wire] = []
        self.work = 0
        self._random = Random(0)  # seeded, so that a train always gets the same figure
        self.jobs = [
            *(Job("join", (body,)) for body in grid.axes.bodies if len(grid.terminals[body]) > 1),
            *(Job("exit", (body,)) for body in exits if grid.terminals[body]),
            *(Job("clutch", pair, name) for name, pair in sorted(self.train.clutches.items())),
            *(Job("brake", (body,), name) for name, body in sorted(self.train.brakes.items())),
            *(Job("ground", (FRAME,), terminal=index) for index in range(len(grid.terminals[FRAME]))),
            *(Job("hub", (body,)) for body in grid.axes.central if body not in exits and self._floats(body)),
        ]
        self._fences = {
            Job("exit", (body,)): [(track, level) for level in range(LANES, grid.top)]
            for side, track in (("left", min(grid.planes) - 1), ("right", max(grid.planes) + 1))
            for body, way in exits.items()
            if way.under and way.side == side
        }
        self._lay(self.jobs, {})

    def _floats(self, body: str) -> bool:
        """Whether the body is a carrier that nothing brings down to the main axis."""
        has_sun = body in self.grid.suns.values()
        is_clutched = any(body in pair for pair in self.train.clutches.values())
        return body in self.train.carried_by.values() and not (has_sun or is_clutched)

    def clashes(self) -> list[tuple[Wire, Wire]]:
        spans = [(wire, body, set(path)) for wire in self.wires for body, path in wire.parts]
        return [(a[0], b[0]) for a, b in combinations(spans, 2) if a[1] != b[1] and not a[2].isdisjoint(b[2])]

    def price(self) -> float:
        return sum(wire.price for wire in self.wires) + _CLASH * len(self.clashes())

    def improve(self) -> None:
        """Lays a few wires again, for choice two that clash, and keeps the result unless it is worse."""
        before, price, clashes, random = self.wires, self.price(), self.clashes(), self._random
        chosen = random.choice(clashes) if clashes else random.sample(before, min(len(before), 2))
        bodies = {body for wire in chosen for body in wire.job.bodies if random.random() < _WHOLE_BODY}
        is_detour = chosen and random.random() < (_DETOUR if clashes else _DETOUR / 3)
        fences = self._fence(random.choice(chosen)) if is_detour else {}
        gone = [wire for wire in before if wire in chosen or bodies.intersection(wire.job.bodies)]
        with suppress(Blocked):
            for _ in range(_KNOCK_ONS if clashes else 3):
                self._keep([wire for wire in self.wires if wire not in gone])
                kept = list(self.wires)
                self._lay(random.sample(self.jobs, len(self.jobs)), fences)
                # The wires that the new ones have run into get a chance to move aside.
                if not (gone := [old for old, new in self.clashes() if new not in kept]):
                    break
            # While there is a clash, a step back may lead out of it.
            rise = self.price() - price
            if (rise <= _CLASH / 4 or not self.clashes()) if clashes else (rise <= 0 and not self.clashes()):
                return
        self.wires = before

    def _fence(self, wire: Wire) -> dict[Job, list[Node]]:
        """Bars the way by which the wire met some plane, so that it must find another way round."""
        planes = self.grid.planes.keys()
        nodes = [node for _, path in wire.parts for node in path if planes & {node[0] - 1, node[0] + 1}]
        if not nodes:
            return {}
        track, level = self._random.choice(nodes)
        return {wire.job: [(track, i) for i in range(self.grid.top) if (i < LANES) == (level < LANES)]}

    def finish(self, spare: Mapping[str, Exit]) -> None:
        """Adds the spare shafts and the hubs for which there is a simple way."""
        for body in self.grid.axes.central:
            if body in spare and self._try(Job("exit", (body,)), self._doors(spare[body]), bends=4):
                self.exits[body] = spare[body]
        # Only now is it known which shafts a hub can sit on.
        for wire in [wire for wire in self.wires if wire.job.kind == "hub"]:
            before = self.wires
            self._keep([other for other in before if other != wire])
            has_branch = len(self.wires) < len(before) - 1
            if has_branch or not (
                wire.job.bodies[0] in self.exits or self._try(wire.job, self._seats(), bends=2)
            ):
                self.wires = before
        for wire in [wire for wire in self.wires if wire.job.kind == "hub"]:
            self._support(wire.parts[0][1][-1])

    def _try(self, job: Job, goals: Costs, bends: int) -> bool:
        before = list(self.wires)
        with suppress(Blocked):
            self._connect(job, self._tree(job.bodies[0]), goals)
            if len(corners(self.wires[-1].parts[0][1])) <= bends + 2 and not self.clashes():
                return True
        self.wires = before
        return False

    def _used(self) -> set[Node]:
        return {node for wire in self.wires for _, path in wire.parts for node in path}

    def _seats(self) -> Costs:
        """Places for a floating carrier's hub."""
        used, tracks = self._used(), [t for t in range(1, self.grid.right) if t not in self.grid.planes]
        return {
            (t, lane): _NO_SHAFT * ((t, lane - 1) not in used) for t in tracks for lane in range(1, LANES)
        }

    def _support(self, hub: Node) -> None:
        """If there is nothing under a hub, lengthens a shaft for it to turn on."""
        if self._used().isdisjoint((hub[0], lane) for lane in range(hub[1])):
            for body in self.exits:
                if self._try(Job("spigot", (body,)), {(hub[0], 0): 0}, bends=0):
                    return

    def _doors(self, way: Exit) -> Costs:
        levels = (0, COLLAR) if way.arrow else range(LANES)
        return {
            (track, level): 1.5 * level + _WRONG_SIDE * (way.side not in (side, "")) + (side == "left")
            for side, track in (("left", 0), ("right", self.grid.right))
            for level in levels
            if side == way.side or not way.firm
        }

    def _pieces(self, body: str) -> list[set[Node]]:
        """The connected parts of a body, as far as a new wire may branch from them."""
        pieces = [set(terminal) for terminal in self.grid.terminals[body]]
        for wire in self.wires:
            for path in (path for owner, path in wire.parts if owner == body):
                # A brake's last run is drawn only as far as it needs to be.
                end = path.index(corners(path)[-2]) + 1 if wire.job.kind == "brake" else len(path)
                nodes = {node for node in path[:end] if 0 < node[0] < self.grid.right}
                joined = nodes.union(*(piece for piece in pieces if piece & nodes))
                pieces = [piece for piece in pieces if not piece & nodes] + [joined]
        return pieces

    def _tree(self, body: str) -> Costs:
        """Where a new wire of the body may start. A shaft with no gear starts where it enters."""
        return _free(set().union(*self._pieces(body))) or self._doors(self.exits[body])

    def _keep(self, wires: list[Wire]) -> None:
        """Keeps those of the wires that do not branch from one that is gone."""
        self.wires = []
        for wire in wires:
            ends = [(body, path[0]) for body, path in wire.parts]
            ends += [(body, path[-1]) for body, path in wire.parts if wire.job.kind == "join"]
            if all(node in self._tree(body) for body, node in ends):
                self.wires.append(wire)

    def _lay(self, jobs: list[Job], fences: Mapping[Job, list[Node]]) -> None:
        done = {wire.job for wire in self.wires}
        for job in jobs:
            body, fence = job.bodies[0], fences.get(job, []) + self._fences.get(job, [])
            if job.kind == "join":
                while len(pieces := self._pieces(body)) > 1:
                    self._connect(job, _free(pieces.pop()), _free(set().union(*pieces)), fence)
            elif job not in done:
                starts = (
                    _free(self.grid.terminals[FRAME][job.terminal]) if body == FRAME else self._tree(body)
                )
                self._connect(job, starts, self._goals(job), fence)

    def _goals(self, job: Job) -> Costs:
        grid = self.grid
        if job.kind == "clutch":
            return self._tree(job.bodies[1])
        if job.kind == "exit":
            return self._doors(self.exits[job.bodies[0]])
        if job.kind == "hub":
            return self._seats()
        is_sun = job.kind == "ground" and grid.terminals[FRAME][job.terminal][0][1] < LANES
        axle = [(0, 0), (grid.right, 0)] if is_sun else []
        return _free([*axle, *((track, grid.top) for track in range(1, grid.right))])

    def _connect(self, job: Job, starts: Costs, goals: Costs, fence: Collection[Node] = ()) -> None:
        # Two clutches between the same bodies, or two brakes on one, must not share their plates.
        twins = [w for w in self.wires if job.name and w.job.name and {*w.job.bodies} == {*job.bodies}]
        fence = [*fence, *(path[-1] for wire in twins for _, path in wire.parts)]
        # Tolls vary, so that a wire which must clash does not always pick on the same one.
        parts = [
            (*part, _CLASH * self._random.uniform(0.7, 2.5)) for wire in self.wires for part in wire.parts
        ]
        tolls = [
            {node: toll for other, path, toll in parts if other != body for node in path}
            | dict.fromkeys(fence, _FENCE)
            for body in job.bodies
        ]
        paths, price, work = cheapest(self.grid, job.bodies, starts, goals, tolls)
        self.work += work + len(tolls[0])
        self.wires.append(Wire(job, tuple(zip(job.bodies, paths, strict=True)), price))


def _free(nodes: Collection[Node]) -> Costs:
    return dict.fromkeys(nodes, 0)
