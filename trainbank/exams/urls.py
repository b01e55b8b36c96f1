from django.urls import path

from trainbank.exams import views

urlpatterns = [
    path("exams/", views.exam_list, name="exams"),
    path("exams/new/", views.new_exam, name="new-exam"),
    path("exams/<slug:code>/", views.exam_page, name="exam"),
    path("exams/<slug:code>/files/<str:name>", views.exam_file, name="exam-file"),
]
