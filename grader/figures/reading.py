"""Reads a train back from drawn geometry, as a student does, without sight of the train that was drawn.

Speeds are about +x, +y and +z. Each mesh's sign comes from equal velocity at its pitch point.
"""

from collections.abc import Iterator
from itertools import combinations
from math import dist
from typing import NamedTuple

from grader.figures.drawing import Arrow, Drawing, DrawnGear
from grader.figures.plane import Box, Point, heading, offset
from grader.figures.symbols import GAP
from grader.trains.model import FRAME, Mesh

_NEAR = 0.02
_Vector = tuple[float, float, float]


class Reading(NamedTuple):
    bodies: dict[str, str]  # gear: its body
    carried_by: dict[str, str]
    meshes: set[Mesh]  # the gears in alphabetical order, and always a sign
    elements: dict[str, set[str]]  # clutch or brake: the bodies that its plates are on
    turning: dict[str, int]  # body: the sign that its arrow shows


def read_drawing(drawing: Drawing) -> Reading:
    def body_at(point: Point) -> str:
        spot = Box.around(point)
        near = [s for s in drawing.segments if s.body and s.box.touches(spot, 0.1)]
        body = min(near, key=lambda segment: segment.distance(point)).body if near else None
        return body or ""

    grounded = {body_at(point) for point in drawing.grounds}
    bodies = {gear.name: body_at(gear.anchor) for gear in drawing.gears}
    carriers = {body_at(pin.planet): body_at(pin.carrier) for pin in drawing.pins}
    return Reading(
        {gear: FRAME if body in grounded else "" if body == FRAME else body for gear, body in bodies.items()},
        {planet: carrier for planet, carrier in carriers.items() if carrier not in grounded},
        {mesh for a, b in combinations(drawing.gears, 2) for mesh in _meshes(drawing, a, b)},
        {name: set(map(body_at, points)) for name, points in drawing.plates.items()},
        {body_at(arrow.anchor): _turn(arrow) for arrow in drawing.arrows},
    )


def _turn(arrow: Arrow) -> int:
    dx, dy = heading(arrow.tail, arrow.head)
    if arrow.centre:
        x, y = heading(arrow.centre, arrow.tail)
        return 1 if x * dy - y * dx > 0 else -1
    return 1 if dx - dy > 0 else -1  # the near side moves down about +x, and to the right about +y


def _is_on(gear: DrawnGear, point: Point) -> bool:
    if gear.pitch_points:
        ticks = [offset(pitch, heading(pitch, gear.centre), GAP) for pitch in gear.pitch_points]
        return any(dist(point, spot) < _NEAR for spot in (*gear.pitch_points, *ticks))
    return abs(dist(point, gear.centre) - gear.radius) < _NEAR


def _meshes(drawing: Drawing, a: DrawnGear, b: DrawnGear) -> Iterator[Mesh]:
    if a.name == b.name:
        return
    a, b = sorted((a, b), key=lambda gear: gear.name)
    points = [*a.pitch_points, *b.pitch_points] or [offset(a.centre, heading(a.centre, b.centre), a.radius)]
    contacts = [(point, point) for point in points]
    contacts += [ends for link in drawing.links for ends in (link, link[::-1])]
    for on_a, on_b in contacts:
        if _is_on(a, on_a) and _is_on(b, on_b) and a.centre != b.centre:
            along = sum(p * q for p, q in zip(_velocity(a, on_a), _velocity(b, on_b), strict=True))
            yield Mesh(a.name, b.name, 1 if along > _NEAR else -1 if along < -_NEAR else 0)


def _velocity(gear: DrawnGear, point: Point) -> _Vector:
    """How the teeth move at a point, at a positive speed. A worm's seem to move along its axis."""
    if gear.hand:
        return 0, 0, -1 if gear.hand == "right" else 1
    if gear.thread:
        # The near side moves across the axis, which carries the slanting thread along it.
        dx, dy = gear.thread
        return (dx / dy, 0, 0) if gear.axis == "x" else (0, -dy / dx, 0)
    x, y = point[0] - gear.centre[0], point[1] - gear.centre[1]
    return {"x": (0, 0, y), "y": (0, 0, -x), "z": (-y, x, 0)}[gear.axis]
