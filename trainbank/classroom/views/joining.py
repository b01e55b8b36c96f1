"""Classes as a student sees them."""

from django.contrib import messages
from django.contrib.auth import login
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext

from grader import InputError
from trainbank.accounts.forms import SignUpForm
from trainbank.accounts.limits import SIGNING_UP, limited
from trainbank.accounts.models import User
from trainbank.classroom.completion import completion
from trainbank.classroom.forms import JoinForm
from trainbank.courses import enrolment
from trainbank.practice.progress import work_in
from trainbank.wording import sentences


def own_classes(request: HttpRequest) -> HttpResponse:
    user = request.user
    if not isinstance(user, User):
        return redirect("join")
    places = user.places.filter(has_left=False).prefetch_related("course__assignments__problems__current")
    waiting = user.join_requests.select_related("student__course")
    if not places and not waiting:
        return redirect("join")
    work = work_in(user.exercises.all())
    courses = [
        (
            place,
            sorted((completion(a, work) for a in place.course.assignments.all()), key=lambda c: c.is_done),
        )
        for place in places
    ]
    return render(request, "classroom/own.html", {"courses": courses, "waiting": waiting})


@limited(SIGNING_UP)
def join(request: HttpRequest) -> HttpResponse:
    """A guest makes an account in the same step."""
    user = request.user if isinstance(request.user, User) else None
    data = request.POST if request.method == "POST" else None
    form = JoinForm(data, initial={"code": request.GET.get("code", ""), "name": user.name if user else ""})
    account = None if user else SignUpForm(data)
    if account:
        account.fields["username"].widget.attrs.pop("autofocus", None)
    if form.is_valid() and (not account or account.is_valid()):
        try:
            with transaction.atomic():
                member = account.save() if account else user
                assert member
                is_in = enrolment.join(form.cleaned_data["code"], member, form.entry())
        except InputError as error:
            form.add_error("code", " ".join(sentences(error)))
        else:
            if account:
                login(request, member)
            if is_in:
                messages.success(request, gettext("You are in the class."))
            return redirect("classes")
    return render(request, "classroom/join.html", {"form": form, "account": account})
