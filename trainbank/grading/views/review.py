"""The Review tab, one case at a time, and the page of a single sheet."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import get_language, gettext, ngettext
from django.views.decorators.http import require_http_methods

from grader.problems.question import question
from trainbank.exams.models import Exam
from trainbank.exams.papers import variants_on
from trainbank.exams.views import exam_for
from trainbank.grading import decisions
from trainbank.grading.decisions import Refused
from trainbank.grading.dispatch import pending
from trainbank.grading.feedback import shown_key, why_held, why_set_aside
from trainbank.grading.forms import DecisionForm, SheetForm, errors_of, paper_name
from trainbank.grading.marking import OUTDATED
from trainbank.grading.matching import Register
from trainbank.grading.models import Decision, Sheet
from trainbank.grading.results import Results, results_of
from trainbank.grading.review import AnswerCase, SheetCase, answer_cases, sheet_cases
from trainbank.grading.sameness import plain_answer
from trainbank.grading.views.common import signature

Status = Sheet.Status
_NEARBY = 30  # cases listed below the current one


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def review(request: HttpRequest, code: str) -> HttpResponse:
    exam, errors = exam_for(request, code), []
    if request.method == "POST":
        errors = decide_answer(request, exam) if "markings" in request.POST else decide_sheet(request, exam)
        if not errors:
            return redirect(request.get_full_path())  # the next case has moved into this one's place
    results = results_of(exam)
    cases = [*sheet_cases(results), *answer_cases(results)]
    asked = request.GET.get("case", "")
    number = int(asked) if asked.isdecimal() and len(asked) < 9 and 1 <= int(asked) <= len(cases) else 1
    first = max(0, number - 1 - _NEARBY // 6)
    context = {
        "exam": exam,
        "tab": "review",
        "results": results,
        "errors": errors,
        "number": number,
        "count": len(cases),
        "left": 0 if cases else pending().filter(exam=exam).count(),
        "nearby": list(enumerate(cases[first : first + _NEARBY], first + 1)),
    }
    if cases and isinstance(case := cases[number - 1], AnswerCase):
        context |= _answer_context(request, results, case)
    elif cases and isinstance(case, SheetCase):
        context |= _sheet_context(request, exam, case)
    return render(request, "grading/review.html", context)


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def sheet_page(request: HttpRequest, code: str, sheet_id: int) -> HttpResponse:
    exam, errors = exam_for(request, code), []
    sheet = get_object_or_404(exam.sheets, pk=sheet_id)
    if request.method == "POST" and not (errors := decide_sheet(request, exam)):
        sheet.refresh_from_db()
        if sheet.status in (Status.DUPLICATE, Status.MISFIT) or sheet.student_id is None:
            return redirect("review", code)
        return redirect("student-result", code, sheet.student_id)
    context = {"exam": exam, "tab": "results", "errors": errors}
    return render(request, "grading/sheet.html", context | _sheet_context(request, exam, SheetCase([sheet])))


def decide_answer(request: HttpRequest, exam: Exam) -> list[str]:
    """What is wrong, if anything."""
    form = DecisionForm(exam.parts(), request.POST)
    if not form.is_valid():
        return errors_of(form)
    data = form.cleaned_data
    try:
        count = decisions.decide(
            exam, data["ids"], data["part"], data["kind"], data["value"], data["note"], signature(request)
        )
    except Refused as refusal:
        return [str(refusal)]
    saved = ngettext(
        "Saved %(column)s for %(count)s student.", "Saved %(column)s for %(count)s students.", count
    )
    messages.success(request, saved % {"column": data["column"], "count": count})
    return []


def decide_sheet(request: HttpRequest, exam: Exam) -> list[str]:
    sheet_id, _, seen = request.POST.get("sheet", "").partition(" ")
    sheet = get_object_or_404(exam.sheets, pk=sheet_id if sheet_id.isdecimal() and len(sheet_id) < 18 else 0)
    by = signature(request)
    try:
        if "discard" in request.POST:
            decisions.discard(sheet, seen, by)
        elif "choose" in request.POST:
            decisions.choose(sheet, seen, by)
        elif (form := SheetForm(Register(exam), _edited(exam, sheet), request.POST)).is_valid():
            data = form.cleaned_data
            decisions.assign(sheet, seen, data["student"], data["paper"], data["answers"], by)
        else:
            return errors_of(form)
    except Refused as refusal:
        return [str(refusal)]
    messages.success(request, gettext("Saved."))
    return []


def _edited(exam: Exam, sheet: Sheet) -> list[str]:
    """The columns that the teacher may put right before the sheet is graded."""
    return [part.column for part in exam.parts()] if sheet.stray and not sheet.marking_id else []


def _answer_context(request: HttpRequest, results: Results, case: AnswerCase) -> dict[str, Any]:
    (result, cell), paper = case.answers[0], case.cell.sheet.paper_id or 0
    variant = variants_on([paper])[paper][cell.part.question_id]
    asked = question(variant, get_language() or "", gettext)
    markings = ",".join(str(one.sheet.marking_id) for _, one in case.answers)
    context = {
        "answer_case": case,
        "cell": cell,
        "result": result,
        "variant": variant,
        "conventions": asked.conventions,
        "asked": next(part for part in asked.parts if part.name == cell.part.name),
        "key": shown_key(variant, cell.part.name),
        "cause": why_held(results, case.answers[:1])[0],
        "markings": markings,
        "said": request.POST if request.POST.get("markings") == markings else {"meant": cell.text},
    }
    if cell.reason == OUTDATED:
        earlier = Decision.objects.filter(sheet__exam=results.exam, sheet__student=result.student)
        context["outdated"] = earlier.filter(kind=Decision.Kind.OVERRIDE, column=cell.part.column).last()
    return context


def _sheet_context(request: HttpRequest, exam: Exam, case: SheetCase) -> dict[str, Any]:
    register, sheet = Register(exam), case.sheet
    papers = {paper.pk: paper for paper in register.papers}
    others = {pk: s for pk, s in register.students.items() if pk != sheet.student_id}
    rows = []
    for column in (part.column for part in exam.parts()):
        differs = len({plain_answer(one, column) for one in case.sheets}) > 1
        rows.append(
            (column, differs, [(one.worded(one.typed(column)), one.doubt(column)) for one in case.sheets])
        )
    student = sheet.student_id or register.suggestion(sheet.identity)
    own = register.own.get(student or 0)
    initial = {"student": student, "paper": "" if own and own.pk == sheet.paper_id else sheet.paper_id}
    sent = request.POST if request.POST.get("sheet", "").startswith(f"{sheet.pk} ") else None
    form = SheetForm(
        register,
        _edited(exam, sheet),
        sent if sent and "student" in sent else None,
        initial=sheet.answers | initial,
    )
    form.fields["paper" if sheet.status == Status.NO_PAPER else "student"].widget.attrs["autofocus"] = True
    return {
        "sheet": sheet,
        "cause": why_set_aside(sheet),
        "rivals": [
            (one, paper_name(paper, others.get(paper.student_id or 0)) if paper else "")
            for one, paper in ((one, papers.get(one.paper_id or 0)) for one in case.sheets)
        ],
        "answer_rows": rows,
        "form": form,
        "student": register.students.get(sheet.student_id or 0),
    }
