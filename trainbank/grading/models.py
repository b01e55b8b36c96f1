from typing import NamedTuple

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from grader.problems.words import answer_word
from trainbank.courses.models import Student
from trainbank.exams.models import Exam, Paper


class Source(models.TextChoices):
    TABLE = "table", _("Table")
    ONLINE = "online", _("Online")
    SCAN = "scan", _("Scan")
    TYPED = "typed", _("Typed in")


class Doubt(NamedTuple):
    """Holds an answer for review, whatever it reads as."""

    cause: str  # an English sentence, translated when shown
    image: str = ""  # a URL


class Job(models.Model):
    """One upload of answer tables."""

    exam = models.ForeignKey(Exam, models.CASCADE, related_name="jobs")
    digest = models.CharField(max_length=64)  # of the files, so that a second upload finds the first
    files = models.JSONField()  # each file's name, and its name in the uploads folder
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    uploaded_at = models.DateTimeField(default=timezone.now)
    started_at = models.DateTimeField(null=True)  # none while it is only previewed

    class Meta:
        constraints = [models.UniqueConstraint(fields=["exam", "digest"], name="job_digest")]

    def __str__(self) -> str:
        return ", ".join(file["name"] for file in self.files)


class Sheet(models.Model):
    """One student's answers as they came. They are never edited. The queue carries only a sheet's id."""

    class Status(models.TextChoices):
        PENDING = "pending", _("Waiting to be graded.")
        CANCELLED = "cancelled", _("Grading was cancelled.")
        GRADED = "graded", _("This sheet counts.")
        UNKNOWN = "unknown", _("No student of this class has this number or paper.")
        NO_PAPER = "no-paper", _("It is not known which paper this student sat.")
        CONFLICT = "conflict", _("The student number, name and paper do not belong together.")
        DUPLICATE = "duplicate", _("This student has another sheet, with different answers.")
        STRAY = "stray", _("Some of its text belongs to no part, so answers may be in the wrong places.")
        MISFIT = "misfit", _("Its answers fit another paper far better than the one that it names.")
        FAILED = "failed", _("Grading this sheet failed. The server's log has the cause.")
        REPEAT = "repeat", _("It has the same answers as another sheet.")
        REPLACED = "replaced", _("Replaced by another sheet.")
        WITHDRAWN = "withdrawn", _("Taken back by its source.")
        DISCARDED = "discarded", _("Discarded.")

    WAITING = (Status.PENDING, Status.CANCELLED)
    OWNED = (
        *WAITING,
        Status.GRADED,
        Status.DUPLICATE,
        Status.MISFIT,
        Status.FAILED,
    )  # certainly its student's
    SET_ASIDE = (
        *(Status.UNKNOWN, Status.NO_PAPER, Status.CONFLICT),
        *(Status.DUPLICATE, Status.STRAY, Status.MISFIT, Status.FAILED),
    )
    RETIRED = (Status.REPEAT, Status.REPLACED, Status.WITHDRAWN, Status.DISCARDED)

    exam = models.ForeignKey(Exam, models.CASCADE, related_name="sheets")
    source = models.CharField(max_length=10, choices=Source)
    job = models.ForeignKey(Job, models.CASCADE, null=True, related_name="sheets")
    key = models.CharField(max_length=100, blank=True)  # what its source calls it
    fingerprint = models.CharField(max_length=32)  # of all that arrived, so that it cannot arrive twice
    place = models.CharField(max_length=255, blank=True)  # the file
    line = models.PositiveIntegerField(null=True)  # or page
    identity = models.TextField(blank=True)  # the number, name and paper code as written
    image = models.CharField(max_length=300, blank=True)
    student = models.ForeignKey(Student, models.PROTECT, null=True, related_name="sheets")
    paper = models.ForeignKey(Paper, models.CASCADE, null=True, related_name="sheets")
    answers = models.JSONField()  # column: text
    doubts = models.JSONField(default=dict)  # column: the fields of a Doubt
    stray = models.TextField(blank=True)  # text that fits no column
    decimal_comma = models.BooleanField(default=False)
    is_trial = models.BooleanField(default=False)  # a key sheet, which counts only until real answers come
    received_at = models.DateTimeField(default=timezone.now)

    status = models.CharField(max_length=12, choices=Status, default=Status.PENDING, db_index=True)
    marking = models.ForeignKey(
        "Marking", models.SET_NULL, null=True, related_name="+"
    )  # the one that stands
    likely_paper = models.ForeignKey(Paper, models.SET_NULL, null=True, related_name="+")  # of a misfit
    attempts = models.PositiveSmallIntegerField(default=0)
    queued_at = models.DateTimeField(null=True)  # when it was last sent to a worker, or taken up by one

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["exam", "student"], condition=models.Q(status="graded"), name="one_sheet_counts"
            )
        ]

    def __str__(self) -> str:
        if not self.place:
            return self.get_source_display()
        where = _("page %(number)s") if self.source == Source.SCAN else _("line %(number)s")
        return f"{self.place}, {where % {'number': self.line}}" if self.line else self.place

    def typed(self, column: str) -> str:
        return str(self.answers.get(column, ""))

    def worded(self, text: str) -> str:
        """An answer, to show. A button or a bubble is stored as an English word that nobody wrote."""
        return answer_word(text, gettext) if self.source in (Source.ONLINE, Source.SCAN) else text

    def doubt(self, column: str) -> Doubt | None:
        return Doubt(*self.doubts[column]) if column in self.doubts else None


class Regrade(models.Model):
    """The exam's rules, changed. Its markings are made beside those that stand, and applied in one step."""

    exam = models.ForeignKey(Exam, models.CASCADE, related_name="regrades")
    rules = models.JSONField()  # all of them, not only the new: see rules.Rule
    never_lower = models.BooleanField(default=False)
    note = models.CharField(max_length=500, blank=True)
    made_by = models.CharField(max_length=200)
    queued_at = models.DateTimeField(null=True)
    has_failed = models.BooleanField(default=False)
    applied_at = models.DateTimeField(null=True)  # none while it is only previewed

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["exam"], condition=models.Q(applied_at=None), name="one_preview")
        ]

    def __str__(self) -> str:
        return f"Regrade {self.pk}"


class Marking(models.Model):
    """All of a sheet's marks at one time. Markings are only ever added."""

    sheet = models.ForeignKey(Sheet, models.CASCADE, related_name="markings")
    marks = models.JSONField()  # column: the fields of a marking.Award
    marked_by = models.CharField(max_length=200)  # a teacher, or the program and its version
    created_at = models.DateTimeField(default=timezone.now)
    regrade = models.ForeignKey(Regrade, models.CASCADE, null=True, related_name="markings")
    follows = models.BigIntegerField(null=True)  # the id of the marking that a regrade would replace

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["regrade", "follows"], condition=~models.Q(regrade=None), name="regraded_once"
            )
        ]

    def __str__(self) -> str:
        return f"Marking {self.pk}"


class Decision(models.Model):
    """What a teacher ruled about a sheet, or about one of its answers. Decisions are only ever added."""

    class Kind(models.TextChoices):
        RETYPE = "retype", _("Typed what was meant")
        OVERRIDE = "override", _("Gave a mark")
        RESTORE = "restore", _("Went back to the automatic mark")
        ASSIGN = "assign", _("Assigned the sheet")
        CONFIRM = "confirm", _("Confirmed the paper")
        CHOOSE = "choose", _("Made this sheet count")
        DISCARD = "discard", _("Discarded the sheet")

    sheet = models.ForeignKey(Sheet, models.CASCADE, related_name="decisions")
    kind = models.CharField(max_length=10, choices=Kind)
    column = models.CharField(max_length=4, blank=True)
    # What the teacher was looking at. A later sheet inherits the decision only if it shows the same.
    paper = models.ForeignKey(Paper, models.CASCADE, null=True, related_name="+")
    typed = models.TextField(blank=True)
    doubt = models.TextField(blank=True)  # its cause and its image, since other ink is another answer
    value = models.TextField(blank=True)  # the text meant, the points given, or the sheet's student
    note = models.CharField(max_length=500, blank=True)
    made_by = models.CharField(max_length=200)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.get_kind_display()


def lock(exam: Exam) -> None:
    """Until the transaction ends, nobody else changes this exam's sheets or marks."""
    list(Exam.objects.select_for_update(no_key=True).filter(pk=exam.pk).values_list("pk"))
