"""A school with something at every route, and the table of who may go where."""

import io
from datetime import timedelta
from importlib import import_module
from typing import NamedTuple

from django.test import Client
from django.urls import URLResolver, get_resolver, reverse
from django.utils import timezone

from tests.support import read_rows, roster, write_rows
from trainbank.accounts.models import User
from trainbank.authoring.saving import as_copy
from trainbank.bank.models import Problem
from trainbank.bank.store import load_bank, save_problem
from trainbank.courses import enrolment
from trainbank.courses.roster import Entry, create_course, read_roster
from trainbank.exams import jobs
from trainbank.exams.blueprint import blueprint_from
from trainbank.exams.files import EXAM_FILES, printed
from trainbank.exams.making import make_draft, make_exam
from trainbank.grading import dispatch, regrading, uploads
from trainbank.grading.rules import Rule
from trainbank.practice.dealing import deal
from trainbank.practice.exercises import check
from trainbank.scans import dispatch as scan_dispatch
from trainbank.scans import uploads as scan_uploads
from trainbank.sittings import sitting
from trainbank.sittings.models import Schedule
from trainbank.tables.reading import File

ROLES = ("guest", "student", "classmate", "owner", "other")  # the last two are teachers
ANYONE, SIGNED_IN, TEACHERS = set(ROLES), set(ROLES[1:]), {"owner", "other"}
CLASS, STUDENT, OWNER, NOBODY = {"student", "classmate"}, {"student"}, {"owner"}, set()


class Visit(NamedTuple):
    route: str
    allowed: set
    kind: str = "page"  # a whole page; "get" for a fragment, file or redirect; "post" for an action
    of: str = ""  # whose arguments the address takes, if not the usual ones


def _each(routes, *how):
    return [Visit(route, *how) for route in routes.split()]


VISITS = [
    *_each("sign-in sign-up problems my-progress notebook variant hints solution calculator join", ANYONE),
    *_each("home admin-sign-in another solution-pdf health classes", ANYONE, "get"),
    *_each("sign-out language next-problem another variant reading", ANYONE, "post"),
    *_each("variant hints solution", NOBODY, "page", "secret"),
    *_each("solution-pdf", NOBODY, "get", "secret"),
    *_each("reading", NOBODY, "post", "secret"),
    *_each("variant solution", OWNER, "page", "unlisted"),
    *_each("setup admin", NOBODY),
    *_each("password my-exams", SIGNED_IN),
    # Classes
    Visit("task", CLASS, "post"),
    *_each("class class-settings class-students class-passwords class-student", OWNER),
    *_each("assignments new-assignment assignment edit-assignment", OWNER),
    Visit("class-requests", OWNER, "post"),
    # Authoring
    *_each("my-problems new-problem", TEACHERS),
    *_each("import-problem preview-problem", TEACHERS, "post"),
    Visit("edit-problem", OWNER, "page", "unlisted"),
    Visit("export-problem", OWNER, "get", "unlisted"),
    Visit("list-problem", OWNER, "post", "unlisted"),
    # Exams
    *_each("exams new-exam", TEACHERS),
    Visit("question-fields", TEACHERS, "get"),
    *_each("exam edit-draft", OWNER, "page", "draft"),
    *_each("redraw issue discard-draft draw-papers", OWNER, "post", "draft"),
    Visit("drawing", OWNER, "get", "draft"),
    *_each("exam release", OWNER),
    *_each("printing exam-file paper-file paper-solutions", OWNER, "get"),
    Visit("delete-exam", OWNER, "post"),
    # Sittings
    Visit("online", OWNER, "page", "online"),
    Visit("room", OWNER, "get", "online"),
    *_each("take-offline reopen-sitting", OWNER, "post", "online"),
    Visit("my-exam", CLASS),
    Visit("my-exam", CLASS, "page", "online"),
    Visit("my-exam", NOBODY, "page", "draft"),
    Visit("my-exam", NOBODY, "page", "unreleased"),
    Visit("my-solution", CLASS),
    Visit("my-solution", NOBODY, "page", "online"),
    Visit("start-sitting", CLASS, "post", "online"),
    Visit("sitting-reading", STUDENT, "post", "online"),
    Visit("save-answers", NOBODY, "post"),  # it takes the pass on a sitting's page, and no account
    # Grading
    *_each(
        "answers upload review sheet results student-result grading-history gradebook regrade report", OWNER
    ),
    *_each("upload-list grading-progress results-csv results-xlsx regrade-progress report-csv", OWNER, "get"),
    *_each("upload-cancel upload-resume upload-abandon regrade-conclude", OWNER, "post"),
    # Scans
    *_each("scans scan-page", OWNER, "page", "scanned"),
    *_each("scan-progress scan-printing scan-image scan-crop", OWNER, "get", "scanned"),
    Visit("scan-settle", OWNER, "post", "scanned"),
    Visit("my-scan", STUDENT, "get", "scanned"),
    Visit("my-exam", CLASS, "page", "scanned"),
]


def routes(patterns=None):
    """Each route's name, with the names of its arguments. The admin counts as one."""
    found = {}
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        own = list(pattern.pattern.regex.groupindex)
        if not isinstance(pattern, URLResolver):
            found[pattern.name or str(pattern.pattern)] = own
        elif pattern.app_name == "admin":
            found["admin"] = []
        else:
            found |= {name: own + more for name, more in routes(pattern.url_patterns).items()}
    return found


class School(NamedTuple):
    users: dict  # by role
    arguments: dict  # by a visit's `of`

    def address(self, visit):
        known = self.arguments[""] | self.arguments[visit.of]
        if not visit.of and "problem_id" in routes()[visit.route]:
            known["code"] = "source"
        name = "admin:index" if visit.route == "admin" else visit.route
        return reverse(name, kwargs={argument: known[argument] for argument in routes()[visit.route]})

    def client(self, role):
        client = Client()
        if role != "guest":
            client.force_login(self.users[role])
        return client


def build_school(size=3):
    """All that its users have written is in Chinese, so that any English on a page is ours."""
    load_bank()
    owner, other = (User.objects.create_user(f"{name}{size}", is_teacher=True) for name in ("老师", "别人"))
    course = create_course("一班", read_roster(File("", roster(size + 1).encode())), owner)
    *students, unclaimed = course.enrolled
    enrolment.give_accounts(course, students, owner)
    students = list(course.enrolled)[:-1]
    for place in students[:2]:
        place.user.set_password("sun-planet-ring")
        place.user.save()
    for number in range(size):
        enrolment.join(
            course, User.objects.create_user(f"新人{size}{number}"), Entry(unclaimed.number, "新人")
        )

    problem = Problem.objects.get(slug="two-speed-double-planet")
    own = save_problem(as_copy(Problem.objects.get(slug="idler-train").current), owner)
    assignment = course.assignments.create(title="作业一", due_at=timezone.now() + timedelta(days=1))
    assignment.problems.add(problem)
    dealt = deal(problem.current, parts=["nH_same"])
    for place in students:
        check(place.user.exercises.create(variant=dealt), {"nH_same": "98765", "nH_opposite": ""})

    question = {"problem": problem.slug, "parts": ["nH_same", "nH_opposite"], "points": 10}
    blueprint = blueprint_from({"title": "期中", "language": "zh-hans", "questions": [question]}, owner)
    graded, online, scanned, unreleased = (make_exam(blueprint, course) for _ in range(4))
    jobs.order(draft := make_draft(blueprint, course, owner), [jobs.DRAW])
    jobs.sweep_drawing()

    now = timezone.now()
    schedule = Schedule.objects.create(exam=online, opens_at=now, closes_at=now + timedelta(hours=1))
    sittings = [sitting.start(schedule, place, 0) for place in (students[0], *students[2:])]

    rows = [
        row | {"1b": f"{number} 或 99"} for number, row in enumerate(read_rows(EXAM_FILES["key.csv"](graded)))
    ]
    strangers = [row | {"student_id": f"9{row['student_id']}", "name": "某人", "paper": ""} for row in rows]
    uploads.submit(graded, [File("答案.csv", write_rows([*rows[:-1], *strangers]))], owner)
    previewed = uploads.keep(graded, [File("补交.csv", write_rows(rows[-1:]))], owner)
    scan_uploads.store(scanned, [("扫描.pdf", io.BytesIO(printed(scanned, "key-sheets.pdf").read_bytes()))])
    scan_dispatch.sweep()
    scanned.scanned_pages.update(is_key=False)
    dispatch.sweep()
    regrade = regrading.propose(graded, [Rule("everyone", "1b")], False, "", "老师")
    for sweep in import_module("trainbank.grading.tasks").SWEEPS:
        sweep()
    course.exams.filter(pk__in=[graded.pk, scanned.pk]).update(released_at=now)

    usual = {
        **{"token": "spent", "problem_id": problem.slug, "count": 1, "number": 1, "name": "key.csv"},
        **{"course_id": course.pk, "student_id": students[0].pk, "assignment_id": assignment.pk},
        **{"code": graded.code, "paper": graded.papers.first().code, "job_id": previewed.pk},
        **{"sheet_id": graded.sheets.get(student=students[0]).pk, "regrade_id": regrade.pk},
    }
    page = scanned.scanned_pages.filter(student=students[0]).first()
    return School(
        {"student": students[0].user, "classmate": students[1].user, "owner": owner, "other": other},
        {
            "": usual,
            "secret": {"code": online.papers.first().questions.get().variant.code},
            "unlisted": {"problem_id": own.problem.slug, "code": "source"},
            "draft": {"code": draft.code},
            "unreleased": {"code": unreleased.code},
            "online": {"code": online.code, "sitting": sittings[0].pk},
            "scanned": {"code": scanned.code, "pk": page.pk, "field": "1a"},
        },
    )


def pages(school):
    """Each whole page once for each look that it has, as (role, address)."""
    seen = [(role, "/classes/") for role in ("student", "owner")]
    for visit in VISITS:
        roles = [role for role in ROLES if role in visit.allowed]
        if visit.kind == "page" and roles:
            both = visit.route == "my-exam" and visit.of == "online"  # one has begun, and one has not
            chosen = (
                roles if both else ["student"] if visit.route in ("my-progress", "notebook") else roles[:1]
            )
            seen += [(role, school.address(visit)) for role in chosen]
    return seen


def for_a_browser():
    """Builds the school, and gives each role's session and the pages."""
    school = build_school()
    return {role: school.client(role).session.session_key for role in ROLES}, pages(school)
