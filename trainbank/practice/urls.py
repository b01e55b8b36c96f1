from django.urls import path

from trainbank.practice.views import exercise, overview

_VARIANT = "problems/<slug:problem_id>/<slug:code>"

urlpatterns = [
    path("", overview.problems, name="problems"),
    path("progress/", overview.progress, name="my-progress"),
    path("notebook/", overview.notebook_page, name="notebook"),
    path("next/", exercise.next_problem, name="next-problem"),
    path("problems/<slug:problem_id>/", exercise.another, name="another"),
    path(f"{_VARIANT}/", exercise.variant, name="variant"),
    path(f"{_VARIANT}/reading/", exercise.reading, name="reading"),
    path(f"{_VARIANT}/hints/<int:count>/", exercise.hints, name="hints"),
    path(f"{_VARIANT}/solution/", exercise.solution, name="solution"),
    path(f"{_VARIANT}/solution.pdf", exercise.solution_pdf, name="solution-pdf"),
]
