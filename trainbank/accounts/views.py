from django.contrib.auth import login
from django.contrib.auth.forms import BaseUserCreationForm
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from trainbank.accounts.models import User
from trainbank.accounts.setup import links_for


class FirstTeacherForm(BaseUserCreationForm):  # type: ignore[type-arg]
    class Meta:
        model = User
        fields = ["username"]


def home(request: HttpRequest) -> HttpResponse:
    return redirect("exams" if isinstance(request.user, User) and request.user.teaches else "problems")


def first_teacher(request: HttpRequest, token: str) -> HttpResponse:
    if not links_for(token).exists():
        raise Http404
    administrator = User(is_teacher=True, is_staff=True, is_superuser=True)
    form = FirstTeacherForm(request.POST if request.method == "POST" else None, instance=administrator)
    if not form.is_valid():
        return render(request, "accounts/first_teacher.html", {"form": form})
    with transaction.atomic():
        deleted, _ = links_for(token).delete()
        if not deleted:  # another request used the link first
            raise Http404
        form.save()
    login(request, administrator)
    return redirect("exams")
