"""What a table may cost to read."""

from grader import InputError
from grader.messages import Message

MAX_BYTES = 50_000_000
MAX_UNPACKED_BYTES = 300_000_000
MAX_ROWS = 200_000
MAX_CELLS = 10_000_000


def not_a_table() -> InputError:
    return InputError(
        Message("not-a-table", "This is not a table that can be read. Use CSV, xlsx, xls or ods.")
    )


def too_many_cells() -> InputError:
    return InputError(
        Message(
            "size",
            "The table is too large: the limits are %(rows)s rows and %(cells)s cells.",
            rows=MAX_ROWS,
            cells=MAX_CELLS,
        )
    )


def unpacks_too_large() -> InputError:
    return InputError(
        Message("size", "The workbook unpacks to more than %(mb)s MB.", mb=MAX_UNPACKED_BYTES // 1_000_000)
    )
