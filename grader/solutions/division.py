"""The opening of a train's solution: the basic trains with their ratios, and the links between them."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from math import prod

from grader.algebra import notation as n
from grader.messages import Message, listed, listed_gears
from grader.problems.conventions import marked_positive
from grader.problems.symbols import body_symbol, teeth_symbol
from grader.problems.values import train_with
from grader.problems.variant import Variant
from grader.problems.words import CLOCKWISE
from grader.solutions.steps import Step, equal
from grader.trains.basic import BasicTrain, basic_trains
from grader.trains.equations import engaged_meshes
from grader.trains.model import FRAME, Train
from grader.trains.space import way

_ARROWS = {"down": "↓", "up": "↑", "left": "←", "right": "→", "clockwise": "↻", "counter-clockwise": "↺"}
_SIGN_RULES = {
    "spur": Message("spur", "An external mesh reverses the direction, and an internal mesh keeps it."),
    "bevel": Message("bevel", "A bevel pair's arrows both point to its pitch point, or both away."),
    "worm": Message(
        "worm",
        "Grip the worm with the hand of its thread, fingers the way it turns: the wheel's teeth move against"
        " the thumb.",
    ),
    "belt": Message("belt", "An open belt keeps the direction, and a crossed belt reverses it."),
    "idler": Message("idler", "The teeth of a gear that is both driven and driving cancel."),
}


def part_basics(variant: Variant, name: str) -> list[BasicTrain]:
    """The basic trains in this part's position, ending at every body that is given or asked for."""
    given = [body for other in variant.key for body in variant.problem.setups[other].given]
    ties = filter(None, (variant.problem.setups[other].tied for other in variant.key))
    stops = [*given, *(body for part in variant.parts.values() for body in part.bodies)]
    stops += [body for tie in ties for body in (tie.body, tie.to)]
    meshes = (
        engaged_meshes(variant.train, variant.conditions(name).disengaged) if variant.train.shifts else None
    )
    names = list(variant.train.gears)
    basics = basic_trains(variant.train, meshes, stops)
    return sorted(basics, key=lambda basic: min(map(names.index, basic.gears)))


def division_steps(variant: Variant, name: str, opens: bool = True) -> Iterator[Step]:
    """`opens` adds what is said once: the positive direction, the planets and the links."""
    train, explained = train_at(variant, name), set() if opens else set(_SIGN_RULES)
    if opens:
        yield opening_step(variant)
    for basic in part_basics(variant, name):
        yield basic_step(train, basic, variant.problem.convention, explained)
    if opens and (links := tuple(_links(train))):
        says = Message("links", "Members that are one piece have one speed.")
        if any(gear.body == FRAME for gear in train.gears.values()):
            says = Message(
                "links", "Members that are one piece have one speed; a fixed gear's speed is zero."
            )
        yield Step(says, links)


def train_at(variant: Variant, name: str) -> Train:
    """The train as the student knows it at this part, where a count that is yet to be found is a symbol."""
    problem, names = variant.problem, list(variant.key)
    assert problem.train
    later = (problem.parts[other] for other in names[names.index(name) :])
    missing = {problem.train.gears[part.teeth].teeth for part in later if part.teeth and part.so_that}
    values = {symbol: value for symbol, value in variant.values.items() if symbol not in missing}
    return train_with(problem, values) if missing else variant.train


def basic_step(train: Train, basic: BasicTrain, convention: str, explained: set[str]) -> Step:
    """A basic train's ratio. A rule is given the first time that it is used, and added to `explained`."""
    says = _kind(train, basic)
    idlers = {mesh.a for mesh in basic.meshes} & {mesh.b for mesh in basic.meshes}
    for kind in (*map(train.mesh_kind, basic.meshes), *(["idler"] if idlers else [])):
        if kind in _SIGN_RULES and kind not in explained:
            explained.add(kind)
            says = Message(says.code, "%(first)s %(second)s", first=says, second=_SIGN_RULES[kind])
    if {"worm", "bevel"} & set(map(train.mesh_kind, basic.meshes)):
        says = Message(says.code, "%(first)s %(second)s", first=says, second=_arrows(train, basic))
    return Step(says, (_ratio(train, basic, convention),), basic=basic)


def _kind(train: Train, basic: BasicTrain) -> Message:
    if basic.carrier == FRAME:
        return Message("fixed-axes", "%(gears)s is a fixed-axis train.", gears=basic.name)
    names = {"gears": basic.name, "carrier": train.label(basic.carrier)}
    if planets := {basic.first, basic.last} & {g for mesh in basic.meshes for g in train.planet_gears(mesh)}:
        return Message(
            "converted",
            "%(gears)s is an epicyclic train with carrier %(carrier)s. The route stops at planet %(planet)s,"
            " because its speed is needed.",
            planet=listed_gears(sorted(planets)),
            **names,
        )
    return Message("converted", "%(gears)s is an epicyclic train with carrier %(carrier)s.", **names)


def _arrows(train: Train, basic: BasicTrain) -> Message:
    """Where axes cross, the sign cannot be counted from the meshes."""
    x, y = (
        _ARROWS[way(train.axis(train.gears[gear].centre), turn)]
        for gear, turn in ((basic.first, 1), (basic.last, basic.sign(train)))
    )
    a, b = (gear.replace("'", "′") for gear in (basic.first, basic.last))
    if basic.carrier == FRAME:
        return Message("arrows", "If %(a)s turns %(x)s, then %(b)s turns %(y)s.", a=a, b=b, x=x, y=y)
    if (planet := train.gears[basic.last].body) in train.bevel_planets:
        return Message(
            "arrows",
            "With the carrier held, if %(a)s turns %(x)s, then the upper planet %(b)s turns %(y)s. Its"
            " positive direction is %(positive)s.",
            a=a,
            b=b,
            x=x,
            y=y,
            positive=_ARROWS[way(train.axis(planet), 1)],
        )
    return Message(
        "arrows", "With the carrier held, if %(a)s turns %(x)s, then %(b)s turns %(y)s.", a=a, b=b, x=x, y=y
    )


def opening_step(variant: Variant) -> Step:
    train, positive = variant.train, variant.problem.positive or ""
    shafts = [body for body in train.bodies if body not in train.bevel_planets]
    if len(set(map(train.axis, shafts))) > 1:
        senses = listed(f"$n_{train.label(body)}$ {_ARROWS[way(train.axis(body), 1)]}" for body in shafts)
        sense = Message(
            "senses",
            "Not all axes are parallel, so take these directions as positive: %(senses)s.",
            senses=senses,
        )
    elif positive == CLOCKWISE:
        sense = Message("sense", "Take clockwise as positive.")
    else:
        sense = Message(
            "sense", "Take the direction of %(speed)s as positive.", speed=f"$n_{train.label(positive)}$"
        )
        if marked_positive(variant):
            sense = Message("sense", "Take the direction marked + as positive.")
    planets = [name for name, gear in train.gears.items() if gear.body in train.carried_by]
    division = Message("no-planets", "No axis moves, so there is no planet.")
    if not train.meshes:
        return Step(sense)
    if planets:
        division = Message(
            "planets",
            "The gears whose axes move are the planets: %(planets)s. Follow each route from a central gear"
            " through the planets to divide the train, and take each ratio as seen from the carrier.",
            planets=listed_gears(planets),
        )
    return Step(Message("opening", "%(first)s %(second)s", first=sense, second=division))


def _ratio(train: Train, basic: BasicTrain, convention: str) -> n.Math:
    def seen(gear: str) -> n.Math:
        if train.gears[gear].body in train.bevel_planets:  # crossed speeds do not subtract
            return n.symbol("n", gear, train.label(basic.carrier))
        speed = n.symbol("n", gear)
        return (
            speed if basic.carrier == FRAME else n.row(speed, n.MINUS, body_symbol("n", train, basic.carrier))
        )

    def count(gear: str) -> n.Math:
        teeth = train.gears[gear].teeth
        return n.number(teeth) if isinstance(teeth, int) else teeth_symbol(train, gear)

    order = 1 if convention == "i" else -1
    driven, drivers = Counter(mesh.b for mesh in basic.meshes), Counter(mesh.a for mesh in basic.meshes)
    terms = [list((driven - drivers).elements()), list((drivers - driven).elements())][::order]
    minus = [n.MINUS] if basic.sign(train) < 0 else []
    carrier = "" if basic.carrier == FRAME else train.label(basic.carrier)
    sides = [
        n.symbol(convention, basic.first + basic.last, carrier),
        n.fraction(*(seen(basic.first), seen(basic.last))[::order]),
        n.row(*minus, n.fraction(*(n.row(*(teeth_symbol(train, gear) for gear in term)) for term in terms))),
    ]
    known = [isinstance(train.gears[gear].teeth, int) for term in terms for gear in term]
    if any(known):
        sides.append(n.row(*minus, n.fraction(*(n.joined("×", list(map(count, term))) for term in terms))))
    if all(known):
        sizes = (prod(int(train.gears[gear].teeth) for gear in term) for term in terms)
        sides.append(n.number(basic.sign(train) * Fraction(*sizes)))
    return equal(*sides) if all(terms) else equal(*sides[:2], n.number(basic.sign(train)))


def _links(train: Train) -> Iterator[n.Math]:
    for body in (*(body for body in train.bodies if body not in train.bevel_planets), FRAME):
        names = [name for name, gear in train.gears.items() if gear.body == body]
        speeds = [n.symbol("n", name) for name in names]
        speeds += (
            [n.number(0)]
            if body == FRAME
            else []
            if train.label(body) in names
            else [body_symbol("n", train, body)]
        )
        if len(speeds) > 1:
            yield equal(*speeds)
