from django.urls import path

from trainbank.scans import images, views

urlpatterns = [
    path("exams/<code>/scans/", views.scans, name="scans"),
    path("exams/<code>/scans/progress/", views.progress, name="scan-progress"),
    path("exams/<code>/scans/settle/", views.settle, name="scan-settle"),
    path("exams/<code>/scans/files/<name>", views.sheets, name="scan-sheets"),
    path("exams/<code>/scans/pages/<int:pk>/", views.page, name="scan-page"),
    path("exams/<code>/scans/pages/<int:pk>.jpg", images.image, name="scan-image"),
    path("exams/<code>/scans/pages/<int:pk>/<field>.jpg", images.image, name="scan-crop"),
    path("my/scans/<int:pk>.jpg", images.own_image, name="my-scan"),
]
