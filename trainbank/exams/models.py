from decimal import Decimal
from fractions import Fraction

from django.db import models
from django.utils.translation import gettext

import grader
from grader.marking.marks import Scale
from trainbank.bank.models import Revision, Variant
from trainbank.courses.models import Course, Student


class Exam(models.Model):
    course = models.ForeignKey(Course, models.PROTECT, related_name="exams")
    code = models.CharField(max_length=12, unique=True)
    title = models.CharField(max_length=200)
    language = models.CharField(max_length=10)
    paper_size = models.CharField(max_length=10, default="a4")  # or "letter"
    versions = models.PositiveSmallIntegerField(default=0)  # with none, each student has a paper
    spares = models.PositiveSmallIntegerField(default=0)
    blueprint = models.JSONField(default=dict)  # what it was made from
    scoring = models.JSONField(default=dict, blank=True)  # the fields of Scale that differ, as "1/100"
    created_at = models.DateTimeField(auto_now_add=True)
    issued_at = models.DateTimeField(null=True, blank=True)  # a draft until then, and frozen after
    released_at = models.DateTimeField(null=True, blank=True)  # students see nothing of it before

    def __str__(self) -> str:
        return self.title

    @property
    def scale(self) -> Scale:
        """As the exam was issued. A regrade may rule otherwise."""
        return Scale(**{name: Fraction(value) for name, value in self.scoring.items()})

    @property
    def points(self) -> Decimal:
        return sum((part.points for part in self.parts()), Decimal(0))

    def parts(self) -> list["Part"]:
        """In the order of the answer table's columns."""
        return list(Part.objects.filter(question__exam=self).select_related("question"))


class Question(models.Model):
    exam = models.ForeignKey(Exam, models.CASCADE, related_name="questions")
    number = models.PositiveSmallIntegerField()
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="+")
    convention = models.CharField(max_length=1, blank=True)  # "i" or "e", if not the problem's own

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["exam", "number"], name="question_number")]

    def __str__(self) -> str:
        return str(self.number)

    @property
    def definition(self) -> grader.Problem:
        return self.revision.worded(self.convention)

    @property
    def is_formula(self) -> bool:
        """Then every paper has the problem's source variant."""
        return bool(self.exam.blueprint["questions"][self.number - 1].get("formula"))


class Part(models.Model):
    """A part that every paper asks, and a column of the answer table."""

    question = models.ForeignKey(Question, models.CASCADE, related_name="parts")
    letter = models.CharField(max_length=1)
    name = models.CharField(max_length=30)  # as the problem calls it
    points = models.DecimalField(max_digits=6, decimal_places=2)

    class Meta:
        ordering = ["question__number", "letter"]

    def __str__(self) -> str:
        return self.column

    @property
    def column(self) -> str:
        return f"{self.question.number}{self.letter}"


class Paper(models.Model):
    """One student's paper; or, with no student, a version or a spare that anyone in the class may sit."""

    exam = models.ForeignKey(Exam, models.CASCADE, related_name="papers")
    student = models.ForeignKey(Student, models.PROTECT, null=True, blank=True, related_name="papers")
    label = models.CharField(max_length=4, blank=True)  # of a version, A; of a spare, S1
    code = models.CharField(max_length=12)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["exam", "code"], name="paper_code"),
            models.UniqueConstraint(fields=["exam", "student"], name="paper_student"),
        ]

    def __str__(self) -> str:
        return self.code

    @property
    def is_spare(self) -> bool:
        return self.label[-1:].isdigit()

    @property
    def kind(self) -> str:
        """Which version or spare it is; nothing for a student's own."""
        words = gettext("Spare %(label)s") if self.is_spare else gettext("Version %(label)s")
        return words % {"label": self.label} if self.label else ""


class PaperQuestion(models.Model):
    """The variant that one paper has for one question."""

    paper = models.ForeignKey(Paper, models.CASCADE, related_name="questions")
    question = models.ForeignKey(Question, models.CASCADE, related_name="+")
    variant = models.ForeignKey(Variant, models.PROTECT, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["paper", "question"], name="paper_question")]

    def __str__(self) -> str:
        return f"{self.paper} question {self.question}"


class Job(models.Model):
    """Papers to draw, or a file to print. The queue carries only its id, and the row goes when it is done."""

    exam = models.ForeignKey(Exam, models.CASCADE, related_name="making_jobs")
    name = models.CharField(max_length=40)  # "draw", or the name of the file
    percent = models.PositiveSmallIntegerField(default=0)
    attempts = models.PositiveSmallIntegerField(default=0)
    queued_at = models.DateTimeField(null=True)
    failure = models.TextField(blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["exam", "name"], name="making_job")]

    def __str__(self) -> str:
        return self.name
