from django.contrib import admin
from django.urls import include, path

_APPS = (
    *("accounts", "practice", "calculator", "classroom", "authoring"),
    *("exams", "sittings", "grading", "scans", "operations"),
)

urlpatterns = [
    *(path("", include(f"trainbank.{app}.urls")) for app in _APPS),
    path("admin/", admin.site.urls),
]

handler400 = "trainbank.operations.errors.bad_request"
handler500 = "trainbank.operations.errors.server_error"
