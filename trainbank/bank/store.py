"""Puts problem files into the database."""

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext

import grader
from grader.audit import audit
from grader.messages import Fault, Message
from grader.problems.bank import bank_files
from grader.problems.schema import TOPICS, read_problem
from trainbank.accounts.models import User
from trainbank.bank.models import Problem, Revision, parsed

_CHECKED_VARIANTS = 30


def load_bank() -> None:
    """Stores each packaged problem that is new or has changed."""
    stored = dict(Problem.objects.values_list("slug", "current__text"))
    for slug, path in bank_files().items():
        if (text := path.read_text(encoding="utf-8")) != stored.get(slug):
            save_problem(text)


def save_checked(text: str) -> Revision:
    """Saves a teacher's problem, unless a variant, key or figure of it is faulty."""
    problem = read_problem(text)
    if problem.id in bank_files():  # the next start would put the packaged one back
        raise grader.InputError(
            Fault(Message("taken", "The bank has a problem with this id. Choose another."), ("id",))
        )
    if faults := audit(problem, _CHECKED_VARIANTS, translate=gettext).faults:
        raise grader.InputError(*(Message("unsound", "%(fault)s", fault=fault) for fault in faults))
    return save_problem(text)


@transaction.atomic
def save_problem(text: str) -> Revision:
    definition = parsed(text)
    problem, _ = Problem.objects.select_for_update().get_or_create(slug=definition.id)
    if problem.current is None or problem.current.text != text:
        problem.current = problem.revisions.create(number=problem.revisions.count() + 1, text=text)
        problem.topic = definition.topic
        problem.save()
    return problem.current


def problems_for(teacher: User | None = None) -> QuerySet[Problem]:
    """The listed problems, and the teacher's own."""
    return Problem.objects.filter(Q(is_listed=True) | Q(author=teacher) if teacher else Q(is_listed=True))


def current_revisions(teacher: User | None = None) -> list[Revision]:
    """Those problems as they stand, by topic and then from easy to hard."""
    revisions = Revision.objects.filter(pk__in=problems_for(teacher).values("current"))
    return sorted(
        revisions, key=lambda r: (TOPICS.index(r.definition.topic), r.definition.difficulty, r.definition.id)
    )
