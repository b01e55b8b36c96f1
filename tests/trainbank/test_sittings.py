import json
import re
from datetime import timedelta
from fractions import Fraction

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from trainbank.grading.dispatch import sweep
from trainbank.grading.results import result_of
from trainbank.sittings import clock
from trainbank.sittings.models import Schedule, Sitting
from trainbank.sittings.sitting import close_overdue

BLUEPRINT = """\
title: Quiz
questions: [{problem: two-speed-double-planet, parts: [nH_same, nH_opposite], points: 20}]
"""
A, B = "1-nH_same", "1-nH_opposite"


class Time:
    """The server's clock, in minutes since the exam opened."""

    def __init__(self, monkeypatch):
        self.opening, self.minutes = timezone.now().replace(second=0, microsecond=0), 0
        monkeypatch.setattr(timezone, "now", lambda: self.at(self.minutes))
        monkeypatch.setattr(clock, "STARTED", self.at(-100))

    def at(self, minutes):
        return self.opening + timedelta(minutes=minutes)


class Candidate:
    def __init__(self, exam, student, users):
        self.exam, self.student, self.client, self.home = exam, student, Client(), f"/my/exams/{exam.code}/"
        student.user = users.create_user(f"student{student.pk}")
        student.save()
        self.client.force_login(student.user)

    def start(self):
        page = self.client.post(self.home + "start/", follow=True).text
        self.token = (re.findall(r'data-pass="([^"]+)"', page) or [None])[0]
        return page

    def save(self, answers, **more):
        """From a browser with no cookie at all."""
        body = json.dumps({"sitting": self.token, "answers": answers, **more})
        return Client(enforce_csrf_checks=True).post("/my/answers/", body, "text/plain")

    @property
    def sitting(self):
        return Sitting.objects.get(student=self.student)

    @property
    def variant(self):
        return self.sitting.paper.questions.get().variant

    def total(self):
        sweep()
        return result_of(self.exam, self.student).total


@pytest.fixture
def time(monkeypatch):
    return Time(monkeypatch)


@pytest.fixture
def room(new_exam, time, client, teacher, django_user_model):
    """Open for two hours, with a limit of 30 minutes. `client` is the teacher's."""

    def room(blueprint=BLUEPRINT):
        exam = new_exam(2, blueprint)
        Schedule.objects.create(exam=exam, opens_at=time.at(0), closes_at=time.at(120), minutes=30)
        client.force_login(teacher)
        return [Candidate(exam, student, django_user_model.objects) for student in exam.course.students.all()]

    return room


def test_it_can_be_started_only_while_open_and_the_clock_never_restarts(room, time):
    ann, bo = room()
    time.minutes = -1
    assert "Not open yet" in ann.start() and not Sitting.objects.exists()
    for time.minutes in (10, 20):
        ann.start()
        assert ann.sitting.deadline == time.at(40)
    time.minutes = 120
    assert "Not sat online" in bo.start()
    time.minutes = 110
    bo.start()
    assert bo.sitting.deadline == time.at(120)


def test_the_answer_typed_last_stands_in_whatever_order_they_arrive(room):
    ann, _ = room()
    ann.start()
    ann.save({A: ["new\0", 20], "9-other": ["x", 1]})
    reply = ann.save({A: ["old", 10], B: ["x" * 9000, 5]}).json()
    assert reply["answers"] == {A: ["new", 20], B: ["x" * 501, 5]}
    assert ann.save({A: [5, "x"]}).status_code == ann.save({A: ["x", 10**30]}).status_code == 400
    ann.token = f"{ann.sitting.pk}:forged"
    assert ann.save({A: ["forged", 30]}).status_code == 403 and ann.sitting.answers[A][0] == "new"


def test_what_was_saved_within_the_grace_is_handed_in_without_the_student(room, time):
    ann, _ = room()
    ann.start()
    time.minutes = 30.4
    close_overdue()
    assert not ann.save({A: [ann.variant.key["nH_same"], 1]}).json()["closed"]
    time.minutes = 30.6
    assert ann.save({B: [ann.variant.key["nH_opposite"], 2]}).json()["closed"]
    close_overdue()
    close_overdue()
    assert ann.total() == 10 and ann.exam.sheets.count() == 1


def test_a_server_that_was_down_at_the_deadline_waits_for_answers(room, time, monkeypatch):
    ann, _ = room()
    ann.start()
    time.minutes = 45
    monkeypatch.setattr(clock, "STARTED", time.at(45))
    close_overdue()
    ann.save({A: [ann.variant.key["nH_same"], 1]})
    time.minutes = 46
    close_overdue()
    assert ann.total() == 10


def test_extra_time_moves_one_deadline_and_reopens_a_sitting_that_ran_out(room, time, client):
    ann, bo = room()
    time.minutes = 100
    ann.start(), bo.start()
    time.minutes = 121
    close_overdue()
    assert ann.total() == 0
    client.post(f"/exams/{ann.exam.code}/online/", {"student": ann.student.pk, "extra": 15})
    assert (ann.sitting.deadline, bo.sitting.deadline) == (time.at(135), time.at(120)) and bo.save({}).json()[
        "closed"
    ]
    ann.save({A: [ann.variant.key["nH_same"], 1]}, hand_in=True)
    assert ann.total() == 10 and result_of(ann.exam, ann.student).to_review == 0
    assert ann.save({A: ["1", 2]}).json()["answers"][A][1] == 1
    client.post(f"/exams/{ann.exam.code}/online/{ann.sitting.pk}/reopen/")
    assert ann.save({A: ["1", 2]}).json()["answers"][A] == ["1", 2]


def test_a_later_closing_time_says_how_many_it_reopens(room, time, client):
    ann, _ = room()
    time.minutes = 110
    ann.start()
    time.minutes = 121
    close_overdue()
    times = {"opens_at": f"{time.at(0):%Y-%m-%dT%H:%M}", "closes_at": f"{time.at(180):%Y-%m-%dT%H:%M}"}
    page = client.post(f"/exams/{ann.exam.code}/online/", times, follow=True)
    assert "1 student whose time had run out" in page.text and ann.sitting.handed_in_at is None


def test_times_are_typed_in_the_browsers_zone(room, client):
    url = f"/exams/{room()[0].exam.code}/online/"
    client.cookies["zone"] = "Asia/Taipei"
    assert (
        "must close after"
        in client.post(url, {"opens_at": "2030-01-02T09:00", "closes_at": "2030-01-02T09:00"}).text
    )
    client.post(url, {"opens_at": "2030-01-02T09:00", "closes_at": "2030-01-02T11:00"})
    assert Schedule.objects.get().opens_at.isoformat() == "2030-01-02T01:00:00+00:00"


@pytest.mark.parametrize("setting", ["", "versions: 2"])
def test_a_student_who_joined_late_can_sit(room, django_user_model, setting):
    exam = room(BLUEPRINT + setting)[0].exam
    late = Candidate(exam, exam.course.students.create(number="9", name="Late"), django_user_model.objects)
    late.start()
    late.save({B: [late.variant.key["nH_opposite"], 1]}, hand_in=True)
    assert late.total() == 10 and exam.papers.count() == (2 if setting else 3)


def test_nothing_of_the_key_is_shown_until_release_and_then_all_of_it(room, client):
    ann, bo = room()
    pages = [ann.client.get("/my/exams/").text, ann.start(), bo.start()]
    variant, teachers = ann.variant, f"/exams/{ann.exam.code}/"
    wrong_way = str(-Fraction(variant.key["nH_opposite"]))
    reading = ann.client.post(ann.home + "1/reading/", {"part": "nH_same", "text": "350 opposite"}).text
    assert "Read as" in reading and "350" in reading
    ann.save({B: [wrong_way, 1]}, hand_in=True)
    assert ann.total() == 5
    for page in [*pages, reading, ann.client.get(ann.home).text]:
        assert variant.code not in page and "Solution" not in page and 'class="mark"' not in page
    assert (
        ann.client.get(reverse("variant", args=[variant.frozen.problem.id, variant.code])).status_code == 404
    )
    assert ann.client.get(ann.home + "1/solution/").status_code == 404
    for page in (
        "",
        "files/key.csv",
        f"papers/{ann.sitting.paper.code}/solutions.pdf",
        "online/",
        "release/",
    ):
        assert ann.client.get(teachers + page).status_code == 403

    assert "1 student is still sitting" in client.get(teachers + "release/").text
    client.post(teachers + "release/")
    page = ann.client.get(ann.home).text
    assert "5 / 20" in page and "the direction is wrong" in page and "Solution" in page
    assert 'name="parts" value="nH_same nH_opposite"' in page
    assert "Converted train" in ann.client.get(ann.home + "1/solution/").text
    assert bo.client.get(bo.home + "1/solution/").status_code == 404
    client.post(teachers + "release/", {"withdraw": ""})
    assert "Solution" not in ann.client.get(ann.home).text


def test_an_exam_of_another_class_or_on_paper_is_not_found(room, new_exam):
    ann, _ = room()
    other = new_exam(1, BLUEPRINT)
    other.released_at = timezone.now()
    other.save()
    assert ann.client.get(f"/my/exams/{other.code}/").status_code == 404
    assert ann.client.post(ann.home + "1/reading/", {"part": "nH_same", "text": "1"}).status_code == 404
    Schedule.objects.all().delete()
    assert ann.client.get(ann.home).status_code == ann.client.post(ann.home + "start/").status_code == 404
