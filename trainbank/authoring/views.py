"""A teacher's own problems, and the editor."""

import io
from pathlib import Path

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.utils.translation import get_language, gettext
from django.views.decorators.http import require_POST

import grader
from grader.audit import Audit
from grader.documents.encoding import decode
from grader.documents.reader import MAX_BYTES
from grader.messages import Fault
from grader.problems.symbols import answer_math, unit_label
from grader.solutions.solution import solution
from trainbank.accounts.access import teacher_of
from trainbank.accounts.limits import MARKING, limited
from trainbank.authoring.saving import as_copy, examine, save_checked
from trainbank.bank.models import Problem
from trainbank.bank.store import current_of, in_order, problems_for
from trainbank.wording import MAX_FAULTS, sentences

_PREVIEWED = 4  # drawn variants, besides the source's
_HARMLESS = ("taken", "markup", "given-away")  # faults that leave a figure and a key to look at
_EXAMPLE = Path(__file__).parent / "example.yaml"


def _own(request: HttpRequest, problem_id: str) -> Problem:
    return get_object_or_404(teacher_of(request).problems, slug=problem_id)


def _typed(request: HttpRequest) -> str:
    return request.POST.get("text", "").replace("\r\n", "\n").replace("\0", "")


@login_required
def problem_list(request: HttpRequest) -> HttpResponse:
    teacher = teacher_of(request)
    problems = in_order(problems_for(teacher).select_related("current"))
    context = {
        "problems": problems,
        "own": [problem for problem in problems if problem.author_id == teacher.pk],
    }
    return render(request, "authoring/list.html", context)


@login_required
def editor(request: HttpRequest, problem_id: str = "") -> HttpResponse:
    teacher, problem = teacher_of(request), _own(request, problem_id) if problem_id else None
    faults: tuple[Fault, ...] = ()
    if request.method == "POST":
        try:
            saved = save_checked(text := _typed(request), teacher)
        except grader.InputError as error:
            faults = error.faults[:MAX_FAULTS]
        else:
            messages.success(request, gettext("Saved as revision %(number)s.") % {"number": saved.number})
            return redirect("edit-problem", saved.problem.slug)
    elif problem:
        text = current_of(problem).text
    elif copied := request.GET.get("copy"):
        text = as_copy(current_of(get_object_or_404(problems_for(teacher), slug=copied.replace("\0", ""))))
    else:
        text = _EXAMPLE.read_text(encoding="utf-8")
    context = {"problem": problem, "text": text, "faults": faults, "is_posted": request.method == "POST"}
    return render(request, "authoring/editor.html", context)


@login_required
@require_POST
def import_file(request: HttpRequest) -> HttpResponse:
    """Opens the file in the editor. It is saved from there."""
    teacher_of(request)
    upload = request.FILES.get("file")
    if upload is None or (upload.size or 0) > MAX_BYTES:
        messages.error(
            request, gettext("Choose a YAML file of at most %(kb)s kB.") % {"kb": MAX_BYTES // 1000}
        )
        return redirect("my-problems")
    try:
        text = decode(upload.read())
    except grader.InputError as error:
        messages.error(request, " ".join(sentences(error.at(upload.name or ""))))
        return redirect("my-problems")
    return render(request, "authoring/editor.html", {"text": text, "is_posted": True})


@login_required
def export_file(request: HttpRequest, problem_id: str) -> FileResponse:
    problem = get_object_or_404(problems_for(teacher_of(request)), slug=problem_id)
    content = io.BytesIO(current_of(problem).text.encode())
    return FileResponse(
        content, as_attachment=True, filename=f"{problem.slug}.yaml", content_type="application/yaml"
    )


@login_required
@require_POST
def listing(request: HttpRequest, problem_id: str) -> HttpResponse:
    problem = _own(request, problem_id)
    problem.is_listed = request.POST.get("listed") == "yes"
    problem.save(update_fields=["is_listed"])
    return redirect("my-problems")


@login_required
@require_POST
@limited(MARKING)
def preview(request: HttpRequest) -> HttpResponse:
    result = examine(_typed(request), teacher_of(request), _PREVIEWED)
    can_show = all(fault.message.code in _HARMLESS for fault in result.faults)
    shown = _variants(result, request.POST.get("shown", "")) if can_show else ""
    return render(request, "authoring/preview.html", {"faults": result.faults[:MAX_FAULTS], "shown": shown})


def _variants(result: Audit, chosen: str) -> str:
    variants = {str(index): variant for index, variant in enumerate(result.checked)}
    variant = variants.get(chosen, result.checked[0])
    rows = [
        {
            "variant": each,
            "key": [
                (name, answer_math(each, name, gettext), unit_label(each, name, gettext)) for name in each.key
            ],
        }
        for each in result.checked
    ]
    context = {
        "variant": variant,
        "rows": rows,
        "count": result.variants if result.is_counted else int(float(f"{result.variants:.1g}")),
        "is_counted": result.is_counted,
        "solution": solution(variant, get_language() or "", gettext),
    }
    return render_to_string("authoring/variants.html", context)
