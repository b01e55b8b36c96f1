"""Joins the pieces of a student's sheet, where each question was typed into a table of its own."""

from collections.abc import Sequence

from trainbank.grading.models import Sheet
from trainbank.grading.sheets import MISSING, Layout


def share_the_parts(layouts: Sequence[Layout], columns: Sequence[str]) -> None:
    """Tables that each lack columns are in order if between them they have all."""
    partial = [layout for layout in layouts if layout.missing(columns)]
    if partial and not set.intersection(*(set(layout.missing(columns)) for layout in partial)):
        for layout in partial:
            layout.holds_missing = True


def joined(pieces: Sequence[tuple[Sheet, Layout]]) -> list[Sheet]:
    sheets: list[Sheet] = []
    firsts: dict[tuple[int | None, int | None], tuple[Sheet, set[str]]] = {}
    for sheet, layout in pieces:
        if sheet.status == Sheet.Status.PENDING:
            covered = set(sheet.answers) if layout.is_long else {r for r in layout.roles if r[:1].isdigit()}
            first, taken = firsts.setdefault((sheet.student_id, sheet.paper_id), (sheet, covered))
            if first is not sheet and taken.isdisjoint(covered) and _commas_agree(first, sheet):
                first.answers |= sheet.answers
                first.doubts = {c: d for c, d in first.doubts.items() if c not in covered} | {
                    column: doubt for column, doubt in sheet.doubts.items() if doubt[0] != MISSING
                }
                first.decimal_comma |= sheet.decimal_comma
                taken |= covered
                continue
        sheets.append(sheet)
    return sheets


def _commas_agree(*sheets: Sheet) -> bool:
    """A sheet is read in one way throughout."""
    pointed = [sheet for sheet in sheets if not sheet.decimal_comma]
    return len(pointed) == len(sheets) or not any("," in text for s in pointed for text in s.answers.values())
