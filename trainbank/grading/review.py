"""The answers that could not be read, each with the cause."""

from typing import NamedTuple

from grader.messages import Message
from trainbank.exams.papers import variants_on
from trainbank.grading.jobs import mark_sheet
from trainbank.grading.results import Cell, Result, Results


class UnclearAnswer(NamedTuple):
    result: Result
    cell: Cell
    cause: Message | None


def unclear_answers(results: Results) -> list[UnclearAnswer]:
    """Only a cause's code is stored. Its wording, for any language, comes from reading the answer again."""
    rows = [(row, row.sheet) for row in results.rows if row.sheet and row.unclear]
    variants = variants_on(row.paper.pk for row, _ in rows)
    answers = []
    for row, sheet in rows:
        marks = mark_sheet(sheet, results.parts, variants[row.paper.pk])
        answers += [UnclearAnswer(row, cell, marks[cell.part].feedback) for cell in row.unclear]
    return answers
