"""An epicyclic set with its planets in line above the main axis: where its points lie, and its skeleton."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

from grader.figures import symbols
from grader.figures.drawing import Drawing, Label
from grader.figures.labels import beside
from grader.figures.spur import is_internal, reach, teeth
from grader.trains.model import FRAME, Mesh, Train

_SHIFTED = Fraction(11, 10)  # how far one gear's working radii may differ, as under profile shift
_COLUMN = 3.5
_SHARES = (0.5, 0.65, 0.35, 0.8, 0.2, 1)  # how far along a line its label may go


@dataclass(frozen=True)
class RadialSet:
    """Heights above the main axis. The highest is 1."""

    axes: dict[str, Fraction]  # by body
    pitch_points: dict[Mesh, Fraction]


def radial_set(train: Train, carrier: str, meshes: Sequence[Mesh]) -> RadialSet | None:
    """None if the planets cannot stand in line.

    A pitch point divides its centre distance in the ratio of the teeth. That stays true of a mesh
    with a module of its own, and of the working pitch circles of shifted gears.
    """
    axes = {carrier: Fraction(0)}
    while step := min(_placings(train, meshes, axes), default=None):
        axes[step[1]] = step[2]
    pitch_points: dict[Mesh, Fraction] = {}
    radii: dict[str, list[Fraction]] = {}
    for mesh in meshes:
        a, b = (axes.get(train.gears[name].centre) for name in (mesh.a, mesh.b))
        if a is None or b is None or a == b:
            return None
        za, zb = teeth(train, mesh.a), teeth(train, mesh.b)
        point = pitch_points[mesh] = a + (b - a) * za / (za - train.mesh_sign(mesh) * zb)
        for name, axis in ((mesh.a, a), (mesh.b, b)):
            radii.setdefault(name, []).append(abs(point - axis))
            if point <= (axis if train.gears[name].internal else 0):
                return None
    if any(max(working) > _SHIFTED * min(working) for working in radii.values()):
        return None
    top = max(*axes.values(), *pitch_points.values())
    return RadialSet({b: y / top for b, y in axes.items()}, {m: y / top for m, y in pitch_points.items()})


def _placings(
    train: Train, meshes: Sequence[Mesh], axes: dict[str, Fraction]
) -> Iterator[tuple[tuple[int, int], str, Fraction]]:
    """Axes that can be placed next, each after its rank: coaxial bodies, then from the sun outward."""
    for index, mesh in enumerate(meshes):
        carrier, planets = train.mesh_carrier(mesh), train.planet_gears(mesh)
        for gear, mate in ((mesh.a, mesh.b), (mesh.b, mesh.a)):
            body, other = train.gears[gear].centre, train.gears[mate].centre
            if body in axes:
                continue
            if gear not in planets and carrier in axes:
                yield (0, index), body, axes[carrier]
            elif gear in planets and other in axes:
                yield (2 if is_internal(train, mesh) else 1, index), body, axes[other] + reach(train, mesh)


class Skeleton:
    """The upper half of the set from the side, from x = 0 to `right`."""

    def __init__(self, drawing: Drawing, train: Train, radial: RadialSet, height: float) -> None:
        self.drawing, self.train = drawing, train
        self.axes = {body: float(y) * height for body, y in radial.axes.items()}
        self.pitch_points = {mesh: float(y) * height for mesh, y in radial.pitch_points.items()}
        self.names: dict[str, list[Label]] = {}  # a label's text: the places where it may go
        self.ends: dict[float, float] = {}  # the height of a pitch point or a planet: where its symbol ends
        self.shafts: dict[str, list[float]] = {}
        arms: dict[str, float] = {}
        x = 0.0
        for column in self.columns():
            if (carrier := train.mesh_carrier(column[0])) not in arms:
                arms[carrier] = x = x + _COLUMN * bool(arms)
                self.shafts.setdefault(carrier, []).append(x)
            x += _COLUMN
            for mesh in column:
                self.mesh(mesh, x)
        self.right = x + 1
        for carrier, place in arms.items():
            self.arm(carrier, place)
        for body, places in self.shafts.items():
            if y := self.axes[body]:
                drawing.line(body, (min(places) - 0.8, y), (max(places) + 0.8, y))
                self.ends[y] = max(self.ends.get(y, 0), max(places) + 0.8)

    def axis(self, gear: str) -> float:
        return self.axes[self.train.gears[gear].centre]

    def columns(self) -> list[list[Mesh]]:
        """Meshes share a column if they share a gear and have room there."""
        columns: list[list[Mesh]] = []
        for mesh in self.pitch_points:
            if columns and self.fits(mesh, columns[-1]):
                columns[-1].append(mesh)
            else:
                columns.append([mesh])
        return columns

    def fits(self, mesh: Mesh, column: list[Mesh]) -> bool:
        spans = [
            sorted((y, y + symbols.RIM if self.train.gears[name].internal else self.axis(name)))
            for other, y in ((other, self.pitch_points[other]) for other in (*column, mesh))
            for name in other.gears
        ]
        return any(mesh.gears & other.gears for other in column) and not any(
            a[0] < b[1] and b[0] < a[1] for a, b in combinations(spans, 2)
        )

    def mesh(self, mesh: Mesh, x: float) -> None:
        y = self.pitch_points[mesh]
        self.ends[y] = x + 1
        for name in (mesh.a, mesh.b):
            gear, axis = self.train.gears[name], self.axis(name)
            if gear.internal:
                symbols.ring(self.drawing, gear.body, (x, y))
                foot = (x, y + symbols.RIM)
                spots = [(x, y + symbols.RIM + 0.5), (x - 0.8, y + 1), (x + 0.8, y + 1), (x, y + 1.3)]
            else:
                foot = (x, axis)
                symbols.gear_side(self.drawing, gear.body, foot, (x, y))
                spots = [(x, axis + (y - axis) * share) for share in _SHARES]
                if gear.body == gear.centre:
                    self.shafts.setdefault(gear.body, []).append(x)
            if gear.body == FRAME:
                symbols.ground(self.drawing, FRAME, foot, symbols.UP if gear.internal else symbols.DOWN)
            self.names.setdefault(name, []).extend(beside(spots, name, reaches=(0.4, 1)))

    def arm(self, carrier: str, x: float) -> None:
        planets: dict[float, str] = {}  # of two planets on one axis, the nearer has the bearing
        for body in self.shafts:
            if self.train.carrier(body) == carrier:
                planets.setdefault(self.axes[body], body)
        start, spots = self.axes[carrier], []
        for y, body in sorted(planets.items()):
            self.drawing.line(carrier, (x, start), (x, y - symbols.BORE))
            symbols.bore(self.drawing, carrier, (x - 0.5, y), (x + 0.5, y))
            self.shafts[body].append(x)
            spots += [(x, start + (y - start) * share) for share in _SHARES]
            start = y + symbols.BORE
        name = self.train.label(carrier)
        self.names.setdefault(name, list(beside(spots, name, reaches=(0.4,))))
