"""Starts a sitting, saves its answers and hands it in for grading."""

import logging
from collections.abc import Mapping, Sequence

from django.db import transaction
from django.db.models import prefetch_related_objects
from django.utils import timezone

from trainbank.answers.reading import as_typed
from trainbank.courses.models import Student
from trainbank.exams.drawing import add_papers
from trainbank.exams.models import Exam, Paper, Part
from trainbank.exams.papers import seating
from trainbank.grading.intake import Handed, Source, hand_in
from trainbank.sittings import clock
from trainbank.sittings.models import Schedule, Sitting

logger = logging.getLogger(__name__)


def box_prefix(number: int) -> str:
    return f"{number}-"


def box_of(part: Part) -> str:
    return box_prefix(part.question.number) + part.name


def start(schedule: Schedule, student: Student, extra: int) -> Sitting:
    """A second start, as from another tab, finds the first."""
    exam = schedule.exam
    paper, now = _paper_for(exam, student), timezone.now()
    fields = {
        "paper": paper,
        "started_at": now,
        "deadline": clock.deadline(schedule, extra, now),
        "answers": {box_of(part): ["", 0] for part in exam.parts()},
    }
    return Sitting.objects.get_or_create(exam=exam, student=student, defaults=fields)[0]


def _paper_for(exam: Exam, student: Student) -> Paper:
    if exam.versions:
        return dict(seating(exam))[student]
    if not exam.papers.filter(student=student).exists():  # they joined after it was issued
        add_papers(exam, [Paper(exam=exam, student=student)])
    return exam.papers.get(student=student)


@transaction.atomic
def save(sitting_id: int, typed: Mapping[str, tuple[str, int]], is_final: bool = False) -> Sitting:
    """Of two texts for a box the one typed later stands, in whatever order they arrive."""
    sitting = Sitting.objects.select_for_update().get(pk=sitting_id)
    if sitting.handed_in_at or clock.is_overdue(sitting):
        return sitting
    newer = {
        box: [as_typed(text), stamp]
        for box, (text, stamp) in typed.items()
        if box in sitting.answers and stamp > sitting.answers[box][1]
    }
    if newer:
        sitting.answers, sitting.saved_at = sitting.answers | newer, timezone.now()
        sitting.save(update_fields=["answers", "saved_at"])
    if is_final:
        _close(sitting.exam, [sitting], ran_out=False)
    return sitting


def close_overdue() -> None:
    """Hands in what was saved, whether or not the student is still there."""
    due = Sitting.objects.filter(handed_in_at=None, deadline__lt=timezone.now() - clock.GRACE)
    for exam in Exam.objects.filter(pk__in=due.values("exam")):
        with transaction.atomic():
            held = due.filter(exam=exam).select_for_update().order_by("pk")
            if sittings := list(filter(clock.is_overdue, held)):
                _close(exam, sittings, ran_out=True)
                logger.info("Exam %s: %d sittings handed in at the deadline", exam.code, len(sittings))


def _close(exam: Exam, sittings: Sequence[Sitting], ran_out: bool) -> None:
    parts, now = exam.parts(), timezone.now()
    Sitting.objects.filter(pk__in=[sitting.pk for sitting in sittings]).update(
        handed_in_at=now, ran_out=ran_out
    )
    prefetch_related_objects(sittings, "student", "paper")
    for sitting in sittings:
        sitting.handed_in_at, sitting.ran_out = now, ran_out
    hand_in(
        exam,
        (
            Handed(
                key=f"sitting-{sitting.pk}",
                source=Source.ONLINE,
                student=sitting.student,
                paper=sitting.paper,
                answers={part.column: sitting.answers[box_of(part)][0] for part in parts},
            )
            for sitting in sittings
        ),
    )
