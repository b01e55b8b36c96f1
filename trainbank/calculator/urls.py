from django.urls import path

from trainbank.calculator import views

urlpatterns = [
    path("change-gears/", views.calculator, name="calculator"),
]
