"""When a student may start, and when they must stop. Only the server's clock counts."""

from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone

from trainbank.exams.models import Exam
from trainbank.sittings.models import Schedule, Sitting

GRACE = timedelta(seconds=30)  # for what was typed in time to arrive
STARTED = timezone.now()


def closing(schedule: Schedule, extra: int) -> datetime:
    return schedule.closes_at + timedelta(minutes=extra)


def deadline(schedule: Schedule, extra: int, started_at: datetime) -> datetime:
    if schedule.minutes is None:
        return closing(schedule, extra)
    return min(closing(schedule, extra), started_at + timedelta(minutes=schedule.minutes + extra))


def is_overdue(sitting: Sitting) -> bool:
    """If the server was down at the deadline, the grace counts from its return."""
    return timezone.now() > max(sitting.deadline, STARTED) + GRACE


@transaction.atomic
def move_deadlines(exam: Exam) -> int:
    """After a change of schedule or extra time. Whoever had run out of time, and now has some, goes on.

    Gives how many they are.
    """
    schedule, extra = Schedule.objects.get(exam=exam), dict(exam.allowances.values_list("student", "minutes"))
    # Locked in the same order as by the sweep, or the two could deadlock.
    sittings, now = list(exam.sittings.select_for_update().order_by("pk")), timezone.now()
    reopened = 0
    for sitting in sittings:
        moved = deadline(schedule, extra.get(sitting.student_id, 0), sitting.started_at)
        sitting.deadline = max(moved, min(sitting.deadline, now))  # time already used is not taken back
        if sitting.ran_out and moved > now and not exam.released_at:
            sitting.handed_in_at, sitting.ran_out = None, False
            reopened += 1
    Sitting.objects.bulk_update(sittings, ["deadline", "handed_in_at", "ran_out"], batch_size=200)
    return reopened
