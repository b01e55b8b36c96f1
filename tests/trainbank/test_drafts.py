"""The builder, and a draft's way to issue."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from trainbank.exams import drawing, jobs, making
from trainbank.exams.models import Exam, PaperQuestion
from trainbank.exams.secrecy import held_codes

FORM = {
    **{"title": "Quiz", "language": "en", "paper": "a4", "roster": "1,Ann\n2,Bo", "questions": ["qa", "qb"]},
    **{
        "qa-problem": "3k-formula",
        "qa-points": "8",
        "qb-topic": "fixed-axis",
        "qb-difficulty": "1",
        "qb-points": "5",
    },
}


@pytest.fixture
def draft(client, bank, teacher):
    client.force_login(teacher)
    client.post("/exams/new/", FORM)
    jobs.sweep_drawing()
    return Exam.objects.get()


def dealt(exam, number):
    rows = PaperQuestion.objects.filter(paper__exam=exam, question__number=number).order_by("paper")
    return list(rows.values_list("variant__revision__problem__slug", "variant__code"))


def test_a_draft_is_secret_and_cannot_be_graded_sat_or_printed_for_a_class(client, draft):
    assert held_codes(draft.questions.first().revision.problem_id) == {code for _, code in dealt(draft, 1)}
    for page in ("online/", "release/", "scans/", "files/key.csv", "files/papers.pdf"):
        assert client.get(f"/exams/{draft.code}/{page}").status_code == 404
    preview = client.get(f"/exams/{draft.code}/papers/{draft.papers.first().code}.pdf")
    assert preview["Content-Type"] == "application/pdf"


def test_redrawing_changes_one_question_and_issuing_freezes_all(client, draft):
    home, first, second = f"/exams/{draft.code}/", dealt(draft, 1), dealt(draft, 2)
    client.post(home + "questions/2/redraw/")
    assert "not all drawn" in client.post(home + "issue/", follow=True).text
    jobs.sweep_drawing()
    assert dealt(draft, 2) != second and dealt(draft, 2)[0][0] == second[0][0]
    client.post(home + "questions/2/redraw/", {"replace": ""})
    jobs.sweep_drawing()
    assert dealt(draft, 2)[0][0] != second[0][0] and dealt(draft, 1) == first and draft.points == 13
    client.post(home + "issue/")
    frozen = dealt(draft, 2)
    for page, data in (("questions/2/redraw/", {}), ("edit/", FORM), ("discard/", {})):
        assert "cannot be changed" in client.post(home + page, data, follow=True).text
    assert (dealt(draft, 1), dealt(draft, 2)) == (first, frozen)


def test_a_draw_that_is_overtaken_by_a_change_drops_its_work(draft):
    making.renumber(draft.questions.get(number=1))
    overtaken = []

    def meddle(done, total):
        if not overtaken:
            overtaken.append(making.renumber(draft.questions.get(number=1)))

    drawing.draw(draft, meddle)
    assert dealt(draft, 1) == []
    drawing.draw(draft)
    assert drawing.is_drawn(draft)


def test_editing_keeps_a_drawn_problem_and_takes_the_new_settings(client, draft):
    problem = dealt(draft, 2)[0][0]
    client.post(
        f"/exams/{draft.code}/edit/", FORM | {"course": draft.course_id, "versions": "3", "tolerance": "1"}
    )
    jobs.sweep_drawing()
    draft.refresh_from_db()
    assert [slug for slug, _ in dealt(draft, 2)] == [problem] * 3 and draft.scoring == {"tolerance": "1/100"}


def test_a_newcomer_and_a_spare_get_papers_and_the_others_keep_theirs(client, draft):
    home, before = f"/exams/{draft.code}/", dealt(draft, 1)
    client.post(home + "issue/")
    draft.course.students.create(number="3", name="Cy")
    assert "1 student has joined" in client.get(home).text
    client.post(home + "draw/", {"spare": ""})
    jobs.sweep_drawing()
    assert dealt(draft, 1)[:2] == before and len(set(dealt(draft, 1))) == len(dealt(draft, 2)) == 4
    assert client.get(home + "files/papers.pdf").status_code == 302
    jobs.sweep_printing()
    assert client.get(home + "files/papers.pdf").getvalue().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"questions": []}, "An exam has from 1 to 30 questions."),
        ({"qb-difficulty": "5"}, "The topic&#x27;s difficulties are: 1, 2."),
        ({"qa-group": "1", "qa-points_dof": "1"}, "Give points to every part, or to none."),
        (
            {"qa-problem": "shift-table-lepelletier", "qa-group": "1", "qa-ask_gear1": "on"},
            "Tick 3 of these parts.",
        ),
        ({"qa-problem": "gone"}, "There is no problem"),
        ({"qa-points": ""}, "This field is required."),
        ({"tolerance": "20"}, "This must be from 0.01% to 5%."),
        ({"roster": "1,Ann\n1,Bo"}, "listed twice"),
        (
            {"blueprint": SimpleUploadedFile("b.yaml", b"title: T\nquestions: []")},
            "b.yaml, line 2, questions: Too short",
        ),
    ],
)
def test_a_refused_form_keeps_what_was_typed_and_makes_nothing(client, bank, teacher, change, expected):
    client.force_login(teacher)
    page = client.post("/exams/new/", FORM | change).text
    assert expected in page and 'value="Quiz"' in page and "1,Ann" in page
    assert not Exam.objects.exists() and not teacher.courses.exists()
