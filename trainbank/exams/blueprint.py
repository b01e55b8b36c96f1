"""The blueprint file: an exam's title, language and questions."""

from decimal import Decimal
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from grader import InputError
from grader.documents.reader import Record, read_document
from grader.messages import Message, listed
from grader.problems.bank import unknown_problem
from grader.problems.schema import Topic
from grader.problems.text import Language
from trainbank.bank.models import Problem
from trainbank.tables.reading import File

MAX_QUESTIONS = 30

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
        return self


class Blueprint(Record):
    title: Annotated[str, Field(min_length=1, max_length=200)]
    language: Annotated[Language, BeforeValidator(lambda value: str(value).lower())] = "en"
    questions: Annotated[list[Slot], Field(min_length=1, max_length=MAX_QUESTIONS)]


def read_blueprint(file: File) -> Blueprint:
    return read_document(Blueprint, file.content, file.name)
