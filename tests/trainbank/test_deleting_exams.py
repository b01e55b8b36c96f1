"""An exam issued by mistake can be deleted, but never with students' work in it."""

from datetime import timedelta

import pytest
from django.utils import timezone

from tests.scanning import ONE_PAGE, Stack, scan
from trainbank.exams import jobs
from trainbank.exams.files import EXAM_FILES, print_root
from trainbank.exams.models import Exam
from trainbank.exams.secrecy import held_codes
from trainbank.grading import uploads
from trainbank.scans.uploads import remove
from trainbank.sittings import sitting
from trainbank.sittings.models import Schedule
from trainbank.tables.reading import File


@pytest.fixture
def exam(new_exam, client, teacher):
    client.force_login(teacher)
    exam, now = new_exam(1, ONE_PAGE), timezone.now()
    Schedule.objects.create(exam=exam, opens_at=now, closes_at=now + timedelta(hours=1))
    return exam


def deleting(client, exam):
    return client.post(f"/exams/{exam.code}/delete/", follow=True).text


def test_deleting_frees_the_variants_and_keeps_the_class(client, exam, django_capture_on_commit_callbacks):
    problem = exam.questions.get().revision.problem_id
    scan(exam, Stack(exam, is_key=True).file(0))
    assert "scans have been uploaded" in deleting(client, exam)
    assert held_codes(problem) and print_root(exam).exists()
    remove(exam.scans.get())
    jobs.order_printing(exam)
    with django_capture_on_commit_callbacks(execute=True):
        assert "The exam is deleted" in deleting(client, exam)
    jobs.sweep_printing()
    assert not (Exam.objects.exists() or held_codes(problem) or print_root(exam).exists())
    assert exam.course.students.count() == 1


def test_an_exam_with_answers_is_kept(client, exam):
    uploads.submit(exam, [File("key.csv", EXAM_FILES["key.csv"](exam))], None)
    assert "answers have been handed in" in deleting(client, exam) and exam.sheets.exists()


def test_an_exam_that_someone_has_started_is_kept(client, exam):
    sitting.start(exam.schedule, exam.course.students.get(), 0)
    assert "a student has started it" in deleting(client, exam) and exam.sittings.exists()
