"""The opening of a train's solution: the basic trains with their ratios, and the links between them."""

from collections import Counter
from collections.abc import Iterator, Sequence

from grader.algebra import notation as n
from grader.messages import Message, listed
from grader.problems.symbols import body_symbol, teeth_symbol
from grader.problems.variant import Variant
from grader.solutions.steps import Step, equal
from grader.trains.basic import BasicTrain, basic_trains
from grader.trains.model import FRAME, Mesh, Train
from grader.trains.space import way

_ARROWS = {"down": "↓", "up": "↑", "left": "←", "right": "→", "clockwise": "↻", "counter-clockwise": "↺"}


def division_steps(variant: Variant, meshes: Sequence[Mesh]) -> Iterator[Step]:
    train = variant.train
    crossed = [body for body in train.bodies if body not in train.bevel_planets]
    if len(set(map(train.axis, crossed))) > 1:
        senses = listed(f"$n_{train.label(body)}$ {_ARROWS[way(train.axis(body), 1)]}" for body in crossed)
        yield Step(
            Message(
                "senses", "The axes cross, so take these directions as positive: %(senses)s.", senses=senses
            )
        )
    stops = [
        body
        for name, part in variant.parts.items()
        for body in (*part.bodies, *variant.problem.setups[name].given)
    ]
    for basic in basic_trains(train, meshes, stops):
        yield Step(_introduction(train, basic), (_ratio(train, basic),), basic=basic)
    if links := tuple(_links(train)):
        yield Step(
            Message("links", "Members that are one piece have one speed; a fixed gear's speed is zero."),
            links,
        )


def _introduction(train: Train, basic: BasicTrain) -> Message:
    gears, kinds = "–".join(basic.gears).replace("'", "′"), set(map(train.mesh_kind, basic.meshes))
    carrier = train.label(basic.carrier)
    if basic.carrier != FRAME and "bevel" in kinds:
        return Message(
            "converted",
            "%(gears)s is an epicyclic train with carrier %(carrier)s. Hold the carrier: the arrows of a"
            " bevel pair both point to its pitch point or both away, which gives the sign.",
            gears=gears,
            carrier=carrier,
        )
    if basic.carrier != FRAME:
        return Message(
            "converted",
            "%(gears)s is an epicyclic train with carrier %(carrier)s. Seen from the carrier, an external"
            " mesh reverses the direction and an internal mesh keeps it.",
            gears=gears,
            carrier=carrier,
        )
    if "worm" in kinds:
        return Message(
            "fixed-axes",
            "%(gears)s is a fixed-axis train. Grip the worm with the hand of its thread, fingers the way it"
            " turns: the wheel's teeth move against the thumb.",
            gears=gears,
        )
    if "belt" in kinds:
        return Message(
            "fixed-axes",
            "%(gears)s is a fixed-axis train. An open belt keeps the direction and a crossed belt"
            " reverses it.",
            gears=gears,
        )
    return Message("fixed-axes", "%(gears)s is a fixed-axis train.", gears=gears)


def _ratio(train: Train, basic: BasicTrain) -> n.Math:
    def seen(gear: str) -> n.Math:
        speed = n.symbol("n", gear)
        return (
            speed if basic.carrier == FRAME else n.row(speed, n.MINUS, body_symbol("n", train, basic.carrier))
        )

    driven, drivers = Counter(mesh.b for mesh in basic.meshes), Counter(mesh.a for mesh in basic.meshes)
    terms = [list((driven - drivers).elements()), list((drivers - driven).elements())]  # idlers cancel
    minus = [n.MINUS] if basic.sign(train) < 0 else []
    sides = [
        n.symbol("i", basic.first + basic.last, "" if basic.carrier == FRAME else train.label(basic.carrier)),
        n.fraction(seen(basic.first), seen(basic.last)),
        n.row(*minus, n.fraction(*(n.row(*(teeth_symbol(train, gear) for gear in term)) for term in terms))),
    ]
    if not train.symbols:
        counts = (n.joined("×", [n.number(int(train.gears[gear].teeth)) for gear in term]) for term in terms)
        sides.append(n.row(*minus, n.fraction(*counts)))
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
