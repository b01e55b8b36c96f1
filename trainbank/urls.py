from django.contrib import admin
from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path
from django.views.i18n import set_language

from trainbank.accounts import views as accounts
from trainbank.calculator import views as calculator
from trainbank.exams import views as exams
from trainbank.grading import views as grading
from trainbank.practice import views as practice

urlpatterns = [
    path("", practice.problems, name="problems"),
    path("problems/<slug:problem_id>/", practice.another, name="another"),
    path("problems/<slug:problem_id>/<slug:code>/", practice.variant, name="variant"),
    path("problems/<slug:problem_id>/<slug:code>/solution/", practice.solution, name="solution"),
    path("problems/<slug:problem_id>/<slug:code>/solution.pdf", practice.solution_pdf, name="solution-pdf"),
    path("problems/<slug:problem_id>/<slug:code>/hints/<int:count>/", practice.hints, name="hints"),
    path("change-gears/", calculator.calculator, name="calculator"),
    path("exams/", exams.exam_list, name="exams"),
    path("exams/new/", exams.new_exam, name="new-exam"),
    path("exams/<slug:code>/", grading.exam_page, name="exam"),
    path("exams/<slug:code>/progress/", grading.progress, name="progress"),
    path("exams/<slug:code>/results.csv", grading.results_file, name="results"),
    path("exams/<slug:code>/files/<str:name>", exams.exam_file, name="exam-file"),
    path("setup/<slug:token>/", accounts.first_teacher, name="setup"),
    path("sign-in/", LoginView.as_view(template_name="accounts/sign_in.html"), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("language/", set_language, name="language"),
    path("admin/", admin.site.urls),
]
