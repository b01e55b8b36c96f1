"""An exam's life up to issue: a draft is made from a blueprint, may be changed, and is then frozen."""

import shutil
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction
from django.utils import timezone

from grader import InputError
from grader.messages import Message
from grader.problems.question import letter
from grader.problems.randomizer import part_choices
from trainbank.accounts.models import User
from trainbank.bank.models import Revision
from trainbank.codes import new_code
from trainbank.courses.models import Course
from trainbank.courses.roster import Entry, create_course
from trainbank.exams.blueprint import Blueprint, bank_of, blueprint_from
from trainbank.exams.choosing import choose_parts, choose_problem, part_points
from trainbank.exams.drawing import Progress, draw, is_drawn, locked, unwatched
from trainbank.exams.files import print_root
from trainbank.exams.models import Exam, Part, Question


class NewCourse(NamedTuple):
    name: str
    roster: Sequence[Entry]
    teacher: User | None = None


class _Plan(NamedTuple):
    """A question with nothing left open but its numbers."""

    revision: Revision
    points: dict[str, Decimal]  # by the part's name


def make_exam(blueprint: Blueprint, course: Course | NewCourse, progress: Progress = unwatched) -> Exam:
    """Drafted, drawn and issued at once."""
    exam = make_draft(blueprint, course, course.teacher if isinstance(course, NewCourse) else None)
    try:
        draw(exam, progress)
    except BaseException:  # Ctrl+C too: nobody would come back for this draft
        exam.delete()
        if isinstance(course, NewCourse):
            exam.course.delete()
        raise
    return issue(exam)


def make_draft(blueprint: Blueprint, course: Course | NewCourse, teacher: User | None) -> Exam:
    """Its papers are still to be drawn."""
    plans = _plans(blueprint, teacher, {})
    with transaction.atomic():
        exam = Exam(course=course if isinstance(course, Course) else create_course(*course), code=new_code(8))
        _apply(exam, blueprint, plans)
    return exam


def revise(exam: Exam, blueprint: Blueprint, course: Course | NewCourse, teacher: User) -> None:
    """A question that the new blueprint still admits keeps its problem and parts. All numbers are new."""
    kept = {question.number: question for question in exam.questions.select_related("revision")}
    plans = _plans(blueprint, teacher, kept)
    with transaction.atomic():
        exam = _draft(exam)
        exam.course = course if isinstance(course, Course) else create_course(*course)
        exam.papers.all().delete()
        exam.questions.all().delete()
        _apply(exam, blueprint, plans)


def renumber(question: Question) -> None:
    """Clears a question's variants, for the next draw to fill."""
    plan = _Plan(question.revision, {part.name: part.points for part in question.parts.all()})
    _replace(question, plan)


def replace(question: Question, teacher: User) -> None:
    """Another problem if the blueprint admits one, and otherwise other parts."""
    exam = question.exam
    slot = blueprint_from(exam.blueprint, teacher).questions[question.number - 1]
    used = [*exam.questions.values_list("revision__problem__slug", flat=True), question.definition.id]
    revision = choose_problem(slot, bank_of(teacher).values(), used)
    names = choose_parts(slot, revision, [part.name for part in question.parts.all()])
    points = part_points(slot, revision.definition, names)
    _replace(question, _Plan(revision, dict(zip(names, points, strict=True))))


@transaction.atomic
def issue(exam: Exam) -> Exam:
    exam = _draft(exam)
    if not is_drawn(exam):
        raise InputError(Message("not-drawn", "The papers are not all drawn yet."))
    exam.issued_at = timezone.now()
    exam.save(update_fields=["issued_at"])
    return exam


@transaction.atomic
def discard(exam: Exam) -> None:
    _draft(exam).delete()


@transaction.atomic
def delete(exam: Exam) -> None:
    """Of an exam issued by mistake. Its variants are then open to practice again."""
    exam = Exam.objects.select_for_update().get(pk=exam.pk)  # unlike `locked`, this holds back new sheets
    if cause := _why_kept(exam):
        raise InputError(cause)
    folder = print_root(exam)
    exam.delete()
    transaction.on_commit(lambda: shutil.rmtree(folder, ignore_errors=True))


def _why_kept(exam: Exam) -> Message | None:
    """Students' work is never deleted with an exam. A scan that has been removed leaves none."""
    if exam.sittings.exists():
        return Message("has-sittings", "This exam cannot be deleted: a student has started it online.")
    if exam.scans.exists():
        return Message("has-scans", "This exam cannot be deleted: scans have been uploaded for it.")
    if exam.sheets.exclude(status=exam.sheets.model.Status.WITHDRAWN).exists():
        return Message("has-sheets", "This exam cannot be deleted: answers have been handed in for it.")
    return None


def _draft(exam: Exam) -> Exam:
    if (exam := locked(exam)).issued_at:
        raise InputError(Message("issued", "This exam has been issued, so its papers cannot be changed."))
    return exam


def _plans(blueprint: Blueprint, teacher: User | None, kept: dict[int, Question]) -> list[_Plan]:
    bank, used, plans = bank_of(teacher), [slot.problem for slot in blueprint.questions], []
    for number, slot in enumerate(blueprint.questions, 1):
        old = kept.get(number)
        revision = bank.get(old.definition.id) if old else None
        names = tuple(part.name for part in old.parts.all()) if old else ()
        if (
            not revision
            or not slot.admits(revision.definition)
            or (not slot.problem and revision.definition.id in used)
        ):
            revision, names = choose_problem(slot, bank.values(), used), ()
        if slot.parts or slot.formula or names not in part_choices(revision.definition):
            names = choose_parts(slot, revision)
        used.append(revision.definition.id)
        points = part_points(slot, revision.definition, names)
        plans.append(_Plan(revision, dict(zip(names, points, strict=True))))
    return plans


def _apply(exam: Exam, blueprint: Blueprint, plans: Sequence[_Plan]) -> None:
    exam.title, exam.language = " ".join(blueprint.title.split()), blueprint.language
    exam.paper_size, exam.versions, exam.spares = blueprint.paper, blueprint.versions or 0, blueprint.spares
    exam.scoring, exam.blueprint = blueprint.scoring.changes(), blueprint.as_dict()
    exam.save()
    for number, plan in enumerate(plans, 1):
        _add_question(exam, number, plan)


@transaction.atomic
def _replace(question: Question, plan: _Plan) -> None:
    """By a new row, which tells a draw that is under way to drop what it has."""
    exam = _draft(question.exam)
    exam.questions.filter(number=question.number).delete()
    _add_question(exam, question.number, plan)


def _add_question(exam: Exam, number: int, plan: _Plan) -> None:
    problem, wanted = plan.revision.definition, exam.blueprint.get("convention", "")
    convention = wanted if problem.either_convention and wanted != problem.convention else ""
    question = exam.questions.create(number=number, revision=plan.revision, convention=convention)
    Part.objects.bulk_create(
        Part(question=question, letter=letter(index), name=name, points=points)
        for index, (name, points) in enumerate(plan.points.items())
    )
