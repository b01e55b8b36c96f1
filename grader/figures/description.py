"""A figure in words, for a reader who cannot see it."""

from collections.abc import Iterator, Mapping, Sequence

from grader.messages import Message, Translate, listed
from grader.problems.words import answer_word, word
from grader.trains.geometry import central_bodies
from grader.trains.model import FRAME, Mesh, Train
from grader.trains.space import way

_AXES = {
    "x": Message("x", "a horizontal axis"),
    "y": Message("y", "an upright axis"),
    "z": Message("z", "an axis that points at you"),
}
_SIDES = {
    "left": Message("left", "to the left"),
    "right": Message("right", "to the right"),
    "above": Message("above", "above"),
    "below": Message("below", "below"),
}
_FITTINGS = {
    "crank": Message("crank", "a crank"),
    "drum": Message("drum", "a drum with a load"),
    "wheel": Message("wheel", "a wheel"),
    "pointer": Message("pointer", "a pointer"),
    "variator": Message("variator", "a variable-speed drive"),
}
_MACHINES = {
    "lathe": Message("lathe", "The spindle with the work drives the right-hand lead screw."),
    "milling": Message("milling", "The table's lead screw drives the worm of the dividing head."),
    "hobbing": Message("hobbing", "The hob's drive turns the worm of the work table."),
    "": Message("design", "The first shaft drives the last."),
}


def describe_quadrant(pairs: int, machine: str) -> Iterator[Message]:
    yield _MACHINES[machine]
    for pair in range(pairs):
        yield Message("pair", "Gear %(a)s drives gear %(b)s.", a=f"z{2 * pair + 1}", b=f"z{2 * pair + 2}")
        if pair:
            yield Message(
                "stud", "Gears %(a)s and %(b)s turn as one.", a=f"z{2 * pair}", b=f"z{2 * pair + 1}"
            )


def describe_train(
    train: Train, turning: Mapping[str, int], positive: str, translate: Translate, held: Sequence[str] = ()
) -> Iterator[Message]:
    """The arguments are those of the drawing."""
    is_end_view = bool(train.layout and train.layout.view == "end")

    def axis(body: str) -> str:
        return "-z" if is_end_view else train.axis(body)

    for body in (*train.bodies, FRAME):
        yield from _body(train, body, _AXES[axis(body)[-1]].render(translate))
    if len(central := central_bodies(train)) > 1:
        yield Message(
            "coaxial", "These share the main axis: %(bodies)s.", bodies=listed(map(train.label, central))
        )
    for mesh in train.meshes:
        yield _mesh(train, mesh, translate)
        if mesh.gears in map(frozenset, train.shifts.values()):
            yield Message("shift", "They are in mesh only where the table says so.")
    for name, (a, b) in train.clutches.items():
        yield Message(
            "clutch",
            "Clutch %(name)s can join %(a)s to %(b)s.",
            name=name,
            a=train.label(a),
            b=train.label(b),
        )
    for name, body in train.brakes.items():
        yield Message("brake", "Brake %(name)s can hold %(body)s.", name=name, body=train.label(body))
    for body in held:
        yield Message("held", "Member %(body)s is held still.", body=train.label(body))
    for fitting in train.layout.fittings if train.layout else ():
        thing = f"{_FITTINGS[fitting.kind].render(translate)} {fitting.label}".strip()
        yield Message(
            "fitting", "Member %(body)s has %(thing)s.", body=train.label(fitting.body), thing=thing
        )
    for body, turn in {**turning, **({positive: 1} if positive else {})}.items():
        values = {"body": train.label(body), "way": answer_word(way(axis(body), turn), translate)}
        if body == positive:
            yield Message("positive-arrow", "The arrow marked + on member %(body)s points %(way)s.", **values)
        elif axis(body).endswith("z"):
            yield Message("turns", "Member %(body)s turns %(way)s.", **values)
        else:
            yield Message("moves", "The side of member %(body)s nearest to you moves %(way)s.", **values)


def _body(train: Train, body: str, axis: str) -> Iterator[Message]:
    gears = [name for name, gear in train.gears.items() if gear.body == body]
    label = train.label(body)
    if body == FRAME:
        if gears:
            yield Message("fixed", "Fixed to the frame: gear %(gears)s.", gears=listed(gears))
        return
    if body in train.carried_by:
        carrier = train.label(train.carrier(body))
        yield Message(
            "planet",
            "Member %(body)s is a planet on carrier %(carrier)s, with %(axis)s.",
            body=label,
            carrier=carrier,
            axis=axis,
        )
    else:
        yield Message("shaft", "Member %(body)s turns in the frame about %(axis)s.", body=label, axis=axis)
    if gears not in ([], [label]):
        yield Message("keyed", "Fixed on it: %(gears)s.", gears=listed(gears))
    for name in gears:
        if centre := train.gears[name].axis:
            yield Message(
                "centred",
                "Gear %(gear)s is centred on the axis of %(body)s.",
                gear=name,
                body=train.label(centre),
            )


def _mesh(train: Train, mesh: Mesh, translate: Translate) -> Message:
    a, b = sorted((mesh.a, mesh.b), key=lambda name: (train.gears[name].internal, not train.gears[name].hand))
    first, second = train.gears[a], train.gears[b]
    match train.mesh_kind(mesh):
        case "worm":
            return Message(
                "worm",
                "%(a)s is a %(hand)s worm. Its wheel %(b)s lies %(side)s.",
                a=a,
                b=b,
                hand=word(first.hand or "", translate),
                side=_SIDES[first.wheel or ""].render(translate),
            )
        case "bevel":
            return Message(
                "bevel",
                "Bevel gear %(a)s, whose apex lies %(first)s, meshes with bevel gear %(b)s,"
                " whose apex lies %(second)s.",
                a=a,
                b=b,
                first=_SIDES[first.apex or ""].render(translate),
                second=_SIDES[second.apex or ""].render(translate),
            )
        case "belt":
            belt = word("crossed" if train.mesh_sign(mesh) < 0 else "open", translate)
            return Message(
                "belt", "The belt between pulleys %(a)s and %(b)s is %(belt)s.", a=a, b=b, belt=belt
            )
    if second.internal:
        return Message("internal", "Gear %(a)s meshes inside ring %(b)s.", a=a, b=b)
    return Message("external", "Gears %(a)s and %(b)s mesh externally.", a=a, b=b)
