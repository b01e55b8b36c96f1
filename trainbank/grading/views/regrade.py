"""Changing the rules: the form, the preview and applying it."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from trainbank import background
from trainbank.exams.models import Exam
from trainbank.exams.views import exam_for
from trainbank.grading import regrading
from trainbank.grading.forms import RegradeForm
from trainbank.grading.history import rule_text
from trainbank.grading.models import Regrade
from trainbank.grading.rules import as_rules, rules_of
from trainbank.grading.views.common import page_of, signature


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def regrade(request: HttpRequest, code: str) -> HttpResponse:
    """While there is a preview the form builds on it, so that several changes can be applied as one."""
    exam = exam_for(request, code)
    in_force, draft = rules_of(exam), exam.regrades.filter(applied_at=None).first()
    rules = as_rules(draft.rules) if draft else in_force.rules
    basis = str(draft.pk if draft else in_force.regrade or "")
    initial = {"never_lower": (draft or in_force).never_lower, "note": draft.note if draft else ""}
    is_current = request.method == "POST" and request.POST.get("basis") == basis
    if request.method == "POST" and not is_current:
        messages.error(request, gettext("This was changed in the meantime. Look at it again."))
    form = RegradeForm(exam, rules, request.POST if is_current else None, initial=initial)
    if form.is_valid():
        data = form.cleaned_data
        regrading.propose(exam, data["rules"], data["never_lower"], data["note"], signature(request))
        return redirect("regrade", code)
    kept = request.POST.getlist("keep")
    context = {
        "exam": exam,
        "tab": "results",
        "form": form,
        "basis": basis,
        "rules": [
            (rule_text(rule), not is_current or str(index) in kept) for index, rule in enumerate(rules)
        ],
        "tolerance": f"{float(in_force.scale('').tolerance * 100):g}",
        "past": _past(exam),
        **(_preview(request, draft) if draft else {}),
    }
    return render(request, "grading/regrade.html", context)


def _past(exam: Exam) -> list[tuple[Regrade, list[str]]]:
    applied = exam.regrades.exclude(applied_at=None).order_by("-pk")
    return [(one, [rule_text(rule) for rule in as_rules(one.rules)]) for one in applied]


def _progress(draft: Regrade) -> dict[str, Any]:
    total, left = regrading.counted(draft).count(), regrading.outstanding(draft).count()
    return {
        "draft": draft,
        "total": total,
        "done": total - left,
        "is_working": bool(left) and not draft.has_failed,
        "is_broker_down": background.is_broker_down(),
    }


def _preview(request: HttpRequest, draft: Regrade) -> dict[str, Any]:
    seen = draft.markings.count()  # before the changes are read, so that it never vouches for more
    context: dict[str, Any] = _progress(draft) | {
        "draft_rules": [rule_text(rule) for rule in as_rules(draft.rules)]
    }
    if context["is_working"] or draft.has_failed:
        return context
    changes, dropped = regrading.changes(draft), regrading.rules_in(draft).dropped
    return context | {
        "seen": seen,
        "page": page_of(request, changes),
        "raised": sum(change.difference > 0 for change in changes),
        "lowered": sum(change.difference < 0 for change in changes),
        "unchanged": context["total"] - sum(bool(change.difference) for change in changes),
        "maximum": sum(part.points for part in draft.exam.parts() if part.column not in dropped),
    }


@login_required
@require_safe
def progress(request: HttpRequest, code: str) -> HttpResponse:
    exam = exam_for(request, code)
    draft = exam.regrades.filter(applied_at=None).first()
    if draft and (context := _progress(draft))["is_working"]:
        return render(request, "grading/regrade_progress.html", context | {"exam": exam})
    return HttpResponseClientRefresh()


@login_required
@require_POST
def conclude(request: HttpRequest, code: str, regrade_id: int) -> HttpResponse:
    exam, seen = exam_for(request, code), request.POST.get("seen", "")
    if "apply" not in request.POST:
        regrading.abandon(exam, regrade_id)
    elif seen.isdecimal() and regrading.apply(exam, regrade_id, int(seen[:18])):
        messages.success(request, gettext("The regrade has been applied."))
        return redirect("results", code)
    else:
        background.wake()
        messages.error(request, gettext("This was changed in the meantime. Look at it again."))
    return redirect("regrade", code)
