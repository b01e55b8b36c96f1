"""Reads CSV, TSV, xlsx, xls and ods files as rows of text."""

import csv
import io
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import time, timedelta
from typing import NamedTuple

from python_calamine import CalamineError, CalamineWorkbook

from grader import InputError
from grader.documents.encoding import decode
from grader.messages import Fault, Message

MAX_BYTES = 50_000_000
MAX_UNPACKED_BYTES = 300_000_000
MAX_ROWS = 100_000
MAX_CELLS = 20_000_000
_HEADER_SEARCH = 20  # rows that a title may take up above the header
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!/)>')


class File(NamedTuple):
    name: str
    content: bytes


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, index: int | None) -> str:
        return self.cells[index] if index is not None and index < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    header: Row | None  # None if no row looks like one
    rows: list[Row]
    is_text: bool


def heading(cell: str) -> str:
    """A column's name without case, width, spaces or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", cell[:100]).casefold())


def read_tables(file: File, is_header: Callable[[list[str]], bool]) -> list[Table]:
    """One table for a text file, and one for each worksheet that holds anything."""
    try:
        if len(file.content) > MAX_BYTES:
            raise InputError(Message("size", "The file is larger than %(mb)s MB.", mb=MAX_BYTES // 1_000_000))
        is_text = not file.content.startswith((_ZIP, _OLD_EXCEL))
        sheets = [_text_rows(file.content)] if is_text else _workbook_rows(file.content)
        if not any(sheets):
            raise InputError(Message("empty", "The file is empty."))
    except InputError as error:
        raise error.at(file.name) from None
    return [_table(rows, is_header, is_text) for rows in sheets if rows]


def _table(rows: list[Row], is_header: Callable[[list[str]], bool], is_text: bool) -> Table:
    for index, row in enumerate(rows[:_HEADER_SEARCH]):
        if is_header([heading(cell) for cell in row.cells]):
            return Table(row, [below for below in rows[index + 1 :] if below.cells != row.cells], is_text)
    return Table(None, rows, is_text)


def _not_a_table() -> InputError:
    return InputError(
        Message("not-a-table", "This is not a table that can be read. Use CSV, xlsx, xls or ods.")
    )


def _too_many_cells() -> InputError:
    return InputError(
        Message(
            "size",
            "The table is too large: the limits are %(rows)s rows and %(cells)s cells.",
            rows=MAX_ROWS,
            cells=MAX_CELLS,
        )
    )


def _filled(rows: Iterable[tuple[int, Sequence[str]]]) -> list[Row]:
    filled = []
    for line, cells in rows:
        # An apostrophe in front is how spreadsheets, and our own files, mark a cell as text.
        stripped = [cell.strip().removeprefix("'") for cell in cells]
        if any(stripped):
            filled.append(Row(line, stripped))
        if len(filled) > MAX_ROWS + _HEADER_SEARCH:
            raise _too_many_cells()
    return filled


def _text_rows(content: bytes) -> list[Row]:
    if content.startswith((b"%PDF", b"\x89PNG", b"\xff\xd8\xff")):
        raise _not_a_table()
    text = re.sub(r"\Asep=.\n", "\n", decode(content))
    reader = csv.reader(io.StringIO(text), delimiter=_delimiter(text), skipinitialspace=True)
    try:
        rows = _filled((reader.line_num, cells) for cells in reader)
    except csv.Error:
        rows = None
    # An unclosed quotation mark swallows the rows below it, and their students would seem absent.
    if rows is None or (text.count('"') % 2 and any("\n" in cell for row in rows for cell in row.cells)):
        odd = (number for number, line in enumerate(text.split("\n"), 1) if line.count('"') % 2)
        message = Message("quote", "A quotation mark is not closed, or a cell is far too long.")
        raise InputError(Fault(message, line=next(odd, reader.line_num)))
    return rows


def _delimiter(text: str) -> str:
    """The separator found on most of the first lines. A comma comes last, as answers hold commas too."""
    lines = [re.sub(r'"[^"]*"', "", line) for line in text[:20_000].split("\n")[:50]]
    return max("\t;|,，", key=lambda delimiter: sum(delimiter in line for line in lines))


def _workbook_rows(content: bytes) -> list[list[Row]]:
    try:
        if content.startswith(_ZIP):
            _check_unpacked_size(content)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = (
            workbook.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in workbook.sheet_names
        )
        return [_filled(enumerate(([_text(cell) for cell in row] for row in sheet), 1)) for sheet in sheets]
    except (CalamineError, zipfile.BadZipFile, zlib.error, RuntimeError, EOFError):
        raise _not_a_table() from None


def _check_unpacked_size(content: bytes) -> None:
    """The workbook reader fills the rectangle up to the farthest cell, so one stray cell can be costly."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(
                Message(
                    "size", "The workbook unpacks to more than %(mb)s MB.", mb=MAX_UNPACKED_BYTES // 1_000_000
                )
            )
        for name in archive.namelist():
            if name.startswith("xl/worksheets/"):
                rows, columns = 0, {b""}
                for match in _FILLED_CELL.finditer(archive.read(name)):
                    rows = max(rows, int(match[2][:9]))
                    columns.add(match[1])
                last = max(columns, key=lambda letters: (len(letters), letters))
                if (
                    rows * sum((letter - 64) * 26**place for place, letter in enumerate(last[::-1][:4]))
                    > MAX_CELLS
                ):
                    raise _too_many_cells()


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}" if abs(cell) < 1e15 else f"{cell:.0f}"
    if isinstance(cell, timedelta):  # what 36:31 becomes; written as a time, the reader sends it to review
        minutes, seconds = divmod(int(cell.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return cell.isoformat("seconds") if isinstance(cell, time) else str(cell).replace("\0", "")
