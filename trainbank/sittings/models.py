from django.db import models

from trainbank.courses.models import Student
from trainbank.exams.models import Exam, Paper


class Schedule(models.Model):
    """When an exam can be sat online. An exam without one is on paper only."""

    exam = models.OneToOneField(Exam, models.CASCADE, related_name="schedule")
    opens_at = models.DateTimeField()
    closes_at = models.DateTimeField()
    minutes = models.PositiveIntegerField(null=True, blank=True)  # the time limit

    def __str__(self) -> str:
        return str(self.exam)


class Allowance(models.Model):
    """A student's extra time. It is added to the time limit and to the closing time."""

    exam = models.ForeignKey(Exam, models.CASCADE, related_name="allowances")
    student = models.ForeignKey(Student, models.CASCADE, related_name="+")
    minutes = models.PositiveIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["exam", "student"], name="allowance_student")]

    def __str__(self) -> str:
        return f"{self.student} +{self.minutes}"


class Sitting(models.Model):
    """One student's go at an exam online."""

    exam = models.ForeignKey(Exam, models.CASCADE, related_name="sittings")
    student = models.ForeignKey(Student, models.PROTECT, related_name="sittings")
    paper = models.ForeignKey(Paper, models.CASCADE, related_name="+")
    started_at = models.DateTimeField()
    deadline = models.DateTimeField()
    # By box, the text and when it was typed, in milliseconds of the server's clock. One row, so one write.
    answers = models.JSONField()
    saved_at = models.DateTimeField(null=True, blank=True)
    handed_in_at = models.DateTimeField(null=True, blank=True, db_index=True)
    ran_out = models.BooleanField(default=False)  # handed in by the clock

    class Meta:
        constraints = [models.UniqueConstraint(fields=["exam", "student"], name="sitting_student")]

    def __str__(self) -> str:
        return str(self.student)

    @property
    def answered(self) -> int:
        return sum(bool(text.strip()) for text, _ in self.answers.values())
