"""An exam's results: for each student, the sheet that counts and the marks that stand."""

from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import NamedTuple

from django.db.models import Q, QuerySet

from trainbank.courses.models import Student
from trainbank.exams.models import Exam, Paper, Part
from trainbank.grading.marking import OUTDATED, OVERRIDE, Award, awards_of
from trainbank.grading.models import Sheet
from trainbank.grading.rules import Rules, rules_of

_ZERO = Decimal(0)
_number = lru_cache(maxsize=4096)(Decimal)


class Cell(NamedTuple):
    part: Part
    sheet: Sheet
    award: Award
    is_dropped: bool

    @property
    def typed(self) -> str:
        return self.sheet.typed(self.part.column)

    @property
    def text(self) -> str:
        """What was marked: the teacher may have retyped it."""
        return self.typed if self.award.meant is None else self.award.meant

    @property
    def shown_typed(self) -> str:
        return self.sheet.worded(self.typed)

    @property
    def shown_text(self) -> str:
        return self.sheet.worded(self.text)

    @property
    def points(self) -> Decimal | None:
        return None if self.award.points is None else _number(self.award.points)

    @property
    def verdict(self) -> str:
        return self.award.verdict

    @property
    def reason(self) -> str:
        return self.award.reason

    @property
    def note(self) -> str:
        return self.award.note

    @property
    def is_ruled_on(self) -> bool:
        """Whether the teacher has made a decision on it that could be taken back."""
        return self.award.basis == OVERRIDE or self.award.meant is not None or self.reason == OUTDATED

    @property
    def image(self) -> str:
        doubt = self.sheet.doubt(self.part.column)
        return doubt.image if doubt else ""


@dataclass
class Result:
    student: Student
    maximum: Decimal
    paper: Paper | None = None  # the one sat, or else the student's own
    sheet: Sheet | None = None
    cells: list[Cell] = field(default_factory=list)
    set_aside: list[Sheet] = field(default_factory=list)
    is_waiting: bool = False  # a sheet has come, and is not graded yet

    @cached_property
    def total(self) -> Decimal | None:
        """None for a student with no graded sheet, who has not scored zero."""
        return sum((cell.points or _ZERO for cell in self.cells), Decimal(0)) if self.sheet else None

    @cached_property
    def unclear(self) -> list[Cell]:
        return [cell for cell in self.cells if cell.award.points is None]

    @property
    def to_review(self) -> int:
        return len(self.unclear) + len(self.set_aside)

    @property
    def is_absent(self) -> bool:
        return not (self.sheet or self.set_aside or self.is_waiting)


@dataclass(frozen=True)
class Results:
    exam: Exam
    parts: list[Part]
    rules: Rules
    maximum: Decimal
    rows: list[Result]
    set_aside: list[Sheet]  # also those that fit no student

    @property
    def graded(self) -> list[Result]:
        return [row for row in self.rows if row.sheet]

    @property
    def absent(self) -> list[Result]:
        return [row for row in self.rows if row.is_absent]

    @property
    def unplaced(self) -> list[Sheet]:
        """Sheets that may turn out to be those of students who seem absent."""
        return [s for s in self.set_aside if s.status in (Sheet.Status.UNKNOWN, Sheet.Status.CONFLICT)]

    @property
    def waiting(self) -> list[Result]:
        return [row for row in self.rows if row.is_waiting]

    @property
    def to_review(self) -> int:
        return sum(len(row.unclear) for row in self.rows) + len(self.set_aside)

    @property
    def mean(self) -> Decimal | None:
        totals = [row.total or Decimal(0) for row in self.graded]
        return sum(totals, Decimal(0)) / len(totals) if totals else None


def results_of(exam: Exam) -> Results:
    """A row for each student who is in the class or has a sheet."""
    sheets = exam.sheets.exclude(status__in=Sheet.RETIRED)
    listed = Q(has_left=False) | Q(pk__in=sheets.exclude(student=None).values("student"))
    return _results(exam, list(exam.course.students.filter(listed)), sheets, exam.papers.all())


def result_of(exam: Exam, student: Student) -> Result:
    sheets = exam.sheets.exclude(status__in=Sheet.RETIRED).filter(student=student)
    papers = exam.papers.filter(Q(student=student) | Q(pk__in=sheets.values("paper")))
    return _results(exam, [student], sheets, papers).rows[0]


def _results(
    exam: Exam, students: list[Student], sheets: QuerySet[Sheet], papers: QuerySet[Paper]
) -> Results:
    parts, rules, by_id = exam.parts(), rules_of(exam), {paper.pk: paper for paper in papers}
    dropped, own = rules.dropped, {paper.student_id: paper for paper in by_id.values()}
    columns = [(part, part.column, part.column in dropped) for part in parts]
    maximum = sum((part.points for part in parts if part.column not in dropped), Decimal(0))
    rows: dict[int | None, Result] = {s.pk: Result(s, maximum, own.get(s.pk)) for s in students}
    set_aside = []
    for sheet in sheets.select_related("marking"):
        row = rows.get(sheet.student_id)
        if sheet.status in Sheet.SET_ASIDE:
            set_aside.append(sheet)
        if row is None:
            continue
        sheet.student = row.student
        if sheet.status == Sheet.Status.GRADED:
            awards = awards_of(sheet.marking)
            row.sheet, row.paper = sheet, by_id.get(sheet.paper_id or 0)
            row.cells = [Cell(part, sheet, awards[column], gone) for part, column, gone in columns]
        elif sheet.status in Sheet.WAITING:
            row.is_waiting = True
        else:
            row.set_aside.append(sheet)
    return Results(exam, parts, rules, maximum, list(rows.values()), set_aside)
