from django.urls import include, path

from trainbank.grading.views import gradebook, regrade, results, review, uploads

_of_an_exam = [
    path("answers/", uploads.answers, name="answers"),
    path("answers/list/", uploads.upload_list, name="upload-list"),
    path("answers/progress/", uploads.progress, name="grading-progress"),
    path("answers/<int:job_id>/", uploads.upload, name="upload"),
    *(
        path(f"answers/<int:job_id>/{action}/", uploads.control, {"action": action}, name=f"upload-{action}")
        for action in ("cancel", "resume", "abandon")
    ),
    path("review/", review.review, name="review"),
    path("sheets/<int:sheet_id>/", review.sheet_page, name="sheet"),
    path("results/", results.results_page, name="results"),
    path("results.csv", results.results_file, {"suffix": "csv"}, name="results-csv"),
    path("results.xlsx", results.results_file, {"suffix": "xlsx"}, name="results-xlsx"),
    path("results/<int:student_id>/", results.student_page, name="student-result"),
    path("results/history/", results.history, name="grading-history"),
    path("results/gradebook/", gradebook.gradebook, name="gradebook"),
    path("results/regrade/", regrade.regrade, name="regrade"),
    path("results/regrade/progress/", regrade.progress, name="regrade-progress"),
    path("results/regrade/<int:regrade_id>/", regrade.conclude, name="regrade-conclude"),
    path("report/", results.report_page, name="report"),
    path("report.csv", results.report_file, name="report-csv"),
]

urlpatterns = [path("exams/<slug:code>/", include(_of_an_exam))]
