"""A solution is a list of steps, each a sentence and its equations."""

from dataclasses import dataclass

from grader.algebra.notation import Math
from grader.messages import Message


@dataclass(frozen=True)
class Step:
    says: Message
    equations: tuple[Math, ...] = ()
    part: str = ""  # the part that this step opens, if it opens one
