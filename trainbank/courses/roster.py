"""Reads a roster: a student number and a name for each student."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from django.db import transaction

from grader import InputError
from grader.messages import Fault, Message, excerpt, raise_all
from trainbank.accounts.models import User
from trainbank.courses.models import Course, Student
from trainbank.tables.reading import File, Row, Table, heading, read_tables

MAX_STUDENTS = 2000
MAX_NUMBER, MAX_NAME = 40, 100

# The plainest names first: a form's export may have a running "id" beside the student number.
NUMBER_HEADINGS = (
    *("studentid", "studentnumber", "studentno", "学号", "學號", "学生学号", "學生學號", "考号", "考號"),
    *("id", "number", "no"),
)
NAME_HEADINGS = ("name", "studentname", "fullname", "姓名", "学生姓名", "學生姓名", "名字")


class Entry(NamedTuple):
    number: str
    name: str


def column(header: Row, names: Sequence[str]) -> int | None:
    headings = [heading(cell) for cell in header.cells]
    return next((headings.index(name) for name in names if name in headings), None)


def student_number(cell: str) -> str:
    """Without full-width digits, or the `.0` that a spreadsheet adds."""
    return re.sub(r"^(\d+)[.,]0+$", r"\1", unicodedata.normalize("NFKC", cell))


def by_short_number(students: Mapping[str, Student]) -> dict[str, Student]:
    """A spreadsheet or a student may drop leading zeros. The short form counts where only one has it."""
    counts = Counter(number.lstrip("0") for number in students)
    return {n.lstrip("0"): student for n, student in students.items() if counts[n.lstrip("0")] == 1}


def read_roster(file: File) -> list[Entry]:
    tables = read_tables(
        file, lambda headings: any(name in headings for name in NUMBER_HEADINGS + NAME_HEADINGS)
    )
    try:
        lines = [line for table in [t for t in tables if t.header] or tables[:1] for line in _entries(table)]
        if not 1 <= len(lines) <= MAX_STUDENTS:
            raise InputError(
                Message("roster-size", "A roster needs from 1 to %(limit)s students.", limit=MAX_STUDENTS)
            )
        raise_all(_faults(lines))
    except InputError as error:
        raise error.at(file.name) from None
    return [entry for _, entry in lines]


def _entries(table: Table) -> list[tuple[int, Entry]]:
    first = table.header or table.rows[0]
    number: int | None = None
    name: int | None = None
    if table.header:
        number, name = column(first, NUMBER_HEADINGS), column(first, NAME_HEADINGS)
    elif re.search(r"\d", first.cell(0)) and first.cell(1) and not any(first.cells[2:]):
        number, name = 0, 1
    if number is None or name is None:
        message = Message(
            "roster-columns", "A roster needs the columns student_id and name (or 学号 and 姓名)."
        )
        raise InputError(Fault(message, line=first.line))
    return [
        (row.line, Entry(student_number(row.cell(number)), " ".join(row.cell(name).split())))
        for row in table.rows
    ]


def _faults(lines: list[tuple[int, Entry]]) -> Iterator[Fault]:
    seen = set()
    for line, (number, name) in lines:
        if not number or not name:
            yield Fault(Message("roster-row", "This student lacks a number or a name."), line=line)
        elif len(number) > MAX_NUMBER or len(name) > MAX_NAME:
            limit = MAX_NUMBER if len(number) > MAX_NUMBER else MAX_NAME
            yield Fault(Message("long", "Too long: the limit is %(limit)s.", limit=limit), line=line)
        elif re.fullmatch(r"\d[.,]\d+[eE]\+\d+", number):
            message = Message(
                "roster-rounded",
                "A spreadsheet has rounded this number to %(number)s. Format the column as text.",
                number=number,
            )
            yield Fault(message, line=line)
        elif number.casefold() in seen:
            message = Message(
                "roster-twice", "Student number %(number)s is listed twice.", number=excerpt(number)
            )
            yield Fault(message, line=line)
        seen.add(number.casefold())


@transaction.atomic
def create_course(name: str, roster: Sequence[Entry], teacher: User | None) -> Course:
    course = Course.objects.create(name=name)
    if teacher:
        course.teachers.add(teacher)
    Student.objects.bulk_create(
        Student(course=course, number=entry.number, name=entry.name) for entry in roster
    )
    return course
