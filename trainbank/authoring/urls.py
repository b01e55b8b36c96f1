from django.urls import path

from trainbank.authoring import views

urlpatterns = [
    path("authoring/", views.problem_list, name="my-problems"),
    path("authoring/new/", views.editor, name="new-problem"),
    path("authoring/import/", views.import_file, name="import-problem"),
    path("authoring/preview/", views.preview, name="preview-problem"),
    path("authoring/problems/<slug:problem_id>/", views.editor, name="edit-problem"),
    path("authoring/problems/<slug:problem_id>/listing/", views.listing, name="list-problem"),
    path("authoring/problems/<slug:problem_id>.yaml", views.export_file, name="export-problem"),
]
