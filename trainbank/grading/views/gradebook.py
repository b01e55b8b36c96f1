"""The school's gradebook: upload it, choose the columns, and download it filled in."""

import io
import secrets
import time
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.auth.decorators import login_required
from django.core import signing
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext
from django.views.decorators.http import require_http_methods

from grader import InputError
from grader.documents.encoding import ENCODINGS
from trainbank.datafolder import write_whole
from trainbank.exams.models import Exam
from trainbank.exams.views import exam_for
from trainbank.fields import uploaded
from trainbank.grading.forms import GradebookForm
from trainbank.grading.gradebook import Gradebook
from trainbank.grading.results import results_of
from trainbank.tables.filling import filled, is_converted
from trainbank.tables.reading import File
from trainbank.wording import sentences

KEPT_SECONDS = 24 * 3600  # a gradebook holds other grades too, so it is not kept for good


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def gradebook(request: HttpRequest, code: str) -> FileResponse | HttpResponse:
    exam = exam_for(request, code)
    context: dict[str, Any] = {"exam": exam, "tab": "results", "encodings": ENCODINGS}
    ticket, encoding = request.POST.get("ticket", ""), request.POST.get("encoding", "")
    file = (
        uploaded(request.FILES.getlist("gradebook")[0])
        if "gradebook" in request.FILES
        else _fetch(exam, ticket)
    )
    if request.method == "POST" and file is None:
        context["errors"] = [gettext("Choose a file to upload.")]
    if file is None:
        return render(request, "grading/gradebook.html", context)
    try:
        book = Gradebook(file, results_of(exam), encoding if encoding in ENCODINGS else "")
        likely = {"number": book.likely_number_column(), "total": book.likely_total_column()}
        form = GradebookForm(book.headings, request.POST if ticket else likely)
        context |= {"form": form, "ticket": ticket or _hold(exam, file), "book": book, "encoding": encoding}
        if form.is_valid():
            filling = book.filling(**form.cleaned_data)
            context |= {"filling": filling, "is_converted": is_converted(file, book.tables)}
            if "download" in request.POST:
                name, content = filled(file, book.tables, filling.entries)
                headers = {"Cache-Control": "private, no-store"}
                return FileResponse(io.BytesIO(content), as_attachment=True, filename=name, headers=headers)
    except InputError as error:
        context |= {"errors": sentences(error), "asks_encoding": error.code == "encoding"}
    return render(request, "grading/gradebook.html", context)


def _folder() -> Path:
    return Path(settings.DATA_FOLDER) / ".gradebooks"


def _hold(exam: Exam, file: File) -> str:
    """Keeps the file between the two steps, and gives the ticket that fetches it."""
    for old in _folder().glob("*"):
        if old.stat().st_mtime < time.time() - KEPT_SECONDS:
            old.unlink(missing_ok=True)
    stored_as = secrets.token_hex(16)
    write_whole(_folder() / stored_as, file.content)
    return signing.dumps([file.name, stored_as], salt=f"gradebook {exam.code}")


def _fetch(exam: Exam, ticket: str) -> File | None:
    try:
        name, stored_as = signing.loads(ticket, salt=f"gradebook {exam.code}", max_age=KEPT_SECONDS)
        return File(name, (_folder() / stored_as).read_bytes())
    except (signing.BadSignature, FileNotFoundError):
        return None
