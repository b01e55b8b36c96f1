"""How far a student has got with an assignment."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from grader.problems.variant import SOURCE
from trainbank.bank.models import Problem
from trainbank.bank.store import in_order
from trainbank.classroom.models import Assignment
from trainbank.courses.models import Course, Student
from trainbank.practice.models import Exercise
from trainbank.practice.progress import Work, work_in


class Task(NamedTuple):
    problem: Problem
    solved: int  # at most as many as were asked for
    tried: int
    is_done: bool
    is_late: bool


@dataclass(frozen=True)
class Completion:
    assignment: Assignment
    tasks: list[Task]

    @property
    def solved(self) -> int:
        return sum(task.solved for task in self.tasks)

    @property
    def asked(self) -> int:
        return self.assignment.times * len(self.tasks)

    @property
    def is_done(self) -> bool:
        return all(task.is_done for task in self.tasks)

    @property
    def is_late(self) -> bool:
        return any(task.is_late for task in self.tasks)


def problems_in(assignment: Assignment) -> list[Problem]:
    """Prefetch `problems__current` to make this free."""
    return in_order(assignment.problems.all())


def work_for(assignment: Assignment, work: Iterable[Work]) -> list[Work]:
    """The source's numbers do not count, as everyone has the same."""
    slugs = {problem.slug for problem in assignment.problems.all()}
    return [w for w in work if w.problem in slugs and w.code != SOURCE and w.answered_at >= assignment.set_at]


def completion(assignment: Assignment, work: Iterable[Work]) -> Completion:
    counted, tasks = work_for(assignment, work), []
    for problem in problems_in(assignment):
        tried = [each for each in counted if each.problem == problem.slug]
        solved = sorted(each.solved_at for each in tried if each.solved_at)[: assignment.times]
        is_done = len(solved) == assignment.times
        tasks.append(
            Task(problem, len(solved), len(tried), is_done, is_done and solved[-1] > assignment.due_at)
        )
    return Completion(assignment, tasks)


def work_of_class(course: Course) -> dict[Student, Sequence[Work]]:
    """In the roster's order, in two queries."""
    by_user: dict[int | None, list[Work]] = {}
    for work in work_in(Exercise.objects.filter(user__in=course.enrolled.values("user"))):
        by_user.setdefault(work.user, []).append(work)
    return {student: by_user.get(student.user_id, []) for student in course.enrolled}
