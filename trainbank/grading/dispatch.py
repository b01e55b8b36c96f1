"""Gets the work done: by Celery workers if REDIS_URL is set, otherwise in this process."""

from collections.abc import Callable
from datetime import datetime

from django.conf import settings
from django.db.models import Q, QuerySet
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
    due, silent = Q(queued_at=None), Q(queued_at__lt=timezone.now() - background.STALL)
    if sheets.filter(silent).exists() and background.is_drained():
        due |= silent
    if found := in_chunks(sheets.filter(due)):
        background.send(grade_sheets, ([chunk] for chunk in found))
        for chunk in found:
            chunks.touch(sheets.filter(pk__in=chunk))


def _advance_regrade(regrade: Regrade) -> None:
    found = in_chunks(regrading.outstanding(regrade))
    if not settings.REDIS_URL:
        for chunk in found:
            regrading.regrade_sheets(regrade.pk, chunk)
    elif not found:
        Regrade.objects.filter(pk=regrade.pk).exclude(queued_at=None).update(queued_at=None)
    elif _is_due(regrade.queued_at):
        background.send(regrade_sheets, ([regrade.pk, chunk] for chunk in found))
        Regrade.objects.filter(pk=regrade.pk).update(queued_at=timezone.now())


def _is_due(queued_at: datetime | None) -> bool:
    return queued_at is None or (queued_at < timezone.now() - background.STALL and background.is_drained())
