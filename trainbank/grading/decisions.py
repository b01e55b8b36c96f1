"""What a teacher can decide about an answer or a sheet. Each is recorded, and takes effect at once."""

from collections.abc import Collection, Mapping
from decimal import Decimal

from django.db import transaction
from django.utils.crypto import get_random_string
from django.utils.translation import gettext

from trainbank.courses.models import Student
from trainbank.exams.models import Exam, Paper, Part
from trainbank.exams.papers import points_text
from trainbank.grading.chunks import grade_sheets
from trainbank.grading.intake import Handed, free_duplicates, hand_in
from trainbank.grading.marking import Marker, awards_of, record
from trainbank.grading.models import Decision, Sheet, Source, lock
from trainbank.grading.rules import rules_of
from trainbank.grading.sameness import doubt_on, plain_answer, says_as_much
from trainbank.wording import sentence

Kind, Status = Decision.Kind, Sheet.Status


class Refused(Exception):
    """Nothing was changed. The argument says why, in the teacher's language."""


def _changed_meanwhile() -> Refused:
    return Refused(gettext("This was changed in the meantime. Look at it again."))


def _on_answer(sheet: Sheet, column: str, kind: str, value: str, note: str, by: str) -> Decision:
    return Decision(
        sheet=sheet,
        kind=kind,
        column=column,
        paper_id=sheet.paper_id,
        typed=plain_answer(sheet, column),
        doubt=doubt_on(sheet, column),
        value=value,
        note=note,
        made_by=by,
    )


@transaction.atomic
def decide(
    exam: Exam, markings: Collection[int], part: Part, kind: str, value: str, note: str, by: str
) -> int:
    """Rules on one part of the sheets whose marks the teacher saw, and gives how many they were.

    A retyped answer is marked against each sheet's own key, and so are the parts that follow from it.
    """
    lock(exam)
    sheets = list(exam.sheets.filter(marking__in=markings, status=Status.GRADED).select_related("marking"))
    if len(sheets) != len(set(markings)):
        raise _changed_meanwhile()
    if kind == Kind.OVERRIDE:
        value = points_text(Decimal(value))
    decisions = [_on_answer(sheet, part.column, kind, value, note, by) for sheet in sheets]
    Decision.objects.bulk_create(decisions, batch_size=500)
    marker = Marker(exam, sheets, rules_of(exam))
    awards = {
        sheet.pk: awards_of(sheet.marking) | marker.awards(sheet, [part.question_id]) for sheet in sheets
    }
    if kind == Kind.RETYPE and all(marks[part.column].points is None for marks in awards.values()):
        texts = dict.fromkeys(marker.questions[part.question_id], "") | {part.column: value}
        cause = marker.marks(sheets[0], part.question_id, texts)[part.column].feedback
        raise Refused(sentence(cause) if cause else gettext("This could not be read with certainty."))
    record(awards, by)
    return len(sheets)


def _current(sheet: Sheet, seen: str) -> None:
    """Locks the exam, and makes sure that the sheet is in the state that the teacher saw."""
    lock(sheet.exam)
    sheet.refresh_from_db()
    if sheet.status != seen:
        raise _changed_meanwhile()


def _on_sheet(sheet: Sheet, kind: str, by: str) -> Decision:
    whose = str(sheet.student or "")
    return Decision(sheet=sheet, kind=kind, paper_id=sheet.paper_id, value=whose, made_by=by)


def _rivals(sheet: Sheet) -> list[Sheet]:
    return list(sheet.exam.sheets.filter(student=sheet.student, status__in=Sheet.OWNED).exclude(pk=sheet.pk))


def _grade(sheet: Sheet) -> None:
    sheet.status, sheet.attempts = Status.PENDING, 0
    sheet.save()
    grade_sheets([sheet.pk])


@transaction.atomic
def assign(
    sheet: Sheet, seen: str, student: Student, paper: Paper, meant: Mapping[str, str], by: str
) -> None:
    """Says whose the sheet is. If that student has a different one, the teacher has yet to choose."""
    _current(sheet, seen)
    if sheet.source == Source.SCAN and sheet.student_id not in (None, student.pk):
        # Its pages would stay the first student's: shown to them on release, and collated with their own.
        raise Refused(gettext("To give a scanned sheet to someone else, open its pages under Scans."))
    former, sheet.student, sheet.paper = sheet.student_id, student, paper
    # With its student settled, what the teacher decides is the paper, and that is not questioned again.
    is_of_paper = former == student.pk and sheet.status in (Status.GRADED, Status.MISFIT)
    retyped = [
        _on_answer(sheet, column, Kind.RETYPE, text, "", by)
        for column, text in meant.items()
        if text != sheet.typed(column)
    ]
    Decision.objects.bulk_create(
        [_on_sheet(sheet, Kind.CONFIRM if is_of_paper else Kind.ASSIGN, by), *retyped]
    )
    if rivals := [] if is_of_paper else _rivals(sheet):
        is_repeat = not retyped and any(says_as_much(rival, sheet) for rival in rivals)
        sheet.status = Status.REPEAT if is_repeat else Status.DUPLICATE
        sheet.save()
    else:
        _grade(sheet)
    free_duplicates(sheet.exam, [former])


@transaction.atomic
def choose(sheet: Sheet, seen: str, by: str) -> None:
    """Makes this the sheet that counts, and discards the student's others."""
    _current(sheet, seen)
    if not (sheet.student and sheet.paper):
        raise _changed_meanwhile()
    rivals = _rivals(sheet)
    Decision.objects.bulk_create(
        [_on_sheet(sheet, Kind.CHOOSE, by), *(_on_sheet(rival, Kind.DISCARD, by) for rival in rivals)]
    )
    if sheet.status != Status.GRADED:
        _grade(sheet)
    Sheet.objects.filter(pk__in=[rival.pk for rival in rivals]).update(status=Status.DISCARDED)


@transaction.atomic
def discard(sheet: Sheet, seen: str, by: str) -> None:
    """The sheet stays in the history, and can be made to count again."""
    _current(sheet, seen)
    _on_sheet(sheet, Kind.DISCARD, by).save()
    sheet.status = Status.DISCARDED
    sheet.save()
    free_duplicates(sheet.exam, [sheet.student_id])


@transaction.atomic
def type_in(exam: Exam, student: Student, paper: Paper, answers: Mapping[str, str], by: str) -> None:
    """A sheet for a student who has none. With no answers it is a blank paper, which scores zero."""
    lock(exam)
    if exam.sheets.filter(student=student, status__in=Sheet.OWNED).exists():
        raise _changed_meanwhile()
    key = f"typed-{get_random_string(12)}"
    (sheet,) = hand_in(
        exam, [Handed(key=key, source=Source.TYPED, student=student, paper=paper, answers=answers)]
    )
    _on_sheet(sheet, Kind.ASSIGN, by).save()
    _grade(sheet)
