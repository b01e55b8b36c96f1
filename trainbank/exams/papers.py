"""Fetches what is on a set of papers, in a fixed number of queries."""

from collections.abc import Iterable
from decimal import Decimal

import grader
from trainbank.bank.models import Revision
from trainbank.exams.models import Exam, Paper, PaperQuestion

IDENTITY_COLUMNS = ["student_id", "name", "paper"]

Variants = dict[int, grader.Variant]  # by the id of the question


def papers_of(exam: Exam) -> list[Paper]:
    return list(exam.papers.select_related("student"))


def identity(paper: Paper) -> list[str]:
    return [paper.student.number, paper.student.name, paper.code]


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
