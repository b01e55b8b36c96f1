"""What a page's QR code says."""

import re
from typing import NamedTuple

VERSION = 1  # of the layout

_STAMP = re.compile(
    rf"TB{VERSION}(K?):([0-9A-Z]+):([0-9A-Z]+):([1-9]\d?):([1-9A-W]{{4}}[0-9A-W])([A-Z]{{0,12}})", re.ASCII
)
_BASE = "0123456789ABCDEFGHIJKLMNOPQRSTUVW"


class Sizes(NamedTuple):
    """Columns of each kind of grid. Later papers and students may change them, so a page states its own."""

    number: int = 7
    precise: int = 10  # where a part asks for seven figures
    whole: int = 3  # of a count, and of each gear
    pairs: int = 2  # of change gears
    student: int = 0  # none on a named paper
    letters: str = ""  # those that begin student numbers, where digits do not tell students apart


class Stamp(NamedTuple):
    exam: str
    paper: str
    page: int
    sizes: Sizes
    is_key: bool = False

    def __str__(self) -> str:
        sizes = "".join(_BASE[size] for size in self.sizes[:-1]) + self.sizes.letters
        return f"TB{VERSION}{'K' * self.is_key}:{self.exam}:{self.paper}:{self.page}:{sizes}"


def read_stamp(text: str) -> Stamp | None:
    if not (match := _STAMP.fullmatch(text)):
        return None
    key, exam, paper, page, sizes, letters = match.groups()
    number, precise, count, pairs, student = map(_BASE.index, sizes)
    return Stamp(exam, paper, int(page), Sizes(number, precise, count, pairs, student, letters), bool(key))
