"""Lays a spur train out end-on, in as few panels as stay readable.

A standard gear's radius is its number of teeth. y points down and angles run clockwise, as in SVG.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, cycle, product
from math import acos, atan2, degrees, dist

from grader.figures.drawing import polar
from grader.figures.plane import Point
from grader.figures.spur import reach, teeth
from grader.trains.geometry import TIP_CLEARANCE, central_bodies
from grader.trains.model import FRAME, Mesh, Train

HUB = ""  # the axis of a panel's carrier, or the main axis
_SLACK = 2  # an error in a centre distance at which the teeth still look engaged
_MAX_MESHES = 6
_MAX_SPAN = 32  # of a fixed-axis panel, in radii of its smallest gear
_MODULES = (1, 1.25, 1.5, 0.8)  # for a later plane, where standard gears would not fit
_BENDS = (0, 35, 70)
_FAN = (0, 90, -90, 180)  # the bearings of several gears round one

_Lengths = dict[frozenset[str], float]


@dataclass(frozen=True)
class Wheel:
    name: str
    axis: str
    centre: Point
    teeth: int
    module: float
    internal: bool
    plane: str  # shared by the gears that mesh with each other
    phase: float = 0  # the bearing of a tooth, or of a ring's tooth space

    @property
    def radius(self) -> float:
        return self.teeth * self.module

    @property
    def addendum(self) -> float:
        return self.module * TIP_CLEARANCE / 2


@dataclass(frozen=True)
class Panel:
    """Gears whose axes stand still in one carrier."""

    carrier: str
    meshes: tuple[Mesh, ...]
    wheels: dict[str, Wheel]
    bars: tuple[tuple[Point, Point], ...]  # between axes, from the hub outward


def panels(train: Train, meshes: Sequence[Mesh]) -> list[Panel]:
    """Each mesh is in a panel, unless its two gears are on one axis."""
    found: list[Panel] = []
    shown: set[Mesh] = set()
    for mesh in sorted(meshes, key=lambda mesh: _is_between_planets(train, mesh)):
        if mesh not in shown:
            carrier = train.mesh_carrier(mesh)
            own = [other for other in meshes if train.mesh_carrier(other) == carrier]
            if panel := _Planner(train, carrier, own).grown(mesh, shown):
                found.append(panel)
                shown.update(panel.meshes)
    return found


def _is_between_planets(train: Train, mesh: Mesh) -> bool:
    return train.mesh_carrier(mesh) != FRAME and len(train.planet_gears(mesh)) == 2


class _Planner:
    def __init__(self, train: Train, carrier: str, meshes: list[Mesh]) -> None:
        self.train, self.carrier, self.meshes = train, carrier, meshes
        centres = {name: train.gears[name].centre for mesh in meshes for name in mesh.gears}
        central = {centre for centre in centres.values() if train.carrier(centre) != carrier}
        if carrier == FRAME:
            central = set(central_bodies(train))
            if any({centres[mesh.a], centres[mesh.b]} <= central for mesh in meshes):
                central = set()  # two sets side by side, geared together
        self.axis = {name: HUB if centre in central else centre for name, centre in centres.items()}
        self.anchors = [mesh for mesh in meshes if carrier != FRAME and HUB in self.axes(mesh)]

    def axes(self, *meshes: Mesh) -> frozenset[str]:
        return frozenset(self.axis[name] for mesh in meshes for name in mesh.gears)

    def grown(self, seed: Mesh, shown: set[Mesh]) -> Panel | None:
        panel = next(self.layouts(self.route(seed)), None)
        while panel:
            steps = (meshes for meshes in self.steps(panel, shown) if len(meshes) <= _MAX_MESHES)
            larger = next((p for meshes in steps for p in self.layouts(meshes) if _is_readable(p)), None)
            if not larger:
                break
            panel = larger
        return panel

    def route(self, seed: Mesh) -> tuple[Mesh, ...]:
        """The fewest meshes that lead from the carrier's axis to this one."""
        routes: list[tuple[Mesh, ...]] = [(seed,)]
        seen = {seed}
        for route in routes if self.anchors else ():
            if route[0] in self.anchors:
                return route
            onward = [m for m in self.meshes if m not in seen and self.axes(m) & self.axes(route[0])]
            seen.update(onward)
            routes += [(mesh, *route) for mesh in onward]
        return (seed,)

    def steps(self, panel: Panel, shown: set[Mesh]) -> Iterator[tuple[Mesh, ...]]:
        """The panel's meshes and more, those in the planes that it already has first."""
        present = self.axes(*panel.meshes)
        rest = [mesh for mesh in self.meshes if mesh not in shown and mesh not in panel.meshes]
        for mesh in sorted(rest, key=lambda mesh: mesh.gears.isdisjoint(panel.wheels)):
            shared = present & self.axes(mesh)
            if not mesh.gears.isdisjoint(panel.wheels):
                # A new planet brings the sun or ring that says how far out it is.
                new = mesh.gears - panel.wheels.keys()
                anchors = [
                    [other] for other in self.anchors if other.gears & new and mesh not in self.anchors
                ]
                yield from ((*panel.meshes, mesh, *anchor) for anchor in anchors or [[]])
            elif shared - {HUB} or (shared and self.carrier == FRAME):
                yield (*panel.meshes, *_plane(mesh, rest))

    def layouts(self, meshes: tuple[Mesh, ...]) -> Iterator[Panel]:
        """The ways to put every one of these meshes in gear."""
        if any(len(self.axes(mesh)) < 2 for mesh in meshes):
            return
        is_chain = self.carrier == FRAME and len(meshes) > 2  # which would be too wide in a straight line
        for module, bend in product(_MODULES, _BENDS[1:] if is_chain else _BENDS):
            if sized := self.sized(meshes, module):
                wheels, lengths = sized
                centres = self.centres(lengths, bend)
                if all(abs(dist(centres[a], centres[b]) - d) <= _SLACK for (a, b), d in lengths.items()):
                    wheels = {name: replace(w, centre=centres[w.axis]) for name, w in wheels.items()}
                    bars = [(a, b) for a, b in combinations(centres, 2) if frozenset((a, b)) in lengths]
                    ends = tuple((centres[a], centres[b]) for a, b in bars)
                    yield Panel(self.carrier, meshes, _phased(meshes, wheels), ends)

    def sized(self, meshes: tuple[Mesh, ...], later: float) -> tuple[dict[str, Wheel], _Lengths] | None:
        """The gears and the centre distances. A plane between two placed axes gets the module that fits."""
        wheels: dict[str, Wheel] = {}
        lengths: _Lengths = {}
        for mesh in meshes:
            axes, standard = self.axes(mesh), reach(self.train, mesh)
            match [wheels[name] for name in mesh.gears if name in wheels]:
                case []:
                    plane = mesh.a
                    module = lengths[axes] / standard if axes in lengths else later if wheels else 1
                case [mate]:
                    plane, module = mate.plane, mate.module
                case _:
                    return None  # in a closed ring of gears the last teeth need not fall into step
            if abs(lengths.setdefault(axes, module * standard) - module * standard) > _SLACK * module:
                return None
            for name in (mesh.a, mesh.b):
                count, internal = teeth(self.train, name), self.train.gears[name].internal
                wheels.setdefault(name, Wheel(name, self.axis[name], (0, 0), count, module, internal, plane))
        if self.carrier != FRAME and HUB not in self.axes(*meshes):
            first = wheels[meshes[0].a]  # nothing says how far out these planets are
            lengths[frozenset((HUB, first.axis))] = 2 * first.radius
        return wheels, lengths

    def centres(self, lengths: _Lengths, bend: float) -> dict[str, Point]:
        """A chain of axes zigzags by `bend`. An axis with two placed neighbours makes a triangle."""
        order = [HUB, *self.axis.values()]
        axes = sorted({axis for pair in lengths for axis in pair}, key=order.index)
        centres: dict[str, Point] = {axes[0]: (0, 0)}
        onward = {axes[0]: (-bend / 2 if self.carrier == FRAME else -90.0, bend)}
        fans = {axis: cycle(_FAN) for axis in axes}

        def neighbours(axis: str) -> list[tuple[str, float]]:
            return [(other, length) for other in centres if (length := lengths.get(frozenset((axis, other))))]

        while waiting := [axis for axis in axes if axis not in centres]:
            axis = max(waiting, key=lambda axis: len(neighbours(axis)))
            (near, length), *others = neighbours(axis)
            ahead, turn = onward[near]
            angle = ahead + next(fans[near])
            if others and (base := dist(centres[near], centres[others[0][0]])):
                cosine = (base**2 + length**2 - others[0][1] ** 2) / (2 * base * length)
                angle = _bearing(centres[near], centres[others[0][0]]) + degrees(
                    acos(min(max(cosine, -1), 1))
                )
            centres[axis] = polar(centres[near], length, angle)
            onward[axis] = angle + turn, -turn
        return centres


def _bearing(start: Point, end: Point) -> float:
    return degrees(atan2(end[1] - start[1], end[0] - start[0]))


def _plane(first: Mesh, meshes: list[Mesh]) -> list[Mesh]:
    """This mesh and all that are joined to it gear by gear."""
    plane = [first]
    for mesh in plane:
        plane += [other for other in meshes if other.gears & mesh.gears and other not in plane]
    return plane


def _phased(meshes: Sequence[Mesh], wheels: dict[str, Wheel]) -> dict[str, Wheel]:
    """Turns each gear so that its teeth enter the spaces of the gear before it."""
    done: dict[str, Wheel] = {}
    for mesh in meshes:
        first, second = (mesh.b, mesh.a) if mesh.b in done else (mesh.a, mesh.b)
        a, b = done.setdefault(first, wheels[first]), wheels[second]
        contact = _bearing(b.centre, a.centre) if b.internal else _bearing(a.centre, b.centre)
        rolled = (contact - a.phase) * a.teeth / b.teeth
        phase = contact - rolled if a.internal or b.internal else contact + 180 + rolled - 180 / b.teeth
        done[second] = replace(b, phase=phase)
    return done


def _is_readable(panel: Panel) -> bool:
    wheels = panel.wheels.values()
    pairs = list(combinations(wheels, 2))
    span = max(dist(a.centre, b.centre) + a.radius + b.radius for a, b in pairs)
    if panel.carrier == FRAME and span > _MAX_SPAN * min(wheel.radius for wheel in wheels):
        return False
    if max(Counter(wheel.axis for wheel in wheels if not wheel.internal).values()) > 2:
        return False
    meshing = {mesh.gears for mesh in panel.meshes}
    # A gear may lie over the other step of the gear that it meshes with, but over no stranger.
    near = {(name, panel.wheels[mate].axis) for gears in meshing for name in gears for mate in gears}
    return not any(
        _clash(a, b, span, may_overlap=(a.name, b.axis) in near or (b.name, a.axis) in near)
        for a, b in pairs
        if {a.name, b.name} not in meshing
    )


def _clash(a: Wheel, b: Wheel, span: float, may_overlap: bool) -> bool:
    """Whether two gears that do not mesh would seem to, or would hide each other's teeth."""
    small, large = sorted((a, b), key=lambda wheel: wheel.radius)
    distance, tips = dist(a.centre, b.centre), a.addendum + b.addendum
    inside = large.radius - small.radius - distance
    if a.axis == b.axis:
        return inside < tips + span * (0.06 if small.internal else 0.015)
    if a.plane != b.plane and may_overlap:
        return distance < span / 10
    return (inside if large.internal else distance - a.radius - b.radius) < tips
