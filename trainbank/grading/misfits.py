"""Finds rows that name the wrong paper, by trying poor sheets against the exam's versions and spares."""

import logging
from collections.abc import Mapping
from copy import copy
from decimal import Decimal

from django.db.models import Q

from trainbank.exams.likeness import is_measured
from trainbank.exams.models import Exam
from trainbank.grading.marking import Awards, Marker, total_of
from trainbank.grading.models import Decision, Sheet, Source

# As shares of the exam's points. Versions have some answers in common, so a wrong label can earn half.
POOR = Decimal("0.6")
FAR_BETTER = Decimal("0.25")

logger = logging.getLogger(__name__)


def likely_papers(exam: Exam, marker: Marker, marked: Mapping[Sheet, Awards]) -> dict[int, int]:
    """By the id of each poor sheet that fits another paper far better, the id of that paper."""
    worth = {
        question: sum(part.points for column, part in parts.items() if column not in marker.dropped)
        for question, parts in marker.questions.items()
    }
    maximum = sum(worth.values())
    poor = [s for s in marked if s.source == Source.TABLE and total_of(marked[s]) < POOR * maximum]
    if not (trials := _on_other_papers(exam, poor)):
        return {}
    other, likely = Marker(exam, trials, marker.rules), {}
    needed = {sheet.pk: total_of(marked[sheet]) + FAR_BETTER * maximum for sheet in poor}
    for trial in trials:
        awards: Awards = {}
        within_reach = Decimal(maximum)
        try:
            for question, points in worth.items():
                awards |= (more := other.awards(trial, [question]))
                if (within_reach := within_reach - points + total_of(more)) < needed[trial.pk]:
                    break
            else:
                if trial.paper_id and _worked_out(other, trial, awards) > _worked_out(
                    other, trial, marked[trial]
                ):
                    likely[trial.pk], needed[trial.pk] = trial.paper_id, within_reach
        except Exception:  # the sheet has its marks, and must not lose them to a mere check
            logger.exception("Could not try sheet %s on paper %s", trial.pk, trial.paper_id)
    return likely


def _on_other_papers(exam: Exam, sheets: list[Sheet]) -> list[Sheet]:
    """A copy of each sheet for every other paper that its student could have sat."""
    if not (sheets and exam.papers.filter(student=None).exists()):
        return []
    students = [sheet.student_id for sheet in sheets]
    papers = list(exam.papers.filter(Q(student=None) | Q(student__in=students)).values_list("pk", "student"))
    decided = Decision.objects.filter(sheet__exam=exam, sheet__student__in=students)
    confirmed = set(decided.filter(kind=Decision.Kind.CONFIRM).values_list("sheet__student", "paper"))
    trials = []  # each keeps its id, and so equals its sheet
    for sheet in sheets:
        if (sheet.student_id, sheet.paper_id) not in confirmed:
            for paper, owner in papers:
                if paper != sheet.paper_id and owner in (None, sheet.student_id):
                    trials.append(trial := copy(sheet))
                    trial.paper_id = paper
    return trials


def _worked_out(marker: Marker, sheet: Sheet, awards: Awards) -> int:
    """How many answers are right, leaving out choices and the like, which fit a paper by chance."""
    variants = marker.variants[sheet.paper_id or 0]
    return sum(
        awards[column].verdict == "correct" and is_measured(variants[question].problem.parts[part.name])
        for question, parts in marker.questions.items()
        for column, part in parts.items()
    )
