"""A question and its answer boxes, as practice, online exams and released papers all show them."""

from collections.abc import Mapping
from typing import Any

from django import template
from django.utils.translation import get_language, gettext

import grader
from grader.algebra.expression import MAX_LENGTH
from grader.problems.question import Question, question
from trainbank.answers.fields import answer_field, in_rows, shift_table

register = template.Library()


def _asked(variant: grader.Variant) -> Question:
    return question(variant, get_language() or "", gettext)


@register.inclusion_tag("answers/question.html")
def question_text(variant: grader.Variant, with_shift_table: bool = False) -> dict[str, Any]:
    """The figure, statement and tables. A shift table is left to `answer_fields` unless it is asked for."""
    asked = _asked(variant)
    left_out = None if with_shift_table else shift_table(variant, asked)
    return {"variant": variant, "question": asked, "tables": [t for t in asked.tables if t is not left_out]}


@register.inclusion_tag("answers/fields.html")
def answer_fields(
    variant: grader.Variant,
    answers: Mapping[str, str] | None = None,
    reading_url: str = "",
    marks: Mapping[str, grader.Mark] | None = None,
    notes: Mapping[str, str] | None = None,
    prefix: str = "",
) -> dict[str, Any]:
    """One input for each part, named `answer-` + prefix + part. Every change fires its `input` event.

    The form round it needs a CSRF token. With no `reading_url` the boxes are read-only. A note is shown
    under its part's mark.
    """
    asked = _asked(variant)
    answers, marks, notes = answers or {}, marks or {}, notes or {}
    fields = {
        p.name: answer_field(variant, p, answers.get(p.name, ""), marks.get(p.name), notes.get(p.name, ""))
        for p in asked.parts
    }
    table = shift_table(variant, asked)
    rows = in_rows(variant, table, fields) if table else []
    outside = [name for name, part in variant.parts.items() if not part.row]
    first_row = next((index for index, part in enumerate(variant.parts.values()) if part.row), len(fields))
    return {
        "conventions": asked.conventions,
        "before": [fields[name] for name in outside[:first_row]],
        "table": table,
        "rows": rows,
        "after": [fields[name] for name in outside[first_row:]],
        "reading_url": reading_url,
        "prefix": prefix,
        "max_length": MAX_LENGTH,
    }
