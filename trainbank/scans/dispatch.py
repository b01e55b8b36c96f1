"""Gets pages read: by Celery workers if REDIS_URL is set, otherwise in this process."""

from collections.abc import Callable

from django.conf import settings
from django.db.models import Q, QuerySet
from django.utils import timezone

from trainbank import background
from trainbank.celery import app
from trainbank.exams.models import Exam
from trainbank.scans import reading
from trainbank.scans.collating import collate
from trainbank.scans.models import Page
from trainbank.scans.trials import overtaken

_CHUNK = 5

read_pages = app.task(reading.read_pages, name="trainbank.read_pages")


def unfinished() -> QuerySet[Page]:
    """Pages that are not yet read and collated."""
    return Page.objects.filter(standing="")


def sweep() -> None:
    due = Q(pk__in=unfinished().values("exam")) | Q(pk__in=overtaken().values("exam"))
    for exam in Exam.objects.filter(due).order_by("pk"):
        advance(exam)


def advance(exam: Exam, after_chunk: Callable[[], None] = lambda: None) -> None:
    """Reads the exam's pages here, or sends the workers those that they lack or have lost. Then collates."""
    waiting = exam.scanned_pages.filter(outcome=Page.Outcome.WAITING)
    if settings.REDIS_URL:
        if chunks := _chunks(background.unsent(waiting)):
            background.send(read_pages, ([chunk] for chunk in chunks))
            waiting.filter(pk__in=[pk for chunk in chunks for pk in chunk]).update(queued_at=timezone.now())
    else:
        for chunk in _chunks(waiting):
            reading.read_pages(chunk)
            after_chunk()
    collate(exam)


def _chunks(pages: QuerySet[Page]) -> list[list[int]]:
    ids = list(pages.values_list("pk", flat=True))
    return [ids[start : start + _CHUNK] for start in range(0, len(ids), _CHUNK)]
