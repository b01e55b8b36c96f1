"""Records what a learner does: a guest by their session, anyone else by their account."""

import secrets
from collections.abc import Iterable, Mapping

from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest

import grader
from trainbank.accounts.models import User
from trainbank.bank.mistakes import mistake_kind
from trainbank.bank.models import Variant
from trainbank.practice.models import Exercise

_GUEST = "guest"


def exercises_of(request: HttpRequest) -> QuerySet[Exercise]:
    if isinstance(request.user, User):
        return request.user.exercises.all()
    guest = request.session.get(_GUEST)
    return Exercise.objects.filter(user=None, guest=guest) if guest else Exercise.objects.none()


def begin(request: HttpRequest, variant: Variant) -> Exercise:
    if isinstance(request.user, User):
        return Exercise.objects.get_or_create(user=request.user, variant=variant)[0]
    guest = request.session.setdefault(_GUEST, secrets.token_hex(16))
    return Exercise.objects.get_or_create(user=None, guest=guest, variant=variant)[0]


@transaction.atomic
def reveal(exercise: Exercise, parts: Iterable[str]) -> None:
    exercise.refresh_from_db(from_queryset=Exercise.objects.select_for_update())
    exercise.revealed = sorted({*exercise.revealed, *parts})
    exercise.save(update_fields=["revealed"])


def check(exercise: Exercise, answers: Mapping[str, str]) -> None:
    marks = {name: mark.as_dict() for name, mark in grader.mark(exercise.variant.frozen, answers).items()}
    with transaction.atomic():
        exercise.refresh_from_db(fields=["revealed"], from_queryset=Exercise.objects.select_for_update())
        exercise.attempts.create(answers=answers, marks=marks, revealed=exercise.revealed)
        _sum_up(exercise)


def _sum_up(exercise: Exercise) -> None:
    first_scores: dict[str, float] = {}
    mistakes: dict[tuple[str, str], str] = {}
    right: set[str] = set()
    tries, answered_at, solved_at = 0, None, None
    for attempt in exercise.attempts.order_by("created_at", "pk"):
        counted = {
            part: mark
            for part, mark in attempt.marks.items()
            if mark["verdict"] not in ("blank", "unclear") and part not in {*attempt.revealed, *right}
        }
        for part, mark in counted.items():
            first_scores.setdefault(part, mark["score"])
            if kind := mistake_kind(mark["verdict"], mark["reason"]):
                mistakes.setdefault((part, kind), attempt.answers[part])
            elif mark["reason"] != "follow-through":
                right.add(part)
        if counted:
            tries, answered_at = tries + 1, answered_at or attempt.created_at
        if not solved_at and right >= attempt.marks.keys():
            solved_at = attempt.created_at
    exercise.first_scores, exercise.mistakes = first_scores, [[*at, typed] for at, typed in mistakes.items()]
    exercise.tries, exercise.answered_at, exercise.solved_at = tries, answered_at, solved_at
    exercise.save()


@transaction.atomic
def keep_guests_work(request: HttpRequest, user: User, **_: object) -> None:
    """On signing in or up, what was done as a guest joins the account."""
    if not (guest := request.session.pop(_GUEST, None)):
        return
    work = Exercise.objects.filter(user=None, guest=guest)
    for own in user.exercises.filter(variant__in=work.values("variant")):
        other = work.get(variant=own.variant_id)
        for attempt in other.attempts.all():  # the account may have seen the solution before
            attempt.exercise, attempt.revealed = own, sorted({*attempt.revealed, *own.revealed})
            attempt.save()
        own.revealed = sorted({*own.revealed, *other.revealed})
        other.delete()
        _sum_up(own)
    work.update(user=user, guest="")
