import pytest

from trainbank.accounts.models import User

PAGES = ["", "progress/", "results.csv", "files/key.csv", "files/key.pdf", "files/papers.pdf"]
FORM = {"username": "first", "password1": "sun-planet-ring", "password2": "sun-planet-ring"}


@pytest.mark.parametrize(
    ("account", "status"),
    [(None, 302), ({}, 403), ({"is_teacher": True}, 404), ({"is_superuser": True}, 404), ("owner", 200)],
)
def test_only_its_teacher_reaches_an_exam(client, exam, teacher, account, status):
    if account is not None:
        client.force_login(teacher if account == "owner" else User.objects.create_user("other", **account))
    assert [client.get(f"/exams/{exam.code}/{page}").status_code for page in PAGES] == [status] * len(PAGES)
    assert client.post(f"/exams/{exam.code}/").status_code == status
    assert (exam.code in client.get("/exams/").text) == (account == "owner")


def test_a_teacher_cannot_use_another_teachers_class(client, exam):
    client.force_login(User.objects.create_user("other", is_teacher=True))
    blueprint = "title: T\nquestions: [{topic: 3k, points: 5}]"
    assert client.post("/exams/new/", {"blueprint": blueprint, "course": exam.course_id}).status_code == 200
    assert exam.course.exams.count() == 1


def test_an_exam_made_on_the_command_line_belongs_to_the_administrators(client, exam):
    exam.course.teachers.clear()
    client.force_login(User.objects.create_user("admin", is_superuser=True))
    assert client.get(f"/exams/{exam.code}/").status_code == 200
