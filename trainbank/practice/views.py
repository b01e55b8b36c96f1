import secrets
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language, gettext, override
from django.views.decorators.http import require_http_methods

import grader
from grader.algebra.expression import MAX_LENGTH
from grader.algebra.notation import Math
from grader.figures.svg import svg
from grader.figures.variants import question_drawing
from grader.problems.question import AskedPart, question
from grader.problems.symbols import value_math
from grader.problems.variant import SOURCE
from grader.solutions.solution import Pointer, step_of
from grader.solutions.solution import solution as worked_solution
from trainbank.bank.models import Problem, Revision, Variant, parsed
from trainbank.bank.printing import worked_solutions
from trainbank.bank.store import current_revisions
from trainbank.practice import dealing


@dataclass(frozen=True)
class AnswerField:
    part: AskedPart
    typed: str
    mark: grader.Mark | None
    read_as: Math | None
    pointer: Pointer | None


class Card(NamedTuple):
    problem: grader.Problem
    thumbnail: SafeString


def problems(request: HttpRequest) -> HttpResponse:
    cards = [Card(r.definition, _thumbnail(r.text, get_language())) for r in current_revisions()]
    return render(request, "practice/problems.html", {"cards": cards})


@lru_cache(maxsize=1024)
def _thumbnail(problem_text: str, language: str) -> SafeString:
    with override(language):
        return mark_safe(svg(question_drawing(grader.open_variant(parsed(problem_text)), gettext)))


def another(request: HttpRequest, problem_id: str) -> HttpResponse:
    revision = _revision(problem_id)
    code = dealing.deal(revision, request.POST.get("after", "")).code if request.method == "POST" else SOURCE
    return redirect("variant", problem_id, code)


@require_http_methods(["GET", "HEAD", "POST"])
def variant(request: HttpRequest, problem_id: str, code: str) -> HttpResponse:
    stored = _variant(problem_id, code)
    if request.method == "POST":
        _record_attempt(request, stored)
        if not _is_htmx(request):
            return redirect(f"{request.path}#answers")
    template = "practice/answers.html" if _is_htmx(request) else "practice/variant.html"
    return render(request, template, _context(request, stored))


def solution(request: HttpRequest, problem_id: str, code: str) -> HttpResponse:
    stored = _variant(problem_id, code)
    context = {
        **_context(request, stored),
        "solution": worked_solution(stored.frozen, get_language() or "", gettext),
    }
    return render(
        request, "practice/solution.html" if _is_htmx(request) else "practice/variant.html", context
    )


def hints(request: HttpRequest, problem_id: str, code: str, count: int) -> HttpResponse:
    stored = _variant(problem_id, code)
    steps = worked_solution(stored.frozen, get_language() or "", gettext).steps
    if not 1 <= count <= len(steps):
        raise Http404
    context = {
        **_context(request, stored),
        "hints": steps[:count],
        "next_hint": count < len(steps) and count + 1,
    }
    return render(request, "practice/hints.html" if _is_htmx(request) else "practice/variant.html", context)


def solution_pdf(request: HttpRequest, problem_id: str, code: str) -> HttpResponse:
    frozen = _variant(problem_id, code).frozen
    pdf = worked_solutions("trainbank", get_language() or "en", [(f"{problem_id} · {code}", [frozen])])
    return HttpResponse(pdf, content_type="application/pdf")


def _is_htmx(request: HttpRequest) -> bool:
    return "HX-Request" in request.headers


def _revision(problem_id: str) -> Revision:
    return get_object_or_404(Revision, pk__in=Problem.objects.filter(slug=problem_id).values("current"))


def _variant(problem_id: str, code: str) -> Variant:
    if not (stored := dealing.find(_revision(problem_id), code)):
        raise Http404
    return stored


def _record_attempt(request: HttpRequest, stored: Variant) -> None:
    # One character past the limit is enough for the reader to refuse the answer as too long.
    answers = {
        name: request.POST.get(f"answer-{name}", "")[: MAX_LENGTH + 1].replace("\0", "")
        for name in stored.frozen.key
    }
    stored.attempts.create(
        learner=request.session.setdefault("learner", secrets.token_hex(16)),
        user=request.user if request.user.is_authenticated else None,
        answers=answers,
        marks={name: mark.as_dict() for name, mark in grader.mark(stored.frozen, answers).items()},
    )


def _context(request: HttpRequest, stored: Variant) -> dict[str, Any]:
    frozen = stored.frozen
    asked = question(frozen, get_language() or "", gettext)
    attempt = stored.attempts.filter(learner=request.session.get("learner", "")).order_by("pk").last()
    answers: dict[str, str] = attempt.answers if attempt else {}
    marks = grader.mark(frozen, answers)
    fields = []
    for part in asked.parts:
        mark = marks.get(part.name)
        read_as = value_math(frozen, part.name, mark.read_as, gettext) if mark and mark.read_as else None
        pointer = None
        if mark and mark.mistake:
            pointer = step_of(worked_solution(frozen, get_language() or "", gettext), part.name, mark.mistake)
        fields.append(AnswerField(part, answers.get(part.name, ""), mark, read_as, pointer))
    return {
        "variant": frozen,
        "question": asked,
        "fields": fields,
        "all_correct": bool(marks) and all(mark.verdict == "correct" for mark in marks.values()),
        "max_length": MAX_LENGTH,
    }
