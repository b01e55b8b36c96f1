"""What a problem asks, and what drives, holds and loads its train meanwhile."""

from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from grader.algebra.numbers import Exact
from grader.documents.reader import Record
from grader.messages import InputError, Message, listed
from grader.problems.parameters import Arithmetic, Derived
from grader.problems.text import Translations
from grader.trains.model import Name, Pair

Identifier = Annotated[str, Field(pattern=r"^[A-Za-z][A-Za-z0-9_]*$", max_length=30)]

SPEED_KINDS = ("speed", "relative", "size_of_speed")
RATIO_KINDS = ("ratio", "size_of_ratio")
POWER_KINDS = ("efficiency", "self_locking", "power_flow")
TRAIN_KINDS = (*SPEED_KINDS, *RATIO_KINDS, "direction", "dof", "teeth", "torque", "force", *POWER_KINDS)
JOB_KINDS = ("wanted_ratio", "gears", "error_per_metre", "idlers")

# How each kind is answered; any other is a size.
_FORMS = {
    **dict.fromkeys(("speed", "relative", "ratio", "torque", "efficiency"), "signed"),
    **dict.fromkeys(("dof", "teeth", "idlers"), "count"),
    **dict.fromkeys(("direction", "self_locking", "power_flow"), "choice"),
    "gears": "gears",
}
_UNITS = {"teeth": "teeth", "torque": "N·m", "force": "N", "error_per_metre": "mm"}


class Tie(Record):
    """Something outside the train, such as a road or a variator, keeps n(body) = ratio × n(to)."""

    body: Name
    to: Name
    ratio: Arithmetic
    because: Translations | None = None  # said in the solution


class Setup(Record):
    """A part takes each of these fields from itself, or else from its situation, or else from its problem."""

    given: dict[Name, Arithmetic] = {}
    given_relative: dict[Name, Arithmetic] = {}  # planet: its speed less its carrier's
    joined: tuple[Pair, ...] = ()
    disengaged: tuple[Pair, ...] = ()
    tied: Tie | None = None
    torques: dict[Name, Arithmetic] = {}  # in N·m
    forces: dict[Name, Arithmetic] = {}  # in N
    arms: dict[Name, Arithmetic] = {}  # the radius at which a body's force acts, in mm
    loaded: tuple[Name, ...] = ()  # bodies that take whatever torque is needed, as held ones do
    converted_efficiency: Arithmetic | None = None

    def arithmetic(self) -> Iterator[str]:
        for field in (self.given, self.given_relative, self.torques, self.forces, self.arms):
            yield from field.values()
        yield from filter(None, (self.tied and self.tied.ratio, self.converted_efficiency))


class Part(Setup):
    """One thing asked. Exactly one of the fields from `speed` to `idlers` says what."""

    speed: Name | None = None
    relative: Pair | None = None
    size_of_speed: Name | None = None
    ratio: Pair | None = None
    size_of_ratio: Pair | None = None
    direction: Name | None = None
    dof: bool = False
    teeth: Name | None = None  # a gear, whose count is then left out of the statement
    torque: Name | None = None
    force: Name | None = None
    efficiency: Pair | None = None  # the driver and the follower, as in the next two
    self_locking: Pair | None = None
    power_flow: Pair | None = None
    wanted_ratio: bool = False
    gears: bool = False
    error_per_metre: Identifier | None = None  # the part whose gears are meant
    idlers: bool = False

    prompt: Translations
    so_that: Derived | None = None  # the ratio that fixes `teeth`, in place of a concentric condition
    unit: Literal["r/min", "turns"] = "r/min"  # of a speed
    tolerance: Annotated[Exact, Field(gt=0, le=0.02)] | None = None  # relative, in place of the usual 0.5 %
    weight: Annotated[int, Field(ge=1, le=100)] = 1  # its share of a question's points
    row: Name | None = None  # its label in the shift table
    engaged: tuple[Name, ...] = ()  # the clutches, brakes and shifts that are on in that row

    @cached_property
    def kind(self) -> str:
        return next(kind for kind in TRAIN_KINDS + JOB_KINDS if getattr(self, kind))

    @cached_property
    def bodies(self) -> tuple[str, ...]:
        named = None if self.kind in ("dof", "teeth", *JOB_KINDS) else getattr(self, self.kind)
        return (named,) if isinstance(named, str) else named or ()

    @property
    def is_speed(self) -> bool:
        return self.kind in SPEED_KINDS

    @property
    def is_ratio(self) -> bool:
        return self.kind in RATIO_KINDS

    @property
    def asks_motion(self) -> bool:
        return self.is_speed or self.is_ratio or bool(self.direction)

    @property
    def form(self) -> str:
        return _FORMS.get(self.kind, "size")

    @property
    def measured_in(self) -> str:
        return self.unit if self.is_speed else _UNITS.get(self.kind, "")

    @model_validator(mode="after")
    def _check(self) -> Self:
        kinds = TRAIN_KINDS + JOB_KINDS
        if sum(bool(getattr(self, kind)) for kind in kinds) != 1:
            raise InputError(
                Message("part", "A part asks for exactly one of: %(kinds)s.", kinds=listed(kinds))
            )
        return self


class Situation(Setup):
    """Parts that are asked together, of the mechanism used in one way."""

    parts: Annotated[tuple[Identifier, ...], Field(min_length=1)]
    statement: Translations | None = None  # follows the problem's own
    ask: Annotated[int, Field(ge=1)] | None = None  # how many of the parts a variant asks; all by default
