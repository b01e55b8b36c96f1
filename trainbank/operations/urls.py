from django.urls import path

from trainbank.operations.health import health

urlpatterns = [path("health/", health, name="health")]
