"""Draws a spur train from its layout hints.

The hints place the gears along the axis and route the shafts. Which gears touch, and how large
they are, comes from the train itself. An epicyclic train is drawn above its main axis only.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from math import sqrt

from grader.figures import symbols
from grader.figures.checks import drawing_faults
from grader.figures.drawing import Box, Drawing, Label, Point
from grader.figures.symbols import BORE, RIM
from grader.messages import Fault, InputError, Message, raise_all
from grader.trains.geometry import stack
from grader.trains.layout import Layout, Spot
from grader.trains.model import FRAME, Train, unknown_body, unknown_gear

_PLATE_GAP = 0.25
_PATH = ("train", "layout")


def draw_train(train: Train, positive: str | None = None) -> Drawing:
    """`positive` is the body whose direction the arrow shows. A tangled drawing is an InputError."""
    if any(mesh.sign for mesh in train.meshes):
        raise InputError(
            Message("not-spur", "Only trains of spur gears can be drawn, not bevel, worm or belt stages.")
        )
    if train.layout is None:
        raise _hint_error(
            Message("no-layout", "To be drawn, the train needs layout hints: columns and lines.")
        )
    raise_all(_hint_faults(train, train.layout))
    drawing = _Schematic(train, train.layout).draw(positive)
    raise_all(Fault(message, _PATH) for message in drawing_faults(drawing))
    return drawing


def _hint_error(message: Message) -> InputError:
    return InputError(Fault(message, _PATH))


def _hint_faults(train: Train, layout: Layout) -> Iterator[Fault]:
    missing = Message("missing", "This field is missing.")
    yield from (
        Fault(missing, (*_PATH, "columns", name)) for name in train.gears if name not in layout.columns
    )
    elements = train.clutches | train.brakes
    yield from (Fault(missing, (*_PATH, "plates", name)) for name in elements if name not in layout.plates)
    for name in (*layout.columns, *layout.fitted, *layout.nominal):
        if name not in train.gears:
            yield Fault(unknown_gear(name), _PATH)
    for name in (*layout.lines, *layout.bearings, *layout.labels):
        if name not in (FRAME, *train.bodies):
            yield Fault(unknown_body(name), _PATH)


def _direction(start: Point, end: Point) -> Point:
    dx, dy = end[0] - start[0], end[1] - start[1]
    length = abs(dx) + abs(dy)
    if min(abs(dx), abs(dy)) > 1e-6 or not length:
        raise _hint_error(Message("slanted", "Each piece of a line must run along or across the axis."))
    return dx / length, dy / length


class _Schematic:
    def __init__(self, train: Train, layout: Layout) -> None:
        self.train, self.layout, self.drawing = train, layout, Drawing()
        sizes = {}
        for name, gear in train.gears.items():
            if not gear.internal and name not in layout.fitted:
                teeth = gear.teeth if isinstance(gear.teeth, int) else layout.nominal.get(name, 25)
                sizes[name] = max(
                    2.6, 0.6 + 0.53 * sqrt(teeth)
                )  # keeps the order of sizes, and small gears legible
        piled = stack(train, sizes)
        self.heights: dict[str, float] = piled.heights
        self.radii: dict[str, float] = piled.radii
        for name, gear in train.gears.items():
            if self.radii.get(name, 0) < 1 or gear.centre not in self.heights:
                raise _hint_error(
                    Message("unplaced", "The meshes leave no place for gear %(name)s.", name=name)
                )
        self.lines = {
            body: [[self.point(spot) for spot in route] for route in routes]
            for body, routes in layout.lines.items()
        }

    def axis(self, gear: str) -> float:
        return self.heights[self.train.gears[gear].centre]

    def rim(self, gear: str) -> float:
        return self.axis(gear) + self.radii[gear] + RIM

    def point(self, spot: Spot) -> Point:
        x, (kind, name, offset) = spot
        if kind == "axis" and name not in self.heights:
            raise _hint_error(unknown_body(name))
        if kind == "rim" and name not in self.radii:
            raise _hint_error(unknown_gear(name))
        return x, offset + (self.heights[name] if kind == "axis" else self.rim(name) if kind else 0)

    def draw(self, positive: str | None) -> Drawing:
        self.check_meshes()
        for name in self.train.clutches | self.train.brakes:
            self.plates(name)
        for body, routes in self.lines.items():
            for route in routes:
                self.route(body, route)
        for body, spots in self.layout.bearings.items():
            for spot in spots:
                self.bearing(body, self.point(spot))
        for body in self.train.carried_by:
            if body not in self.lines:
                self.hub(body)
        for name in self.train.gears:
            self.gear(name)
        if self.train.carried_by:
            bounds = self.drawing.bounds()
            self.drawing.line(None, (bounds.left - 1, 0), (bounds.right + 1, 0), style="centre")
        if positive and self.layout.arrow:
            x, y = self.point(self.layout.arrow)
            symbols.arrow(self.drawing, (x, y))
            self.place([Label((x, y + side), "n", positive, italic=True) for side in (2.8, -2.8)])
        self.label_all()
        return self.drawing

    def check_meshes(self) -> None:
        """Two gears must meet tick to tick if, and only if, they mesh."""
        meshes = {mesh.gears: mesh for mesh in self.train.meshes}
        names = list(self.train.gears)
        for index, a in enumerate(names):
            for b in names[index + 1 :]:
                if self.meet(a, b) != (frozenset((a, b)) in meshes):
                    raise _hint_error(
                        Message(
                            "mesh-drawn",
                            "The drawing and the meshes disagree about gears %(a)s and %(b)s.",
                            a=a,
                            b=b,
                        )
                    )

    def meet(self, a: str, b: str) -> bool:
        if not any(abs(p - q) < 0.3 for p in self.layout.columns[a] for q in self.layout.columns[b]):
            return False
        internal = self.train.gears[a].internal or self.train.gears[b].internal
        reach = abs(self.radii[a] - self.radii[b]) if internal else self.radii[a] + self.radii[b]
        return reach > 0 and abs(abs(self.axis(a) - self.axis(b)) - reach) < 0.01

    def route(self, body: str, route: list[Point]) -> None:
        # A carrier's arm stops at each bearing that it holds, and goes on from the other side.
        held = [
            self.point(spot)
            for shaft, spots in self.layout.bearings.items()
            for spot in spots
            if body != FRAME and self.train.carrier(shaft) == body
        ]
        for start, end in pairwise(route):
            direction = _direction(start, end)
            stops = [p for p in held if direction[1] and Box.around(start, end).touches(Box.around(p))]
            for stop in sorted(stops, key=lambda p: abs(p[1] - start[1])):
                if abs(stop[1] - start[1]) > BORE:
                    self.drawing.line(body, start, symbols.offset(stop, direction, -BORE))
                start = symbols.offset(stop, direction, BORE)
            if (end[0] - start[0]) * direction[0] + (end[1] - start[1]) * direction[1] > 0:
                self.drawing.line(body, start, end)
        if body == FRAME:
            symbols.ground(self.drawing, FRAME, route[-1], _direction(*route[-2:]))

    def plates(self, name: str) -> None:
        """Ends each body's line in a plate. A clutch has two facing plates; a brake, one and a shoe."""
        point = self.point(self.layout.plates[name])
        for body in self.train.clutches.get(name) or [self.train.brakes[name]]:
            ends = [(route, i) for route in self.lines.get(body, []) for i in (0, -1) if route[i] == point]
            if not ends:
                raise _hint_error(
                    Message("plate", "No line of body %(body)s ends at %(name)s.", body=body, name=name)
                )
            route, index = ends[0]
            direction = _direction(route[1 if index == 0 else -2], point)
            route[index] = symbols.offset(point, direction, -_PLATE_GAP)
            symbols.crossbar(self.drawing, body, route[index], direction, 0.85)
            if name in self.train.brakes:
                symbols.ground(
                    self.drawing, None, symbols.offset(point, direction, _PLATE_GAP), direction, 0.85
                )

    def bearing(self, body: str, point: Point) -> None:
        shafts = [box for owner, box in self.drawing.segments if owner == body and box.top == box.bottom]
        if not any(box.touches(Box.around(point)) for box in shafts):
            raise _hint_error(
                Message("bearing", "A bearing of body %(name)s is not on its shaft.", name=body)
            )
        if (carrier := self.train.carrier(body)) == FRAME:
            symbols.frame_bearing(self.drawing, point)
        else:
            symbols.bore(self.drawing, carrier, point[0] - 0.85, point[0] + 0.85, point[1])

    def hub(self, planet: str) -> None:
        """A planet with no shaft of its own turns on its carrier's pin."""
        columns = [
            x for name, g in self.train.gears.items() if g.body == planet for x in self.layout.columns[name]
        ]
        carrier = self.train.carrier(planet)
        if not columns or not all(
            self.shaft_at(carrier, x, self.heights[planet], 0.01) is not None for x in columns
        ):
            raise _hint_error(
                Message(
                    "pin",
                    "Carrier %(carrier)s has no pin through body %(name)s.",
                    carrier=carrier,
                    name=planet,
                )
            )
        symbols.bore(self.drawing, planet, min(columns) - 0.85, max(columns) + 0.85, self.heights[planet])

    def shaft_at(self, body: str, x: float, axis: float, reach: float) -> float | None:
        """The height at which the body's shaft or sleeve crosses a column, within reach above an axis."""
        pieces = (Box.around(a, b) for route in self.lines.get(body, []) for a, b in pairwise(route))
        levels = [p.top for p in pieces if p.top == p.bottom and p.left <= x <= p.right]
        return min((y for y in levels if -0.01 < y - axis < reach), default=None)

    def gear(self, name: str) -> None:
        gear, axis, radius = self.train.gears[name], self.axis(name), self.radii[name]
        for x in self.layout.columns[name]:
            if gear.internal:
                symbols.ring(self.drawing, gear.body, (x, axis + radius))
                continue
            shaft = self.shaft_at(gear.body, x, axis, radius)
            above, below = (axis + BORE, axis - BORE) if shaft is None else (shaft, shaft)
            symbols.gear_side(self.drawing, gear.body, (x, above), axis + radius)
            if axis or not self.train.carried_by:
                symbols.gear_side(self.drawing, gear.body, (x, below), axis - radius)
            if shaft is not None:
                symbols.key(self.drawing, (x, shaft))

    def label_all(self) -> None:
        for name, gear in self.train.gears.items():
            for x in self.layout.columns[name]:
                axis, radius = self.axis(name), self.radii[name]
                foot = self.shaft_at(gear.body, x, axis, radius) or axis
                if gear.internal:
                    spots = [
                        (x - 0.3, axis + radius + 1.1),
                        (x + 0.3, axis + radius + 1.1),
                        (x, self.rim(name)),
                    ]
                else:
                    spots = [(x, (foot + axis + radius) / 2 + shift) for shift in (0.15, 0, 0.4)]
                    spots += [(x, axis - radius / 2 - 0.15)] if axis else []
                self.place([label for spot in spots for label in _around(spot, name, "")])
        for name, spot in (self.layout.plates | self.layout.labels).items():
            match = re.fullmatch(r"([A-Za-z])(\d+)", name)
            text, subscript = match.groups() if match else (name, "")
            reaches = (0.35, 0.8, 1.2, 1.6)
            self.place([label for r in reaches for label in _around(self.point(spot), text, subscript, r)])

    def place(self, candidates: list[Label]) -> None:
        label = next((label for label in candidates if self.drawing.is_clear(label.box)), None)
        if label is None:
            name = candidates[0].text + candidates[0].subscript
            raise _hint_error(Message("label", "There is no room for the label %(name)s.", name=name))
        self.drawing.labels.append(label)


def _around(point: Point, text: str, subscript: str, reach: float = 0.7) -> Iterator[Label]:
    """Places for a label: to the left of a point, to its right, above it and below it."""
    box = Label((0, 0), text, subscript).box
    for dx, dy in (
        (box.left - reach, 0),
        (box.right + reach, 0),
        (0, reach - box.bottom),
        (0, -box.top - reach),
    ):
        yield Label((point[0] + dx, point[1] + dy), text, subscript)
