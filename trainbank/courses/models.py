from django.conf import settings
from django.db import models

from trainbank.accounts.models import User
from trainbank.codes import new_code


def new_join_code() -> str:
    return new_code(8)


class CourseQuerySet(models.QuerySet["Course"]):
    def taught_by(self, teacher: User) -> "CourseQuerySet":
        """A class made on the command line has no teacher, and belongs to the administrators."""
        own = models.Q(teachers=teacher)
        return self.filter(own | models.Q(teachers=None) if teacher.is_superuser else own)


class Course(models.Model):
    """A class of students."""

    name = models.CharField(max_length=200)
    teachers = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="courses")
    join_code = models.CharField(max_length=12, unique=True, default=new_join_code)
    is_open = models.BooleanField(default=True)  # whether the code lets anyone in
    created_at = models.DateTimeField(auto_now_add=True)

    objects = CourseQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    @property
    def enrolled(self) -> "models.QuerySet[Student]":
        return self.students.filter(has_left=False)


class Student(models.Model):
    """A place on a class's roster. It needs no account, as when exams are only sat on paper."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="students")
    number = models.CharField(max_length=40)
    name = models.CharField(max_length=100)
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="places"
    )
    has_left = models.BooleanField(default=False)  # kept for the sake of their papers and marks

    class Meta:
        ordering = ["pk"]  # the roster's order
        constraints = [
            models.UniqueConstraint(fields=["course", "number"], name="student_number"),
            models.UniqueConstraint(fields=["course", "user"], name="student_user"),
        ]

    def __str__(self) -> str:
        return f"{self.number} {self.name}"


class JoinRequest(models.Model):
    """Someone says that they are this student. A place may hold exam papers, so a teacher decides."""

    student = models.ForeignKey(Student, models.CASCADE, related_name="requests")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="join_requests")
    name = models.CharField(max_length=100)  # as they gave it

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["student", "user"], name="join_request")]

    def __str__(self) -> str:
        return f"{self.user} as {self.student}"
