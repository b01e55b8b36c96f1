from django.urls import path

from trainbank.scans import images, views

urlpatterns = [
    path("exams/<slug:code>/scans/", views.scans, name="scans"),
    path("exams/<slug:code>/scans/progress/", views.progress, name="scan-progress"),
    path("exams/<slug:code>/scans/settle/", views.settle, name="scan-settle"),
    path("exams/<slug:code>/scans/printing/", views.printing, name="scan-printing"),
    path("exams/<slug:code>/scans/pages/<int:pk>/", views.page, name="scan-page"),
    path("exams/<slug:code>/scans/pages/<int:pk>.jpg", images.image, name="scan-image"),
    path("exams/<slug:code>/scans/pages/<int:pk>/<field>.jpg", images.image, name="scan-crop"),
    path("my/scans/<int:pk>.jpg", images.own_image, name="my-scan"),
]
