"""Designing a compound train of external gears for an exact train value."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from heapq import nsmallest
from math import log

from grader.changegears.sets import Gears
from grader.messages import InputError, Message

MAX_STAGES = 4
MAX_TEETH = 150
_TRIES = {2: 1000, 3: 12, 4: 4}  # how many first stages are tried, by the number of stages


@dataclass(frozen=True)
class Design:
    value: Fraction  # last over first; each external mesh changes its sign
    min_teeth: int
    max_teeth: int
    stage_limit: Fraction

    def __post_init__(self) -> None:
        if not (self.value and 1 <= self.min_teeth <= self.max_teeth <= MAX_TEETH and self.stage_limit > 1):
            raise InputError(
                Message(
                    "design",
                    "A design needs a value other than 0, teeth from 1 to %(limit)s,"
                    " and a stage limit above 1.",
                    limit=MAX_TEETH,
                )
            )

    def allows(self, driver: int, driven: int) -> bool:
        return max(driver, driven) <= self.stage_limit * min(driver, driven)

    def model_answer(self) -> Gears | None:
        """A train of few stages that share the work evenly, in simple ratios."""
        stages = _stages(self.min_teeth, self.max_teeth, self.stage_limit)
        counts = range(1 if self.value < 0 else 2, MAX_STAGES + 1, 2)
        return next(filter(None, (_split(abs(self.value), count, stages) for count in counts)), None)


_Stages = dict[Fraction, tuple[float, Gears]]  # ratio: its logarithm, and the smallest gears that give it


@lru_cache(maxsize=64)
def _stages(least: int, most: int, limit: Fraction) -> _Stages:
    teeth = range(most, least - 1, -1)
    high, low = limit.as_integer_ratio()
    pairs = [(a, b) for a in teeth for b in teeth if max(a, b) * low <= high * min(a, b)]
    return {Fraction(a, b): (log(a / b), (a, b)) for a, b in pairs}


def _split(value: Fraction, count: int, stages: _Stages) -> Gears | None:
    if count == 1:
        return stages[value][1] if value in stages else None
    even = log(value) / count
    # Stages made of the value's own factors leave the simplest remainder.
    factors = (value.numerator * value.denominator * 30) ** 3
    fitting = [(r, s) for r, s in stages.items() if not factors % (r.numerator * r.denominator)]

    def awkwardness(stage: tuple[Fraction, tuple[float, Gears]]) -> float:
        ratio, (logarithm, _) = stage
        return abs(logarithm - even) + log(min(ratio.as_integer_ratio())) / 3

    for ratio, (_, gears) in nsmallest(_TRIES[count], fitting, key=awkwardness):
        if rest := _split(value / ratio, count - 1, stages):
            return gears + rest
    return None
