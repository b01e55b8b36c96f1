"""The problem file. It holds a mechanism, ranges and questions, and never an answer or any code."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cached_property
from typing import Annotated, Literal, Self, get_args

from pydantic import Field, model_validator

from grader.algebra.expression import unknown_symbol
from grader.algebra.numbers import Exact
from grader.changegears.search import MAX_PAIRS
from grader.changegears.sets import DEFAULT_MARGIN
from grader.documents.reader import Record, read_document
from grader.messages import Fault, InputError, Message, excerpt, listed, raise_all
from grader.problems.parameters import Arithmetic, Constraint, Parameter, names_in
from grader.problems.text import PLACEHOLDER, Translations
from grader.trains.equations import condition_faults
from grader.trains.model import Name, Pair, Train, unknown_body

Topic = Literal[
    "fixed-axis",
    "epicyclic",
    "two-speed",
    "shift-table",
    "closed",
    "3k",
    "double-epicyclic",
    "torque",
    "change-gears",
]
TOPICS: tuple[str, ...] = get_args(Topic)
MAX_PARTS = 26

Identifier = Annotated[str, Field(pattern=r"^[A-Za-z][A-Za-z0-9_]*$", max_length=30)]

_TRAIN_KINDS = ("speed", "relative", "ratio", "dof")
_LATHE_KINDS = ("wanted_ratio", "gears", "error_per_metre")


class Part(Record):
    """One thing asked. Exactly one of the fields from `speed` to `error_per_metre` says what."""

    speed: Name | None = None
    relative: Pair | None = None
    ratio: Pair | None = None
    dof: bool = False
    wanted_ratio: bool = False
    gears: bool = False
    error_per_metre: Identifier | None = None  # the part whose gears are meant

    prompt: Translations
    unit: Literal["r/min", "turns"] = "r/min"  # of a speed
    weight: Annotated[int, Field(ge=1, le=100)] = 1  # its share of a question's points
    given: dict[Name, Arithmetic] = {}
    joined: tuple[Pair, ...] = ()
    disengaged: tuple[Pair, ...] = ()
    row: Name | None = None  # its label in the shift table
    engaged: tuple[Name, ...] = ()  # the clutches and brakes that are on in that row

    @cached_property
    def kind(self) -> str:
        return next(kind for kind in _TRAIN_KINDS + _LATHE_KINDS if getattr(self, kind))

    @property
    def bodies(self) -> tuple[str, ...]:
        return (self.speed,) if self.speed else self.relative or self.ratio or ()

    @property
    def is_speed(self) -> bool:
        return self.kind in ("speed", "relative")

    @model_validator(mode="after")
    def _check(self) -> Self:
        kinds = _TRAIN_KINDS + _LATHE_KINDS
        if sum(bool(getattr(self, kind)) for kind in kinds) != 1:
            raise InputError(
                Message("part", "A part asks for exactly one of: %(kinds)s.", kinds=listed(kinds))
            )
        return self


class ChangeGears(Record):
    lead: Arithmetic
    screw: Arithmetic
    set: str  # a set, or a parameter whose value is one
    pairs: Annotated[int, Field(ge=1, le=MAX_PAIRS)] = 2
    margin: Annotated[int, Field(ge=0, le=100)] = DEFAULT_MARGIN
    tolerance: Exact = Fraction(0)


class Source(Record):
    """The exercise's own numbers. A tooth count that is left out stays a symbol."""

    values: dict[Identifier, str] = {}
    parts: tuple[Identifier, ...] = ()  # all of them, if empty
    note: Translations | None = None


class Problem(Record):
    format: Annotated[int, Field(ge=1, le=1)]
    id: Annotated[str, Field(pattern=r"^[a-z0-9]+(-[a-z0-9]+)*$", max_length=60)]
    topic: Topic
    difficulty: Annotated[int, Field(ge=1, le=5)]
    title: Translations
    origin: Translations
    statement: Translations
    parameters: Annotated[dict[Identifier, Parameter], Field(max_length=40)]
    constraints: Annotated[tuple[Constraint, ...], Field(max_length=40)] = ()
    train: Train | None = None
    change_gears: ChangeGears | None = None
    positive: Name | None = None  # the body whose direction counts as positive
    parts: Annotated[dict[Identifier, Part], Field(min_length=1, max_length=MAX_PARTS)]
    ask: Annotated[int, Field(ge=1)] | None = None  # how many parts a drawn variant asks; all by default
    source: Source = Source()

    @property
    def source_parts(self) -> tuple[str, ...]:
        return tuple(name for name in self.parts if name in (self.source.parts or self.parts))

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.train is None) == (self.change_gears is None):
            raise InputError(Message("mechanism", "A problem has either a train or change_gears."))
        raise_all(
            [*_name_faults(self), *(fault for name in self.parts for fault in _part_faults(self, name))]
        )
        return self


def read_problem(source: str | bytes, file: str = "") -> Problem:
    return read_document(Problem, source, file)


def unknown_part(name: str, known: Iterable[str]) -> Message:
    return Message(
        "unknown-part",
        "There is no part “%(name)s”. The parts are: %(parts)s.",
        name=excerpt(name),
        parts=listed(known),
    )


def _name_faults(problem: Problem) -> Iterator[Fault]:
    """Names that are used but never declared."""
    parameters = set(problem.parameters)
    uses: list[tuple[tuple[str | int, ...], list[str], set[str]]] = [
        (("source", "values"), list(problem.source.values), parameters),
        (("source", "parts"), list(problem.source.parts), set(problem.parts)),
    ]
    for index, constraint in enumerate(problem.constraints):
        uses.append((("constraints", index), list(names_in(constraint)), parameters | set(problem.parts)))
    for language, text in problem.statement.items():
        uses.append((("statement", language), PLACEHOLDER.findall(text), parameters | {"teeth", "set"}))
    for name, part in problem.parts.items():
        for body, speed in part.given.items():
            uses.append((("parts", name, "given", body), list(names_in(speed)), parameters))
        for language, text in part.prompt.items():
            uses.append(
                (("parts", name, "prompt", language), PLACEHOLDER.findall(text), parameters | {"row"})
            )
    if train := problem.train:
        uses.append((("train", "gears"), train.symbols, parameters))
        if problem.positive is None:
            yield Fault(Message("missing", "This field is missing."), ("positive",))
        elif problem.positive not in train.bodies:
            yield Fault(unknown_body(problem.positive), ("positive",))
    if lathe := problem.change_gears:
        uses.append((("change_gears",), [*names_in(lathe.lead), *names_in(lathe.screw)], parameters))
    for path, used, known in uses:
        yield from (Fault(unknown_symbol(name).faults[0].message, path) for name in used if name not in known)


def _part_faults(problem: Problem, name: str) -> Iterator[Fault]:
    part, train, path = problem.parts[name], problem.train, ("parts", name)
    if part.kind not in (_TRAIN_KINDS if train else _LATHE_KINDS):
        yield Fault(Message("part", "This kind of part does not suit the problem's mechanism."), path)
    elif train:
        for fault in condition_faults(train, part.given, part.joined, part.disengaged):
            yield Fault(fault.message, path + fault.path)
        yield from (Fault(unknown_body(body), path) for body in part.bodies if body not in train.bodies)
        for element in part.engaged:
            if element not in train.clutches | train.brakes:
                message = Message(
                    "unknown-element", "The train has no clutch or brake “%(name)s”.", name=element
                )
                yield Fault(message, (*path, "engaged"))
    elif part.error_per_metre:
        gear_parts = [other for other in problem.parts if problem.parts[other].gears]
        if part.error_per_metre not in gear_parts:
            yield Fault(unknown_part(part.error_per_metre, gear_parts), path)
