"""Gets jobs graded: by Celery workers if REDIS_URL is set, otherwise in this process."""

from collections.abc import Callable
from datetime import timedelta

from django.conf import settings
from django.utils import timezone

from trainbank import background
from trainbank.celery import app
from trainbank.grading import jobs
from trainbank.grading.models import Job, Mark

STALLED = timedelta(seconds=60)

grade_sheets = app.task(jobs.grade_sheets, name="trainbank.grade_sheets")


def advance(job: Job, after_chunk: Callable[[], None] = lambda: None) -> None:
    """Grades the job here, or sends it to the workers unless they have it and are getting on."""
    if not settings.REDIS_URL:
        for chunk in jobs.chunks(job):
            jobs.grade_sheets(chunk)
            after_chunk()
        return
    job.refresh_from_db(fields=["queued_at"])
    recently = timezone.now() - STALLED
    if job.queued_at and (
        job.queued_at > recently or Mark.objects.filter(sheet__job=job, created_at__gt=recently).exists()
    ):
        return
    background.send(grade_sheets, ([chunk] for chunk in jobs.chunks(job)))
    Job.objects.filter(pk=job.pk).update(queued_at=timezone.now())


def sweep() -> None:
    for job in Job.objects.filter(pk__in=jobs.pending().values("job")).order_by("pk"):
        advance(job)
