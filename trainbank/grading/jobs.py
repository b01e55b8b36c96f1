"""Stores an upload as a job, and grades its sheets in chunks. Every step can safely run twice."""

import hashlib
import logging
from collections.abc import Sequence
from decimal import Decimal
from importlib.metadata import version

from django.conf import settings
from django.db import transaction
from django.db.models import Count, F, Q, QuerySet
from django.utils import timezone

import grader
from trainbank.accounts.models import User
from trainbank.datafolder import write_whole
from trainbank.exams.models import Exam, Part
from trainbank.exams.papers import Variants, variants_on
from trainbank.grading.models import Job, Mark, Sheet
from trainbank.grading.sheets import read_sheets
from trainbank.tables.reading import File

CHUNK = 50
MAX_ATTEMPTS = 5  # so that a sheet which kills its worker is not requeued for ever

logger = logging.getLogger(__name__)


def submit(exam: Exam, files: Sequence[File], teacher: User | None = None) -> Job:
    """Files that were uploaded before give the same job again, which becomes the latest."""
    sheets = read_sheets(exam, files)
    digests = [hashlib.sha256(file.content).hexdigest() for file in files]
    for file, digest in zip(files, digests, strict=True):
        write_whole(settings.DATA_FOLDER / "uploads" / digest, file.content)
    with transaction.atomic():
        job, created = Job.objects.update_or_create(
            exam=exam,
            digest=hashlib.sha256(" ".join(sorted(set(digests))).encode()).hexdigest(),
            defaults={
                "files": [
                    {"name": file.name, "stored_as": d} for file, d in zip(files, digests, strict=True)
                ],
                "uploaded_by": teacher,
                "uploaded_at": timezone.now(),
                "queued_at": None,
            },
        )
        if created:
            for sheet in sheets:
                sheet.job = job
            Sheet.objects.bulk_create(sheets, batch_size=1000)
        else:
            job.sheets.filter(status=Sheet.Status.FAILED).update(status=Sheet.Status.PENDING, attempts=0)
    return job


def pending() -> QuerySet[Sheet]:
    return Sheet.objects.filter(status=Sheet.Status.PENDING)


def progress_of(exam: Exam) -> tuple[int, int]:
    """Sheets done and sheets in all, over the exam's unfinished jobs."""
    sheets = Sheet.objects.filter(job__in=pending().filter(job__exam=exam).values("job"))
    counts = sheets.aggregate(done=Count("pk", filter=~Q(status=Sheet.Status.PENDING)), total=Count("pk"))
    return counts["done"], counts["total"]


def chunks(job: Job) -> list[list[int]]:
    ids = list(pending().filter(job=job).order_by("pk").values_list("pk", flat=True))
    return [ids[start : start + CHUNK] for start in range(0, len(ids), CHUNK)]


def grade_sheets(sheet_ids: Sequence[int]) -> None:
    """Grades those of the sheets, all of one job, that are still pending."""
    waiting = pending().filter(pk__in=sheet_ids)
    waiting.filter(attempts__gte=MAX_ATTEMPTS).update(status=Sheet.Status.FAILED)
    waiting.update(attempts=F("attempts") + 1)
    sheets = list(waiting.order_by("pk"))
    if not sheets:
        return
    parts = sheets[0].job.exam.parts()
    variants = variants_on(sheet.paper_id for sheet in sheets if sheet.paper_id)
    marked_by = f"trainbank {version('trainbank')}"
    marks: dict[int, list[Mark]] = {}
    for sheet in sheets:
        try:
            marks[sheet.pk] = _marks(sheet, parts, variants[sheet.paper_id or 0], marked_by)
        except Exception:  # one sheet must not hold up the rest
            logger.exception("Could not grade %s", sheet)
    with transaction.atomic():
        # The claim and the marks commit together: whoever comes second finds nothing pending.
        claimed = list(waiting.select_for_update().order_by("pk").values_list("pk", flat=True))
        waiting.filter(pk__in=marks).update(status=Sheet.Status.GRADED)
        waiting.update(status=Sheet.Status.FAILED)
        Mark.objects.bulk_create(mark for pk in claimed for mark in marks.get(pk, []))


def mark_sheet(sheet: Sheet, parts: Sequence[Part], variants: Variants) -> dict[Part, grader.Mark]:
    marks = {}
    for question_id, variant in variants.items():
        asked = {part.name: part for part in parts if part.question_id == question_id}
        answers = {name: sheet.answers[part.column] for name, part in asked.items()}
        for name, mark in grader.mark(variant, answers, decimal_comma=sheet.decimal_comma).items():
            marks[asked[name]] = mark
    return marks


def _marks(sheet: Sheet, parts: Sequence[Part], variants: Variants, marked_by: str) -> list[Mark]:
    return [
        Mark(
            sheet=sheet,
            part=part,
            verdict=mark.verdict,
            score=None if mark.score is None else Decimal(mark.score.numerator) / mark.score.denominator,
            reason=mark.reason or "",
            read_as=mark.read_as or "",
            marked_by=marked_by,
        )
        for part, mark in mark_sheet(sheet, parts, variants).items()
    ]
