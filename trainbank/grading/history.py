"""How a student's marks came to be what they are."""

from datetime import datetime
from typing import NamedTuple

from django.db.models import Q
from django.utils.translation import gettext

from trainbank.bank.mistakes import MISTAKE_NAMES
from trainbank.courses.models import Student
from trainbank.exams.models import Exam
from trainbank.exams.papers import points_text
from trainbank.grading.marking import Awards, awards_of, total_of
from trainbank.grading.models import Decision, Marking
from trainbank.grading.rules import Kind, Rule


class Event(NamedTuple):
    at: datetime
    by: str
    what: str
    note: str = ""


def rule_text(rule: Rule) -> str:
    values = {"value": rule.value, "paper": rule.paper}
    if rule.kind == Kind.TOLERANCE:
        text = gettext("Tolerance %(value)s %%") % values
    elif rule.kind == Kind.MISTAKE:
        text = gettext("Accept the mistake “%(value)s”") % {
            "value": MISTAKE_NAMES.get(rule.value, rule.value)
        }
    elif rule.kind == Kind.ANSWER and rule.paper:
        text = gettext("Accept “%(value)s” on paper %(paper)s") % values
    elif rule.kind == Kind.ANSWER:
        text = gettext("Accept “%(value)s” on every paper") % values
    else:
        text = str(Kind(rule.kind).label)
    parts = rule.column or gettext("Every part")
    return gettext(": ").join([parts, text])


def decision_text(decision: Decision) -> str:
    kind, colon = decision.get_kind_display(), gettext(": ")
    typed = decision.sheet.worded(decision.typed)
    if decision.kind == Decision.Kind.RETYPE:
        return f"{decision.column}{colon}{kind}{colon}“{typed}” → “{decision.sheet.worded(decision.value)}”"
    if decision.kind == Decision.Kind.OVERRIDE:
        return f"{decision.column}{colon}{kind}{colon}“{typed}” → {decision.value}"
    if decision.column:
        return f"{decision.column}{colon}{kind}"
    whose = " · ".join(str(one) for one in (decision.value, decision.paper) if one)
    is_placed = decision.kind in (Decision.Kind.ASSIGN, Decision.Kind.CONFIRM)
    return f"{kind}{colon}{decision.sheet}" + (f" → {whose}" if is_placed else "")


def history_of(exam: Exam, student: Student) -> list[Event]:
    """The latest first."""
    own = Q(sheet__exam=exam, sheet__student=student, sheet__is_trial=False)
    decisions = Decision.objects.filter(own).select_related("sheet", "paper")
    events = [Event(d.created_at, d.made_by, decision_text(d), d.note) for d in decisions]
    stood = Marking.objects.filter(own).filter(Q(regrade=None) | Q(regrade__applied_at__isnull=False))
    columns = [part.column for part in exam.parts()]
    before: Awards = {}
    sheet = None
    for marking in sorted(stood.select_related("sheet", "regrade"), key=_took_effect):
        after, total = awards_of(marking), points_text(total_of(awards_of(marking)))
        changes = gettext(", ").join(
            f"{c}: {before[c].points or '?'} → {after[c].points or '?'}"
            for c in columns
            if before and before[c].points != after[c].points
        )
        if marking.sheet_id != sheet:
            what = gettext("Graded %(sheet)s: %(total)s in all") % {"sheet": marking.sheet, "total": total}
        elif marking.regrade:
            what = gettext("Regraded: %(total)s in all") % {"total": total}
        else:
            what = gettext("Marked again: %(total)s in all") % {"total": total}
        note = marking.regrade.note if marking.regrade else ""
        events.append(
            Event(_took_effect(marking), marking.marked_by, what + (changes and f" ({changes})"), note)
        )
        before, sheet = after, marking.sheet_id
    return sorted(events, key=lambda event: event.at)[::-1]


def _took_effect(marking: Marking) -> datetime:
    return (marking.regrade and marking.regrade.applied_at) or marking.created_at
