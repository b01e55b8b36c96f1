"""The blueprint file: an exam's title, language and questions."""

from decimal import Decimal
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from grader import InputError
from grader.documents.reader import Record, read_document
from grader.messages import Message, listed
from grader.problems.bank import unknown_problem
from grader.problems.randomizer import part_choices
from grader.problems.schema import Topic
from grader.problems.text import Language
from trainbank.bank.models import Problem, Revision
from trainbank.tables.reading import File

MAX_QUESTIONS = 30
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


class Slot(Record):
    """One question: a named problem, or any problem of a topic."""

    problem: str | None = None
    topic: Topic | None = None
    parts: tuple[str, ...] = ()  # of a named problem; by default they are drawn
    points: Annotated[Decimal, Field(ge=Decimal("0.5"), le=1000, decimal_places=2)]

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.problem is None) == (self.topic is None):
            raise InputError(Message("slot", "A question names either a problem or a topic."))
        bank = dict(Problem.objects.values_list("slug", "topic"))
        if self.problem is not None and self.problem not in bank:
            raise InputError(unknown_problem(self.problem, list(bank)))
        if self.topic is not None and self.topic not in bank.values():
            raise InputError(
                Message(
                    "empty-topic",
                    "The bank has no problem on %(topic)s. It has: %(topics)s.",
                    topic=self.topic,
                    topics=listed(sorted(set(bank.values()))),
                )
            )
        if self.parts:
            self._check_parts()
        return self

    def _check_parts(self) -> None:
        if self.problem is None:
            raise InputError(
                Message("parts-of-topic", "Only a question that names a problem can name its parts.")
            )
        revision = Revision.objects.get(pk__in=Problem.objects.filter(slug=self.problem).values("current"))
        choices = part_choices(revision.definition)
        if set(self.parts) not in map(set, choices):
            options = "; ".join(" ".join(choice) for choice in choices[:_SHOWN_CHOICES])
            raise InputError(
                Message(
                    "parts", "These parts are not asked together. Try one of: %(choices)s.", choices=options
                )
            )


class Blueprint(Record):
    title: Annotated[str, Field(min_length=1, max_length=200)]
    language: Annotated[Language, BeforeValidator(lambda value: str(value).lower())] = "en"
    questions: Annotated[list[Slot], Field(min_length=1, max_length=MAX_QUESTIONS)]


def read_blueprint(file: File) -> Blueprint:
    return read_document(Blueprint, file.content, file.name)
