from django.conf import settings
from django.db import models

from trainbank.accounts.models import User


class CourseQuerySet(models.QuerySet["Course"]):
    def taught_by(self, teacher: User) -> "CourseQuerySet":
        """A class made on the command line has no teacher, and belongs to the administrators."""
        own = models.Q(teachers=teacher)
        return self.filter(own | models.Q(teachers=None) if teacher.is_superuser else own)


class Course(models.Model):
    """A class of students."""

    name = models.CharField(max_length=200)
    teachers = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="courses")
    created_at = models.DateTimeField(auto_now_add=True)

    objects = CourseQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name


class Student(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="students")
    number = models.CharField(max_length=40)
    name = models.CharField(max_length=100)

    class Meta:
        ordering = ["pk"]  # the roster's order
        constraints = [models.UniqueConstraint(fields=["course", "number"], name="student_number")]

    def __str__(self) -> str:
        return f"{self.number} {self.name}"
