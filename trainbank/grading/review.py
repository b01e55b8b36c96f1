"""The review list: sheets that were set aside, and answers that await a mark."""

from dataclasses import dataclass

from trainbank.grading.marking import DOUBT, OUTDATED
from trainbank.grading.models import Sheet, Source
from trainbank.grading.results import Cell, Result, Results


@dataclass
class AnswerCase:
    """The same text for the same part, held for the same cause, from one student or many."""

    answers: list[tuple[Result, Cell]]

    @property
    def cell(self) -> Cell:
        return self.answers[0][1]


@dataclass
class SheetCase:
    """A sheet that was set aside, or all the rival sheets of one student."""

    sheets: list[Sheet]

    @property
    def sheet(self) -> Sheet:
        return self.sheets[-1]


def sheet_cases(results: Results) -> list[SheetCase]:
    choices = []
    for row in results.rows:
        if any(sheet.status == Sheet.Status.DUPLICATE for sheet in row.set_aside):
            rivals = [s for s in row.set_aside if s.status in (Sheet.Status.DUPLICATE, Sheet.Status.MISFIT)]
            choices.append(SheetCase([row.sheet, *rivals] if row.sheet else rivals))
    among_rivals = {sheet for case in choices for sheet in case.sheets}
    return [*(SheetCase([sheet]) for sheet in results.set_aside if sheet not in among_rivals), *choices]


def answer_cases(results: Results) -> list[AnswerCase]:
    """Part by part, so that the teacher keeps one question in mind."""
    cases: dict[int, dict[object, AnswerCase]] = {part.pk: {} for part in results.parts}
    for row in results.rows:
        for cell in row.unclear:
            cases[cell.part.pk].setdefault(_likeness(cell), AnswerCase([])).answers.append((row, cell))
    return [case for of_part in cases.values() for case in of_part.values()]


def _likeness(cell: Cell) -> object:
    """Text that stands for ink, or for nothing, is not the same answer for being the same text."""
    is_ink = cell.reason == DOUBT and cell.sheet.source == Source.SCAN
    if is_ink or cell.reason == OUTDATED or not cell.text or cell.text.startswith("#"):
        return cell.sheet.pk
    return cell.text, cell.reason, cell.sheet.decimal_comma
