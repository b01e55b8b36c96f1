"""Puts the exam online with every student at work, and reads back what was saved."""

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from benchmarks.steps.exams import the_exam
from trainbank.accounts.models import User
from trainbank.sittings.models import Schedule, Sitting
from trainbank.sittings.saving import pass_for
from trainbank.sittings.sitting import box_of, start


def seat_everyone() -> list[dict[str, Any]]:
    """What each student's browser would hold."""
    exam, now = the_exam(), timezone.now()
    schedule = Schedule.objects.create(exam=exam, opens_at=now, closes_at=now + timedelta(hours=2))
    readings = {
        box_of(p): reverse("sitting-reading", args=[exam.code, p.question.number]) for p in exam.parts()
    }
    seats = []
    for student in exam.course.enrolled:
        student.user = User.objects.create(username=student.number)
        student.save()
        client = Client()
        client.force_login(student.user)
        seats.append(
            {
                "number": student.number,
                "session": client.cookies[settings.SESSION_COOKIE_NAME].output(attrs=[], header="").strip(),
                "sitting": pass_for(start(schedule, student, 0)),
                "saving": reverse("save-answers"),
                "readings": readings,
            }
        )
    return seats


def saved() -> dict[str, dict[str, str]]:
    return {
        sitting.student.number: {box: text for box, (text, _) in sitting.answers.items() if text}
        for sitting in Sitting.objects.select_related("student")
    }
