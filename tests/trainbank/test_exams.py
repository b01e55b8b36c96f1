"""Blueprints, and the papers that are dealt from them."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import combinations, islice

import pytest

import grader
from grader import InputError
from grader.marking.marks import SCALE
from grader.problems.bank import bank_files
from tests.support import BLUEPRINT, read_rows, roster
from trainbank.bank.store import save_problem
from trainbank.courses.roster import read_roster
from trainbank.exams.blueprint import read_blueprint
from trainbank.exams.choosing import share_points
from trainbank.exams.dealing import deal
from trainbank.exams.fairness import cautions, fairness
from trainbank.exams.files import EXAM_FILES
from trainbank.exams.making import make_draft
from trainbank.exams.papers import variants_on
from trainbank.exams.secrecy import gives_away, held_codes
from trainbank.tables.reading import File

SPEEDS = "{problem: two-speed-double-planet, parts: [nH_same, nH_opposite], points: 10}"


def hand(exam, number=1):
    question = exam.questions.get(number=number)
    return [paper[question.pk] for paper in variants_on(exam.papers.values_list("pk", flat=True)).values()]


def told(exam):
    return [str(caution) for caution in cautions(exam, fairness(exam))]


def test_no_copied_answer_earns_anything(new_exam):
    exam = new_exam(16, f"title: T\nquestions: [{SPEEDS}]")
    for mine, theirs in combinations(hand(exam), 2):
        assert list(mine.key) == ["nH_same", "nH_opposite"] and mine.code != "source"
        assert {mark.score for mark in grader.mark(mine, theirs.key).values()} == {0}
    assert told(exam) == []


def test_papers_have_arithmetic_of_like_weight():
    def spread(variants):
        lengths = [len(variant.key["i13"].strip("-").replace("/", "")) for variant in variants]
        return max(lengths) - min(lengths)

    problem, parts = grader.load_problem("3k-formula"), ["dof", "i13"]
    assert (
        spread(deal(problem, parts, 40, SCALE))
        <= 4
        < spread(islice(grader.draw_variants(problem, 1, parts), 200))
    )


def test_variants_that_have_been_seen_are_avoided():
    problem = grader.load_problem("change-gears-simple")
    seen = {variant.code for variant in islice(grader.draw_variants(problem, 1), 100)}  # of 330
    assert not seen & {variant.code for variant in deal(problem, list(problem.parts), 5, SCALE, seen=seen)}


def test_a_part_with_the_sources_own_numbers_is_avoided(monkeypatch):
    problem, parts = grader.load_problem("double-epicyclic"), ["nB", "i17"]
    source, other = grader.open_variant(problem), next(grader.draw_variants(problem, 1, parts))
    twin = replace(other, code="twin", values={**other.values, **source.values})
    monkeypatch.setattr(grader, "draw_variants", lambda *_: iter([twin, other]))
    assert deal(problem, parts, 1, SCALE) == [other]


def test_the_teacher_is_told_the_truth_when_a_problem_runs_out(new_exam):
    exam = new_exam(340, "title: T\nquestions: [{problem: change-gears-simple, points: 10}]")
    variants = hand(exam)
    assert len({variant.code for variant in variants}) == 330  # all that there are
    keys = {tuple(variant.key.values()) for variant in variants}
    assert told(exam) == [
        "Question 1: too few variants were found, so some students share a key"
        f" (papers: 340, different keys: {len(keys)})."
    ]
    ratios = [Fraction(variant.key["ratio"]) for variant in variants]
    passing = sum(abs(a - b) <= max(a, b) / 200 for a, b in combinations(ratios, 2))
    ratio = fairness(exam)[0].spreads[0]
    assert ratio.answers == len(set(ratios)) and ratio.copying == pytest.approx(passing / (340 * 339 / 2))


def test_a_part_with_one_answer_is_named(new_exam):
    exam = new_exam(
        3, "title: T\nquestions: [{problem: shift-table-simpson, parts: [gear1, gear2, gear3], points: 9}]"
    )
    assert told(exam) == ["Question 1: no two papers have the same key, but some share the answer to 1c."]


def test_every_setting_of_a_blueprint(new_exam):
    exam = new_exam(
        5,
        """
        title: T
        convention: E
        paper: Letter
        versions: 2
        spares: 1
        scoring: {tolerance: 1%, direction: 0}
        questions:
          - {problem: 3k-formula, parts: {i13: 7.25, dof: 1}}
          - {topic: 3k, difficulty: 4, points: 5}
          - {topic: 3k, difficulty: 4, points: 5}
          - {problem: change-gears-simple, points: 4}
        """,
    )
    assert [paper.label for paper in exam.papers.all()] == ["A", "B", "S1"] and exam.paper_size == "letter"
    assert [(part.name, part.points) for part in exam.parts()[:2]] == [("dof", 1), ("i13", Decimal("7.25"))]
    scale = exam.scale
    assert (scale.tolerance, scale.direction, scale.rounding_and_direction) == (Fraction(1, 100), 0, 0)
    assert {hand(exam, n)[0].problem.id for n in (2, 3)} == {"3k-closed", "3k-with-planetary-stage"}
    for variant in hand(exam):
        own = grader.open_variant(grader.load_problem("3k-formula"), variant.code)
        assert variant.problem.convention == "e" and Fraction(variant.key["i13"]) == 1 / Fraction(
            own.key["i13"]
        )
    assert "Question 4 can only be set in the convention i." in told(exam)
    a, b, _ = (paper.code for paper in exam.papers.all())
    assert [row["paper"] for row in read_rows(EXAM_FILES["key.csv"](exam))] == [a, b, a, b, a]
    assert {row["paper"] for row in read_rows(EXAM_FILES["answers.csv"](exam))} == {""}
    assert read_blueprint(File("", EXAM_FILES["blueprint.yaml"](exam))).as_dict() == exam.blueprint


def test_an_unlisted_problem_is_its_authors_alone(new_exam, teacher, django_user_model):
    text = bank_files()["3k-formula"].read_text(encoding="utf-8").replace("id: 3k-formula", "id: mine")
    problem = save_problem(text).problem
    problem.author, problem.is_listed = teacher, False
    problem.save()
    file = File("", b"title: T\nquestions: [{problem: mine, points: 1}]")
    course = new_exam(1, f"title: T\nquestions: [{SPEEDS}]").course
    assert (
        make_draft(read_blueprint(file, teacher), course, teacher).questions.get().revision.problem == problem
    )
    for other in (None, django_user_model.objects.create_user("colleague", is_teacher=True)):
        with pytest.raises(InputError, match="There is no problem “mine”"):
            read_blueprint(file, other)


def test_variants_are_held_until_release_whatever_else_is_asked_with_them(new_exam):
    blueprint = (
        "title: T\nquestions: [{problem: shift-table-simpson, parts: [gear1, gear2, gear3], points: 9}]"
    )
    exam = new_exam(1, blueprint)
    (held,), problem = hand(exam), exam.questions.get().revision.problem_id
    twin = grader.Variant(held.problem, "other", held.values, dict.fromkeys(["gear1", "gear2", "gearR"], ""))
    others = [
        v for v in islice(grader.draw_variants(held.problem, 1, list(held.key)), 2) if v.code != held.code
    ]
    assert (
        held_codes(problem) == {held.code}
        and gives_away(problem)(twin)
        and not gives_away(problem)(others[0])
    )
    exam.released_at = exam.issued_at
    exam.save()
    assert held_codes(problem) == set() and not gives_away(problem)(twin)


@pytest.mark.parametrize(
    ("points", "weights", "shares"),
    [
        ("15", [1, 1], "7.5 7.5"),
        ("10", [1, 1, 1], "3.5 3.5 3"),
        ("1", [1, 3, 1], "0.2 0.6 0.2"),
        ("0.7", [1, 2], "0.23 0.47"),
    ],
)
def test_points_are_shared_exactly(points, weights, shares):
    assert share_points(Decimal(points), weights) == [Decimal(share) for share in shares.split()]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (
            "3k-formula",
            "3k-formla",
            "line 6, questions.2: There is no problem “3k-formla”. The nearest are: 3k-formula",
        ),
        ("topic: 3k", "topic: 4k", "line 7, questions.3.topic: “4k” is not one of"),
        ("topic: 3k", "topic: 3k, problem: 3k-formula", "line 7, questions.3: A question names either"),
        ("[dof, i13]", "[dof, i14]", "line 6, questions.2: These parts are not asked together"),
        ("topic: 3k", "topic: 3k, parts: [dof]", "line 7, questions.3: Only a question that names a problem"),
        ("points: 10", "points: -1", "line 6, questions.2.points: This must be at least 0.5"),
        ("points: 10", "points: nan", "line 6, questions.2.points: “nan” is not a number"),
        ("zh-hans", "fr", "line 2, language: “fr” is not one of: en, zh-hans, zh-hant"),
        (
            "topic: 3k",
            "topic: 3k, difficulty: 1",
            "line 7, questions.3: No problem has this topic and difficulty",
        ),
        ("[dof, i13]", "{dof: 1, i13: 2}", "line 6, questions.2: The parts' points add up to 3, not 10."),
        ("[dof, i13]", "dof", "line 6, questions.2.parts: Write the parts as"),
        (", points: 10", "", "line 6, questions.2.points: This field is missing"),
        (
            "language: zh-hans",
            "scoring: {tolerance: 1}",
            "line 2, scoring.tolerance: This must be from 0.01% to 5%.",
        ),
        ("language: zh-hans", "versions: 27", "line 2, versions: This must be at most 26"),
        ("title: Midterm\n", "", "title: This field is missing"),
    ],
)
def test_faults_in_a_blueprint(bank, old, new, expected):
    with pytest.raises(InputError) as caught:
        read_blueprint(File("exam.yaml", BLUEPRINT.replace(old, new).encode()))
    assert str(caught.value).startswith(f"exam.yaml, {expected}")


@pytest.mark.parametrize(
    "content",
    [
        "Student ID,Name\n007,张三\n8,李四\n".encode(),
        "机械一班名单\r\n\r\n序号;姓名;学号\r\n1;张三;007\r\n2;李四;8.0\r\n".encode("gb18030"),
        "007\t张三\n８\t李四".encode("utf-16"),
        "007，张三\n8，李四".encode(),
    ],
)
def test_rosters_as_people_save_them(content):
    assert read_roster(File("r", content)) == [("007", "张三"), ("8", "李四")]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("student_id,name\n1,A\n1,B\n", "r.csv, line 3: Student number 1 is listed twice."),
        ("student_id,name\n1,A\n,B\n", "r.csv, line 3: This student lacks"),
        ("student_id,name\n2.02401E+11,A\n", "r.csv, line 2: A spreadsheet has rounded"),
        ("name\nA\n", "r.csv, line 1: A roster needs the columns"),
        ("student_id,name\n", "r.csv: A roster needs from 1"),
        (roster(2001), "r.csv: A roster needs from 1"),
    ],
    ids=range(6),
)
def test_faults_in_a_roster(text, expected):
    with pytest.raises(InputError) as caught:
        read_roster(File("r.csv", text.encode()))
    assert str(caught.value).startswith(expected)
