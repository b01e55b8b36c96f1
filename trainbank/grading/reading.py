"""Reads the files of an upload: their encodings, their tables and the sheets in them."""

from collections.abc import Sequence
from dataclasses import dataclass

from grader import InputError
from grader.messages import Fault, Message, raise_all
from trainbank.exams.models import Exam
from trainbank.grading.headings import KNOWN_HEADINGS, NAME, NUMBER, PAPER, Headings
from trainbank.grading.joining import joined, share_the_parts
from trainbank.grading.matching import Register
from trainbank.grading.models import Sheet
from trainbank.grading.sheets import Layout, read_sheets
from trainbank.tables.limits import MAX_ROWS, too_many_cells
from trainbank.tables.reading import HEADER_SEARCH, File, Table, heading, read_tables

_DIRECTION_WORDS = ("同向", "反向", "相同", "相反", "顺时针", "逆时针", "順時針", "逆時針", "方向")


@dataclass
class Reading:
    """A file's tables. One that is not used is a worksheet of something else."""

    codec: str
    used: list[Layout]
    unused: list[Layout]


class UploadReader:
    def __init__(self, exam: Exam) -> None:
        self.columns = [part.column for part in exam.parts()]
        self.register, self.headings = Register(exam), Headings(self.columns)
        self.familiar = {*self.register.names, *KNOWN_HEADINGS, *_DIRECTION_WORDS}
        self.row_count = 0

    def read(self, file: File, encoding: str = "") -> Reading:
        """An InputError if no choice of columns could make an answer table of the file."""
        tables = read_tables(file, encoding=encoding, familiar=self.familiar)
        self.row_count += sum(len(table.rows) - 1 for table in tables)
        if self.row_count > MAX_ROWS + HEADER_SEARCH:
            raise too_many_cells().at(file.name)
        found = [self._layout(file.name, table, len(tables) > 1) for table in tables]
        layouts = [layout for layout in found if layout]
        if refusal := _refusal(layouts):
            raise InputError(Fault(refusal, file=file.name))
        likely = [
            one for one in layouts if one.table.rows and len(one.missing(self.columns)) < len(self.columns)
        ]
        used = likely or layouts
        return Reading(
            tables[0].codec, used, [one for one in layouts if not any(one is other for other in used)]
        )

    def _layout(self, name: str, table: Table, is_one_of_many: bool) -> Layout | None:
        headed = self.headings.headed(table)
        if headed.header is None:
            # The headings are strange, but the rows may still be this class's.
            first = next(
                (i for i, row in enumerate(table.rows[:HEADER_SEARCH]) if self._names_anyone(row.cells)), 0
            )
            headed = table.headed(first - 1) if first else table
        if headed.header is None:
            return None
        roles = self.headings.roles(headed.header.cells[:1000])
        return Layout(f"{name} [{table.name}]" if is_one_of_many else name, headed, headed.header, roles)

    def _names_anyone(self, cells: list[str]) -> bool:
        return any(
            len(cell) > 2 and (self.register.student(cell) or self.register.paper(cell))
            for cell in cells[:50]
        )

    def suggest_identity(self, layout: Layout) -> None:
        """Where no heading says who a row is, offers the column whose cells do. Only for a preview."""
        rows = layout.table.rows[:HEADER_SEARCH]
        tests = {
            NUMBER: self.register.student,
            PAPER: self.register.paper,
            NAME: self.register.names.__contains__,
        }
        for role, fits in tests.items():
            free = [index for index, taken in enumerate(layout.roles) if not taken]
            scores = {i: sum(len(row.cell(i)) for row in rows if fits(row.cell(i))) for i in free}
            best = max(scores, key=lambda index: scores[index], default=None)
            if role not in layout.roles and best is not None and scores[best] > len(rows):
                layout.roles = [role if index == best else taken for index, taken in enumerate(layout.roles)]

    def sheets(self, layouts: Sequence[Layout]) -> list[Sheet]:
        """Unsaved sheets. An InputError if a table's columns are not settled, or it is another exam's."""
        share_the_parts(layouts, self.columns)
        raise_all(fault for layout in layouts for fault in layout.faults(self.columns))
        pieces = []
        for layout in layouts:
            found = read_sheets(layout, self.columns, self.register)
            answered = [sheet for sheet in found if sheet.status != Sheet.Status.WITHDRAWN]
            if len(answered) > 1 and all(map(_is_foreign, answered)):
                message = Message(
                    "other-exam",
                    "No row's student number and paper code fit this exam. Is the table for another one?",
                )
                raise InputError(Fault(message, file=layout.place))
            pieces += [(sheet, layout) for sheet in found]
        return joined(pieces)


def _is_foreign(sheet: Sheet) -> bool:
    return sheet.paper_id is None and sheet.status in (Sheet.Status.UNKNOWN, Sheet.Status.CONFLICT)


def _refusal(layouts: list[Layout]) -> Message | None:
    if not layouts:
        return Message("no-header", "This is not an answer table: it has no column student_id or paper.")
    if any("toreview" in map(heading, layout.header.cells) for layout in layouts):
        return Message("results-table", "This is a table of results. Upload the students' answers.")
    if not any(layout.table.rows for layout in layouts):
        return Message("no-rows", "The table has no rows below its header.")
    return None
