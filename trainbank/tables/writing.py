"""Writes tables that a spreadsheet opens with Chinese intact and with no text taken for a formula."""

import csv
import io
import re
from collections.abc import Sequence
from decimal import Decimal

import xlsxwriter

Value = str | Decimal | None
Rows = Sequence[Sequence[Value]]

_FORMULA = re.compile(r"(?!-?\d+(\.\d+)?$)[=+\-@\t\r']")


def csv_cell(value: Value) -> str:
    if isinstance(value, Decimal):
        return f"{value.normalize():f}"
    return f"'{value}" if value and _FORMULA.match(value) else value or ""


def csv_bytes(rows: Rows) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(map(csv_cell, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel assumes a local code page


def xlsx_bytes(rows: Rows, frozen_columns: int) -> bytes:
    """Every cell but a Decimal is text, the empty ones too, so that a typed 3/2 or 00123 stays as typed."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        text = workbook.add_format({"num_format": "@"})
        bold = workbook.add_format({"num_format": "@", "bold": True, "bottom": 1})
        number = workbook.add_format({"num_format": "General"})
        sheet.set_column(0, len(rows[0]) - 1, 16, text)
        sheet.freeze_panes(1, frozen_columns)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        for line, row in enumerate(rows):
            for column, cell in enumerate(row):
                if isinstance(cell, Decimal):
                    sheet.write_number(line, column, float(cell), number)
                elif cell:
                    sheet.write_string(line, column, cell, text if line else bold)
    return content.getvalue()
