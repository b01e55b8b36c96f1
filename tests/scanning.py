"""Helpers for tests that print answer sheets, fill them in and scan them."""

import io
from random import Random

import pypdfium2
from PIL import Image

from benchmarks.scans.pens import Pen
from benchmarks.scans.stacks import printed
from trainbank.exams import files
from trainbank.exams.papers import papers_of
from trainbank.grading import dispatch as grading
from trainbank.grading.results import results_of
from trainbank.scans import dispatch
from trainbank.scans.fitting import pages_of
from trainbank.scans.printing import copies_of
from trainbank.scans.uploads import store

PEN = Pen(darkness=0.85, width=0.6, grain=0.03)
ONE_PAGE = """\
title: Quiz
questions:
  - {problem: two-speed-double-planet, parts: [nH_same, nH_opposite], points: 20}
"""
# A design's eight gears take a row of the page, so the third goes overleaf.
TWO_PAGES = ONE_PAGE + "  - {problem: design-train, points: 10}\n" * 3


class Stack:
    """An exam's printed sheets."""

    def __init__(self, exam, is_key=False):
        self.document = pypdfium2.PdfDocument(
            files.printed(exam, "key-sheets.pdf" if is_key else "answer-sheets.pdf").read_bytes()
        )
        copy = copies_of(exam, papers := papers_of(exam))[papers[-1].pk]
        self.fields = {field.name: field for page in pages_of(copy.asked, copy.sizes) for field in page}

    def page(self, index, entries=None):
        return self.fill(printed(self.document, index, 150 / 25.4, Random(index)), entries or {})

    def fill(self, paper, entries):
        """`entries` has the characters for each field's grids, such as {"1a": ["-", "12"]}."""
        for name, texts in entries.items():
            for grid, text in zip(self.fields[name].grids, texts, strict=False):
                for column, value in zip(grid, text, strict=False):
                    if value != " ":
                        paper.write(PEN, column.box, value)
                        paper.fill(PEN, next(bubble for bubble in column.bubbles if bubble.value == value))
        return paper

    def file(self, index, entries=None, form="PNG"):
        return saved(Image.fromarray(self.page(index, entries).image), form)


def saved(image, form="PNG", **options):
    file = io.BytesIO()
    image.save(file, form, **{"compress_level": 1} | options)
    return file.getvalue()


def work():
    dispatch.sweep()
    grading.sweep()


def scan(exam, *contents):
    receipt = store(exam, [(f"scan-{n}", io.BytesIO(content)) for n, content in enumerate(contents, 1)])
    work()
    return receipt


def typed(exam):
    """Each student's answers, with None for one that awaits review; or None if they have no sheet."""
    work()
    return [
        row.sheet and [None if cell.points is None else cell.typed for cell in row.cells]
        for row in results_of(exam).rows
    ]


def standings(exam):
    return list(exam.scanned_pages.exclude(scan=None).values_list("standing", flat=True))
