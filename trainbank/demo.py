"""What `trainbank serve --demo` starts with: a teacher, a class, an exam and an answer table to upload."""

from fractions import Fraction
from pathlib import Path
from random import Random
from typing import NamedTuple

from django.conf import settings

from grader.algebra.numbers import decimal_text
from trainbank.accounts.models import User
from trainbank.courses.roster import Entry
from trainbank.datafolder import stored_secret, write_whole
from trainbank.exams.blueprint import EXAMPLE, read_blueprint
from trainbank.exams.files import answer_table
from trainbank.exams.making import NewCourse, make_exam
from trainbank.exams.models import Exam
from trainbank.exams.papers import IDENTITY_COLUMNS
from trainbank.tables.reading import File
from trainbank.tables.writing import csv_bytes

_STUDENTS = 24


class Demo(NamedTuple):
    username: str
    password: str
    sample: Path


def prepare_demo() -> Demo:
    """Adds whatever is missing, and leaves what a visitor has made."""
    demo = Demo("teacher", stored_secret("demo-password", 9), settings.DATA_FOLDER / "sample-answers.csv")
    teacher, _ = User.objects.get_or_create(username=demo.username, defaults={"is_teacher": True})
    if not teacher.check_password(demo.password):
        teacher.set_password(demo.password)
        teacher.save()
    exam = Exam.objects.filter(course__teachers=teacher).order_by("pk").first()
    if exam is None or not demo.sample.exists():
        write_whole(demo.sample, csv_bytes(_sample_answers(exam or _make_exam(teacher))))
    return demo


def _make_exam(teacher: User) -> Exam:
    blueprint = read_blueprint(File("", (EXAMPLE % {"title": "Demo exam", "language": "en"}).encode()))
    roster = [Entry(f"D{number:03}", f"Demo student {number}") for number in range(1, _STUDENTS + 1)]
    return make_exam(blueprint, NewCourse("Demo class", roster, teacher))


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
