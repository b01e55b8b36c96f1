"""The report, the results files and the school's gradebook."""

import io
import re

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support import flipped, read_rows
from tests.trainbank.answering import SMALL, grade, key_of, ods, xls
from trainbank.grading.report import report_on
from trainbank.grading.results import results_of


def test_item_analysis(new_exam, client, teacher):
    exam = new_exam(5, SMALL)
    key = key_of(exam)
    rows = [key[0], key[1] | {"1b": flipped(key[1]["1b"])}, key[2] | {"1a": ""}]
    grade(exam, [*rows, key[3] | {"1a": "98765", "1b": "98765"}])
    report = report_on(results_of(exam))
    # Totals 30, 25, 20, 10; the fifth student is absent. 1a earned 10, 10, 0, 0 and 1b 10, 5, 10, 0.
    assert (report.median, report.deviation) == (22.5, pytest.approx((218.75 / 4) ** 0.5))
    assert [band.students for band in report.bands] == [0, 0, 0, 1, 0, 0, 1, 0, 1, 1]
    a, b, count, _ = report.parts
    assert (a.difficulty, a.discrimination, a.blank, a.mistakes) == (0.5, 1, 1, [("other", 1)])
    assert (b.difficulty, dict(b.mistakes)) == (0.625, {"direction": 1, "other": 1})
    # Beside 1a the rest is 20, 15, 20, 10: Sxy = 25, Sxx = 100, Syy = 68.75.
    assert a.correlation == pytest.approx(25 / (100 * 68.75) ** 0.5)
    assert (count.difficulty, count.discrimination, count.correlation) == (1, 0, None)

    # Totals 30, 25, 20, 10, 10: the two tied for the one lowest place earned 0 and 10 in 1a.
    grade(exam, [key[4] | {"1b": "", "2a": "", "2b": ""}])
    assert report_on(results_of(exam)).parts[0].discrimination == 0.5
    client.force_login(teacher)
    assert "Right size, wrong direction" in client.get(f"/exams/{exam.code}/report/").text
    assert read_rows(client.get(f"/exams/{exam.code}/report.csv").getvalue())[0]["difficulty"] == "0.6"


def test_results_files_keep_text_as_text_and_numbers_as_numbers(new_exam, client, teacher):
    exam = new_exam("student_id,name\n007,=1+1\n008,王小明\n009,-5\n", SMALL)
    grade(exam, key_of(exam)[:2])
    client.force_login(teacher)
    content = client.get(f"/exams/{exam.code}/results.csv").getvalue()
    assert content.startswith(b"\xef\xbb\xbf")
    assert [row["name"] for row in read_rows(content)] == ["'=1+1", "王小明", "-5"]
    sheet = openpyxl.load_workbook(
        io.BytesIO(client.get(f"/exams/{exam.code}/results.xlsx").getvalue())
    ).active
    assert [(sheet[at].value, sheet[at].data_type) for at in ("A2", "B2", "H2", "H4")] == [
        ("007", "s"),
        ("=1+1", "s"),
        (30, "n"),
        (None, "n"),
    ]


def test_a_gradebook_comes_back_with_only_its_totals_changed(new_exam, client, teacher):
    exam = new_exam(
        "student_id,name\n007,王小明\n008,林怡君\n009,李四\n010,吳五\n", SMALL.replace("Quiz", '"=A1"')
    )
    key = key_of(exam)
    grade(exam, [key[0], key[1] | {"1a": flipped(key[1]["1a"])}, key[3]])
    client.force_login(teacher)
    url = f"/exams/{exam.code}/results/gradebook/"

    def fill(name, content, **choices):
        page = client.post(url, {"gradebook": SimpleUploadedFile(name, content)}).text
        chosen = dict(
            re.findall(r'name="(number|total)"(?:(?!</select).)*?value="(\d*)" selected', page, re.S)
        )
        ticket = re.search(r'name="ticket" value="([^"]+)"', page)[1]
        response = client.post(url, {"ticket": ticket, "download": "", **chosen, **choices})
        return page, response.getvalue(), response.get("Content-Disposition")

    book = '成績登錄\r\n\r\n序,學號,"備註",成績,x\r\n'
    book += '8,7,"a\r\nb, ""c""",{},=SUM(A1)\r\n7, 008 ,,"{}"\n3,009,,\r\n4,555,,'
    for encoding in ("big5", "gbk", "utf-8-sig", "utf-16", "utf-16-be"):
        page, content, _ = fill("book.csv", book.format("", "").encode(encoding))
        assert content == book.format(30, 25).encode(encoding)
    for heading, name in (
        ("no graded sheet", "009 李四"),
        ("not in this class", "555"),
        ("not in the", "010 吳五"),
    ):
        assert re.search(f"{heading}[^<]*</summary>\\s*<p>{name}", page)
    _, content, _ = fill("b.csv", b"Student ID;Mark\n008;1\n", out_of="100", total="")
    assert content == b"Student ID;Mark;'=A1\n008;1;83,33\n"

    workbook, saved = openpyxl.Workbook(), io.BytesIO()
    for sheet, number in ((workbook.active, 7), (workbook.create_sheet("Class 2"), "008")):
        for line in (["Term 1"], ["学号", "期中成绩", "总评"], [number, None, "=B3*0.3"]):
            sheet.append(line)
        sheet["B3"].font, sheet.column_dimensions["A"].width = openpyxl.styles.Font(bold=True), 31
        sheet.merge_cells("A1:C1")
    workbook.save(saved)
    first, second = openpyxl.load_workbook(io.BytesIO(fill("b.xlsx", saved.getvalue())[1]))
    assert [cell.value for cell in first[3]] + [second["B3"].value] == [7, 30, "=B3*0.3", 25]
    assert (first["B3"].font.bold, first.column_dimensions["A"].width) == (True, 31)
    assert str(first.merged_cells) == "A1:C1"
    added = openpyxl.load_workbook(io.BytesIO(fill("b.xlsx", saved.getvalue(), total="")[1])).active["D2"]
    assert (added.value, added.data_type) == ("=A1", "s")

    for name, save in (("b.xls", xls), ("b.ods", ods)):
        page, content, disposition = fill(name, save([["学号", "=x", "成绩"], ["007", -2.5, ""]]))
        assert "comes back as xlsx" in page and "b.xlsx" in disposition
        sheet = openpyxl.load_workbook(io.BytesIO(content)).active
        assert ([cell.value for cell in sheet[2]], sheet["B1"].data_type) == (["007", -2.5, 30], "s")
    assert (
        "No student number" in client.post(url, {"gradebook": SimpleUploadedFile("b.csv", b"a,b\n1,2")}).text
    )
    assert "Choose a file" in client.post(url, {"ticket": "forged", "download": ""}).text
