"""Words for stored marks. Only a reason's code is stored: its sentence comes from marking the text again."""

from collections.abc import Sequence
from fractions import Fraction
from typing import cast

from django.utils.translation import gettext

import grader
from grader.marking.marks import Verdict
from grader.problems.symbols import answer_text, key_gears
from grader.problems.words import answer_word
from trainbank.exams.papers import points_text
from trainbank.grading.marking import ACCEPTED, DOUBT, KEPT, OUTDATED, OVERRIDE, Marker
from trainbank.grading.models import Sheet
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


def shown_key(variant: grader.Variant, name: str) -> str:
    key, part = answer_text(variant, name), variant.problem.parts[name]
    return answer_word(key, gettext) if part.form == "choice" and not part.power_flow else key


def why_earned(result: Result) -> dict[str, str]:
    """By column, why an answer that is not the key has points."""
    if result.sheet is None:
        return {}
    marker = Marker(result.sheet.exam, [result.sheet], rules_of(result.sheet.exam))
    earning = [cell for cell in result.cells if cell.points and not cell.award.basis]
    return {cell.part.column: _why_earned(marker, result, cell) for cell in earning}


def _why_earned(marker: Marker, result: Result, cell: Cell) -> str:
    question, column = cell.part.question_id, cell.part.column
    variant = marker.variants[cell.sheet.paper_id or 0][question]
    part, texts = variant.problem.parts[cell.part.name], dict.fromkeys(marker.questions[question], "")
    marks = _engine_marks(marker, result, question)
    alone = marker.marks(cell.sheet, question, texts | {column: cell.text})[column]
    # Only a full mark has follow-through as its reason. A part mark has what it lost points for.
    if cell.reason == "follow-through" or (marks[column].score or 0) > (alone.score or 0):
        return gettext("Follow-through: it is marked against the student's own earlier answer.")
    gears = cell.part.name if part.gears else part.error_per_metre
    read = next((marks[c].read_as for c, p in marker.questions[question].items() if p.name == gears), None)
    if not (gears and read) or key_gears(read) == key_gears(variant.key[gears]):
        return ""
    if part.gears:
        is_valid = cell.verdict == "correct"
        return (
            gettext("The key is one of several answers, and these gears are valid too.") if is_valid else ""
        )
    return gettext("The key is for the model answer's gears, and the student chose others.")


def why_set_aside(sheet: Sheet) -> str:
    if sheet.status != Sheet.Status.MISFIT or not (sheet.paper and sheet.likely_paper):
        return sheet.get_status_display()
    return gettext(
        "It scores poorly on paper %(named)s, and far better on paper %(likely)s."
        " The row may name the wrong paper, or the answers may be copied."
    ) % {"named": sheet.paper.label or sheet.paper, "likely": sheet.likely_paper.label or sheet.likely_paper}


def note_on(cell: Cell) -> str:
    notes, basis = [], cell.award.basis
    if cell.award.meant is not None and cell.award.meant != cell.typed:
        read = gettext("The teacher read this as “%(text)s”.") % {"text": cell.shown_text}
        notes.append(read if cell.text else gettext("The teacher took this as unanswered."))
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
