"""The Results and Report tabs, one student's marks, and the history."""

from itertools import groupby
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext
from django.views.decorators.http import require_http_methods, require_safe

from trainbank.bank.mistakes import MISTAKE_NAMES
from trainbank.charts.templatetags.charts import Bar
from trainbank.courses.models import Student
from trainbank.exams.models import Exam
from trainbank.exams.papers import points_text, variants_on
from trainbank.exams.views import download, exam_for
from trainbank.grading import decisions
from trainbank.grading.dispatch import pending
from trainbank.grading.export import report_table, results_table
from trainbank.grading.feedback import explained, shown_key, why_earned
from trainbank.grading.forms import SheetForm, errors_of
from trainbank.grading.history import decision_text, history_of
from trainbank.grading.matching import Register
from trainbank.grading.models import Decision, Sheet
from trainbank.grading.report import report_on
from trainbank.grading.results import Result, result_of, results_of
from trainbank.grading.views.common import page_of, signature
from trainbank.grading.views.review import decide_answer
from trainbank.tables.writing import csv_bytes, xlsx_bytes

_SHOWN_MISTAKES = 3


@login_required
@require_safe
def results_page(request: HttpRequest, code: str) -> HttpResponse:
    exam = exam_for(request, code)
    results, sought = results_of(exam), request.GET.get("q", "").strip()
    zero = [row for row in results.graded if row.total == 0 and not row.to_review]
    rows = {"absent": results.absent, "zero": zero}.get(request.GET.get("only", ""), results.rows)
    rows = [row for row in rows if sought.casefold() in str(row.student).casefold()]
    context = {
        "exam": exam,
        "tab": "results",
        "results": results,
        "zero": zero,
        "dropped": results.rules.dropped,
        "page": page_of(request, rows),
        "sought": sought,
        "left": pending().filter(exam=exam).count(),
    }
    return render(request, "grading/results.html", context)


@login_required
@require_safe
def results_file(request: HttpRequest, code: str, suffix: str) -> FileResponse | HttpResponse:
    exam = exam_for(request, code)
    if pending().filter(exam=exam).exists():  # half-graded results would pass for complete ones
        messages.warning(
            request, gettext("Sheets are still being graded. Download the results when that is done.")
        )
        return redirect("results", code)
    table = results_table(results_of(exam))
    return download(exam, f"results.{suffix}", csv_bytes(table) if suffix == "csv" else xlsx_bytes(table, 2))


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def student_page(request: HttpRequest, code: str, student_id: int) -> HttpResponse:
    exam = exam_for(request, code)
    student, errors = get_object_or_404(exam.course.students, pk=student_id), []
    if request.method == "POST":
        errors = (
            decide_answer(request, exam) if "markings" in request.POST else _type_in(request, exam, student)
        )
        if not errors:
            return redirect(f"{request.path}#part-{request.POST.get('column', '')}")
    result = result_of(exam, student)
    context = {
        "exam": exam,
        "tab": "results",
        "result": result,
        "errors": errors,
        "said": request.POST,
        "questions": _questions(result),
        "sheets": exam.sheets.filter(student=student)
        .exclude(is_trial=True, status__in=Sheet.RETIRED)
        .order_by("-pk"),
        "history": history_of(exam, student),
        "form": _typing_form(request, exam, student) if result.is_absent else None,
    }
    return render(request, "grading/student.html", context)


def _typing_form(request: HttpRequest, exam: Exam, student: Student) -> SheetForm:
    sent = request.POST.dict() | {"student": student.pk} if request.method == "POST" else None
    return SheetForm(Register(exam), [part.column for part in exam.parts()], sent)


def _type_in(request: HttpRequest, exam: Exam, student: Student) -> list[str]:
    if not (form := _typing_form(request, exam, student)).is_valid():
        return errors_of(form)
    try:
        decisions.type_in(
            exam, student, form.cleaned_data["paper"], form.cleaned_data["answers"], signature(request)
        )
    except decisions.Refused as refusal:
        return [str(refusal)]
    return []


def _questions(result: Result) -> list[dict[str, Any]]:
    if not (result.sheet and result.paper):
        return []
    variants, marks = variants_on([result.paper.pk])[result.paper.pk], explained(result)
    earned = why_earned(result)
    return [
        {
            "number": question.number,
            "variant": variants[question.pk],
            "parts": [
                (
                    cell,
                    shown_key(variants[question.pk], cell.part.name),
                    earned.get(cell.part.column),
                    *marks[cell.part.column],
                )
                for cell in cells
            ],
        }
        for question, cells in groupby(result.cells, lambda cell: cell.part.question)
    ]


@login_required
@require_safe
def history(request: HttpRequest, code: str) -> HttpResponse:
    exam = exam_for(request, code)
    made = Decision.objects.filter(sheet__exam=exam).select_related("sheet__student", "paper").order_by("-pk")
    page = page_of(request, made)
    context = {
        "exam": exam,
        "tab": "results",
        "page": page,
        "decisions": [(d, decision_text(d)) for d in page],
    }
    return render(request, "grading/history.html", context)


@login_required
@require_safe
def report_page(request: HttpRequest, code: str) -> HttpResponse:
    exam = exam_for(request, code)
    results = results_of(exam)
    report = report_on(results)
    marked = [part for part in report.parts if part.difficulty is not None]
    context = {
        "exam": exam,
        "tab": "report",
        "results": results,
        "report": report,
        "bands": [Bar(f"{points_text(b.low)}–{points_text(b.high)}", b.students) for b in report.bands[::-1]],
        "difficulties": [Bar(p.part.column, p.difficulty or 0, f"{p.difficulty:.2f}") for p in marked],
        "discriminations": [
            Bar(p.part.column, p.discrimination, f"{p.discrimination:.2f}".replace("-", "−"))
            for p in marked
            if p.discrimination is not None
        ],
        "mistakes": [Bar(MISTAKE_NAMES[kind], count) for kind, count in report.mistakes],
        "parts": [
            (part, [(MISTAKE_NAMES[kind], count) for kind, count in part.mistakes[:_SHOWN_MISTAKES]])
            for part in report.parts
        ],
    }
    return render(request, "grading/report.html", context)


@login_required
@require_safe
def report_file(request: HttpRequest, code: str) -> FileResponse:
    exam = exam_for(request, code)
    return download(exam, "report.csv", csv_bytes(report_table(report_on(results_of(exam)))))
