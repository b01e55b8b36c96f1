"""The grid on which bodies are routed: upright tracks between the planes, and levels along the axis.

The lowest levels are lanes for the main shaft and its sleeves, which pass under the suns.
"""

from collections.abc import Iterable, Iterator, Mapping
from itertools import accumulate, pairwise
from typing import NamedTuple

from grader.figures.arrangement.axes import Axes
from grader.figures.arrangement.planes import Order, columns_of
from grader.figures.arrangement.sizes import WEB, Sizes
from grader.trains.model import FRAME

Node = tuple[int, int]  # a track and a level

LANES = 4
COLLAR = LANES  # the level of a sleeve that leaves with room for an arrow under it
_STOREY = 2.2  # between lines that pass over a plane: room for a label or for plates
_CLEARANCE = 0.95
_GROUND = 1.3  # the further height that a fixed ring's hatching takes


class Blocked(Exception):
    """Two parts need the same place in this order of planes."""


class Step(NamedTuple):
    to: int  # the node's number
    track: int
    upright: bool
    cost: float
    only: str | None  # the one body that may take it
    fits_plates: bool


class Spindle(NamedTuple):
    """The straight pin or shaft of a body off the main axis."""

    level: int
    first: int
    last: int
    bearings: tuple[int, ...] = ()  # none for a pin


class Grid:
    def __init__(self, axes: Axes, order: Order, sizes: Sizes, sides: Mapping[str, str]) -> None:
        self.axes, self.order, self.sizes, train = axes, order, sizes, axes.train
        has_shafts = any(body not in axes.pinned for body in train.carried_by)
        self.pitch = 6 if has_shafts or train.clutches else 4
        self.right = self.pitch * (len(order) + 1)  # shafts leave at track 0 and at this one
        self.planes = {self.pitch * (index + 1): plane for index, plane in enumerate(order)}
        self.heights = self._levels()
        self.top = len(self.heights) - 1  # brakes and fixed gears reach the housing here
        self.terminals: dict[str, list[list[Node]]] = {body: [] for body in (*axes.bodies, FRAME)}
        self.spindles: dict[str, Spindle] = {}
        self.suns: dict[int, str] = {}  # track: the body of the gear that stands on the lanes there
        self.rings: dict[Node, str] = {}
        self._owners: dict[Node, str] = {}
        self._walls: set[Node] = set()
        self._level_only: set[Node] = set()
        self._upright_only: set[Node] = set()
        for track, plane in self.planes.items():
            self._add_plane(track, plane)
        for body in axes.bodies:
            if body not in axes.central:
                self._add_spindle(body, sides.get(body))
        spans = [
            2 if self.planes.keys() & pair else 2 / self.pitch for pair in pairwise(range(self.right + 1))
        ]
        self._places = list(accumulate(spans, initial=0.0))
        self.nodes = [(track, level) for track in range(self.right + 1) for level in range(self.top + 1)]
        self.numbers = {node: number for number, node in enumerate(self.nodes)}
        self.steps = [list(self._steps(node)) for node in self.nodes]

    def reach(self, gear: str) -> tuple[float, float]:
        """The lowest and the highest point of a gear."""
        height, radius = self.sizes.heights[self.axes.of(gear)], self.sizes.radii[gear]
        return height - radius, height + radius + WEB * self.axes.is_ring(gear)

    def least_costs(self, goals: Iterable[Node]) -> list[float]:
        """For each track, what it costs at the least to get from there to one of these nodes."""
        places = {self._places[track] for track, _ in goals}
        return [min(abs(place - goal) for goal in places) for place in self._places]

    def _levels(self) -> list[float]:
        """The height of each level. Those of the lanes and the collar are settled after routing."""
        levels = sorted(set(self.sizes.heights.values()) - {0})
        tops = sorted((self.reach(plane[-1])[1] for plane in self.order), reverse=True)
        rims = sorted((self.reach(g)[1] for g in self.axes.gears if self.axes.is_ring(g)), reverse=True)
        storeys = 3 if self.axes.train.clutches else 2
        over = [tops[0] + _STOREY * (storey + 1) for storey in range(storeys + 1)]
        for height in (*rims, *over, *(top + _STOREY for top in tops)):
            if all(abs(height - level) > _CLEARANCE + 0.4 * (height not in rims) for level in levels):
                levels.append(height)
        return [*(0.02 * lane for lane in range(LANES)), 3.0, *sorted(levels)]

    def _add_plane(self, track: int, plane: tuple[str, ...]) -> None:
        low, high = self.reach(plane[0])[0], self.reach(plane[-1])[1]
        inner, outer = (self.axes.train.gears[name] for name in (plane[0], plane[-1]))
        spare = -0.01 if outer.internal else _CLEARANCE
        span = [i for i, y in enumerate(self.heights) if i > COLLAR and low - _CLEARANCE < y < high + spare]
        self._walls |= {(track, level) for level in (COLLAR, *span)}
        if self.axes.of(plane[0]) == FRAME:
            self.suns[track] = inner.body
            self._claim(inner.body, [(track, LANES - 1)])
        if outer.internal:
            rim = span[-1] + 1
            hatched = [i for i in range(rim + 1, self.top) if self.heights[i] < high + _GROUND]
            self.rings[track, rim] = plane[-1]
            self._claim(outer.body, [(track, i) for i in (rim, *(hatched if outer.body == FRAME else ()))])

    def _add_spindle(self, body: str, side: str | None) -> None:
        axes, carrier = self.axes, self.axes.train.carrier(body)
        own = self._tracks(body)
        if not own:
            raise Blocked
        level = self.heights.index(self.sizes.heights[axes.of_body[body]], COLLAR + 1)
        if body in axes.pinned:
            spindle = Spindle(level, own[0], own[-1])
        elif carrier == FRAME:
            spindle = self._layshaft(level, own, side)
        else:
            spindle = self._journal(body, level, own)
        self.spindles[body] = spindle
        nodes = [(track, level) for track in range(spindle.first, spindle.last + 1)]
        if any(node in self._walls and node[0] not in own for node in nodes):
            raise Blocked
        self._walls -= set(nodes)
        self._level_only |= {node for node in nodes if own[0] <= node[0] <= own[-1]}
        if body in axes.pinned:
            self._claim(carrier, nodes)
        elif carrier == FRAME:
            near = [i for i, y in enumerate(self.heights) if 0 < abs(y - self.heights[level]) < 1.5]
            self._walls |= {(track, i) for track in spindle.bearings for i in near}
            self._claim(body, nodes)
        else:
            # The carrier's arm crosses the shaft at the bearing.
            bearing = spindle.bearings[0], level
            self._level_only.discard(bearing)
            self._upright_only.add(bearing)
            self._claim(carrier, [bearing])
            self._claim(body, [node for node in nodes if node != bearing])

    def _tracks(self, body: str) -> list[int]:
        return [self.pitch * (index + 1) for index in columns_of(self.axes, self.order, body)]

    def _layshaft(self, level: int, own: list[int], side: str | None) -> Spindle:
        """A shaft on the frame. It runs out to its side, or to either if no plane stands in between."""
        first, last = own[0] - 1, own[-1] + 1
        if side == "":
            side = "left" if first < self.pitch else "right" if last > self.right - self.pitch else ""
        return Spindle(
            level, 0 if side == "left" else first, self.right if side == "right" else last, (first, last)
        )

    def _journal(self, body: str, level: int, own: list[int]) -> Spindle:
        """A planet's shaft, with its bearing between its gears or on the way to the planets that it holds."""
        if len(own) > 1:
            return Spindle(level, own[0], own[-1], (own[0] + self.pitch // 2,))
        held = [t for b in self.axes.bodies if self.axes.train.carrier(b) == body for t in self._tracks(b)]
        way = -1 if held and held[0] < own[0] else 1
        first, last = sorted((own[0], own[0] + 3 * way))
        return Spindle(level, first, last, (own[0] + 2 * way,))

    def _claim(self, body: str, nodes: list[Node]) -> None:
        if any(self._owners.setdefault(node, body) != body for node in nodes):
            raise Blocked
        self.terminals[body].append(nodes)

    def _steps(self, node: Node) -> Iterator[Step]:
        track, level = node
        for to in ((track - 1, level), (track + 1, level)):
            if 0 <= to[0] <= self.right and level < self.top and not self._upright_only & {node, to}:
                cost = abs(self._places[track] - self._places[to[0]]) * (
                    1 + 0.08 * min(level, LANES) + 0.005 * level
                )
                if to not in self._walls:
                    yield Step(self.numbers[to], to[0], False, cost, self._owners.get(to), False)
        for low, high in pairwise(range(max(level - 1, 0), min(level + 1, self.top) + 1)):
            to, rise = (track, low + high - level), self.heights[high] - self.heights[low]
            if track in (0, self.right) or to in self._walls or self._level_only & {node, to}:
                continue
            if track not in self.planes:
                # Of equal routes, the one nearer to the planes leaves room for others outside it.
                cost = rise * (0.6 + 0.003 * abs(2 * track - self.right) / self.pitch)
                fits = rise > 1.9 and high < self.top and not self._upright_only & {node, to}
                yield Step(self.numbers[to], to[0], True, cost, self._owners.get(to), fits)
            elif high < LANES and track in self.suns:
                yield Step(
                    self.numbers[to], to[0], False, 0, self.suns[track], False
                )  # the sun's own line, so no bend
            elif any(ring[0] == track and ring[1] <= low for ring in self.rings):
                yield Step(
                    self.numbers[to],
                    to[0],
                    True,
                    0.6 * rise,
                    self.axes.train.gears[self.planes[track][-1]].body,
                    False,
                )
