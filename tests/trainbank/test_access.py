import pytest

from trainbank.accounts.models import User
from trainbank.accounts.setup import new_token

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


def test_the_setup_link_works_once(client, db):
    stale, token = new_token(), new_token()
    assert client.post(f"/setup/{stale}/", FORM).status_code == 404
    assert client.post(f"/setup/{token}/", FORM | {"password2": "other"}).status_code == 200
    assert client.post(f"/setup/{token}/", FORM).url == "/exams/"
    assert client.post(f"/setup/{token}/", FORM | {"username": "second"}).status_code == 404
    assert new_token() is None
    assert [(user.username, user.is_teacher) for user in User.objects.all()] == [("first", True)]


def test_an_administrator_adds_a_teacher(admin_client):
    admin_client.post("/admin/accounts/user/add/", FORM | {"is_teacher": "on", "usable_password": "true"})
    added = User.objects.get(username="first")
    assert added.is_teacher and not added.is_superuser
    assert admin_client.get(f"/admin/accounts/user/{added.pk}/change/").status_code == 200
