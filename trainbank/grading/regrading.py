"""Regrades an exam in two steps: new markings are made in the background, and then applied all at once."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet, Subquery
from django.utils import timezone

from trainbank import background
from trainbank.courses.models import Student
from trainbank.exams.models import Exam
from trainbank.grading.marking import Award, Marker, awards_of, total_of
from trainbank.grading.models import Marking, Regrade, Sheet, lock
from trainbank.grading.rules import Rule, Rules, as_rules

logger = logging.getLogger(__name__)


@transaction.atomic
def propose(exam: Exam, rules: Sequence[Rule], never_lower: bool, note: str, made_by: str) -> Regrade:
    """Starts a preview of the exam under these rules, in place of any other."""
    lock(exam)
    exam.regrades.filter(applied_at=None).delete()
    transaction.on_commit(background.wake)
    return exam.regrades.create(rules=list(rules), never_lower=never_lower, note=note, made_by=made_by)


@transaction.atomic
def abandon(exam: Exam, regrade_id: int) -> None:
    lock(exam)
    exam.regrades.filter(pk=regrade_id, applied_at=None).delete()


def rules_in(regrade: Regrade) -> Rules:
    return Rules(regrade.exam.scale, as_rules(regrade.rules), regrade.pk, regrade.never_lower)


def counted(regrade: Regrade) -> QuerySet[Sheet]:
    return Sheet.objects.filter(exam=regrade.exam_id, status=Sheet.Status.GRADED)


def _successor(regrade: Regrade) -> QuerySet[Marking]:
    return regrade.markings.filter(follows=OuterRef("marking"))


def outstanding(regrade: Regrade) -> QuerySet[Sheet]:
    """Sheets that the preview lacks, those marked anew since it was made included."""
    return counted(regrade).exclude(Exists(_successor(regrade)))


def regrade_sheets(regrade_id: int, sheet_ids: Sequence[int]) -> None:
    previewed = Regrade.objects.filter(pk=regrade_id, applied_at=None, has_failed=False)
    if (regrade := previewed.select_related("exam").first()) is None:
        return
    previewed.update(queued_at=timezone.now())
    exam, sheets = regrade.exam, list(outstanding(regrade).filter(pk__in=sheet_ids))
    marker = Marker(exam, sheets, rules_in(regrade))
    try:
        markings = [
            Marking(
                sheet=sheet,
                marks=marker.awards(sheet, regrading=True),
                marked_by=regrade.made_by,
                regrade=regrade,
                follows=sheet.marking_id,
            )
            for sheet in sheets
        ]
    except Exception:  # the teacher is told, and the marks that stand are untouched
        logger.exception("Could not regrade exam %s", exam.code)
        previewed.update(has_failed=True)
        return
    with transaction.atomic():
        lock(exam)
        if previewed.exists():
            Marking.objects.bulk_create(markings, ignore_conflicts=True)


@transaction.atomic
def apply(exam: Exam, regrade_id: int, seen: int) -> bool:
    """Changes every mark or none. `seen` is how many markings the preview had when the teacher saw it."""
    lock(exam)
    regrade = exam.regrades.filter(pk=regrade_id, applied_at=None).first()
    if regrade is None or regrade.markings.count() != seen or outstanding(regrade).exists():
        return False
    counted(regrade).update(marking=Subquery(_successor(regrade).values("pk")))
    # Those made for marks that changed during the preview never stood.
    regrade.markings.exclude(pk__in=counted(regrade).values("marking")).delete()
    regrade.applied_at = timezone.now()
    regrade.save(update_fields=["applied_at"])
    return True


@dataclass(frozen=True)
class Change:
    student: Student
    before: Decimal
    after: Decimal
    parts: list[tuple[str, Award, Award]]

    @property
    def difference(self) -> Decimal:
        return self.after - self.before


def changes(regrade: Regrade) -> list[Change]:
    """Whose marks the regrade would change, the largest loss first."""
    after = {marking.follows: marking for marking in regrade.markings.all()}
    columns, found = [part.column for part in regrade.exam.parts()], []
    for sheet in counted(regrade).select_related("marking", "student").defer("answers"):
        old, new = awards_of(sheet.marking), awards_of(after.get(sheet.marking_id))
        parts = [(c, old[c], new[c]) for c in columns if c in new and old[c].points != new[c].points]
        if parts and sheet.student:
            found.append(Change(sheet.student, total_of(old), total_of(new), parts))
    return sorted(found, key=lambda change: change.difference)
