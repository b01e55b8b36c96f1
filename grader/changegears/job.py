"""A job for change gears: a ratio to make from a machine's set."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

from grader.changegears.search import search
from grader.changegears.sets import Gears, ratio_of, relative_error
from grader.changegears.table import nearby_fractions

TABLE_ROWS = 6


@dataclass(frozen=True)
class Job:
    ratio: Fraction  # driver over driven
    available: Gears
    pairs: int
    margin: int
    tolerance: Fraction  # relative; zero asks for the exact ratio

    def error_per_metre(self, gears: Sequence[int]) -> Fraction:
        """How far out the thread is after one metre, in mm."""
        return 1000 * relative_error(gears, self.ratio)

    def table(self) -> list[Fraction]:
        """The rows shown to the student, who has no book of tables at hand. None is the ratio itself."""
        return list(_table(self.ratio)) if self.tolerance else []

    def valid_sets(self) -> tuple[Gears, ...]:
        """Every choice of gears that does the job, best first."""
        return _valid_sets(self)

    def model_answer(self) -> Gears | None:
        """The best valid set that a student can reach from the ratio or from the rows shown."""
        rows = [self.ratio, *self.table()]
        return next((gears for gears in self.valid_sets() if ratio_of(gears) in rows), None)

    def has_spare_pair(self) -> bool:
        """Whether fewer pairs would do the job."""
        return any(replace(self, pairs=pairs).valid_sets() for pairs in range(1, self.pairs))


@lru_cache(maxsize=1024)
def _table(ratio: Fraction) -> tuple[Fraction, ...]:
    rows = nearby_fractions(ratio, TABLE_ROWS)
    if ratio in rows:
        rows = nearby_fractions(ratio, TABLE_ROWS + 1)
    return tuple(row for row in rows if row != ratio)


@lru_cache(maxsize=1024)
def _valid_sets(job: Job) -> tuple[Gears, ...]:
    return tuple(search(job.ratio, job.available, job.pairs, job.margin, job.tolerance))
