"""Keeps uploaded tables as jobs: stored, previewed, started, cancelled and resumed."""

import hashlib
import logging
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from trainbank import background
from trainbank.accounts.models import User
from trainbank.datafolder import write_whole
from trainbank.exams.models import Exam
from trainbank.grading.intake import admit, take_back
from trainbank.grading.models import Job, Sheet, lock
from trainbank.grading.reading import UploadReader
from trainbank.grading.sheets import Layout
from trainbank.grading.weighing import Admission
from trainbank.tables.reading import File

Status = Sheet.Status

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Upload:
    sheets: list[Sheet]  # unsaved
    unused: list[str]  # worksheets and columns that held something, and were not read


def stored_path(digest: str) -> Path:
    return Path(settings.DATA_FOLDER) / "uploads" / digest


def store(file: File) -> str:
    digest = hashlib.sha256(file.content).hexdigest()
    if not stored_path(digest).exists():
        write_whole(stored_path(digest), file.content)
    return digest


def stored_file(entry: dict[str, Any]) -> File:
    return File(entry["name"], stored_path(entry["stored_as"]).read_bytes())


def keep(exam: Exam, files: Sequence[File], teacher: User | None) -> Job:
    """Stores the files, without grading them. Files that were uploaded before give the same job again."""
    entries = [{"name": file.name, "stored_as": store(file)} for file in files]
    digest = hashlib.sha256(" ".join(sorted({entry["stored_as"] for entry in entries})).encode()).hexdigest()
    defaults = {"files": entries, "uploaded_by": teacher}
    return Job.objects.get_or_create(exam=exam, digest=digest, defaults=defaults)[0]


def read_upload(exam: Exam, files: Sequence[File], encoding: str = "") -> Upload:
    """For when there is no preview. It changes nothing, and is an InputError if a file will not do."""
    reader = UploadReader(exam)
    readings = [reader.read(file, encoding) for file in files]
    layouts = [layout for reading in readings for layout in reading.used]
    unused = [layout.place for reading in readings for layout in reading.unused]
    unused += dict.fromkeys(name for layout in layouts for name in _unused_columns(layout))
    return Upload(reader.sheets(layouts), unused)


def submit(
    exam: Exam, files: Sequence[File], teacher: User | None = None, corrects: bool = False
) -> Admission:
    """Reads, stores and starts an upload in one step."""
    sheets = read_upload(exam, files).sheets
    return start(keep(exam, files, teacher), sheets, corrects)


def _unused_columns(layout: Layout) -> list[str]:
    free = [index for index, role in enumerate(layout.roles) if not role]
    filled = [index for index in free if any(row.cell(index) for row in layout.table.rows)]
    return [layout.header.cell(index) or f"#{index + 1}" for index in filled]


@transaction.atomic
def start(job: Job, sheets: Sequence[Sheet], corrects: bool, places: Collection[str] = ()) -> Admission:
    """Starting a job again adds nothing, and takes up what it left undone."""
    for sheet in sheets:
        sheet.job = job
    admission = admit(job.exam, sheets, corrects, places)
    resume(job)
    job.started_at = timezone.now()
    job.save()
    logger.info("Upload %s to exam %s has %s new sheets", job.pk, job.exam.code, len(admission.new))
    return admission


@transaction.atomic
def cancel(job: Job) -> None:
    """What has been graded stays graded."""
    lock(job.exam)
    job.sheets.filter(status=Status.PENDING).update(status=Status.CANCELLED)


@transaction.atomic
def resume(job: Job) -> None:
    lock(job.exam)
    stopped = job.sheets.filter(status__in=(Status.CANCELLED, Status.FAILED))
    stopped.update(status=Status.PENDING, attempts=0, queued_at=None)
    transaction.on_commit(background.wake)


@transaction.atomic
def abandon(job: Job, everything: bool = False) -> None:
    """Takes back the upload's cancelled sheets, or all. Those never marked or ruled on are forgotten."""
    take_back(job.exam, job.sheets.all() if everything else job.sheets.filter(status=Status.CANCELLED))
    job.sheets.filter(status=Status.WITHDRAWN, marking=None, decisions=None).delete()
    if not job.sheets.exists():
        job.delete()
