"""How students get into a class and out of it, and how they get accounts."""

from collections.abc import Sequence
from itertools import count

from django.db import transaction
from django.db.models.functions import Lower

from grader import InputError
from grader.messages import Message
from trainbank.accounts.models import User
from trainbank.accounts.passwords import give_first_password
from trainbank.courses.models import Course, JoinRequest, Student
from trainbank.courses.roster import MAX_STUDENTS, Entry, by_short_number


def _locked_roster(course: Course) -> dict[str, Student]:
    """By number. Two changes to one class wait for each other."""
    Course.objects.select_for_update().get(pk=course.pk)
    return {student.number.casefold(): student for student in course.students.all()}


def _check_size(size: int) -> None:
    if size > MAX_STUDENTS:
        raise InputError(
            Message("class-size", "A class holds at most %(limit)s students.", limit=MAX_STUDENTS)
        )


@transaction.atomic
def enrol(course: Course, entries: Sequence[Entry]) -> list[Student]:
    """Adds those who are new, and corrects the names of the rest. Nobody is removed."""
    roster = _locked_roster(course)
    listed = {entry.number.casefold() for entry in entries}
    unlisted = by_short_number({n: student for n, student in roster.items() if n not in listed})
    students = [
        roster.get(number)
        or unlisted.pop(number.lstrip("0"), None)
        or Student(course=course, number=entry.number)
        for entry in entries
        for number in [entry.number.casefold()]
    ]
    for student, entry in zip(students, entries, strict=True):
        student.name, student.has_left = entry.name, False
    new = [student for student in students if not student.pk]
    _check_size(len(roster) + len(new))
    Student.objects.bulk_update([s for s in students if s.pk], ["name", "has_left"], batch_size=500)
    Student.objects.bulk_create(new)
    return students


@transaction.atomic
def give_accounts(course: Course, students: Sequence[Student], teacher: User) -> int:
    """Gives an account to each who has none, and says how many were made.

    Someone with the same number and name in another of the teacher's classes keeps the account from
    there. No other account is ever taken into a class, since its teacher could then reset the password.
    """
    roster = _locked_roster(course)
    lacking = [s for s in (roster[student.number.casefold()] for student in students) if not s.user_id]
    others = Student.objects.filter(course__teachers=teacher, has_left=False, user__isnull=False)
    others = others.exclude(user__places__course=course).select_related("user")
    known = {(other.number, other.name): other.user for other in others}
    taken = set(User.objects.values_list(Lower("username"), flat=True))
    made = []
    for student in lacking:
        if not (user := known.get((student.number, student.name))):
            stem = "".join(student.number.split())
            names = (f"{stem}-{n}" if n > 1 else stem for n in count(1))
            user = User(username=next(name for name in names if name.lower() not in taken), name=student.name)
            give_first_password(user)
            taken.add(user.username.lower())
            made.append(user)
        student.user = user
    User.objects.bulk_create(made)
    Student.objects.bulk_update(lacking, ["user"], batch_size=500)
    JoinRequest.objects.filter(student__course=course, student__user__isnull=False).delete()
    return len(made)


@transaction.atomic
def join(course: Course, user: User, entry: Entry) -> bool:
    """Whether they are in. A number that is on the roster already waits for the teacher."""
    roster = _locked_roster(course)
    own = next((student for student in roster.values() if student.user_id == user.pk), None)
    if own and not own.has_left:
        return True
    if not user.name:
        user.name = entry.name
        user.save(update_fields=["name"])
    user.join_requests.filter(student__course=course).delete()
    number = entry.number.casefold()
    if place := own or roster.get(number) or by_short_number(roster).get(number.lstrip("0")):
        JoinRequest.objects.create(student=place, user=user, name=entry.name)
        return False
    _check_size(len(roster) + 1)
    course.students.create(number=entry.number, name=entry.name, user=user)
    return True


@transaction.atomic
def admit(request: JoinRequest) -> None:
    """The place goes to them, in place of any account that had it."""
    student = request.student
    if not request.delete()[0]:  # a rival was admitted first
        return
    student.course.students.filter(user=request.user).exclude(pk=student.pk).update(user=None)
    student.user, student.has_left = request.user, False
    student.save()
    student.requests.all().delete()


def remove(student: Student) -> None:
    """Their papers and marks stay."""
    student.has_left = True
    student.save(update_fields=["has_left"])


def can_reset(student: Student) -> bool:
    user = student.user
    return bool(user and not (user.teaches or user.is_staff or student.has_left))
