"""Where the axes of a spur train lie, and whether it can be built from standard gears of one module."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import permutations
from typing import Any

from grader.trains.model import FRAME, Mesh, Train

MIN_TEETH = 17  # below this a standard 20° gear is undercut
MIN_RING_DIFFERENCE = 10  # below this the tips of a ring and its pinion foul each other
TIP_CLEARANCE = 4  # two addenda, in teeth


@dataclass(frozen=True)
class Stack:
    heights: dict[str, Any]  # body: its axis above the main axis
    radii: dict[str, Any]  # gear: its pitch radius


def stack(train: Train, radii: Mapping[str, Any]) -> Stack:
    """Piles the gears up from the main axis, planets in line. A gear without a radius gets the one that fits.

    With teeth for radii this is the concentric condition. Radii may be numbers or polynomials.
    Whatever the meshes do not fix is left out of the result.
    """
    result = Stack({FRAME: 0}, dict(radii))
    central = [body for body in train.carried_by.values() if train.carrier(body) == FRAME]
    result.heights.update(dict.fromkeys(central or train.bodies[:1], 0))
    # A mesh with a central gear fixes a planet's distance; one between planets only suggests it.
    spur = [mesh for mesh in train.meshes if not mesh.sign]
    meshes = sorted(spur, key=lambda mesh: len(train.planet_gears(mesh)))
    while any(_advance(train, mesh, result) for mesh in meshes):
        pass
    return result


def _advance(train: Train, mesh: Mesh, known: Stack) -> bool:
    """Fixes one more height or radius from this mesh, if it can."""
    heights, radii = known.heights, known.radii
    carrier = train.mesh_carrier(mesh)
    for name in mesh.gears.difference(train.planet_gears(mesh)):
        if carrier in heights and train.gears[name].centre not in heights:
            heights[train.gears[name].centre] = heights[carrier]
            return True
    for near, far in ((mesh.a, mesh.b), (mesh.b, mesh.a)):
        inner, outer = train.gears[near], train.gears[far]
        if inner.centre not in heights or outer.internal:
            continue
        if outer.centre not in heights:
            if near in radii and far in radii and far in train.planet_gears(mesh):
                reach = radii[near] - radii[far] if inner.internal else radii[near] + radii[far]
                heights[outer.centre] = heights[inner.centre] + reach
                return True
        elif (near in radii) != (far in radii) and _is_inner(train, mesh, near, heights):
            distance = heights[outer.centre] - heights[inner.centre]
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


def broken_rules(train: Train) -> Iterator[str]:
    """The name of each rule of construction that a train with numbers for teeth breaks."""
    teeth = {name: int(gear.teeth) for name, gear in train.gears.items()}
    heights = stack(train, teeth).heights
    for mesh in train.meshes:
        if mesh.sign:
            continue
        a, b = train.gears[mesh.a], train.gears[mesh.b]
        internal = a.internal or b.internal
        reach = abs(teeth[mesh.a] - teeth[mesh.b]) if internal else teeth[mesh.a] + teeth[mesh.b]
        if min(teeth[mesh.a], teeth[mesh.b]) < MIN_TEETH:
            yield "undercut"
        if internal and reach < MIN_RING_DIFFERENCE:
            yield "ring-difference"
        carrier = train.mesh_carrier(mesh)
        if carrier == FRAME or not {a.centre, b.centre, carrier} <= heights.keys():
            continue
        distances = {name: heights[train.gears[name].centre] - heights[carrier] for name in mesh.gears}
        planets = train.planet_gears(mesh)
        if any(distances[name] - teeth[name] < TIP_CLEARANCE for name in planets):
            yield "axis-clearance"
        if len(planets) == 1:
            if distances[planets[0]] != reach:
                yield "concentric"
        else:
            near, far = sorted(distances.values())
            if not far - near <= reach <= far + near:
                yield "triangle"
            for planet, partner in permutations(planets):
                if not _clears_mates(train, planet, distances[partner], teeth[partner]):
                    yield "planet-clearance"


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
