"""Makes an exam: chooses its problems and parts once, then deals each student a variant of each."""

import secrets
from collections.abc import Callable, Sequence
from decimal import Decimal
from random import Random
from typing import NamedTuple

from django.db import transaction
from django.utils import timezone

import grader
from grader.messages import Message
from grader.problems.question import letter
from grader.problems.randomizer import part_choices
from trainbank.accounts.models import User
from trainbank.bank.freezing import freeze
from trainbank.bank.models import Revision, Variant
from trainbank.bank.store import current_revisions
from trainbank.codes import new_code
from trainbank.courses.models import Course
from trainbank.courses.roster import Entry, create_course
from trainbank.exams.blueprint import Blueprint, Slot
from trainbank.exams.models import Exam, Paper, PaperQuestion, Part

_REPEATS = 100  # variants in a row with a key already dealt, after which no new key is expected


class NewCourse(NamedTuple):
    name: str
    roster: Sequence[Entry]
    teacher: User | None = None


def make_exam(
    blueprint: Blueprint, course: Course | NewCourse, progress: Callable[[int, int], None] | None = None
) -> Exam:
    size = course.students.count() if isinstance(course, Course) else len(course.roster)
    secret = secrets.token_hex(32)
    rng = Random(secret)
    revisions = _choose_problems(blueprint.questions, rng)
    hands = []
    # Before the transaction, which on SQLite keeps other writers waiting.
    for slot, revision in zip(blueprint.questions, revisions, strict=True):
        choices = part_choices(revision.definition)
        parts = rng.choice([names for names in choices if not slot.parts or set(names) == set(slot.parts)])
        hands.append(_deal(revision, parts, size, rng))
        if progress:
            progress(len(hands), len(revisions))
    with transaction.atomic():
        exam = Exam.objects.create(
            course=course if isinstance(course, Course) else create_course(*course),
            code=new_code(8),
            title=" ".join(blueprint.title.split()),
            language=blueprint.language,
            issued_at=timezone.now(),
        )
        papers = _create_papers(exam)
        for number, (slot, revision, hand) in enumerate(
            zip(blueprint.questions, revisions, hands, strict=True), 1
        ):
            question = exam.questions.create(number=number, revision=revision)
            names = list(hand[0].key)
            shares = share_points(slot.points, [revision.definition.parts[name].weight for name in names])
            Part.objects.bulk_create(
                Part(question=question, letter=letter(index), name=name, points=shares[index])
                for index, name in enumerate(names)
            )
            rows = freeze(revision, hand)
            PaperQuestion.objects.bulk_create(
                PaperQuestion(paper=paper, question=question, variant=rows[variant.code])
                for paper, variant in zip(papers, hand, strict=True)
            )
    return exam


def shortages(exam: Exam) -> list[Message]:
    """A warning for each question on which some students share a key."""
    papers = exam.papers.count()
    return [
        Message(
            "few-variants",
            "Question %(number)s has only %(keys)s different keys for %(papers)s papers,"
            " so some students share one.",
            number=question.number,
            keys=papers,
            papers=papers,
        )
        for question in exam.questions.filter(parts__shared_by__gt=0)
    ]


def share_points(points: Decimal, weights: Sequence[int]) -> list[Decimal]:
    """Points in proportion to the weights, adding up exactly; in half points where those will do."""
    half = Decimal("0.5")
    unit = half if points % half == 0 and points * min(weights) >= half * sum(weights) else Decimal("0.01")
    units = int(points / unit)
    shares = [units * weight // sum(weights) for weight in weights]
    by_remainder = sorted(range(len(weights)), key=lambda index: -(units * weights[index] % sum(weights)))
    for index in by_remainder[: units - sum(shares)]:
        shares[index] += 1
    return [share * unit for share in shares]


def _choose_problems(slots: Sequence[Slot], rng: Random) -> list[Revision]:
    bank = {revision.definition.id: revision for revision in current_revisions()}
    used = [slot.problem for slot in slots]
    chosen = []
    for slot in slots:
        slug = slot.problem
        if slug is None:
            of_topic = [slug for slug, revision in bank.items() if revision.definition.topic == slot.topic]
            slug = min(of_topic, key=lambda slug: (used.count(slug), rng.random()))
            used.append(slug)
        chosen.append(bank[slug])
    return chosen


def _key(variant: grader.Variant) -> tuple[str, ...]:
    return tuple(variant.key.values())


def _deal(revision: Revision, parts: Sequence[str], size: int, rng: Random) -> list[grader.Variant]:
    """A variant for each paper, with keys that differ and unseen in practice while the problem has enough."""
    problem = revision.definition
    in_practice = Variant.objects.filter(revision__problem=revision.problem_id, in_practice=True)
    practised = set(in_practice.values_list("code", flat=True))
    best: dict[tuple[str, ...], grader.Variant] = {}
    spare: list[grader.Variant] = []
    repeats = 0
    for variant in grader.draw_variants(problem, rng.getrandbits(128), parts):
        if variant.code in practised or _key(variant) in best:
            spare.append(variant)
            repeats += 1
        else:
            best[_key(variant)] = variant
            repeats = 0
        if len(best) == size or (repeats > _REPEATS and len(best) + len(spare) >= size):
            break
    pool = [*best.values(), *sorted(spare, key=lambda variant: _key(variant) in best)]
    hand = [pool[index % len(pool)] for index in range(size)]
    rng.shuffle(hand)
    return hand


def _create_papers(exam: Exam) -> list[Paper]:
    students = list(exam.course.students.all())
    codes: set[str] = set()
    while len(codes) < len(students):
        codes.add(new_code())
    papers = (
        Paper(exam=exam, student=student, code=code) for student, code in zip(students, codes, strict=True)
    )
    return Paper.objects.bulk_create(papers)
