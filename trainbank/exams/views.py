import io

from django.contrib.auth.decorators import login_required
from django.db.models import Count, QuerySet
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import get_language, gettext

from trainbank.accounts.access import teacher_of
from trainbank.bank.store import current_revisions
from trainbank.courses.models import Course
from trainbank.exams.blueprint import EXAMPLE
from trainbank.exams.files import EXAM_FILES
from trainbank.exams.forms import ExamForm
from trainbank.exams.making import make_exam
from trainbank.exams.models import Exam

_CONTENT_TYPES = {
    "pdf": "application/pdf",
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def _exams(request: HttpRequest) -> QuerySet[Exam]:
    return Exam.objects.filter(course__in=Course.objects.taught_by(teacher_of(request))).select_related(
        "course"
    )


def exam_for(request: HttpRequest, code: str) -> Exam:
    """Fetches and authorises in one step: another teacher's exam is not found, and nor is a draft."""
    return get_object_or_404(_exams(request).exclude(issued_at=None), code=code)


def download(exam: Exam, name: str, content: bytes) -> FileResponse:
    content_type = _CONTENT_TYPES[name.rpartition(".")[2]]
    response = FileResponse(
        io.BytesIO(content), as_attachment=True, filename=f"{exam.code}-{name}", content_type=content_type
    )
    response["Cache-Control"] = "private, no-store"
    return response


@login_required
def exam_list(request: HttpRequest) -> HttpResponse:
    exams = _exams(request).annotate(paper_count=Count("papers")).order_by("-pk")
    return render(request, "exams/list.html", {"exams": exams})


@login_required
def new_exam(request: HttpRequest) -> HttpResponse:
    teacher = teacher_of(request)
    if request.method == "POST":
        form = ExamForm(teacher, request.POST, request.FILES)
        if form.is_valid():
            return redirect("exam", make_exam(*form.order()).code)
    else:
        example = EXAMPLE % {"title": gettext("Gear trains: midterm"), "language": get_language()}
        form = ExamForm(teacher, initial={"blueprint": example})
    problems = [revision.definition for revision in current_revisions()]
    return render(request, "exams/new.html", {"form": form, "problems": problems})


@login_required
def exam_file(request: HttpRequest, code: str, name: str) -> FileResponse:
    exam = exam_for(request, code)
    if name not in EXAM_FILES:
        raise Http404
    return download(exam, name, EXAM_FILES[name](exam))


@login_required
def exam_page(request: HttpRequest, code: str) -> HttpResponse:
    return render(request, "exams/base.html", {"exam": exam_for(request, code), "tab": "papers"})
