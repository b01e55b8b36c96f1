"""What a teacher decides about pages."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet

from grader.messages import InputError, Message
from trainbank.courses.models import Student
from trainbank.exams.models import Exam, Paper
from trainbank.exams.papers import papers_of
from trainbank.grading.models import lock
from trainbank.grading.results import results_of
from trainbank.scans.collating import are_rivals, collate
from trainbank.scans.entries import SENTENCES, Cause, Reading
from trainbank.scans.fitting import pages_of
from trainbank.scans.models import Page
from trainbank.scans.printing import copies_of
from trainbank.scans.reading import unread

Standing = Page.Standing


class Incomplete(NamedTuple):
    student: Student
    missing: list[str]  # the columns on pages that have not come
    unread: list[str]  # and on pages that could not be read


def problems(exam: Exam) -> QuerySet[Page]:
    return exam.scanned_pages.filter(standing__in=Page.PROBLEMS).select_related("scan", "student")


def incomplete(exam: Exam) -> list[Incomplete]:
    """Sheets that still wait for a page. An answer that the teacher has typed in waits for nothing."""
    found = []
    for row in results_of(exam).rows:
        held = [
            (c.part.column, row.sheet.doubt(c.part.column))
            for c in row.cells
            if row.sheet and c.points is None
        ]
        missing, not_read = (
            [column for column, doubt in held if doubt and doubt.cause == SENTENCES[cause]]
            for cause in (Cause.MISSING, Cause.UNREAD)
        )
        if missing or not_read:
            found.append(Incomplete(row.student, missing, not_read))
    return found


@contextmanager
def _deciding(exam: Exam) -> Iterator[None]:
    with transaction.atomic():
        lock(exam)
        yield
        collate(exam)


def discard(exam: Exam, pages: QuerySet[Page]) -> None:
    with _deciding(exam):
        pages.update(is_discarded=True)


def restore(page: Page) -> None:
    with _deciding(page.exam):
        Page.objects.filter(pk=page.pk).update(is_discarded=False)


def keep(page: Page) -> None:
    """Makes the page count, in place of any other copy."""
    with _deciding(page.exam):
        own = page.exam.scanned_pages.filter(student=page.student_id, standing__in=Page.COUNTED)
        own.filter(pk__in=[other.pk for other in own if are_rivals(page, other)]).update(is_discarded=True)
        Page.objects.filter(pk=page.pk).update(
            is_confirmed=True, is_discarded=False, is_trusted=page.is_trusted or page.is_empty
        )


def discard_twins(exam: Exam) -> int:
    """Of copies that read alike, keeps the first."""
    with _deciding(exam):
        seen: dict[object, list[object]] = defaultdict(list)
        twins = []
        for page in exam.scanned_pages.filter(standing=Standing.REPEATED):
            earlier = seen[page.student_id, page.paper_id]
            if page.readings in earlier:
                twins.append(page.pk)
            earlier.append(page.readings)
        return Page.objects.filter(pk__in=twins).update(is_discarded=True)


def without_greys(exam: Exam) -> list[int]:
    """The ids of the pages on which answers are held only because the scan may have lost light marks."""
    pages = exam.scanned_pages.filter(standing__in=Page.COUNTED, is_trusted=False).values_list(
        "pk", "readings"
    )
    return [pk for pk, readings in pages if any(cause == Cause.NO_GREYS for _, cause in readings.values())]


def trust(exam: Exam) -> None:
    with _deciding(exam):
        Page.objects.filter(pk__in=without_greys(exam)).update(is_trusted=True)


def assign(page: Page, student: Student, paper: Paper | None, number: int | None) -> None:
    """Says whose page it is. If its code could not be read, also which page of which paper."""
    exam = page.exam
    if page.paper is None:
        paper = paper or exam.papers.filter(student=student).first()
        if paper is None:
            raise InputError(Message("which-paper", "Choose the paper that this student sat."))
        copy = copies_of(exam, papers_of(exam))[paper.pk]
        pages = pages_of(copy.asked, copy.sizes)
        if not number or number > len(pages):
            raise InputError(Message("which-page", "Give a page from 1 to %(last)s.", last=len(pages)))
        page.paper, page.number, page.readings = paper, number, unread(pages[number - 1])
    with _deciding(exam):
        page.student, page.is_discarded = student, False
        page.save(update_fields=["paper", "number", "readings", "student", "is_discarded"])


def leave_empty(exam: Exam, student: Student) -> None:
    """Takes the student's missing pages as having no answers, until they are scanned after all."""
    with _deciding(exam):
        own = list(exam.scanned_pages.filter(student=student, standing__in=Page.COUNTED))
        missing = [
            p.column for p in exam.parts() if own and not any(p.column in page.readings for page in own)
        ]
        # A row for each answer, since the pages that hold them may yet come one at a time.
        Page.objects.bulk_create(
            Page(
                exam=exam,
                outcome=Page.Outcome.LEFT_EMPTY,
                paper_id=own[0].paper_id,
                student=student,
                is_key=own[0].is_key,
                readings={column: Reading("")},
            )
            for column in missing
        )
