from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from trainbank.exams.models import Exam, Paper, Part


class Job(models.Model):
    """One upload. Its rows here are the record; the queue carries only their ids."""

    exam = models.ForeignKey(Exam, models.CASCADE, related_name="jobs")
    digest = models.CharField(max_length=64)  # of the files, so that a second upload finds the first
    files = models.JSONField()  # each file's name, and its name in the uploads folder
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True)
    uploaded_at = models.DateTimeField(
        default=timezone.now
    )  # the last time; a later sheet replaces an earlier
    queued_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["exam", "digest"], name="job_digest")]

    def __str__(self) -> str:
        return ", ".join(file["name"] for file in self.files)


class Sheet(models.Model):
    """One student's row of an answer table, as it was typed."""

    class Status(models.TextChoices):
        PENDING = "pending", _("Waiting to be graded.")
        GRADED = "graded", _("Graded.")
        UNKNOWN = "unknown", _("No student of this exam has this number or paper code.")
        CONFLICT = "conflict", _("The student number and the paper code do not belong together.")
        DUPLICATE = "duplicate", _("This student has two different rows in the upload.")
        OVERFLOW = (
            "overflow",
            _("The row has more cells than the header. An answer with a comma needs quotation marks."),
        )
        FAILED = "failed", _("Grading this row failed. The server's log has the cause.")

    job = models.ForeignKey(Job, models.CASCADE, related_name="sheets")
    paper = models.ForeignKey(Paper, models.CASCADE, null=True, related_name="sheets")
    file = models.CharField(max_length=255)
    line = models.PositiveIntegerField()
    identity = models.TextField()  # the number, name and paper code as typed
    answers = models.JSONField()  # column: text
    decimal_comma = models.BooleanField(default=False)
    status = models.CharField(max_length=12, choices=Status, default=Status.PENDING, db_index=True)
    attempts = models.PositiveSmallIntegerField(default=0)

    def __str__(self) -> str:
        return f"{self.file}, line {self.line}"

    @property
    def is_blank(self) -> bool:
        return not any(self.answers.values())


class Mark(models.Model):
    """Marks are only ever added. The latest one for a sheet and part stands."""

    sheet = models.ForeignKey(Sheet, models.CASCADE, related_name="marks")
    part = models.ForeignKey(Part, models.CASCADE, related_name="+")
    verdict = models.CharField(max_length=10)
    score = models.DecimalField(max_digits=5, decimal_places=4, null=True)  # none while unclear
    reason = models.CharField(max_length=40, blank=True)
    read_as = models.TextField(blank=True)
    marked_by = models.CharField(max_length=200)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.verdict
