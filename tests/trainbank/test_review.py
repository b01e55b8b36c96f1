"""The preview, review, overrides and regrading, through the teacher's pages."""

import html
import re
from dataclasses import replace
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils.translation.trans_real import translation

from tests.support import flipped, write_rows
from tests.trainbank.answering import ABSENT, FULL, SMALL, grade, key_of, table, times, totals
from trainbank.grading import dispatch
from trainbank.grading.feedback import explained
from trainbank.grading.intake import Doubt, Handed, Source, hand_in
from trainbank.grading.models import Job, Marking, Sheet
from trainbank.grading.results import results_of


@pytest.fixture
def exam(new_exam):
    return new_exam(4, SMALL)


class Pages:
    def __init__(self, client, exam):
        self.client, self.exam, self.home = client, exam, f"/exams/{exam.code}/"

    def get(self, path):
        return html.unescape(self.client.get(self.home + path).text)

    def post(self, path, **data):
        return html.unescape(self.client.post(self.home + path, data, follow=True).text)

    def hidden(self, path, name):
        return re.findall(rf'name="{name}" value="([^"]*)"', self.get(path))

    def upload(self, content, name="t.csv"):
        return self.post("answers/", tables=SimpleUploadedFile(name, content))

    def settle(self, **data):
        """The first case on the review list."""
        fields = {name: self.hidden("review/", name) for name in ("markings", "column", "sheet")}
        return self.post("review/", **{name: found[0] for name, found in fields.items() if found} | data)

    def of(self, index):
        return f"results/{self.exam.course.students.all()[index].pk}/"

    def rule_on(self, index, column, **data):
        return self.post(
            self.of(index), markings=self.hidden(self.of(index), "markings")[0], column=column, **data
        )

    def preview(self, **data):
        path = "results/regrade/"
        said = self.post(
            path, **{"basis": self.hidden(path, "basis"), "keep": self.hidden(path, "keep")} | data
        )
        dispatch.sweep()
        return said if "errorlist" in said else self.get(path)

    def apply(self, seen=None):
        draft = self.exam.regrades.get(applied_at=None)
        seen = seen or self.hidden("results/regrade/", "seen")
        return self.post(f"results/regrade/{draft.pk}/", apply="", seen=seen)

    def regrade(self, **data):
        self.preview(**data)
        self.apply()
        return [total for total, _ in totals(self.exam)]


@pytest.fixture
def pages(client, teacher, exam):
    client.force_login(teacher)
    return Pages(client, exam)


def test_the_preview_grades_nothing_and_can_be_corrected(pages, exam, key):
    assert "Scans tab" in pages.upload(b"%PDF-1.7", "stack.pdf")
    assert "not an answer table" in pages.upload(b"a,b\n1,2\n")
    assert not Job.objects.exists()

    rows = [{"who": r["student_id"], "甲": r["1a"], "1b": r["1b"], "2a": r["2a"]} for r in key]
    page = pages.upload(write_rows(rows).decode().encode("big5"))
    assert "These columns are missing: 1a, 2b" in page
    path = f"answers/{Job.objects.get().pk}/"
    assert ">甲<" in pages.post(path, **{"encoding-0": "Big5"})
    assert "This is not UTF-8 text" in pages.post(path, **{"encoding-0": "UTF-8"})
    choices = {"encoding-0": "Big5", "read-as-0": "Big5", "column-0-0": "", "column-0-0-1": "1a", "grade": ""}
    assert "These columns are missing: 2b" in pages.post(path, **choices)
    assert not Sheet.objects.exists()
    pages.post(path, **choices, **{"holds-missing": "on"})
    assert {(row["1a"], row["2b"], row["to_review"]) for row in table(exam)} == {("10", "", "1")}
    assert "nothing has changed" in pages.post(path, **choices, **{"holds-missing": "on"})


def test_one_decision_rereads_identical_answers_against_each_key(pages, exam, key):
    grade(exam, [row | {"1a": "<b>25O"} for row in key[:3]] + [key[3] | {"1a": "1 or 2"}])
    assert "Case 1 of 2" in pages.get("review/")
    assert "<b>25O" not in pages.client.get(pages.home + "review/").text
    markings = pages.hidden("review/", "markings")[0]
    assert "errorlist" in pages.settle(kind="retype", meant="3 or 4")
    assert "Saved 1a for 3 students" in pages.settle(kind="retype", meant=key[1]["1a"])
    assert [row["1a"] == "10" for row in table(exam)[:3]] == [False, True, False]
    assert "in the meantime" in pages.post("review/", markings=markings, column="1a", share="1")

    for points in ("11", "-1", "nan", "1e999999", ""):
        assert "Give from 0 to 10 points" in pages.settle(kind="override", points=points)
    assert "Nothing to review" in pages.settle(kind="override", points="7,5", note="Method is right")
    assert totals(exam)[3] == ("27.5", "0")
    mark, note = explained(results_of(exam).rows[3])["1a"]
    assert (mark.verdict, mark.score, note) == (
        "partial",
        0.75,
        "The teacher gave 7.5 of 10. Method is right",
    )
    assert Sheet.objects.first().answers["1a"] == "<b>25O"


def test_every_sheet_that_was_set_aside_can_be_settled(pages, exam, key):
    students, papers = list(exam.course.students.all()), list(exam.papers.all())
    rows = [
        key[0] | {"student_id": "77", "paper": ""},
        key[2] | {"student_id": key[1]["student_id"], "name": ""},  # sat a neighbour's paper
        key[0] | {"student_id": "78", "paper": "", "name": "Nobody"},
        key[2] | {"1a": "COMMA"},
        key[3] | {"1a": "0"},
        key[3],
    ]
    grade(exam, write_rows(rows).replace(b"COMMA", b"1,633"))
    assert f'value="{students[0].pk}" selected' in pages.get("review/")  # offered by name
    pages.settle(student=students[0].pk)
    pages.settle(student=students[1].pk, paper=papers[2].pk)
    pages.settle(discard="")
    pages.settle(student=students[2].pk, **{column: key[2][column] for column in ("1a", "1b", "2a", "2b")})
    assert "Nothing to review" in pages.settle(sheet=pages.hidden("review/", "sheet")[1], choose="")
    assert totals(exam) == [FULL] * 4
    assert table(exam)[1]["paper"] == papers[2].code
    assert grade(exam, write_rows(rows).replace(b"COMMA", b"1,633"), corrects=True) == [FULL] * 4
    assert results_of(exam).to_review == 0

    discarded = Sheet.objects.get(line=6)
    pages.post(f"sheets/{discarded.pk}/", sheet=f"{discarded.pk} discarded", student=students[3].pk)
    pages.settle(sheet=f"{discarded.pk} duplicate", choose="")
    assert totals(exam)[3] == ("20", "0")
    assert "Discarded the sheet" in pages.get("results/history/")


def test_a_scan_doubt_shows_its_image_and_is_decided_alone(pages, exam, key):
    doubts = {"2b": Doubt("A formula.", "/crop.png")}
    sheets = [
        Handed(key=p.code, source=Source.SCAN, student=None, paper=p, answers={}, doubts=doubts)
        for p in exam.papers.all()[:2]
    ]
    hand_in(exam, sheets)
    dispatch.sweep()
    assert all(text in pages.get("review/") for text in ("Case 1 of 2", 'src="/crop.png"', "A formula."))
    pages.settle(kind="retype", meant=key[0]["2b"])
    pages.settle(share="0.5")
    full, rows = exam.parts()[3].points, results_of(exam).rows
    assert [row.total for row in rows] == [full, full / 2, None, None]

    other_ink = {"2b": Doubt("A formula.", "/other.png")}
    hand_in(exam, [replace(sheet, doubts=other_ink) for sheet in sheets])
    assert totals(exam)[:2] == [("0", "1")] * 2

    first = results_of(exam).rows[0].sheet
    said = pages.post(f"sheets/{first.pk}/", sheet=f"{first.pk} graded", student=rows[3].student.pk)
    assert "under Scans" in said

    pages.post(pages.of(2))  # a blank paper, typed in
    assert totals(exam)[2:] == [("0", "0"), ABSENT]
    assert ["00003" in pages.get("results/?only=zero"), "00003" in pages.get("results/?only=absent")] == [
        True,
        False,
    ]


def test_an_override_outlives_a_corrected_upload_or_asks_again(pages, exam, key):
    grade(exam, key)
    for index in (0, 1):
        pages.rule_on(index, "1a", points="4", note="Copied")
    corrected = [key[0] | {"1b": "0"}, key[1] | {"1a": "0"}]
    assert grade(exam, corrected, corrects=True)[:2] == [("14", "0"), ("20", "1")]
    assert f"You gave 4 for “{key[1]['1a']}”" in pages.get("review/")
    pages.settle(kind="restore")
    pages.rule_on(0, "1a", kind="restore")
    assert totals(exam)[:2] == [("20", "0"), ("20", "0")]
    history = pages.get(pages.of(0)).partition('id="history"')[2]
    assert re.findall(r"(\d+) in all", history) == ["20", "14", "24", "30"]
    assert "Copied" in history and "owner" in history

    pages.rule_on(2, "1a", points="4")  # and what is typed into a rival sheet does not touch it
    grade(exam, write_rows([key[2] | {"1a": "COMMA"}]).replace(b"COMMA", b"1,633"))
    pages.settle(student=exam.course.students.all()[2].pk, **{"1a": "1633"})
    pages.settle(choose="")
    pages.rule_on(2, "1b", share="1")
    assert totals(exam)[2] == ("24", "0")


def test_a_regrade_is_previewed_and_keeps_overrides(pages, exam, key):
    off = [1.01, 1.003, 1.01, 1]
    grade(exam, [row | {"1a": times(row["1a"], factor)} for row, factor in zip(key, off, strict=True)])
    pages.rule_on(2, "1a", points="1")
    before = totals(exam)
    assert [total for total, _ in before] == ["25", "30", "21", "30"]

    page = pages.preview(kind="tolerance", tolerance="1.5 %")
    assert re.findall(r"1a: (\d+) → (\d+)", page) == [("5", "10")]
    assert totals(exam) == before
    seen = pages.hidden("results/regrade/", "seen")
    pages.rule_on(0, "1b", points="9")  # after the preview was made
    assert "in the meantime" in pages.apply(seen)
    dispatch.sweep()
    assert "in the meantime" in pages.apply(seen)
    assert "has been applied" in pages.apply()
    assert [total for total, _ in totals(exam)] == ["29", "30", "21", "30"]

    assert pages.regrade(kind="tolerance", tolerance="0.1", never_lower="on") == ["29", "30", "21", "30"]
    pages.rule_on(1, "1b", points="9")
    assert grade(
        exam, [key[1] | {"1a": times(key[1]["1a"], 1.003), "2a": "+" + key[1]["2a"]}], corrects=True
    )[1] == ("29", "0")
    assert pages.regrade() == ["24", "24", "21", "30"]
    assert pages.regrade(keep=[]) == ["24", "29", "21", "30"]
    assert Marking.objects.filter(sheet__student__number="00004").count() == 5


def test_dropping_a_part_and_accepting_other_answers(pages, exam, key):
    answers = [flipped(key[0]["1a"]), f"1/({key[1]['1a']})", "98765", "1 or 2"]
    grade(exam, [row | {"1a": text} for row, text in zip(key, answers, strict=True)])

    def only(**rule):
        return pages.regrade(keep=[], column="1a", **rule)

    assert only(kind="opposite") == ["30", "20", "20", "20"]
    assert only(kind="mistake", mistake="direction") == ["30", "20", "20", "20"]
    assert only(kind="reciprocal") == ["25", "30", "20", "20"]
    assert only(kind="answer", answer="98800", paper="00001") == ["25", "20", "20", "20"]
    assert only(kind="answer", answer="98800 rpm", paper=key[2]["paper"]) == ["25", "20", "30", "20"]
    assert only(kind="everyone") == ["30"] * 4
    assert only(kind="drop") == ["20"] * 4
    assert {(row["max"], row["to_review"]) for row in table(exam)} == {("20", "0")}
    assert grade(exam, key, corrects=True) == [("20", "0")] * 4  # later sheets follow the rules too
    assert pages.regrade(kind="drop", column="1b", never_lower="on") == ["20"] * 4

    grade(exam, [key[0] | {"2b": f"({key[0]['2b']})+7"}], corrects=True)
    pages.regrade(keep=[], kind="answer", column="2b", answer=f"7+({key[0]['2b']})")
    assert totals(exam)[0] == FULL
    for error, rule in {
        "Choose a part": {"kind": "drop"},
        "from 0 to 50": {"kind": "tolerance", "tolerance": "90"},
        "must be exact": {"kind": "tolerance", "tolerance": "1", "column": "2a"},
        "no such paper": {"kind": "answer", "column": "1a", "answer": "1", "paper": "Z"},
        "errorlist": {"kind": "answer", "column": "1a", "answer": "1 or 2"},
    }.items():
        assert error in pages.preview(**rule)


def test_query_counts_do_not_grow_with_the_class(new_exam, client, teacher):
    client.force_login(teacher)
    counts = []
    for size in (4, 16):
        exam = new_exam(size, SMALL + "versions: 2\n")
        pages, rows = Pages(client, exam), [row | {"1a": "1 or 2"} for row in key_of(exam)]
        with CaptureQueriesContext(connection) as queries:
            grade(exam, rows)
            pages.settle(share="1")
            pages.regrade(kind="drop", column="1b")
            for path in ("answers/", "results/", "report/", "results/history/", "results.xlsx", pages.of(0)):
                assert client.get(pages.home + path).status_code == 200
        assert results_of(exam).mean == Decimal(20)
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_an_answer_is_taken_as_blank_and_an_unplaced_sheet_is_no_absence(exam, key, client, teacher):
    client.force_login(teacher)
    root, stranger = f"/exams/{exam.code}/", {"student_id": "99", "paper": ""}
    grade(exam, [key[0] | {"1a": "不会", "1b": "1 or 2", "2a": "99"}, key[1] | stranger])
    for column, said in (("1a", {"kind": "blank", "meant": "不会"}), ("1b", {"kind": "retype", "meant": ""})):
        marking = results_of(exam).rows[0].sheet.marking_id
        client.post(root + "review/", {"markings": marking, "column": column, **said})
    assert [cell.verdict for cell in results_of(exam).rows[0].cells] == ["blank", "blank", "wrong", "correct"]
    assert "Some may not be absent" in client.get(root + "results/").text
    report = client.get(root + "report.csv", headers={"accept-language": "zh-hans"}).getvalue().decode()
    assert re.findall(r"(\w+) \(1\)", report) == [translation("zh-hans").gettext("Other wrong answer")]
