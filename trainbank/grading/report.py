"""Classical item analysis of an exam's results."""

import statistics
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from trainbank.bank.mistakes import mistake_kind
from trainbank.exams.models import Part
from trainbank.grading.results import Cell, Results

BANDS = 10
GROUP_SHARE = 0.27  # Kelley's upper and lower groups
FEWEST = 4  # students, below which discrimination says nothing


class Band(NamedTuple):
    low: Decimal
    high: Decimal  # left out, except from the top band
    students: int


@dataclass(frozen=True)
class PartReport:
    part: Part
    marked: int  # answers that await review are left out
    blank: int
    difficulty: float | None  # the mean share of the points: the higher, the easier
    discrimination: float | None  # the upper group's mean share, less the lower's
    correlation: float | None  # with the total of the other parts
    mistakes: list[tuple[str, int]]  # the commonest first


@dataclass(frozen=True)
class Report:
    totals: list[float]
    bands: list[Band]
    parts: list[PartReport]

    @property
    def median(self) -> float:
        return statistics.median(self.totals)

    @property
    def deviation(self) -> float:
        return statistics.pstdev(self.totals)

    @property
    def mistakes(self) -> list[tuple[str, int]]:
        return sum((Counter(dict(part.mistakes)) for part in self.parts), Counter[str]()).most_common()


def report_on(results: Results) -> Report:
    """Absent students and dropped parts are left out."""
    graded, maximum, dropped = results.graded, results.maximum, results.rules.dropped
    totals = [row.total or Decimal(0) for row in graded]
    counts = Counter(min(int(total * BANDS / (maximum or 1)), BANDS - 1) for total in totals)
    bands = [Band(maximum * n / BANDS, maximum * (n + 1) / BANDS, counts[n]) for n in range(BANDS)]
    floats = [float(total) for total in totals]
    parts = [
        _part_report(part, [row.cells[index] for row in graded], floats)
        for index, part in enumerate(results.parts)
        if part.column not in dropped
    ]
    return Report(sorted(floats), bands, parts)


def _part_report(part: Part, cells: Sequence[Cell], totals: Sequence[float]) -> PartReport:
    scored = [(float(c.award.points), t) for c, t in zip(cells, totals, strict=True) if c.award.points]
    points, full = [own for own, _ in scored], float(part.points) or 1
    discrimination = correlation = None
    if len(scored) >= FEWEST:
        lowest_first = [(own, -total) for own, total in scored]
        discrimination = (_top_mean(scored) - _top_mean(lowest_first)) / full
        rest = [round(total - own, 6) for own, total in scored]
        if len(set(points)) > 1 and len(set(rest)) > 1:
            correlation = statistics.correlation(points, rest)
    kinds = Counter(filter(None, (mistake_kind(cell.verdict, cell.reason) for cell in cells)))
    blank = sum(cell.verdict == "blank" for cell in cells)
    difficulty = statistics.fmean(points) / full if points else None
    return PartReport(part, len(scored), blank, difficulty, discrimination, correlation, kinds.most_common())


def _top_mean(scored: Sequence[tuple[float, float]]) -> float:
    """Of the points in the group with the highest totals. Those tied at its edge share the places left."""
    size = max(1, round(GROUP_SHARE * len(scored)))
    edge = sorted((total for _, total in scored), reverse=True)[size - 1]
    above = [own for own, total in scored if total > edge]
    tied = statistics.fmean(own for own, total in scored if total == edge)
    return (sum(above) + (size - len(above)) * tied) / size
