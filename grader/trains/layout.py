"""Layout hints: where a train's parts go in its figure. The solver never reads them."""

import re
from typing import Annotated, Literal, NamedTuple

from pydantic import BeforeValidator, Field, PlainSerializer, PlainValidator

from grader.documents.reader import Record
from grader.messages import InputError, Message, excerpt

_LEVEL = re.compile(r"(?:(?P<kind>axis|rim) (?P<name>\S+))? ?(?P<offset>[-+]? ?\d{1,3}(?:\.\d{1,3})?)?")


class Level(NamedTuple):
    """A height: `offset` above the main axis, above a body's `axis`, or above a gear's `rim`."""

    kind: str
    name: str
    offset: float

    def __str__(self) -> str:
        if not self.kind:
            return f"{self.offset:g}"
        return f"{self.kind} {self.name}" + (f" {self.offset:+g}" if self.offset else "")


def _level(value: object) -> Level:
    match = _LEVEL.fullmatch(str(value))
    if not match or not match[0]:
        raise InputError(
            Message(
                "level", "“%(value)s” is not a height such as 1.2, axis 2 or rim 3 + 1.", value=excerpt(value)
            )
        )
    offset = float((match["offset"] or "0").replace(" ", ""))
    return Level(match["kind"] or "", match["name"] or "", offset)


Column = Annotated[float, Field(ge=-200, le=200)]
Columns = Annotated[
    tuple[Column, ...],
    BeforeValidator(lambda value: value if isinstance(value, list | tuple) else [value]),
    Field(min_length=1, max_length=4),
]
Spot = tuple[Column, Annotated[Level, PlainValidator(_level), PlainSerializer(str)]]
Route = Annotated[tuple[Spot, ...], Field(min_length=2, max_length=12)]


_Size = Annotated[float, Field(ge=1, le=60)]
_Angle = Annotated[float, Field(ge=-360, le=360)]


class Fitting(Record):
    """Something on a shaft that is not a gear."""

    kind: Literal["crank", "drum", "wheel", "pointer", "variator"]
    body: str
    at: Spot
    size: _Size = 3
    label: Annotated[str, Field(max_length=8)] = ""


class Lever(Record):
    """An arm that swings idlers into mesh, as in a tumbler reverse."""

    about: str  # the body on whose axis it swings
    holds: Annotated[tuple[str, ...], Field(min_length=1, max_length=4)]
    angle: _Angle = 0  # the bearing of its handle


class Layout(Record):
    # For the automatic layout, which is used when there are no columns.
    order: tuple[str, ...] = ()  # gears, from left to right
    ends: dict[str, Literal["left", "right"]] = {}  # body: the side on which its shaft leaves

    # For a side view.
    columns: dict[str, Columns] = {}  # gear: its place along its axis; a long planet has several
    lines: dict[str, Annotated[tuple[Route, ...], Field(max_length=24)]] = {}  # body: shafts, arms, rims
    bearings: dict[str, Annotated[tuple[Spot, ...], Field(max_length=4)]] = {}
    centres: dict[str, Spot] = {}  # body: a point on its axis, where no spur mesh fixes it
    below: tuple[str, ...] = ()  # bodies that lie below the gear that places them
    labels: dict[str, Spot] = {}
    plates: dict[str, Spot] = {}  # clutch or brake: where its lines end
    arrows: dict[str, Spot] = {}  # body: where its direction is shown
    fitted: tuple[str, ...] = ()  # gears drawn at whatever size closes the gap, as rings are
    linked: tuple[tuple[str, str], ...] = ()  # meshes out of the plane, shown by a dashed line
    sliding: tuple[str, ...] = ()  # gears on splines
    fittings: Annotated[tuple[Fitting, ...], Field(max_length=8)] = ()
    whole: bool | None = None  # both halves; by default, unless the train has spur planets

    # For an end view.
    view: Literal["side", "end"] = "side"
    angles: dict[str, _Angle] = {}  # body: its bearing from the gear that places it, in degrees
    rods: dict[str, _Angle] = {}  # body: the bearing of a rod fixed to it
    lever: Lever | None = None

    radii: dict[str, _Size] = {}  # gear: its drawn radius, in place of one from its teeth
    nominal: dict[str, Annotated[int, Field(ge=1, le=1000)]] = {}  # teeth to draw in place of a symbol
