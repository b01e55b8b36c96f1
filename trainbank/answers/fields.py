"""What goes with each answer box: its buttons, its reading and its mark."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import grader
from grader.algebra.notation import Math, named
from grader.marking.reading import read_answer
from grader.problems.question import AskedPart, Question, Table
from grader.problems.text import Text
from trainbank.answers.directions import direction_words
from trainbank.answers.reading import Reading, reading_of


@dataclass(frozen=True)
class AnswerField:
    part: AskedPart
    typed: str
    reading: Reading | None
    mark: grader.Mark | None
    note: str
    directions: list[tuple[int, str]]
    symbols: list[tuple[str, Math]]
    gears: list[tuple[int, int]]  # each size in the set, and how many there are of it


class ShiftRow(NamedTuple):
    cells: tuple[Text, ...]
    fields: list[AnswerField]


def answer_field(
    variant: grader.Variant, part: AskedPart, typed: str, mark: grader.Mark | None, note: str
) -> AnswerField:
    read = mark.read_as if mark else read_answer(variant, part.name, typed)
    symbols = variant.train.symbols if part.form == "formula" else []
    sizes = variant.job.available if part.form == "gears" and variant.problem.change_gears else ()
    return AnswerField(
        part,
        typed,
        None if part.options else reading_of(variant, part.name, read),
        mark,
        note,
        sorted(direction_words(variant, part.name).items(), reverse=True),
        [(_typeable(symbol), named(symbol)) for symbol in symbols],
        [(size, sizes.count(size)) for size in sorted(set(sizes))],
    )


def _typeable(symbol: str) -> str:
    stem = symbol[:2] + symbol[2:].rstrip("p")
    return stem + "'" * (len(symbol) - len(stem))


def shift_table(variant: grader.Variant, asked: Question) -> Table | None:
    """The shift table, if a part is answered in it."""
    return asked.tables[0] if any(part.row for part in variant.parts.values()) else None


def in_rows(variant: grader.Variant, table: Table, fields: Mapping[str, AnswerField]) -> list[ShiftRow]:
    return [
        ShiftRow(cells, [fields[name] for name, part in variant.parts.items() if (part.row,) == cells[0]])
        for cells in table.rows
    ]
