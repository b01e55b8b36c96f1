"""What an upload would do, for the teacher to check and correct before anything is graded."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.translation import gettext

from grader import InputError
from grader.documents.encoding import ENCODINGS, encoding_name
from trainbank.grading.headings import ANSWER, NAME, NUMBER, PAPER, PART, QUESTION
from trainbank.grading.intake import forecast
from trainbank.grading.models import Job, Sheet
from trainbank.grading.reading import Reading, UploadReader
from trainbank.grading.sheets import Layout
from trainbank.grading.uploads import stored_file
from trainbank.tables.reading import File
from trainbank.wording import sentences

MAX_SHOWN_FILES = 20  # more are shown only if something is wrong with them
MAX_SHOWN_COLUMNS = 200
_SAMPLES = 3


class Column(NamedTuple):
    field: str
    heading: str
    samples: list[str]
    role: str


@dataclass
class ShownTable:
    field: str
    layout: Layout
    is_used: bool
    missing: list[str]
    has_faults: bool

    @property
    def columns(self) -> list[Column]:
        layout, found = self.layout, []
        rows = layout.table.rows[:200]
        for index, role in enumerate(layout.roles[:MAX_SHOWN_COLUMNS]):
            samples = [row.cell(index) for row in rows if row.cell(index)][:_SAMPLES]
            if samples or role or layout.header.cell(index):
                found.append(Column(f"{self.field}-{index}", layout.header.cell(index), samples, role))
        return found

    @property
    def ignored(self) -> list[str]:
        return [column.heading or "–" for column in self.columns if column.samples and not column.role]


@dataclass
class ShownFile:
    index: int
    name: str
    encoding: str = ""  # none for a workbook
    is_guessed: bool = False
    tables: list[ShownTable] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)


def read_somehow(reader: UploadReader, file: File, encoding: str = "") -> tuple[Reading, bool]:
    """Also whether the encoding is a mere guess. A preview can afford one: the teacher sees the text."""
    try:
        return reader.read(file, encoding), False
    except InputError as error:
        if error.code != "encoding" or error.faults[0].line or encoding or b"\0" in file.content:
            raise
        for guess in ("GB18030", "Big5", "Windows-1252"):
            try:
                return reader.read(file, guess), True
            except InputError:
                continue
        raise


class Preview:
    """`said` is the preview's form as it was last sent, or empty."""

    def __init__(self, job: Job, said: Mapping[str, str]) -> None:
        self.job, self.said, self.reader = job, said, UploadReader(job.exam)
        self.corrects, self.holds_missing = "corrects" in said, "holds-missing" in said
        self.paper = said.get("paper", "")
        self.files = [self._file(index, stored_file(entry)) for index, entry in enumerate(job.files)]
        self.tables = [table for file in self.files for table in file.tables if table.is_used]
        self.errors = [error for file in self.files for error in file.errors]
        self.sheets: list[Sheet] = []
        try:
            self.sheets = self.reader.sheets([table.layout for table in self.tables])
        except InputError as error:
            self.errors += sentences(error)
        if not (self.tables or self.errors):
            self.errors = [gettext("Choose a table to grade.")]

    def _file(self, index: int, file: File) -> ShownFile:
        encoding = self.said.get(f"encoding-{index}", "")
        shown = ShownFile(index, file.name, encoding if encoding in ENCODINGS else "")
        try:
            reading, shown.is_guessed = read_somehow(self.reader, file, shown.encoding)
        except InputError as error:
            shown.errors = sentences(error)
            return shown
        shown.encoding = reading.codec and encoding_name(reading.codec)
        # Under another encoding the headings read differently, so the old matching is void.
        is_current = self.said.get(f"read-as-{index}") == shown.encoding
        for number, layout in enumerate([*reading.used, *reading.unused]):
            name, is_used = f"column-{index}-{number}", number < len(reading.used)
            layout.holds_missing, layout.paper = self.holds_missing, self.paper
            self.reader.suggest_identity(layout)
            if is_current:
                chosen = [self.said.get(f"{name}-{i}", role) for i, role in enumerate(layout.roles)]
                known = dict(self.roles)
                layout.roles, is_used = [role if role in known else "" for role in chosen], name in self.said
            has_faults = is_used and any(layout.faults(self.reader.columns))
            shown.tables.append(
                ShownTable(name, layout, is_used, layout.missing(self.reader.columns), has_faults)
            )
        return shown

    @property
    def shown(self) -> list[ShownFile]:
        def needs_a_look(file: ShownFile) -> bool:
            was_shown = f"read-as-{file.index}" in self.said
            return was_shown or bool(file.errors) or file.is_guessed or any(t.has_faults for t in file.tables)

        return [file for file in self.files if file.index < MAX_SHOWN_FILES or needs_a_look(file)]

    @property
    def roles(self) -> list[tuple[str, str]]:
        return [
            ("", gettext("Not used")),
            (NUMBER, gettext("Student number")),
            (NAME, gettext("Name")),
            (PAPER, gettext("Paper")),
            *((column, column) for column in self.reader.columns),
            (QUESTION, gettext("Question (a row for each answer)")),
            (PART, gettext("Part (a row for each answer)")),
            (ANSWER, gettext("Answer (a row for each answer)")),
        ]

    @property
    def lacks_columns(self) -> bool:
        return any(t.missing and (self.holds_missing or not t.layout.holds_missing) for t in self.tables)

    @property
    def lacks_papers(self) -> bool:
        return bool(self.paper) or any(sheet.status == Sheet.Status.NO_PAPER for sheet in self.sheets)

    def outcome(self) -> dict[str, int]:
        """How many sheets would be graded, set aside and passed over. It decides the sheets' states."""
        admission = forecast(self.job.exam, self.sheets, self.corrects)
        states = Counter(sheet.status for sheet in admission.new)
        graded = states[Sheet.Status.PENDING]
        return {
            "graded": graded,
            "set_aside": states.total() - graded,
            "repeated": admission.repeated,
            "replaced": admission.replaced,
        }
