"""Classes: rosters, accounts, joining, colleagues and assignments."""

from datetime import UTC, datetime, timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import timezone

from tests.support import roster
from tests.trainbank.practising import SOURCE, answer, deal, variant_at
from trainbank.accounts.models import User
from trainbank.classroom.models import Assignment
from trainbank.courses.models import Course, JoinRequest

PASSWORD = "sun-planet-ring"


def signed_in(user):
    client = Client()
    client.force_login(user)
    return client


@pytest.fixture(autouse=True)
def first_passwords_can_be_checked(settings):
    settings.PASSWORD_HASHERS = [
        *settings.PASSWORD_HASHERS,
        "django.contrib.auth.hashers.PBKDF2PasswordHasher",
    ]


@pytest.fixture
def owner(teacher):
    return signed_in(teacher)


@pytest.fixture
def course(owner):
    owner.post("/classes/", {"name": "Class <one>"})
    return Course.objects.get()


def upload(client, course, content, with_accounts="on"):
    form = {"roster_file": SimpleUploadedFile("r.csv", content), "with_accounts": with_accounts}
    return client.post(f"/classes/{course.pk}/students/", form, follow=True)


def slips(client, course):
    page = client.get(f"/classes/{course.pk}/students/passwords/")
    return {student.user.username: password for student, password in page.context["slips"]}


def join(course, number, name, username=None, client=None):
    client = client or Client()
    form = {"code": course.join_code.lower(), "number": number, "name": name}
    account = {"username": username or name, "password1": PASSWORD, "password2": PASSWORD}
    client.page = client.post("/classes/join/", form | account, follow=True)
    return client


def test_a_roster_makes_accounts_whose_first_password_must_be_replaced(owner, course):
    upload(owner, course, roster(3).encode("gb18030"))
    printed = slips(owner, course)
    assert list(printed) == ["00001", "00002", "00003"] and len(set(printed.values())) == 3
    upload(owner, course, roster(4).replace("学生2", "改名").encode())
    assert slips(owner, course).items() > printed.items()
    assert [student.name for student in course.enrolled] == ["学生1", "改名", "学生3", "学生4"]

    student, first = Client(), printed["00001"]
    student.post("/sign-in/", {"username": "00001", "password": first})
    asked = student.get("/notebook/").url
    assert asked == "/password/?next=%2Fnotebook%2F"
    assert "other than" in student.post(asked, {"new_password1": first, "new_password2": first}).text
    assert student.post(asked, {"new_password1": PASSWORD, "new_password2": PASSWORD}).url == "/notebook/"
    assert "Class &lt;one&gt;" in student.get("/classes/").text
    assert "00001" not in slips(owner, course)
    assert not User.objects.get(username="00001").check_password(first)


def test_a_number_without_its_leading_zeros_is_the_same_student(owner, course):
    upload(owner, course, b"id,name\n00417,A\n008,B", with_accounts="")
    upload(owner, course, b"id,name\n417,A\n8,C\n008,B", with_accounts="")
    assert "once the teacher confirms" in join(course, "417", "A").page.text
    assert [str(student) for student in course.enrolled] == ["00417 A", "008 B", "8 C"]


def test_slips_carry_an_address_that_phones_can_open(owner, course, monkeypatch):
    upload(owner, course, roster(1).encode())

    def page(host):
        return owner.get(f"/classes/{course.pk}/students/passwords/", headers={"Host": host}).text

    assert "Only this computer" in page("127.0.0.1:8000")
    monkeypatch.setattr("trainbank.accounts.address.network_urls", ["http://192.0.2.7:8000"])
    assert "http://192.0.2.7:8000/sign-in/" in page("127.0.0.1:8000")
    assert "http://gears.example/sign-in/" in page("gears.example")


def test_a_faulty_roster_changes_nothing(owner, course):
    assert (
        "r.csv, line 3: Student number 1 is listed twice" in upload(owner, course, b"id,name\n1,A\n1,B").text
    )
    assert not course.students.exists()


def test_a_roster_never_takes_over_an_account_but_reuses_the_teachers_own(owner, teacher, course):
    stranger = User.objects.create_user("00001", password=PASSWORD)
    upload(owner, course, roster(2).encode())
    assert list(slips(owner, course)) == ["00001-2", "00002"]
    second, others = Course.objects.create(name="Second"), Course.objects.create(name="Another's")
    second.teachers.add(teacher)
    others.teachers.add(other := User.objects.create_user("other", is_teacher=True))
    upload(owner, second, roster(2).encode())
    upload(signed_in(other), others, roster(2).encode())
    assert list(slips(owner, second)) == ["00001-2", "00002"]
    assert list(slips(signed_in(other), others)) == ["00001-3", "00002-2"]
    assert not stranger.places.exists()


def test_a_teacher_resets_a_students_password_but_not_a_colleagues(owner, course):
    student = join(course, "1", "one")
    colleague = User.objects.create_user("colleague", password=PASSWORD, is_teacher=True)
    join(course, "2", "two", client=signed_in(colleague))
    for _ in range(10):
        Client().post("/sign-in/", {"username": "one", "password": "forgotten"})
    for place in course.enrolled:
        owner.post(f"/classes/{course.pk}/students/{place.pk}/", {"action": "reset"})
    ((username, password),) = slips(owner, course).items()
    assert student.get("/password/").url.startswith("/sign-in/")
    assert student.post("/sign-in/", {"username": username, "password": password}).status_code == 302
    assert User.objects.get(username="colleague").check_password(PASSWORD)


def test_a_guest_joins_with_the_code_and_keeps_their_progress(owner, course, bank):
    guest = Client()
    guest.post(SOURCE, {"answer-nH_same": "175"})
    assert "You are in the class" in join(course, "００７", "one", client=guest).page.text
    place = course.enrolled.get(number="007")
    assert "Wrong sign on the converted ratio" in owner.get(f"/classes/{course.pk}/students/{place.pk}/").text


@pytest.mark.parametrize("form", [{"action": "new-code"}, {"action": "save", "name": "Closed"}])
def test_an_old_or_closed_code_lets_nobody_in_and_makes_no_account(owner, course, form):
    owner.post(f"/classes/{course.pk}/settings/", form)
    assert "No class is open with this code" in join(course, "1", "one").page.text
    assert not User.objects.filter(username="one").exists()


def test_a_number_on_the_roster_is_only_claimed_with_the_teachers_consent(owner, course):
    upload(owner, course, roster(3).encode(), with_accounts="")
    for number, name, username in [(1, 1, "true"), (1, 1, "false"), (2, 2, "two"), (3, 9, "three")]:
        assert "once the teacher confirms" in join(course, f"0000{number}", f"学生{name}", username).page.text
    assert not course.students.exclude(user=None).exists()
    asked = {request.user.username: request.pk for request in JoinRequest.objects.all()}
    assert owner.get(f"/classes/{course.pk}/students/").context["plain_requests"] == [asked["two"]]
    decisions = {"admit": f"{asked['true']} {asked['two']} {asked['false']}", "refuse": asked["three"]}
    owner.post(f"/classes/{course.pk}/students/requests/", decisions)
    assert [student.user and student.user.username for student in course.enrolled] == ["true", "two", None]
    assert not JoinRequest.objects.exists()


def test_a_removed_student_cannot_walk_back_in(owner, course):
    student = join(course, "1", "one")
    owner.post(f"/classes/{course.pk}/students/{course.students.get().pk}/", {"action": "remove"})
    join(course, "2", "one", client=student)
    assert not course.enrolled.exists()
    owner.post(f"/classes/{course.pk}/students/requests/", {"admit": JoinRequest.objects.get().pk})
    assert [place.number for place in course.enrolled] == ["1"]


def test_a_class_is_shared_only_with_teachers(owner, course):
    colleague, page = (
        User.objects.create_user("colleague", is_teacher=True),
        f"/classes/{course.pk}/settings/",
    )
    User.objects.create_user("student")
    assert "No teacher has" in owner.post(page, {"action": "share", "colleague": "student"}).text
    owner.post(page, {"action": "share", "colleague": "colleague"})
    assert signed_in(colleague).get(page).status_code == 200
    owner.post(page, {"unshare": "colleague"}), owner.post(page, {"unshare": "owner"})
    assert signed_in(colleague).get(page).status_code == 404 and owner.get(page).status_code == 200


def test_a_class_with_exams_is_not_deleted(owner, new_exam):
    course = new_exam(1, "title: T\nquestions: [{problem: idler-train, points: 5}]").course
    page = owner.post(f"/classes/{course.pk}/settings/", {"action": "delete"}, follow=True)
    assert "cannot be deleted" in page.text and course.students.count() == 1


def assign(owner, course, *problems, times=1):
    form = {"title": "Week 1", "due_at": "2099-01-10T23:59", "times": times, "problems": problems}
    assert owner.post(f"/classes/{course.pk}/assignments/new/", form).status_code == 302
    return Assignment.objects.latest("pk")


def test_an_assignment_is_done_with_new_numbers_and_can_be_late(owner, course, bank):
    early, late = join(course, "1", "early"), join(course, "2", "late")
    answer(early, deal(early, "idler-train"))  # before it was set
    owner.cookies["zone"] = "Asia/Shanghai"
    assignment = assign(owner, course, "two-speed-double-planet", "idler-train", times=2)
    assert assignment.due_at == datetime(2099, 1, 10, 15, 59, tzinfo=UTC)
    task = f"/classes/assignments/{assignment.pk}/"

    def states():
        rows = owner.get(f"/classes/{course.pk}/assignments/{assignment.pk}/").context["rows"]
        return [(state.solved, state.is_done, state.is_late) for _, state in rows]

    early.get(SOURCE), answer(early, SOURCE)
    begun = early.post(task).url
    assert early.post(task).url == begun
    early.get(begun.split("?")[0] + "solution/"), answer(early, begun)
    assert states() == [(0, False, False)] * 2

    for student in (early, late):
        for problem in ("idler-train",) * 2 + ("two-speed-double-planet",) * 2:
            url = student.post(task).url
            assert url != begun and variant_at(url).problem.id == problem
            answer(student, url)
        assert "done the whole assignment" in student.post(task, follow=True).text
        if student is early:
            Assignment.objects.update(due_at=timezone.now())
    assert states() == [(4, True, False), (4, True, True)]
    assert "2 / 2" in owner.get(f"/classes/{course.pk}/assignments/").text


def test_a_due_date_past_all_reason_is_refused(owner, course, bank):
    owner.cookies["zone"] = "America/Chicago"
    form = {"title": "T", "due_at": "9999-12-31T23:59", "times": 1, "problems": ["idler-train"]}
    assert "valid date" in owner.post(f"/classes/{course.pk}/assignments/new/", form).text


def test_an_edited_assignment_keeps_its_problems_ticked(owner, course, bank):
    assignment = assign(owner, course, "idler-train")
    Assignment.objects.update(due_at=timezone.now() - timedelta(days=1))
    page = owner.get(f"/classes/{course.pk}/assignments/{assignment.pk}/edit/").text
    assert page.count(" checked") == 1 and 'value="idler-train" checked' in page
    assert "Overdue" in join(course, "1", "one").page.text


def test_the_teacher_sees_who_is_stuck_and_the_commonest_mistakes(owner, course, bank):
    fine, slipped, weak, circling, _ = (
        join(course, n, n) for n in ("fine", "slipped", "weak", "circling", "idle")
    )
    fine.get(SOURCE), answer(fine, SOURCE)
    for student in (slipped, weak):
        answer(student, SOURCE, nH_same="175", nH_opposite="350")
    url = deal(weak, "two-speed-double-planet")
    answer(weak, url, **dict.fromkeys(variant_at(url).key, "98765"))
    for guess in ("1", "2", "3", "175"):
        answer(circling, SOURCE, nH_same=guess)
    context = owner.get(f"/classes/{course.pk}/").context
    assert [(student.name, s.percent, s.is_stuck) for student, (s,) in context["rows"]] == [
        ("weak", 12, True),
        ("circling", 50, True),
        ("fine", 100, False),
        ("slipped", 25, False),
    ]
    assert [student.name for student in context["idle"]] == ["idle"]
    assert [(str(bar.label), bar.value) for bar in context["stuck"]] == [("Two-speed models", 2)]
    assert (str(context["mistakes"][0].label), context["mistakes"][0].value) == (
        "Wrong sign on the converted ratio",
        3,
    )
