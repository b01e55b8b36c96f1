"""Practice sets: set and followed by teachers, and worked through by students."""

from datetime import timedelta

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from grader.problems.variant import SOURCE
from trainbank.accounts.access import teacher_of, user_of
from trainbank.accounts.limits import MARKING, limited
from trainbank.bank.models import Problem
from trainbank.bank.store import current_of, in_order, problems_for
from trainbank.charts.templatetags.charts import Bar
from trainbank.classroom.completion import completion, problems_in, work_for, work_of_class
from trainbank.classroom.forms import AssignmentForm
from trainbank.classroom.models import Assignment
from trainbank.classroom.views.courses import course_for
from trainbank.exams.secrecy import held_codes
from trainbank.practice.charts import shared_mistakes
from trainbank.practice.progress import work_in
from trainbank.practice.views.exercise import start
from trainbank.wording import localised


@login_required
def assignments(request: HttpRequest, course_id: int) -> HttpResponse:
    course = course_for(request, course_id)
    work = work_of_class(course)
    rows = [
        (assignment, sum(completion(assignment, own).is_done for own in work.values()))
        for assignment in course.assignments.prefetch_related("problems__current").reverse()
    ]
    return render(request, "classroom/assignments.html", {"course": course, "rows": rows, "size": len(work)})


@login_required
def edit(request: HttpRequest, course_id: int, assignment_id: int | None = None) -> HttpResponse:
    course = course_for(request, course_id)
    due = timezone.localtime().replace(hour=23, minute=59) + timedelta(days=7)
    assignment = Assignment(course=course, due_at=due)
    offered = Q(pk__in=problems_for(teacher_of(request)))
    if assignment_id is not None:
        assignment = get_object_or_404(course.assignments, pk=assignment_id)
        offered |= Q(pk__in=assignment.problems.all())  # a colleague may have set one of their own
        if request.POST.get("action") == "delete":
            assignment.delete()
            return redirect("assignments", course.pk)
    problems = Problem.objects.filter(offered)
    form = AssignmentForm(problems, request.POST if request.method == "POST" else None, instance=assignment)
    if form.is_valid():
        return redirect("assignment", course.pk, form.save().pk)
    context = {"course": course, "form": form, "problems": in_order(problems.select_related("current"))}
    return render(request, "classroom/edit.html", context)


@login_required
def assignment_page(request: HttpRequest, course_id: int, assignment_id: int) -> HttpResponse:
    course = course_for(request, course_id)
    assignment = get_object_or_404(course.assignments.prefetch_related("problems__current"), pk=assignment_id)
    work = work_of_class(course)
    rows = [(student, completion(assignment, own)) for student, own in work.items()]
    problems = problems_in(assignment)
    bars = [
        Bar(f"{index + 1}. {localised(current_of(problem).definition.title)}", done, f"{done} / {len(rows)}")
        for index, problem in enumerate(problems)
        for done in [sum(row.tasks[index].is_done for _, row in rows)]
    ]
    context = {
        "course": course,
        "assignment": assignment,
        "rows": rows,
        "bars": bars,
        "mistakes": shared_mistakes(work_for(assignment, own) for own in work.values()),
    }
    return render(request, "classroom/assignment.html", context)


@login_required
@require_POST
@limited(MARKING)
def begin_task(request: HttpRequest, assignment_id: int) -> HttpResponse:
    """Opens the problem named, or else the first that is left. Numbers already begun come back."""
    user = user_of(request)
    courses = user.places.filter(has_left=False).values("course")
    assignment = get_object_or_404(Assignment, pk=assignment_id, course__in=courses)
    tasks, named = completion(assignment, work_in(user.exercises.all())).tasks, request.POST.get("problem")
    task = next((t for t in tasks if (t.problem.slug == named if named else not t.is_done)), None)
    if task is None:
        if all(t.is_done for t in tasks):
            messages.success(request, gettext("You have done the whole assignment."))
        return redirect("classes")
    begun = user.exercises.filter(variant__revision=task.problem.current_id, solved_at=None, revealed=[])
    begun = begun.exclude(variant__code=SOURCE).exclude(answered_at__lt=assignment.set_at)
    begun = begun.exclude(variant__code__in=held_codes(task.problem.pk))
    code = (
        None
        if "afresh" in request.POST
        else begun.order_by("pk").values_list("variant__code", flat=True).last()
    )
    address = reverse("variant", args=[task.problem.slug, code or start(request, current_of(task.problem))])
    return redirect(f"{address}?assignment={assignment.pk}")
