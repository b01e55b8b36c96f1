"""Prints an exam's papers, their key and their solutions."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from django.utils import translation
from django.utils.translation import gettext, ngettext

import grader
from grader.algebra.notation import words
from grader.messages import Message
from grader.problems.symbols import answer_math, unit_label
from trainbank.bank.printing import printed_question, typeset, worked_solutions
from trainbank.exams.models import Exam, Paper, Part
from trainbank.exams.papers import papers_of, points_text, seating, variants_on

_LEAST_FIGURES = 3


def stack(exam: Exam) -> list[Paper]:
    """What the printer prints: a paper for each student, with versions in turn, and then the spares."""
    papers, seats = papers_of(exam), [paper for _, paper in seating(exam)]
    seated = set(seats)
    return seats + [paper for paper in papers if paper not in seated]


def papers_pdf(exam: Exam, papers: Sequence[Paper]) -> bytes:
    by_question = dict[int, list[Part]]()
    for part in (parts := exam.parts()):
        by_question.setdefault(part.question_id, []).append(part)
    different = list(dict.fromkeys(papers))
    variants = variants_on(paper.pk for paper in different)
    with translation.override(exam.language):
        labels = {
            "name": gettext("Name"),
            "number": gettext("Student number"),
            "paper": gettext("Paper"),
            "question": gettext("Question"),
            "points": gettext("Points"),
            "score": gettext("Score"),
            "total": gettext("Total"),
            "sum": points_text(_sum(parts)),
            "instructions": " ".join([gettext("Write each answer in its box."), precision_rule(exam)]),
        }
        printed = {
            str(paper.pk): {
                **_heading(paper),
                "questions": [_question(exam, variants[paper.pk][q], p) for q, p in by_question.items()],
            }
            for paper in different
        }
    order = [str(paper.pk) for paper in papers]
    return _compile("papers.typ", exam, {"labels": labels, "papers": printed, "order": order})


def precision_rule(exam: Exam) -> str:
    """Rounding to this many figures always stays within the exam's tolerance."""
    figures = _LEAST_FIGURES
    while Fraction(5, 10**figures) > exam.scale.tolerance:
        figures += 1
    return gettext(
        "Unless a part says otherwise, give a fraction or at least %(figures)s significant figures."
    ) % {"figures": figures}


def key_pdf(exam: Exam, papers: Sequence[Paper]) -> bytes:
    parts = exam.parts()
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


def solutions_pdf(exam: Exam, papers: Sequence[Paper]) -> bytes:
    variants, questions = variants_on(paper.pk for paper in papers), list(exam.questions.all())
    with translation.override(exam.language):
        sets = [
            (
                " ".join(filter(None, _heading(paper).values())),
                [variants[paper.pk][question.pk] for question in questions],
            )
            for paper in papers
        ]
        return worked_solutions(exam.title, exam.language, sets, exam.paper_size)


def _heading(paper: Paper) -> dict[str, str]:
    student = paper.student
    return {
        "code": paper.code,
        "kind": paper.kind,
        "number": student.number if student else "",
        "name": student.name if student else "",
    }


def _sum(parts: Iterable[Part]) -> Decimal:
    return sum((part.points for part in parts), Decimal(0))


def _question(exam: Exam, variant: grader.Variant, parts: list[Part]) -> dict[str, Any]:
    printed = printed_question(variant, exam.language)
    for asked, part in zip(printed["parts"], parts, strict=True):
        asked.update(column=part.column, points=points_in_words(part.points))
    return {
        **printed,
        "number": parts[0].question.number,
        "sum": points_text(_sum(parts)),
        "points": points_in_words(_sum(parts)),
        "room": 25 + 6 * variant.problem.difficulty,  # to work in, at least, in mm
    }


def points_in_words(points: Decimal) -> str:
    return ngettext("%(points)s point", "%(points)s points", 1 if points == 1 else 2) % {
        "points": points_text(points)
    }


def _answer(variant: grader.Variant, part: Part) -> dict[str, Any]:
    value = answer_math(variant, part.name, gettext)
    if variant.parts[part.name].power_flow:  # as the paper offers it
        value = words(Message("gear", "gear %(name)s", name=variant.key[part.name]).render(gettext))
    return {
        "column": part.column,
        "value": value,
        "is_formula": variant.is_formula(part.name),
        "unit": unit_label(variant, part.name, gettext),
    }


def _compile(template: str, exam: Exam, data: dict[str, Any]) -> bytes:
    with translation.override(exam.language):
        draft = "" if exam.issued_at else gettext("Draft")
    settings = {"title": exam.title, "language": exam.language, "size": exam.paper_size}
    return typeset(template, {**settings, "exam": exam.code, "draft": draft, **data})
