"""The blueprint file: an exam's title, settings and questions."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, PlainSerializer, PlainValidator, model_validator

import grader
from grader import InputError
from grader.algebra.numbers import exact, short_text
from grader.documents.reader import Record, read_document, validate
from grader.marking.marks import SCALE
from grader.messages import Fault, Message, listed
from grader.problems.bank import unknown_problem
from grader.problems.randomizer import part_choices
from grader.problems.schema import Topic
from grader.problems.text import Language
from trainbank.accounts.models import User
from trainbank.bank.models import Revision
from trainbank.bank.store import current_revisions
from trainbank.tables.reading import File

MAX_QUESTIONS, MAX_VERSIONS, MAX_SPARES = 30, 26, 99
MIN_POINTS, MAX_POINTS = Decimal("0.5"), 1000
_SHOWN_CHOICES = 8

EXAMPLE = """\
title: %(title)s
language: %(language)s
questions:
  - {problem: two-speed-double-planet, points: 20}
  - {problem: shift-table-lepelletier, points: 30}
  - {topic: 3k, points: 25}
  - {problem: change-gears-inch-thread, points: 25}
"""

# The problems that whoever wrote the blueprint may set. A fault found while it is read gets a line number.
_bank: ContextVar[dict[str, Revision]] = ContextVar("bank")

_lower = BeforeValidator(lambda value: str(value).lower())


def percent_text(share: Fraction) -> str:
    return short_text(100 * share)


def _share(least: Fraction, most: Fraction) -> PlainValidator:
    def read(value: object) -> Fraction:
        text = str(value).strip()
        share = exact(text[:-1]) / 100 if text.endswith(("%", "％")) else exact(value)
        if not least <= share <= most:
            raise InputError(
                Message(
                    "share",
                    "This must be from %(least)s%% to %(most)s%%.",
                    least=percent_text(least),
                    most=percent_text(most),
                )
            )
        return share

    return PlainValidator(read)


_as_percent = PlainSerializer(lambda share: f"{percent_text(share)}%")
_Credit = Annotated[Fraction, _share(Fraction(0), Fraction(1)), _as_percent]


class Scoring(Record):
    """The fields of `Scale`, each written as 0.01 or as 1%."""

    tolerance: Annotated[Fraction, _share(Fraction(1, 10_000), Fraction(1, 20)), _as_percent] = (
        SCALE.tolerance
    )
    near: Annotated[Fraction, _share(Fraction(0), Fraction(1, 10)), _as_percent] = SCALE.near
    direction: _Credit = SCALE.direction
    rounding: _Credit = SCALE.rounding
    rounding_and_direction: _Credit = SCALE.rounding_and_direction
    clearance: _Credit = SCALE.clearance

    def changes(self) -> dict[str, str]:
        """As `Exam.scoring` holds them."""
        shares = dict(self) | {"near": max(self.near, self.tolerance)}
        # Two faults never earn more than either alone, unless the teacher says so.
        if "rounding_and_direction" not in self.model_fields_set:
            shares["rounding_and_direction"] = self.rounding * self.direction
        return {name: str(share) for name, share in shares.items() if share != getattr(SCALE, name)}


def _named_parts(value: object) -> object:
    if isinstance(value, list) and all(isinstance(name, str) for name in value):
        return dict.fromkeys(value)
    if not isinstance(value, dict):
        raise InputError(Message("parts", "Write the parts as [a, b], or with their points as {a: 4, b: 6}."))
    return value


def _written_parts(parts: dict[str, Decimal | None]) -> list[str] | dict[str, str]:
    return list(parts) if None in parts.values() else {name: str(points) for name, points in parts.items()}


def formula_parts(problem: grader.Problem) -> tuple[str, ...]:
    """The parts of the problem's source variant, if that asks for a formula."""
    if not (problem.train and problem.train.symbols - problem.source.values.keys()):
        return ()
    if problem.drawn.keys() <= problem.source.values.keys():  # the other teeth follow from these
        return ()
    source = grader.open_variant(problem)
    names = tuple(name for name in problem.parts if name in source.key)
    return names if any(map(source.is_formula, names)) else ()


class Slot(Record):
    """One question: a named problem, or any problem of a topic or a difficulty or both."""

    problem: str | None = None
    topic: Topic | None = None
    difficulty: Annotated[int, Field(ge=1, le=5)] | None = None
    # Of a named problem, each with its points if they are given. By default the parts are drawn.
    parts: Annotated[
        dict[str, Annotated[Decimal, Field(ge=Decimal("0.01"), le=MAX_POINTS, decimal_places=2)] | None],
        BeforeValidator(_named_parts),
        PlainSerializer(_written_parts),
    ] = {}
    points: Annotated[Decimal, Field(ge=MIN_POINTS, le=MAX_POINTS, decimal_places=2)] | None = None
    formula: bool = False  # every paper has the source variant, whose teeth are symbols

    @property
    def total(self) -> Decimal:
        return self.points or sum(filter(None, self.parts.values()), Decimal(0))

    def admits(self, problem: grader.Problem) -> bool:
        return (
            self.problem in (None, problem.id)
            and self.topic in (None, problem.topic)
            and self.difficulty in (None, problem.difficulty)
        )

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.problem is None) == (self.topic is None and self.difficulty is None):
            raise InputError(
                Message("slot", "A question names either a problem, or a topic or difficulty to draw one by.")
            )
        bank = _bank.get()
        if self.problem is not None and self.problem not in bank:
            raise InputError(unknown_problem(self.problem, list(bank)))
        if self.formula:
            self._check_formula(bank)
        elif self.problem is None:
            self._check_draw([revision.definition for revision in bank.values()])
        elif self.parts:
            self._check_parts(bank[self.problem].definition)
        self._check_points()
        return self

    def _check_draw(self, problems: list[grader.Problem]) -> None:
        if self.parts:
            raise InputError(
                Message("parts-of-topic", "Only a question that names a problem can name its parts.")
            )
        if not any(map(self.admits, problems)):
            levels = sorted(
                {problem.difficulty for problem in problems if self.topic in (None, problem.topic)}
            )
            raise InputError(
                Message(
                    "no-problem",
                    "No problem has this topic and difficulty. The topic's difficulties are: %(levels)s.",
                    levels=listed(levels),
                )
            )

    def _check_formula(self, bank: dict[str, Revision]) -> None:
        if not (names := formula_parts(bank[self.problem].definition) if self.problem else ()):
            message = Message(
                "no-formula",
                "To ask for a formula, name a problem whose teeth can stay symbols: %(problems)s.",
                problems=listed(name for name, other in bank.items() if formula_parts(other.definition)),
            )
            raise InputError(Fault(message, ("formula",)))
        if self.parts and self.parts.keys() != set(names):
            message = Message(
                "formula-parts",
                "As a formula, this problem asks these parts: %(parts)s.",
                parts=listed(names),
            )
            raise InputError(Fault(message, ("parts",)))

    def _check_parts(self, problem: grader.Problem) -> None:
        choices = part_choices(problem)
        if set(self.parts) not in map(set, choices):
            nearest = sorted(choices, key=lambda choice: -len(self.parts.keys() & choice))
            options = "; ".join(" ".join(choice) for choice in nearest[:_SHOWN_CHOICES])
            raise InputError(
                Message(
                    "parts", "These parts are not asked together. Try one of: %(choices)s.", choices=options
                )
            )

    def _check_points(self) -> None:
        given = [points for points in self.parts.values() if points]
        if not given and not self.points:
            raise InputError(Fault(Message("missing", "This field is missing."), ("points",)))
        if given and len(given) < len(self.parts):
            raise InputError(Message("part-points", "Give points to every part, or to none."))
        if given and sum(given) != self.total:
            raise InputError(
                Message(
                    "points-differ",
                    "The parts' points add up to %(sum)s, not %(points)s.",
                    sum=sum(given),
                    points=self.points,
                )
            )


class Blueprint(Record):
    title: Annotated[str, Field(min_length=1, max_length=200)]
    language: Annotated[Language, _lower] = "en"
    convention: Annotated[Literal["i", "e"], _lower] | None = None  # by default, each problem's own
    paper: Annotated[Literal["a4", "letter"], _lower] = "a4"
    versions: Annotated[int, Field(ge=1, le=MAX_VERSIONS)] | None = None  # by default, one for each student
    spares: Annotated[int, Field(ge=0, le=MAX_SPARES)] = 0
    scoring: Scoring = Scoring()
    questions: Annotated[list[Slot], Field(min_length=1, max_length=MAX_QUESTIONS)]

    def as_dict(self) -> dict[str, Any]:
        """As it could be written in a file."""
        return self.model_dump(mode="json", exclude_unset=True, exclude_none=True)


def bank_of(teacher: User | None) -> dict[str, Revision]:
    """The problems that this teacher may set, by their ids."""
    return {revision.definition.id: revision for revision in current_revisions(teacher)}


@contextmanager
def _written_by(teacher: User | None) -> Iterator[None]:
    token = _bank.set(bank_of(teacher))
    try:
        yield
    finally:
        _bank.reset(token)


def read_blueprint(file: File, teacher: User | None = None) -> Blueprint:
    with _written_by(teacher):
        return read_document(Blueprint, file.content, file.name)


def blueprint_from(fields: dict[str, Any], teacher: User | None) -> Blueprint:
    with _written_by(teacher):
        return validate(Blueprint, fields)
