"""Prints questions and solutions through Typst. All text goes in as JSON, so none of it is ever markup."""

import json
import threading
from collections.abc import Sequence
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

import typst
from django.utils import translation
from django.utils.translation import gettext
from noto_cjk_sans_otc import FONT_PATH

import grader
from grader.figures.variants import caption, figure
from grader.problems.question import question
from grader.solutions.solution import solution

_TEMPLATES = Path(__file__).parent / "typst"
_lock = threading.Lock()  # a compiler serves one document at a time


def printed_question(variant: grader.Variant, language: str) -> dict[str, Any]:
    return {
        **asdict(question(variant, language, gettext)),
        "figure": figure(variant, translate=gettext),
        "caption": caption(variant).render(gettext),
    }


def contact_sheet(variants: list[grader.Variant], language: str, form: str, questions: bool) -> bytes:
    """One page with every variant's figure, or its whole question, as "png" or "pdf"."""
    with translation.override(language):
        items = [
            {**printed_question(v, language), "number": n, "id": v.problem.id, "code": v.code}
            for n, v in enumerate(variants, 1)
        ]
    for item in items:
        for part in item["parts"]:
            part.update(column=f"{item['number']}{part['letter']}", points="")
    document = {"title": "trainbank", "language": language, "items": items, "questions": questions}
    return typeset("sheet.typ", document, form)


def worked_solutions(
    title: str, language: str, sets: Sequence[tuple[str, Sequence[grader.Variant]]]
) -> bytes:
    """Each set of variants starts a page, under its heading."""

    def worked(number: int, variant: grader.Variant) -> dict[str, Any]:
        return {
            **printed_question(variant, language),
            **asdict(solution(variant, language, gettext)),
            "number": number,
        }

    with translation.override(language):
        papers = [
            {"heading": heading, "questions": [worked(*item) for item in enumerate(variants, 1)]}
            for heading, variants in sets
        ]
        labels = {"solution": gettext("Solution")}
    return typeset(
        "solutions.typ", {"title": title, "language": language, "papers": papers, "labels": labels}
    )


@cache
def _compiler(template: str | Path) -> typst.Compiler:
    fonts: list[Any] = [str(Path(str(FONT_PATH)).parent)]
    return typst.Compiler(
        str(_TEMPLATES / template),
        root=str(_TEMPLATES.parents[1]),
        font_paths=fonts,
        ignore_system_fonts=True,
    )


def typeset(template: str | Path, document: dict[str, Any], form: Any = "pdf") -> bytes:
    """`template` is a file of this app by its name, or any other by its whole path."""
    with _lock:
        output = _compiler(template).compile(
            format=form, sys_inputs={"data": json.dumps(document)}, pdf_tags=False
        )
    assert isinstance(output, bytes)
    return output
