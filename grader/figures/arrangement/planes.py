"""Groups the meshes into planes across the axis, and ranks the orders in which those may stand."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, permutations, product

from grader.figures.arrangement.axes import Axes, by_name
from grader.trains.model import FRAME

Plane = tuple[str, ...]  # gears in mesh, from the main axis outward
Order = tuple[Plane, ...]

_GROUPINGS = 4
_BEAM = 60
_BRIDGE = 20


def groupings(axes: Axes) -> Iterator[list[Plane]]:
    """A gear meets one mate below it and one above in each plane, so a long planet stands in several."""
    choices = []
    for name in axes.gears:
        below, above = ([mesh for mesh in axes.meshes if mesh[side] == name] for side in (1, 0))
        if len(below) < len(above):
            ways = (dict(zip(below, way, strict=True)) for way in permutations(above, len(below)))
        else:
            ways = (dict(zip(way, above, strict=True)) for way in permutations(below, len(above)))
        choices.append(list(islice(ways, _GROUPINGS)))
    for choice in islice(product(*choices), _GROUPINGS):
        following = {lower: upper for way in choice for lower, upper in way.items()}
        planes = []
        for mesh in (mesh for mesh in axes.meshes if mesh not in following.values()):
            gears = [*mesh]
            while mesh in following:
                mesh = following[mesh]
                gears.append(mesh[1])
            planes.append(tuple(gears))
        yield sorted(planes, key=lambda plane: sorted(map(by_name, plane)))


def ranked_orders(
    axes: Axes, planes: list[Plane], sides: Mapping[str, str], hint: Sequence[str]
) -> list[tuple[float, Order]]:
    """Orders that agree with the hint, each with a guess at the length of line that it needs.

    `sides` says where shafts should leave: "left", "right", or "" for either.
    """
    train = axes.train
    members = [{train.gears[name].body for name in plane} for plane in planes]
    members = [(bodies | set(map(train.carrier, bodies))) - {FRAME} for bodies in members]
    places = {body: {i for i, bodies in enumerate(members) if body in bodies} for body in axes.bodies}
    ties = [(places[body], 1 if body in axes.central else 4) for body in axes.bodies]
    ties += [(places[a] | places[b], 1) for a, b in train.clutches.values()]
    homes = [[i for i, plane in enumerate(planes) if name in plane] for name in hint]
    sequence = [home[0] for home in homes if len(home) == 1]
    sequence = sorted(set(sequence), key=sequence.index)

    def step(done: tuple[int, ...]) -> float:
        """The lines that pass the last plane's right side; and a little for names out of order."""
        left = set(done)
        cost = 0.2 * sum(index > done[-1] for index in done)
        cost += sum(weight for tie, weight in ties if tie & left and tie - left)
        # A planet that reaches over another set is correct, but hard to read.
        cost += sum(
            _BRIDGE
            for b in train.carried_by
            if done[-1] not in places[b] and places[b] & left and places[b] - left
        )
        for body, side in sides.items():
            cost += (side == "left" and not places[body] & left) + (side == "right" and places[body] <= left)
        return cost

    beam: list[tuple[float, tuple[int, ...]]] = [(0, ())]
    for _ in planes:
        longer = [
            (cost + step((*done, index)), (*done, index))
            for cost, done in beam
            for index in range(len(planes))
            if index not in done
            and (index not in sequence or set(sequence[: sequence.index(index)]) <= set(done))
        ]
        beam = sorted(longer)[:_BEAM]
    return [(cost, tuple(planes[index] for index in done)) for cost, done in beam]


def columns_of(axes: Axes, order: Order, body: str) -> list[int]:
    """The planes in which the body has a gear."""
    gears = axes.gears_of(body)
    return [index for index, plane in enumerate(order) if any(name in plane for name in gears)]
