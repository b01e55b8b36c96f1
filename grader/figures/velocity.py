"""The velocity diagram of an epicyclic set: the graphical method of Kutzbach and Smirnov.

Along the line of centres a body's velocity is linear in the height, so each body is a straight line,
and the lines of two gears cross at their pitch point. Beneath, a parallel to each line is drawn from
one pole, and cuts off the body's speed on a horizontal line. Positive is to the right.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from statistics import fmean
from typing import NamedTuple

from grader.algebra.numbers import decimal_text
from grader.figures import symbols
from grader.figures.drawing import Drawing, Label
from grader.figures.labels import split
from grader.figures.plane import Point, Segment, heading, offset
from grader.figures.radial import RadialSet, Skeleton, radial_set
from grader.figures.spur import is_solved
from grader.trains.equations import Pairs, engaged_meshes
from grader.trains.model import FRAME, Train

_HEIGHTS = (20, 28, 36, 44)  # a crowded diagram is drawn taller, until its labels fit
_WIDTH = 19  # from the most negative velocity to the most positive
_SPEED_LINE = -7.6
_SPEED_WIDTH = 26
_POLE_DISTANCE = 7
_OVERRUN = 1.3  # of a body's line past its last point, which leads the eye to its name
_DOT = 0.16


class _Line(NamedTuple):
    """A body's velocity at each height."""

    speed: Fraction
    at_axis: Fraction

    def at(self, height: Fraction) -> Fraction:
        return self.at_axis + self.speed * height


def velocity_diagrams(
    train: Train, speeds: Mapping[str, Fraction], disengaged: Pairs = ()
) -> dict[str, Drawing]:
    """A diagram for each carrier on the main axis, with all that rides on it.

    A set is left out unless it is spur and solved, it moves, its planets stand in line and its labels fit.
    """
    diagrams = {}
    for carrier in dict.fromkeys(train.carried_by.values()):
        meshes = [
            mesh
            for mesh in engaged_meshes(train, disengaged)
            if carrier in (holder := train.mesh_carrier(mesh), *train.carriers(holder))
        ]
        if train.symbols or not meshes or carrier == FRAME or train.carrier(carrier) != FRAME:
            continue
        if all(train.mesh_kind(mesh) == "spur" and is_solved(train, mesh, speeds) for mesh in meshes):
            radial = radial_set(train, carrier, meshes)
            drawings = (_draw(train, radial, speeds, top) for top in _HEIGHTS if radial)
            if drawing := next(filter(None, drawings), None):
                diagrams[carrier] = drawing
    return diagrams


def _draw(train: Train, radial: RadialSet, speeds: Mapping[str, Fraction], top: int) -> Drawing | None:
    heights = _known_heights(train, radial)
    if not heights.keys() <= radial.axes.keys() | {FRAME}:
        return None
    lines = {body: _line(train, radial, speeds, body) for body in heights if body != FRAME}
    vectors = sorted({(y, line.at(y)) for body, line in lines.items() for y in heights[body] if y})
    velocities = [Fraction(0), *(velocity for _, velocity in vectors)]
    if not any(velocities):
        return None
    scale = _WIDTH / (max(velocities) - min(velocities))
    drawing = Drawing(layered=True)
    skeleton = Skeleton(drawing, train, radial, top)
    zero = skeleton.right + 3 - float(min(velocities) * scale)

    def point(height: Fraction, velocity: Fraction) -> Point:
        return zero + float(velocity * scale), float(height) * top

    drawing.line(None, (-1.5, 0), (zero + 2, 0), style="centre")
    drawing.line(None, (zero, 0), (zero, top + _OVERRUN), style="thin")
    for height, velocity in vectors:
        x, y = point(height, velocity)
        drawing.line(None, (skeleton.ends.get(y, skeleton.right) + 0.3, y), (min(x, zero), y), style="centre")
        with drawing.part("velocity"):
            _vector(drawing, (zero, y), (x, y))

    together: dict[_Line, list[str]] = {}  # bodies that turn as one share a line
    for body, line in lines.items():
        together.setdefault(line, []).append(body)
    named = []
    for line, bodies in together.items():
        own = [y for body in bodies for y in heights[body]]
        start, end = (point(y, line.at(y)) for y in (min(own), max(own)))
        drawn = Segment.between(start, offset(end, heading(start, end), _OVERRUN))
        for body in bodies:
            with drawing.part(f"body {body}"):
                drawing.line(body, drawn.a, drawn.b)
        named.append((drawn, ", ".join(map(train.label, bodies)), f"body {bodies[0]}"))
    _speed_plan(drawing, train, {body: line.speed for body, line in lines.items()}, zero, scale / top)

    others = [segment for segment, _, _ in named]
    places = [(_along(segment, name, others), part) for segment, name, part in named]
    places += [(iter(labels), "") for labels in skeleton.names.values()]
    return drawing if all(_place(drawing, labels, part) for labels, part in places) else None


def _known_heights(train: Train, radial: RadialSet) -> dict[str, list[Fraction]]:
    """Each body's line is drawn through its pitch points, its own axis and its planets' axes."""
    heights: dict[str, list[Fraction]] = {}
    for mesh, y in radial.pitch_points.items():
        for name in (mesh.a, mesh.b):
            heights.setdefault(train.gears[name].body, []).append(y)
    for body, y in radial.axes.items():
        for owner in (body, train.carrier(body)):
            heights.setdefault(owner, []).append(y)
    return heights


def _line(train: Train, radial: RadialSet, speeds: Mapping[str, Fraction], body: str) -> _Line:
    height = radial.axes.get(body, Fraction(0))
    carried = _line(train, radial, speeds, train.carrier(body)).at(height) if height else 0
    return _Line(speeds[body], carried - speeds[body] * height)


def _vector(drawing: Drawing, foot: Point, tip: Point) -> None:
    if abs(tip[0] - foot[0]) > 1:
        symbols.arrow(drawing, foot, tip)
    else:
        drawing.line(None, foot, tip, style="thin")
    drawing.circle(None, tip, _DOT, "filled")


def _speed_plan(
    drawing: Drawing, train: Train, speeds: Mapping[str, Fraction], zero: float, lean: Fraction
) -> None:
    """`lean` is how far a line of unit speed runs across for each unit that it rises."""
    marks = sorted({Fraction(0), *speeds.values()})
    distance = min(Fraction(_POLE_DISTANCE), _SPEED_WIDTH / (lean * (marks[-1] - marks[0])))
    places = {speed: zero + float(speed * lean * distance) for speed in marks}
    # Keep the plan beneath the diagram, though a fast planet runs far to one side.
    bounds = drawing.bounds()
    shift = min(0, bounds.right - 1 - places[marks[-1]]) + max(0, bounds.left + 1 - places[marks[0]])
    places = {speed: x + shift for speed, x in places.items()}
    pole = (places[Fraction(0)], _SPEED_LINE - float(distance))
    with drawing.part("speeds"):
        ends = places[marks[0]] - 1, places[marks[-1]] + 1
        drawing.line(None, *((x, _SPEED_LINE) for x in ends), style="thin")
        drawing.line(None, pole, (pole[0], _SPEED_LINE), style="thin")
        drawing.circle(None, pole, _DOT, "filled")
    captions = []
    for speed, x in places.items():
        bodies = [body for body in speeds if speeds[body] == speed]
        for body in bodies:
            with drawing.part(f"speed {body}"):
                drawing.line(body, pole, (x, _SPEED_LINE))
        drawing.circle(None, (x, _SPEED_LINE), _DOT, "filled")
        value = Label((0, _SPEED_LINE + 2.3), decimal_text(speed, 4).replace("-", "−"))
        name = Label((0, _SPEED_LINE + 4.2), "n", ",".join(map(train.label, bodies)), italic=True)
        captions.append([value, name] if bodies else [value])
    widths = [max(2 * label.box.right for label in caption) + 1.1 for caption in captions]
    for x, middle, caption in zip(places.values(), _spread(places.values(), widths), captions, strict=True):
        drawing.line(None, (x, _SPEED_LINE), (middle, _SPEED_LINE + 1.3), style="thin")
        drawing.labels += [replace(label, centre=(middle, label.centre[1])) for label in caption]


def _spread(wanted: Iterable[float], widths: list[float]) -> list[float]:
    """Middles as near to those wanted as they can be, in the same order, without overlapping."""
    packed = [sum(widths[:index]) + width / 2 for index, width in enumerate(widths)]
    runs: list[list[float]] = []  # neighbours that touch move as one, by the mean of what each asks
    for x, start in zip(wanted, packed, strict=True):
        runs.append([x - start])
        while len(runs) > 1 and fmean(runs[-2]) > fmean(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    shifts = [fmean(run) for run in runs for _ in run]
    return [start + shift for start, shift in zip(packed, shifts, strict=True)]


def _along(line: Segment, name: str, lines: list[Segment]) -> Iterator[Label]:
    """Places at the end of the line or beside it, that are nearer to it than to any other."""
    label, along = Label((0, 0), *split(name)), heading(line.a, line.b)
    ahead, aside = (abs(x) * label.box.right - abs(y) * label.box.bottom for x, y in (along, along[::-1]))
    spots = [offset(line.b, along, ahead + 0.4)]
    shares = (1, 0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2, 0.9, 0.1)
    spots += [offset(line.at(share), along, 0, side * (aside + 0.4)) for share in shares for side in (1, -1)]
    for margin in (0.8, 0):
        for spot in spots:
            if all(other == line or other.distance(spot) > line.distance(spot) + margin for other in lines):
                yield replace(label, centre=spot)


def _place(drawing: Drawing, labels: Iterable[Label], part: str) -> bool:
    label = next((label for label in labels if drawing.is_clear(label.box, 0.2)), None)
    if label:
        drawing.labels.append(replace(label, part=part))
    return label is not None
