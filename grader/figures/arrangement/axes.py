"""Which axis each body of a spur train turns about, and how it is mounted there."""

from collections.abc import Collection, Iterator
from itertools import permutations

from grader.figures.labels import hint_error
from grader.messages import InputError, Message
from grader.trains.geometry import MAX_SHIFT, central_bodies
from grader.trains.model import FRAME, Train


def by_name(name: str) -> tuple[int, str]:
    """Sorts 2 before 10, and 2' between 2 and 3."""
    return len(name.rstrip("'′")), name


def _off_axis(body: str) -> InputError:
    return hint_error(
        Message(
            "off-axis",
            "Body %(name)s cannot be placed automatically. Give the layout's columns, lines and centres.",
            name=body,
        )
    )


class Axes:
    """An axis is named after one of its bodies, and the main axis after the frame.

    Everything is sorted by name, so that the order of a file's lines does not change its figure.
    """

    def __init__(self, train: Train, driven: Collection[str]) -> None:
        self.train = train
        self.gears = sorted(train.gears, key=by_name)
        self.bodies = sorted(train.bodies, key=lambda body: (by_name(train.label(body)), body))
        self._pairs = sorted(
            (pair for mesh in train.meshes for pair in permutations(mesh.gears, 2)),
            key=lambda pair: (by_name(pair[0]), by_name(pair[1])),
        )
        self.of_body = {body: body for body in self.bodies} | {FRAME: FRAME}
        self.of_body |= dict.fromkeys(self._central(driven), FRAME)
        for mesh in train.meshes:
            for name in mesh.gears.difference(train.planet_gears(mesh)):
                self.of_body[train.gears[name].centre] = self.of_body[train.mesh_carrier(mesh)]
        self.central = [body for body in self.bodies if self.of_body[body] == FRAME]
        self._check()
        self.upward = self._upward()
        # Each mesh as its lower gear and its upper gear.
        self.meshes = [(a, b) for a, b in self._pairs if self._rank(a) < self._rank(b)]
        # These turn on a pin. Any other body off the main axis has a shaft, in bearings.
        self.pinned = [body for body in self.bodies if body not in driven and self._is_pinned(body)]

    def of(self, gear: str) -> str:
        return self.of_body[self.train.gears[gear].centre]

    def gears_of(self, body: str) -> list[str]:
        return [name for name in self.gears if self.train.gears[name].body == body]

    def mates(self, body: str) -> list[str]:
        return [b for a, b in self._pairs if self.train.gears[a].body == body]

    def is_ring(self, gear: str) -> bool:
        return self.train.gears[gear].internal

    def _central(self, driven: Collection[str]) -> list[str]:
        train = self.train
        bodies = list(central_bodies(train) if train.carried_by else train.coaxial)
        bodies += [*train.brakes.values(), *(body for pair in train.clutches.values() for body in pair)]
        bodies += [gear.centre for gear in train.gears.values() if gear.internal]
        bodies = [body for body in bodies if train.carrier(body) == FRAME]
        if not bodies:
            bodies = sorted(self.bodies, key=lambda body: (len(self.mates(body)) > 1, body not in driven))[:1]
        for body in self._reverted(bodies):
            if not any(train.gears[mate].centre in bodies for mate in self.mates(body)):
                bodies = [*bodies, body]
        return bodies

    def _reverted(self, central: Collection[str]) -> Iterator[str]:
        """Bodies that a layshaft or an idler on the frame brings back to the main axis."""
        gears = self.train.gears
        for (first, near), (far, last) in permutations(self._pairs, 2):
            start, middle, end = (gears[name].centre for name in (first, near, last))
            if start not in central or middle != gears[far].centre or self.train.carrier(middle) != FRAME:
                continue
            if middle in central or self.train.carrier(end) != FRAME:
                continue
            a, b, c, d = (gears[name].teeth for name in (first, near, far, last))
            if gears[first].internal and near == far:
                yield end
            elif isinstance(a, int) and isinstance(b, int) and isinstance(c, int) and isinstance(d, int):
                miss = abs(a - b - c - d) - MAX_SHIFT if gears[first].internal else abs(a + b - c - d)
                if miss <= 0 and near != far and len(self.mates(end)) == 1:
                    yield end

    def _check(self) -> None:
        train = self.train
        for a, b in self._pairs:
            if self.of(a) == self.of(b):
                raise _off_axis(train.gears[b].body)
        for name in self.gears:
            gear = train.gears[name]
            if (gear.centre != gear.body and not gear.internal) or all(name != a for a, _ in self._pairs):
                raise _off_axis(gear.body)
        for body in (*train.brakes.values(), *(body for pair in train.clutches.values() for body in pair)):
            if body not in self.central:
                raise _off_axis(body)

    def _upward(self) -> list[str]:
        """The axes from the main one outward. Of two as near to it, the one that meets a ring is outside."""
        outside = [
            (self.of(a), self.of(b)) for a, b in self._pairs if not (self.is_ring(a) or self.is_ring(b))
        ]
        ringed = {self.of(a) for a, b in self._pairs if self.is_ring(b)}
        inside = {(self.of(a), self.of(b)) for a, b in self._pairs if self.is_ring(a)}
        order = [FRAME]
        while rest := [axis for axis in self.bodies if axis in self.of_body.values() and axis not in order]:
            layer = [axis for axis in rest if any((lower, axis) in outside for lower in order)]
            layer = layer or [axis for axis in rest if any((lower, axis) in inside for lower in order)][:1]
            order += sorted(layer or rest[:1], key=lambda axis: axis in ringed)
        return order

    def _rank(self, gear: str) -> tuple[bool, int]:
        return self.is_ring(gear), self.upward.index(self.of(gear))

    def _is_pinned(self, body: str) -> bool:
        is_alone = list(self.of_body.values()).count(self.of_body[body]) == 1
        if not is_alone or body in self.train.carried_by.values():
            return False
        return body in self.train.carried_by or (
            len(self.mates(body)) > 1
            and any(map(self.is_ring, self.mates(body)))
            and all(self.of(mate) == FRAME for mate in self.mates(body))
        )
