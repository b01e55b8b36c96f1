"""An exam's results: for each student, the latest sheet that has answers, and its marks."""

from dataclasses import dataclass, field
from decimal import Decimal

from trainbank.exams.models import Exam, Paper, Part
from trainbank.exams.papers import IDENTITY_COLUMNS, identity, papers_of, points_text
from trainbank.grading.models import Mark, Sheet
from trainbank.tables.writing import csv_bytes


@dataclass(frozen=True)
class Cell:
    part: Part
    typed: str
    mark: Mark

    @property
    def points(self) -> Decimal | None:
        return None if self.mark.score is None else self.mark.score * self.part.points


@dataclass
class Result:
    paper: Paper
    sheet: Sheet | None = None
    cells: list[Cell] = field(default_factory=list)
    set_aside: list[Sheet] = field(default_factory=list)

    @property
    def total(self) -> Decimal | None:
        """None for a student with no graded sheet, who has not scored zero."""
        return sum((cell.points or Decimal(0) for cell in self.cells), Decimal(0)) if self.sheet else None

    @property
    def unclear(self) -> list[Cell]:
        return [cell for cell in self.cells if cell.points is None]

    @property
    def to_review(self) -> int:
        return len(self.unclear) + len(self.set_aside)


@dataclass(frozen=True)
class Results:
    parts: list[Part]
    rows: list[Result]
    unmatched: list[Sheet]  # rows of the latest upload that fit no student

    @property
    def maximum(self) -> Decimal:
        return sum((part.points for part in self.parts), Decimal(0))

    @property
    def graded(self) -> list[Result]:
        return [row for row in self.rows if row.sheet]

    @property
    def absent(self) -> list[Result]:
        return [row for row in self.rows if not row.sheet and not row.set_aside]

    @property
    def set_aside(self) -> list[Sheet]:
        return [sheet for row in self.rows for sheet in row.set_aside] + self.unmatched

    @property
    def to_review(self) -> int:
        return sum(row.to_review for row in self.rows) + len(self.unmatched)

    @property
    def mean(self) -> Decimal | None:
        totals = [row.total or Decimal(0) for row in self.graded]
        return sum(totals, Decimal(0)) / len(totals) if totals else None

    def as_csv(self) -> bytes:
        table = [[*IDENTITY_COLUMNS, *(part.column for part in self.parts), "total", "max", "to_review"]]
        for row in self.rows:
            points = [cell.points for cell in row.cells] or [None] * len(self.parts)
            numbers = [points_text(number) for number in (*points, row.total, self.maximum)]
            table.append([*identity(row.paper), *numbers, str(row.to_review)])
        return csv_bytes(table)


def results_of(exam: Exam) -> Results:
    parts = exam.parts()
    rows = {paper.pk: Result(paper) for paper in papers_of(exam)}
    sheets = list(Sheet.objects.filter(job__exam=exam).order_by("job__uploaded_at", "pk"))
    for sheet in sheets:
        if sheet.paper_id and sheet.status == Sheet.Status.GRADED:
            row = rows[sheet.paper_id]
            if not sheet.is_blank:
                row.sheet = sheet
                row.set_aside = [other for other in row.set_aside if other.job_id == sheet.job_id]
            elif row.sheet is None:  # a blank row never replaces answers
                row.sheet = sheet
        elif sheet.paper_id and sheet.status != Sheet.Status.PENDING:
            rows[sheet.paper_id].set_aside.append(sheet)
    counted = [row.sheet.pk for row in rows.values() if row.sheet]
    marks = {(m.sheet_id, m.part_id): m for m in Mark.objects.filter(sheet__in=counted).order_by("pk")}
    for row in rows.values():
        if row.sheet:
            row.cells = [
                Cell(part, row.sheet.answers[part.column], marks[row.sheet.pk, part.pk]) for part in parts
            ]
    unmatched = [sheet for sheet in sheets if sheet.paper_id is None and sheet.job_id == sheets[-1].job_id]
    return Results(parts, list(rows.values()), unmatched)
