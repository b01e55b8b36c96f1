from django.http import HttpResponse
from django.urls import include, path
from django.views.decorators.csrf import csrf_exempt

urlpatterns = [
    path("empty/", csrf_exempt(lambda request: HttpResponse())),
    path("", include("trainbank.urls")),
]
