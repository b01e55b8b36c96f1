"""The Tables tab: upload, preview, progress, cancel and resume."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from grader import InputError
from grader.documents.encoding import ENCODINGS
from trainbank import background
from trainbank.accounts.access import teacher_of
from trainbank.exams.models import Exam
from trainbank.exams.views import exam_for
from trainbank.fields import uploaded
from trainbank.grading import uploads
from trainbank.grading.dispatch import pending
from trainbank.grading.models import Job, Sheet
from trainbank.grading.preview import Preview, read_somehow
from trainbank.grading.reading import UploadReader
from trainbank.tables.kinds import is_picture
from trainbank.wording import sentences

Status = Sheet.Status
_SHOWN_JOBS = 50


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def answers(request: HttpRequest, code: str) -> HttpResponse:
    exam = exam_for(request, code)
    context: dict[str, Any] = {}
    if request.method == "POST":
        files = [uploaded(upload) for upload in request.FILES.getlist("tables")]
        context["scans"] = [file.name for file in files if is_picture(file.content)]
        context["errors"] = errors = [] if files else [gettext("Choose a file to upload.")]
        reader = UploadReader(exam)
        for file in [] if context["scans"] else files:
            try:
                read_somehow(reader, file)
            except InputError as error:
                errors += sentences(error)
                if error.code == "size":
                    break
        if not (errors or context["scans"]):
            return redirect("upload", code, uploads.keep(exam, files, teacher_of(request)).pk)
    return render(request, "grading/answers.html", {**context, **_jobs(exam), "tab": "answers"})


def _jobs(exam: Exam) -> dict[str, Any]:
    def counting(*states: str) -> Count:
        return Count("sheets", filter=Q(sheets__status__in=states))

    jobs = exam.jobs.annotate(
        total=Count("sheets"),
        pending=counting(Status.PENDING),
        cancelled=counting(Status.CANCELLED),
        set_aside=counting(*Sheet.SET_ASIDE),
        counted=counting(Status.GRADED),
        done=Count("sheets", filter=~Q(sheets__status__in=Sheet.WAITING)),
    )
    shown = list(jobs.order_by("-pending", "-cancelled", "-pk")[:_SHOWN_JOBS])
    return {
        "exam": exam,
        "jobs": sorted(shown, key=lambda job: -job.pk),
        "is_busy": any(job.pending for job in shown),
        "is_broker_down": background.is_broker_down(),
    }


@login_required
@require_safe
def upload_list(request: HttpRequest, code: str) -> HttpResponse:
    return render(request, "grading/uploads.html", _jobs(exam_for(request, code)))


@login_required
@require_safe
def progress(request: HttpRequest, code: str) -> HttpResponse:
    """How many sheets from any source are left. When none is, the page that asked is loaded again."""
    exam = exam_for(request, code)
    left = pending().filter(exam=exam).count()
    response = render(request, "grading/progress.html", {"exam": exam, "left": left})
    if not left:
        response["HX-Refresh"] = "true"
    return response


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def upload(request: HttpRequest, code: str, job_id: int) -> HttpResponse:
    exam = exam_for(request, code)
    job = get_object_or_404(exam.jobs, pk=job_id)
    preview = Preview(job, {name: request.POST.get(name, "") for name in request.POST})
    if "grade" in request.POST and not preview.errors:
        admission = uploads.start(job, preview.sheets, preview.corrects)
        if not (admission.new or admission.replaced):
            messages.info(request, gettext("The upload holds no new answers, so nothing has changed."))
        return redirect(reverse("answers", args=[code]) + "#uploads")
    context = {
        "exam": exam,
        "tab": "answers",
        "job": job,
        "preview": preview,
        "lacks_papers": preview.lacks_papers,
        "outcome": None if preview.errors else preview.outcome(),
        "encodings": ENCODINGS,
        "versions": [paper for paper in preview.reader.register.papers if paper.label],
        "has_sheets": exam.sheets.filter(is_trial=False).exists(),
    }
    return render(request, "grading/preview.html", context)


@login_required
@require_POST
def control(request: HttpRequest, code: str, job_id: int, action: str) -> HttpResponse:
    if job := Job.objects.filter(exam=exam_for(request, code), pk=job_id).first():
        if action == "abandon":
            uploads.abandon(job, everything="all" in request.POST)
        else:
            {"cancel": uploads.cancel, "resume": uploads.resume}[action](job)
    return redirect(reverse("answers", args=[code]) + "#uploads")
