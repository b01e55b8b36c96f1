"""Gets the work done: by Celery workers if REDIS_URL is set, otherwise in this process."""

from collections.abc import Callable

from django.conf import settings
from django.db.models import QuerySet
from django.utils import timezone

from trainbank import background
from trainbank.celery import app
from trainbank.grading import chunks, regrading
from trainbank.grading.chunks import in_chunks, pending
from trainbank.grading.models import Regrade, Sheet

__all__ = ["advance", "pending", "sweep"]

grade_sheets = app.task(chunks.grade_sheets, name="trainbank.grade_sheets")
regrade_sheets = app.task(regrading.regrade_sheets, name="trainbank.regrade_sheets")


def sweep() -> None:
    advance(pending())
    for regrade in Regrade.objects.filter(applied_at=None, has_failed=False):
        _advance_regrade(regrade)


def advance(sheets: QuerySet[Sheet], after_chunk: Callable[[], None] = lambda: None) -> None:
    """Grades pending sheets here, or sends the workers those that they lack or have lost."""
    if not settings.REDIS_URL:
        for chunk in in_chunks(sheets):
            chunks.grade_sheets(chunk)
            after_chunk()
        return
    if found := in_chunks(background.unsent(sheets)):
        background.send(grade_sheets, ([chunk] for chunk in found))
        for chunk in found:
            chunks.touch(sheets.filter(pk__in=chunk))


def _advance_regrade(regrade: Regrade) -> None:
    found, row = in_chunks(regrading.outstanding(regrade)), Regrade.objects.filter(pk=regrade.pk)
    if not settings.REDIS_URL:
        for chunk in found:
            regrading.regrade_sheets(regrade.pk, chunk)
    elif not found:
        row.exclude(queued_at=None).update(queued_at=None)
    elif background.unsent(row).exists():
        background.send(regrade_sheets, ([regrade.pk, chunk] for chunk in found))
        row.update(queued_at=timezone.now())
