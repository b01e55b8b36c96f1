from io import BytesIO
from itertools import count, takewhile

import pytest
from django.test import Client
from django.utils import timezone
from django.utils.html import escape
from pypdf import PdfReader

import grader
from grader.problems.bank import bank_files
from grader.problems.text import LANGUAGES
from tests.trainbank.practising import SOURCE, deal, variant_at
from trainbank.bank.models import Problem, Revision, Variant
from trainbank.bank.store import load_bank, save_problem
from trainbank.exams.models import Exam, PaperQuestion
from trainbank.practice.models import Attempt

pytestmark = pytest.mark.usefixtures("bank")


def test_loading_the_bank_again_changes_nothing():
    load_bank()
    assert Revision.objects.count() == Problem.objects.count() == len(grader.problem_ids())


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_problem_opens_with_its_solution(client, language):
    for problem in grader.problem_ids()[LANGUAGES.index(language) :: 3]:
        is_source = language == "zh-hans"
        url = f"/problems/{problem}/source/" if is_source else deal(Client(), problem)
        page = client.get(url + "solution/", headers={"Accept-Language": language}).text
        assert escape(grader.load_problem(problem).title[language]) in page
        assert "<svg" in page and 'class="equation"' in page and "$" not in page, problem


def test_hints_come_one_at_a_time_and_end_with_the_key(client):
    pages = list(
        takewhile(lambda r: r.status_code == 200, (client.get(f"{SOURCE}hints/{n}/") for n in count(1)))
    )
    hints = [page.text.split('id="solution"')[1] for page in pages]
    assert [hint.count('<li class="step') for hint in hints] == list(range(1, len(hints) + 1))
    assert "<mn>350</mn>" not in hints[len(hints) // 2] and "<mn>350</mn>" in hints[-1]
    assert "Next hint" in hints[-2] and "Next hint" not in hints[-1]


def test_a_known_mistake_is_named_and_points_at_its_step(client):
    page = client.post(SOURCE, {"answer-nH_same": "175"}, follow=True).text
    assert "Check the sign of the converted ratio" in page and "It matters in step 2" in page
    assert "<mn>250</mn>" not in page


def test_the_solution_prints_in_the_pages_language(client):
    pdf = client.get(SOURCE + "solution.pdf", headers={"Accept-Language": "zh-TW"}).content
    text = "".join(page.extract_text() for page in PdfReader(BytesIO(pdf)).pages)
    assert "列表法" in text and "旋臂" in text and "350" in text


def test_the_question_page_does_not_hold_the_key(client):
    assert "350" not in client.get(SOURCE).text.split("</svg>")[1]


def test_answers_are_kept_as_typed_and_shown_as_text(client):
    typed = '"><script>alert(1)</script>'
    page = client.post(SOURCE, {"answer-nH_same": typed, "answer-nH_opposite": "３５０"}, follow=True).text
    assert "<script>alert" not in page and "&lt;script&gt;alert" in page
    assert "the direction is wrong" in page
    attempt = Attempt.objects.get()
    assert attempt.answers == {"nH_same": typed, "nH_opposite": "３５０"}
    assert attempt.marks["nH_opposite"]["score"] == 0.5


def test_one_students_answers_are_not_shown_to_another(client):
    client.post(SOURCE, {"answer-nH_same": "31415"})
    assert "31415" in client.get(SOURCE).text
    assert "31415" not in type(client)().get(SOURCE).text


def test_a_link_keeps_its_variant_when_the_problem_is_edited(client):
    url = client.post("/problems/two-speed-double-planet/").url
    key = Variant.objects.get().key
    text = bank_files()["two-speed-double-planet"].read_text(encoding="utf-8")
    assert save_problem(text.replace("-n4}", "-2*n4}").replace("Two inputs and", "Edited")).number == 2
    page = client.post(url, {f"answer-{part}": answer for part, answer in key.items()}, follow=True).text
    assert page.count("Correct.") == 2 and "Edited" not in page
    assert "Edited" in client.get(SOURCE).text


def test_an_exams_variant_has_no_practice_page(client, exam):
    variant = exam.papers.first().questions.first().variant
    url = f"/problems/{variant.revision.problem.slug}/{variant.code}/"
    assert client.get(url).status_code == client.get(url + "solution/").status_code == 404


def test_practice_gives_no_key_of_an_exam_until_it_is_released(client, new_exam):
    """The problem has only 100 different keys, so chance alone would give some away."""
    problem = "change-gears-inch-thread"
    practised = deal(client, problem)
    exam = new_exam(40, f"title: T\nquestions: [{{problem: {problem}, points: 10}}]")
    on_papers = [row.variant.key for row in PaperQuestion.objects.all()]
    dealt = {deal(client, problem) for _ in range(12)}
    assert len(dealt) == 12 and not any(variant_at(url).key in on_papers for url in dealt)

    # As happens when a problem has too few variants for the class.
    PaperQuestion.objects.filter(paper=exam.papers.first()).update(variant=Variant.objects.earliest("pk"))
    assert client.get(practised + "solution/").status_code == 404
    Exam.objects.update(released_at=timezone.now())
    assert client.get(practised + "solution/").status_code == 200
