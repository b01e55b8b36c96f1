"""Guesses which bodies are a train's inputs and outputs."""

from collections.abc import Collection

from grader.figures.arrangement.axes import Axes
from grader.trains.model import FRAME


def likely_ends(axes: Axes, known: Collection[str]) -> list[str]:
    """Bodies on the frame whose shafts should leave the figure, the likeliest input first."""
    train = axes.train
    carriers = set(train.carried_by.values())
    clutched = [body for _, pair in sorted(train.clutches.items()) for body in pair]
    free = [b for b in axes.bodies if train.carrier(b) == FRAME and b not in train.brakes.values()]

    def is_end(body: str) -> bool:
        duties = len(axes.mates(body)) + (body in carriers)
        if body in clutched:
            return not duties
        return duties == 1 and not _floats(axes, body)

    ends = [body for body in axes.bodies if body in known or (body in free and is_end(body))]
    spare = [body for body in free if body in axes.central and body not in ends and not _floats(axes, body)]
    # A gearbox's output has no clutch, and its input is a gear on the driving side of one.
    spare.sort(
        key=lambda body: (
            body in clutched,
            (body in carriers) == (body in clutched),
            body not in clutched[::2],
            any(map(axes.is_ring, axes.gears_of(body))),
        )
    )
    ends += spare[: max(2 - len(ends), 0)]
    return sorted(ends, key=lambda body: (body not in clutched, body in carriers))


def _floats(axes: Axes, carrier: str) -> bool:
    """The carrier of a 3K train only holds the planets."""
    planets = [body for body in axes.bodies if axes.train.carrier(body) == carrier]
    mates = {mate for body in planets for mate in axes.mates(body) if axes.of(mate) == FRAME}
    return len(mates) > sum(map(axes.is_ring, mates)) > 1
