"""The files that come with an exam, by name."""

from collections.abc import Callable

from grader.problems.symbols import answer_text
from trainbank.exams.models import Exam
from trainbank.exams.papers import IDENTITY_COLUMNS, seating, variants_on
from trainbank.exams.printing import key_pdf, papers_pdf
from trainbank.tables.writing import csv_bytes, xlsx_bytes


def answer_table(exam: Exam, filled: bool = False) -> list[list[str]]:
    """A row for each student. Which version a student sat is for the teacher to fill in."""
    seats, parts = seating(exam), exam.parts()
    variants = variants_on({paper.pk for _, paper in seats}) if filled else {}
    rows = [IDENTITY_COLUMNS + [part.column for part in parts]]
    for student, paper in seats:
        answers = [answer_text(variants[paper.pk][p.question_id], p.name) if filled else "" for p in parts]
        rows.append([student.number, student.name, paper.code if filled or paper.student else "", *answers])
    return rows


EXAM_FILES: dict[str, Callable[[Exam], bytes]] = {
    "papers.pdf": papers_pdf,
    "key.pdf": key_pdf,
    "answers.xlsx": lambda exam: xlsx_bytes(answer_table(exam), len(IDENTITY_COLUMNS)),
    "answers.csv": lambda exam: csv_bytes(answer_table(exam)),
    "key.csv": lambda exam: csv_bytes(answer_table(exam, filled=True)),
}
