"""From pages to marks: collating, the teacher's decisions, and who may see what."""

import io

import pytest
from django.db import connection
from django.template import Context, Template
from django.test.utils import CaptureQueriesContext
from django.urls import is_valid_path, reverse
from django.utils import timezone
from PIL import Image

from tests.scanning import ONE_PAGE, TWO_PAGES, Stack, saved, scan, standings, typed, work
from tests.support import read_rows
from trainbank.accounts.models import User
from trainbank.courses.models import Student
from trainbank.exams.files import printed
from trainbank.grading.history import history_of
from trainbank.grading.results import results_of
from trainbank.grading.uploads import keep, submit
from trainbank.scans import reading
from trainbank.scans.models import Page, folder_of
from trainbank.scans.uploads import store
from trainbank.tables.reading import File


@pytest.fixture
def owner(client, teacher):
    client.force_login(teacher)
    return client


def decide(client, page, action, **fields):
    url = reverse("scan-page", args=[page.exam.code, page.pk])
    assert client.get(url).status_code == 200
    return client.post(url, {"action": action, **fields})


def settle(client, exam, data):
    assert client.post(reverse("scan-settle", args=[exam.code]), data).status_code == 302


def tab(client, exam):
    return client.get(reverse("scans", args=[exam.code])).text


def test_the_command_gives_key_sheets_full_marks_until_real_sheets_come(new_exam, run, tmp_path, monkeypatch):
    monkeypatch.setattr("trainbank.cli.grade.prepare_database", lambda: None)
    exam = new_exam(2, ONE_PAGE + "  - {problem: change-gears-helix, points: 10}\nversions: 2\n")
    (tmp_path / "keys.pdf").write_bytes(printed(exam, "key-sheets.pdf").read_bytes())
    (tmp_path / "real.png").write_bytes(Stack(exam).file(0, {"student": ["00002"], "1a": ["", "0"]}))
    (tmp_path / "other.png").write_bytes(saved(Image.new("L", (50, 50))))

    assert "10 of 10 answers were read rightly" in run("grade", exam.code, "keys.pdf", "--out", "r.csv").err
    assert [(r["total"], r["to_review"]) for r in read_rows((tmp_path / "r.csv").read_bytes())] == [
        ("30", "0")
    ] * 2

    assert "other.png, page 1" in run("grade", exam.code, "real.png", "other.png", "--out", "r.csv").out
    assert [row["total"] for row in read_rows((tmp_path / "r.csv").read_bytes())] == ["", "0"]


def test_key_sheets_give_way_to_a_table(new_exam, owner):
    exam = new_exam(2, ONE_PAGE)
    scan(exam, Stack(exam, is_key=True).file(2))
    assert [row.total for row in results_of(exam).rows] == [None, 20]
    for route in ("results", "report", "gradebook"):
        assert "include key sheets" in owner.get(reverse(route, args=[exam.code])).text
    assert not is_valid_path("/exams/\0/scans/")  # PostgreSQL would fail on it
    submit(exam, [File("answers.csv", b"student_id,1a,1b\n00001,0,0\n")])
    assert typed(exam) == [["0", "0"], None]


def test_key_sheets_are_no_earlier_sheets_to_a_table(new_exam, owner):
    exam = new_exam(1, ONE_PAGE)
    scan(exam, Stack(exam, is_key=True).file(0))
    mark = {"markings": exam.sheets.get().marking_id, "column": "1a", "share": "1"}
    assert owner.post(reverse("review", args=[exam.code]), mark).status_code == 302
    job = keep(exam, [File("answers.csv", b"student_id,1a,1b\n00001,0,0\n")], None)
    url = reverse("upload", args=[exam.code, job.pk])
    preview = owner.get(url).context
    assert preview["outcome"] == {"graded": 1, "set_aside": 0, "repeated": 0, "replaced": 0}
    assert not preview["has_sheets"]
    owner.post(url, {"grade": ""})
    assert list(exam.sheets.values_list("status", flat=True)) == ["withdrawn", "pending"]
    work()
    (row,) = results_of(exam).rows
    assert (row.total, row.to_review) == (0, 0)
    assert [event.what for event in history_of(exam, row.student)] == ["Graded answers.csv, line 2: 0 in all"]


def test_a_right_sheet_outlasts_the_key_sheet_that_it_matches(new_exam):
    exam = new_exam(2, ONE_PAGE)
    scan(exam, Stack(exam, is_key=True).file(0), Stack(exam, is_key=True).file(2))
    first, second = typed(exam)[0]
    submit(exam, [File("answers.csv", f"student_id,1a,1b\n00001,{first},{second}\n".encode())])
    assert typed(exam) == [[first, second], None]


def test_a_missing_page_is_held_until_it_comes_or_is_taken_as_unanswered(new_exam, owner):
    exam = new_exam(1, TWO_PAGES)
    stack = Stack(exam)
    scan(exam, stack.file(1, {"4a": ["20", "60"]}))
    assert typed(exam) == [[None, None, None, None, "z1=20 z2=60"]]
    assert results_of(exam).rows[0].to_review == 4
    assert "Not scanned: 1a 1b 2a 3a" in tab(owner, exam)

    settle(owner, exam, {"left-empty": exam.course.students.get().pk})
    assert typed(exam) == [["", "", "", "", "z1=20 z2=60"]]

    scan(exam, stack.file(0, {"1a": ["-", "5"]}))
    assert typed(exam) == [["-5", "", "", "", "z1=20 z2=60"]]
    assert "Not scanned" not in tab(owner, exam)

    for stored in exam.scans.all():
        settle(owner, exam, {"remove": stored.digest})
    assert typed(exam) == [None]
    assert not list(folder_of(exam).iterdir())
    assert not exam.scanned_pages.filter(standing__in=Page.PROBLEMS)


def test_the_teacher_chooses_between_copies_of_a_page(new_exam, owner):
    exam = new_exam(1, ONE_PAGE)
    stack = Stack(exam)
    scan(exam, stack.file(0, {"1a": ["", "1"]}), stack.file(0, {"1a": ["", "1"]}, "JPEG"))
    scan(exam, stack.file(0, {"1a": ["", "2"]}))
    assert typed(exam) == [[None, None]]
    assert "3 scanned pages need a decision" in owner.get(reverse("review", args=[exam.code])).text

    settle(owner, exam, {"twins": ""})
    assert standings(exam) == ["repeated", "discarded", "repeated"]
    decide(owner, exam.scanned_pages.last(), "keep")
    assert typed(exam) == [["2", ""]]
    decide(owner, exam.scanned_pages.first(), "restore")
    assert typed(exam) == [[None, None]]


def test_a_spare_is_placed_by_its_number_or_by_the_teacher(new_exam, owner):
    exam = new_exam("student_id,name\nB017,A\nR017,B\nB020,C\n", ONE_PAGE + "spares: 1\n")
    stack = Stack(exam)
    spares = [{"student": ["R", "17"], "1a": ["", "1"]}, {"student": ["", "017"], "1a": ["", "2"]}, {}]
    scan(exam, stack.file(2), stack.file(4), *(stack.file(6, entries) for entries in spares))
    assert standings(exam) == ["unused", "empty", "used", "unknown", "unused"]
    assert typed(exam) == [None, ["1", ""], None]

    decide(owner, Page.objects.get(standing="unknown"), "assign", student=Student.objects.get(name="A").pk)
    decide(owner, Page.objects.get(standing="empty"), "keep")
    assert typed(exam) == [["2", ""], ["1", ""], ["", ""]]


def test_foreign_and_unreadable_pages_are_settled(new_exam, owner):
    exam, other = new_exam(1, ONE_PAGE), new_exam(1, ONE_PAGE)
    stack, student = Stack(exam), exam.course.students.get()
    scan(exam, Stack(other).file(0), saved(Image.fromarray(stack.page(0).image[400:])))
    assert standings(exam) == ["foreign", "unreadable"]

    torn = exam.scanned_pages.last()
    assert "from 1 to 1" in decide(owner, torn, "assign", student=student.pk, number=2).text
    assert decide(owner, torn, "assign", student=other.course.students.get().pk, number=1).status_code == 400
    decide(owner, torn, "assign", student=student.pk, number=1)
    settle(owner, exam, {"discard": "foreign"})
    assert typed(exam) == [[None, None]]

    scan(exam, stack.file(0, {"1b": ["", "8"]}))
    assert (standings(exam), typed(exam)) == (["discarded", "replaced", "used"], [["", "8"]])


def test_blanks_in_black_and_white_are_accepted_at_once(new_exam, owner):
    exam = new_exam(1, ONE_PAGE)
    page = Image.fromarray(Stack(exam).page(0, {"1a": ["", "4"]}).image > 150)
    owner.post(reverse("scans", args=[exam.code]), {"files": io.BytesIO(saved(page, "PDF", resolution=150))})
    assert "Reading pages: 0 of 1" in tab(owner, exam)
    assert typed(exam) == [["4", None]]
    settle(owner, exam, {"trust": ""})
    assert typed(exam) == [["4", ""]]


def test_a_page_is_read_once_and_one_that_kills_its_reader_is_given_up(new_exam, monkeypatch):
    exam = new_exam(1, ONE_PAGE)
    store(exam, [(str(level), io.BytesIO(saved(Image.new("L", (50, 50), level)))) for level in (254, 255)])
    first, second = exam.scanned_pages.values_list("pk", flat=True)
    reading.read_pages([first])
    monkeypatch.setattr("trainbank.scans.optical.decoding.decode", lambda *_: exit())
    for _ in range(reading.MAX_ATTEMPTS):
        with pytest.raises(SystemExit):
            reading.read_pages([first, second])
    work()
    assert list(exam.scanned_pages.values_list("attempts", "standing")) == [(1, "unused"), (4, "unreadable")]


def test_scans_are_seen_by_the_teacher_and_after_release_by_their_student(new_exam, owner, teacher):
    exam = new_exam(2, ONE_PAGE)
    scan(exam, Stack(exam).file(0, {"1a": ["", "1 2"]}))
    page, (own, classmate) = exam.scanned_pages.get(), exam.course.students.all()
    crop, mine = results_of(exam).rows[0].cells[0].image, reverse("my-scan", args=[page.pk])
    assert Image.open(io.BytesIO(owner.get(crop).content)).size == (297, 441)  # 49.5 by 73.5 mm
    assert owner.get(crop.replace("1a", "9z")).status_code == 404
    for student in (own, classmate):
        student.user = User.objects.create_user(student.number)
        student.save()
    colleague, root = User.objects.create_user("colleague", is_teacher=True), f"/exams/{exam.code}/scans/"
    urls = [crop, *(root + end for end in ("", "progress/"))]
    urls += [f"{root}pages/{page.pk}{end}" for end in ("/", ".jpg")]

    def statuses(user, urls):
        owner.force_login(user) if user else owner.logout()
        return {owner.get(url).status_code for url in urls}

    def links(student):
        template = Template("{% load scans %}{% own_pages exam student %}")
        return mine in template.render(Context({"exam": exam, "student": student}))

    assert [statuses(user, urls) for user in (teacher, own.user, None, colleague)] == [
        {200},
        {403},
        {302},
        {404},
    ]
    assert owner.post(root + "settle/", {"remove": page.scan.digest}).status_code == 404
    assert (statuses(own.user, [mine]), links(own)) == ({404}, False)
    exam.released_at = timezone.now()
    exam.save()
    assert [statuses(user, [mine]) for user in (own.user, classmate.user, None)] == [{200}, {404}, {302}]
    assert (links(own), links(classmate)) == (True, False)


def test_collating_and_the_tab_take_no_more_queries_for_more_students(new_exam, owner):
    counts = []
    for size in (2, 12):
        exam = new_exam(size, ONE_PAGE)
        stored = exam.scans.create(name="stack.pdf", digest="0")
        for paper in exam.papers.all():
            known = {"paper": paper, "student": paper.student, "readings": {"1a": ["1", None]}}
            Page.objects.create(exam=exam, scan=stored, outcome="read", number=1, **known)
        with CaptureQueriesContext(connection) as collating:
            settle(owner, exam, {"trust": ""})
        work()
        with CaptureQueriesContext(connection) as showing:
            assert tab(owner, exam).count("Not scanned: 1b") == size
        counts.append((len(collating), len(showing)))
    assert counts[0] == counts[1]
