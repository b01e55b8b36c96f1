"""Draws a train along its axes, as pitch circles. This suits idlers, belts, reversers and simple arms."""

from math import acos, atan2, degrees, dist

from grader.figures import symbols
from grader.figures.drawing import Drawing, DrawnGear, Label, Pin, polar
from grader.figures.labels import along_body, hint_error, place, round_circle
from grader.figures.placement import drawn_radius
from grader.figures.plane import Point, heading, offset
from grader.messages import Message
from grader.trains.geometry import central_bodies
from grader.trains.layout import Layout
from grader.trains.model import FRAME, Mesh, Train

_SCALE = 1.15
_SHAFT = 0.35
_BELT_SPAN = 6
_APART = 0.9  # between gears that swing into mesh


class EndView:
    def __init__(self, train: Train, layout: Layout) -> None:
        self.train, self.layout, self.drawing = train, layout, Drawing(layered=True)
        self.swinging = [frozenset(pair) for pair in train.shifts.values()]
        self.radii = {
            name: layout.radii.get(name)
            or _SCALE
            * drawn_radius(gear.teeth if isinstance(gear.teeth, int) else layout.nominal.get(name, 25))
            for name, gear in train.gears.items()
        }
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
                space = _BELT_SPAN if self.train.mesh_kind(mesh) == "belt" else 0
                reach = self.radii[near] + self.radii[far] + space + _APART * (mesh.gears in self.swinging)
                self.centres[body] = polar(self.centre(near), reach, self.layout.angles.get(body, 0))
                return True
        return False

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
            place(drawing, drawn.name, labels, f"gear {drawn.name}")
        for body in train.bodies:
            if (name := train.label(body)) not in train.gears:
                place(drawing, name, along_body(drawing, body, name), f"body {body}")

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
        if body not in self.train.carried_by:
            symbols.pivot(self.drawing, centre)
        if body in self.layout.rods:
            self.drawing.line(body, *(polar(centre, reach, self.layout.rods[body]) for reach in (_SHAFT, 11)))
        start = centre
        for planet in (name for name, carrier in self.train.carried_by.items() if carrier == body):
            end = self.centres[planet]
            along = heading(start, end)
            self.drawing.line(body, offset(start, along, _SHAFT), offset(end, along, -_SHAFT), style="heavy")
            own = next((g.anchor for g in self.drawing.gears if self.train.gears[g.name].body == planet), end)
            self.drawing.pins.append(Pin(own, offset(end, along, -_SHAFT), end))
            start = end

    def belt(self, mesh: Mesh) -> None:
        start, end, sign = self.centre(mesh.a), self.centre(mesh.b), self.train.mesh_sign(mesh)
        first, second = self.radii[mesh.a], sign * self.radii[mesh.b]
        if dist(start, end) <= abs(first - second):
            raise hint_error(Message("end-view", "An end view cannot show gear %(name)s.", name=mesh.b))
        bearing = degrees(atan2(end[1] - start[1], end[0] - start[0]))
        for side in (1, -1):
            angle = bearing + side * degrees(acos((first - second) / dist(start, end)))
            run = polar(start, first, angle), polar(end, second, angle)
            self.drawing.line(None, *run, style="thin")
            self.drawing.links.append(run)
