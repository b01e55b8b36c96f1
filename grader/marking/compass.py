"""Works out what names and direction words mean in one part, from its givens and its figure.

Nothing here solves the train or looks at the key.
"""

from collections.abc import Collection, Mapping, Sequence, Set
from dataclasses import replace

from grader.algebra.numbers import sign
from grader.marking.directions import Compass
from grader.problems.variant import Variant, once_per_part
from grader.problems.words import CLOCKWISE
from grader.trains.model import FRAME, Train, whatever_the_teeth
from grader.trains.space import sense, way


@once_per_part
def compass(variant: Variant, name: str) -> Compass:
    part = variant.problem.parts[name]
    if not (train := variant.problem.train):  # names and axes are the same in every variant
        return Compass(is_size=part.form == "size", subjects=frozenset(["spindle", "input", "output"]))
    asked = [train.gears[part.teeth].body] if part.teeth else part.bodies
    labels, roles = body_labels(train), body_roles(train)
    inputs = {body for body, speed in variant.stated_conditions(name).given.items() if speed}
    roles = {
        **roles,
        **dict.fromkeys(("input", "crank", "spindle") if len(inputs) == 1 else ("input",), inputs),
    }
    subjects = {label for label, body in labels if body in asked}
    subjects |= {role for role, bodies in roles.items() if not bodies.isdisjoint(asked)}
    subjects |= {"output", *([part.row.lower()] if part.row else [])}
    if not part.asks_motion:  # an input is then a torque or a power, and may be the very thing asked about
        subjects |= {"input", "crank"}
    named = Compass(is_size=part.form == "size", subjects=frozenset(subjects), names=frozenset(dict(labels)))
    return _oriented(variant, train, name, named, roles) if part.asks_motion or part.torque else named


def gear_names(train: Train, gears: Collection[str]) -> dict[str, str]:
    """The one of these gears that each name stands for. "The ring" is a name where only one is a ring."""
    roles = {gear: "ring" if train.gears[gear].internal else "sun" for gear in gears}
    names = {role: gear for gear, role in roles.items()} if len(set(roles.values())) == len(gears) else {}
    return names | {gear.lower(): gear for gear in gears}


@whatever_the_teeth
def body_labels(train: Train) -> Sequence[tuple[str, str]]:
    """Each name that a body goes by, and the body. Capitals are lost in reading, so h may be H as well."""
    labels = [(name, gear.body) for name, gear in train.gears.items()]
    labels += [(name, body) for body in train.bodies for name in (body, train.label(body))]
    return [(label.lower(), body) for label, body in labels]


@whatever_the_teeth
def body_roles(train: Train) -> Mapping[str, Set[str]]:
    gears = train.gears
    central = [
        gears[gear]
        for mesh in train.meshes
        for gear in mesh.gears
        if train.mesh_carrier(mesh) != FRAME and gear not in train.planet_gears(mesh)
    ]
    labels = dict(body_labels(train))
    wheels = {"left": {labels["l"]}, "right": {labels["r"]}} if labels.keys() >= {"l", "r"} else {}
    for fitting in train.layout.fittings if train.layout else ():
        if fitting.kind in ("wheel", "pointer"):
            wheels.setdefault(fitting.kind, set()).add(fitting.body)
    return wheels | {
        "sun": {gear.body for gear in central if not gear.internal},
        "ring": {gear.body for gear in gears.values() if gear.internal},
        "carrier": set(train.carried_by.values()),
        "planet": set(train.carried_by),
        "worm": {gears[name].body for name, kind in train.gear_kinds.items() if kind == "worm"},
    }


def _oriented(
    variant: Variant, train: Train, name: str, named: Compass, roles: Mapping[str, Set[str]]
) -> Compass:
    part, positive = variant.problem.parts[name], variant.problem.positive or ""
    body = part.bodies[-1 if part.is_ratio and variant.problem.convention == "i" else 0]
    axis = train.axis(body)

    def alongside(directions: dict[str, int]) -> dict[str, int]:
        """Only a parallel shaft's direction can be "the same" as this one's."""
        return {
            b: s * sense(train.axis(b)) * sense(axis)
            for b, s in directions.items()
            if train.axis(b)[-1] == axis[-1]
        }

    given = {b: sign(speed) for b, speed in variant.stated_conditions(name).given.items()}
    torques = alongside({b: sign(torque) for b, torque in variant.applied_torques(name).items()})
    parallel = alongside(given if positive in (CLOCKWISE, "") else {positive: 1} | given)
    if part.torque:
        parallel = torques | parallel
        roles = {**roles, "input": roles["input"] or set(torques)}
    # A ratio's sign compares its two bodies, not one of them with the positive direction.
    reference = next((parallel[b] for b in part.bodies if parallel.get(b)), 0) if part.is_ratio else 1
    known = {b: s * reference for b, s in parallel.items()}
    if part.is_ratio:
        known |= dict.fromkeys(part.bodies, 1)

    def agreed(bodies: Collection[str]) -> int:
        """The direction of those that turn, if it is given for all of them and is one."""
        moving = [b for b in bodies if b not in (body, FRAME) and given.get(b) != 0]
        directions = {known.get(b, 0) for b in moving if train.axis(b)[-1] == axis[-1]}
        return directions.pop() if len(directions) == 1 else 0

    has_sign = not part.direction or axis == train.axis(positive) or positive == CLOCKWISE
    if part.is_ratio:
        roles = {**roles, "input": roles["input"] or set(part.bodies)}
    members = {role: agreed(bodies) for role, bodies in roles.items()}
    members |= {"arrow": agreed(parallel), "positive": reference * has_sign, "output": int(part.is_ratio)}
    members |= {label: known[b] for label, b in body_labels(train) if b in known}
    members |= {letter + train.label(b).lower(): s for b, s in torques.items() for letter in "mt"}
    is_end_view = bool(train.layout and train.layout.view == "end")
    ways = {
        word: s * reference
        for s in (1, -1)
        for word in (variant.way(body, s), *([] if is_end_view else [way(axis, s)]))
    }
    if body in train.bevel_planets and axis[-1] == "y":  # it is viewed from the outer end of its pin
        is_upper = any(gear.body == body and gear.apex == "below" for gear in train.gears.values())
        ways |= {way("-z" if is_upper == (axis == "-y") else "z", s): s for s in (1, -1)}
    same = 1 if part.is_ratio else agreed(parallel) if positive == CLOCKWISE else parallel.get(positive, 0)
    return replace(named, members=members, ways=ways, same=same, has_sign=has_sign)
