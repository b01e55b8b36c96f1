"""Sheets coming in from every source, and being graded once."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from tests.support import flipped, read_rows, write_rows
from tests.trainbank.answering import ABSENT, FULL, SMALL, as_files, grade, table, totals
from trainbank.grading import chunks, uploads
from trainbank.grading.decisions import decide
from trainbank.grading.intake import Doubt, Handed, Source, hand_in, withdraw
from trainbank.grading.marking import Marker
from trainbank.grading.models import Job, Marking, Sheet
from trainbank.grading.results import results_of


@pytest.fixture
def exam(new_exam):
    return new_exam(3, SMALL)


def handed(exam, row, source=Source.ONLINE, **more):
    paper = exam.papers.get(code=row["paper"])
    answers = {column: text for column, text in row.items() if column[0].isdigit()}
    return Handed(
        key=f"{source}-{paper.pk}", source=source, student=paper.student, paper=paper, answers=answers, **more
    )


def test_the_results_table_and_the_frozen_key(exam, key):
    variant = exam.papers.first().questions.get(question__number=1).variant
    variant.key["nH_same"] = "123456"
    variant.save()
    grade(exam, [key[0] | {"1a": "123456"}, key[1] | {"1a": flipped(key[1]["1a"]), "1b": ""}])
    rows = table(exam)
    assert list(rows[0]) == [*key[0], "total", "max", "to_review"]
    assert [(row["1a"], row["1b"], row["total"], row["max"]) for row in rows] == [
        ("10", "10", "30", "30"),
        ("5", "0", "15", "30"),
        ("", "", "", "30"),
    ]


def test_doubtful_rows_are_set_aside_and_a_corrected_table_settles_them(exam, key):
    rows = [key[0], key[0], key[1], key[1] | {"1a": "1"}, key[2] | {"paper": key[0]["paper"]}]
    rows += [key[0] | {"student_id": "99", "paper": ""}, key[2] | {"name": key[0]["name"]}]
    assert grade(exam, rows) == [FULL, ("", "2"), ("", "2")]
    assert [(sheet.line, sheet.status) for sheet in results_of(exam).set_aside] == [
        (4, "duplicate"),
        (5, "duplicate"),
        (6, "conflict"),
        (7, "unknown"),
        (8, "conflict"),
    ]
    assert grade(exam, key, corrects=True) == [FULL] * 3
    assert results_of(exam).to_review == 0


def test_a_second_sheet_goes_to_review_unless_it_corrects_the_first(exam, key):
    grade(exam, key)
    other = [key[0] | {"1a": "0"}, key[1] | dict.fromkeys(("1a", "1b", "2a", "2b"), "")]
    assert grade(exam, other) == [("30", "1"), FULL, FULL]
    before = Sheet.objects.count(), Marking.objects.count(), Job.objects.count()
    assert grade(exam, other) == grade(exam, key) == [("30", "1"), FULL, FULL]
    assert (Sheet.objects.count(), Marking.objects.count(), Job.objects.count()) == before
    assert grade(exam, other, corrects=True) == grade(exam, key) == [("20", "0"), FULL, FULL]

    uploads.submit(exam, as_files(key), corrects=True)
    assert results_of(exam).rows[0].total == 20  # until the new marks exist
    assert totals(exam) == [FULL] * 3


def test_sheets_from_sittings_and_scans(exam, key):
    online, doubt = handed(exam, key[0]), {"2b": Doubt("Faint.", "/crop.png")}
    scan = handed(exam, key[1] | {"2b": ""}, Source.SCAN, doubts=doubt)
    blank = replace(handed(exam, key[2]), answers={})
    assert len(hand_in(exam, [online, scan, blank])) == 3
    assert hand_in(exam, [online, scan, blank]) == []
    assert [(row["2b"], row["to_review"]) for row in table(exam)][1] == ("", "1")
    assert totals(exam)[2] == ("0", "0")

    for sheet, total in ((handed(exam, key[0] | {"1a": "0"}), "20"), (online, "30")):  # reopened twice
        hand_in(exam, [sheet])
        assert totals(exam)[0] == (total, "0")
    assert grade(exam, [key[0], key[2]])[::2] == [FULL, ("0", "1")]
    withdraw(exam, [blank.key])
    assert totals(exam)[2] == FULL  # the table's row has no rival now

    grade(exam, [key[1]], corrects=True)
    assert hand_in(exam, [scan]) == []  # scans hand in all their sheets after every upload
    assert totals(exam) == [FULL] * 3
    withdraw(exam, [online.key])
    assert totals(exam)[0] == FULL  # the table said the same
    hand_in(exam, [online, replace(online, key="swapped", student=scan.student)])
    assert totals(exam)[:2] == [FULL, ("30", "1")]


def test_an_upload_is_taken_back_without_the_sheets_that_agreed_with_it(exam, key, client, teacher):
    client.force_login(teacher)
    grade(exam, key)
    url = f"/exams/{exam.code}/answers/{Job.objects.get().pk}/abandon/"
    hand_in(exam, [handed(exam, key[0])])
    assert grade(exam, [key[1]]) == [FULL] * 3
    client.post(url, {"all": ""})
    assert totals(exam) == [FULL, FULL, ABSENT]
    assert grade(exam, key) == [FULL] * 3

    assert grade(exam, [key[2] | {"1a": "0"}], corrects=True)[2] == ("20", "0")
    uploads.abandon(Job.objects.latest("pk"), everything=True)
    assert totals(exam)[2] == ABSENT
    assert grade(exam, key) == [FULL] * 3


def test_answers_typed_in_the_wrong_row_leave_it_when_the_file_is_corrected(exam, key):
    empty = dict.fromkeys(("1a", "1b", "2a", "2b"), "")
    first = [key[0], key[1] | empty, key[2] | empty | {"2a": key[1]["2a"]}]
    assert grade(exam, first)[1] == ABSENT
    assert grade(exam, [key[0], key[1], key[2] | empty], corrects=True) == [FULL, FULL, ABSENT]
    # A second helper's copy of the blank table has the same name, and is no edit of the first's.
    assert grade(exam, [key[0] | empty, key[1] | empty, key[2]], corrects=True) == [FULL] * 3


def test_a_mark_given_while_a_correction_is_being_graded_is_kept(exam, key, monkeypatch):
    grade(exam, key[:1])
    seen, awards = Sheet.objects.get().marking_id, Marker.awards
    uploads.submit(exam, as_files([key[0] | {"1b": "0"}]), corrects=True)

    def overtaken(*arguments):
        monkeypatch.undo()
        decide(exam, [seen], exam.parts()[0], "override", "4", "", "owner")
        return awards(*arguments)

    monkeypatch.setattr(Marker, "awards", overtaken)
    totals(exam)
    assert totals(exam)[0] == ("14", "0")


def test_a_chunk_delivered_again_while_it_is_being_graded_marks_once(exam, key, monkeypatch):
    uploads.submit(exam, as_files(key))
    (chunk,), awards = chunks.in_chunks(chunks.pending()), Marker.awards

    def overtaken(*arguments):
        monkeypatch.undo()
        chunks.grade_sheets(chunk[1:])
        return awards(*arguments)

    monkeypatch.setattr(Marker, "awards", overtaken)
    chunks.grade_sheets(chunk)
    chunks.grade_sheets(chunk)
    assert sorted(Marking.objects.values_list("sheet", flat=True)) == chunk


def test_cancel_resume_and_discard_the_rest(exam, key, client, teacher):
    client.force_login(teacher)
    first, *_ = uploads.submit(exam, as_files(key[:2])).new
    chunks.grade_sheets([first.pk])
    url = f"/exams/{exam.code}/answers/{first.job_id}/"
    assert client.get(f"/exams/{exam.code}/results.csv").status_code == 302  # not while half graded
    assert "1 of 2 sheets graded" in client.post(url + "cancel/", follow=True).text
    assert totals(exam) == [FULL, ("", "1"), ABSENT]
    assert [row.is_absent for row in results_of(exam).rows] == [False, False, True]
    client.post(url + "resume/")
    assert totals(exam) == [FULL, FULL, ABSENT]

    (wrong,) = uploads.submit(exam, as_files([key[0] | {"1a": "0"}]), corrects=True).new
    for action in ("cancel", "abandon"):
        client.post(f"/exams/{exam.code}/answers/{wrong.job_id}/{action}/")
    assert (totals(exam)[0], Job.objects.count()) == (FULL, 1)


def test_a_sheet_that_kills_its_worker_is_found_and_set_aside_alone(exam, key, monkeypatch):
    uploads.submit(exam, as_files(key))
    (chunk,), awards = chunks.in_chunks(chunks.pending()), Marker.awards

    def fatal(marker, sheet):
        if sheet.line == 3:
            raise SystemExit
        return awards(marker, sheet)

    monkeypatch.setattr(Marker, "awards", fatal)
    for _ in range(chunks.MAX_ATTEMPTS):
        with pytest.raises(SystemExit):
            chunks.grade_sheets(chunk)
    assert totals(exam) == [FULL, ("", "1"), FULL]
    monkeypatch.undo()
    assert grade(exam, key) == [FULL] * 3


def test_a_sheet_that_cannot_be_graded_does_not_stop_the_rest(exam, key):
    uploads.submit(exam, as_files(key))
    Sheet.objects.filter(line=3).update(paper=None)
    assert totals(exam) == [FULL, ("", "1"), FULL]


def test_the_command(exam, key, run):
    def command(name, rows, *more):
        Path(name).write_bytes(write_rows(rows))
        said = run("grade", exam.code.lower(), name, "--out", "out.csv", *more).out
        return [(row["total"], row["to_review"]) for row in read_rows(Path("out.csv").read_bytes())], said

    rows = [key[0] | {"1a": "250 or 350"}, key[1] | {"student_id": "7", "paper": ""}]
    found, said = command("a.csv", [row | {"remark": "%PDF-1.4 makes no scan of it"} for row in rows])
    assert found == [("20", "1"), ABSENT, ABSENT]
    for expected in (
        "Not used: remark",
        "No sheet (2): 00002, 00003",
        "line 3: 7",
        "line 2, 1a: '250 or 350'",
    ):
        assert expected in said

    assert "line 3: 7" in command("a.csv", key[2:])[1]  # other students under the same name
    found, said = command("a.csv", key)  # the same file, corrected
    assert (found, "Earlier sheets replaced: 2" in said, "To review" in said) == ([FULL] * 3, True, False)
    other = [key[0] | {"1a": "0"}]
    assert command("b.csv", other)[0][0] == ("30", "1")
    found, said = command("b.csv", other, "--corrects", "--json")
    assert (found[0], json.loads(said)) == (("20", "0"), {"graded": 3, "absent": [], "to_review": 0})

    Path("c.csv").write_bytes(write_rows([key[2] | {"name": "Léa éléonore Béné"}]) + b"\xe9")
    assert "--encoding" in run("grade", exam.code, "c.csv", "--out", "out.csv", status=2).err
    run("grade", exam.code, "c.csv", "--out", "out.xlsx", "--encoding", "windows-1252")
    assert Path("out.xlsx").read_bytes().startswith(b"PK")
