"""A class's roster, as its teachers see it."""

from collections import Counter

import segno
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.safestring import mark_safe
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from grader import InputError
from trainbank.accounts.access import teacher_of
from trainbank.accounts.address import site_address
from trainbank.accounts.forms import GUESSES_FOR_AN_ACCOUNT
from trainbank.accounts.passwords import first_password, give_first_password
from trainbank.classroom.forms import RosterForm, StudentForm
from trainbank.classroom.views.courses import course_for
from trainbank.courses import enrolment
from trainbank.courses.models import Course, JoinRequest
from trainbank.practice.charts import named_mistakes, progress_context
from trainbank.practice.models import Exercise
from trainbank.practice.progress import work_in
from trainbank.wording import sentences

_LATEST = 15


@login_required
def roster(request: HttpRequest, course_id: int) -> HttpResponse:
    course = course_for(request, course_id)
    form = RosterForm(request.POST, request.FILES) if request.method == "POST" else RosterForm()
    if form.is_valid():
        try:
            return _enrol(request, course, form)
        except InputError as error:
            form.add_error(None, " ".join(sentences(error)))
    students = list(course.enrolled.select_related("user"))
    address = site_address(request)
    link = f"{address.url}{reverse('join')}?code={course.join_code}"
    waiting = JoinRequest.objects.filter(student__course=course).select_related("student__user", "user")
    rivals = Counter(asked.student_id for asked in waiting)
    context = {
        "course": course,
        "form": form,
        "students": students,
        "requests": waiting,
        "plain_requests": [
            asked.pk
            for asked in waiting
            if asked.name == asked.student.name and not asked.student.user and rivals[asked.student_id] == 1
        ],
        "lack_accounts": sum(not student.user for student in students),
        "have_slips": any(student.user and student.user.first_password_seed for student in students),
        "link": link,
        "address": address,
        "qr": mark_safe(segno.make(link).svg_inline(light="#fff", omitsize=True, border=3)),
    }
    return render(request, "classroom/students.html", context)


@transaction.atomic
def _enrol(request: HttpRequest, course: Course, form: RosterForm) -> HttpResponse:
    students = enrolment.enrol(course, form.cleaned_data["entries"])
    messages.success(request, gettext("Students read from the roster: %(count)s.") % {"count": len(students)})
    if form.cleaned_data["with_accounts"] and enrolment.give_accounts(course, students, teacher_of(request)):
        return redirect("class-passwords", course.pk)
    return redirect("class-students", course.pk)


@login_required
@require_POST
def requests(request: HttpRequest, course_id: int) -> HttpResponse:
    course = course_for(request, course_id)
    admitted, refused = (set(" ".join(request.POST.getlist(name)).split()) for name in ("admit", "refuse"))
    for asked in JoinRequest.objects.filter(student__course=course).select_related("student__course", "user"):
        if str(asked.pk) in admitted:
            enrolment.admit(asked)
        elif str(asked.pk) in refused:
            asked.delete()
    return redirect("class-students", course.pk)


@login_required
@never_cache
def passwords(request: HttpRequest, course_id: int) -> HttpResponse:
    """A slip for each student who has not yet chosen a password. A POST first makes the missing accounts."""
    course = course_for(request, course_id)
    if request.method == "POST":
        enrolment.give_accounts(course, list(course.enrolled), teacher_of(request))
        return redirect("class-passwords", course.pk)
    slips = [
        (student, first_password(student.user))
        for student in course.enrolled.select_related("user")
        if student.user and student.user.first_password_seed and enrolment.can_reset(student)
    ]
    context = {"course": course, "slips": slips, "address": site_address(request)}
    return render(request, "classroom/passwords.html", context)


@login_required
@never_cache
def student_page(request: HttpRequest, course_id: int, student_id: int) -> HttpResponse:
    course = course_for(request, course_id)
    student = get_object_or_404(course.enrolled, pk=student_id)
    action, user = request.POST.get("action"), student.user
    resettable = user if enrolment.can_reset(student) else None
    form = StudentForm(request.POST if action == "save" else None, initial=vars(student))
    if action == "remove":
        enrolment.remove(student)
        return redirect("class-students", course.pk)
    if action == "reset" and resettable:
        give_first_password(resettable)
        resettable.save()
        GUESSES_FOR_AN_ACCOUNT.forget(resettable.username)
    elif action == "account":
        enrolment.give_accounts(course, [student], teacher_of(request))
    elif not form.save_to(student):
        work = work_in(Exercise.objects.filter(user=user)) if user else []
        context = {
            **progress_context(work),
            "course": course,
            "student": student,
            "form": form,
            "can_reset": bool(resettable),
            "password": first_password(resettable) if resettable and resettable.first_password_seed else "",
            "latest": [(each, named_mistakes(each)) for each in work[::-1] if each.mistakes][:_LATEST],
        }
        return render(request, "classroom/student.html", context)
    return redirect("class-student", course.pk, student.pk)
