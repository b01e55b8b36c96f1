"""Turns an answer table's rows into sheets, each matched to its student and paper or set aside."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext_noop

from grader.messages import Fault, Message, listed
from trainbank.grading.headings import ANSWER, NAME, NUMBER, PAPER, PART, QUESTION, Headings
from trainbank.grading.matching import Match, Register
from trainbank.grading.models import Doubt, Sheet, Source
from trainbank.grading.sameness import plain
from trainbank.tables.reading import Row, Table

DATE = gettext_noop("A spreadsheet has turned this answer into a date or a time.")
ERROR = gettext_noop("A spreadsheet took this answer for a formula, and lost it.")
TWICE = gettext_noop("The table gives different answers for this part.")
MISSING = gettext_noop("The table has no column for this part.")

_DECIMAL_COMMA = re.compile(r"[-−]?(?:0,\d+|\d+,(?:\d\d?|\d{4,}))")
_DECIMAL_POINT = re.compile(r"[-−]?\d+\.\d+")
_MONTH = (
    r"(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
    r"|(?:\d\d?|十?[一二三四五六七八九十])月"
)
_DAY = r"(?:0?[1-9]|[12]\d|3[01])"
# Short dates and times that the marker would take for arithmetic, or could not name.
_DATE = re.compile(
    rf"\d\d?[-. ]+(?:{_MONTH})(?:[-. ]+\d+)?|(?:{_MONTH})[-. ]+\d+|\d+年\d\d?月"
    rf"|(?:0?[1-9]|1[0-2])/{_DAY}/\d\d|{_DAY}/(?:0[1-9]|1[0-2])/\d\d|\d\d?:\d\d ?[ap]m",
    re.IGNORECASE,
)
_ERROR = re.compile(r"#(?:[A-Z/0]+[?!]|N/A|#+)|Err:\d+")
_SKIPPED = {"(空)", "（空）", "(跳过)", "（跳过）"}  # what form exports put for no answer
_ABSENT = {"absent", "abs", "缺考", "缺席", "缓考", "緩考", "请假", "請假"}


@dataclass
class Layout:
    """A table with a header, and the role of each of its columns."""

    place: str
    table: Table
    header: Row
    roles: list[str]
    holds_missing: bool = False  # parts with no column await review, where otherwise the table is refused
    paper: str = ""  # the code to take where a row gives none

    @property
    def is_long(self) -> bool:
        """Whether it has a row for each answer."""
        return ANSWER in self.roles

    def index(self, role: str) -> int | None:
        return self.roles.index(role) if role in self.roles else None

    def missing(self, columns: Sequence[str]) -> list[str]:
        return [] if self.is_long else [column for column in columns if column not in self.roles]

    def faults(self, columns: Sequence[str]) -> Iterator[Fault]:
        for message in self._messages(columns):
            yield Fault(message, line=self.header.line, file=self.place)

    def _messages(self, columns: Sequence[str]) -> Iterator[Message]:
        if NUMBER not in self.roles and PAPER not in self.roles:
            yield Message("no-header", "No column holds the student number or the paper code.")
        if self.is_long and QUESTION not in self.roles and PART not in self.roles:
            yield Message("no-part", "No column says which part each answer is for.")
        missing = self.missing(columns)
        if missing and (not self.holds_missing or len(missing) == len(columns)):
            yield Message(
                "missing-columns", "These columns are missing: %(columns)s.", columns=listed(missing)
            )
        if twice := [role for role, count in Counter(self.roles).items() if role and count > 1]:
            yield Message("double-columns", "These columns appear twice: %(columns)s.", columns=listed(twice))


@dataclass
class _Entry:
    line: int
    identity: str
    match: Match
    answers: dict[str, str] = field(default_factory=dict)
    doubts: dict[str, Doubt] = field(default_factory=dict)
    stray: list[str] = field(default_factory=list)


def read_sheets(layout: Layout, columns: Sequence[str], register: Register) -> list[Sheet]:
    """Unsaved sheets. A row with no answers is an absent student's, and is withdrawn from the start."""
    entries = list(_long(layout, columns, register) if layout.is_long else _wide(layout, register))
    decimal_comma = _uses_decimal_commas([text for entry in entries for text in entry.answers.values()])
    missing, sheets = dict.fromkeys(layout.missing(columns), Doubt(MISSING)), []
    for entry in entries:
        answers = {column: text for column, text in entry.answers.items() if text and text not in _SKIPPED}
        student, paper, status = entry.match
        if not entry.stray and all(text.casefold() in _ABSENT for text in answers.values()):
            if status not in (Sheet.Status.PENDING, Sheet.Status.NO_PAPER):
                continue
            status = Sheet.Status.WITHDRAWN
        for column, text in answers.items():
            if len(text) < 20 and (
                cause := DATE if _DATE.fullmatch(text) else _ERROR.fullmatch(text) and ERROR
            ):
                entry.doubts[column] = Doubt(cause)
        sheets.append(
            Sheet(
                source=Source.TABLE,
                place=layout.place.replace("\0", "")[-255:],
                line=entry.line,
                identity=entry.identity,
                student_id=student.pk if student else None,
                paper_id=paper.pk if paper else None,
                answers=answers,
                doubts={column: list(doubt) for column, doubt in (missing | entry.doubts).items()},
                stray="; ".join(entry.stray),
                decimal_comma=decimal_comma,
                status=Sheet.Status.STRAY if entry.stray and status == Sheet.Status.PENDING else status,
            )
        )
    return sheets


def _identity(layout: Layout) -> list[int | None]:
    return [layout.index(role) for role in (NUMBER, NAME, PAPER)]


def _entry(layout: Layout, row: Row, named: Sequence[str], register: Register) -> _Entry:
    number, name, code = (text[:200] for text in named)
    return _Entry(
        row.line,
        " ".join(filter(None, (number, name, code))),
        register.match(number, name, code or layout.paper),
    )


def _overflow(layout: Layout, row: Row) -> list[str]:
    """An unquoted comma in an answer pushes the rest of its row past the header."""
    width, table = len(layout.header.cells), layout.table
    if not table.is_text or len(row.cells) <= width:
        return []
    if extra := list(filter(None, row.cells[width:])):
        return extra
    # With its last answer blank, such a row shows only by being longer than its neighbours.
    return [table.delimiter] if any(len(other.cells) == width for other in table.rows[:10]) else []


def _wide(layout: Layout, register: Register) -> Iterator[_Entry]:
    identity = _identity(layout)
    places = [(role, index) for index, role in enumerate(layout.roles) if role[:1].isdigit()]
    for row in layout.table.rows:
        entry = _entry(layout, row, [row.cell(index) for index in identity], register)
        entry.answers, entry.stray = {role: row.cell(index) for role, index in places}, _overflow(layout, row)
        yield entry


def _long(layout: Layout, columns: Sequence[str], register: Register) -> Iterator[_Entry]:
    identity, headings = _identity(layout), Headings(columns)
    question, part, answer = (layout.index(role) for role in (QUESTION, PART, ANSWER))
    entries: dict[object, _Entry] = {}
    by_name: dict[tuple[str, ...], _Entry] = {}
    labels: dict[tuple[str, str], str | None] = {}
    for row in layout.table.rows:
        named = tuple(row.cell(index) for index in identity)
        if named not in by_name:
            entry = _entry(layout, row, named, register)
            by_name[named] = entries.setdefault(
                entry.match if entry.match.status == "pending" else named, entry
            )
        entry, label, text = by_name[named], (row.cell(question), row.cell(part)), row.cell(answer)
        if label not in labels:
            letter = label[1].strip("()（）")
            spellings = (f"{label[0]} ({letter})", label[1]) if all(label) else ("".join(label),)
            found = headings.part(spellings[0]) or (
                None if letter.isdigit() else headings.part(spellings[-1])
            )
            labels[label] = found[1] if found else None
        entry.stray += _overflow(layout, row)
        if (column := labels[label]) is None:
            entry.stray += [f"{' '.join(label).strip()}: {text}"] if text else []
        elif not (earlier := entry.answers.get(column)):
            entry.answers[column] = text
        elif text and plain(text) != plain(earlier):
            entry.answers[column], entry.doubts[column] = f"{earlier[:2000]} | {text}", Doubt(TWICE)
    return iter(entries.values())


def _uses_decimal_commas(cells: list[str]) -> bool:
    """One student's 39,4 among many decimal points must not change how another's 1,633 is read."""
    commas = sum(bool(_DECIMAL_COMMA.fullmatch(cell)) for cell in cells if "," in cell)
    return bool(commas) and commas > sum(bool(_DECIMAL_POINT.fullmatch(cell)) for cell in cells)
