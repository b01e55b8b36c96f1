from typing import Any

from django.contrib.auth.decorators import login_required
from django.db import transaction
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext

from grader import InputError
from trainbank import background
from trainbank.accounts.access import teacher_of
from trainbank.exams.forms import uploaded
from trainbank.exams.making import shortages
from trainbank.exams.models import Exam
from trainbank.exams.views import download, exam_for
from trainbank.grading import jobs
from trainbank.grading.results import results_of
from trainbank.grading.review import unclear_answers
from trainbank.wording import sentences


@login_required
def exam_page(request: HttpRequest, code: str) -> HttpResponse:
    exam = exam_for(request, code)
    errors = _upload(request, exam) if request.method == "POST" else []
    if request.method == "POST" and not errors:
        return redirect(reverse("exam", args=[code]) + "#results")
    context = {
        **_status(exam),
        "errors": errors,
        "shortages": shortages(exam),
        "paper_count": exam.papers.count(),
        "questions": exam.questions.select_related("revision").prefetch_related("parts"),
    }
    return render(request, "grading/exam.html", context)


@login_required
def progress(request: HttpRequest, code: str) -> HttpResponse:
    return render(request, "grading/status.html", _status(exam_for(request, code)))


@login_required
def results_file(request: HttpRequest, code: str) -> FileResponse | HttpResponse:
    exam = exam_for(request, code)
    if jobs.progress_of(exam)[1]:  # half-graded results would show students as absent
        return redirect("exam", code)
    return download(exam, "results.csv", results_of(exam).as_csv())


def _upload(request: HttpRequest, exam: Exam) -> list[str]:
    """What is wrong with the upload, if anything."""
    files = [uploaded(upload) for upload in request.FILES.getlist("tables")]
    if not files:
        return [gettext("Choose a file to upload.")]
    try:
        jobs.submit(exam, files, teacher_of(request))
    except InputError as error:
        return sentences(error)
    transaction.on_commit(background.wake)
    return []


def _status(exam: Exam) -> dict[str, Any]:
    done, total = jobs.progress_of(exam)
    context = {"exam": exam, "done": done, "total": total, "job": exam.jobs.order_by("uploaded_at").last()}
    if context["job"] and not total:
        results = results_of(exam)
        context |= {"results": results, "unclear": unclear_answers(results)}
    return context
