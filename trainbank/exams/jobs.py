"""Draws and prints outside a request: in Celery workers if REDIS_URL is set, otherwise in the server."""

import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.files import locks
from django.db import transaction
from django.db.models import F
from django.utils import timezone, translation
from django.utils.translation import gettext

from grader import InputError
from trainbank import background
from trainbank.celery import app
from trainbank.exams.drawing import draw, locked
from trainbank.exams.files import print_root, printed, usual_printing
from trainbank.exams.models import Exam, Job
from trainbank.wording import sentences

DRAW = "draw"
MAX_ATTEMPTS = 3  # a job that always kills its process must not be tried for ever

logger = logging.getLogger(__name__)


class _Withdrawn(Exception):
    """The job was ordered anew, or its exam was deleted."""


@transaction.atomic
def order(exam: Exam, names: Iterable[str]) -> None:
    """A job of the same name that is under way stops, and starts again from what is stored."""
    names = list(names)
    locked(exam).making_jobs.filter(name__in=names).delete()
    Job.objects.bulk_create(Job(exam=exam, name=name) for name in names)
    transaction.on_commit(background.wake)


def order_printing(exam: Exam) -> None:
    order(exam, usual_printing(exam.versions))


def run(job_id: int) -> None:
    """May be called twice, or again after a crash."""
    waiting = Job.objects.filter(pk=job_id, failure="")
    if not (job := waiting.select_related("exam").first()):
        return
    with _claim(job) as is_mine, translation.override(job.exam.language):
        if not is_mine or not waiting.update(attempts=F("attempts") + 1):
            return
        logger.info("Exam %s: %s started", job.exam.code, job.name)
        try:
            if job.attempts >= MAX_ATTEMPTS:
                raise RuntimeError("The process died each time, perhaps for lack of memory")
            _work(job)
        except _Withdrawn:
            # Its successor may have come and found this one still at work.
            job.exam.making_jobs.filter(name=job.name).update(queued_at=None)
        except InputError as error:
            waiting.update(failure=" ".join(sentences(error)))
        except Exception:
            logger.exception("Exam %s: %s failed", job.exam.code, job.name)
            waiting.update(failure=gettext("This could not be made. The server's log has the cause."))
        else:
            waiting.delete()
            logger.info("Exam %s: %s done", job.exam.code, job.name)
    background.wake()


def _work(job: Job) -> None:
    def progress(done: int, total: int) -> None:
        if (percent := 100 * done // total) > job.percent:
            job.percent = percent
            if not Job.objects.filter(pk=job.pk).update(percent=percent):
                raise _Withdrawn

    job.percent = 0
    if job.name != DRAW:
        printed(job.exam, job.name, progress)
        return
    draw(job.exam, progress)
    if job.exam.issued_at:
        order_printing(job.exam)


@contextmanager
def _claim(job: Job) -> Iterator[bool]:
    """A lock on a file, because it ends with its process: a restart need not wait for a timeout."""
    path = print_root(job.exam) / f"{job.name}.lock"
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("ab") as file:
        is_mine = locks.lock(file, locks.LOCK_EX | locks.LOCK_NB)
        try:
            yield is_mine
        finally:
            if is_mine:
                locks.unlock(file)


run_task = app.task(run, name="trainbank.make_exam")


def sweep_drawing() -> None:
    for job in Job.objects.filter(failure="", name=DRAW).select_related("exam"):
        _advance(job)


def sweep_printing() -> None:
    for job in Job.objects.filter(failure="").exclude(name=DRAW).select_related("exam"):
        _advance(job)


def _advance(job: Job) -> None:
    """Runs the job here, or sends it to the workers unless one has it or it has just been sent."""
    if not settings.REDIS_URL:
        run(job.pk)
        return
    if job.queued_at and job.queued_at > timezone.now() - background.STALL:
        return
    with _claim(job) as is_idle:
        pass
    if is_idle:
        background.send(run_task, [[job.pk]])
        Job.objects.filter(pk=job.pk).update(queued_at=timezone.now())
