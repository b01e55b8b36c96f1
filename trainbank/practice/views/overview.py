"""The bank, the progress page and the notebook."""

from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from grader.problems.schema import TOPICS
from trainbank.bank.models import Problem, Revision
from trainbank.bank.store import current_revisions
from trainbank.practice.charts import named_mistakes, progress_context
from trainbank.practice.exercises import exercises_of
from trainbank.practice.notebook import notebook
from trainbank.practice.progress import work_in
from trainbank.practice.search import MAX_QUERY, matches

_LEVELS = "12345"


class Card(NamedTuple):
    revision: Revision
    is_solved: bool
    is_missed: bool


def problems(request: HttpRequest) -> HttpResponse:
    query, topic, level = (request.GET.get(name, "") for name in ("q", "topic", "level"))
    work = work_in(exercises_of(request))
    solved = {each.problem for each in work if each.solved_at}
    missed = {entry.work.problem for entry in notebook(work) if entry.missed}
    cards = [
        Card(revision, problem.id in solved, problem.id in missed)
        for revision in current_revisions()
        for problem in [revision.definition]
        if topic in ("", problem.topic)
        and level in ("", str(problem.difficulty))
        and matches(revision, query)
    ]
    context = {
        "cards": cards,
        "chosen": {"q": query, "topic": topic, "level": level},
        "topics": TOPICS,
        "levels": _LEVELS,
        "max_query": MAX_QUERY,
        "has_begun": bool(work),
    }
    return render(request, "practice/problems.html", context)


def progress(request: HttpRequest) -> HttpResponse:
    return render(request, "practice/progress.html", progress_context(work_in(exercises_of(request))))


def notebook_page(request: HttpRequest) -> HttpResponse:
    entries = notebook(work_in(exercises_of(request)))
    stored = Problem.objects.filter(slug__in=[entry.work.problem for entry in entries]).select_related(
        "current"
    )
    revisions = {problem.slug: problem.current for problem in stored}
    pages = [
        {
            "entry": entry,
            "revision": revisions[entry.work.problem],
            "mistakes": named_mistakes(entry.work),
        }
        for entry in entries
    ]
    context = {
        "open": [page for page, entry in zip(pages, entries, strict=True) if entry.missed],
        "put_right": [page for page, entry in zip(pages, entries, strict=True) if not entry.missed],
    }
    return render(request, "practice/notebook.html", context)
