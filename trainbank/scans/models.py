from pathlib import Path

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from trainbank.courses.models import Student
from trainbank.exams.models import Exam, Paper
from trainbank.scans.entries import Cause, Reading


def folder_of(exam: Exam) -> Path:
    return Path(settings.DATA_FOLDER) / "scans" / exam.code


class Scan(models.Model):
    """One file of pages."""

    exam = models.ForeignKey(Exam, models.CASCADE, related_name="scans")
    name = models.CharField(max_length=200)
    digest = models.CharField(max_length=64)  # of its bytes, so that it cannot arrive twice
    uploaded_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["exam", "digest"], name="scan_digest")]

    def __str__(self) -> str:
        return self.name

    @property
    def path(self) -> Path:
        return folder_of(self.exam) / self.digest


class Page(models.Model):
    """A scanned page, and what was read on it. The queue carries only its id."""

    class Outcome(models.TextChoices):
        WAITING = "waiting"
        READ = "read"
        BACK = "back"  # blank paper
        UNREADABLE = "unreadable"
        FOREIGN = "foreign"
        LEFT_EMPTY = "left-empty"  # never scanned: the teacher says that it has no answers

    class Standing(models.TextChoices):
        USED = "used", _("Counts.")
        UNUSED = "unused", _("Nothing is filled in.")
        KEY = "key", _("A key sheet. It does not count, since students' answers have come in.")
        REPLACED = "replaced", _("Replaced by a page that could be read.")
        DISCARDED = "discarded", _("Discarded.")
        UNREADABLE = "unreadable", _("This page could not be read as an answer sheet.")
        FOREIGN = "foreign", _("This page belongs to another exam.")
        UNKNOWN = "unknown", _("The student number is unclear, or is not in this class.")
        REPEATED = "repeated", _("This student has another copy of this page, or another paper.")
        EMPTY = "empty", _("Nothing is filled in on this student's sheet. They may have been absent.")

    COUNTED = (Standing.USED, Standing.REPEATED)
    PROBLEMS = (Standing.UNREADABLE, Standing.FOREIGN, Standing.UNKNOWN, Standing.REPEATED, Standing.EMPTY)

    exam = models.ForeignKey(Exam, models.CASCADE, related_name="scanned_pages")
    scan = models.ForeignKey(Scan, models.CASCADE, null=True, related_name="pages")
    position = models.PositiveIntegerField(default=1)  # in its file
    attempts = models.PositiveSmallIntegerField(default=0)
    queued_at = models.DateTimeField(null=True)  # when it was last sent to a worker, or taken up by one

    outcome = models.CharField(max_length=10, choices=Outcome, default=Outcome.WAITING)
    fault = models.JSONField(null=True)  # why it could not be decoded: a message's template and values
    paper = models.ForeignKey(Paper, models.CASCADE, null=True, related_name="+")
    number = models.PositiveSmallIntegerField(null=True)  # on its sheet
    is_key = models.BooleanField(default=False)
    key_answers = models.PositiveSmallIntegerField(default=0)  # in bubbles, on a key sheet
    key_answers_right = models.PositiveSmallIntegerField(default=0)
    student = models.ForeignKey(Student, models.PROTECT, null=True, related_name="scanned_pages")
    student_number = models.CharField(max_length=40, blank=True)  # the best reading of its bubbles
    readings = models.JSONField(default=dict)  # column: the fields of a Reading
    crops = models.JSONField(default=dict)  # field: its Rect, if the page could be straightened

    is_confirmed = models.BooleanField(default=False)  # the teacher says that it counts, even if empty
    is_trusted = models.BooleanField(default=False)  # and that nothing was lost for want of greys
    is_discarded = models.BooleanField(default=False)
    standing = models.CharField(max_length=10, choices=Standing, blank=True)  # none until it is collated

    class Meta:
        ordering = ["pk"]
        indexes = [models.Index(fields=["standing", "exam"])]

    def __str__(self) -> str:
        if not self.scan:
            return gettext("Not scanned")
        return gettext("%(file)s, page %(number)s") % {"file": self.scan.name, "number": self.position}

    @property
    def image(self) -> Path | None:
        return folder_of(self.exam) / f"{self.scan.digest}-{self.position}.jpg" if self.scan else None

    @property
    def has_image(self) -> bool:
        return self.scan_id is not None and self.outcome != self.Outcome.WAITING and not self.fault

    @property
    def is_empty(self) -> bool:
        return all(not text and cause in (None, Cause.NO_GREYS) for text, cause in self.readings.values())

    @property
    def explanation(self) -> str:
        fault = gettext(self.fault[0]) % self.fault[1] if self.fault else ""
        return f"{self.get_standing_display()} {fault}".strip()

    def reading(self, column: str) -> Reading:
        text, cause = self.readings[column]
        return Reading(
            text, None if not cause or (cause == Cause.NO_GREYS and self.is_trusted) else Cause(cause)
        )
