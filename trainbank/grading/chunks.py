"""Grades sheets a chunk at a time. A chunk can be delivered twice, or die half way, and no harm is done."""

import logging
from collections.abc import Sequence

from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from trainbank.grading.marking import Awards, Marker, program, record
from trainbank.grading.misfits import likely_papers
from trainbank.grading.models import Sheet, lock
from trainbank.grading.rules import rules_of

CHUNK = 100
SUSPECT = 2  # attempts after which a chunk's sheets are tried one by one, to find which is to blame
MAX_ATTEMPTS = 5  # so that a sheet which kills its worker is not requeued for ever

logger = logging.getLogger(__name__)


def pending() -> QuerySet[Sheet]:
    return Sheet.objects.filter(status=Sheet.Status.PENDING)


def in_chunks(sheets: QuerySet[Sheet]) -> list[list[int]]:
    """The sheets' ids. A chunk never spans two exams."""
    by_exam: dict[int, list[int]] = {}
    for exam, pk in sheets.values_list("exam", "pk"):
        by_exam.setdefault(exam, []).append(pk)
    return [ids[start : start + CHUNK] for ids in by_exam.values() for start in range(0, len(ids), CHUNK)]


@transaction.atomic
def touch(sheets: QuerySet[Sheet], **changes: object) -> None:
    """Notes a sign of life. It never waits for a sheet that is being written, and so cannot deadlock."""
    free = list(sheets.select_for_update(skip_locked=True, no_key=True).values_list("pk", flat=True))
    Sheet.objects.filter(pk__in=free).update(queued_at=timezone.now(), **changes)


def grade_sheets(sheet_ids: Sequence[int]) -> None:
    """Grades those of the sheets that are still pending."""
    waiting = pending().filter(pk__in=sheet_ids)
    attempts = dict(waiting.values_list("pk", "attempts"))
    if fresh := [pk for pk, count in attempts.items() if count < SUSPECT]:
        _attempt(waiting.filter(pk__in=fresh))
    for pk, count in attempts.items():
        if count >= MAX_ATTEMPTS:
            waiting.filter(pk=pk).update(status=Sheet.Status.FAILED)
        elif count >= SUSPECT:
            _attempt(waiting.filter(pk=pk))


def _attempt(waiting: QuerySet[Sheet]) -> None:
    touch(waiting, attempts=F("attempts") + 1)
    if not (sheets := list(waiting.all())):
        return
    exam = sheets[0].exam
    marker = Marker(exam, sheets, rules_of(exam))
    marked: dict[Sheet, Awards] = {}
    failed = []
    for sheet in sheets:
        try:
            marked[sheet] = marker.awards(sheet)
        except Exception:  # one sheet must not hold up the rest
            logger.exception("Could not grade sheet %s", sheet.pk)
            failed.append(sheet.pk)
    awards = {(sheet.pk, sheet.student_id, sheet.paper_id): marks for sheet, marks in marked.items()}
    likely = likely_papers(exam, marker, marked)
    with transaction.atomic():
        # The claim and the marks commit together: whoever comes second finds nothing pending.
        lock(exam)
        if rules_of(exam).regrade != marker.rules.regrade or marker.lacks_decisions():
            waiting.update(attempts=0, queued_at=None)
            return
        waiting.filter(pk__in=failed).update(status=Sheet.Status.FAILED)
        claimed = [sheet for sheet in waiting.values_list("pk", "student", "paper") if sheet in awards]
        for pk in likely.keys() & {pk for pk, _, _ in claimed}:
            waiting.filter(pk=pk).update(status=Sheet.Status.MISFIT, likely_paper=likely[pk])
        claimed = [sheet for sheet in claimed if sheet[0] not in likely]
        counted = exam.sheets.filter(
            student__in=[student for _, student, _ in claimed], status=Sheet.Status.GRADED
        )
        counted.update(status=Sheet.Status.REPLACED)
        waiting.filter(pk__in=[pk for pk, _, _ in claimed]).update(status=Sheet.Status.GRADED)
        record({sheet[0]: awards[sheet] for sheet in claimed}, program())
    logger.info("Exam %s: graded %s sheets", exam.code, len(claimed))
