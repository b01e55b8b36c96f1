from django.urls import path

from trainbank.grading import views

urlpatterns = [
    path("exams/<slug:code>/", views.exam_page, name="exam"),
    path("exams/<slug:code>/progress/", views.progress, name="progress"),
    path("exams/<slug:code>/results.csv", views.results_file, name="results"),
]
