"""Prints an exam's papers, their key and their solutions."""

from decimal import Decimal
from typing import Any

from django.utils import translation
from django.utils.translation import gettext, ngettext

import grader
from grader.problems.symbols import answer_math, unit_label
from trainbank.bank.printing import printed_question, typeset
from trainbank.exams.models import Exam, Paper, Part
from trainbank.exams.papers import papers_of, points_text, variants_on


def papers_pdf(exam: Exam) -> bytes:
    papers, by_question = papers_of(exam), dict[int, list[Part]]()
    for part in (parts := exam.parts()):
        by_question.setdefault(part.question_id, []).append(part)
    variants = variants_on(paper.pk for paper in papers)
    with translation.override(exam.language):
        labels = {
            "name": gettext("Name"),
            "number": gettext("Student number"),
            "paper": gettext("Paper"),
            "total": _points(parts),
            "instructions": gettext(
                "Write each answer in its box, as a fraction or to at least three significant figures."
            ),
        }
        printed = [
            {
                **_heading(paper),
                "questions": [_question(exam, variants[paper.pk][q], p) for q, p in by_question.items()],
            }
            for paper in papers
        ]
    return _compile("papers.typ", exam, {"labels": labels, "papers": printed})


def key_pdf(exam: Exam) -> bytes:
    papers, parts = papers_of(exam), exam.parts()
    variants = variants_on(paper.pk for paper in papers)
    with translation.override(exam.language):
        labels = {"key": gettext("Key"), "note": ""}
        if any(variants[papers[0].pk][part.question_id].problem.parts[part.name].gears for part in parts):
            labels["note"] = gettext(
                "Any change gears that meet the conditions are right;"
                " the error is that of the student's own gears."
            )
        printed = [
            {
                **_heading(paper),
                "answers": [_answer(variants[paper.pk][part.question_id], part) for part in parts],
            }
            for paper in papers
        ]
    return _compile("key.typ", exam, {"labels": labels, "papers": printed})


def _heading(paper: Paper) -> dict[str, str]:
    return {"code": paper.code, "name": paper.student.name, "number": paper.student.number}


def _points(parts: list[Part]) -> str:
    points = sum((part.points for part in parts), Decimal(0))
    return ngettext("%(points)s point", "%(points)s points", 1 if points == 1 else 2) % {
        "points": points_text(points)
    }


def _question(exam: Exam, variant: grader.Variant, parts: list[Part]) -> dict[str, Any]:
    printed = printed_question(variant, exam.language)
    for asked, part in zip(printed["parts"], parts, strict=True):
        asked.update(column=part.column, points=_points([part]))
    return {
        **printed,
        "number": parts[0].question.number,
        "points": _points(parts),
    }


def _answer(variant: grader.Variant, part: Part) -> dict[str, Any]:
    return {
        "column": part.column,
        "value": answer_math(variant, part.name, gettext),
        "unit": unit_label(variant, part.name, gettext),
    }


def _compile(template: str, exam: Exam, data: dict[str, Any]) -> bytes:
    return typeset(template, {"title": exam.title, "language": exam.language, "exam": exam.code, **data})
