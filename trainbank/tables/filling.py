"""Writes values into somebody else's table, and leaves the rest of it as it was."""

import codecs
import io
import re
import warnings
import zipfile
from collections.abc import Mapping, Sequence
from decimal import Decimal
from pathlib import PurePath

import xlsxwriter

from grader import InputError
from grader.messages import Fault, Message
from trainbank.tables.limits import not_a_table
from trainbank.tables.reading import File, Table
from trainbank.tables.writing import Value, csv_cell

# An xlsx file is edited as objects in memory, at many times its size.
MAX_FILLED_BYTES = 5_000_000
MAX_FILLED_UNPACKED_BYTES = 30_000_000

Cells = Mapping[tuple[int, int], Value]  # by line, from 1, and column, from 0
Entries = dict[str, Cells]  # by the worksheet's name

_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,5})(?:\.[0-9]+)?")  # longer ones are somebody's identity
_MARKED_CODECS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


def _members(file: File) -> dict[str, int]:
    try:
        with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
            return {member.filename: member.file_size for member in archive.infolist()}
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        return {}


def check_fillable(file: File) -> None:
    if sum(_members(file).values()) > MAX_FILLED_UNPACKED_BYTES:
        megabytes = MAX_FILLED_UNPACKED_BYTES // 1_000_000
        message = Message("size", "The workbook unpacks to more than %(mb)s MB.", mb=megabytes)
        raise InputError(Fault(message, file=file.name))


def is_converted(file: File, tables: Sequence[Table]) -> bool:
    """An xls or ods file comes back as xlsx, with its values only."""
    return not tables[0].is_text and "xl/workbook.xml" not in _members(file)


def filled(file: File, tables: Sequence[Table], entries: Entries) -> File:
    """`tables` are the file's, as `read_tables` gives them with no header."""
    if tables[0].is_text:
        return File(file.name, _filled_text(file.content, tables[0], entries.get("", {})))
    if is_converted(file, tables):
        return File(f"{PurePath(file.name).stem}.xlsx", _as_xlsx(tables, entries))
    return File(file.name, _filled_xlsx(file, entries))


def _filled_text(content: bytes, table: Table, cells: Cells) -> bytes:
    """Every other byte stays: the mark, the quoting and the line ends."""
    codec = next((codec for mark, codec in _MARKED_CODECS.items() if content.startswith(mark)), table.codec)
    text, delimiter = content.decode(codec), table.delimiter
    mark, text = ("\ufeff", text[1:]) if text.startswith("\ufeff") else ("", text)
    other = rf"[^{re.escape(delimiter)}\r\n]*"
    field = re.compile(rf'((?: *"(?:[^"]|"")*+")?{other})({re.escape(delimiter)}|\r\n?|\n|\Z)')
    by_line = {line: (column, value) for (line, column), value in cells.items()}
    point = "," if _has_decimal_commas(table) else "."
    pieces, fields, line = [mark], [], 1
    for match in field.finditer(text):
        fields.append(match[1])
        line += len(re.findall(r"\r\n?|\n", match[1]))
        if match[2] == delimiter:
            continue
        if line in by_line:
            column, value = by_line.pop(line)
            is_quoted = all(one.startswith('"') for one in fields)
            fields += [""] * (column + 1 - len(fields))
            written = csv_cell(value).replace(".", point) if isinstance(value, Decimal) else csv_cell(value)
            if is_quoted or fields[column].startswith('"') or re.search(f'["\r\n{delimiter}]', written):
                written = '"{}"'.format(written.replace('"', '""'))
            fields[column] = written
        pieces += [delimiter.join(fields), match[2]]
        fields, line = [], line + 1
    return "".join(pieces).encode(codec, "replace")  # a title that the code page cannot spell


def _has_decimal_commas(table: Table) -> bool:
    """With no decimal to go by, semicolons say so: they are what such a locale separates with."""
    marks = [m[1] for row in table.rows for cell in row.cells if (m := re.fullmatch(r"\d+([.,])\d\d?", cell))]
    return marks.count(",") > marks.count(".") if marks else table.delimiter == ";"


def _filled_xlsx(file: File, entries: Entries) -> bytes:
    import openpyxl  # slow to import, and needed only here

    saved = io.BytesIO()
    try:
        with warnings.catch_warnings(action="ignore"):
            has_macros = "xl/vbaProject.bin" in _members(file)
            workbook = openpyxl.load_workbook(io.BytesIO(file.content), keep_vba=has_macros, rich_text=True)
    except Exception:  # it has no one error for a file that it cannot load
        raise not_a_table().at(file.name) from None
    for name, cells in entries.items():
        for (line, column), value in cells.items():
            cell = workbook[name].cell(line, column + 1)
            if isinstance(cell, openpyxl.cell.MergedCell):
                message = Message("merged", "This cell is merged with another. Choose a different column.")
                raise InputError(Fault(message, line=line, file=file.name))
            cell.value = value if isinstance(value, Decimal) else re.sub(r"[\x00-\x1f]", " ", value or "")
            if isinstance(value, str):
                cell.data_type = "s"  # never a formula
    workbook.save(saved)
    return saved.getvalue()


def _as_xlsx(tables: Sequence[Table], entries: Entries) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        for table in tables:
            try:
                sheet = workbook.add_worksheet(table.name)
            except xlsxwriter.exceptions.XlsxInputError:  # a name that only ods allows
                sheet = workbook.add_worksheet()
            cells: dict[tuple[int, int], Value] = {
                (row.line, column): Decimal(text) if _NUMBER.fullmatch(text) else text
                for row in table.rows
                for column, text in enumerate(row.cells)
                if text
            }
            for (line, column), value in (cells | dict(entries.get(table.name, {}))).items():
                if isinstance(value, Decimal):
                    sheet.write_number(line - 1, column, float(value))
                else:
                    sheet.write_string(line - 1, column, value or "")
    return content.getvalue()
