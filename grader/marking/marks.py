"""Marks, and the scale that turns a comparison into one."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from grader.messages import Message
from grader.problems.mistakes import Mistake

Verdict = Literal["correct", "partial", "wrong", "blank", "unclear"]


@dataclass(frozen=True)
class Scale:
    tolerance: Fraction = Fraction(1, 200)  # three significant figures always pass
    near: Fraction = Fraction(1, 50)
    direction: Fraction = Fraction(1, 2)
    rounding: Fraction = Fraction(1, 2)
    rounding_and_direction: Fraction = Fraction(1, 4)
    clearance: Fraction = Fraction(1, 2)


SCALE = Scale()


@dataclass(frozen=True)
class Mark:
    verdict: Verdict
    score: Fraction | None  # from 0 to 1; None while the answer is unclear
    read_as: str | None = None
    reason: str | None = None
    feedback: Message | None = None
    mistake: Mistake | None = None  # the known one that leads to this answer

    def as_dict(self) -> dict[str, Any]:
        """The form that `trainbank mark` prints."""
        score = (
            self.score
            if self.score is None
            else int(self.score)
            if self.score.denominator == 1
            else float(self.score)
        )
        return {"verdict": self.verdict, "score": score, "read_as": self.read_as, "reason": self.reason}


BLANK = Mark("blank", Fraction(0))


def correct(read_as: str) -> Mark:
    return Mark("correct", Fraction(1), read_as)


def wrong(read_as: str, feedback: Message | None = None) -> Mark:
    return Mark("wrong", Fraction(0), read_as, feedback.code if feedback else None, feedback)


def partial(read_as: str, score: Fraction, feedback: Message) -> Mark:
    return Mark("partial", score, read_as, feedback.code, feedback)


def unclear(cause: Message) -> Mark:
    return Mark("unclear", None, None, cause.code, cause)
