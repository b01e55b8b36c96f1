"""A teacher's pages about an exam's scans."""

from collections import Counter, defaultdict
from typing import IO, Any, cast

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from grader.messages import InputError, Message
from trainbank.exams.models import Exam
from trainbank.exams.views import exam_for, printing_response, printouts
from trainbank.scans import settling, uploads
from trainbank.scans.collating import are_rivals, image_url
from trainbank.scans.entries import SENTENCES
from trainbank.scans.formats import MAX_MEGAPIXELS, MAX_PAGES, missing_extra
from trainbank.scans.forms import OwnerForm
from trainbank.scans.layout import STUDENT
from trainbank.scans.models import Page
from trainbank.scans.trials import trial_of
from trainbank.wording import sentence, sentences

Standing = Page.Standing
_NAMES_SHOWN = 5
_SHEETS = {
    "answer-sheets.pdf": (_("Answer sheets"), _("For the printer, on both sides.")),
    "key-sheets.pdf": (_("Key sheets"), _("For trying the scanner.")),
}


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def scans(request: HttpRequest, code: str) -> HttpResponse:
    exam, faults = exam_for(request, code), []
    if request.method == "POST":
        try:
            _upload(request, exam)
            return redirect("scans", exam.code)
        except InputError as error:
            faults = sentences(error)
    missing = missing_extra()
    context = {
        "exam": exam,
        "tab": "scans",
        "faults": faults,
        "missing_extra": missing and sentence(missing),
        "limits": {"size": settings.MAX_UPLOAD_BYTES // 10**6, "pages": MAX_PAGES, "pixels": MAX_MEGAPIXELS},
        **printouts(exam, _SHEETS, "scan-printing"),
        **_progress(exam),
    }
    if not context["unfinished"]:
        context |= _overview(exam)
    return render(request, "scans/scans.html", context, status=400 if faults else 200)


def _upload(request: HttpRequest, exam: Exam) -> None:
    if not (files := request.FILES.getlist("files")):
        raise InputError(Message("no-files", "Choose at least one file."))
    receipt = uploads.store(exam, ((file.name or "", cast(IO[bytes], file)) for file in files))
    for names, wording in (
        (receipt.repeated, gettext("Uploaded before, so left as it was: %(names)s")),
        (receipt.skipped, gettext("Not a scan, so left out: %(names)s")),
    ):
        if names:
            shown = ", ".join(names[:_NAMES_SHOWN]) + ", …" * (len(names) > _NAMES_SHOWN)
            messages.info(request, wording % {"names": shown})


def _progress(exam: Exam) -> dict[str, Any]:
    return exam.scanned_pages.exclude(scan=None).aggregate(
        total=Count("pk"),
        done=Count("pk", filter=~Q(outcome=Page.Outcome.WAITING)),
        unfinished=Count("pk", filter=Q(standing="")),
    )


def _overview(exam: Exam) -> dict[str, Any]:
    pages = list(
        exam.scanned_pages.exclude(scan=None).select_related("scan", "student").defer("readings", "crops")
    )
    by_student, by_file = defaultdict(list), Counter(page.scan for page in pages)
    for page in sorted(pages, key=lambda page: (page.student_id or 0, page.number or 0)):
        if page.standing in Page.COUNTED:
            by_student[page.student].append(page)
    return {
        "problems": [page for page in pages if page.standing in Page.PROBLEMS],
        "kinds": {page.standing for page in pages},
        "incomplete": settling.incomplete(exam) if pages else [],
        "without_greys": len(settling.without_greys(exam)),
        "by_student": list(by_student.items()),
        "set_aside": [page for page in pages if page.standing not in (*Page.PROBLEMS, Standing.USED)],
        "trial": trial_of(exam),
        "files": list(by_file.items()),
        "is_trial": any(page.is_key and page.standing in Page.COUNTED for page in pages),
    }


@login_required
@require_safe
def progress(request: HttpRequest, code: str) -> HttpResponse:
    exam = exam_for(request, code)
    counts = _progress(exam)
    if not counts["unfinished"]:
        return HttpResponseClientRefresh()
    return render(request, "scans/progress.html", {"exam": exam, **counts})


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def printing(request: HttpRequest, code: str) -> HttpResponse:
    return printing_response(request, exam_for(request, code), _SHEETS, "scan-printing", "scans")


@login_required
@require_POST
def settle(request: HttpRequest, code: str) -> HttpResponse:
    """Decisions about many pages at once."""
    exam, data = exam_for(request, code), request.POST
    if "remove" in data:
        uploads.remove(get_object_or_404(exam.scans, digest=data["remove"].replace("\0", "")))
    elif data.get("left-empty", "").isdecimal():
        settling.leave_empty(exam, get_object_or_404(exam.course.students, pk=data["left-empty"][:18]))
    elif data.get("discard") in Page.PROBLEMS:
        settling.discard(exam, exam.scanned_pages.filter(standing=data["discard"]))
    elif "trust" in data:
        settling.trust(exam)
    elif "twins" in data:
        count = settling.discard_twins(exam)
        wording = ngettext("%(count)s copy discarded.", "%(count)s copies discarded.", count)
        messages.info(request, wording % {"count": count})
    return redirect("scans", exam.code)


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def page(request: HttpRequest, code: str, pk: int) -> HttpResponse:
    exam = exam_for(request, code)
    page = get_object_or_404(exam.scanned_pages.exclude(standing="").exclude(scan=None), pk=pk)
    action = request.POST.get("action")
    form = OwnerForm(page, request.POST if action == "assign" else None)
    if action and _decide(page, action, form):
        waiting = settling.problems(exam)
        following = page.standing in Page.PROBLEMS and (waiting.filter(pk__gt=pk).first() or waiting.first())
        return redirect("scan-page", exam.code, following.pk) if following else redirect("scans", exam.code)
    own = exam.scanned_pages.filter(student=page.student_id, standing=Standing.REPEATED).select_related(
        "scan"
    )
    rivals = [other for other in own if are_rivals(page, other)]
    columns = [part.column for part in exam.parts() if part.column in page.readings]
    context = {
        "exam": exam,
        "tab": "scans",
        "page": page,
        "form": form if _can_assign(page) else None,
        "rivals": rivals,
        "number_image": image_url(exam, page, STUDENT) if STUDENT in page.crops else "",
        "readings": [_row(page, column, rivals) for column in columns if page.outcome == Page.Outcome.READ],
    }
    return render(request, "scans/page.html", context, status=400 if action else 200)


def _row(page: Page, column: str, rivals: list[Page]) -> tuple[str, str, str, list[str]]:
    text, cause = page.reading(column)
    others = [other.reading(column).text for other in rivals if column in other.readings]
    return column, text, gettext(SENTENCES[cause]) if cause else "", [o for o in others if o != text]


def _can_assign(page: Page) -> bool:
    return page.outcome != Page.Outcome.FOREIGN and not page.is_discarded


def _decide(page: Page, action: str, form: OwnerForm) -> bool:
    if action == "discard":
        settling.discard(page.exam, Page.objects.filter(pk=page.pk))
    elif action == "restore":
        settling.restore(page)
    elif action == "keep" and page.student_id:
        settling.keep(page)
    elif _can_assign(page) and form.is_valid():
        chosen = form.cleaned_data
        try:
            settling.assign(page, chosen["student"], chosen.get("paper"), chosen.get("number"))
        except InputError as error:
            form.add_error(None, sentences(error)[0])
            return False
    else:
        return False
    return True
