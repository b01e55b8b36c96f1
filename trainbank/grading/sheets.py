"""Turns an answer table into sheets, each matched to its paper or set aside for review."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from grader import InputError
from grader.messages import Fault, Message, listed
from trainbank.codes import as_code
from trainbank.courses.roster import NAME_HEADINGS, NUMBER_HEADINGS, column, student_number
from trainbank.exams.models import Exam, Paper
from trainbank.exams.papers import papers_of
from trainbank.grading.models import Sheet
from trainbank.tables.reading import File, Row, Table, heading, read_tables

_PAPER_HEADINGS = ("paper", "papercode", "试卷编号", "試卷編號", "试卷", "試卷", "卷号", "卷號")
_PART_HEADING = re.compile(r"(?:q|question|第)?(\d+)[题題]?([a-z])")
_DECIMAL_COMMA = re.compile(r"[-−]?(?:0,\d+|\d+,(?:\d\d?|\d{4,}))")


class _Papers:
    def __init__(self, papers: Sequence[Paper]) -> None:
        self.by_code = {paper.code: paper for paper in papers}
        self.by_number = {paper.student.number.casefold(): paper for paper in papers}
        # A spreadsheet drops leading zeros. The short form counts where only one student has it.
        short = Counter(number.lstrip("0") for number in self.by_number)
        self.by_short_number = {
            n.lstrip("0"): p for n, p in self.by_number.items() if short[n.lstrip("0")] == 1
        }

    def match(self, number: str, code: str) -> tuple[Paper | None, Sheet.Status]:
        number = student_number(number).casefold()
        by_number = (
            self.by_number.get(number) or self.by_short_number.get(number.lstrip("0")) if number else None
        )
        by_code = self.by_code.get(as_code(code))
        if not (by_number or by_code):
            return None, Sheet.Status.UNKNOWN
        if number and code and by_number != by_code:
            return by_number or by_code, Sheet.Status.CONFLICT
        return by_number or by_code, Sheet.Status.PENDING


def read_sheets(exam: Exam, files: Sequence[File]) -> list[Sheet]:
    """Unsaved sheets. A file that is not this exam's answer table is an InputError."""
    papers, columns = _Papers(papers_of(exam)), [part.column for part in exam.parts()]
    sheets = []
    for file in files:
        tables = read_tables(file, _is_header)
        try:
            found = [
                s for t in tables if t.header for s in _sheets(file.name[:255], t, t.header, columns, papers)
            ]
            _check_found(tables, found)
        except InputError as error:
            raise error.at(file.name) from None
        sheets += found
    return _without_repeats(sheets)


def _is_header(headings: list[str]) -> bool:
    return any(name in headings for name in NUMBER_HEADINGS + _PAPER_HEADINGS)


def _check_found(tables: list[Table], sheets: list[Sheet]) -> None:
    if not any(table.header for table in tables):
        raise InputError(
            Message("no-header", "This is not an answer table: it has no column student_id or paper.")
        )
    if not sheets:
        raise InputError(Message("no-rows", "The table has no rows below its header."))
    if all(sheet.status in (Sheet.Status.UNKNOWN, Sheet.Status.CONFLICT) for sheet in sheets):
        raise InputError(
            Message(
                "other-exam",
                "No row's student number and paper code fit this exam. Is the table for another one?",
            )
        )


def _part_columns(header: Row, columns: list[str]) -> dict[str, int]:
    headings = [heading(cell) for cell in header.cells]
    if "toreview" in headings:
        raise InputError(
            Message("results-table", "This is a table of results. Upload the students' answers.")
        )
    named = [match.expand(r"\1\2") if (match := _PART_HEADING.fullmatch(h)) else "" for h in headings]
    if missing := [name for name in columns if name not in named]:
        message = Message(
            "missing-columns", "These columns are missing: %(columns)s.", columns=listed(missing)
        )
        raise InputError(Fault(message, line=header.line))
    if twice := [name for name in columns if named.count(name) > 1]:
        message = Message("double-columns", "These columns appear twice: %(columns)s.", columns=listed(twice))
        raise InputError(Fault(message, line=header.line))
    return {name: named.index(name) for name in columns}


def _sheets(file: str, table: Table, header: Row, columns: list[str], papers: _Papers) -> Iterator[Sheet]:
    places = _part_columns(header, columns)
    identity = [column(header, names) for names in (NUMBER_HEADINGS, NAME_HEADINGS, _PAPER_HEADINGS)]
    decimal_comma = _uses_decimal_commas([row.cell(index) for row in table.rows for index in places.values()])
    for row in table.rows:
        number, name, code = map(row.cell, identity)
        paper, status = papers.match(number, code)
        if status == Sheet.Status.PENDING and table.is_text and any(row.cells[len(header.cells) :]):
            status = Sheet.Status.OVERFLOW  # its answers have slipped into the wrong columns
        yield Sheet(
            paper=paper,
            file=file,
            line=row.line,
            identity=" ".join(filter(None, (number, name, code))),
            answers={name: row.cell(index) for name, index in places.items()},
            decimal_comma=decimal_comma,
            status=status,
        )


def _uses_decimal_commas(cells: list[str]) -> bool:
    """One student's 39,4 among many decimal points must not change how another's 1,633 is read."""
    commas = sum(bool(_DECIMAL_COMMA.fullmatch(cell)) for cell in cells)
    return commas > sum(bool(re.fullmatch(r"[-−]?\d+\.\d+", cell)) for cell in cells)


def _without_repeats(sheets: list[Sheet]) -> list[Sheet]:
    """Identical rows count once, and a blank row gives way. Two different rows are both set aside."""
    kept: list[Sheet] = []
    by_paper: dict[int | None, list[Sheet]] = {}
    for sheet in sheets:
        (by_paper.setdefault(sheet.paper_id, []) if sheet.status == Sheet.Status.PENDING else kept).append(
            sheet
        )
    for rows in by_paper.values():
        different = list({tuple(s.answers.values()): s for s in rows if not s.is_blank}.values()) or rows[:1]
        for sheet in different if len(different) > 1 else ():
            sheet.status = Sheet.Status.DUPLICATE
        kept += different
    return kept
