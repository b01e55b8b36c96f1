"""Reads CSV, TSV, xlsx, xls and ods files as rows of text."""

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from grader import InputError
from grader.documents.encoding import decoded
from grader.messages import Fault, Message
from trainbank.tables.kinds import is_picture
from trainbank.tables.limits import MAX_BYTES, MAX_CELLS, MAX_ROWS, not_a_table, too_many_cells
from trainbank.tables.workbooks import is_workbook, worksheets

__all__ = ["HEADER_SEARCH", "MAX_BYTES", "File", "Row", "Table", "heading", "read_tables"]

HEADER_SEARCH = 20  # rows that a title may take up above the header
_DELIMITERS = "\t;|,，"
_ARCHIVES = (b"\x1f\x8b", b"Rar!", b"7z\xbc")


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
    name: str = ""  # of a worksheet
    codec: str = ""  # of a text file
    delimiter: str = ""

    @property
    def is_text(self) -> bool:
        return bool(self.codec)

    def headed(self, index: int) -> "Table":
        """With that row as its header. Files joined end to end repeat it, and those rows are left out."""
        header = self.rows[index]
        return replace(
            self, header=header, rows=[r for r in self.rows[index + 1 :] if r.cells != header.cells]
        )


def heading(cell: str) -> str:
    """A column's name without case, width, spaces or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", cell[:100]).casefold())


def read_tables(
    file: File,
    is_header: Callable[[list[str]], bool] = lambda _: False,
    encoding: str = "",
    familiar: Collection[str] = (),
) -> list[Table]:
    """One table for a text file, and one for each worksheet that holds anything.

    Unless the `encoding` is given, a header and any `familiar` words help to tell which it is.
    """

    def familiarity(text: str) -> int:
        lines = [re.split(f"[{_DELIMITERS}]", line) for line in text.split("\n")[:HEADER_SEARCH]]
        has_header = any(is_header([heading(cell) for cell in cells]) for cells in lines)
        return has_header + sum(word in text for word in familiar if not word.isascii())

    try:
        if len(file.content) > MAX_BYTES:
            raise InputError(Message("size", "The file is larger than %(mb)s MB.", mb=MAX_BYTES // 1_000_000))
        if is_workbook(file.content):
            tables = _worksheets(file.content)
        elif is_picture(file.content) or file.content.startswith(_ARCHIVES):
            raise not_a_table()
        else:
            tables = [_text_table(*decoded(file.content, encoding, familiarity))]
        if not any(table.rows for table in tables):
            raise InputError(Message("empty", "The file is empty."))
    except InputError as error:
        raise error.at(file.name) from None
    return [_with_header(table, is_header) for table in tables if table.rows]


def _with_header(table: Table, is_header: Callable[[list[str]], bool]) -> Table:
    for index, row in enumerate(table.rows[:HEADER_SEARCH]):
        if is_header([heading(cell) for cell in row.cells]):
            return table.headed(index)
    return table


def _filled(rows: Iterable[tuple[int, Sequence[str]]], room: int = MAX_ROWS) -> list[Row]:
    filled, cell_count = [], 0
    for line, cells in rows:
        cell_count += len(cells)
        # An apostrophe in front is how spreadsheets, and our own files, mark a cell as text.
        if any(cells) and any(stripped := [cell.strip().removeprefix("'") for cell in cells]):
            filled.append(Row(line, stripped))
        if len(filled) > room + HEADER_SEARCH or cell_count > MAX_CELLS:
            raise too_many_cells()
    return filled


def _worksheets(content: bytes) -> list[Table]:
    tables: list[Table] = []
    for name, rows in worksheets(content):
        room = MAX_ROWS - sum(len(table.rows) for table in tables)
        tables.append(Table(None, _filled(enumerate(rows, 1), room), name))
    return tables


def _text_table(text: str, codec: str) -> Table:
    if re.match(r"\s*<(?:\?xml|!doctype|html|table|meta)", text[:1000], re.IGNORECASE):
        message = Message(
            "web-page", "This is a web page or XML. Open it in a spreadsheet, and save it as xlsx."
        )
        raise InputError(message)
    declared = re.match(r'"?sep=(.)"?[^\w\n]*\n', text)
    if declared:
        text = text[declared.end() - 1 :]
    delimiter = declared[1] if declared and declared[1] in _DELIMITERS else _delimiter(text)
    if text.count(delimiter) > MAX_CELLS or text.count("\n") > MAX_CELLS // 10:
        raise too_many_cells()
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = _filled((reader.line_num, cells) for cells in reader)
    except csv.Error:
        raise _open_quote(text, reader.line_num) from None
    if '"' in text and _swallows_rows(rows, delimiter, text.count('"') % 2 == 1):
        raise _open_quote(text, reader.line_num)
    return Table(None, rows, codec=codec, delimiter=delimiter)


def _swallows_rows(rows: list[Row], delimiter: str, is_unpaired: bool) -> bool:
    """A stray quotation mark takes in the rows below it, and their students would seem absent."""
    width = max((len(row.cells) for row in rows[:HEADER_SEARCH]), default=0)
    spanning = (cell for row in rows for cell in row.cells if "\n" in cell)
    return any(is_unpaired or cell.count(delimiter) >= max(width - 1, 3) for cell in spanning)


def _open_quote(text: str, last_line: int) -> InputError:
    odd = (number for number, line in enumerate(text.split("\n"), 1) if line.count('"') % 2)
    message = Message("quote", "A quotation mark is not closed, or a cell is far too long.")
    return InputError(Fault(message, line=next(odd, last_line)))


def _delimiter(text: str) -> str:
    """The separator found on most of the first lines. A comma comes last, as answers hold commas too."""
    lines = re.sub(r'"[^"]*"', "", text[:20_000]).split("\n")[:50]
    found = {delimiter: sum(delimiter in line for line in lines) for delimiter in _DELIMITERS}
    # A title above the header may hold a comma, and nothing of the real separator.
    widest = {delimiter: sorted(line.count(delimiter) for line in lines)[-2:][0] for delimiter in found}
    if found[","] > found[";"] + found["\t"] and widest[","] < max(widest[";"], widest["\t"]):
        del found[","]
    return max(found, key=lambda delimiter: found[delimiter])
