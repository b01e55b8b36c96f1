"""Browsing, progress, the notebook and the next problem."""

import re
from fractions import Fraction

import pytest

import grader
from grader.problems.symbols import answer_text
from tests.trainbank.practising import SOURCE, answer, deal, variant_at
from trainbank.accounts.models import User
from trainbank.practice.models import Exercise

pytestmark = pytest.mark.usefixtures("bank")
SIGN_UP = {"username": "new", "password1": "sun-planet-ring", "password2": "sun-planet-ring"}
# The exam's answers are 250 and −350; 175 comes of the wrong sign on the converted ratio.
RIGHT = {"answer-nH_same": "250", "answer-nH_opposite": "-350"}


def figures(client):
    context = client.get("/progress/").context
    return context["tried"], context["solved"], context["at_once"]


def to_redo(client):
    return [page["entry"].work.problem for page in client.get("/notebook/").context["open"]]


def found(client, **query):
    return [card.revision.definition for card in client.get("/", query).context["cards"]]


def test_browsing_by_topic_level_and_words(client):
    bank = [grader.load_problem(name) for name in grader.problem_ids()]
    assert {p.id for p in found(client, topic="3k", level="3")} == {
        p.id for p in bank if (p.topic, p.difficulty) == ("3k", 3)
    }
    for words in ("LEPELLETIER gearbox", "莱佩莱捷", "ｌｅｐｅｌｌｅｔｉｅｒ 變速箱"):
        assert [p.id for p in found(client, q=words)] == ["shift-table-lepelletier"]
    page = client.get("/", {"q": "<b>\0nothing"}).text
    assert "No problem fits" in page and "<b>" not in page


def test_first_answers_make_the_score_and_mistakes_count_once(client):
    for same in ("175", "175", "what?", "250"):
        client.post(SOURCE, {"answer-nH_same": same, "answer-nH_opposite": "350"})
    assert figures(client) == (1, 0, 0)
    client.post(SOURCE, RIGHT)
    context = client.get("/progress/").context
    assert figures(client) == (1, 1, 0)
    assert [s.percent for s in context["standings"] if s.work] == [25]  # the mean of 0 and a half
    assert {str(bar.label): bar.value for bar in context["mistakes"]} == {
        "Wrong sign on the converted ratio": 1,
        "Right size, wrong direction": 1,
    }


def test_an_unclear_or_blank_answer_costs_nothing(client):
    client.post(SOURCE, {"answer-nH_same": "12 or 13"})
    assert figures(client) == (0, 0, 0)
    client.post(SOURCE, RIGHT)
    assert figures(client) == (1, 1, 1)


@pytest.mark.parametrize("seen", ["solution/", "solution.pdf"])
def test_an_answer_after_the_solution_is_marked_but_does_not_count(client, seen):
    client.get(SOURCE + seen)
    page = client.post(SOURCE, RIGHT, follow=True).text
    assert page.count("Correct.") == 2 and "does not count" in page
    assert figures(client) == (0, 0, 0)


def test_the_solution_takes_nothing_from_an_answer_given_before(client):
    client.post(SOURCE, RIGHT)
    client.get(SOURCE + "solution/")
    assert "does not count" not in client.post(SOURCE, RIGHT, follow=True).text
    assert figures(client) == (1, 1, 1)


def test_a_hint_stops_a_part_counting_just_when_it_shows_the_answer(client):
    for count in range(1, 20):
        page = client.get(f"{SOURCE}hints/{count}/")
        if page.status_code == 404:
            break
        hints = page.text.split('id="solution"')[1]
        shown = [part for part, key in (("nH_opposite", 350), ("nH_same", 250)) if f"<mn>{key}</mn>" in hints]
        assert [part for exercise in Exercise.objects.all() for part in exercise.revealed] == shown
    assert len(shown) == 2


def test_the_notebook_deals_the_missed_parts_until_they_are_right_at_once(client):
    url = deal(client, "shift-table-lepelletier")
    missed = list(variant_at(url).key)[-1]
    answer(client, url, **{missed: "12345"})
    answer(client, url)  # put right after the feedback, which is not enough
    assert to_redo(client) == ["shift-table-lepelletier"]
    parts = re.search(r'name="parts" value="(.*?)"', client.get("/notebook/").text)[1]
    again = [deal(client, "shift-table-lepelletier", parts=parts) for _ in range(6)]
    assert url not in again and all(missed in variant_at(other).key for other in again)
    answer(client, again[0])
    assert to_redo(client) == [] and "Put right" in client.get("/notebook/").text


def test_the_next_problem_goes_to_the_weakest_topic(client):
    def next_topic(**form):
        return variant_at(client.post("/next/", form).url).problem.topic

    assert next_topic() == "fixed-axis"
    answer(client, deal(client, "idler-train"))
    assert next_topic() == "epicyclic"  # the first is strong, so on to a new one
    client.post(SOURCE, RIGHT | {"answer-nH_same": "1"})
    assert next_topic() == "two-speed"
    client.post("/problems/3k-formula/source/", {"answer-dof": "9"})
    assert next_topic() == "3k"
    assert next_topic(topic="torque") == "torque"


def test_a_guests_progress_is_kept_on_signing_up_and_follows_the_account(client):
    client.post(SOURCE, RIGHT | {"answer-nH_same": "175"})
    assert client.post("/sign-up/", SIGN_UP | {"is_teacher": "on"}).status_code == 302
    assert not User.objects.get().teaches
    client.post("/sign-out/")
    assert figures(client) == (0, 0, 0)
    client.post(SOURCE, RIGHT)
    answer(client, deal(client, "idler-train"))
    client.post("/sign-in/", {"username": "new", "password": "sun-planet-ring"})
    assert figures(client) == (2, 2, 1) and to_redo(client) == ["two-speed-double-planet"]


def test_signing_out_does_not_unsee_a_solution(client):
    client.post("/sign-up/", SIGN_UP)
    client.get(SOURCE + "solution/")
    client.post("/sign-out/")
    client.post(SOURCE, RIGHT)
    client.post("/sign-in/", {"username": "new", "password": "sun-planet-ring"})
    assert figures(client) == (0, 0, 0)


def test_an_answer_that_only_follows_from_a_wrong_one_is_not_solved(client):
    for _ in range(50):  # until the wrong count leads well away from the key
        variant = variant_at(url := deal(client, "two-speed-double-planet", parts="ring_teeth"))
        z = {name: int(value) for name, value in variant.values.items() if value.isdigit()}
        carrier, ring = z["nH"] * (1 if variant.values["way"] == "same" else -1), z["z4"] + 20
        followed = carrier + (z["n1"] - carrier) * z["z1"] * z["z3p"] / (z["z3"] * ring)
        if abs(followed / Fraction(variant.key["n4_driven"]) - 1) > 0.03 and abs(followed) > 1:
            break
    answer(client, url, ring_teeth=str(ring), n4_driven=str(followed))
    assert Exercise.objects.get().first_scores == {"ring_teeth": 0, "n4_driven": 1}
    answer(client, url, ring_teeth=answer_text(variant, "ring_teeth"), n4_driven="")
    assert figures(client) == (1, 0, 0)
