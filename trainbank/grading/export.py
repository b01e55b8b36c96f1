"""The results and the report, as tables to download."""

from decimal import Decimal

from trainbank.bank.mistakes import MISTAKE_NAMES
from trainbank.exams.papers import IDENTITY_COLUMNS
from trainbank.grading.report import Report
from trainbank.grading.results import Results
from trainbank.tables.writing import Value


def results_table(results: Results) -> list[list[Value]]:
    table: list[list[Value]] = [
        [*IDENTITY_COLUMNS, *(part.column for part in results.parts), "total", "max", "to_review"]
    ]
    for row in results.rows:
        points = [cell.points for cell in row.cells] or [None] * len(results.parts)
        identity = [row.student.number, row.student.name, row.paper.code if row.paper else ""]
        unsettled = row.to_review + row.is_waiting  # or a cancelled sheet would look like an absence
        table.append([*identity, *points, row.total, results.maximum, Decimal(unsettled)])
    return table


def report_table(report: Report) -> list[list[Value]]:
    table: list[list[Value]] = [
        ["part", "points", "marked", "blank", "difficulty", "discrimination", "correlation", "mistakes"]
    ]
    for one in report.parts:
        figures = (one.marked, one.blank, one.difficulty, one.discrimination, one.correlation)
        numbers = [None if figure is None else Decimal(f"{figure:.3f}") for figure in figures]
        mistakes = "; ".join(f"{MISTAKE_NAMES[kind]} ({count})" for kind, count in one.mistakes)
        table.append([one.part.column, one.part.points, *numbers, mistakes])
    return table
