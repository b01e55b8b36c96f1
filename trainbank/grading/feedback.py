"""Words for stored marks. Only a reason's code is stored: its sentence comes from marking the text again."""

from collections.abc import Sequence
from fractions import Fraction
from typing import cast

from django.utils.translation import gettext

import grader
from grader.marking.marks import Verdict
from trainbank.exams.papers import points_text
from trainbank.grading.marking import ACCEPTED, DOUBT, KEPT, OUTDATED, OVERRIDE, Marker
from trainbank.grading.results import Cell, Result, Results
from trainbank.grading.rules import rules_of
from trainbank.wording import sentence


def explained(result: Result) -> dict[str, tuple[grader.Mark, str]]:
    """By column, the mark that stands with its feedback, and a note on what the teacher did to it."""
    if result.sheet is None:
        return {}
    marker = Marker(result.sheet.exam, [result.sheet], rules_of(result.sheet.exam))
    marks: dict[str, grader.Mark] = {}
    for question in marker.questions:
        marks |= _engine_marks(marker, result, question)
    return {
        cell.part.column: (_standing(cell, marks[cell.part.column]), note_on(cell)) for cell in result.cells
    }


def _engine_marks(marker: Marker, result: Result, question: int) -> dict[str, grader.Mark]:
    return marker.marks(
        result.cells[0].sheet, question, {cell.part.column: cell.text for cell in result.cells}
    )


def _standing(cell: Cell, fresh: grader.Mark) -> grader.Mark:
    score = None if cell.points is None else Fraction(cell.points) / Fraction(cell.part.points or 1)
    agrees = (fresh.verdict, fresh.reason or "") == (cell.verdict, cell.reason)
    feedback, mistake = (fresh.feedback, fresh.mistake) if agrees else (None, None)
    read_as = cell.award.read_as or None
    return grader.Mark(cast(Verdict, cell.verdict), score, read_as, cell.reason or None, feedback, mistake)


def note_on(cell: Cell) -> str:
    notes, basis = [], cell.award.basis
    if cell.award.meant is not None and cell.award.meant != cell.typed:
        notes.append(gettext("The teacher read this as “%(text)s”.") % {"text": cell.text})
    if cell.is_dropped:
        notes.append(gettext("This part was dropped from the exam."))
    if basis == OVERRIDE:
        given = {"points": points_text(cell.points), "full": points_text(cell.part.points)}
        notes.append(gettext("The teacher gave %(points)s of %(full)s.") % given)
    elif basis == ACCEPTED:
        notes.append(gettext("Accepted in a regrade."))
    elif basis == KEPT:
        notes.append(gettext("The mark from before the regrade was kept."))
    return " ".join(filter(None, [*notes, cell.note]))


def why_held(results: Results, held: Sequence[tuple[Result, Cell]]) -> list[str]:
    """Why each of these answers awaits review."""
    marker = Marker(results.exam, [cell.sheet for _, cell in held], results.rules)
    return [_why_held(marker, result, cell) for result, cell in held]


def _why_held(marker: Marker, result: Result, cell: Cell) -> str:
    if cell.reason == OUTDATED:
        return gettext("You marked this part by hand, and its answer or paper has changed since.")
    if cell.reason == DOUBT and (doubt := cell.sheet.doubt(cell.part.column)):
        return gettext(doubt.cause)
    fresh = _engine_marks(marker, result, cell.part.question_id)[cell.part.column]
    if fresh.verdict == "unclear" and fresh.feedback:
        return sentence(fresh.feedback)
    return gettext("This could not be read with certainty.")
