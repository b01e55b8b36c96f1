"""Answer tables as people save them, and files that are none."""

import datetime
import io
import zipfile

import openpyxl
import pytest
from django.conf import settings
from django.db import transaction

from grader import InputError
from tests.support import BLUEPRINT, write_rows
from tests.trainbank.answering import ABSENT, FULL, SMALL, as_files, cells, grade, key_of, ods, xls, xlsx
from trainbank.exams.files import EXAM_FILES
from trainbank.grading import uploads
from trainbank.grading.headings import Headings
from trainbank.grading.models import Job, Sheet
from trainbank.grading.results import results_of

ROSTER = "student_id,name\n00123,王小明\n00456,林怡君\n202301010789,José\n"
IDENTITY = ("student_id", "name", "paper")


def text(rows, **dialect):
    return write_rows(rows, **dialect).decode()


def renamed(key, part="{}{}", **names):
    return [{names.get(k) or (k if k in IDENTITY else part.format(*k)): v for k, v in r.items()} for r in key]


def changed(key, change):
    return [row | change(row) for row in key]


def as_numbers(key):
    def number(cell):
        try:
            return float(cell)
        except ValueError:
            return cell

    return [[number(cell) for cell in line] for line in cells(key)]


def long(key, label):
    return [
        {"student_id": row["student_id"], **label(column), "answer": answer}
        for row in key
        for column, answer in row.items()
        if column not in IDENTITY
    ]


def with_direction(key, words):
    """The text of 1a matters, so that a wrong encoding would lose marks."""
    return changed(key, lambda r: {"1a": f"{r['1a']} {words}", "name": ""})


def form_export(key):
    numbered = [{f"{n}、{k}": v for n, (k, v) in enumerate(row.items(), 1)} for row in key]
    return [
        {
            "序号": 9 - n,
            "提交答卷时间": "2026/6/1 9:30:05",
            "所用时间": "95秒",
            "来源": "微信",
            **row,
            "总分": 0,
        }
        for n, row in enumerate(numbered)
    ]


def two_header_rows(key):
    header, *rows = cells(key)
    upper = ["学号", "姓名", "试卷编号", *(f"第{c[0]}题" if c[1] == "a" else "" for c in header[3:])]
    return [upper, ["", "", "", *(f"({c[1]})" for c in header[3:])], *rows]


SIMPLIFIED = {"student_id": "学号", "name": "姓名", "paper": "试卷编号"}
TRADITIONAL = {"student_id": "學號", "name": "姓名", "paper": "試卷編號"}
SAVED = {
    "UTF-8": write_rows,
    "UTF-8 with a mark": lambda key: text(key).encode("utf-8-sig"),
    "UTF-16 with tabs": lambda key: text(key, delimiter="\t").encode("utf-16"),
    "UTF-16 big-endian, no mark": lambda key: text(key).encode("utf-16-be"),
    "GB18030": lambda key: text(renamed(key, "第{}题({})", **SIMPLIFIED)).encode("gb18030"),
    "Big5": lambda key: text(renamed(key, "第{}題（{}）", **TRADITIONAL)).encode("big5", "replace"),
    "GBK, told by one name": lambda key: text(key).replace("林怡君", "").encode("gbk"),
    "Big5, told by one name": lambda key: text(key).replace("林怡君", "").encode("big5", "replace"),
    "Big5 units": lambda key: text(with_direction(key, "轉/分")).encode("big5"),
    "Windows-1252": lambda key: text(key).replace(",-", ",–").encode("cp1252", "replace"),
    "semicolons and decimal commas": lambda key: write_rows(key, delimiter=";").replace(b".", b","),
    "a declared separator": lambda key: b"sep=;\r\n" + write_rows(key, delimiter=";"),
    "every cell quoted": lambda key: write_rows(key, quoting=1),
    "LF": lambda key: write_rows(key, lineterminator="\n"),
    "title, CR and gaps": lambda key: b"Paper,Midterm\n\n" + write_rows(key).replace(b"\r\n", b"\r,,\r"),
    "title over tabs": lambda key: b"Midterm, class 1\n" + write_rows(key, delimiter="\t"),
    "reordered": lambda key: write_rows([{"note": "x", **dict(reversed(r.items()))} for r in reversed(key)]),
    "capitals": lambda key: write_rows(renamed(key, "Q{}{}", student_id="Student ID", paper="PAPER")),
    "brackets": lambda key: write_rows(renamed(key, "{}({})")),
    "two header rows": lambda key: xlsx(two_header_rows(key)),
    "a Chinese form": lambda key: write_rows(form_export(renamed(key, student_id="您的学号：", name="姓名"))),
    "an English form": lambda key: write_rows(
        [
            {"ID": n, "Timestamp": "6/1/2026 9:30", **row, "Points - 1a": "", "1a [Score]": "-- / 0"}
            for n, row in enumerate(renamed(key, "{}({}) Your answer"), 123)
        ]
    ),
    "no zeros": lambda key: write_rows(
        changed(key, lambda r: {"student_id": int(r["student_id"]), "paper": ""})
    ),
    "a point": lambda key: write_rows(
        changed(key, lambda r: {"student_id": float(r["student_id"]), "paper": ""})
    ),
    "rounded numbers": lambda key: write_rows(key).replace(b"202301010789", b"2.02301E+11"),
    "codes only": lambda key: write_rows(
        changed(key, lambda r: {"student_id": "", "paper": r["paper"].lower()})
    ),
    "joined end to end": lambda key: write_rows(key[:1]) + write_rows(key[1:]),
    "a row for each answer": lambda key: write_rows(long(key, lambda c: {"part": c})[::-1]),
    "question and part": lambda key: write_rows(long(key, lambda c: {"题号": c[0], "小题": f"({c[1]})"})),
    "xlsx": lambda key: xlsx(as_numbers(key)),
    "xls": lambda key: xls(as_numbers(key)),
    "ods": lambda key: ods(as_numbers(key), '<table:table-row table:number-rows-repeated="1048000"/>'),
}


def test_the_key_earns_full_marks_however_it_is_saved(new_exam):
    exam = new_exam(ROSTER, BLUEPRINT)
    key, outcomes = key_of(exam), {}
    for way, save in SAVED.items():
        with transaction.atomic():
            try:
                outcomes[way] = grade(exam, save(key))
            except InputError as error:
                outcomes[way] = str(error)
            transaction.set_rollback(True)
    assert outcomes == dict.fromkeys(SAVED, [("100", "0")] * 3)

    # Saved another way, the same answers are not a second sheet.
    for way in ("UTF-8", "semicolons and decimal commas", "xlsx", "question and part"):
        assert grade(exam, SAVED[way](key)) == [("100", "0")] * 3
    assert Sheet.objects.exclude(status="repeat").count() == 3


def test_headings():
    headings = Headings(["1a", "1b", "2a", "3a", "3b", "12a"])
    for expected, spellings in {
        "1a": [
            "1A",
            "1 (a)",
            "Q1a",
            "Ｑ１ａ",
            "1.a",
            "第1题(a)",
            "第一题（1）",
            "1-1",
            "3、1(a)",
            "3.1a",
            "Question 1 part a",
        ],
        "1b": ["1(2)", "1.2", "第1題第2小題", "Q7_1b", "1(b) Find the speed"],
        "2a": ["2", "Q2", "第2题", "Response 2"],
        "12a": ["12a"],
        "": ["1", "1c", "1 apple", "Feedback - 1a", "1a 得分", "时间", "2026"],
    }.items():
        assert {one: headings.roles([one])[0] for one in spellings} == dict.fromkeys(spellings, expected)


def test_what_a_spreadsheet_spoilt_goes_to_review_and_the_rest_is_graded(new_exam):
    spoilt = [datetime.date(2026, 3, 2), datetime.time(3, 2), datetime.timedelta(hours=36)]
    spoilt += ["02-Mar", "Jan-41", "3月2日", "3/2/26", "3:02 AM", "#NAME?", "formula"]
    exam = new_exam(len(spoilt), SMALL + "versions: 2\n")
    rows = [row | {"1b": value} for row, value in zip(key_of(exam), spoilt, strict=True)]
    book = xlsx(cells(rows), lambda sheet: sheet.write_formula(len(rows), 4, "=-350 cw", None, "#NAME?"))
    assert grade(exam, book) == [("20", "1")] * len(spoilt)

    key = key_of(exam)
    old = xls(cells(key[:1]), lambda sheet: sheet.row(1).set_cell_error(3, "#DIV/0!"))
    new = xlsx(cells(key[1:2]), lambda sheet: sheet.write_formula(1, 6, "=-Z3/Z1", None, "#DIV/0!"))
    assert grade(exam, old, new, corrects=True)[0] == ("20", "1")
    assert results_of(exam).rows[1].cells[3].typed == "-Z3/Z1"


def test_a_table_for_each_question(new_exam):
    exam = new_exam(3, SMALL)
    key = key_of(exam)
    first, second = ([{k: v for k, v in row.items() if k[0] != other} for row in key] for other in "21")
    assert grade(exam, first, second[:2]) == [FULL, FULL, ("20", "2")]
    pieces = [long(half, lambda c: {"part": c}) for half in (first, second)]
    assert grade(exam, *pieces, corrects=True) == [FULL] * 3


def test_the_template_has_text_cells_and_its_blank_rows_are_absent_students(new_exam):
    exam = new_exam(3, SMALL)
    book, saved = openpyxl.load_workbook(io.BytesIO(EXAM_FILES["answers.xlsx"](exam))), io.BytesIO()
    assert book.active.column_dimensions["A"].number_format == "@"
    assert book.active.column_dimensions["A"].max == 7
    book.active["D2"], book.active["D3"], book.active["E2"] = "3/200000", "缺考", "=1/3"
    book.save(saved)  # with a formula that was never worked out
    grade(exam, saved.getvalue())
    results = results_of(exam)
    assert [cell.typed for cell in results.rows[0].cells] == ["3/200000", "=1/3", "", ""]
    assert [row.total for row in results.rows] == [0, None, None]
    assert results.absent == results.rows[1:]


def test_rows_that_slipped_or_contradict_themselves(new_exam):
    exam = new_exam(5, SMALL)
    key = key_of(exam)
    wide = [key[0] | {"1a": "COMMA"}, key[1] | {"1a": "COMMA", "2b": ""}, key[2]]
    rows = long(key[3:], lambda c: {"part": c})
    rows += [rows[0] | {"answer": "1"}, rows[1], rows[-1] | {"part": "9z"}]
    slipped = write_rows(wide).replace(b"COMMA", b"1,633")
    assert grade(exam, slipped, rows) == [("", "1"), ("", "1"), FULL, ("20", "1"), ("", "1")]


def test_versions_and_spares_by_label_or_code(new_exam):
    exam = new_exam(5, SMALL + "versions: 2\nspares: 1\n")
    key = key_of(exam)
    for row, paper in zip(key, ["a", "B卷", key[2]["paper"], "", "s1"], strict=True):
        row["paper"] = paper
    assert grade(exam, key)[:4] == [FULL, FULL, FULL, ("", "1")]
    (spare,) = results_of(exam).rows[4].set_aside  # it has version A's answers
    assert (spare.paper.label, spare.likely_paper.label) == ("S1", "A")


def bomb():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 1000)
        archive.infolist()[0].file_size = 300_000_001
    return content.getvalue()


FILLED = '<table:table-cell office:value-type="string" table:number-columns-repeated="{}"><text:p>{}</text:p>'
REPEATED = (
    '<table:table-row table:number-rows-repeated="{}">' + FILLED + "</table:table-cell></table:table-row>"
)
REFUSED = {
    "The file is empty": lambda key: b"",
    "not a table that can be read": lambda key: b"%PDF-1.7 ...",
    "Use CSV, xlsx": lambda key: xlsx(cells(key))[:900],
    "Use CSV, xlsx, xls": lambda key: xls(cells(key))[:900],
    "a web page": lambda key: b"<html><table><tr><td>student_id",
    "no column student_id or paper": lambda key: b"a,b\n1,2\n",
    "line 1: These columns are missing: 1a": lambda key: write_rows(key).replace(b"1a", b"9z", 1),
    "appear twice: 1a": lambda key: write_rows([row | {"Q1a": "1"} for row in key]),
    "no rows below": lambda key: write_rows(key).splitlines()[0],
    "for another one": lambda key: write_rows([row | {"paper": "BBBBBB"} for row in key]),
    "a table of results": lambda key: write_rows([row | {"to_review": "0"} for row in key]),
    "line 2: A quotation mark": lambda key: write_rows(key).replace("学生1".encode(), b'"A'),
    "line 2: A quotation": lambda key: write_rows([*key, key[0]]).replace("学生1".encode(), b'"A'),
    "too large": lambda key: xlsx(cells(key), lambda sheet: sheet.write("XFD1048576", "x")),
    "is too large": lambda key: ods(cells(key), REPEATED.format(1_000_000, 1000, "x")),
    "unpacks to more": lambda key: ods(cells(key), REPEATED.format(1, 1, '<text:s text:c="999999999"/>')),
    "unpacks to more than 300 MB": lambda key: bomb(),
    "200000 rows": lambda key: write_rows(key) + b"1\n" * 200_100,
    "larger than 50 MB": lambda key: bytes(50_000_001),
}


def test_a_file_that_is_not_this_exams_table_changes_nothing(new_exam):
    exam = new_exam(3, SMALL)
    key, stored = key_of(exam), set(settings.DATA_FOLDER.glob("uploads/*"))
    for cause, content in REFUSED.items():
        with pytest.raises(InputError, match=f"^t.csv.*{cause}"):
            uploads.submit(exam, as_files(key, content(key)))
    assert not Job.objects.exists()
    assert set(settings.DATA_FOLDER.glob("uploads/*")) == stored
    assert grade(exam, key[:1], key[1:2], EXAM_FILES["answers.xlsx"](exam)) == [FULL, FULL, ABSENT]
