"""Reads stored pages. A page may be given twice, and one that keeps killing its reader is given up."""

import logging
from collections.abc import Iterable, Sequence
from typing import Any

from django.db.models import F
from django.utils import timezone

from grader.messages import InputError, Message
from trainbank.courses.models import Student
from trainbank.datafolder import write_whole
from trainbank.exams.models import Exam
from trainbank.scans import layout
from trainbank.scans.entries import Cause, Reading
from trainbank.scans.fitting import digits_of, letter_of, pages_of
from trainbank.scans.formats import missing_extra
from trainbank.scans.models import Page
from trainbank.scans.printing import asked_on
from trainbank.scans.stamp import Stamp
from trainbank.scans.trials import checked

MAX_ATTEMPTS = 3

logger = logging.getLogger(__name__)
Outcome = Page.Outcome


def read_pages(ids: Sequence[int]) -> None:
    for page in Page.objects.filter(pk__in=ids, outcome=Outcome.WAITING).select_related("exam", "scan__exam"):
        waiting = Page.objects.filter(pk=page.pk, outcome=Outcome.WAITING)
        if not waiting.update(attempts=F("attempts") + 1, queued_at=timezone.now()):
            continue
        if page.attempts >= MAX_ATTEMPTS:
            logger.error(
                "Scanned page %s stopped its reader %s times, and is given up", page.pk, page.attempts
            )
            waiting.update(**_fault(Message("failed", "Reading it failed. The server's log has the cause.")))
            continue
        try:
            found = _read(page)
        except InputError as error:
            found = _fault(error.faults[0].message)
        except Exception:  # one page must not hold up the stack
            logger.exception("Scanned page %s could not be read", page.pk)
            continue
        waiting.update(**found)


def _fault(message: Message) -> dict[str, Any]:
    return {"outcome": Outcome.UNREADABLE, "fault": [message.template, message.values]}


def _read(page: Page) -> dict[str, Any]:
    if message := missing_extra():
        raise InputError(message)
    from trainbank.scans.optical.decoding import decode
    from trainbank.scans.optical.pages import read_page

    assert page.scan and page.image
    exam = page.exam
    found = read_page(decode(page.scan.path, page.position - 1), lambda stamp: layout_of(exam, stamp))
    write_whole(page.image, found.jpeg)
    if found.stamp is None:
        return {"outcome": Outcome.BACK if found.is_blank else Outcome.UNREADABLE}
    if not found.fields:
        return {"outcome": Outcome.FOREIGN}
    paper = exam.papers.select_related("student").get(code=found.stamp.paper)
    number, doubt = found.readings.pop(layout.STUDENT, Reading(""))
    if doubt == Cause.NO_GREYS and len(digits_of(number)) in (0, found.stamp.sizes.student):
        doubt = None  # it has lost no digit, or has none to go by
    matches = students_numbered(number, exam.course.enrolled) if number and not doubt else []
    return (checked(exam, paper, found.readings) if found.stamp.is_key else {}) | {
        "outcome": Outcome.READ if found.is_read else Outcome.UNREADABLE,
        "paper": paper,
        "number": found.stamp.page,
        "is_key": found.stamp.is_key,
        "student": paper.student or (matches[0] if len(matches) == 1 else None),
        "student_number": number or "?" * bool(doubt),
        "readings": found.readings if found.is_read else unread(found.fields),
        "crops": {field.name: field.rect for field in found.fields if found.is_read},
    }


def layout_of(exam: Exam, stamp: Stamp) -> layout.Page:
    """No fields if the page is not this exam's."""
    paper = exam.papers.filter(code=stamp.paper).first() if stamp.exam == exam.code else None
    pages = pages_of(asked_on(exam, [paper])[paper.pk], stamp.sizes) if paper else ()
    return pages[stamp.page - 1] if stamp.page <= len(pages) else ()


def unread(fields: layout.Page) -> dict[str, Reading]:
    return {
        f.name: Reading("", Cause.UNREAD) for f in fields if f.name not in (layout.STUDENT, layout.EXAMPLE)
    }


def students_numbered(bubbled: str, students: Iterable[Student]) -> list[Student]:
    """Whose number this could be. Leading zeros and the letter may have been left out."""
    letter, digits = letter_of(bubbled), digits_of(bubbled)
    possible = [
        student
        for student in students
        if digits
        and digits_of(student.number)
        and int(digits_of(student.number)) == int(digits)
        and letter in ("", letter_of(student.number))
    ]
    same_digits = [student for student in possible if digits_of(student.number) == digits]
    return same_digits or possible
