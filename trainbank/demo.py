"""What `trainbank serve --demo` starts with: a made-up class, its practice, an exam and answers to upload."""

from datetime import timedelta
from fractions import Fraction
from random import Random

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from grader.algebra.numbers import decimal_text
from grader.problems.mistakes import mistakes
from grader.problems.symbols import answer_text
from trainbank.accounts.models import User
from trainbank.bank.models import Problem
from trainbank.bank.store import current_of
from trainbank.courses.enrolment import give_accounts
from trainbank.courses.models import Course
from trainbank.courses.roster import Entry
from trainbank.datafolder import stored_secret, write_whole
from trainbank.exams.blueprint import EXAMPLE, read_blueprint
from trainbank.exams.files import answer_table
from trainbank.exams.jobs import order_printing
from trainbank.exams.making import NewCourse, make_exam
from trainbank.exams.models import Exam
from trainbank.exams.papers import IDENTITY_COLUMNS
from trainbank.practice.dealing import deal
from trainbank.practice.exercises import check
from trainbank.practice.models import Exercise
from trainbank.sittings.models import Schedule
from trainbank.tables.reading import File
from trainbank.tables.writing import csv_bytes

_STUDENTS = 24
_QUIZ = """\
title: Demo online quiz
questions:
  - {problem: planet-on-turning-sun, points: 10}
  - {problem: shift-table-sliding, points: 10}
"""
_ASSIGNED = ("idler-train", "planet-on-fixed-sun", "two-speed-double-planet", "shift-table-lepelletier")


def prepare_demo() -> dict[str, str]:
    """Adds whatever is missing, and leaves what a visitor has made. Gives what a visitor needs to know."""
    password, sample = stored_secret("demo-password", 9), settings.DATA_FOLDER / "sample-answers.csv"
    teacher, student = _account("teacher", password, is_teacher=True), _account("student", password)
    exam = Exam.objects.filter(course__teachers=teacher).exclude(issued_at=None).order_by("pk").first()
    if exam is None:
        with transaction.atomic():
            exam = _make_exam(teacher)
            _practise(exam.course, teacher, student)
            order_printing(exam)
            _put_quiz_online(exam.course)
    if not sample.exists():
        write_whole(sample, csv_bytes(_sample_answers(exam)))
    return {"Username": "teacher (or student)", "Password": password, "Sample table": str(sample)}


def _account(username: str, password: str, is_teacher: bool = False) -> User:
    user, _ = User.objects.get_or_create(username=username, defaults={"is_teacher": is_teacher})
    if not user.check_password(password):
        user.set_password(password)
        user.save()
    return user


def _practise(course: Course, teacher: User, student: User) -> None:
    """An assignment, which most of the class has worked at with made-up success."""
    rng, students = Random(0), list(course.enrolled)
    course.students.filter(pk=students[0].pk).update(user=student)
    give_accounts(course, students, teacher)
    problems = Problem.objects.filter(slug__in=_ASSIGNED)
    assignment = course.assignments.create(title="Demo assignment", due_at=timezone.now() + timedelta(days=7))
    assignment.problems.set(problems)
    dealt = [variant for problem in problems for _ in range(2) if (variant := deal(current_of(problem)))]
    for place in list(course.enrolled)[1:-4]:
        skill = rng.uniform(0.2, 1.2)
        for variant in dealt[: rng.randint(3, len(dealt))]:
            frozen = variant.frozen
            answers = {name: answer_text(frozen, name) for name in frozen.key}
            for name in frozen.key:
                if rng.random() > skill and (slips := mistakes(frozen, name)):
                    answers[name] = str(rng.choice(slips).value)
            check(Exercise.objects.create(user=place.user, variant=variant), answers)


def _make_exam(teacher: User) -> Exam:
    blueprint = read_blueprint(File("", (EXAMPLE % {"title": "Demo exam", "language": "en"}).encode()))
    roster = [Entry(f"D{number:03}", f"Demo student {number}") for number in range(1, _STUDENTS + 1)]
    return make_exam(blueprint, NewCourse("Demo class", roster, teacher))


def _put_quiz_online(course: Course) -> None:
    quiz, now = make_exam(read_blueprint(File("", _QUIZ.encode())), course), timezone.now()
    Schedule.objects.create(exam=quiz, opens_at=now, closes_at=now + timedelta(days=365), minutes=20)


def _sample_answers(exam: Exam) -> list[list[str]]:
    """The key with slips put in, one unclear answer, and the last student absent."""
    rng, first = Random(0), len(IDENTITY_COLUMNS)
    header, *rows, _ = answer_table(exam, filled=True)
    for row in rows:
        row[first:] = [_with_slip(answer, rng) for answer in row[first:]]
    rows[2][first] = "250 or 350"
    return [header, *rows]


def _with_slip(answer: str, rng: Random) -> str:
    factor = rng.choices([1, -1, Fraction(101, 100), Fraction(3, 2), None], [28, 4, 2, 3, 1])[0]
    if factor is None:
        return ""
    return answer if factor == 1 or "/" in answer else decimal_text(Fraction(answer) * factor, 4)
