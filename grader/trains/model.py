"""A gear train: gears fixed to bodies, bodies carried by other bodies, and meshes."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache, wraps
from typing import Annotated, Any, Literal, NamedTuple, Self, TypeVar, TypeVarTuple

from pydantic import Field, PlainSerializer, PlainValidator, model_validator

from grader.documents.reader import Record, validate
from grader.messages import Fault, InputError, Message, excerpt, raise_all
from grader.trains.layout import Layout
from grader.trains.space import Axis, Hand, Side, bevel_sign, worm_sign

FRAME = "frame"
MAX_GEARS = 100
MAX_TEETH = 100_000
MAX_SYMBOLS = 24

Name = Annotated[str, Field(min_length=1, max_length=40)]
Pair = tuple[Name, Name]
T = TypeVar("T")
Ts = TypeVarTuple("Ts")


def _teeth(value: object) -> int | str:
    text = re.sub("['′’]", "p", str(value))
    if re.fullmatch(r"[zZ][A-Za-z0-9_]{0,15}", text):
        return text
    if re.fullmatch(r"\d{1,6}(\.0*)?", text) and 1 <= (count := int(float(text))) <= MAX_TEETH:
        return count
    raise InputError(
        Message(
            "teeth",
            "Teeth must be a whole number from 1 to %(limit)s or a symbol such as z1, not “%(value)s”.",
            limit=MAX_TEETH,
            value=excerpt(value),
        )
    )


class Gear(Record):
    teeth: Annotated[int | str, PlainValidator(_teeth)]
    body: Name
    internal: bool = False
    axis: Name | None = None
    apex: Side | None = None  # a bevel gear: the side on which the tip of its cone lies
    hand: Hand | None = None  # a worm, whose `teeth` are its starts
    wheel: Side | None = None  # the side of that worm on which its wheel lies
    belt: Literal["open", "crossed"] | None = None  # a driving pulley; a pulley's `teeth` are its diameter

    @property
    def centre(self) -> str:
        """The body on whose axis this gear is centred."""
        return self.axis or self.body


@lru_cache(maxsize=8192)
def _with_count(gear: Gear, count: int | str) -> Gear:
    return gear.model_copy(update={"teeth": _teeth(count)})


class Mesh(NamedTuple):
    a: str
    b: str
    sign: int | None = None  # stated for a bevel, worm or belt stage

    @property
    def gears(self) -> frozenset[str]:
        return frozenset((self.a, self.b))

    def __str__(self) -> str:
        return f"{self.a}–{self.b}"


def _mesh(value: object) -> Mesh:
    if isinstance(value, Mesh):
        return value
    match [str(item) for item in value] if isinstance(value, list | tuple) else None:
        case [a, b]:
            return Mesh(a, b)
        case [a, b, "1" | "+1" | "-1" as sign]:
            return Mesh(a, b, int(sign))
    raise InputError(
        Message("mesh", "A mesh is a list of two gears, with 1 or -1 as an optional third item.")
    )


MeshField = Annotated[
    Mesh, PlainValidator(_mesh), PlainSerializer(lambda mesh: [item for item in mesh if item is not None])
]


def whatever_the_teeth(find: Callable[["Train", *Ts], T]) -> Callable[["Train", *Ts], T]:
    """Keeps what a function finds of a train, for all its variants. Its type should be read-only."""

    @wraps(find)
    def remembered(train: "Train", *arguments: *Ts) -> T:
        try:
            found: T = train._known[find.__name__, arguments]
        except KeyError:
            found = train._known[find.__name__, arguments] = find(train, *arguments)
        return found

    return remembered


class Train(Record):
    gears: Annotated[dict[Name, Gear], Field(min_length=1, max_length=MAX_GEARS)]
    meshes: Annotated[tuple[MeshField, ...], Field(max_length=2 * MAX_GEARS)]
    carried_by: Annotated[dict[Name, Name], Field(max_length=MAX_GEARS)] = {}
    clutches: Annotated[dict[Name, Pair], Field(max_length=20)] = {}
    brakes: Annotated[dict[Name, Name], Field(max_length=20)] = {}
    shifts: Annotated[dict[Name, Pair], Field(max_length=20)] = {}  # meshes that slide or swing into gear
    axes: Annotated[dict[Name, Axis], Field(max_length=MAX_GEARS)] = {}  # x, for a body not named
    coaxial: Annotated[tuple[Name, ...], Field(max_length=MAX_GEARS)] = ()  # more bodies on the main axis
    names: Annotated[dict[Name, Name], Field(max_length=MAX_GEARS)] = {}  # body: its label
    layout: Layout | None = None

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """A train from the value of a train file's `train` field."""
        return validate(cls, data)

    def __hash__(self) -> int:
        return hash((self.meshes, *((name, gear.teeth) for name, gear in self.gears.items())))

    @cached_property
    def _known(self) -> dict[object, Any]:
        return {}

    @cached_property
    def bodies(self) -> tuple[str, ...]:
        """Every body but the frame, in order of first mention."""
        names = [gear.body for gear in self.gears.values()] + list(self.carried_by.values())
        names += [body for pair in self.clutches.values() for body in pair]
        return tuple(name for name in dict.fromkeys(names) if name != FRAME)

    @cached_property
    def symbols(self) -> list[str]:
        return list(dict.fromkeys(g.teeth for g in self.gears.values() if isinstance(g.teeth, str)))

    @cached_property
    def bevel_planets(self) -> frozenset[str]:
        """Planets with a signed mesh. Their axes are tilted, so only their relative speed has a meaning."""
        signed = [mesh for mesh in self.meshes if self.mesh_kind(mesh) != "spur"]
        bodies = {self.gears[name].body for mesh in signed for name in self.planet_gears(mesh)}
        return frozenset(body for body in bodies if self.carrier(body) != FRAME)

    @cached_property
    def gear_kinds(self) -> dict[str, str]:
        """Each gear as "spur", "bevel", "worm", "wheel" or "pulley"."""
        kinds = dict.fromkeys(self.gears, "spur")
        for mesh in self.meshes:
            kind = self.mesh_kind(mesh)
            for name in mesh.gears if kind in ("bevel", "worm", "belt") else ():
                is_wheel = kind == "worm" and not self.gears[name].hand
                kinds[name] = "wheel" if is_wheel else "pulley" if kind == "belt" else kind
        return kinds

    def label(self, body: str) -> str:
        """What a figure or a formula calls the body. A word gives way to the name of the body's gear."""
        gears = (name for name, gear in self.gears.items() if gear.body == body)
        return self.names.get(body) or (body if len(body) <= 2 or body in self.gears else next(gears, body))

    def axis(self, body: str) -> str:
        return self.axes.get(body, "x")

    def carrier(self, body: str) -> str:
        return self.carried_by.get(body, FRAME)

    def carriers(self, body: str) -> list[str]:
        """The bodies that carry this one, from its own carrier out to the frame."""
        if body not in self.carried_by:
            return [FRAME]
        chain = [self.carrier(body)]
        while chain[-1] != FRAME and chain[-1] not in chain[:-1]:
            chain.append(self.carrier(chain[-1]))
        return chain

    @whatever_the_teeth
    def mesh_carrier(self, mesh: Mesh) -> str:
        """The body in which both axes stand still: the more deeply nested of the two carriers."""
        a, b = self.gears[mesh.a].centre, self.gears[mesh.b].centre
        return self.carrier(a if self._depths.get(a, 1) >= self._depths.get(b, 1) else b)

    @cached_property
    def _depths(self) -> dict[str, int]:
        return {body: len(self.carriers(body)) for body in self.carried_by}

    @whatever_the_teeth
    def planet_gears(self, mesh: Mesh) -> Sequence[str]:
        """Those of the mesh's gears that its carrier holds. Any other is coaxial with the carrier."""
        carrier = self.mesh_carrier(mesh)
        return [name for name in (mesh.a, mesh.b) if self.carrier(self.gears[name].centre) == carrier]

    @whatever_the_teeth
    def mesh_sign(self, mesh: Mesh) -> int:
        """+1 if the two speeds have the same sign as seen from the mesh's carrier."""
        a, b = self.gears[mesh.a], self.gears[mesh.b]
        match self.mesh_kind(mesh):
            case "signed":
                return mesh.sign or 0
            case "bevel":
                return bevel_sign(self.axis(a.centre), a.apex or "z", self.axis(b.centre), b.apex or "z")
            case "worm":
                worm, wheel = (a, b) if a.hand else (b, a)
                if not (worm.hand and worm.wheel) or wheel.hand:
                    return 0
                return worm_sign(self.axis(worm.centre), worm.hand, worm.wheel, self.axis(wheel.centre))
            case "belt":
                return -1 if "crossed" in (a.belt, b.belt) else 1
        return 1 if a.internal or b.internal else -1

    def mesh_kind(self, mesh: Mesh) -> str:
        """One of "spur", "bevel", "worm" and "belt"; or "signed", with a sign in place of geometry."""
        a, b = self.gears[mesh.a], self.gears[mesh.b]
        if a.hand or b.hand:
            return "worm"
        if a.apex or b.apex:
            return "bevel"
        return "belt" if a.belt or b.belt else "signed" if mesh.sign else "spur"

    def replacing(self, **fields: object) -> "Train":
        return Train.from_dict({**{field: getattr(self, field) for field in Train.model_fields}, **fields})

    def with_changes(self, changes: Mapping[str, Mapping[str, object]]) -> "Train":
        """This train with other values for some fields of its gears."""
        return self.replacing(
            gears={name: vars(g) | {**changes.get(name, {})} for name, g in self.gears.items()}
        )

    def with_teeth(self, counts: Mapping[str, int | str]) -> "Train":
        """This train with numbers in place of those symbols.

        Only the teeth need checking again, so it is a copy that shares all that is known of its meshes.
        """
        teeth = {name: counts.get(str(gear.teeth), gear.teeth) for name, gear in self.gears.items()}
        with suppress(InputError):
            gears = {name: _with_count(gear, teeth[name]) for name, gear in self.gears.items()}
            if not any(_is_small_ring(gears[mesh.a], gears[mesh.b]) for mesh in self.meshes):
                train = self.model_copy(update={"gears": gears})
                vars(train).pop("symbols", None)
                return train
        return self.with_changes(
            {name: {"teeth": count} for name, count in teeth.items()}
        )  # names the faults

    def as_dict(self) -> dict[str, Any]:
        """The form of a train file, with the sign of every bevel, worm and belt mesh written out."""
        meshes = [
            [mesh.a, mesh.b] + ([] if self.mesh_kind(mesh) == "spur" else [self.mesh_sign(mesh)])
            for mesh in self.meshes
        ]
        return {"carried_by": {}, **self.model_dump(mode="json", exclude_defaults=True), "meshes": meshes}

    @model_validator(mode="after")
    def _check(self) -> Self:
        raise_all([*_body_faults(self), *_mesh_faults(self)])
        return self


def unknown_body(name: str) -> Message:
    return Message("unknown-body", "The train has no body “%(name)s”.", name=excerpt(name))


def unknown_gear(name: str) -> Message:
    return Message("unknown-gear", "The train has no gear “%(name)s”.", name=excerpt(name))


def unknown_mesh(pair: Sequence[str]) -> Message:
    return Message("unknown-mesh", "The train has no mesh %(mesh)s.", mesh="–".join(pair))


def _body_faults(train: Train) -> Iterator[Fault]:
    if len(train.symbols) > MAX_SYMBOLS:
        message = Message("symbols", "A train may have at most %(limit)s symbols.", limit=MAX_SYMBOLS)
        yield Fault(message, ("gears",))
    for body in train.carried_by:
        if body == FRAME:
            yield Fault(Message("frame-carried", "The frame cannot be carried."), ("carried_by", body))
        elif body not in train.bodies:
            yield Fault(unknown_body(body), ("carried_by", body))
        elif body in train.carriers(body):
            message = Message("carries-itself", "Body %(name)s would carry itself.", name=body)
            yield Fault(message, ("carried_by", body))
    for name, gear in train.gears.items():
        if gear.axis not in (None, FRAME, *train.bodies):
            yield Fault(unknown_body(gear.centre), ("gears", name, "axis"))
    for name, body in train.brakes.items():
        if body not in train.bodies:
            yield Fault(unknown_body(body), ("brakes", name))
    for field in ("axes", "coaxial", "names"):
        for body in getattr(train, field):
            if body not in train.bodies:
                yield Fault(unknown_body(body), (field,))


def _mesh_faults(train: Train) -> Iterator[Fault]:
    seen = set()
    for index, mesh in enumerate(train.meshes):
        if mesh.gears in seen:
            yield Fault(Message("twice", "This is given twice."), ("meshes", index))
        elif message := _mesh_fault(train, mesh):
            yield Fault(message, ("meshes", index))
        seen.add(mesh.gears)
    for name, pair in train.shifts.items():
        if frozenset(pair) not in seen:
            yield Fault(unknown_mesh(pair), ("shifts", name))


def _mesh_fault(train: Train, mesh: Mesh) -> Message | None:
    for name in (mesh.a, mesh.b):
        if name not in train.gears:
            return unknown_gear(name)
    pinion, wheel = sorted((train.gears[mesh.a], train.gears[mesh.b]), key=lambda gear: gear.internal)
    if pinion.body == wheel.body:
        return Message("one-body", "Gears %(mesh)s are on one body, so they cannot mesh.", mesh=mesh)
    if pinion.internal:
        return Message("two-rings", "Gears %(mesh)s are both internal, so they cannot mesh.", mesh=mesh)
    if _is_small_ring(pinion, wheel):
        return Message("small-ring", "In mesh %(mesh)s the ring needs more teeth than its pinion.", mesh=mesh)
    outer, inner = sorted((train.carriers(pinion.centre), train.carriers(wheel.centre)), key=len)
    if outer[0] not in inner:
        return Message(
            "two-carriers",
            "Gears %(mesh)s ride on different carriers, so they cannot stay in mesh.",
            mesh=mesh,
        )
    return _geometry_fault(train, mesh)


def _is_small_ring(a: Gear, b: Gear) -> bool:
    if isinstance(a.teeth, str) or isinstance(b.teeth, str):
        return False
    return (a.internal and a.teeth <= b.teeth) or (b.internal and b.teeth <= a.teeth)


def _geometry_fault(train: Train, mesh: Mesh) -> Message | None:
    kind, sign = train.mesh_kind(mesh), train.mesh_sign(mesh)
    a, b = (train.gears[name].centre for name in (mesh.a, mesh.b))
    if kind in ("spur", "belt") and FRAME not in (a, b) and train.axis(a) != train.axis(b):
        return Message("axes", "Gears %(mesh)s must have the same axis vector.", mesh=mesh)
    if not sign:
        return Message(
            "geometry",
            "Gears %(mesh)s cannot mesh as they are placed. Check their axes, and each bevel gear's apex"
            " or the side of the worm's wheel.",
            mesh=mesh,
        )
    if mesh.sign not in (None, sign):
        return Message("mesh-sign", "The sign given for mesh %(mesh)s contradicts its geometry.", mesh=mesh)
    return None
