"""A student's pages: their exams, the sitting, and the paper once it is released."""

from decimal import Decimal
from typing import Any

from django.conf import settings
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import get_language, gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

import grader
from grader.solutions.solution import solution
from trainbank.accounts.access import user_of
from trainbank.accounts.limits import READING, limited
from trainbank.answers.reading import reading_response
from trainbank.bank.store import problems_for
from trainbank.exams.models import Exam, Paper, PaperQuestion, Part
from trainbank.exams.papers import variants_on
from trainbank.exams.printing import precision_rule
from trainbank.grading.feedback import explained
from trainbank.grading.results import Result, result_of
from trainbank.sittings import sitting as sittings
from trainbank.sittings.entries import Entry, entries_of, entry_for
from trainbank.sittings.models import Sitting
from trainbank.sittings.saving import pass_for, standing


def _in_language_of(request: HttpRequest, exam: Exam) -> translation.override:
    """The exam's, unless the student has chosen one."""
    has_chosen = settings.LANGUAGE_COOKIE_NAME in request.COOKIES
    return translation.override(get_language() if has_chosen else exam.language)


def _questions(exam: Exam, paper: Paper) -> list[tuple[int, grader.Variant, list[Part]]]:
    variants = variants_on([paper.pk])[paper.pk]
    return [(q.number, variants[q.pk], list(q.parts.all())) for q in exam.questions.prefetch_related("parts")]


@login_required
@require_safe
def my_exams(request: HttpRequest) -> HttpResponse:
    return render(request, "sittings/mine.html", {"entries": entries_of(user_of(request))})


@login_required
@require_safe
@never_cache
def my_exam(request: HttpRequest, code: str) -> HttpResponse:
    entry = entry_for(request, code)
    state, context = entry.state, dict[str, Any](entry=entry, exam=entry.exam)
    if entry.sitting:  # for the page's script
        columns = {sittings.box_of(part): part.column for part in entry.exam.parts()}
        context |= {"standing": standing(entry.sitting), "columns": columns}
    with _in_language_of(request, entry.exam):
        if state == "working":
            return render(request, "sittings/sitting.html", context | _sitting(entry))
        if state == "released":
            return render(request, "sittings/result.html", context | _result(entry))
        return render(request, "sittings/door.html", context | _door(entry))


def _door(entry: Entry) -> dict[str, Any]:
    assert entry.schedule
    wait = (entry.schedule.opens_at - timezone.now()).total_seconds()
    return {"wait": min(max(int(wait) + 1, 1), 600)}


def _sitting(entry: Entry) -> dict[str, Any]:
    sitting = entry.sitting
    assert sitting
    questions = [
        {
            "number": number,
            "variant": variant,
            "parts": parts,
            "points": sum(part.points for part in parts),
            "prefix": sittings.box_prefix(number),
            "answers": {part.name: sitting.answers[sittings.box_of(part)][0] for part in parts},
            "reading_url": reverse("sitting-reading", args=[entry.exam.code, number]),
        }
        for number, variant, parts in _questions(entry.exam, sitting.paper)
    ]
    return {
        "questions": questions,
        "pass": pass_for(sitting),
        "precision": precision_rule(entry.exam),
    }


def _result(entry: Entry) -> dict[str, Any]:
    result = result_of(entry.exam, entry.student)
    paper = result.paper or (entry.sitting.paper if entry.sitting else None)
    listed, marks = set(problems_for().values_list("slug", flat=True)), explained(result)
    questions = [
        {
            "number": number,
            "variant": variant,
            "prefix": sittings.box_prefix(number),
            "can_practise": variant.problem.id in listed,
            **_marked(result, parts, marks),
        }
        for number, variant, parts in (_questions(entry.exam, paper) if paper else ())
    ]
    return {"result": result, "questions": questions}


def _marked(result: Result, parts: list[Part], marks: dict[str, tuple[grader.Mark, str]]) -> dict[str, Any]:
    cells = [cell for cell in result.cells if cell.part in parts]
    counted = [cell for cell in cells if not cell.is_dropped]
    return {
        "cells": counted,
        "earned": sum((cell.points for cell in cells if cell.points), Decimal(0)),
        "points": sum((cell.part.points for cell in counted), Decimal(0)),
        "answers": {cell.part.name: cell.typed for cell in cells},
        "marks": {cell.part.name: marks[cell.part.column][0] for cell in cells},
        "notes": {cell.part.name: marks[cell.part.column][1] for cell in cells},
        "missed": [cell.part.name for cell in cells if cell.points is not None and cell.verdict != "correct"],
    }


@login_required
@require_safe
@never_cache
def my_solution(request: HttpRequest, code: str, number: int) -> HttpResponse:
    entry = entry_for(request, code)
    with _in_language_of(request, entry.exam):
        questions = _result(entry)["questions"] if entry.state == "released" else []
        if not (question := next((q for q in questions if q["number"] == number), None)):
            raise Http404
        worked = solution(question["variant"], get_language() or "", gettext)
        return render(
            request, "sittings/solution.html", {"exam": entry.exam, "question": question, "solution": worked}
        )


@login_required
@require_POST
def start(request: HttpRequest, code: str) -> HttpResponse:
    entry = entry_for(request, code)
    if entry.schedule and entry.state == "open":
        sittings.start(entry.schedule, entry.student, entry.extra)
    return redirect("my-exam", code)


@login_required
@require_POST
@limited(READING)
def reading(request: HttpRequest, code: str, number: int) -> HttpResponse:
    own = Sitting.objects.filter(exam__code=code, student__user=user_of(request))
    rows = PaperQuestion.objects.select_related("variant__revision", "question__exam")
    row = get_object_or_404(rows, paper__in=own.values("paper"), question__number=number)
    with _in_language_of(request, row.question.exam):
        return reading_response(request, row.variant.frozen)
