"""Gets jobs graded: by Celery workers if REDIS_URL is set, otherwise in this process."""

import logging
import threading
from collections.abc import Callable
from datetime import timedelta

from django.conf import settings
from django.db import connection
from django.utils import timezone
from kombu.exceptions import OperationalError

from trainbank.celery import app
from trainbank.grading import jobs, tasks
from trainbank.grading.models import Job, Mark

SWEEP_SECONDS = 5
STALLED = timedelta(seconds=60)

logger = logging.getLogger(__name__)
_wake = threading.Event()
_started = threading.Lock()


class BrokerDown(Exception):
    """The job is stored, and will be sent when Redis is back."""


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
    try:
        with app.connection_for_write() as broker:
            broker.ensure_connection(max_retries=0)
            for chunk in jobs.chunks(job):
                tasks.grade_sheets.apply_async([chunk], connection=broker)
    except OperationalError as error:
        raise BrokerDown(str(error)) from error
    Job.objects.filter(pk=job.pk).update(queued_at=timezone.now())


def sweep() -> None:
    for job in Job.objects.filter(pk__in=jobs.pending().values("job")).order_by("pk"):
        advance(job)


def wake() -> None:
    """Has the server's grading thread look for work now. Its first look finds what a restart left."""
    if _started.acquire(blocking=False):
        threading.Thread(target=_run, name="grading", daemon=True).start()
    _wake.set()


def _run() -> None:
    while True:
        _wake.wait(SWEEP_SECONDS)
        _wake.clear()
        try:
            sweep()
        except BrokerDown as error:
            logger.warning("Redis cannot be reached, so grading waits: %s", error)
        except Exception:  # the thread must outlive a database that is briefly away
            logger.exception("Grading stopped, and will be tried again")
        finally:
            connection.close()
