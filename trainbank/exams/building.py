"""The pages that make and change a draft, and delete an exam."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import get_language, gettext
from django.views.decorators.http import require_POST, require_safe

from grader import InputError
from trainbank.accounts.access import teacher_of
from trainbank.codes import as_code
from trainbank.exams import jobs, making
from trainbank.exams.blueprint import bank_of, read_blueprint
from trainbank.exams.forms import ExamForm
from trainbank.exams.models import Exam
from trainbank.exams.question_form import QuestionForm
from trainbank.exams.views import draft_or_exam, exam_for
from trainbank.fields import uploaded
from trainbank.wording import sentences


@login_required
def new_exam(request: HttpRequest) -> HttpResponse:
    """`?like=CODE` starts from another exam's blueprint."""
    initial: dict[str, Any] = {"language": get_language(), "course": request.GET.get("course")}
    if code := as_code(request.GET.get("like", "").replace("\0", "")):
        other = draft_or_exam(request, code)
        initial = {**other.blueprint, "course": other.course_id}
    return _builder(request, None, initial)


@login_required
def edit_draft(request: HttpRequest, code: str) -> HttpResponse:
    exam = draft_or_exam(request, code)
    if exam.issued_at and request.method != "POST":
        return redirect("exam", code)
    return _builder(request, exam, {**exam.blueprint, "course": exam.course_id})


def _builder(request: HttpRequest, exam: Exam | None, initial: dict[str, Any]) -> HttpResponse:
    teacher, faults = teacher_of(request), []
    if request.method == "POST" and "blueprint" not in request.FILES:
        form = ExamForm(teacher, request.POST, request.FILES)
        try:
            if form.is_valid():
                return redirect("exam", _save(form, exam).code)
        except InputError as error:
            faults = sentences(error)
    elif request.method == "POST":
        try:
            loaded = read_blueprint(uploaded(request.FILES.getlist("blueprint")[0]), teacher).as_dict()
            form = ExamForm(teacher, initial={**loaded, "course": request.POST.get("course")})
        except InputError as error:
            form, faults = ExamForm(teacher, request.POST), sentences(error)
            form.errors.clear()  # what was typed stays, but it has not been submitted
    else:
        form = ExamForm(teacher, initial=initial)
    context = {"form": form, "exam": exam, "faults": faults, "revisions": list(form.bank.values())}
    return render(request, "exams/builder.html", context)


def _save(form: ExamForm, exam: Exam | None) -> Exam:
    if exam:
        making.revise(exam, *form.order(), form.teacher)
    else:
        exam = making.make_draft(*form.order(), form.teacher)
    jobs.order(exam, [jobs.DRAW])
    return exam


@login_required
@require_safe
def question_fields(request: HttpRequest) -> HttpResponse:
    """One more question for the builder: `?problem=ID`, or without it one to be drawn."""
    bank, problem = bank_of(teacher_of(request)), request.GET.get("problem", "")
    if problem and problem not in bank:
        raise Http404
    return render(
        request, "exams/question_fields.html", {"row": QuestionForm.showing({"problem": problem}, bank)}
    )


@login_required
@require_POST
def redraw(request: HttpRequest, code: str, number: int) -> HttpResponse:
    exam = draft_or_exam(request, code)
    question = get_object_or_404(exam.questions, number=number)
    try:
        if "replace" in request.POST:
            making.replace(question, teacher_of(request))
        else:
            making.renumber(question)
        jobs.order(exam, [jobs.DRAW])
    except InputError as error:
        _tell(request, error)
    return redirect(f"{reverse('exam', args=[code])}#question-{number}")


@login_required
@require_POST
def issue(request: HttpRequest, code: str) -> HttpResponse:
    exam = draft_or_exam(request, code)
    try:
        with transaction.atomic():
            jobs.order_printing(making.issue(exam))
    except InputError as error:
        _tell(request, error)
    return redirect("exam", code)


@login_required
@require_POST
def discard(request: HttpRequest, code: str) -> HttpResponse:
    return _remove(request, making.discard, draft_or_exam(request, code), gettext("The draft is deleted."))


@login_required
@require_POST
def delete(request: HttpRequest, code: str) -> HttpResponse:
    return _remove(request, making.delete, exam_for(request, code), gettext("The exam is deleted."))


def _remove(request: HttpRequest, remove: Callable[[Exam], None], exam: Exam, done: str) -> HttpResponse:
    try:
        remove(exam)
    except InputError as error:
        _tell(request, error)
        return redirect("exam", exam.code)
    messages.success(request, done)
    return redirect("exams")


def _tell(request: HttpRequest, error: InputError) -> None:
    messages.error(request, " ".join(sentences(error)))
