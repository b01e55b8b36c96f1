"""One variant: answering it, its hints and its solution."""

import re
from collections.abc import Callable, Collection, Mapping
from functools import wraps
from typing import Any

from django.contrib import messages
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.utils.cache import patch_vary_headers
from django.utils.translation import get_language, gettext
from django.views.decorators.http import require_http_methods, require_POST
from django_htmx.http import HttpResponseClientRedirect

import grader
from grader.problems.variant import SOURCE
from grader.solutions.solution import Solution, step_of
from grader.solutions.solution import solution as worked_solution
from trainbank.accounts.limits import MARKING, READING, limited
from trainbank.accounts.models import User
from trainbank.answers.reading import as_typed, reading_response
from trainbank.bank.models import Problem, Revision, Variant
from trainbank.bank.printing import worked_solutions
from trainbank.bank.store import problems_for
from trainbank.practice import dealing
from trainbank.practice.exercises import begin, check, exercises_of, reveal
from trainbank.practice.hints import revealing_steps
from trainbank.practice.models import Exercise
from trainbank.practice.progress import work_in


def start(request: HttpRequest, revision: Revision, parts: Collection[str] = ()) -> str:
    """Deals the learner new numbers, and gives their code. The caller has checked that they may have them."""
    done = exercises_of(request).filter(variant__revision__problem=revision.problem_id)
    dealt = dealing.deal(revision, set(done.values_list("variant__code", flat=True)), parts)
    if not (variant := dealt or dealing.find(revision, SOURCE)):
        return SOURCE  # whose address leads on to whatever is open
    if dealt is None:
        _say_exhausted(request)
    begin(request, variant)
    return variant.code


def _say_exhausted(request: HttpRequest) -> None:
    messages.info(request, gettext("This problem has no new numbers to give at present."))


def _past_held_source(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """While an exam has the source variant, its addresses lead to a question with drawn numbers."""

    @wraps(view)
    def guarded(request: HttpRequest, problem_id: str, code: str, **more: int) -> HttpResponse:
        if code != SOURCE or not dealing.is_source_held(revision := _revision(request, problem_id)):
            return view(request, problem_id, code, **more)
        if other := dealing.stand_in(revision):
            response = redirect("variant", problem_id, other.code)
        else:
            _say_exhausted(request)
            response = redirect("problems")
        return (
            HttpResponseClientRedirect(response["Location"]) if "HX-Request" in request.headers else response
        )

    return guarded


@limited(MARKING)
def another(request: HttpRequest, problem_id: str) -> HttpResponse:
    revision = _revision(request, problem_id)
    if request.method != "POST":
        return redirect("variant", problem_id, SOURCE)
    return redirect("variant", problem_id, start(request, revision, request.POST.get("parts", "").split()))


@require_POST
@limited(MARKING)
def next_problem(request: HttpRequest) -> HttpResponse:
    revision = dealing.next_problem(work_in(exercises_of(request)), request.POST.get("topic", ""))
    return redirect("variant", revision.definition.id, start(request, revision))


@require_http_methods(["GET", "HEAD", "POST"])
@limited(MARKING)
@_past_held_source
def variant(request: HttpRequest, problem_id: str, code: str) -> HttpResponse:
    stored = _variant(request, problem_id, code)
    if request.method == "POST":
        typed = {name: as_typed(request.POST.get(f"answer-{name}", "")) for name in stored.frozen.key}
        check(begin(request, stored), typed)
        if "HX-Request" not in request.headers:
            return redirect(f"{request.path}#answers")
    return _page(request, stored, "practice/answers.html")


@require_POST
@limited(READING)
def reading(request: HttpRequest, problem_id: str, code: str) -> HttpResponse:
    return reading_response(request, _variant(request, problem_id, code).frozen)


@_past_held_source
def solution(request: HttpRequest, problem_id: str, code: str) -> HttpResponse:
    stored = _variant(request, problem_id, code)
    reveal(begin(request, stored), stored.key)
    return _page(request, stored, "practice/solution.html", solution=_worked(stored.frozen))


@_past_held_source
def hints(request: HttpRequest, problem_id: str, code: str, count: int) -> HttpResponse:
    stored = _variant(request, problem_id, code)
    steps = _worked(stored.frozen).steps
    if not 1 <= count <= len(steps):
        raise Http404
    reveals = revealing_steps(stored.frozen, steps)
    if shown := [part for part, number in reveals.items() if number <= count]:
        reveal(begin(request, stored), shown)
    return _page(
        request,
        stored,
        "practice/hints.html",
        hints=steps[:count],
        next_hint=count < len(steps) and count + 1,
        next_reveals=count + 1 in reveals.values(),
    )


@limited(MARKING, ("GET",))
@_past_held_source
def solution_pdf(request: HttpRequest, problem_id: str, code: str) -> HttpResponse:
    stored = _variant(request, problem_id, code)
    reveal(begin(request, stored), stored.key)
    pdf = worked_solutions("trainbank", get_language() or "en", [(f"{problem_id} · {code}", [stored.frozen])])
    return HttpResponse(pdf, content_type="application/pdf")


def _revision(request: HttpRequest, problem_id: str) -> Revision:
    """An unlisted problem opens for its author, for a student who was set it, and for their teachers."""
    user = request.user if isinstance(request.user, User) else None
    exercises = exercises_of(request)
    if user and user.teaches:
        exercises = Exercise.objects.filter(Q(user=user) | Q(user__places__course__teachers=user))
    offered, dealt = problems_for(user), exercises.values("variant__revision__problem")
    problem = Problem.objects.filter(Q(pk__in=offered) | Q(pk__in=dealt), slug=problem_id)
    return get_object_or_404(Revision, pk__in=problem.values("current"))


def _variant(request: HttpRequest, problem_id: str, code: str) -> Variant:
    if not (stored := dealing.find(_revision(request, problem_id), code)):
        raise Http404
    return stored


def _worked(frozen: grader.Variant) -> Solution:
    return worked_solution(frozen, get_language() or "", gettext)


def _page(request: HttpRequest, stored: Variant, fragment: str, **shown: Any) -> HttpResponse:
    """The whole page, or for htmx the fragment of it."""
    frozen, exercise = stored.frozen, exercises_of(request).filter(variant=stored).first()
    attempt = exercise.attempts.order_by("created_at", "pk").last() if exercise else None
    answers: dict[str, str] = attempt.answers if attempt else {}
    marks = grader.mark(frozen, answers)
    assignment = request.GET.get("assignment", "")  # only leads back to it
    is_solved = bool(exercise and exercise.solved_at)
    context = {
        "variant": frozen,
        "answers": answers,
        "marks": marks,
        "pointers": _pointers(frozen, marks),
        "all_correct": bool(marks) and all(mark.verdict == "correct" for mark in marks.values()),
        "is_uncounted": bool(attempt and attempt.revealed) and not is_solved,
        "assignment": assignment if re.fullmatch(r"[0-9]{1,18}", assignment) else "",
        **shown,
    }
    response = render(
        request, fragment if "HX-Request" in request.headers else "practice/variant.html", context
    )
    patch_vary_headers(response, ["HX-Request"])
    return response


def _pointers(frozen: grader.Variant, marks: Mapping[str, grader.Mark]) -> dict[str, str]:
    """For each known mistake, the step at which it is made."""
    made = {name: mark.mistake for name, mark in marks.items() if mark.mistake}
    worked = _worked(frozen) if made else None
    return {
        name: render_to_string(
            "practice/pointer.html", {"variant": frozen, "pointer": step_of(worked, name, mistake)}
        )
        for name, mistake in made.items()
        if worked
    }
