"""The results table."""

from decimal import Decimal

from trainbank.exams.papers import IDENTITY_COLUMNS
from trainbank.grading.results import Results
from trainbank.tables.writing import Value


def results_table(results: Results) -> list[list[Value]]:
    table: list[list[Value]] = [
        [*IDENTITY_COLUMNS, *(part.column for part in results.parts), "total", "max", "to_review"]
    ]
    for row in results.rows:
        points = [cell.points for cell in row.cells] or [None] * len(results.parts)
        identity = [row.student.number, row.student.name, row.paper.code if row.paper else ""]
        table.append([*identity, *points, row.total, results.maximum, Decimal(row.to_review)])
    return table
