"""Gives an exam the papers that it lacks, and each paper its variants."""

from collections.abc import Callable, Sequence
from string import ascii_uppercase

from django.db import transaction
from django.db.models import Q

import grader
from trainbank.bank.freezing import freeze
from trainbank.bank.models import Variant
from trainbank.codes import new_code
from trainbank.courses.models import Student
from trainbank.exams.dealing import deal
from trainbank.exams.models import Exam, Paper, PaperQuestion, Question

Progress = Callable[[int, int], None]  # done, total


def unwatched(done: int, total: int) -> None:
    """For work whose progress nobody follows."""


def locked(exam: Exam) -> Exam:
    """The exam as it now stands. Until the transaction ends, nobody else changes its papers."""
    return Exam.objects.select_for_update(no_key=True).get(pk=exam.pk)


def newcomers(exam: Exam) -> list[Student]:
    """The students who should have a paper of their own, and have none."""
    return [] if exam.versions else list(exam.course.enrolled.exclude(papers__exam=exam))


def missing_papers(exam: Exam) -> list[Paper]:
    """Not yet saved."""
    labels = [*ascii_uppercase[: exam.versions], *(f"S{number}" for number in range(1, exam.spares + 1))]
    made = set(exam.papers.values_list("label", flat=True))
    return [
        *(Paper(exam=exam, student=student) for student in newcomers(exam)),
        *(Paper(exam=exam, label=label) for label in labels if label not in made),
    ]


def is_drawn(exam: Exam) -> bool:
    wanted = exam.papers.count() * exam.questions.count()
    return 0 < wanted == PaperQuestion.objects.filter(paper__exam=exam).count()


def draw(exam: Exam, progress: Progress = unwatched) -> None:
    """A draft is saved question by question, so that after a restart it goes on where it stopped."""
    if exam.issued_at:
        add_papers(exam, missing_papers(exam), progress)
        return
    with transaction.atomic():
        if (exam := locked(exam)).issued_at:
            return
        save_papers(exam, missing_papers(exam))
    questions = list(exam.questions.select_related("revision"))
    for index, question in enumerate(questions):
        papers = list(exam.papers.exclude(questions__question=question))
        # Outside the transaction, which on SQLite keeps other writers waiting.
        hand = _deal(exam, question, len(papers), _stage(progress, index, len(questions)))
        with transaction.atomic():
            if not locked(exam).questions.filter(pk=question.pk).exists():
                return  # the teacher has changed the draft meanwhile
            save_hand(question, papers, hand)


def add_papers(exam: Exam, papers: Sequence[Paper], progress: Progress = unwatched) -> None:
    """All or nothing, since an issued exam's paper must never lack a question."""
    questions = list(exam.questions.select_related("revision"))
    hands = [
        _deal(exam, question, len(papers), _stage(progress, index, len(questions)))
        for index, question in enumerate(questions)
    ]
    with transaction.atomic():
        made = set(locked(exam).papers.values_list("student", "label"))
        new = [paper for paper in papers if (paper.student_id, paper.label) not in made]
        save_papers(exam, new)
        for question, hand in zip(questions, hands, strict=True):
            save_hand(question, new, hand[: len(new)])


def _stage(progress: Progress, index: int, count: int) -> Callable[[float], None]:
    return lambda share: progress(int(100 * (index + share) / count), 100)


def _deal(
    exam: Exam, question: Question, count: int, progress: Callable[[float], None]
) -> list[grader.Variant]:
    if not count:
        return []
    if question.is_formula:
        return [grader.open_variant(question.definition)] * count
    problem, parts = question.definition, [part.name for part in question.parts.all()]
    dealt = PaperQuestion.objects.filter(question=question).values_list(
        "variant__code", "variant__values", "variant__key"
    )
    elsewhere = PaperQuestion.objects.filter(question__revision__problem=question.revision.problem_id)
    seen = Variant.objects.filter(
        Q(in_practice=True) | Q(pk__in=elsewhere.values("variant")),
        revision__problem=question.revision.problem_id,
    )
    return deal(
        problem,
        parts,
        count,
        exam.scale,
        [
            grader.Variant(problem, code, values, {name: key[name] for name in parts})
            for code, values, key in dealt
        ],
        set(seen.values_list("code", flat=True)),
        progress,
    )


def save_papers(exam: Exam, papers: Sequence[Paper]) -> None:
    codes = set(exam.papers.values_list("code", flat=True))
    for paper in papers:
        while not paper.code or paper.code in codes:
            paper.code = new_code()
        codes.add(paper.code)
    Paper.objects.bulk_create(papers)


def save_hand(question: Question, papers: Sequence[Paper], hand: Sequence[grader.Variant]) -> None:
    rows = freeze(question.revision, {v.code: v for v in hand}.values(), question.convention)
    PaperQuestion.objects.bulk_create(
        PaperQuestion(paper=paper, question=question, variant=rows[variant.code])
        for paper, variant in zip(papers, hand, strict=True)
    )
