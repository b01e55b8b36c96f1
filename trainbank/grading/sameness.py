"""When two answers are the same text, apart from what saving a table does to it."""

import re
from decimal import Decimal

from trainbank.grading.models import Sheet

_POINT, _COMMA = re.compile(r"-?[0-9]{1,30}(?:\.[0-9]{1,30})?"), re.compile(r"-?[0-9]+,[0-9]+")


def plain(text: str, decimal_comma: bool = False) -> str:
    """39.40 is 39.4, and so is 39,4 in a table that uses decimal commas."""
    if decimal_comma and _COMMA.fullmatch(text):
        text = text.replace(",", ".")
    if text.endswith("0") and "." in text and _POINT.fullmatch(text):
        return f"{Decimal(text).normalize():f}"
    return text


def plain_answer(sheet: Sheet, column: str) -> str:
    return plain(sheet.typed(column), sheet.decimal_comma)


def doubt_on(sheet: Sheet, column: str) -> str:
    return " ".join(sheet.doubt(column) or ())


def says_as_much(earlier: Sheet, sheet: Sheet) -> bool:
    """Whether a sheet adds nothing to one from elsewhere. With doubts, the same text proves nothing."""
    if sheet.doubts or earlier.doubts:
        return earlier.fingerprint == sheet.fingerprint
    return earlier.paper_id == sheet.paper_id and content(earlier) == content(sheet)


def content(sheet: Sheet) -> list[tuple[str, str]]:
    return sorted((c, plain(text, sheet.decimal_comma)) for c, text in sheet.answers.items() if text)
