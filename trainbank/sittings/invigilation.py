"""The teacher's pages: setting an exam's times, watching it being sat, and releasing its results."""

from collections import Counter
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext, ngettext
from django.views.decorators.http import require_POST, require_safe

from trainbank.exams.models import Exam
from trainbank.exams.views import exam_for
from trainbank.grading.results import results_of
from trainbank.sittings import clock
from trainbank.sittings.entries import Entry
from trainbank.sittings.forms import AllowanceForm, ScheduleForm
from trainbank.sittings.models import Schedule


def _entries(exam: Exam) -> list[Entry]:
    if not (schedule := Schedule.objects.filter(exam=exam).first()):
        return []
    extra = dict(exam.allowances.values_list("student", "minutes"))
    sittings = {sitting.student_id: sitting for sitting in exam.sittings.all()}
    return [Entry(exam, s, schedule, extra.get(s.pk, 0), sittings.get(s.pk)) for s in exam.course.enrolled]


def _room(exam: Exam) -> dict[str, Any]:
    entries = _entries(exam)
    started = [entry for entry in entries if entry.sitting]
    working = sum(entry.state == "working" for entry in started)
    return {
        "exam": exam,
        "entries": entries,
        "now": timezone.now(),
        "not_started": len(entries) - len(started),
        "working": working,
        "handed_in": len(started) - working,
        "without_account": sum(entry.student.user_id is None for entry in entries),
    }


@login_required
def online(request: HttpRequest, code: str) -> HttpResponse:
    exam = exam_for(request, code)
    schedule, posted = (
        Schedule.objects.filter(exam=exam).first(),
        request.POST if request.method == "POST" else None,
    )
    gives_time = bool(schedule and posted and "student" in posted)
    times = ScheduleForm(None if gives_time else posted, instance=schedule or Schedule(exam=exam))
    allowance = AllowanceForm(exam, posted if gives_time else None)
    if times.is_valid() or allowance.is_valid():
        with transaction.atomic():
            if gives_time:
                minutes = {"minutes": allowance.cleaned_data["extra"]}
                exam.allowances.update_or_create(student=allowance.cleaned_data["student"], defaults=minutes)
            else:
                times.save()
            reopened = clock.move_deadlines(exam)
        messages.success(request, gettext("Saved."))
        if reopened:
            wording = ngettext(
                "%(count)s student whose time had run out can now go on.",
                "%(count)s students whose time had run out can now go on.",
                reopened,
            )
            messages.info(request, wording % {"count": reopened})
        return redirect("online", code)
    context = {"tab": "online", "schedule": schedule, "times": times, "allowance": allowance}
    return render(request, "sittings/online.html", _room(exam) | context)


@login_required
@require_safe
def room(request: HttpRequest, code: str) -> HttpResponse:
    return render(request, "sittings/room.html", _room(exam_for(request, code)))


@login_required
@require_POST
def take_offline(request: HttpRequest, code: str) -> HttpResponse:
    """Only while nobody has started."""
    Schedule.objects.filter(exam=exam_for(request, code), exam__sittings=None).delete()
    return redirect("online", code)


@login_required
@require_POST
def reopen(request: HttpRequest, code: str, sitting: int) -> HttpResponse:
    """For a student who handed in by mistake, and still has time."""
    exam = exam_for(request, code)
    found = exam.sittings.filter(pk=get_object_or_404(exam.sittings, pk=sitting).pk)
    if not exam.released_at:
        found.filter(deadline__gt=timezone.now()).update(handed_in_at=None, ran_out=False)
    return redirect("online", code)


@login_required
def release(request: HttpRequest, code: str) -> HttpResponse:
    exam = exam_for(request, code)
    if request.method == "POST":
        exam.released_at = None if "withdraw" in request.POST else exam.released_at or timezone.now()
        exam.save(update_fields=["released_at"])
        return redirect("release", code)
    states, results = Counter(entry.state for entry in _entries(exam)), results_of(exam)
    context = {
        "exam": exam,
        "tab": "release",
        "working": states["working"],
        "to_start": states["coming"] + states["open"],
        "unsettled": results.to_review + len(results.waiting),
        "graded": len(results.graded),
        "absent": len(results.absent),
        "without_account": exam.course.enrolled.filter(user=None).count(),
    }
    return render(request, "sittings/release.html", context)
