"""Prints questions and solutions through Typst. All text goes in as JSON, so none of it is ever markup."""

import ctypes
import io
import json
import sys
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import typst
from django.utils import translation
from django.utils.translation import gettext
from noto_cjk_sans_otc import FONT_PATH
from pypdf import PdfReader, PdfWriter

import grader
from grader.figures.variants import caption, figure
from grader.problems.question import question
from grader.solutions.solution import solution

_TEMPLATES = Path(__file__).parent / "typst"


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
    title: str, language: str, sets: Sequence[tuple[str, Sequence[grader.Variant]]], size: str = "a4"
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
        "solutions.typ",
        {"title": title, "language": language, "size": size, "papers": papers, "labels": labels},
    )


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, font_paths=[str(Path(str(FONT_PATH)).parent)])


def typeset(template: str | Path, document: dict[str, Any], form: Any = "pdf", **options: Any) -> bytes:
    """`template` is a file of this app by its name, or any other by its whole path."""
    # A compiler serves one document at a time, and costs little once the fonts are loaded.
    compiler = typst.Compiler(
        str(_TEMPLATES / template), str(_TEMPLATES.parents[1]), _fonts(), ignore_system_fonts=True
    )
    output = compiler.compile(
        format=form, sys_inputs={"data": json.dumps(document)}, pdf_tags=False, **options
    )
    assert isinstance(output, bytes)
    _return_memory()
    return output


def _return_memory() -> None:
    """glibc keeps what each of Typst's threads has freed for that thread alone, so the peaks would add up."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


def joined(documents: Iterable[bytes], duplex: bool = False) -> bytes:
    """Typst holds a whole document in memory, at megabytes a page, so long ones are made in batches.

    With `duplex`, each batch starts on a fresh sheet.
    """
    writer, output = PdfWriter(), io.BytesIO()
    for document in documents:
        if duplex and len(writer.pages) % 2:
            writer.add_blank_page()
        reader = PdfReader(io.BytesIO(document))
        for page in reader.pages:
            writer.add_page(page)
        writer.reset_translation(reader)  # or the writer would keep the reader alive
        writer.add_metadata(reader.metadata or {})
    writer.write(output)
    return output.getvalue()


def missing_glyphs(text: str) -> str:
    """The characters that no font has, and which would print as boxes."""
    return _missing("".join(sorted({character for character in text if not character.isascii()})))


@lru_cache(maxsize=256)
def _missing(characters: str) -> str:
    """Typst is silent about a missing glyph unless the output is PDF/A, and then names only the first."""
    try:
        typeset(
            "glyphs.typ", {"title": "glyphs", "language": "zh-hans", "text": characters}, pdf_standards="a-2b"
        )
    except typst.TypstError:
        half = len(characters) // 2
        return _missing(characters[:half]) + _missing(characters[half:]) if half else characters
    return ""
