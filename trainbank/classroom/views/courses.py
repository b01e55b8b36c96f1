"""A teacher's classes: the list, how each is getting on, and its settings."""

from collections import Counter

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db.models import Count, ProtectedError, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext

from grader.problems.schema import TOPICS
from trainbank.accounts.access import teacher_of
from trainbank.accounts.models import User
from trainbank.bank.topics import TOPIC_NAMES
from trainbank.charts.templatetags.charts import Bar
from trainbank.classroom.completion import work_of_class
from trainbank.classroom.forms import ColleagueForm, CourseForm, CourseSettingsForm
from trainbank.classroom.views.joining import own_classes
from trainbank.courses.models import Course, new_join_code
from trainbank.practice.charts import shared_mistakes
from trainbank.practice.progress import RECENT, standings


def course_for(request: HttpRequest, course_id: int) -> Course:
    """Fetches and authorises in one step: another teacher's class is not found."""
    return get_object_or_404(Course.objects.taught_by(teacher_of(request)), pk=course_id)


def classes(request: HttpRequest) -> HttpResponse:
    teacher = request.user
    if not (isinstance(teacher, User) and teacher.teaches):
        return own_classes(request)
    form = CourseForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        course = form.save()
        course.teachers.add(teacher)
        return redirect("class-students", course.pk)
    courses = Course.objects.taught_by(teacher).annotate(
        size=Count("students", filter=Q(students__has_left=False), distinct=True),
        waiting=Count("students__requests", distinct=True),
    )
    return render(request, "classroom/classes.html", {"courses": courses.order_by("-pk"), "form": form})


@login_required
def overview(request: HttpRequest, course_id: int) -> HttpResponse:
    course = course_for(request, course_id)
    work = work_of_class(course)
    tried = [topic for topic in TOPICS if any(each.topic == topic for own in work.values() for each in own)]
    rows = [
        (student, [s for s in standings(own) if s.topic in tried]) for student, own in work.items() if own
    ]
    rows.sort(key=lambda row: -sum(standing.is_stuck for standing in row[1]))
    stuck = Counter(standing.topic for _, topics in rows for standing in topics if standing.is_stuck)
    context = {
        "course": course,
        "size": len(work),
        "topics": tried,
        "rows": rows,
        "idle": [student for student, own in work.items() if not own],
        "stuck_count": sum(any(standing.is_stuck for standing in topics) for _, topics in rows),
        "stuck": [Bar(TOPIC_NAMES[topic], stuck[topic]) for topic in tried],
        "mistakes": shared_mistakes(work.values()),
        "recent": RECENT,
    }
    return render(request, "classroom/overview.html", context)


@login_required
def settings(request: HttpRequest, course_id: int) -> HttpResponse:
    course = course_for(request, course_id)
    action = request.POST.get("action")
    form = CourseSettingsForm(
        request.POST if action == "save" else None, instance=course_for(request, course_id)
    )
    sharing = ColleagueForm(request.POST if action == "share" else None)
    if form.is_valid():
        form.save()
        messages.success(request, gettext("Saved."))
    elif sharing.is_valid():
        if not course.teachers.exists():  # an administrator would otherwise lose sight of it
            course.teachers.add(teacher_of(request))
        course.teachers.add(sharing.cleaned_data["colleague"])
    elif action == "new-code":
        course.join_code = new_join_code()
        course.save(update_fields=["join_code"])
    elif action == "delete":
        return _delete(request, course)
    elif leaving := request.POST.get("unshare"):
        course.teachers.remove(
            *(t for t in course.teachers.exclude(pk=teacher_of(request).pk) if t.username == leaving)
        )
    else:
        context = {"course": course, "form": form, "sharing": sharing, "teachers": course.teachers.all()}
        return render(request, "classroom/settings.html", context)
    return redirect("class-settings", course.pk)


def _delete(request: HttpRequest, course: Course) -> HttpResponse:
    try:
        course.delete()
    except ProtectedError:
        messages.error(request, gettext("A class that has exams cannot be deleted."))
        return redirect("class-settings", course.pk)
    return redirect("classes")
