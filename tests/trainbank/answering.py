"""Helpers for tests of grading."""

import io
import zipfile
from xml.sax.saxutils import escape

import xlsxwriter
import xlwt

from tests.support import read_rows, write_rows
from trainbank.exams.files import EXAM_FILES
from trainbank.grading import dispatch, uploads
from trainbank.grading.export import results_table
from trainbank.grading.results import results_of
from trainbank.tables.reading import File
from trainbank.tables.writing import csv_bytes

# 1a and 1b are speeds, worth 10 each. 2a is a count and 2b a formula, worth 10 together.
SMALL = """\
title: Quiz
questions:
  - {problem: two-speed-double-planet, parts: [nH_same, nH_opposite], points: 20}
  - {problem: 3k-formula, parts: [dof, i13], points: 10}
"""
FULL, ABSENT = ("30", "0"), ("", "0")


def key_of(exam):
    return read_rows(EXAM_FILES["key.csv"](exam))


def as_files(*contents):
    return [File("t.csv", c if isinstance(c, bytes) else write_rows(c)) for c in contents]


def grade(exam, *contents, corrects=False):
    uploads.submit(exam, as_files(*contents), corrects=corrects)
    return totals(exam)


def table(exam):
    dispatch.sweep()
    return read_rows(csv_bytes(results_table(results_of(exam))))


def totals(exam):
    return [(row["total"], row["to_review"]) for row in table(exam)]


def times(answer, factor):
    return f"{float(answer) * factor:.6f}"


def cells(rows):
    return [list(rows[0]), *(list(row.values()) for row in rows)]


def xlsx(lines, change=lambda sheet: None):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "yyyy-mm-dd"}) as book:
        book.add_worksheet("Notes").write(0, 0, "Nothing here")
        sheet = book.add_worksheet()
        for number, line in enumerate(lines):
            sheet.write_row(number, 0, line)
        change(sheet)
    return content.getvalue()


def xls(lines, change=lambda sheet: None):
    book, content = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Sheet1", cell_overwrite_ok=True)
    for number, line in enumerate(lines):
        for column, cell in enumerate(line):
            sheet.write(number, column, cell)
    change(sheet)
    book.save(content)
    return content.getvalue()


def ods(lines, after=""):
    def cell(value):
        kind = 'string"' if isinstance(value, str) else f'float" office:value="{value}"'
        text = f"<text:p>{escape(str(value))}</text:p>"
        return f'<table:table-cell office:value-type="{kind}>{text}</table:table-cell>'

    rows = "".join(f"<table:table-row>{''.join(map(cell, line))}</table:table-row>" for line in lines)
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "manifest")
    )
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", f"<manifest:manifest {spaces}/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Sheet1">{rows}{after}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return content.getvalue()
