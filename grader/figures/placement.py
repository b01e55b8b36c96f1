"""Where each axis and gear of a side view lies. The meshes decide; hints fill in the rest."""

from math import sqrt

from grader.figures.labels import hint_error
from grader.figures.plane import Point, offset
from grader.figures.symbols import RIM
from grader.messages import InputError, Message
from grader.trains.geometry import stack
from grader.trains.layout import Layout, Spot
from grader.trains.model import Mesh, Train, unknown_body, unknown_gear
from grader.trains.space import VECTORS

_WORM_RADIUS = 1.3
_BEVEL_RADIUS = 4.0


def drawn_radius(teeth: int) -> float:
    """Keeps the order of sizes, and small gears legible."""
    return max(2.8, 1.1 + 0.5 * sqrt(teeth))


def in_plane(side: str | None) -> Point:
    return VECTORS[side or "z"][:2]


def _unplaced(name: str) -> InputError:
    return hint_error(
        Message("unplaced", "Gear %(name)s has no place. Give its column, or its body's centre.", name=name)
    )


class Placement:
    def __init__(self, train: Train, layout: Layout) -> None:
        self.train, self.layout = train, layout
        self.radii: dict[str, float] = dict(layout.radii)
        self.heights: dict[str, float] = {}  # of horizontal axes, and of those seen end-on
        self.places: dict[str, float] = {}  # how far to the right an upright or end-on axis is
        self.centres: dict[str, list[Point]] = {}  # of each gear; a bevel gear's is at its large end
        self.cones: dict[str, float] = {}  # from a bevel gear's centre to its apex
        for name, gear in train.gears.items():
            kind = train.gear_kinds[name]
            teeth = gear.teeth if isinstance(gear.teeth, int) else layout.nominal.get(name, 25)
            if not gear.internal and name not in layout.fitted:
                fixed = {"worm": _WORM_RADIUS, "bevel": _BEVEL_RADIUS, "wheel": 5.0}
                self.radii.setdefault(name, fixed.get(kind, drawn_radius(teeth)))
        self._place_axes()
        for name, gear in train.gears.items():
            if self.radii.get(name, 0) < 1:
                raise _unplaced(name)
            if name in layout.columns and train.gear_kinds[name] != "bevel":
                upright = self.axis(gear.centre) == "y"
                across = (self.places if upright else self.heights).get(gear.centre)
                if across is None:
                    raise _unplaced(name)
                self.centres[name] = [(across, c) if upright else (c, across) for c in layout.columns[name]]
        for mesh in train.meshes:
            if train.mesh_kind(mesh) == "bevel":
                self._place_bevels(mesh)
            elif train.mesh_kind(mesh) == "worm":
                self._place_worm(mesh)
        if missing := [name for name in train.gears if name not in self.centres]:
            raise _unplaced(missing[0])

    def axis(self, body: str) -> str:
        return self.train.axis(body)[-1]

    def point(self, spot: Spot) -> Point:
        x, (kind, name, rise) = spot
        if kind == "axis" and name not in self.heights:
            raise hint_error(unknown_body(name))
        if kind == "rim" and not (name in self.radii and self.train.gears[name].centre in self.heights):
            raise hint_error(unknown_gear(name))
        if kind == "rim":
            return x, rise + self.heights[self.train.gears[name].centre] + self.radii[name] + RIM
        return x, rise + (self.heights[name] if kind else 0)

    def _pile(self) -> None:
        apart = [frozenset(pair) for pair in self.layout.linked]
        piled = stack(self.train, self.radii, self.heights, self.layout.below, apart)
        self.heights, self.radii = piled.heights, piled.radii

    def _place_axes(self) -> None:
        self.heights = {
            body: spot[1].offset for body, spot in self.layout.centres.items() if not spot[1].kind
        }
        self._pile()
        for body, spot in self.layout.centres.items():
            self.places[body], self.heights[body] = self.point(spot)
            self._pile()
        for body in self.train.bodies:
            if body not in self.heights and self.axis(body) == "x" and body not in self.train.carried_by:
                self.heights[body] = 0
                self._pile()

    def _place_bevels(self, mesh: Mesh) -> None:
        """The apex is where the two axes cross."""
        level, upright = sorted(mesh.gears, key=lambda name: self.axis(self.train.gears[name].centre))
        x, y = (
            self.places.get(self.train.gears[upright].centre),
            self.heights.get(self.train.gears[level].centre),
        )
        if x is None or y is None:
            raise _unplaced(upright if x is None else level)
        for name, mate in ((level, upright), (upright, level)):
            self.cones.setdefault(name, self.radii[mate])
            self.centres.setdefault(
                name, [offset((x, y), in_plane(self.train.gears[name].apex), -self.radii[mate])]
            )

    def _place_worm(self, mesh: Mesh) -> None:
        """The one that is seen end-on goes where it touches the other."""
        worm, wheel = sorted(mesh.gears, key=lambda name: not self.train.gears[name].hand)
        reach = self.radii[worm] + self.radii[wheel]
        known, other, way = (worm, wheel, 1) if worm in self.centres else (wheel, worm, -1)
        if known not in self.centres:
            raise _unplaced(known if self.axis(self.train.gears[known].centre) != "z" else other)
        centre = offset(self.centres[known][0], in_plane(self.train.gears[worm].wheel), way * reach)
        self.centres.setdefault(other, [centre])
