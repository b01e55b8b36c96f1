"""Finds the student and the paper that a row names."""

import re
from decimal import Decimal
from typing import NamedTuple

from trainbank.codes import as_code
from trainbank.courses.models import Student
from trainbank.courses.roster import by_short_number, student_number
from trainbank.exams.models import Exam, Paper
from trainbank.grading.models import Sheet

Status = Sheet.Status

_ROUNDED = re.compile(r"\d[.,](\d{1,14})e\+\d\d")  # how a spreadsheet saves a long number in a CSV file
_GROUPED = re.compile(r"\d{1,3}([,. ])\d{3}(?:\1\d{3})+|\d{1,3}[, ]\d{3}")
_AROUND_A_LABEL = re.compile(r"^(?:VERSION|PAPER|SPARE|版本|[试試]卷|[备備]用卷?)|卷$")


class Match(NamedTuple):
    student: Student | None
    paper: Paper | None
    status: Status


def _number(cell: str) -> str:
    number = student_number(cell.strip().removeprefix('="').removesuffix('"')).casefold()
    return re.sub(r"\D", "", number) if _GROUPED.fullmatch(number) else number


def _name(cell: str) -> str:
    return "".join(cell.split()).casefold()


class Register:
    """An exam's students and papers, by what a table may call them."""

    def __init__(self, exam: Exam) -> None:
        self.students = {student.pk: student for student in exam.course.students.all()}
        self.papers = list(exam.papers.all())
        self.own = {paper.student_id: paper for paper in self.papers if paper.student_id}
        self.by_code = {p.label: p for p in self.papers if p.label} | {p.code: p for p in self.papers}
        self.sole_paper = self.papers[0] if len(self.papers) == 1 and not self.own else None
        self.by_number = {s.number.casefold(): s for s in self.students.values()}
        self.by_short = by_short_number(self.by_number)
        self.by_name: dict[str, list[Student]] = {}
        for student in self.students.values():
            self.by_name.setdefault(_name(student.name), []).append(student)

    @property
    def names(self) -> list[str]:
        return [student.name for student in self.students.values()]

    def student(self, number: str) -> Student | None:
        number = _number(number)
        return self.by_number.get(number) or self.by_short.get(number.lstrip("0")) if number else None

    def paper(self, code: str) -> Paper | None:
        code = as_code(code)
        return self.by_code.get(code) or self.by_code.get(_AROUND_A_LABEL.sub("", code))

    def owner(self, paper: Paper | None) -> Student | None:
        return self.students.get(paper.student_id or 0) if paper else None

    def suggestion(self, identity: str) -> int | None:
        """The id of the one student whose name is in the text, to offer to the teacher."""
        text = _name(identity)
        longest = max((name for name in self.by_name if name in text), key=len, default="")
        return self.by_name[longest][0].pk if len(self.by_name.get(longest, ())) == 1 else None

    def match(self, number: str, name: str, code: str) -> Match:
        student, paper, namesakes = self.student(number), self.paper(code), self.by_name.get(_name(name), [])
        owner = self.owner(paper)
        if student is None and (rounded := _ROUNDED.fullmatch(_number(number))):
            fitting = [s for s in ([owner] if owner else namesakes) if _rounds_to(s.number, rounded)]
            student = fitting[0] if len(fitting) == 1 else None
        if student is None and (owner is None or number):
            return Match(owner, paper, Status.CONFLICT if owner else Status.UNKNOWN)
        student = student or owner
        assert student is not None
        if not code:
            paper = self.own.get(student.pk) or self.sole_paper
        is_misnamed = namesakes and student not in namesakes  # a slip in a number gives a classmate's
        if is_misnamed or (code and paper is None) or owner not in (None, student):
            return Match(student, paper, Status.CONFLICT)
        return Match(student, paper, Status.PENDING if paper else Status.NO_PAPER)


def _rounds_to(number: str, rounded: re.Match[str]) -> bool:
    if not (number.isascii() and number.isdigit()):
        return False
    return Decimal(f"{Decimal(number):.{len(rounded[1])}e}") == Decimal(rounded[0].replace(",", "."))
