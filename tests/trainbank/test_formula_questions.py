"""A question that asks for a formula: the same on every paper, and closed to practice until release."""

import io
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from pypdf import PdfReader

from grader import InputError
from tests.support import read_rows, write_rows
from tests.trainbank.test_drafts import dealt
from trainbank.bank.models import Variant
from trainbank.exams import jobs
from trainbank.exams.blueprint import bank_of, blueprint_from, formula_parts
from trainbank.exams.fairness import cautions, fairness
from trainbank.exams.files import EXAM_FILES, printed
from trainbank.exams.models import Exam
from trainbank.grading import dispatch, uploads
from trainbank.grading.results import results_of
from trainbank.practice import dealing
from trainbank.sittings import sitting
from trainbank.sittings.models import Schedule
from trainbank.tables.reading import File

PLANETARY = "title: Quiz\nquestions: [{problem: simple-planetary-formula, formula: true, points: 10}]\n"
SOURCE = "/problems/simple-planetary-formula/source/"


def totals(exam, rows):
    uploads.submit(exam, [File("answers.csv", write_rows(rows))], None)
    dispatch.sweep()
    return [row.total for row in results_of(exam).rows]


def test_every_formula_in_the_bank_is_printed_and_its_key_earns_full_marks(new_exam):
    problems = [name for name, revision in bank_of(None).items() if formula_parts(revision.definition)]
    assert {"3k-formula", "multi-stage-formula"} <= set(problems)
    questions = "".join(f"  - {{problem: {name}, formula: true, points: 5}}\n" for name in problems)
    exam = new_exam(2, f"title: T\nconvention: e\nversions: 1\nquestions:\n{questions}")
    assert totals(exam, read_rows(EXAM_FILES["key.csv"](exam))) == [5 * len(problems)] * 2
    assert [caution.code for caution in cautions(exam, fairness(exam))] == ["same-formula"] * len(problems)
    for name in ("versions.pdf", "key.pdf", "solutions.pdf"):
        assert "𝑧" in PdfReader(io.BytesIO(printed(exam, name).read_bytes())).pages[0].extract_text()


@pytest.mark.parametrize(("convention", "expected"), [("i", [10, 0]), ("e", [0, 10])])
def test_the_convention_decides_which_way_up_is_right(new_exam, client, teacher, convention, expected):
    exam = new_exam(2, f"{PLANETARY}convention: {convention}")
    first, second = read_rows(EXAM_FILES["answers.csv"](exam))
    # Willis, with sun 1 held: (0 - nH) / (n3 - nH) = -z3 / z1, so n3 / nH = 1 + z1 / z3.
    assert totals(exam, [first | {"1a": "1 + z1/z3"}, second | {"1a": "z3/(z1+z3)"}]) == expected
    client.force_login(teacher)
    for page in ("", "results/", "report/", "review/", "results/regrade/", "release/"):
        assert client.get(f"/exams/{exam.code}/{page}", follow=True).status_code == 200


@pytest.mark.parametrize(
    ("question", "cause"),
    [
        ({"problem": "idler-train"}, "can stay symbols: .*3k-formula"),
        ({"problem": "change-gears-inch-thread"}, "can stay symbols"),
        ({"topic": "3k"}, "name a problem"),
        ({"problem": "3k-formula", "parts": ["ring_teeth", "nH", "n3"]}, "these parts: dof, i13"),
    ],
)
def test_a_formula_that_cannot_be_asked_is_refused(bank, question, cause):
    with pytest.raises(InputError, match=cause):
        blueprint_from({"title": "T", "questions": [question | {"formula": True, "points": 5}]}, None)


def test_the_builder_sets_a_formula_for_spares_and_newcomers_too(client, bank, teacher):
    client.force_login(teacher)
    assert '-formula"' not in client.get("/exams/new/question/?problem=idler-train").text
    form = {"title": "T", "language": "en", "paper": "a4", "roster": "1,Ann", "questions": ["qa"]}
    form |= {"qa-problem": "3k-formula", "qa-formula": "on", "qa-group": "2"}
    client.post("/exams/new/", form | {"qa-formula_points_dof": "2", "qa-formula_points_i13": "7.5"})
    jobs.sweep_drawing()
    exam = Exam.objects.get()
    home = f"/exams/{exam.code}/"
    page = client.get(home).text
    assert "the same for everyone" in page and "New numbers" not in page
    (row,) = client.get(home + "edit/").context["form"].questions
    assert row["formula"].value() and row["formula_points_i13"].value() == "7.5"
    client.post(home + "questions/1/redraw/", {"replace": ""})
    jobs.sweep_drawing()
    client.post(home + "issue/")
    exam.course.students.create(number="2", name="Bo")
    client.post(home + "draw/", {"spare": ""})
    jobs.sweep_drawing()
    assert dealt(exam, 1) == [("3k-formula", "source")] * 3
    assert [(part.name, part.points) for part in exam.parts()] == [("dof", 2), ("i13", 7.5)]


def test_a_formula_is_answered_online_and_solved_after_release(new_exam, client, django_user_model):
    exam, now = new_exam(1, PLANETARY + "convention: e"), timezone.now()
    schedule = Schedule.objects.create(exam=exam, opens_at=now, closes_at=now + timedelta(hours=1))
    client.force_login(user := django_user_model.objects.create_user("late"))
    started = sitting.start(schedule, exam.course.students.create(number="9", name="Bo", user=user), 0)
    page = client.get(f"/my/exams/{exam.code}/").text
    assert "as a formula" in page and "source" not in page
    sitting.save(started.pk, {"1-i3H": ("1/(1+z1/z3)", 1)}, is_final=True)
    dispatch.sweep()
    assert [row.total for row in results_of(exam).rows if row.sheet] == [10]
    Exam.objects.update(released_at=now)
    assert "1/(1+z1/z3)" in client.get(reverse("my-solution", args=[exam.code, 1])).text


def test_practice_leads_past_the_formula_until_release(new_exam, client):
    assert client.get(SOURCE).status_code == 200
    new_exam(1, PLANETARY + "convention: e")
    drawn = client.get(SOURCE).url
    assert "source" not in drawn and client.get(drawn).status_code == 200
    problem = ["simple-planetary-formula", "source"]
    for route, more in (("solution", []), ("solution-pdf", []), ("hints", [1])):
        assert client.get(reverse(route, args=problem + more)).url == drawn
    checked = client.post(SOURCE, {"answer-i3H": "1+z1/z3"}, headers={"HX-Request": "true"})
    assert checked["HX-Redirect"] == drawn and not checked.content
    assert client.post(reverse("reading", args=problem)).status_code == 404
    Exam.objects.update(released_at=timezone.now())
    assert client.get(SOURCE).status_code == 200


def test_practice_says_so_if_nothing_at_all_is_open(new_exam, client, monkeypatch):
    new_exam(1, PLANETARY)
    monkeypatch.setattr(dealing, "_DRAWS", 0)
    page = client.post(reverse("another", args=["simple-planetary-formula"]), follow=True)
    assert page.text.count("no new numbers") == 1 and not Variant.objects.filter(in_practice=True)
