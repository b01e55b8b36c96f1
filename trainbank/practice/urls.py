from django.urls import path

from trainbank.practice import views

urlpatterns = [
    path("", views.problems, name="problems"),
    path("problems/<slug:problem_id>/", views.another, name="another"),
    path("problems/<slug:problem_id>/<slug:code>/", views.variant, name="variant"),
    path("problems/<slug:problem_id>/<slug:code>/solution/", views.solution, name="solution"),
    path("problems/<slug:problem_id>/<slug:code>/solution.pdf", views.solution_pdf, name="solution-pdf"),
    path("problems/<slug:problem_id>/<slug:code>/hints/<int:count>/", views.hints, name="hints"),
]
