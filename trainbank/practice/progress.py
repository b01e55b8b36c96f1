"""Sums up exercises by topic and by kind of mistake, for a learner and for their teacher."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from statistics import fmean
from typing import NamedTuple

from django.db.models import QuerySet

from grader.problems.schema import TOPICS
from trainbank.practice.models import Exercise

RECENT = 5  # exercises that a topic's strength is taken from
STRONG, WEAK = 0.8, 0.5
_MANY_TRIES = 4


class Work(NamedTuple):
    """An exercise with an answer that counts."""

    user: int | None
    problem: str
    topic: str
    code: str
    first_scores: dict[str, float]
    mistakes: list[list[str]]
    tries: int
    answered_at: datetime
    solved_at: datetime | None

    @property
    def score(self) -> float:
        return fmean(self.first_scores.values())


def work_in(exercises: QuerySet[Exercise]) -> list[Work]:
    """Oldest first, in one query."""
    problem = "variant__revision__problem"
    fields = ["user", f"{problem}__slug", f"{problem}__topic", "variant__code", *Work._fields[4:]]
    return list(
        map(Work._make, exercises.exclude(answered_at=None).order_by("answered_at").values_list(*fields))
    )


@dataclass(frozen=True)
class Standing:
    """A learner's work in one topic."""

    topic: str
    work: list[Work] = field(default_factory=list)

    @property
    def solved(self) -> int:
        return sum(bool(work.solved_at) for work in self.work)

    @property
    def strength(self) -> float:
        """The mean score of first answers, lately."""
        return fmean(work.score for work in self.work[-RECENT:]) if self.work else 0

    @property
    def percent(self) -> int:
        return round(100 * self.strength)

    @property
    def level(self) -> str:
        return "good" if self.strength >= STRONG else "half" if self.strength >= WEAK else "bad"

    @property
    def is_stuck(self) -> bool:
        """One slip is not being stuck, and nor is a bad start that has been put right."""
        if not self.work or ((last := self.work[-1]).solved_at and last.score == 1):
            return False
        return (len(self.work) > 1 and self.strength < WEAK) or (
            not last.solved_at and last.tries >= _MANY_TRIES
        )


def standings(work: Iterable[Work]) -> list[Standing]:
    by_topic = {topic: Standing(topic) for topic in TOPICS}
    for each in work:
        by_topic[each.topic].work.append(each)
    return list(by_topic.values())


def mistake_counts(work: Iterable[Work]) -> Counter[str]:
    """A kind counts once for each part of each exercise, however often it was typed there."""
    return Counter(kind for each in work for _, kind, _ in each.mistakes)


def weakest(topics: Sequence[Standing]) -> Standing:
    """The weakest of the topics tried. Once those are all strong, the next new one."""
    return min(topics, key=lambda s: (s.strength if s.work else STRONG - 1e-9, len(s.work)))
