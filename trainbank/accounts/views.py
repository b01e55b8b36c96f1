from typing import Any

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.views import LoginView, PasswordChangeView
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render, resolve_url
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext

from trainbank.accounts.forms import PasswordForm, SignInForm, SignUpForm
from trainbank.accounts.limits import SIGNING_UP, limited
from trainbank.accounts.models import User
from trainbank.accounts.setup import links_for


def home(request: HttpRequest) -> HttpResponse:
    """Where signing in leads."""
    user = request.user
    if not isinstance(user, User):
        return redirect("problems")
    return redirect("exams" if user.teaches else "classes" if user.places.exists() else "problems")


class SignIn(LoginView):
    template_name, form_class = "accounts/sign_in.html", SignInForm

    def form_invalid(self, form: Any) -> HttpResponse:
        return self.render_to_response(
            self.get_context_data(form=form), status=429 if form.is_limited else 200
        )


@limited(SIGNING_UP)
def sign_up(request: HttpRequest) -> HttpResponse:
    form = SignUpForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "accounts/sign_up.html", {"form": form, "next": request.GET.get("next", "")})
    login(request, form.save())
    return redirect(_next(request))


class ChangePassword(PasswordChangeView):
    template_name, form_class = "accounts/password.html", PasswordForm

    def get_success_url(self) -> str:
        messages.success(self.request, gettext("Your password is changed."))
        return _next(self.request)


def _next(request: HttpRequest) -> str:
    wanted = request.GET.get("next", "")
    is_here = wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, None)
    return wanted if is_here else resolve_url("home")


def first_teacher(request: HttpRequest, token: str) -> HttpResponse:
    if not links_for(token).exists():
        raise Http404
    administrator = User(is_teacher=True, is_staff=True, is_superuser=True)
    form = SignUpForm(request.POST if request.method == "POST" else None, instance=administrator)
    if not form.is_valid():
        return render(request, "accounts/first_teacher.html", {"form": form})
    with transaction.atomic():
        deleted, _ = links_for(token).delete()
        if not deleted:  # another request used the link first
            raise Http404
        form.save()
    login(request, administrator)
    return redirect("exams")
