"""What a teacher should know before handing an exam out: what can be copied, and what will not print."""

from collections import Counter, defaultdict
from typing import NamedTuple

from grader.messages import Message, excerpt, listed
from grader.problems.text import in_language
from trainbank.bank.printing import missing_glyphs
from trainbank.exams.likeness import is_measured, key_size, margins, within
from trainbank.exams.models import Exam, PaperQuestion, Part, Question

_SHOWN_NAMES = 10


class Spread(NamedTuple):
    """How one part's answers differ among the papers."""

    part: Part
    is_measured: bool
    papers: int
    answers: int  # different ones, signs aside
    copying: float  # the chance that another paper's answer, picked at random, would earn full marks


class Fairness(NamedTuple):
    question: Question
    papers: int
    keys: int  # different ones
    spreads: list[Spread]


def fairness(exam: Exam) -> list[Fairness]:
    keys = defaultdict(list)
    for question, key in PaperQuestion.objects.filter(paper__exam=exam).values_list(
        "question", "variant__key"
    ):
        keys[question].append(key)
    return [
        Fairness(
            question,
            len(own := keys[question.pk]),
            len({tuple(sorted(key.items())) for key in own}),
            [_spread(exam, question, part, [key[part.name] for key in own]) for part in question.parts.all()],
        )
        for question in exam.questions.select_related("revision").prefetch_related("parts")
    ]


def _spread(exam: Exam, question: Question, part: Part, keys: list[str]) -> Spread:
    asked, pairs = question.definition.parts[part.name], max(len(keys) * (len(keys) - 1), 1)
    if question.is_formula or not is_measured(asked):
        counts = Counter(keys).values()
        return Spread(part, False, len(keys), len(counts), sum(n * (n - 1) for n in counts) / pairs)
    sizes, (tolerance, _) = sorted(key_size(asked, key) for key in keys), margins(asked, exam.scale)
    passing = sum(within(sizes, size, tolerance) - 1 for size in sizes)
    return Spread(part, True, len(keys), len(set(sizes)), passing / pairs)


def cautions(exam: Exam, questions: list[Fairness]) -> list[Message]:
    return [
        *filter(None, map(_shortage, questions)),
        *_conventions(exam, questions),
        *_glyphs(exam, questions),
    ]


def _shortage(fair: Fairness) -> Message | None:
    if fair.question.is_formula:
        return Message(
            "same-formula",
            "Question %(number)s asks for a formula, so it is the same for everyone, and so is its answer.",
            number=fair.question.number,
        )
    if fair.keys < fair.papers:
        return Message(
            "few-variants",
            "Question %(number)s: too few variants were found, so some students share a key"
            " (papers: %(papers)s, different keys: %(keys)s).",
            number=fair.question.number,
            keys=fair.keys,
            papers=fair.papers,
        )
    if short := [
        spread.part.column for spread in fair.spreads if spread.is_measured and spread.answers < fair.papers
    ]:
        return Message(
            "few-answers",
            "Question %(number)s: no two papers have the same key, but some share the answer to %(parts)s.",
            number=fair.question.number,
            parts=listed(short),
        )
    return None


def _conventions(exam: Exam, questions: list[Fairness]) -> list[Message]:
    return [
        Message(
            "own-convention",
            "Question %(number)s can only be set in the convention %(convention)s.",
            number=fair.question.number,
            convention=problem.convention,
        )
        for fair in questions
        for problem in [fair.question.definition]
        if exam.blueprint.get("convention", problem.convention) != problem.convention
        and any(
            problem.parts[s.part.name].is_ratio or problem.parts[s.part.name].wanted_ratio
            for s in fair.spreads
        )
    ]


def _glyphs(exam: Exam, questions: list[Fairness]) -> list[Message]:
    """Each text that is not our own, under the name by which the teacher would find it."""
    texts = {exam.title: exam.title}
    for number, name in exam.papers.exclude(student=None).values_list("student__number", "student__name"):
        texts[f"{number} {name}"] = number + name
    for fair in questions:
        problem = fair.question.definition
        asked = [problem.parts[spread.part.name] for spread in fair.spreads]
        wordings = [problem.title, problem.statement, *(part.prompt for part in asked)]
        wordings += [problem.situation(fair.spreads[0].part.name).statement or {}]
        texts[problem.id] = "".join(in_language(wording, exam.language) for wording in wordings)
    if not (missing := missing_glyphs("".join(texts.values()))):
        return []
    places = [excerpt(place) for place, text in texts.items() if set(text) & set(missing)]
    return [
        Message(
            "glyphs",
            "The fonts lack %(characters)s, which will print as boxes, in: %(places)s.",
            characters=listed(f"{c} (U+{ord(c):04X})" for c in missing[:_SHOWN_NAMES]),
            places=listed(places[:_SHOWN_NAMES] + ["…"] * (len(places) > _SHOWN_NAMES)),
        )
    ]
