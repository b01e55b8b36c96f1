from django.db import models
from django.utils import timezone

from trainbank.bank.models import Problem
from trainbank.courses.models import Course


class Assignment(models.Model):
    """A practice set: each problem is to be solved so many times, with new numbers."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="assignments")
    title = models.CharField(max_length=200)
    problems = models.ManyToManyField(Problem, related_name="assignments")
    times = models.PositiveSmallIntegerField(default=1)
    set_at = models.DateTimeField(default=timezone.now)  # work from before it does not count
    due_at = models.DateTimeField()

    class Meta:
        ordering = ["due_at", "pk"]

    def __str__(self) -> str:
        return self.title

    @property
    def is_past(self) -> bool:
        return self.due_at < timezone.now()
