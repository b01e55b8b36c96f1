from django.urls import path

from trainbank.exams import building, views

urlpatterns = [
    path("exams/", views.exam_list, name="exams"),
    path("exams/new/", building.new_exam, name="new-exam"),
    path("exams/new/question/", building.question_fields, name="question-fields"),
    path("exams/<slug:code>/", views.exam_page, name="exam"),
    path("exams/<slug:code>/edit/", building.edit_draft, name="edit-draft"),
    path("exams/<slug:code>/questions/<int:number>/redraw/", building.redraw, name="redraw"),
    path("exams/<slug:code>/issue/", building.issue, name="issue"),
    path("exams/<slug:code>/discard/", building.discard, name="discard-draft"),
    path("exams/<slug:code>/delete/", building.delete, name="delete-exam"),
    path("exams/<slug:code>/draw/", views.draw_papers, name="draw-papers"),
    path("exams/<slug:code>/drawing/", views.drawing_progress, name="drawing"),
    path("exams/<slug:code>/printing/", views.printing, name="printing"),
    path("exams/<slug:code>/files/<str:name>", views.exam_file, name="exam-file"),
    path("exams/<slug:code>/papers/<slug:paper>.pdf", views.paper_file, name="paper-file"),
    path(
        "exams/<slug:code>/papers/<slug:paper>/solutions.pdf",
        views.paper_file,
        {"solutions": True},
        name="paper-solutions",
    ),
]
