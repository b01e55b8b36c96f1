"""Turns a field's filled bubbles into the text that a student would have typed."""

import re
from collections.abc import Sequence
from enum import StrEnum
from itertools import islice
from typing import NamedTuple

from django.utils.translation import gettext_noop

from trainbank.scans.layout import Field, Kind


class Cause(StrEnum):
    """Why a reading is in doubt."""

    FAINT = "faint"
    FAINT_PAGE = "faint-page"
    NO_GREYS = "no-greys"
    ERASED = "erased"
    DOUBLED = "doubled"
    UNFILLED = "unfilled"
    STRAY = "stray"
    GAP = "gap"
    MALFORMED = "malformed"
    HIDDEN = "hidden"
    FORMULA = "formula"
    UNREAD = "unread"
    MISSING = "missing"
    REPEATED = "repeated"


SENTENCES = {
    Cause.FAINT: gettext_noop("A bubble is faint, or only partly filled."),
    Cause.FAINT_PAGE: gettext_noop("Many marks on this page are faint, so some may have been lost."),
    Cause.NO_GREYS: gettext_noop(
        "This scan shows no greys, so light pencil may be lost. Accept all such answers at once under Scans."
    ),
    Cause.ERASED: gettext_noop("A column has a second mark, perhaps erased."),
    Cause.DOUBLED: gettext_noop("Two bubbles are filled in one column."),
    Cause.UNFILLED: gettext_noop("A box is written in, but no bubble under it is filled."),
    Cause.STRAY: gettext_noop("There is a mark between the bubbles. One may be crossed out."),
    Cause.GAP: gettext_noop("There is an empty column within the answer."),
    Cause.MALFORMED: gettext_noop("The bubbles do not make a complete answer."),
    Cause.HIDDEN: gettext_noop("Part of this grid cannot be seen."),
    Cause.FORMULA: gettext_noop("A handwritten formula: type it in, or give it points."),
    Cause.UNREAD: gettext_noop("This page could not be read. Type in the answer."),
    Cause.MISSING: gettext_noop("The page with this answer has not been scanned."),
    Cause.REPEATED: gettext_noop("This page was scanned more than once. Choose a copy under Scans."),
}


class Seen(NamedTuple):
    """One column."""

    value: str  # of its darkest marked bubble, if it has any
    cause: Cause | None


class Reading(NamedTuple):
    text: str  # the best reading, even when in doubt
    cause: Cause | None = None


_DECIMAL = r"(?:\d+\.?\d*|\.\d+)"
_WHOLE = {
    Kind.NUMBER: re.compile(rf"[-+]?{_DECIMAL}(?:/{_DECIMAL})?"),
    Kind.GEARS: re.compile(r"(?: ?z\d=[1-9]\d* z\d=[1-9]\d*)+"),
}


def reading_of(field: Field, seen: Sequence[Seen]) -> Reading:
    """An entry may begin in any column."""
    columns = iter(seen)
    entries = ["".join(c.value or " " for c in islice(columns, len(grid))).strip() for grid in field.grids]
    text = _gears(entries) if field.kind == Kind.GEARS else "".join(entries)
    causes = [column.cause for column in seen if column.cause]
    if field.kind != Kind.CHOICE and any(" " in entry for entry in entries):
        causes.append(Cause.GAP)
    if text and field.kind in _WHOLE and not _WHOLE[field.kind].fullmatch(text):
        causes.append(Cause.MALFORMED)
    return Reading(text, causes[0] if causes else None)


def _gears(entries: Sequence[str]) -> str:
    """Labelled, so that one pair is not taken for a ratio. An empty pair is skipped."""
    pairs = [pair for pair in zip(entries[0::2], entries[1::2], strict=True) if any(pair)]
    teeth = [entry.lstrip("0") for pair in pairs for entry in pair]
    return " ".join(f"z{n}={count or '?'}" for n, count in enumerate(teeth, 1))
