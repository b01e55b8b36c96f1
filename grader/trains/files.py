"""The train file that `trainbank solve` and `trainbank draw` read."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from grader.algebra.numbers import Exact
from grader.documents.reader import Record
from grader.messages import raise_all
from grader.trains.equations import condition_faults
from grader.trains.model import MAX_GEARS, MeshField, Name, Pair, Train

# Dropped, so that an exercise with its notes, or a line of `generate --json`, is a train file too.
_ANNOTATIONS = {"id", "title", "source", "note", "problem", "variant", "parts", "other_parts"}


class TrainFile(Record):
    train: Train
    given: Annotated[dict[Name, Exact], Field(max_length=MAX_GEARS)] = {}
    joined: Annotated[tuple[Pair, ...], Field(max_length=MAX_GEARS)] = ()
    disengaged: tuple[MeshField, ...] = ()
    torques: Annotated[dict[Name, Exact], Field(max_length=MAX_GEARS)] = {}
    loaded: Annotated[tuple[Name, ...], Field(max_length=MAX_GEARS)] = ()

    @model_validator(mode="before")
    @classmethod
    def _drop_annotations(cls, data: object) -> object:
        return {k: v for k, v in data.items() if k not in _ANNOTATIONS} if isinstance(data, dict) else data

    @model_validator(mode="after")
    def _check(self) -> Self:
        raise_all(condition_faults(self.train, self.given, self.joined, [m[:2] for m in self.disengaged]))
        return self
