"""Works out what direction words mean in one part, from its givens and its figure, never from its key."""

from grader.algebra.numbers import sign
from grader.marking.directions import Compass
from grader.problems.variant import Variant
from grader.problems.words import CLOCKWISE
from grader.trains.space import sense, way


def compass(variant: Variant, name: str) -> Compass:
    part = variant.problem.parts[name]
    if not (part.is_speed or part.is_ratio or part.direction or part.torque):
        return Compass()
    train, positive = variant.train, variant.problem.positive or ""
    body = part.bodies[-1 if part.is_ratio and variant.problem.convention == "i" else 0]
    axis = train.axis(body)
    given = {b: sign(speed) for b, speed in variant.stated_conditions(name).given.items()}
    has_sign = axis == train.axis(positive)
    if positive != CLOCKWISE:
        given = {positive: 1} | given
    # Only a parallel shaft's direction can be "the same" as this one's.
    parallel = {
        b: s * sense(train.axis(b)) * sense(axis) for b, s in given.items() if train.axis(b)[-1] == axis[-1]
    }
    # A ratio's sign compares its two bodies, not one of them with the positive direction.
    reference = next((parallel[b] for b in part.bodies if parallel.get(b)), 0) if part.is_ratio else 1
    labels = {gear: train.gears[gear].body for gear in train.gears} | {train.label(b): b for b in parallel}
    is_end_view = bool(train.layout and train.layout.view == "end")
    ways = {
        word: s for s in (1, -1) for word in (variant.way(body, s), *([] if is_end_view else [way(axis, s)]))
    }
    inputs = set(parallel.values()) - {0}
    same = parallel.get(positive, 0) if positive != CLOCKWISE else sum(inputs) if len(inputs) == 1 else 0
    return Compass(
        {label.lower(): parallel[b] * reference for label, b in labels.items() if b in parallel},
        {word: direction * reference for word, direction in ways.items()},
        same=1 if part.is_ratio or part.form == "size" else same,
        has_sign=has_sign or not part.direction,
    )
