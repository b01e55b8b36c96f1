"""Prints papers and their key through Typst. All text goes in as JSON, so none of it is ever markup."""

import json
import threading
from dataclasses import asdict
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

import typst
from django.utils import translation
from django.utils.translation import gettext, ngettext
from noto_cjk_sans_otc import FONT_PATH

import grader
from grader.figures.variants import caption, figure
from grader.problems.question import question
from grader.problems.symbols import answer_math, unit_label
from trainbank.exams.models import Exam, Paper, Part
from trainbank.exams.papers import papers_of, points_text, variants_on

_TEMPLATES = Path(__file__).parent / "typst"
_lock = threading.Lock()  # a compiler serves one document at a time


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


def contact_sheet(variants: list[grader.Variant], language: str, form: str, questions: bool) -> bytes:
    """One page with every variant's figure, or its whole question, as "png" or "pdf"."""
    with translation.override(language):
        items = [
            {**_shown(v, language), "number": n, "id": v.problem.id, "code": v.code}
            for n, v in enumerate(variants, 1)
        ]
    for item in items:
        for part in item["parts"]:
            part.update(column=f"{item['number']}{part['letter']}", points="")
    document = {"title": "trainbank", "language": language, "items": items, "questions": questions}
    return _typeset("sheet.typ", document, form)


def _heading(paper: Paper) -> dict[str, str]:
    return {"code": paper.code, "name": paper.student.name, "number": paper.student.number}


def _points(parts: list[Part]) -> str:
    points = sum((part.points for part in parts), Decimal(0))
    return ngettext("%(points)s point", "%(points)s points", 1 if points == 1 else 2) % {
        "points": points_text(points)
    }


def _question(exam: Exam, variant: grader.Variant, parts: list[Part]) -> dict[str, Any]:
    printed = _shown(variant, exam.language)
    for asked, part in zip(printed["parts"], parts, strict=True):
        asked.update(column=part.column, points=_points([part]))
    return {
        **printed,
        "number": parts[0].question.number,
        "points": _points(parts),
    }


def _shown(variant: grader.Variant, language: str) -> dict[str, Any]:
    return {
        **asdict(question(variant, language, gettext)),
        "figure": figure(variant, translate=gettext),
        "caption": caption(variant).render(gettext),
    }


def _answer(variant: grader.Variant, part: Part) -> dict[str, Any]:
    return {
        "column": part.column,
        "value": answer_math(variant, part.name, gettext),
        "unit": unit_label(variant, part.name, gettext),
    }


@cache
def _compiler(template: str) -> typst.Compiler:
    fonts: list[Any] = [str(Path(str(FONT_PATH)).parent)]
    return typst.Compiler(str(_TEMPLATES / template), font_paths=fonts, ignore_system_fonts=True)


def _compile(template: str, exam: Exam, data: dict[str, Any]) -> bytes:
    return _typeset(template, {"title": exam.title, "language": exam.language, "exam": exam.code, **data})


def _typeset(template: str, document: dict[str, Any], form: Any = "pdf") -> bytes:
    with _lock:
        output = _compiler(template).compile(
            format=form, sys_inputs={"data": json.dumps(document)}, pdf_tags=False
        )
    assert isinstance(output, bytes)
    return output
