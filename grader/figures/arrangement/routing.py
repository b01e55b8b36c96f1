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
_KNOCK_ONS = 2
_WRONG_SIDE = 14.0
_NO_SHAFT = 8.0  # for a hub with nothing to turn on


class Exit(NamedTuple):
    side: str  # "left", "right", or "" for either
    firm: bool  # whether the other side is ruled out
    arrow: bool
    under: bool = False  # whether it passes under the outermost plane, though it could go straight out


class Job(NamedTuple):
    kind: str  # "join", "exit", "ground", "brake", "clutch", "hub" or "spigot"
    bodies: tuple[str, ...]
    name: str = ""  # of a brake or clutch
    under: bool = False  # see Exit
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
            *(Job("exit", (body,), under=way.under) for body, way in exits.items() if grid.terminals[body]),
            *(Job("clutch", pair, name) for name, pair in sorted(self.train.clutches.items())),
            *(Job("brake", (body,), name) for name, body in sorted(self.train.brakes.items())),
            *(Job("ground", (FRAME,), terminal=index) for index in range(len(grid.terminals[FRAME]))),
        ]
        self._lay(self.jobs)

    def clashes(self) -> list[tuple[Wire, Wire]]:
        spans = [(wire, body, set(path)) for wire in self.wires for body, path in wire.parts]
        return [(a[0], b[0]) for a, b in combinations(spans, 2) if a[1] != b[1] and not a[2].isdisjoint(b[2])]

    def price(self) -> float:
        return sum(wire.price for wire in self.wires) + _CLASH * len(self.clashes())

    def improve(self) -> None:
        """Lays a few wires again, for choice two that clash."""
        before, price, random = self.wires, self.price(), self._random
        clashes = self.clashes()
        chosen = random.choice(clashes) if clashes else random.sample(before, min(len(before), 2))
        bodies = {body for wire in chosen for body in wire.job.bodies if random.random() < 0.5}
        self._keep(
            [w for w in before if w not in chosen and bodies.isdisjoint(w.job.bodies) and random.random() > 0.15]
        )
        kept = list(self.wires)
        with suppress(Blocked):
            self._lay(random.sample(self.jobs, len(self.jobs)))
            # The wires that the new ones have run into get a chance to move aside.
            for _ in range(_KNOCK_ONS):
                hit = [old for old, new in self.clashes() if new not in kept]
                if not hit:
                    break
                self._keep([wire for wire in self.wires if wire not in hit])
                kept = list(self.wires)
                self._lay(random.sample(self.jobs, len(self.jobs)))
            # While there is a clash, a step back may lead out of it.
            if self.price() - price <= (_CLASH / 4 if clashes else 0) and (
                clashes or not self.clashes()
            ):
                return
        self.wires = before

    def finish(self, spare: Mapping[str, Exit]) -> None:
        """Adds the spare shafts and the hubs for which there is a simple way."""
        for body in self.grid.axes.central:
            if body in spare and self._try(Job("exit", (body,)), self._doors(spare[body]), bends=4):
                self.exits[body] = spare[body]
        clutched = {body for pair in self.train.clutches.values() for body in pair}
        for body in self.grid.axes.central:
            if body not in (*self.exits, *clutched) and all(level >= LANES for _, level in self._tree(body)):
                self._seat(body)

    def _try(self, job: Job, goals: Costs, bends: int) -> bool:
        before = list(self.wires)
        with suppress(Blocked):
            self._connect(job, self._tree(job.bodies[0]), goals)
            if len(corners(self.wires[-1].parts[0][1])) <= bends + 2 and not self.clashes():
                return True
        self.wires = before
        return False

    def _seat(self, body: str) -> None:
        """Gives a floating body a hub, and if need be lengthens a shaft for it to turn on."""
        used = {node for wire in self.wires for _, path in wire.parts for node in path}
        tracks = [track for track in range(1, self.grid.right) if track not in self.grid.planes]
        seats = {(t, lane): _NO_SHAFT * ((t, lane - 1) not in used) for t in tracks for lane in range(1, LANES)}
        if self._try(Job("hub", (body,)), seats, bends=1):
            track, lane = self.wires[-1].parts[0][1][-1]
            if all((track, lower) not in used for lower in range(lane)):
                any(self._try(Job("spigot", (other,)), {(track, 0): 0}, bends=0) for other in self.exits)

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

    def _lay(self, jobs: list[Job]) -> None:
        done, grid = {wire.job for wire in self.wires}, self.grid
        housing = _free({(track, grid.top) for track in range(1, grid.right)})
        for job in jobs:
            body = job.bodies[0]
            if job.kind == "join":
                while len(pieces := self._pieces(body)) > 1:
                    self._connect(job, _free(pieces.pop()), _free(set().union(*pieces)))
            elif job in done:
                continue
            elif job.kind == "ground":
                terminal = grid.terminals[FRAME][job.terminal]
                axle = _free({(0, 0), (grid.right, 0)} if terminal[0][1] < LANES else ())
                self._connect(job, _free(terminal), {**housing, **axle})
            elif job.kind == "clutch":
                self._connect(job, self._tree(body), self._tree(job.bodies[1]))
            else:
                goals = housing if job.kind == "brake" else self._doors(self.exits[body])
                self._connect(job, self._tree(body), goals)

    def _connect(self, job: Job, starts: Costs, goals: Costs) -> None:
        # Tolls vary, so that a wire which must clash does not always pick on the same one.
        parts = [(*part, _CLASH * self._random.uniform(0.7, 2.5)) for wire in self.wires for part in wire.parts]
        tolls = [
            {node: toll for other, path, toll in parts if other != body for node in path}
            for body in job.bodies
        ]
        if job.kind == "exit" and job.under:
            is_left = self.exits[job.bodies[0]].side == "left"
            track = self.grid.pitch - 1 if is_left else self.grid.right - self.grid.pitch + 1
            tolls[0] |= {(track, level): _FENCE for level in range(LANES, self.grid.top)}
        paths, price, work = cheapest(self.grid, job.bodies, starts, goals, tolls)
        self.work += work + len(tolls[0])
        self.wires.append(Wire(job, tuple(zip(job.bodies, paths, strict=True)), price))


def _free(nodes: Collection[Node]) -> Costs:
    return dict.fromkeys(nodes, 0)
