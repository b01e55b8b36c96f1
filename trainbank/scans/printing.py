"""Prints an exam's answer sheets, blank or filled with the key."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, NamedTuple

import segno
from django.utils import translation
from django.utils.translation import gettext

from grader.messages import Message
from grader.problems.symbols import answer_math, part_symbol, unit_label
from grader.problems.words import answer_word
from trainbank.answers.directions import direction_words
from trainbank.bank.printing import typeset
from trainbank.exams.files import Printing
from trainbank.exams.models import Exam, Paper
from trainbank.exams.papers import papers_of, seating, variants_on
from trainbank.scans import layout
from trainbank.scans.fitting import (
    Asked,
    digits_of,
    key_entries,
    letter_of,
    pages_of,
    sizes_for,
    with_student_numbers,
)
from trainbank.scans.layout import EXAMPLE, STUDENT, Field, Kind, Page
from trainbank.scans.stamp import Sizes, Stamp

_TEMPLATES = Path(__file__).parent / "typst"
_BATCH = 60  # questions


class Copy(NamedTuple):
    """One printed answer sheet."""

    code: str  # of its paper
    label: str  # of a version or a spare
    asked: Asked
    sizes: Sizes
    name: str = ""
    number: str = ""


def asked_on(exam: Exam, papers: Sequence[Paper]) -> dict[int, Asked]:
    """By the id of the paper."""
    parts = exam.parts()
    return {
        paper: {part.column: (variants[part.question_id], part.name) for part in parts}
        for paper, variants in variants_on(paper.pk for paper in papers).items()
    }


def copies_of(exam: Exam, papers: Sequence[Paper]) -> dict[int, Copy]:
    """Each paper's sheet as it would be printed now, with no name on it. `papers` are all of the exam's."""
    asked = asked_on(exam, papers)
    named = sizes_for(asked.values(), exam.scale.tolerance)
    unnamed = with_student_numbers(named, [student.number for student in exam.course.enrolled])
    return {p.pk: Copy(p.code, p.label, asked[p.pk], named if p.student_id else unnamed) for p in papers}


def _stack(exam: Exam, is_key: bool) -> list[Copy]:
    """In the order of the papers. Key sheets leave out the spares, which would be somebody's second sheet."""
    papers = papers_of(exam)
    blank = copies_of(exam, papers)
    copies = [
        blank[p.pk]._replace(name=s.name, number=s.number) if is_key or p.student_id else blank[p.pk]
        for s, p in seating(exam)
    ]
    copies += [blank[paper.pk] for paper in papers if paper.is_spare and not is_key]
    return copies or list(blank.values())  # the class has no students yet


def _printed(exam: Exam, copies: Sequence[Copy], is_key: bool) -> bytes:
    """Each distinct page of grids is set once and placed as a picture, for a class has many bubbles."""
    forms: dict[Page, int] = {}
    sheets = []
    with translation.override(exam.language):
        for copy in copies:
            pages = pages_of(copy.asked, copy.sizes)
            sheets.append(
                [
                    {
                        "form": forms.setdefault(page, len(forms) + 1),
                        "qr": _qr(Stamp(exam.code, copy.code, n, copy.sizes, is_key)),
                        "place": gettext("Page %(page)s of %(pages)s") % {"page": n, "pages": len(pages)},
                        "paper": f"{copy.label} {copy.code}".strip(),
                        "name": copy.name,
                        "number": copy.number,
                        "fields": [_wording(field, copy, is_key, exam.scale.tolerance) for field in page],
                    }
                    for n, page in enumerate(pages, 1)
                ]
            )
    grids = _grids(exam.title, exam.language, tuple(forms))
    document = {"paper_size": exam.paper_size, "forms": list(grids), "sheets": sheets}
    return typeset(_TEMPLATES / "sheets.typ", _shared(exam.title, exam.language, is_key) | document)


@lru_cache(maxsize=4)
def _grids(title: str, language: str, pages: tuple[Page, ...]) -> bytes:
    """Most batches have the same."""
    shapes = [list(map(_shape, page)) for page in pages]
    return typeset(_TEMPLATES / "grids.typ", _shared(title, language) | {"pages": shapes})


def _shared(title: str, language: str, is_key: bool = False) -> dict[str, Any]:
    with translation.override(language):
        return {"title": title, "language": language, "sizes": _SIZES, "labels": _labels(is_key)}


SHEET_FILES = {
    name: Printing(partial(_stack, is_key=is_key), partial(_printed, is_key=is_key), _BATCH, duplex=True)
    for name, is_key in (("answer-sheets.pdf", False), ("key-sheets.pdf", True))
}

_SIZES = {
    "frame": layout.FRAME,
    "qr": layout.QR,
    "tint": layout.TINT,
    "corner": layout.CORNER_MARK,
    "anchor": layout.ANCHOR,
    "radius": layout.RADIUS,
}


def _labels(is_key: bool) -> dict[str, str]:
    return {
        "heading": gettext("Key, for trying the scanner") if is_key else gettext("Answer sheet"),
        "name": gettext("Name"),
        "number": gettext("Student number"),
        "paper": gettext("Paper"),
        "instructions": gettext(
            "Write one character in each box, with no gaps, and fill the bubble under it completely, in dark"
            " pen or soft pencil. Only the bubbles are marked. Leave unused columns empty. To change a"
            " bubble, erase it or cross it out, and fill the right one."
        ),
    }


def _qr(stamp: Stamp) -> str:
    code = segno.make_qr(str(stamp), error="q", mask=4)  # trying all eight masks would take most of the time
    return code.svg_inline(border=0, omitsize=True).replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"')


def _shape(field: Field) -> dict[str, Any]:
    return {
        "rect": field.rect,
        "boxes": [column.box for column in field.columns if column.box],
        "bubbles": field.bubbles,
        "is_lettered": field.kind != Kind.CHOICE,
    }


def _wording(field: Field, copy: Copy, is_key: bool, tolerance: Fraction) -> dict[str, Any]:
    """What is printed around a field's bubbles, and in them."""
    wording: dict[str, Any] = {"rect": field.rect, "symbol": None, "unit": "", "note": "", "formula": None}
    captions: list[str] = []
    entries: list[str] = []
    if field.name == EXAMPLE:
        wording |= {"heading": gettext("Example"), "unit": "−12.5", "note": gettext("A fraction: 41/29")}
        entries = ["-", "12.5"]
    elif field.name == STUDENT:
        wording |= {"heading": gettext("Student number"), "note": gettext("Digits, on every page")}
        if copy.sizes.letters:
            wording["note"] = gettext("Its letter, then its digits, on every page")
        entries = [letter_of(copy.number)] * bool(copy.sizes.letters) + [digits_of(copy.number)]
    else:
        variant, name = copy.asked[field.name]
        wording |= {"heading": field.name, "unit": unit_label(variant, name, gettext)}
        if field.kind == Kind.GEARS:
            roles = gettext("driver"), gettext("driven")
            captions = [f"{n + 1}\n{roles[n % 2]}" for n in range(len(field.grids))]
            wording["note"] = gettext("Teeth of each gear, in order. Leave unused pairs empty.")
        elif field.kind == Kind.CHOICE:
            captions = [
                _option(bubble.value, bool(variant.parts[name].power_flow)) for bubble in field.bubbles
            ]
        else:
            wording["symbol"] = part_symbol(variant, name)
        if words := direction_words(variant, name):
            wording["note"] = gettext("Minus: %(direction)s") % {"direction": words[-1]}
        if field.kind == Kind.FORMULA:
            wording["note"] = gettext("Write the formula inside the box. Your teacher will read it.")
        if is_key and field.kind == Kind.FORMULA:
            wording["formula"] = answer_math(variant, name, gettext)
        elif is_key:
            entries = key_entries(variant, name, tolerance)
    captioned = list(zip(field.captions, captions, strict=True))
    return {
        **wording,
        "captions": captioned,
        "is_choice": field.kind == Kind.CHOICE,
        **_filled(field, entries),
    }


def _option(value: str, is_gear: bool) -> str:
    if is_gear:
        return Message("gear", "gear %(name)s", name=value.replace("'", "′")).render(gettext)
    return answer_word(value, gettext)


def _filled(field: Field, entries: Sequence[str]) -> Mapping[str, Any]:
    chosen = [
        (column, value)
        for grid, entry in zip(field.grids, entries, strict=False)
        for column, value in zip(grid, [entry] if field.kind == Kind.CHOICE else entry, strict=False)
    ]
    return {
        "written": [(column.box, value) for column, value in chosen if column.box],
        "filled": [bubble for column, value in chosen for bubble in column.bubbles if bubble.value == value],
    }
