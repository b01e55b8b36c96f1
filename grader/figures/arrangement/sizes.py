"""Chooses radii that close every mesh, whatever the teeth, and keep larger gears looking larger."""

from collections.abc import Iterator, Sequence
from itertools import permutations
from math import ceil
from typing import NamedTuple

from grader.figures.arrangement.axes import Axes
from grader.figures.arrangement.planes import Order, columns_of
from grader.figures.placement import drawn_radius
from grader.trains.layout import Layout
from grader.trains.model import FRAME, Train

WEB = 2.0  # from a ring's pitch point out to its line: room for its label
_SMALLEST = 3.0
_AXIS_CLEARANCE = 1.8
_SHAFT_CLEARANCE = 2.2
_SWEEPS = 300

_Unknown = tuple[str, str]  # "axis" or "gear", and its name


class Wishes(NamedTuple):
    """All that a figure takes from the teeth. It is coarse, so that many variants share a layout."""

    radii: tuple[tuple[str, float], ...]
    larger: tuple[tuple[str, str], ...]  # a gear, and one that should look smaller


class Sizes(NamedTuple):
    heights: dict[str, float]  # of each axis; whole numbers, so that lines on two axes never crowd
    radii: dict[str, float]


class _Rule(NamedTuple):
    terms: dict[_Unknown, int]
    least: float = 0
    exact: bool = False


def wishes(train: Train) -> Wishes:
    layout = train.layout or Layout()
    teeth = {
        name: gear.teeth if isinstance(gear.teeth, int) else layout.nominal.get(name, 0)
        for name, gear in sorted(train.gears.items())
        if not gear.internal
    }
    # A gearbox is slow to route, so it shows only which gear is the larger.
    shown = dict.fromkeys(teeth, 0) if train.clutches else teeth
    radii = {name: layout.radii.get(name) or drawn_radius(count or 25) for name, count in shown.items()}
    meshes = {mesh.gears for mesh in train.meshes}
    return Wishes(
        tuple((name, max(round(2 * radius) / 2, _SMALLEST)) for name, radius in radii.items()),
        tuple(
            (a, b)
            for a, b in permutations([name for name in teeth if name not in layout.radii], 2)
            if teeth[a] > 1.1 * teeth[b] > 0
            and ({a, b} in meshes or train.gears[a].body == train.gears[b].body)
        ),
    )


def overpasses(axes: Axes, order: Order) -> frozenset[tuple[str, str]]:
    """Each axis that has to pass over a plane, with that plane's outermost gear."""
    found = set()
    for body in axes.bodies:
        axis, columns = axes.of_body[body], columns_of(axes, order, body)
        for index in range(columns[0], columns[-1]) if axis != FRAME and columns else ():
            if index not in columns and axes.upward.index(axes.of(order[index][0])) < axes.upward.index(axis):
                found.add((axis, order[index][-1]))
    return frozenset(found)


def sized(axes: Axes, wanted: Wishes, passes: frozenset[tuple[str, str]]) -> Sizes | None:
    needs = [*_needs(axes, passes)]
    looks = [_Rule({("gear", a): 1, ("gear", b): -1}, 0.5) for a, b in wanted.larger]
    for rules in (looks + needs, needs):
        values = _piled(axes, dict(wanted.radii))
        # A gear on the main axis can change size without moving anything else.
        ease = {("gear", name): 4.0 if axes.of(name) == FRAME else 1.0 for name in axes.gears}
        if _relax(values, rules, ease | {("axis", axis): 4.0 for axis in axes.upward[1:]}):
            heights = {axis: float(ceil(values["axis", axis] - 0.3)) for axis in axes.upward}
            values |= {("axis", axis): height for axis, height in heights.items()}
            _relax(values, rules, dict.fromkeys(ease, 1.0))
            return Sizes(heights, _closed(axes, heights, values))
    return None


def _needs(axes: Axes, passes: frozenset[tuple[str, str]]) -> Iterator[_Rule]:
    for name in axes.gears:
        yield _Rule({("gear", name): 1}, _SMALLEST)
        below = axes.of_body[axes.train.carrier(axes.train.gears[name].centre)]
        if axes.of(name) != below:
            yield _Rule(
                {("axis", axes.of(name)): 1, ("gear", name): -1, ("axis", below): -1}, _AXIS_CLEARANCE
            )
    for axis, name in sorted(passes):
        terms = {("axis", axis): 1, ("gear", name): -1, ("axis", axes.of(name)): -1}
        yield _Rule(terms, _SHAFT_CLEARANCE + 1.5 * WEB * axes.is_ring(name))
    for lower, upper in axes.meshes:
        terms = {("axis", axes.of(lower)): 1, ("gear", lower): 1, ("axis", axes.of(upper)): -1}
        yield _Rule(terms | {("gear", upper): -1 if axes.is_ring(upper) else 1}, exact=True)


def _piled(axes: Axes, radii: dict[str, float]) -> dict[_Unknown, float]:
    """A first guess: each axis as high as its gears ask, and each ring round its pinion."""
    heights: dict[str, float] = {FRAME: 0}
    for axis in axes.upward[1:]:
        meshes = [(a, b) for a, b in axes.meshes if axes.of(b) == axis and not axes.is_ring(b)]
        heights[axis] = max((heights[axes.of(a)] + radii[a] + radii[b] for a, b in meshes), default=7)
    for a, b in axes.meshes:
        radii.setdefault(b, heights[axes.of(a)] + radii[a] - heights[axes.of(b)])
    return {("axis", axis): h for axis, h in heights.items()} | {("gear", g): r for g, r in radii.items()}


def _relax(values: dict[_Unknown, float], rules: Sequence[_Rule], ease: dict[_Unknown, float]) -> bool:
    """Mends each broken rule in turn by the least change. Whether they all hold in the end."""
    for _ in range(_SWEEPS):
        worst = 0.0
        for terms, least, exact in rules:
            short = least - sum(sign * values[unknown] for unknown, sign in terms.items())
            if exact or short > 0:
                worst = max(worst, abs(short))
                share = short / sum(ease.get(unknown, 0) for unknown in terms)
                for unknown, sign in terms.items():
                    values[unknown] += sign * share * ease.get(unknown, 0)
        if worst < 0.02:
            return True
    return False


def _closed(axes: Axes, heights: dict[str, float], values: dict[_Unknown, float]) -> dict[str, float]:
    """Rounds one radius in each group of meshing gears, and fits the others to it exactly."""
    radii: dict[str, float] = {}
    while rest := [name for name in axes.gears if name not in radii]:
        mesh = next(((a, b) for a, b in axes.meshes if (a in radii) != (b in radii)), None)
        if mesh is None:
            radii[rest[0]] = round(values["gear", rest[0]], 1)
            continue
        lower, upper = mesh
        rise, sign = heights[axes.of(upper)] - heights[axes.of(lower)], -1 if axes.is_ring(upper) else 1
        if lower in radii:
            radii[upper] = sign * (rise - radii[lower])
        else:
            radii[lower] = rise - sign * radii[upper]
    return radii
