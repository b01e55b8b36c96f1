from django.urls import path

from trainbank.grading import views

urlpatterns = [
    path("exams/<slug:code>/results.csv", views.results_file, name="results-file"),
]
