from django.contrib.auth.views import LogoutView
from django.urls import path
from django.views.generic import RedirectView
from django.views.i18n import set_language

from trainbank.accounts import views

urlpatterns = [
    path("home/", views.home, name="home"),
    path("setup/<slug:token>/", views.first_teacher, name="setup"),
    path("sign-in/", views.SignIn.as_view(), name="sign-in"),
    path("sign-up/", views.sign_up, name="sign-up"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("password/", views.ChangePassword.as_view(), name="password"),
    path("language/", set_language, name="language"),
    # The admin's own form would take guesses without limit.
    path(
        "admin/login/", RedirectView.as_view(pattern_name="sign-in", query_string=True), name="admin-sign-in"
    ),
]
