"""Draws the side view of a train from its layout hints.

The hints place the gears along their axes and route the shafts. Which gears touch, how large they are
and which way a thread or a cone leans all come from the train itself.
"""

from collections.abc import Iterator
from itertools import pairwise, product
from math import dist

from grader.figures import symbols
from grader.figures.drawing import Drawing, DrawnGear, Pin, polar
from grader.figures.fittings import draw_fitting
from grader.figures.labels import hint_error
from grader.figures.placement import Placement, in_plane
from grader.figures.plane import Box, Point, Segment, heading, offset
from grader.figures.symbols import ALONG, BORE, GAP, RIM
from grader.messages import Message
from grader.trains.layout import Layout
from grader.trains.model import FRAME, Train

_PLATE_GAP = 0.25


def is_whole(train: Train, layout: Layout | None) -> bool:
    """Whether the figure shows both halves of the main axis."""
    if layout and (layout.whole is not None or layout.view == "end"):
        return bool(layout.whole) or layout.view == "end"
    return train.carried_by.keys() <= train.bevel_planets


def _direction(start: Point, end: Point) -> Point:
    dx, dy = heading(start, end)
    if min(abs(dx), abs(dy)) > 1e-6 or start == end:
        raise hint_error(Message("slanted", "Each piece of a line must run along or across the axis."))
    return round(dx), round(dy)


class Schematic:
    def __init__(self, train: Train, layout: Layout) -> None:
        self.train, self.layout = train, layout
        self.drawing, self.at, self.whole = Drawing(), Placement(train, layout), is_whole(train, layout)
        self.lines = {
            body: [[self.at.point(spot) for spot in route] for route in routes]
            for body, routes in layout.lines.items()
        }

    def draw(self) -> Drawing:
        train, layout, drawing = self.train, self.layout, self.drawing
        for name in train.clutches | train.brakes:
            self.plates(name)
        for body, routes in self.lines.items():
            with drawing.part(f"body {body}", self.is_mirrored(body)):
                for route in routes:
                    self.route(body, route)
        for body, spots in layout.bearings.items():
            for spot in spots:
                self.bearing(body, self.at.point(spot))
        for body in train.bodies:
            if body not in self.lines and self.at.axis(body) != "z":
                self.hub(body)
        for name, gear in train.gears.items():
            with drawing.part(f"gear {name}", self.is_mirrored(gear.body)):
                for centre in self.at.centres[name]:
                    self.gear(name, centre)
        for pair in dict.fromkeys(map(frozenset, (*layout.linked, *train.shifts.values()))):
            self.link(*sorted(pair))
        for fitting in layout.fittings:
            with drawing.part(f"body {fitting.body}"):
                draw_fitting(drawing, fitting, self.at.point(fitting.at))
        return drawing

    def is_central(self, body: str) -> bool:
        return self.at.axis(body) == "x" and self.at.heights.get(body) == 0

    def is_mirrored(self, body: str) -> bool:
        """In a whole figure, what turns about the main axis is drawn above it and reflected."""
        root = [body, *self.train.carriers(body)][-2]
        return self.whole and self.is_central(root)

    def shafts(self, body: str) -> Iterator[Segment]:
        return (Segment.between(a, b) for route in self.lines.get(body, []) for a, b in pairwise(route))

    def route(self, body: str, route: list[Point]) -> None:
        # A carrier's arm stops at each bearing that it holds, and goes on from the other side.
        held = [
            (self.at.point(spot), ALONG.get(self.at.axis(shaft), symbols.RIGHT))
            for shaft, spots in self.layout.bearings.items()
            for spot in spots
            if body != FRAME and self.train.carrier(shaft) == body
        ]
        for start, end in pairwise(route):
            direction, piece = _direction(start, end), Segment.between(start, end)
            stops = [p for p, along in held if abs(direction[0]) != along[0] and piece.distance(p) < 0.01]
            for stop in sorted(stops, key=lambda point: dist(point, piece.a)):
                if dist(stop, start) > BORE:
                    self.drawing.line(body, start, offset(stop, direction, -BORE))
                start = offset(stop, direction, BORE)
            if (end[0] - start[0]) * direction[0] + (end[1] - start[1]) * direction[1] > 0:
                self.drawing.line(body, start, end)
        if body == FRAME:
            symbols.ground(self.drawing, FRAME, route[-1], _direction(*route[-2:]))

    def plates(self, name: str) -> None:
        """Ends each body's line in a plate. A clutch has two facing plates; a brake, one and a shoe."""
        point = self.at.point(self.layout.plates[name])
        for body in self.train.clutches.get(name) or [self.train.brakes[name]]:
            ends = [(route, i) for route in self.lines.get(body, []) for i in (0, -1) if route[i] == point]
            if not ends:
                raise hint_error(
                    Message("plate", "No line of body %(body)s ends at %(name)s.", body=body, name=name)
                )
            route, index = ends[0]
            direction = _direction(route[1 if index == 0 else -2], point)
            route[index] = offset(point, direction, -_PLATE_GAP)
            self.drawing.plates.setdefault(name, []).append(route[index])
            with self.drawing.part(f"body {body}", self.is_mirrored(body)):
                # Heavy, so that a clutch is not taken for a mesh.
                symbols.crossbar(self.drawing, body, route[index], direction, 0.85, "heavy")
                if name in self.train.brakes:
                    symbols.ground(self.drawing, None, offset(point, direction, _PLATE_GAP), direction, 0.85)

    def bearing(self, body: str, point: Point) -> None:
        along, carrier = ALONG.get(self.at.axis(body), symbols.RIGHT), self.train.carrier(body)
        shafts = [s for s in self.shafts(body) if abs(_direction(s.a, s.b)[0]) == along[0]]
        if not any(shaft.distance(point) < 0.01 for shaft in shafts):
            raise hint_error(Message("bearing", "A bearing of body %(name)s is not on its shaft.", name=body))
        on_sleeve = self.is_central(body) and point[1] > 0
        with self.drawing.part(f"body {carrier}", self.is_mirrored(body) and point[1] > 0):
            if carrier == FRAME:
                inside = offset(point, along, -0.85, -BORE), offset(point, along, 0.85, -BORE)
                is_cramped = on_sleeve and not self.drawing.is_clear(
                    Box.around(*inside, offset(point, along, 0, -1)), 0.3
                )
                if is_cramped and self.drawing.is_clear(Box.around(*inside), 0.3):
                    self.drawing.line(None, *inside)  # with one stroke only, it could be taken for a brake
                symbols.frame_bearing(self.drawing, point, along, (1,) if is_cramped else (1, -1))
            else:
                symbols.bore(self.drawing, carrier, offset(point, along, -0.85), offset(point, along, 0.85))
                self.drawing.pins.append(Pin(point, offset(point, along, 0, BORE), point))

    def hub(self, body: str) -> None:
        """A body with no shaft of its own turns on a pin of its carrier, or of the frame."""
        carrier, along = self.train.carrier(body), ALONG[self.at.axis(body)]
        gears = [name for name, gear in self.train.gears.items() if gear.body == body]
        centres = sorted(centre for name in gears for centre in self.at.centres[name])
        if not gears or not all(any(s.distance(c) < 0.01 for s in self.shafts(carrier)) for c in centres):
            raise hint_error(
                Message(
                    "pin",
                    "Body %(name)s has no line of its own, and %(carrier)s has no pin through it.",
                    carrier=carrier,
                    name=body,
                )
            )
        reach = 0.3 if body in self.train.bevel_planets else 0.85
        with self.drawing.part(f"body {body}", self.is_mirrored(body)):
            symbols.bore(
                self.drawing, body, offset(centres[0], along, -reach), offset(centres[-1], along, reach)
            )
        self.drawing.pins.append(Pin(offset(centres[0], along, 0, BORE), centres[0], centres[0]))

    def foot(self, name: str, centre: Point) -> float | None:
        """How far from its axis the gear's own shaft or sleeve passes, if it has one."""
        gear = self.train.gears[name]
        index = "xy".index(self.at.axis(gear.centre))
        levels = [
            shaft.a[1 - index] - centre[1 - index]
            for shaft in self.shafts(gear.body)
            if abs(shaft.a[1 - index] - shaft.b[1 - index]) < 1e-6
            and shaft.box[index] - 0.01 <= centre[index] <= shaft.box[index + 2] + 0.01
        ]
        return min((max(level, 0) for level in levels if -0.01 < level < self.at.radii[name]), default=None)

    def gear(self, name: str, centre: Point) -> None:
        gear, radius, kind = self.train.gears[name], self.at.radii[name], self.train.gear_kinds[name]
        axis, drawing = self.at.axis(gear.centre), self.drawing
        if axis == "z":
            drawing.circle(gear.body, centre, radius - GAP)
            drawing.circle(None, centre, 0.3, "thin")
            if radius > 2.5:
                symbols.pivot(drawing, centre)
            anchor = polar(centre, radius - GAP, 0)
            drawing.gears.append(DrawnGear(name, anchor, centre, axis, radius=radius, hand=gear.hand or ""))
            return
        along, foot, thread = ALONG[axis], self.foot(name, centre), None
        pitch_points = tuple(offset(centre, along, 0, side * radius) for side in (1, -1))
        inner = BORE if foot is None else foot
        anchor = offset(centre, along, 0, (radius + inner) / 2)
        sides = (1,) if self.is_central(gear.centre) else (1, -1)
        if gear.internal:
            symbols.ring(drawing, gear.body, pitch_points[0])
            anchor, pitch_points = offset(centre, along, 0, radius + RIM), pitch_points[:1]
        elif kind == "worm":
            with drawing.part(f"gear {name}"):
                thread = symbols.worm(drawing, gear.body, centre, along, radius, gear.hand or "")
            anchor = offset(centre, along, 0, radius - GAP)
        elif kind == "bevel":
            facing = in_plane(gear.apex)
            outward = sum(facing)  # the halves swap sides when the gear faces the other way
            for side in sides:
                symbols.bevel_side(
                    drawing, gear.body, centre, facing, self.at.cones[name], side * outward * radius, inner
                )
        else:
            for side in sides:
                ends = offset(centre, along, 0, side * inner), offset(centre, along, 0, side * radius)
                if kind == "wheel":
                    symbols.worm_wheel_side(drawing, gear.body, *ends, self.worm_radius(name))
                else:
                    symbols.gear_side(drawing, gear.body, *ends)
            if name in self.layout.sliding:
                with drawing.part(f"gear {name}"):
                    symbols.spline(drawing, centre)
            elif foot is not None and not self.is_hub(gear.body, offset(centre, along, 0, foot)):
                symbols.key(drawing, offset(centre, along, 0, foot))
        drawing.gears.append(DrawnGear(name, anchor, centre, axis, pitch_points, radius, thread))

    def is_hub(self, body: str, point: Point) -> bool:
        """Whether the gear runs loose there on a short sleeve, where a key would seem to fix it."""
        pieces = [
            piece for piece in self.shafts(body) if piece.distance(point) < 0.01 and piece.a[1] == piece.b[1]
        ]
        return self.is_central(body) and point[1] > 0 and all(dist(piece.a, piece.b) < 3 for piece in pieces)

    def worm_radius(self, wheel: str) -> float:
        mates = (name for mesh in self.train.meshes if wheel in mesh.gears for name in mesh.gears)
        return max(self.at.radii[name] for name in mates if self.train.gears[name].hand)

    def link(self, a: str, b: str) -> None:
        """A dashed line between the nearest pitch points of two gears that are not drawn in mesh."""
        points = [
            [p for g in self.drawing.gears if g.name == name for p in g.pitch_points] for name in (a, b)
        ]
        start, end = min(product(*points), key=lambda pair: dist(*pair))
        if abs(start[1] - end[1]) > 0.01:  # a gear that slides into mesh keeps to the pitch line
            start, end = (
                offset(point, heading(point, self.at.centres[name][0]), GAP)
                for point, name in ((start, a), (end, b))
            )
        if dist(start, end) > 0.01:
            self.drawing.line(None, start, end, style="dashed")
            self.drawing.links.append((start, end))
