"""Puts problem files into the database."""

from collections.abc import Iterable

from django.db import transaction
from django.db.models import Q, QuerySet

from grader.problems.bank import bank_files
from grader.problems.schema import TOPICS
from trainbank.accounts.models import User
from trainbank.bank.models import Problem, Revision, parsed


def load_bank() -> None:
    """Stores each packaged problem that is new or has changed, but never over a teacher's."""
    written = set(Problem.objects.exclude(author=None).values_list("slug", flat=True))
    stored = dict(Problem.objects.values_list("slug", "current__text"))
    for slug, path in bank_files().items():
        if slug not in written and (text := path.read_text(encoding="utf-8")) != stored.get(slug):
            save_problem(text)


@transaction.atomic
def save_problem(text: str, author: User | None = None) -> Revision:
    """The author counts only for a new problem, which then starts unlisted."""
    definition = parsed(text)
    problem, _ = Problem.objects.select_for_update().get_or_create(
        slug=definition.id, defaults={"author": author, "is_listed": author is None}
    )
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
    return [current_of(problem) for problem in in_order(problems_for(teacher).select_related("current"))]


def current_of(problem: Problem) -> Revision:
    assert problem.current  # it lacks one only while it is first being saved
    return problem.current


def in_order(problems: Iterable[Problem]) -> list[Problem]:
    return sorted(
        problems, key=lambda p: (TOPICS.index(p.topic), current_of(p).definition.difficulty, p.slug)
    )
