"""Rows that name the wrong version."""

import pytest

from tests.trainbank.answering import FULL, SMALL, grade, totals
from trainbank.grading.models import Sheet
from trainbank.grading.results import results_of
from trainbank.grading.review import sheet_cases

HELD = ("", "1")


@pytest.fixture
def exam(new_exam):
    return new_exam(2, SMALL + "versions: 2\n")


@pytest.fixture
def settle(exam, client, teacher):
    client.force_login(teacher)

    def settle(label):
        sheet, url = Sheet.objects.get(status="misfit"), f"/exams/{exam.code}/review/"
        assert "poorly on paper B, and far better on paper A" in client.get(url).text
        paper = exam.papers.get(label=label).pk
        said = {"sheet": f"{sheet.pk} misfit", "student": sheet.student_id, "paper": paper}
        assert client.post(url, said).status_code == 302

    return settle


def test_a_mislabelled_row_is_given_its_version_and_a_merely_poor_one_is_graded(exam, key, settle):
    rows = [key[0] | {"paper": "B"}, key[1] | {"1a": "1", "1b": "1"}]
    assert grade(exam, rows) == [HELD, ("10", "0")]
    settle("A")
    assert totals(exam) == grade(exam, rows, corrects=True) == [FULL, ("10", "0")]


def test_a_paper_that_the_teacher_keeps_is_not_questioned_again(exam, key, settle):
    copied = key[0] | {"paper": "B", "2a": "", "2b": ""}
    grade(exam, [key[0]])
    assert grade(exam, [copied], corrects=True)[0] == ("30", "1")
    settle("B")
    assert totals(exam)[0] == ("0", "0")
    assert grade(exam, [copied | {"2a": "99"}], corrects=True)[0] == ("0", "0")


def test_a_corrected_label_settles_the_case_and_a_second_sheet_joins_it(exam, key):
    assert grade(exam, [key[0] | {"paper": "B"}])[0] == HELD
    grade(exam, [key[0] | {"1a": "1"}])
    assert [[s.status for s in case.sheets] for case in sheet_cases(results_of(exam))] == [
        ["misfit", "duplicate"]
    ]
    assert grade(exam, [key[0]], corrects=True)[0] == FULL
