"""Writes a routed grid out as layout hints, with bearings, grounds and the ends of the shafts."""

from collections import Counter
from collections.abc import Collection
from itertools import pairwise
from math import copysign, dist

from grader.documents.reader import validate
from grader.figures.arrangement.grid import COLLAR, LANES, Grid, Node, Spindle
from grader.figures.arrangement.paths import corners
from grader.figures.arrangement.routing import Router, Wire
from grader.figures.arrangement.sizes import WEB
from grader.figures.arrangement.spacing import label_width, level_heights, track_places
from grader.figures.plane import Point
from grader.figures.symbols import RIM
from grader.trains.layout import Layout
from grader.trains.model import FRAME

_PIN = 1.5  # how far a pin stands out of its planet
_STUB = 1.0  # and a shaft out of its gear
_BEARING = 1.4  # half the length of shaft that a bearing takes
_ARROW = 1.6


class Draft:
    def __init__(self, router: Router, turning: Collection[str], roomy: bool) -> None:
        self.grid, self.train, self.turning = router.grid, router.train, turning
        self.wires = [_visible(self.grid, wire) for wire in router.wires]
        self.lines: dict[str, list[list[Point]]] = {}
        self.bearings: dict[str, list[Point]] = {}
        self.plates: dict[str, Point] = {}
        self.labels: dict[str, Point] = {}
        self.arrows: dict[str, Point] = {}
        self._runs = {
            (min(a, b), body)
            for wire in self.wires
            for body, path in wire.parts
            for a, b in pairwise(path)
            if a[1] == b[1]
        }
        seats = self._open_seats(router.exits)
        self.y, self.scale = level_heights(self.grid, self.wires, 1.2 if roomy else 1)
        self.x = track_places(self.grid, self.wires, seats.values(), turning, 1.2 if roomy else 0)
        self._ends: dict[Node, float] = {}
        self._end_shafts(0, -1)
        self._end_shafts(self.grid.right, 1)
        for wire in self.wires:
            self._wire(wire)
        for body, spindle in self.grid.spindles.items():
            self._spindle(body, spindle)
        self._join_gears()
        for body, seat in seats.items():
            left, right = max(t for t in self.x if t <= seat), min(t for t in self.x if t > seat)
            self.bearings[body] = [((self.x[left] + self.x[right]) / 2, 0)]

    def untidiness(self) -> float:
        """Length of line, bends and size, together."""
        routes = [route for routes in self.lines.values() for route in routes]
        xs, ys = zip(*(point for route in routes for point in route), strict=True)
        length = sum(dist(a, b) + 2 for route in routes for a, b in pairwise(route))
        return float(0.5 * length + 0.5 * (max(xs) - min(xs)) + max(ys))

    def layout(self) -> Layout:
        grid, given = self.grid, self.train.layout or Layout()
        heights = {
            body: self.scale * grid.sizes.heights[grid.axes.of_body[body]] for body in grid.axes.bodies
        }
        fields = {
            "columns": {
                name: [self.x[track] for track, plane in grid.planes.items() if name in plane]
                for name in grid.axes.gears
            },
            "radii": {name: round(self.scale * radius, 2) for name, radius in grid.sizes.radii.items()},
            "centres": {body: _spot((0, height)) for body, height in heights.items()},
            "lines": {body: [list(map(_spot, r)) for r in routes] for body, routes in self.lines.items()},
            "bearings": {body: list(map(_spot, points)) for body, points in self.bearings.items()},
            "plates": {name: _spot(point) for name, point in self.plates.items()},
            "arrows": {body: _spot(point) for body, point in self.arrows.items()},
            "labels": {body: _spot(point) for body, point in self.labels.items()},
        }
        # A pin on the frame would be reflected without its idler.
        whole = False if grid.axes.pinned and not self.train.carried_by else given.whole
        return validate(Layout, fields | {"whole": whole})

    def _point(self, node: Node) -> Point:
        return self._ends[node] if node in self._ends else self.x[node[0]], self.y[node[1]]

    def _line(self, body: str, *points: Point) -> None:
        route = [points[0], *(b for a, b in pairwise(points) if dist(a, b) > 0.01)]
        if len(route) > 1:
            self.lines.setdefault(body, []).append(route)

    def _open_seats(self, exits: Collection[str]) -> dict[str, int]:
        """For a shaft inside the train, a track after which nothing lies between it and the housing."""
        crossings = Counter(node[0] for node, _ in self._runs)
        crossings.update(t for s in self.grid.spindles.values() for t in range(s.first, s.last))
        return {
            body: track
            for (track, level), body in sorted(self._runs)
            if level == 0 and crossings[track] == 1 and body not in (FRAME, *exits)
        }

    def _end_shafts(self, edge: int, way: int) -> None:
        """Each shaft runs on past the sleeve round it, to have a bearing and a label of its own."""
        start = way * max(way * x for x in self.x.values())
        doors = {n: body for w in self.wires for body, path in w.parts for n in path if n[0] == edge}
        x = start + way * (1.6 if min(self.x, key=lambda t: abs(t - edge)) not in self.grid.planes else 2.4)
        for node, body in sorted(doors.items(), reverse=True):
            if body != FRAME:
                self.bearings.setdefault(body, []).append((x + way * _BEARING, self.y[node[1]]))
                x += way * _BEARING
            x = self._ends[node] = self._shaft_end(body, x + way * _BEARING, self.y[node[1]], way)
        for body, spindle in self.grid.spindles.items():
            if edge in (spindle.first, spindle.last):
                y = self.y[spindle.level]
                self._ends[edge, spindle.level] = self._shaft_end(body, start + way * _BEARING, y, way)

    def _shaft_end(self, body: str, x: float, y: float, way: int) -> float:
        name = self.train.label(body)
        if body != FRAME and name not in self.grid.axes.gears_of(body):
            width = label_width(name) + 0.6
            self.labels[body] = x + way * width / 2, y
            x += way * width
        if body not in self.turning:
            return x + way * 0.4
        x += way * (_ARROW + (way > 0) * label_width(f"n_{name}"))  # its label stands to the arrow's left
        self.arrows[body] = x, y
        return x + way * _STUB

    def _wire(self, wire: Wire) -> None:
        body, path = wire.parts[0]
        if wire.job.kind == "clutch":
            self._clutch(wire)
        elif wire.job.kind == "ground":
            self._ground(path)
        elif wire.job.kind == "spigot":
            start, end = self.x[path[0][0]], self.x[path[-1][0]]
            self._line(body, (start, 0), (end + copysign(_PIN, end - start), 0))
        elif wire.job.kind in ("join", "exit"):
            if len(path) > 1:
                self._line(body, *map(self._point, corners(path)))
        elif len(path) > 1:
            *points, (x, _) = map(self._point, corners(path))
            y = self._brake_height() if wire.job.kind == "brake" else self._hub_height(path[-1])
            if wire.job.kind == "brake":
                self.plates[wire.job.name] = x, y
            elif points[-1][0] == x:
                self._line(body, (x - 1.2, y), (x + 1.2, y))
            else:
                y = points[-1][1]
            self._line(body, *points, (x, y))

    def _hub_height(self, node: Node) -> float:
        under = [self.y[lane] for (t, lane), _ in self._runs if node[0] - t in (0, 1) and lane < node[1]]
        return max(under, default=0) + 0.5

    def _brake_height(self) -> float:
        """The brakes stand in one row, clear of the gears."""
        feet = [self.y[corners(w.parts[0][1])[-2][1]] + 1.8 for w in self.wires if w.job.kind == "brake"]
        return max(*feet, *(self.scale * self.grid.reach(plane[-1])[1] for plane in self.grid.order))

    def _clutch(self, wire: Wire) -> None:
        (first, near), (second, far) = wire.parts
        bends = corners(near + far[::-1])
        count = sum(node in near for node in bends)
        points = list(map(self._point, bends))
        # Another line may branch from either half, and must stay on its own side of the plates.
        others = {node for other in self.wires if other is not wire for _, p in other.parts for node in p}
        ends = [next(node for node in half[::-1] if node in bends or node in others) for half in (near, far)]
        plate = self.plates[wire.job.name] = points[count][0], (self.y[ends[0][1]] + self.y[ends[1][1]]) / 2
        self._line(first, *points[:count], plate)
        self._line(second, *points[: count - 1 : -1], plate)

    def _ground(self, path: list[Node]) -> None:
        track, level = path[0]
        pins = [s for s in self.grid.spindles.values() if s.level == level and s.first <= track <= s.last]
        if len(path) == 1:
            x, y = self.x[track], self._rim(self.grid.planes[track][-1])
            self._line(FRAME, (x, y), (x, y + 0.8))
            return
        way = path[1][0] - track
        start = (pins[0].first if way > 0 else pins[0].last) if pins else track
        x = self.x[start] - way * (_PIN if pins else _STUB)
        self._line(FRAME, (x, self.y[level]), *map(self._point, corners(path)[1:]))

    def _rim(self, gear: str) -> float:
        return self.scale * (self.grid.reach(gear)[1] - WEB) + RIM

    def _spindle(self, body: str, spindle: Spindle) -> None:
        level, first, last, bearings = spindle
        y, carrier = self.y[level], self.train.carrier(body)
        if not bearings:
            if carrier != FRAME:
                self._line(carrier, (self.x[first] - _PIN, y), (self.x[last] + _PIN, y))
            return
        self.bearings[body] = [(self.x[track], y) for track in bearings]
        xs = [self._ends[track, level] for track in (first, last) if (track, level) in self._ends]
        xs += [self.x[track] + way * 1.1 for track in bearings for way in (-1, 1)]
        xs += [self.x[t] + way * _STUB for t in (first, last) if t in self.grid.planes for way in (-1, 1)]
        starts = {n for w in self.wires for b, path in w.parts if b == body for n in (path[0], path[-1])}
        xs += [self.x[track] for track, at in starts if at == level]
        self._line(body, (min(xs), y), (max(xs), y))

    def _join_gears(self) -> None:
        """Runs each sleeve a little past its sun, and each ring's web out to its line."""
        for track, body in self.grid.suns.items():
            lanes = [
                lane for (t, lane), b in self._runs if b == body and track - t in (0, 1) and lane < LANES
            ]
            if body != FRAME:
                y = self.y[min(lanes)] if lanes else self._hub_height((track, LANES))
                self._line(body, (self.x[track] - _STUB, y), (self.x[track] + _STUB, y))
        for node, gear in self.grid.rings.items():
            if (body := self.train.gears[gear].body) != FRAME:
                self._line(body, (self.x[node[0]], self._rim(gear)), self._point(node))


def _visible(grid: Grid, wire: Wire) -> Wire:
    """The wire without what a sun draws itself. A way to the housing ends where hatching first fits."""
    parts = []
    for body, path in wire.parts:
        for _ in range(2):
            while len(path) > 1 and path[0][0] == path[1][0] in grid.suns and path[0][1] < LANES:
                path = path[1:]
            path = path[::-1]
        if wire.job.kind == "ground" and path[0][1] < LANES:
            path = path[: next((i + 1 for i, node in enumerate(path) if node[1] == COLLAR), len(path))]
        elif wire.job.kind == "ground":
            is_ring = any(track == path[0][0] and level <= path[0][1] for track, level in grid.rings)
            path = path[: 1 if is_ring else 2]
        parts.append((body, path))
    return wire._replace(parts=tuple(parts))


def _spot(point: Point) -> tuple[float, str]:
    return round(point[0], 2), f"{point[1]:.3f}"
