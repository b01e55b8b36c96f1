"""Where the axes of a spur train lie, and whether it can be built from standard gears of one module."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import permutations
from math import gcd, pi, sin
from typing import Any

from grader.trains.basic import BasicTrain, basic_trains
from grader.trains.model import FRAME, Mesh, Train, whatever_the_teeth

MIN_TEETH = 17  # below this a standard 20° gear is undercut
MIN_RING_DIFFERENCE = 10  # below this the tips of a ring and its pinion foul each other
TIP_CLEARANCE = 4  # two addenda, in teeth
MAX_SHIFT = 4  # the error in a concentric condition, in teeth, that profile shift can take up


@dataclass(frozen=True)
class Stack:
    heights: dict[str, Any]  # body: its axis above the main axis
    radii: dict[str, Any]  # gear: its pitch radius


@whatever_the_teeth
def central_bodies(train: Train) -> tuple[str, ...]:
    """The bodies that are known to turn about the main axis."""
    bodies = [body for body in train.carried_by.values() if train.carrier(body) == FRAME]
    for mesh in train.meshes:
        if train.carrier(train.mesh_carrier(mesh)) == FRAME:
            bodies += [train.gears[g].centre for g in (mesh.a, mesh.b) if g not in train.planet_gears(mesh)]
    along_x = [body for body in train.bodies if train.axis(body).endswith("x")]
    return tuple(body for body in dict.fromkeys([*bodies, *train.coaxial] or along_x[:1]) if body != FRAME)


def stack(
    train: Train,
    radii: Mapping[str, Any],
    heights: Mapping[str, Any] | None = None,
    below: Collection[str] = (),
    without: Collection[frozenset[str]] = (),
) -> Stack:
    """Piles the gears up from the main axis, planets in line. A gear without a radius gets the one that fits.

    With teeth for radii this is the concentric condition. Radii may be numbers or polynomials.
    Whatever the meshes do not fix is left out of the result. The other arguments are for figures:
    heights that are known, bodies to pile downward, and meshes to pass over.
    """
    central = dict.fromkeys([FRAME, *central_bodies(train)], 0)
    result = Stack({**central, **(heights or {})}, dict(radii))
    spur = [mesh for mesh in train.meshes if train.mesh_kind(mesh) == "spur" and mesh.gears not in without]
    # A mesh with a central gear fixes a planet's distance; one between planets only suggests it.
    meshes = sorted(spur, key=lambda mesh: len(_off_axis(train, mesh, central)))
    while any(_advance(train, mesh, result, below) for mesh in meshes):
        pass
    return result


def _off_axis(train: Train, mesh: Mesh, central: Collection[str]) -> list[str]:
    """The mesh's planets; or, on fixed axes, its gears that lie off the main axis."""
    return [name for name in train.planet_gears(mesh) if train.gears[name].centre not in central]


def _advance(train: Train, mesh: Mesh, known: Stack, below: Collection[str]) -> bool:
    """Fixes one more height or radius from this mesh, if it can."""
    heights, radii = known.heights, known.radii
    carrier = train.mesh_carrier(mesh)
    for name in mesh.gears.difference(train.planet_gears(mesh)):
        for placed, coaxial in permutations((carrier, train.gears[name].centre)):
            if placed in heights and coaxial not in heights:
                heights[coaxial] = heights[placed]
                return True
    for near, far in ((mesh.a, mesh.b), (mesh.b, mesh.a)):
        inner, outer = train.gears[near], train.gears[far]
        if inner.centre not in heights or outer.internal:
            continue
        side = -1 if outer.centre in below else 1
        if outer.centre not in heights:
            if near in radii and far in radii and far in train.planet_gears(mesh):
                reach = radii[near] - radii[far] if inner.internal else radii[near] + radii[far]
                heights[outer.centre] = heights[inner.centre] + side * reach
                return True
        elif (near in radii) != (far in radii) and _is_inner(train, mesh, near, heights):
            distance = side * (heights[outer.centre] - heights[inner.centre])
            if far in radii:
                radii[near] = distance + radii[far] if inner.internal else distance - radii[far]
            else:
                radii[far] = radii[near] - distance if inner.internal else distance - radii[near]
            return True
    return False


def _is_inner(train: Train, mesh: Mesh, name: str, heights: Mapping[str, Any]) -> bool:
    return bool(heights[train.gears[name].centre] == heights.get(train.mesh_carrier(mesh)))


def concentric_teeth(train: Train, teeth: Mapping[str, Any]) -> dict[str, Any]:
    """The values that the concentric conditions give to the tooth symbols missing from `teeth`."""
    counts = {name: teeth.get(str(gear.teeth), gear.teeth) for name, gear in train.gears.items()}
    radii = stack(train, {name: count for name, count in counts.items() if not isinstance(count, str)}).radii
    return {
        symbol: radii[name] for name, symbol in counts.items() if isinstance(symbol, str) and name in radii
    }


def broken_rules(train: Train, planets: Mapping[str, int] | None = None) -> Iterator[str]:
    """The name of each rule of construction that a train with numbers for teeth breaks.

    `planets` is how many planets a carrier is said to hold.
    """
    teeth = {name: int(gear.teeth) for name, gear in train.gears.items()}
    heights, central = stack(train, teeth).heights, [FRAME, *central_bodies(train)]
    for mesh in train.meshes:
        if train.mesh_kind(mesh) != "spur":
            continue
        a, b = train.gears[mesh.a], train.gears[mesh.b]
        internal = a.internal or b.internal
        reach = abs(teeth[mesh.a] - teeth[mesh.b]) if internal else teeth[mesh.a] + teeth[mesh.b]
        if min(teeth[mesh.a], teeth[mesh.b]) < MIN_TEETH:
            yield "undercut"
        if internal and reach < MIN_RING_DIFFERENCE:
            yield "ring-difference"
        carrier = train.mesh_carrier(mesh)
        if not {a.centre, b.centre, carrier} <= heights.keys():
            continue
        distances = {name: heights[train.gears[name].centre] - heights[carrier] for name in mesh.gears}
        outer = _off_axis(train, mesh, central)
        if carrier != FRAME and any(distances[name] - teeth[name] < TIP_CLEARANCE for name in outer):
            yield "axis-clearance"
        if len(outer) < 2:
            if miss := abs(max(distances.values()) - reach):
                yield "concentric" if miss > MAX_SHIFT else "profile-shift"
            continue
        near, far = sorted(distances.values())
        if not far - near <= reach <= far + near:
            yield "triangle"
        for planet, partner in permutations(outer) if carrier != FRAME else ():
            if not _clears_mates(train, planet, distances[partner], teeth[partner]):
                yield "planet-clearance"
    for name in train.gears:
        mates = [mate for mesh in train.meshes if name in mesh.gears for mate in mesh.gears - {name}]
        if train.gear_kinds[name] == "bevel" and len({teeth[mate] for mate in mates}) > 1:
            yield "bevel-cones"  # at right angles one cone suits only one size of mate
    for carrier, count in (planets or {}).items():
        yield from _spacing_rules(train, carrier, count, teeth, heights)


@whatever_the_teeth
def planet_set(train: Train, carrier: str) -> BasicTrain | None:
    """The carrier's train, if it is one spur planet, plain or stepped, between two central gears."""
    match [basic for basic in basic_trains(train) if basic.carrier == carrier]:
        case [basic] if len(basic.meshes) == 2 and all(
            train.mesh_kind(mesh) == "spur" and len(train.planet_gears(mesh)) == 1 for mesh in basic.meshes
        ):
            return basic
    return None


def _spacing_rules(
    train: Train, carrier: str, count: int, teeth: Mapping[str, int], heights: Mapping[str, int]
) -> Iterator[str]:
    basic = planet_set(train, carrier)
    assert basic
    first, step, other_step, last = (teeth[name] for mesh in basic.meshes for name in (mesh.a, mesh.b))
    # For a plain planet between a sun and a ring, this is (z1 + z3) / k.
    if (first * other_step - basic.sign(train) * last * step) % (count * gcd(step, other_step)):
        yield "equal-spacing"
    distance = heights[train.gears[basic.meshes[0].b].body] - heights[carrier]
    if count > 1 and distance * sin(pi / count) < max(step, other_step) + TIP_CLEARANCE / 2 + 0.01:
        yield "neighbour-clearance"


def _clears_mates(train: Train, planet: str, distance: int, teeth: int) -> bool:
    """Whether a planet's partner, so far out and of so many teeth, misses the planet's sun and ring."""
    meshes = [mesh for mesh in train.meshes if train.planet_gears(mesh) == [planet]]
    mates = [train.gears[name] for mesh in meshes for name in mesh.gears - {planet}]
    is_long = len(mates) > 1  # it then meets its sun in a plane that the partner does not reach
    gaps = [
        int(mate.teeth) - distance - teeth if mate.internal else distance - teeth - int(mate.teeth)
        for mate in mates
        if mate.internal or not is_long
    ]
    return all(gap > TIP_CLEARANCE for gap in gaps)
