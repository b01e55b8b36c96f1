"""A teacher's exams, and the page of one: its papers, their files and what to know about them."""

import io
from collections.abc import Mapping
from typing import Any, NamedTuple

from django.contrib.auth.decorators import login_required
from django.db import transaction
from django.db.models import Count, F, QuerySet
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from grader.problems.question import question
from grader.problems.randomizer import part_choices
from grader.problems.symbols import answer_math
from trainbank.accounts.access import teacher_of
from trainbank.courses.models import Course
from trainbank.exams import jobs
from trainbank.exams.blueprint import MAX_SPARES
from trainbank.exams.drawing import is_drawn, newcomers
from trainbank.exams.fairness import cautions, fairness
from trainbank.exams.files import EXAM_FILES, PRINTED_FILES, print_folder, usual_printing
from trainbank.exams.models import Exam, Job, Paper
from trainbank.exams.papers import papers_of, variants_on
from trainbank.exams.printing import papers_pdf, solutions_pdf

_CONTENT_TYPES = {
    "pdf": "application/pdf",
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "yaml": "application/yaml",
}
_PRINTOUTS = {
    "papers.pdf": (_("Papers"), _("For the printer, on both sides.")),
    "versions.pdf": (_("One of each version"), _("For a photocopier.")),
    "key.pdf": (_("Key"), _("Each paper's answers.")),
    "solutions.pdf": (_("Worked solutions"), _("For every paper, so it is long.")),
}

Offer = Mapping[str, tuple[object, object]]  # by a PDF's name, its title and a hint


class Printout(NamedTuple):
    name: str
    title: str
    hint: str
    is_ready: bool
    job: Job | None


def _exams(request: HttpRequest) -> QuerySet[Exam]:
    return Exam.objects.filter(course__in=Course.objects.taught_by(teacher_of(request))).select_related(
        "course"
    )


def exam_for(request: HttpRequest, code: str) -> Exam:
    """Fetches and authorises in one step: another teacher's exam is not found, and nor is a draft."""
    return get_object_or_404(_exams(request).exclude(issued_at=None), code=code)


def draft_or_exam(request: HttpRequest, code: str) -> Exam:
    return get_object_or_404(_exams(request), code=code)


def download(exam: Exam, name: str, content: bytes | io.BufferedReader, save: bool = True) -> FileResponse:
    response = FileResponse(
        io.BytesIO(content) if isinstance(content, bytes) else content,
        as_attachment=save,
        filename=f"{exam.code}-{name}",
        content_type=_CONTENT_TYPES[name.rpartition(".")[2]],
    )
    response["Cache-Control"] = "private, no-store"
    return response


@login_required
@require_safe
def exam_list(request: HttpRequest) -> HttpResponse:
    exams = _exams(request).annotate(paper_count=Count("papers", distinct=True)).order_by("-pk")
    return render(request, "exams/list.html", {"exams": exams})


@login_required
@require_safe
@never_cache
def exam_page(request: HttpRequest, code: str) -> HttpResponse:
    exam = draft_or_exam(request, code)
    drawing = exam.making_jobs.filter(name=jobs.DRAW).first()
    context: dict[str, Any] = {"exam": exam, "tab": "papers", "drawing": drawing}
    if exam.issued_at or (not drawing and is_drawn(exam)):
        papers, questions = papers_of(exam), fairness(exam)
        paper = next((paper for paper in papers if paper.code == request.GET.get("paper")), papers[0])
        context |= {
            "papers": papers,
            "paper": paper,
            "preview": _preview(exam, paper),
            "questions": questions,
            "cautions": cautions(exam, questions),
            "newcomers": newcomers(exam),
            **(printouts(exam, _offered(exam), "printing") if exam.issued_at else {}),
            "spares_left": MAX_SPARES - exam.spares,
        }
    return render(request, "exams/issued.html" if exam.issued_at else "exams/draft.html", context)


def _preview(exam: Exam, paper: Paper) -> list[dict[str, Any]]:
    """The paper's questions with their keys."""
    variants, shown = variants_on([paper.pk])[paper.pk], []
    for row, slot in zip(exam.questions.prefetch_related("parts"), exam.blueprint["questions"], strict=True):
        variant = variants[row.pk]
        asked = question(variant, get_language() or "", gettext)
        parts = [
            (part, wording, answer_math(variant, part.name, gettext))
            for part, wording in zip(row.parts.all(), asked.parts, strict=True)
        ]
        has_other_parts = not slot.get("parts") and len(part_choices(variant.problem)) > 1
        shown.append(
            {
                "number": row.number,
                "is_formula": row.is_formula,
                "variant": variant,
                "asked": asked,
                "parts": parts,
                "other": "problem" if "problem" not in slot else "parts" if has_other_parts else "",
            }
        )
    return shown


def _offered(exam: Exam) -> Offer:
    return {name: _PRINTOUTS[name] for name in (*usual_printing(exam.versions), "solutions.pdf")}


def printouts(exam: Exam, offer: Offer, route: str) -> dict[str, Any]:
    """For exams/printouts.html. The route's view answers with `printing_response`."""
    folder, ordered = print_folder(exam), {job.name: job for job in exam.making_jobs.all()}
    files = [
        Printout(name, str(title), str(hint), (folder / name).exists(), ordered.get(name))
        for name, (title, hint) in offer.items()
    ]
    is_printing = any(file.job and not file.job.failure for file in files)
    return {"printouts": files, "is_printing": is_printing, "printing_route": route}


def printing_response(request: HttpRequest, exam: Exam, offer: Offer, route: str, tab: str) -> HttpResponse:
    """Shows how far the PDFs are. A POST orders the one that it names, and goes back to the route `tab`."""
    if request.method != "POST":
        return render(request, "exams/printouts.html", {"exam": exam, **printouts(exam, offer, route)})
    if (name := request.POST.get("name", "")) not in offer:
        raise Http404
    if not exam.making_jobs.filter(name=name, failure="").exists():
        jobs.order(exam, [name])
    return redirect(tab, exam.code)


@login_required
@require_safe
def drawing_progress(request: HttpRequest, code: str) -> HttpResponse:
    exam = draft_or_exam(request, code)
    if not (drawing := exam.making_jobs.filter(name=jobs.DRAW).first()):
        return HttpResponseClientRefresh()
    return render(request, "exams/drawing.html", {"exam": exam, "drawing": drawing})


@login_required
@require_POST
def draw_papers(request: HttpRequest, code: str) -> HttpResponse:
    """For the students who have none, and with `spare` one more spare."""
    exam = draft_or_exam(request, code)
    with transaction.atomic():
        if "spare" in request.POST:
            Exam.objects.filter(pk=exam.pk, spares__lt=MAX_SPARES).update(spares=F("spares") + 1)
        jobs.order(exam, [jobs.DRAW])
    return redirect("exam", code)


@login_required
def printing(request: HttpRequest, code: str) -> HttpResponse:
    exam = exam_for(request, code)
    return printing_response(request, exam, _offered(exam), "printing", "exam")


@login_required
@require_safe
def exam_file(request: HttpRequest, code: str, name: str) -> HttpResponseBase:
    exam = draft_or_exam(request, code) if name == "blueprint.yaml" else exam_for(request, code)
    if name in EXAM_FILES:
        return download(exam, name, EXAM_FILES[name](exam))
    if name not in PRINTED_FILES:
        raise Http404
    try:
        return download(exam, name, (print_folder(exam) / name).open("rb"))
    except FileNotFoundError:  # the exam's page says how far it is
        return redirect("exam", code)


@login_required
@require_safe
def paper_file(request: HttpRequest, code: str, paper: str, solutions: bool = False) -> HttpResponseBase:
    exam = draft_or_exam(request, code)
    found = get_object_or_404(exam.papers.select_related("student"), code=paper)
    if found.questions.count() < exam.questions.count():
        return redirect("exam", code)
    if solutions:
        return download(exam, f"{paper}-solutions.pdf", solutions_pdf(exam, [found]), save=False)
    return download(exam, f"{paper}.pdf", papers_pdf(exam, [found]), save=False)
