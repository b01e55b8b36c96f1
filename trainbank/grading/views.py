from django.contrib.auth.decorators import login_required
from django.http import FileResponse, HttpRequest

from trainbank.exams.views import download, exam_for
from trainbank.grading.export import results_table
from trainbank.grading.results import results_of
from trainbank.tables.writing import csv_bytes


@login_required
def results_file(request: HttpRequest, code: str) -> FileResponse:
    exam = exam_for(request, code)
    return download(exam, "results.csv", csv_bytes(results_table(results_of(exam))))
