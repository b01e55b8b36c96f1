import datetime
import io
from decimal import Decimal

import pytest
import xlsxwriter

from grader import InputError
from tests.support import SPEED_COLUMNS, flipped, read_rows, write_rows
from trainbank.exams.files import EXAM_FILES
from trainbank.grading import dispatch, uploads
from trainbank.grading.export import results_table
from trainbank.tables.writing import csv_bytes
from trainbank.grading.models import Job, Sheet
from trainbank.grading.results import results_of
from trainbank.tables.reading import File


def submit(exam, *contents):
    return uploads.submit(exam, [File("t.csv", c if isinstance(c, bytes) else write_rows(c)) for c in contents])


def grade(exam, *contents):
    submit(exam, *contents)
    dispatch.sweep()
    return read_rows(csv_bytes(results_table(results_of(exam))))


def totals(rows):
    return [(row["total"], row["to_review"]) for row in rows]


def workbook(rows, far_cell=None):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "yyyy-mm-dd"}) as book:
        book.add_worksheet("Notes").write(0, 0, "Nothing here")
        sheet = book.add_worksheet()
        for line, row in enumerate([list(rows[0]), *(row.values() for row in rows)]):
            sheet.write_row(line, 0, list(row))
        if far_cell:
            sheet.write(far_cell, "x")
    return content.getvalue()


FULL = [("100", "0")] * 3


def test_the_key_earns_full_marks(exam, key):
    rows = grade(exam, key)
    assert totals(rows) == FULL
    assert list(rows[0]) == [*key[0], "total", "max", "to_review"]


def test_flipped_speeds_earn_the_direction_score(exam, key):
    rows = grade(exam, [row | {column: flipped(row[column]) for column in SPEED_COLUMNS} for row in key])
    assert {(row["1a"], row["1b"], row["5a"], row["total"]) for row in rows} == {("5", "5", "7.5", "82.5")}


def numbers(row):
    return {k: v if k in ("name", "paper", "6b") else float(v) for k, v in row.items()}


CHINESE = {
    "student_id": "学号",
    "name": "姓名",
    "paper": "试卷编号",
    "1a": "第1题(a)",
    "1b": "Q1b",
    "2a": "2 (A)",
}
SAVED = {
    "gb18030": lambda key: (
        write_rows([{CHINESE.get(k, k): v for k, v in r.items()} for r in key]).decode().encode("gbk")
    ),
    "utf-16 tabs": lambda key: write_rows(key, delimiter="\t").decode().encode("utf-16"),
    "decimal commas": lambda key: write_rows(key, delimiter=";").replace(b".", b","),
    "title and gaps": lambda key: b"Midterm, class 1\n\n" + write_rows(key).replace(b"\r\n", b"\r,,\r"),
    "reordered": lambda key: write_rows(
        [{"note": "x", **dict(reversed(row.items()))} for row in reversed(key)]
    ),
    "codes only": lambda key: write_rows(
        [row | {"student_id": "", "paper": row["paper"].lower()} for row in key]
    ),
    "numbers only": lambda key: write_rows([row | {"paper": ""} for row in key]),
    "xlsx with numbers": lambda key: workbook([numbers(row) for row in key]),
}


@pytest.mark.parametrize("saved", SAVED)
def test_tables_as_people_save_them(exam, key, saved):
    assert totals(grade(exam, SAVED[saved](key))) == FULL


def test_a_fraction_turned_into_a_date_or_time_goes_to_review(exam, key):
    key[0]["2a"], key[1]["2a"], key[2]["2a"] = (
        datetime.date(2026, 3, 2),
        datetime.time(3, 2),
        datetime.timedelta(hours=36),
    )
    assert totals(grade(exam, workbook(key))) == [("95", "1")] * 3


def test_absent_is_not_zero(exam, key):
    blank = read_rows(EXAM_FILES["answers.csv"](exam))
    assert totals(grade(exam, [key[0], blank[1]])) == [("100", "0"), ("0", "0"), ("", "0")]


def test_doubtful_rows_are_set_aside_and_the_rest_graded(exam, key):
    table = [key[0], key[0], key[1], key[1] | {"1a": "1"}, key[2] | {"paper": key[0]["paper"]}]
    rows = grade(exam, [*table, key[0] | {"student_id": "99", "paper": ""}])
    assert totals(rows) == [("100", "0"), ("", "2"), ("", "1")]
    assert [(s.line, s.status) for s in results_of(exam).set_aside] == [
        (4, "duplicate"),
        (5, "duplicate"),
        (6, "conflict"),
        (7, "unknown"),
    ]
    assert totals(grade(exam, key)) == FULL  # a corrected table settles them
    assert results_of(exam).to_review == 0


def test_an_unquoted_comma_is_not_graded_in_the_wrong_columns(exam, key):
    table = write_rows([key[0] | {"1a": "COMMA"}, *key[1:]]).replace(b"COMMA", b"1,633")
    assert totals(grade(exam, table)) == [("", "1"), *FULL[1:]]


def test_later_answers_replace_earlier_ones_but_a_blank_row_does_not(exam, key):
    blank = read_rows(EXAM_FILES["answers.csv"](exam))
    grade(exam, key)
    assert totals(grade(exam, [key[0] | {"1a": "0"}, *blank[1:]])) == [("90", "0"), *FULL[1:]]
    marks = Mark.objects.count()
    assert totals(grade(exam, key)) == FULL
    assert (Mark.objects.count(), Job.objects.count()) == (marks, 2)


def test_several_files_at_once(exam, key):
    assert totals(grade(exam, key[:1], key[1:], EXAM_FILES["answers.xlsx"](exam))) == FULL


def test_a_task_delivered_twice_marks_once(exam, key):
    (chunk,) = jobs.chunks(submit(exam, key))
    assert jobs.progress_of(exam) == (0, 3)
    jobs.grade_sheets(chunk[:1])
    assert jobs.progress_of(exam) == (1, 3)
    jobs.grade_sheets(chunk)
    jobs.grade_sheets(chunk)
    assert Mark.objects.count() == 3 * len(exam.parts())


def test_a_sheet_that_keeps_killing_its_worker_is_set_aside_until_uploaded_again(exam, key):
    submit(exam, key).sheets.filter(line=2).update(attempts=jobs.MAX_ATTEMPTS)
    dispatch.sweep()
    assert totals(read_rows(csv_bytes(results_table(results_of(exam))))) == [("", "1"), *FULL[1:]]
    assert totals(grade(exam, key)) == FULL


def test_a_sheet_that_cannot_be_graded_does_not_stop_the_rest(exam, key):
    submit(exam, key).sheets.filter(line=3).update(answers={})
    dispatch.sweep()
    assert [sheet.status for sheet in Sheet.objects.order_by("line")] == ["graded", "failed", "graded"]


def test_marks_use_the_key_that_was_frozen(exam, key):
    variant = exam.papers.first().questions.get(question__number=1).variant
    variant.key["nH_same"] = "123456"
    variant.save()
    grade(exam, [key[0] | {"1a": "123456"}])
    assert results_of(exam).rows[0].total == Decimal(100)


REFUSED = {
    "The file is empty": lambda key: b"",
    "not a table that can be read": lambda key: b"%PDF-1.7 ...",
    "Use CSV, xlsx": lambda key: workbook(key)[:900],
    "no column student_id or paper": lambda key: b"a,b\n1,2\n",
    "line 1: These columns are missing: 1a": lambda key: write_rows(key).replace(b"1a", b"9z", 1),
    "appear twice: 1a": lambda key: write_rows([row | {"Q1a": "1"} for row in key]),
    "no rows below": lambda key: write_rows(key).splitlines()[0],
    "for another one": lambda key: write_rows([row | {"paper": "BBBBBB"} for row in key]),
    "a table of results": lambda key: write_rows([row | {"to_review": "0"} for row in key]),
    "line 2: A quotation mark": lambda key: write_rows(key).replace("学生1".encode(), b'"A'),
    "too large": lambda key: workbook(key, far_cell="XFD1048576"),
    "100000 rows": lambda key: write_rows(key) + b"1\n" * 100_100,
    "larger than 50 MB": lambda key: bytes(50_000_001),
}


def test_a_file_that_is_not_this_exams_table_changes_nothing(exam, key):
    for cause, content in REFUSED.items():
        with pytest.raises(InputError, match=f"^t.csv.*{cause}"):
            submit(exam, key, content(key))
    assert not Job.objects.exists()
