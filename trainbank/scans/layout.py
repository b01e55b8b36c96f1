"""Where everything is on an answer sheet. The printer and the reader both work from this.

Lengths are in millimetres, from the centre of the top left corner mark. The frame fits A4 and Letter alike.
Printed sheets outlive a release: to move anything, add a version to `stamp` and keep this one.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from string import digits
from typing import NamedTuple


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def corners(self) -> list[tuple[float, float]]:
        """Clockwise from the top left."""
        right, bottom = self.x + self.width, self.y + self.height
        return [(self.x, self.y), (right, self.y), (right, bottom), (self.x, bottom)]

    def grown(self, margin: float) -> "Rect":
        return Rect(self.x - margin, self.y - margin, self.width + 2 * margin, self.height + 2 * margin)


FRAME = Rect(0, 0, 186, 255)
QR = Rect(155, -2, 24, 24)
TINT = Rect(78, 253, 30, 4)  # a light grey bar: a scan that loses it loses light pencil too
CORNER_MARK, ANCHOR, RADIUS = 6.0, 1.6, 1.8
MAX_COLUMNS = 32  # of one grid, which is then as wide as the page

STUDENT, EXAMPLE = "student", "example"  # the two fields that are not answers

_ACROSS, _DOWN = 5.0, 4.4  # from one bubble to the next
_TOP, _HEIGHT, _GAP = 36.0, 65.5, 6.0
_FIRST_ROW, _BOX_HEIGHT = 12.6, 6.5
_SIGN_GAP, _GEAR_GAP, _PAIR_GAP = 1.5, 2.0, 5.0


class Kind(StrEnum):
    NUMBER = "number"
    COUNT = "count"
    GEARS = "gears"
    CHOICE = "choice"
    FORMULA = "formula"
    STUDENT = "student"


class Spec(NamedTuple):
    """What one field must hold."""

    name: str  # the answer table's column
    kind: Kind
    columns: int = 0  # of each grid
    grids: int = 1
    options: tuple[str, ...] = ()  # of a choice; or the letters that a student number may begin with


class Bubble(NamedTuple):
    x: float
    y: float
    value: str


class Column(NamedTuple):
    """At most one of its bubbles is filled."""

    box: Rect | None  # to write in
    bubbles: tuple[Bubble, ...]


@dataclass(frozen=True)
class Field:
    name: str
    kind: Kind
    rect: Rect  # has an anchor on each corner, by which the reader follows bent paper
    grids: tuple[tuple[Column, ...], ...]
    captions: tuple[Rect, ...] = ()  # over each gear, or beside each option

    @property
    def columns(self) -> list[Column]:
        return [column for grid in self.grids for column in grid]

    @property
    def bubbles(self) -> list[Bubble]:
        return [bubble for column in self.columns for bubble in column.bubbles]


Page = tuple[Field, ...]


@lru_cache(maxsize=64)
def lay_out(specs: tuple[Spec, ...], student: Spec | None) -> tuple[Page, ...]:
    """Fields run across the page in order. With `student`, every page begins by asking whose it is."""
    pages: list[list[Field]] = [[]]
    head = [student] if student else []
    waiting = [*head, Spec(EXAMPLE, Kind.NUMBER, 5), *specs]
    while waiting:
        if field := _next(waiting[0], pages[-1]):
            pages[-1].append(field)
            del waiting[0]
        else:
            pages.append([])
            waiting[:0] = head
    return tuple(map(tuple, pages))


def _next(spec: Spec, placed: Sequence[Field]) -> Field | None:
    """Under the last field if both are short, or else beside it, or else on the next row."""
    if not placed:
        return _field(spec, 0, _TOP)
    last = placed[-1].rect
    top = last.y - (last.y - _TOP) % (_HEIGHT + _GAP)
    right = max(field.rect.x + field.rect.width for field in placed if field.rect.y >= top)
    for x, y, bottom in (
        (last.x, last.y + last.height + _GAP, top + _HEIGHT),
        (right + _GAP, top, top + _HEIGHT),
        (0, top + _HEIGHT + _GAP, FRAME.height),
    ):
        field = _field(spec, x, y)
        if x + field.rect.width <= FRAME.width and y + field.rect.height <= bottom:
            return field
    return None


def _field(spec: Spec, x: float, y: float) -> Field:
    if spec.kind == Kind.FORMULA:
        rect = Rect(x, y, 89, 29.5)
        return Field(spec.name, spec.kind, rect, ((Column(Rect(x, y + 3, rect.width, 23.5), ()),),))
    if spec.kind == Kind.CHOICE:
        bubbles = tuple(Bubble(x + 4, y + 7 + 7 * n, value) for n, value in enumerate(spec.options))
        captions = tuple(Rect(x + 7.5, bubble.y - 1.9, 28, 3.8) for bubble in bubbles)
        return Field(spec.name, spec.kind, Rect(x, y, 36, 29.5), ((Column(None, bubbles),),), captions)
    grids: list[tuple[Column, ...]] = []
    left = x
    if lead := "+-" if spec.kind == Kind.NUMBER else spec.options:
        grids.append((_column(left, y, lead, 0 if spec.kind == Kind.NUMBER else min(2, 12 - len(lead))),))
        left += _ACROSS + _SIGN_GAP
    values = "./" + digits if spec.kind == Kind.NUMBER else digits
    over = []
    for n in range(spec.grids):
        left += 0 if n == 0 else _GEAR_GAP if n % 2 else _PAIR_GAP
        grids.append(
            tuple(_column(left + _ACROSS * c, y, values, 12 - len(values)) for c in range(spec.columns))
        )
        over.append(Rect(left, y + 3.5, _ACROSS * spec.columns, 7.5))
        left += _ACROSS * spec.columns
    rect = Rect(x, y, max(left - x, 30 if spec.kind == Kind.STUDENT else 0), _HEIGHT)
    return Field(spec.name, spec.kind, rect, tuple(grids), tuple(over) if spec.kind == Kind.GEARS else ())


def _column(x: float, y: float, values: Iterable[str], first_row: int) -> Column:
    top = y + _FIRST_ROW + _DOWN * first_row
    return Column(
        Rect(x, top - 3.1 - _BOX_HEIGHT, _ACROSS, _BOX_HEIGHT),
        tuple(Bubble(x + _ACROSS / 2, top + _DOWN * row, value) for row, value in enumerate(values)),
    )
