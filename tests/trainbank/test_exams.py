import io
from decimal import Decimal

import pytest
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from grader import InputError
from tests.support import BLUEPRINT, read_rows, roster
from trainbank.courses.roster import read_roster
from trainbank.exams.blueprint import read_blueprint
from trainbank.exams.files import EXAM_FILES
from trainbank.exams.making import NewCourse
from trainbank.exams.models import Exam
from trainbank.exams.papers import variants_on
from trainbank.tables.reading import File


def pages(exam, name):
    return [page.extract_text() for page in PdfReader(io.BytesIO(EXAM_FILES[name](exam))).pages]


def test_papers_ask_the_same_parts_with_different_keys(new_exam):
    exam = new_exam(20)
    variants = variants_on(exam.papers.values_list("pk", flat=True))
    for question in exam.questions.all():
        hand = [paper[question.pk] for paper in variants.values()]
        assert {tuple(v.key) for v in hand} == {tuple(part.name for part in question.parts.all())}
        assert len({tuple(v.key.values()) for v in hand}) == 20
    assert sum(part.points for part in exam.parts()) == 100
    assert shortages(exam) == []


def test_a_topic_avoids_a_problem_that_the_exam_has_already(exam):
    named, drawn = (question.revision.problem for question in exam.questions.all()[2:4])
    assert named != drawn and named.topic == drawn.topic == "3k"


def test_the_teacher_is_told_when_a_problem_runs_out(new_exam):
    exam = new_exam(250, "title: T\nquestions: [{problem: change-gears-inch-thread, points: 10}]")
    assert [warning.values["number"] for warning in shortages(exam)] == [1]
    assert len(read_rows(EXAM_FILES["key.csv"](exam))) == 250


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


def test_each_printed_paper_has_its_students_own_numbers_and_starts_a_sheet(exam):
    printed = pages(exam, "papers.pdf")
    for paper in exam.papers.all():
        first = next(index for index, text in enumerate(printed) if paper.code in text)
        values = paper.questions.get(question__number=1).variant.values
        text = printed[first].replace(" ", "").replace("\n", "")
        assert first % 2 == 0
        assert paper.student.name in text
        assert f"太阳轮1以{values['n1']}r/min" in text and f"内齿圈4以{values['n4']}r/min" in text


def test_the_printed_key_agrees_with_the_key_table(exam, key):
    text = "".join(pages(exam, "key.pdf"))
    for row in key:
        block = text.split(row["paper"])[1].split("2a")[0]
        assert row["1b"].lstrip("-")[:2] in block and row["student_id"] in block


def test_a_teachers_text_is_never_markup_or_a_formula(new_exam):
    name = '=1+1 #panic("x") $a$ *b*'
    quoted = name.replace('"', '""')
    exam = new_exam(f'student_id,name\n7,"{quoted}"\n', BLUEPRINT.replace("Midterm", "'#panic() <b>'"))
    first = pages(exam, "papers.pdf")[0]
    assert "#panic() <b>" in first and "*b*" in first
    assert read_rows(EXAM_FILES["answers.csv"](exam))[0]["name"] == "'" + name
    sheet = CalamineWorkbook.from_filelike(io.BytesIO(EXAM_FILES["answers.xlsx"](exam))).get_sheet_by_index(0)
    assert sheet.to_python()[1][:2] == ["7", name]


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


def test_a_refused_form_keeps_what_was_typed_and_makes_nothing(client, bank, teacher):
    client.force_login(teacher)
    page = client.post(
        "/exams/new/", {"blueprint": "title: Kept\nquestions: []", "roster": "1,Also kept"}
    ).text
    assert "title: Kept" in page and "1,Also kept" in page and "line 2, questions: Too short" in page
    assert not Exam.objects.exists() and not teacher.courses.exists()


def test_a_second_exam_for_the_same_class(client, exam, teacher):
    client.force_login(teacher)
    client.post("/exams/new/", {"blueprint": BLUEPRINT, "course": exam.course_id})
    assert [other.papers.count() for other in exam.course.exams.all()] == [3, 3]
