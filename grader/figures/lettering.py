"""Labels the gears, bodies, clutches and brakes of a side view."""

from collections.abc import Iterator
from math import dist

from grader.figures import symbols
from grader.figures.drawing import DrawnGear, Label, polar
from grader.figures.fittings import label_spot
from grader.figures.labels import along_body, beside, place, round_circle
from grader.figures.placement import in_plane
from grader.figures.plane import offset
from grader.figures.schematic import Schematic
from grader.figures.symbols import ALONG, RIM
from grader.messages import Translate
from grader.problems.words import word


class Lettering:
    def __init__(self, schematic: Schematic, translate: Translate) -> None:
        self.train, self.layout, self.at = schematic.train, schematic.layout, schematic.at
        self.drawing, self.is_central, self.whole = schematic.drawing, schematic.is_central, schematic.whole
        self.translate = translate

    def write(self) -> None:
        self.label_gears()
        self.label_bodies()
        for fitting in self.layout.fittings:
            if fitting.label:
                spot = label_spot(fitting, self.at.point(fitting.at))
                place(
                    self.drawing, fitting.label, beside([spot], fitting.label, (0.4, 0.9, 1.4), italic=True)
                )

    def label_gears(self) -> None:
        for gear in self.drawing.gears:
            place(self.drawing, gear.name, self.gear_labels(gear), f"gear {gear.name}")
            if gear.hand:
                text = word(gear.hand, self.translate)
                spots = [polar(gear.centre, gear.radius, angle) for angle in (0, 180, 90, 270)]
                place(self.drawing, text, beside(spots, text, (0.5, 1.2, 2, 3.2)), f"gear {gear.name}")

    def gear_labels(self, gear: DrawnGear) -> Iterator[Label]:
        if gear.hand:  # beside a worm seen end-on, which leaves its far side free for an arrow
            spots = [polar(gear.centre, gear.radius, angle) for angle in (180, 0)]
            yield from beside(spots, gear.name, reaches=(0.4,))
        if gear.axis == "z":
            yield from round_circle(gear.centre, gear.radius, gear.name)
            return
        kind, along = self.train.gear_kinds[gear.name], ALONG[gear.axis]
        is_upper_half = self.is_central(self.train.gears[gear.name].centre) and not self.whole
        middle = dist(gear.anchor, gear.centre)
        if self.train.gears[gear.name].internal:
            places = [(-0.3, gear.radius + 1.1), (0.3, gear.radius + 1.1), (0, gear.radius + RIM)]
        elif kind == "worm":
            places = [(0, -gear.radius), (0, gear.radius), (-1.5, -gear.radius), (1.5, gear.radius)]
        else:
            heights = [middle + 0.15, middle, middle + 0.4, middle - 0.3, gear.radius - 0.8]
            lower = [] if is_upper_half else [-height for height in heights]
            meshes = [mesh.gears for mesh in self.train.meshes if gear.name in mesh.gears]
            in_ring = any(self.train.gears[mate].internal for pair in meshes for mate in pair)
            heights = lower + heights if in_ring else heights + lower  # a ring's hook leaves little room
            places = [(0, height) for height in heights]
        if kind == "bevel":  # its corner is nearest to its mate, so start from the middle of its back
            facing = sum(in_plane(self.train.gears[gear.name].apex))
            places += [(facing * symbols.FACE * 0.7, height * 0.8) for _, height in places]
        points = [offset(gear.centre, along, *place) for place in places]
        yield from beside(points, gear.name, reaches=(0.4, 0.7) if kind in ("bevel", "worm") else (0.7, 0.4))

    def label_bodies(self) -> None:
        for name, spot in self.layout.plates.items():
            place(self.drawing, name, beside([self.at.point(spot)], name, reaches=(0.35, 0.8, 1.2, 1.6)))
        for body in self.train.bodies:
            name = self.train.label(body)
            if body in self.layout.labels:
                labels = beside(
                    [self.at.point(self.layout.labels[body])], name, reaches=(0.35, 0.8, 1.2, 1.6)
                )
                place(self.drawing, name, labels, f"body {body}")
            elif name not in self.train.gears or self.train.gears[name].body != body:
                circles = [
                    g for g in self.drawing.gears if g.axis == "z" and self.train.gears[g.name].body == body
                ]
                labels = (
                    round_circle(circles[0].centre, circles[0].radius, name)
                    if circles
                    else along_body(self.drawing, body, name)
                )
                place(self.drawing, name, labels, f"body {body}")
