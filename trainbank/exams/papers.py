"""Fetches what is on a set of papers, in a fixed number of queries."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import cycle

import grader
from trainbank.bank.models import Revision
from trainbank.courses.models import Student
from trainbank.exams.models import Exam, Paper, PaperQuestion

IDENTITY_COLUMNS = ["student_id", "name", "paper"]

Variants = dict[int, grader.Variant]  # by the id of the question


def papers_of(exam: Exam) -> list[Paper]:
    """The students' own papers or the versions, and then the spares."""
    return sorted(exam.papers.select_related("student"), key=lambda paper: paper.is_spare)


def seating(exam: Exam) -> list[tuple[Student, Paper]]:
    """Each student with their own paper; or the class with the versions in turn, as they are stacked."""
    papers = [paper for paper in papers_of(exam) if not paper.is_spare]
    if exam.versions:
        return list(zip(exam.course.enrolled, cycle(papers)))
    return [(paper.student, paper) for paper in papers if paper.student]


def variants_on(paper_ids: Iterable[int]) -> dict[int, Variants]:
    """Each paper's frozen variants, by the id of the paper."""
    rows = list(PaperQuestion.objects.filter(paper__in=list(paper_ids)).select_related("variant"))
    revisions = Revision.objects.in_bulk({row.variant.revision_id for row in rows})
    variants: dict[int, Variants] = {}
    for row in rows:
        row.variant.revision = revisions[row.variant.revision_id]
        variants.setdefault(row.paper_id, {})[row.question_id] = row.variant.frozen
    return variants


def points_text(points: Decimal | None) -> str:
    return "" if points is None else f"{points.normalize():f}"
