"""Finds the students in a school's own gradebook, to give it back with their totals."""

import re
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal

from grader import InputError
from grader.messages import Fault, Message
from trainbank.grading.headings import NAME, NUMBER, Headings
from trainbank.grading.matching import Register
from trainbank.grading.results import Result, Results
from trainbank.tables.filling import MAX_FILLED_BYTES, Entries, check_fillable
from trainbank.tables.reading import HEADER_SEARCH, File, Row, Table, heading, read_tables
from trainbank.tables.writing import Value

_TOTAL_HEADING = re.compile(r"total|score|grade|mark|成[绩績]|分[数數]|[总總得]分")
_MAX_COLUMNS = 1000


@dataclass
class Filling:
    """What is to be written, and whatever the teacher should know first."""

    entries: Entries = field(default_factory=dict)
    filled: list[Result] = field(default_factory=list)
    overwritten: int = 0
    strangers: list[str] = field(default_factory=list)  # rows that are no student's of this class
    without_total: list[Result] = field(default_factory=list)
    unlisted: list[Result] = field(default_factory=list)  # graded, and not in the gradebook

    @property
    def provisional(self) -> list[Result]:
        return [row for row in self.filled if row.to_review or row.is_waiting]


class Gradebook:
    """Columns are chosen on the first worksheet that lists students, and found by heading on any others."""

    def __init__(self, file: File, results: Results, encoding: str = "") -> None:
        self.file, self.results, self.register = file, results, Register(results.exam)
        if len(file.content) > MAX_FILLED_BYTES:
            message = Message("size", "The file is larger than %(mb)s MB.", mb=MAX_FILLED_BYTES // 1_000_000)
            raise InputError(Fault(message, file=file.name))
        check_fillable(file)
        self.tables = read_tables(file, encoding=encoding, familiar=[*self.register.names, "学号", "學號"])
        self.lists = [(t, t.header) for t in map(self._headed, self.tables) if t and t.header]
        if not self.lists:
            message = Message(
                "no-students", "No student number of this class is in the file, below a header."
            )
            raise InputError(Fault(message, file=file.name))
        self.table, self.header = self.lists[0]

    def _headed(self, table: Table) -> Table | None:
        if not any(self.register.student(cell) for row in table.rows for cell in row.cells[:_MAX_COLUMNS]):
            return None
        top = table.rows[:HEADER_SEARCH]
        named = next(
            (i for i, row in enumerate(top) if NUMBER in Headings([]).roles(row.cells[:_MAX_COLUMNS])), None
        )
        if named is not None:
            return table.headed(named)
        first = next((i for i, row in enumerate(top) if any(map(self.register.student, row.cells))), 0)
        return table.headed(first - 1) if first else None

    @property
    def headings(self) -> list[str]:
        return self.header.cells[:_MAX_COLUMNS]

    def likely_number_column(self) -> int:
        """A running number can match short student numbers, so a heading counts for more than the cells."""
        roles = Headings([]).roles(self.headings)

        def evidence(index: int) -> tuple[bool, int]:
            found = sum(len(r.cell(index)) for r in self.table.rows if self.register.student(r.cell(index)))
            return bool(found) and roles[index] == NUMBER, found

        return max(range(len(roles)), key=evidence)

    def likely_total_column(self) -> int | None:
        """An empty column headed with the exam's title, or as a score. None for a new one."""
        empty = [
            (index, heading(text))
            for index, text in enumerate(self.headings)
            if text and not any(re.search(r"\d", row.cell(index)) for row in self.table.rows[1:])
        ]
        title = heading(self.results.exam.title)
        titled = [index for index, text in empty if title and text and (title in text or text in title)]
        return next(iter(titled or [index for index, text in empty if _TOTAL_HEADING.search(text)]), None)

    def filling(self, number: int, total: int | None, out_of: Decimal | None = None) -> Filling:
        filling, by_student = Filling(), {row.student.pk: row for row in self.results.rows}
        seen = set()
        for table, header in self.lists:
            numbers, totals = self._same_column(header, number), self._same_column(header, total)
            if numbers is None or (total is not None and totals is None):
                continue
            entries: dict[tuple[int, int], Value] = {}
            if totals is None:
                totals = max(len(row.cells) for row in (header, *table.rows))
                entries[header.line, totals] = self.results.exam.title
            roles = Headings([]).roles(header.cells[:_MAX_COLUMNS])
            names = roles.index(NAME) if NAME in roles else None
            for row in table.rows:
                student = self.register.student(row.cell(numbers))
                if (result := by_student.get(student.pk) if student else None) is None:
                    filling.strangers += (
                        [f"{row.cell(numbers)} {row.cell(names)}"] if row.cell(numbers) else []
                    )
                    continue
                seen.add(result.student.pk)
                if result.total is None:
                    filling.without_total.append(result)
                    continue
                entries[row.line, totals] = self._scaled(result.total, out_of)
                filling.filled.append(result)
                filling.overwritten += bool(row.cell(totals).strip("-"))
            filling.entries[table.name] = entries
        filling.unlisted = [row for row in self.results.graded if row.student.pk not in seen]
        return filling

    def _same_column(self, header: Row, index: int | None) -> int | None:
        if index is None or header.cell(index) == self.header.cell(index):
            return index
        return (
            header.cells.index(text) if (text := self.header.cell(index)) in header.cells and text else None
        )

    def _scaled(self, total: Decimal, out_of: Decimal | None) -> Decimal:
        if out_of is None or not self.results.maximum:
            return total
        return (total * out_of / self.results.maximum).quantize(Decimal("0.01"), ROUND_HALF_UP)
