"""The problem file. It holds a mechanism, ranges and questions, and never an answer or any code."""

import re
from functools import cached_property
from typing import Annotated, Any, Literal, Self, cast, get_args

from pydantic import Field, model_validator

from grader.documents.reader import R, Record, read_document
from grader.messages import InputError, Message, raise_all
from grader.problems.machines import ChangeGears, DesignTask
from grader.problems.parameters import Arithmetic, Choices, Constraint, Parameter, Range
from grader.problems.parts import Identifier, Part, Setup, Situation
from grader.problems.text import Translations
from grader.problems.validation import TERMS, problem_faults, term
from grader.trains.model import Name, Train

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

# The rules for variants that a problem may set aside.
Waiver = Literal[
    "undercut",
    "profile-shift",
    "zero-answer",
    "hand-calculation",
    "inverted",
    "input-sign",
    "converted-sign",
    "carrier-ignored",
    "relative-speed",
    "internal-mesh",
    "worm-hand",
    "wrong-member",
]


class Source(Record):
    """The exercise's own numbers. With none for the teeth, they stay symbols."""

    values: dict[Identifier, str] = {}
    parts: tuple[Identifier, ...] = ()  # those of the first situation, if empty
    note: Translations | None = None


class Problem(Setup):
    format: Annotated[int, Field(ge=1, le=1)]
    id: Annotated[str, Field(pattern=r"^[a-z0-9]+(-[a-z0-9]+)*$", max_length=60)]
    topic: Topic
    difficulty: Annotated[int, Field(ge=1, le=5)]
    title: Translations
    origin: Translations
    statement: Translations
    parameters: Annotated[dict[Identifier, Parameter], Field(max_length=40)]
    constraints: Annotated[tuple[Constraint, ...], Field(max_length=40)] = ()
    waive: tuple[Waiver, ...] = ()
    variants: Annotated[int, Field(ge=1)] | None = None  # how many there are, if fewer than a thousand
    train: Train | None = None
    change_gears: ChangeGears | None = None
    design: DesignTask | None = None
    planets: dict[Name, Arithmetic] = {}  # carrier: how many it holds
    positive: Name | None = None  # the body whose direction counts as positive, or "clockwise"
    convention: Literal["i", "e"] = "i"  # a ratio is first over last, or a train value last over first
    either_convention: bool = False  # whether an exam may set it in the other one
    parts: Annotated[dict[Identifier, Part], Field(min_length=1, max_length=MAX_PARTS)]
    ask: Annotated[int, Field(ge=1)] | None = None  # as in a situation, for a problem that lists none
    situations: Annotated[tuple[Situation, ...], Field(max_length=MAX_PARTS)] = ()
    source: Source = Source()

    @cached_property
    def every_situation(self) -> tuple[Situation, ...]:
        return self.situations or (Situation(parts=tuple(self.parts), ask=self.ask),)

    @cached_property
    def drawn(self) -> dict[str, Range | Choices]:
        """The parameters that a code carries."""
        return {name: p for name, p in self.parameters.items() if isinstance(p, Range | Choices)}

    @cached_property
    def setups(self) -> dict[str, Setup]:
        setups = {}
        for name, part in self.parts.items():
            levels = (part, self.situation(name), self)
            fields = {
                f: next((getattr(s, f) for s in levels if getattr(s, f)), None) for f in Setup.model_fields
            }
            setups[name] = Setup(**{field: value for field, value in fields.items() if value})
        return setups

    @property
    def source_parts(self) -> tuple[str, ...]:
        return tuple(
            name for name in self.parts if name in (self.source.parts or self.every_situation[0].parts)
        )

    def situation(self, part: str) -> Situation:
        return next(situation for situation in self.every_situation if part in situation.parts)

    def in_convention(self, convention: str) -> "Problem":
        """The same problem asking for each ratio the other way up, if it allows that. Codes stay the same."""
        if convention == self.convention or not self.either_convention:
            return self
        ratios = {name: part for name, part in self.parts.items() if part.is_ratio}

        def reworded(wording: Translations) -> Translations:
            return {
                language: term(self.convention, language).sub(TERMS[convention][language], text)
                for language, text in wording.items()
            }

        def turned(part: Part) -> Part:
            return _changed(part, **{part.kind: part.bodies[::-1]}, prompt=reworded(part.prompt))

        return _changed(
            self,
            convention=convention,
            title=reworded(self.title),
            parts=self.parts | {name: turned(part) for name, part in ratios.items()},
            constraints=tuple(
                re.sub(r"\w+", lambda name: f"(1/{name[0]})" if name[0] in ratios else name[0], constraint)
                for constraint in self.constraints
            ),
        )

    @model_validator(mode="after")
    def _check(self) -> Self:
        if sum(mechanism is not None for mechanism in (self.train, self.change_gears, self.design)) != 1:
            raise InputError(Message("mechanism", "A problem has one of train, change_gears and design."))
        raise_all(problem_faults(self))
        return self


def _changed(record: R, **changes: Any) -> R:
    """Unlike `model_copy`, this leaves the cached properties behind."""
    fields = {name: getattr(record, name) for name in type(record).model_fields}
    return cast(R, record.model_construct(**fields | changes))


def read_problem(source: str | bytes, file: str = "") -> Problem:
    return read_document(Problem, source, file)
