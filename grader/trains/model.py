"""A gear train: gears fixed to bodies, bodies carried by other bodies, and meshes."""

import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Annotated, Any, NamedTuple, Self

from pydantic import Field, PlainSerializer, PlainValidator, model_validator

from grader.documents.reader import Record, validate
from grader.messages import Fault, InputError, Message, excerpt, raise_all
from grader.trains.layout import Layout

FRAME = "frame"
MAX_GEARS = 100
MAX_TEETH = 100_000
MAX_SYMBOLS = 24

Name = Annotated[str, Field(min_length=1, max_length=40)]
Pair = tuple[Name, Name]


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

    @property
    def centre(self) -> str:
        """The body on whose axis this gear is centred."""
        return self.axis or self.body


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


class Train(Record):
    gears: Annotated[dict[Name, Gear], Field(min_length=1, max_length=MAX_GEARS)]
    meshes: Annotated[tuple[MeshField, ...], Field(max_length=2 * MAX_GEARS)]
    carried_by: Annotated[dict[Name, Name], Field(max_length=MAX_GEARS)] = {}
    clutches: Annotated[dict[Name, Pair], Field(max_length=20)] = {}
    brakes: Annotated[dict[Name, Name], Field(max_length=20)] = {}
    layout: Layout | None = None

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """A train from the value of a train file's `train` field."""
        return validate(cls, data)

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
        bodies = {self.gears[g].body for mesh in self.meshes if mesh.sign for g in self.planet_gears(mesh)}
        return frozenset(body for body in bodies if self.carrier(body) != FRAME)

    def carrier(self, body: str) -> str:
        return self.carried_by.get(body, FRAME)

    def carriers(self, body: str) -> list[str]:
        """The bodies that carry this one, from its own carrier out to the frame."""
        chain = [self.carrier(body)]
        while chain[-1] != FRAME and chain[-1] not in chain[:-1]:
            chain.append(self.carrier(chain[-1]))
        return chain

    def mesh_carrier(self, mesh: Mesh) -> str:
        """The body in which both axes stand still: the more deeply nested of the two carriers."""
        a, b = self.gears[mesh.a].centre, self.gears[mesh.b].centre
        return max(self.carriers(a), self.carriers(b), key=len)[0]

    def planet_gears(self, mesh: Mesh) -> list[str]:
        """Those of the mesh's gears that its carrier holds. Any other is coaxial with the carrier."""
        carrier = self.mesh_carrier(mesh)
        return [name for name in (mesh.a, mesh.b) if self.carrier(self.gears[name].centre) == carrier]

    def mesh_sign(self, mesh: Mesh) -> int:
        """+1 if the two gears turn the same way as seen from the mesh's carrier."""
        return mesh.sign or (1 if self.gears[mesh.a].internal or self.gears[mesh.b].internal else -1)

    def with_teeth(self, counts: Mapping[str, int | str]) -> "Train":
        """This train with numbers in place of those symbols."""
        gears = {
            name: {**dict(gear), "teeth": counts.get(str(gear.teeth), gear.teeth)}
            for name, gear in self.gears.items()
        }
        return Train.from_dict(
            {**{field: getattr(self, field) for field in Train.model_fields}, "gears": gears}
        )

    def as_dict(self) -> dict[str, Any]:
        return {"carried_by": {}, **self.model_dump(mode="json", exclude_defaults=True)}

    @model_validator(mode="after")
    def _check(self) -> Self:
        raise_all([*_body_faults(self), *_mesh_faults(self)])
        return self


def unknown_body(name: str) -> Message:
    return Message("unknown-body", "The train has no body “%(name)s”.", name=excerpt(name))


def unknown_gear(name: str) -> Message:
    return Message("unknown-gear", "The train has no gear “%(name)s”.", name=excerpt(name))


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


def _mesh_faults(train: Train) -> Iterator[Fault]:
    seen = set()
    for index, mesh in enumerate(train.meshes):
        if mesh.gears in seen:
            yield Fault(Message("twice", "This is given twice."), ("meshes", index))
        elif message := _mesh_fault(train, mesh):
            yield Fault(message, ("meshes", index))
        seen.add(mesh.gears)


def _mesh_fault(train: Train, mesh: Mesh) -> Message | None:
    for name in (mesh.a, mesh.b):
        if name not in train.gears:
            return unknown_gear(name)
    pinion, wheel = sorted((train.gears[mesh.a], train.gears[mesh.b]), key=lambda gear: gear.internal)
    if pinion.body == wheel.body:
        return Message("one-body", "Gears %(mesh)s are on one body, so they cannot mesh.", mesh=mesh)
    if pinion.internal:
        return Message("two-rings", "Gears %(mesh)s are both internal, so they cannot mesh.", mesh=mesh)
    counts = [gear.teeth for gear in (pinion, wheel) if isinstance(gear.teeth, int)]
    if wheel.internal and len(counts) == 2 and counts[1] <= counts[0]:
        return Message("small-ring", "In mesh %(mesh)s the ring needs more teeth than its pinion.", mesh=mesh)
    outer, inner = sorted((train.carriers(pinion.centre), train.carriers(wheel.centre)), key=len)
    if outer[0] not in inner:
        return Message(
            "two-carriers",
            "Gears %(mesh)s ride on different carriers, so they cannot stay in mesh.",
            mesh=mesh,
        )
    return None
