"""Draws a train along its axes, as pitch circles. This suits idlers, belts, reversers and simple arms."""

from itertools import pairwise
from math import acos, atan2, cos, degrees, dist, radians

from grader.figures import symbols
from grader.figures.drawing import Drawing, DrawnGear, Label, Pin, polar
from grader.figures.labels import along_body, beside, hint_error, place, round_circle
from grader.figures.placement import drawn_radius
from grader.figures.plane import Point, heading, offset
from grader.messages import Message
from grader.trains.geometry import central_bodies
from grader.trains.layout import Layout, Lever
from grader.trains.model import FRAME, Mesh, Train

_SCALE = 1.15
_SHAFT = 0.35
_PULLEY_SCALE = 0.9
_PULLEY_MARGIN = 2.4  # by which a gear is larger than a pulley on its shaft: room for a label
_BELT_SPAN = 6
_APART = 0.9  # between gears that swing into mesh
_HANDLE = 3  # how far a lever reaches beyond the gear about which it swings
_OVERHANG = 3.2  # of an arm beyond its last planet, where its arrow and label are clear of the gears
_ROD = 13


def _angle(start: Point, end: Point) -> float:
    return degrees(atan2(end[1] - start[1], end[0] - start[0]))


def _radii(train: Train, layout: Layout) -> dict[str, float]:
    """Diameters and teeth have no common scale, so the gears grow until they stand clear of their pulleys."""
    sizes = {
        name: drawn_radius(gear.teeth if isinstance(gear.teeth, int) else layout.nominal.get(name, 25))
        for name, gear in train.gears.items()
    }
    pulleys = {name: _PULLEY_SCALE * sizes[name] for name in sizes if train.gear_kinds[name] == "pulley"}
    needed = (
        (radius + _PULLEY_MARGIN) / sizes[name]
        for pulley, radius in pulleys.items()
        for name in sizes.keys() - pulleys.keys()
        if train.gears[name].centre == train.gears[pulley].centre
    )
    scale = max([_SCALE, *needed])
    return {name: scale * size for name, size in sizes.items()} | pulleys | layout.radii


class EndView:
    def __init__(self, train: Train, layout: Layout) -> None:
        self.train, self.layout, self.drawing = train, layout, Drawing(layered=True)
        self.swinging = [frozenset(pair) for pair in train.shifts.values()]
        self.radii = _radii(train, layout)
        self.tips: dict[str, Point] = {}  # carrier: the free end of its arm
        self.centres: dict[str, Point] = dict.fromkeys([FRAME, *central_bodies(train)], (0.0, 0.0))
        self.centres |= {body: (x, level.offset) for body, (x, level) in layout.centres.items()}
        fixed = [mesh for mesh in train.meshes if mesh.gears not in self.swinging]
        while any(map(self.place, fixed)) or any(map(self.place, train.meshes)):
            pass
        for name, gear in train.gears.items():
            if gear.internal or gear.centre not in self.centres:
                raise hint_error(Message("end-view", "An end view cannot show gear %(name)s.", name=name))

    def centre(self, gear: str) -> Point:
        return self.centres[self.train.gears[gear].centre]

    def place(self, mesh: Mesh) -> bool:
        for near, far in ((mesh.a, mesh.b), (mesh.b, mesh.a)):
            body = self.train.gears[far].centre
            if self.train.gears[near].centre in self.centres and body not in self.centres:
                self.centres[body] = polar(self.centre(near), self.reach(near, far), self.bearing(near, far))
                return True
        return False

    def extent(self, body: str) -> float:
        return max((r for name, r in self.radii.items() if self.train.gears[name].centre == body), default=0)

    def reach(self, a: str, b: str) -> float:
        """Between the centres of two gears that mesh."""
        if self.train.gear_kinds[a] == "pulley":
            return _BELT_SPAN + sum(self.extent(self.train.gears[name].centre) for name in (a, b))
        return self.radii[a] + self.radii[b] + _APART * ({a, b} in self.swinging)

    def bearing(self, near: str, far: str) -> float:
        """A gear that either of two others can swing into lies as near to both, on the side of its hint."""
        hint = self.layout.angles.get(self.train.gears[far].centre, 0)
        mates = (mate for pair in self.swinging if far in pair for mate in pair - {near, far})
        other = next((mate for mate in mates if self.train.gears[mate].centre in self.centres), None)
        if other is None or not (base := dist(start := self.centre(near), end := self.centre(other))):
            return hint
        side, opposite = self.reach(near, far), self.reach(other, far)
        cosine = (base**2 + side**2 - opposite**2) / (2 * base * side)
        if abs(cosine) > 1:
            return hint
        angles = (_angle(start, end) + turn * degrees(acos(cosine)) for turn in (1, -1))
        return max(angles, key=lambda angle: cos(radians(angle - hint)))

    def draw(self) -> Drawing:
        train, drawing = self.train, self.drawing
        for name, gear in train.gears.items():
            centre, radius = self.centre(name), self.radii[name]
            with drawing.part(f"gear {name}"):
                drawing.circle(gear.body, centre, radius)
                if gear.body == FRAME:
                    self.fix(centre, radius)
            drawing.gears.append(DrawnGear(name, polar(centre, radius, 50), centre, "z", radius=radius))
        for body in train.bodies:
            with drawing.part(f"body {body}"):
                self.shaft(body)
        if self.layout.lever:
            self.lever(self.layout.lever)
        for mesh in train.meshes:
            if train.mesh_kind(mesh) == "belt":
                self.belt(mesh)
            elif mesh.gears in self.swinging:
                along = heading(self.centre(mesh.a), self.centre(mesh.b))
                ends = (
                    offset(self.centre(mesh.a), along, self.radii[mesh.a]),
                    offset(self.centre(mesh.b), along, -self.radii[mesh.b]),
                )
                drawing.line(None, *ends, style="dashed")
                drawing.links.append(ends)
        return drawing

    def write(self) -> None:
        train, drawing = self.train, self.drawing
        for drawn in drawing.gears:
            labels = (
                c for c in round_circle(drawn.centre, drawn.radius, drawn.name) if self.is_own(c, drawn)
            )
            place(drawing, drawn.name, sorted(labels, key=self.is_crowded), f"gear {drawn.name}")
        for body in train.bodies:
            if (name := train.label(body)) not in train.gears:
                at_tip = beside([self.tips[body]] if body in self.tips else [], name, (0.5, 0.9))
                ahead = sorted(at_tip, key=lambda label: -dist(label.centre, self.centres[body]))
                place(drawing, name, [*ahead, *along_body(drawing, body, name)], f"body {body}")

    def is_crowded(self, label: Label) -> bool:
        """Whether a gear's label could be taken for an arm's, or for part of another label."""
        arms = (segment for segment in self.drawing.segments if segment.body in self.tips)
        return any(arm.enters(label.box.grown(1)) for arm in arms) or any(
            label.box.touches(other.box, 1) for other in self.drawing.labels
        )

    def is_own(self, label: Label, gear: DrawnGear) -> bool:
        """Whether no other circle is nearly as close to the label."""

        def gap(other: DrawnGear) -> float:
            return abs(dist(label.centre, other.centre) - other.radius)

        return all(gap(other) > gap(gear) + 0.3 for other in self.drawing.gears if other != gear)

    def fix(self, centre: Point, radius: float) -> None:
        foot = polar(centre, radius, 270)
        self.drawing.line(FRAME, foot, offset(foot, symbols.DOWN, 1))
        symbols.ground(self.drawing, FRAME, offset(foot, symbols.DOWN, 1), symbols.DOWN, 1.4)

    def shaft(self, body: str) -> None:
        centre = self.centres[body]
        self.drawing.circle(None, centre, _SHAFT, "thin")
        if body not in (*self.train.carried_by, *(self.layout.lever.holds if self.layout.lever else ())):
            symbols.pivot(self.drawing, centre)
        if body in self.layout.rods:
            self.rod(body)
        if planets := [name for name, carrier in self.train.carried_by.items() if carrier == body]:
            self.arm(body, planets)

    def rod(self, body: str) -> None:
        """A bar with two bolts, which show that it is fixed to the gear and not hinged."""
        centre = self.centres[body]
        along = heading(centre, polar(centre, 1, self.layout.rods[body]))
        corners = (_ROD, 0.6), (-0.9, 0.6), (-0.9, -0.6), (_ROD, -0.6)
        self.drawing.line(body, *(offset(centre, along, *corner) for corner in corners))
        for reach in (1.4, 2.6):
            self.drawing.circle(None, offset(centre, along, reach), 0.2, "filled")

    def arm(self, body: str, planets: list[str]) -> None:
        start = self.centres[body]
        for planet in planets:
            end = self.centres[planet]
            along = heading(start, end)
            self.drawing.line(body, offset(start, along, _SHAFT), offset(end, along, -_SHAFT), style="heavy")
            own = next((g.anchor for g in self.drawing.gears if self.train.gears[g.name].body == planet), end)
            self.drawing.pins.append(Pin(own, offset(end, along, -_SHAFT), end))
            start = end
        outward = heading(self.centres[body], start)
        self.tips[body] = offset(start, outward, self.extent(planets[-1]) + _OVERHANG)
        self.drawing.line(body, offset(start, outward, _SHAFT), self.tips[body], style="heavy")

    def lever(self, lever: Lever) -> None:
        """It is locked while the train runs, so it is no body of the train."""
        pivot, reach = self.centres[lever.about], self.extent(lever.about) + _HANDLE
        knob = polar(pivot, reach, lever.angle)
        for start, end in pairwise([knob, pivot, *(self.centres[body] for body in lever.holds)]):
            along = heading(start, end)
            self.drawing.line(None, offset(start, along, _SHAFT), offset(end, along, -_SHAFT), style="heavy")
        self.drawing.circle(None, knob, 0.45, "filled")
        for turn in (1, -1):
            swing = (polar(pivot, reach + 1.3, lever.angle + turn * angle) for angle in (0, 4, 8, 16))
            symbols.arrow(self.drawing, *swing)

    def belt(self, mesh: Mesh) -> None:
        start, end, sign = self.centre(mesh.a), self.centre(mesh.b), self.train.mesh_sign(mesh)
        first, second = self.radii[mesh.a], sign * self.radii[mesh.b]
        if dist(start, end) <= abs(first - second):
            raise hint_error(Message("end-view", "An end view cannot show gear %(name)s.", name=mesh.b))
        for side in (1, -1):
            angle = _angle(start, end) + side * degrees(acos((first - second) / dist(start, end)))
            run = polar(start, first, angle), polar(end, second, angle)
            self.drawing.line(None, *run)
            self.drawing.links.append(run)
