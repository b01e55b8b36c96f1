"""A student's exams, and where they stand in each."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from django.http import Http404, HttpRequest
from django.utils import timezone

from trainbank.accounts.access import user_of
from trainbank.accounts.models import User
from trainbank.courses.models import Student
from trainbank.exams.models import Exam
from trainbank.sittings import clock
from trainbank.sittings.models import Allowance, Schedule, Sitting

State = Literal["coming", "open", "working", "handed-in", "missed", "released"]


@dataclass(frozen=True)
class Entry:
    exam: Exam
    student: Student
    schedule: Schedule | None
    extra: int
    sitting: Sitting | None

    @property
    def closes_at(self) -> datetime | None:
        return clock.closing(self.schedule, self.extra) if self.schedule else None

    @property
    def minutes(self) -> int | None:
        return self.schedule.minutes + self.extra if self.schedule and self.schedule.minutes else None

    @property
    def state(self) -> State:
        if self.sitting and not self.sitting.handed_in_at and not clock.is_overdue(self.sitting):
            return "working"  # and sees no solution until they are done
        if self.exam.released_at:
            return "released"
        if self.sitting:
            return "handed-in"
        assert self.schedule and self.closes_at
        now = timezone.now()
        return "coming" if now < self.schedule.opens_at else "open" if now < self.closes_at else "missed"


def entries_of(user: User, code: str | None = None) -> list[Entry]:
    """The exams that are online or released, the newest first."""
    places = {place.course_id: place for place in Student.objects.filter(user=user, has_left=False)}
    exams = (
        Exam.objects.filter(course__in=places, issued_at__isnull=False)
        .exclude(schedule=None, released_at=None)
        .select_related("course", "schedule")
        .order_by("-pk")
    )
    extra = dict(Allowance.objects.filter(student__user=user).values_list("exam", "minutes"))
    sittings = {sitting.exam_id: sitting for sitting in Sitting.objects.filter(student__user=user)}
    return [
        Entry(
            exam,
            places[exam.course_id],
            getattr(exam, "schedule", None),
            extra.get(exam.pk, 0),
            sittings.get(exam.pk),
        )
        for exam in (exams if code is None else exams.filter(code=code))
    ]


def entry_for(request: HttpRequest, code: str) -> Entry:
    """Fetches and authorises in one step: an exam of another class, or one kept on paper, is not found."""
    if not (entries := entries_of(user_of(request), code)):
        raise Http404
    return entries[0]
