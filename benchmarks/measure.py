"""Timing two sides on the same cases, and the rows of the report."""

import gc
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import floor
from random import Random
from typing import Generic, NamedTuple, TypeVar

Case = TypeVar("Case")
Ours = TypeVar("Ours")
Theirs = TypeVar("Theirs")

_TURNS = 20


@dataclass(frozen=True)
class Run:
    rng: Random
    share: float  # of the full size of each benchmark

    def size(self, full: int, least: int = 1) -> int:
        return max(least, round(full * self.share))


class Row(NamedTuple):
    work: str
    ours: str
    beside: str
    result: str
    goal: str = ""
    is_met: bool = True

    def __str__(self) -> str:
        goal = self.goal and f"{self.goal}: {'met' if self.is_met else '**missed**'}"
        return f"| {self.work} | {self.ours} | {self.beside} | {self.result} | {goal} |"


HEADER = "| Work | trainbank | Beside | Result | Goal |\n|---|---|---|---|---|"


class WrongResult(Exception):
    """A time means nothing if the work was not done."""


class Unavailable(Exception):
    """Something that a benchmark needs is not there."""


def check(condition: object, what: str) -> None:
    if not condition:
        raise WrongResult(what)


@dataclass
class Race(Generic[Ours, Theirs]):
    ours: list[Ours]
    theirs: list[Theirs]
    our_seconds: float = 0
    their_seconds: float = 0

    def row(self, work: str, peer: str, goal: int | None = None) -> Row:
        count = len(self.ours)
        return speed_row(work, self.our_seconds / count, peer, self.their_seconds / count, goal)


def race(
    cases: Sequence[Case], ours: Callable[[Case], Ours], theirs: Callable[[Case], Theirs]
) -> Race[Ours, Theirs]:
    """Each side does each case once. They take turns, so that both meet the same load. Times are CPU time."""
    result: Race[Ours, Theirs] = Race([], [])
    step = -(-len(cases) // _TURNS)
    gc.freeze()  # or either side would pay for collections that walk over all the cases
    for first in range(0, len(cases), step):
        start = time.process_time()
        result.ours += map(ours, cases[first : first + step])
        middle = time.process_time()
        result.theirs += map(theirs, cases[first : first + step])
        result.our_seconds += middle - start
        result.their_seconds += time.process_time() - middle
    gc.unfreeze()
    return result


def speed_row(work: str, ours: float, peer: str, theirs: float, goal: float | None = None) -> Row:
    wanted = "" if goal is None else "no slower" if goal == 1 else f"{goal}×"
    ratio = theirs / ours
    # Rounded down, so that a miss never looks like the goal.
    shown = f"{floor(ratio):,}" if ratio >= 10 else f"{floor(ratio * 100) / 100:.2f}"
    return Row(work, duration(ours), f"{peer}: {duration(theirs)}", f"{shown}×", wanted, ratio >= (goal or 0))


def _figure(value: float) -> str:
    """Whole from 10 up, and two figures below."""
    return f"{value:,.0f}" if value >= 9.95 else f"{value:.1f}" if value >= 0.995 else f"{value:.2f}"


def duration(seconds: float) -> str:
    unit, size = next((u, s) for u, s in (("s", 1), ("ms", 1e-3), ("µs", 1e-6)) if seconds >= s or u == "µs")
    return f"{_figure(seconds / size)} {unit}"
