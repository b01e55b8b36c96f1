"""Puts an exam's pages together into sheets, whichever files they came in, and hands the sheets in."""

import logging
from collections import defaultdict
from collections.abc import Sequence

from django.db import transaction
from django.urls import reverse

from trainbank.exams.models import Exam
from trainbank.grading.intake import Doubt, Handed, Source, hand_in, withdraw
from trainbank.grading.models import lock
from trainbank.scans.entries import SENTENCES, Cause
from trainbank.scans.models import Page
from trainbank.scans.trials import other_sheets

logger = logging.getLogger(__name__)
Outcome, Standing = Page.Outcome, Page.Standing


@transaction.atomic
def collate(exam: Exam) -> None:
    """Works from all the pages each time. It waits until all are read, so that none seems missing."""
    lock(exam)
    if exam.scanned_pages.filter(outcome=Outcome.WAITING).exists():
        return
    pages = list(exam.scanned_pages.select_related("scan", "paper", "student"))
    before = {page.pk: page.standing for page in pages}
    has_answers = other_sheets().filter(exam=exam).exists() or any(
        p.outcome == Outcome.READ and not (p.is_key or p.is_discarded or p.is_empty) for p in pages
    )
    by_student: dict[int | None, list[Page]] = defaultdict(list)
    for page in pages:
        page.standing = _standing_alone(page, has_answers)
        if page.standing == Standing.USED:
            by_student[page.student_id].append(page)
    columns = [part.column for part in exam.parts()]
    sheets = [_sheet(exam, columns, counted) for own in by_student.values() if (counted := _counted(own))]
    for standing in Standing:
        changed = [page.pk for page in pages if page.standing == standing != before[page.pk]]
        Page.objects.filter(pk__in=changed).update(standing=standing)
    handed = set(exam.sheets.filter(source=Source.SCAN).values_list("key", flat=True))
    withdraw(exam, handed - {sheet.key for sheet in sheets})
    hand_in(exam, sheets)
    logger.info("Exam %s: %s scanned pages make %s sheets", exam.pk, len(pages), len(sheets))


def _standing_alone(page: Page, has_answers: bool) -> Page.Standing:
    if page.is_discarded:
        return Standing.DISCARDED
    if page.is_key and has_answers:  # or a trial would give the absent full marks
        return Standing.KEY
    if page.student_id:
        return Standing.USED
    if page.outcome in (Outcome.UNREADABLE, Outcome.FOREIGN):
        return Standing(page.outcome)
    return Standing.UNUSED if page.is_empty and not page.student_number else Standing.UNKNOWN


def are_rivals(page: Page, other: Page) -> bool:
    """Whether two pages of one student cannot both count."""
    overlap = page.paper_id != other.paper_id or not page.readings.keys().isdisjoint(other.readings)
    return overlap and page.pk != other.pk


def _gives_way(page: Page, other: Page) -> bool:
    """A page never scanned gives way to any scan of it, and one that was not read to one that was."""
    if not (other.scan and are_rivals(page, other)):
        return False
    is_better = other.outcome == Outcome.READ != page.outcome and other.paper_id == page.paper_id
    return is_better or not page.scan


def _counted(pages: list[Page]) -> list[Page]:
    """Gives each of one student's pages its standing. Those returned make their sheet."""
    sat = {page.paper_id for page in pages if page.is_confirmed or not page.is_empty}
    for page in pages:
        if page.paper_id not in sat:  # as is the named sheet of someone who sat a spare
            page.standing = Standing.UNUSED if sat or not page.scan else Standing.EMPTY
    pages = [page for page in pages if page.standing == Standing.USED]
    for page in pages:
        if any(_gives_way(page, other) for other in pages):
            page.standing = Standing.REPLACED
    pages = [page for page in pages if page.standing == Standing.USED]
    for page in pages:
        if any(are_rivals(page, other) for other in pages):
            page.standing = Standing.REPEATED
    return sorted(
        (page for page in pages if page.paper_id == pages[0].paper_id), key=lambda p: p.number or 99
    )


def _sheet(exam: Exam, columns: Sequence[str], pages: Sequence[Page]) -> Handed:
    answers, doubts = {}, {}
    for column in columns:
        page = next((page for page in pages if column in page.readings), None)
        if page is None:
            doubts[column] = Doubt(SENTENCES[Cause.MISSING])
            continue
        answers[column], cause = page.reading(column)
        if cause := Cause.REPEATED if page.standing == Standing.REPEATED else cause:
            doubts[column] = Doubt(SENTENCES[cause], image_url(exam, page, column))
    first = pages[0]
    return Handed(
        key=f"scan-{first.student_id}",
        source=Source.SCAN,
        student=first.student,
        paper=first.paper,
        answers=answers,
        doubts=doubts,
        place=first.scan.name if first.scan else "",
        line=first.position,
        image=image_url(exam, first),
        is_trial=any(page.is_key for page in pages),
    )


def image_url(exam: Exam, page: Page, field: str = "") -> str:
    """Of one field, or of the whole page where that cannot be cut out."""
    if field in page.crops:
        return reverse("scan-crop", args=[exam.code, page.pk, field])
    return reverse("scan-image", args=[exam.code, page.pk]) if page.has_image else ""
