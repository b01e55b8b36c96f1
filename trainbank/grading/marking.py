"""Marks a sheet: the engine's marks, then the exam's rules, then what the teacher has decided."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache
from importlib.metadata import version
from typing import NamedTuple

from django.db.models import OuterRef, Subquery

import grader
from trainbank.exams.models import Exam, Paper, Part
from trainbank.exams.papers import points_text, variants_on
from trainbank.grading.models import Decision, Marking, Sheet
from trainbank.grading.rules import Rules
from trainbank.grading.sameness import doubt_on, plain_answer

# What gave a mark, where it was not the engine alone.
OVERRIDE, ACCEPTED, KEPT = "override", "accepted", "kept"
# Why an answer waits for the teacher, besides the engine's causes.
DOUBT, OUTDATED = "doubt", "outdated"


class Award(NamedTuple):
    """The mark for one answer, as it is stored."""

    verdict: str
    points: str | None  # none while it awaits review
    reason: str = ""
    read_as: str = ""
    basis: str = ""
    meant: str | None = None  # what the teacher typed in place of the answer
    note: str = ""


Awards = dict[str, Award]  # by column


def awards_of(marking: Marking | None) -> Awards:
    return {column: Award(*fields) for column, fields in marking.marks.items()} if marking else {}


def total_of(awards: Awards) -> Decimal:
    return sum((Decimal(award.points or 0) for award in awards.values()), Decimal(0))


@cache
def program() -> str:
    return f"trainbank {version('trainbank')}"


@lru_cache(maxsize=1024)
def _points(score: Fraction | None, full: Decimal) -> str | None:
    return None if score is None else points_text(round(full * score.numerator / score.denominator, 4))


class _Ruled(NamedTuple):
    """Where the teacher's decisions on one answer have left it."""

    meant: str | None = None
    override: Decision | None = None
    is_outdated: bool = False  # the override was for another answer, or another paper


_UNRULED = _Ruled()


class Marker:
    """Marks any of the given sheets, having fetched what they need in a fixed number of queries."""

    def __init__(self, exam: Exam, sheets: Sequence[Sheet], rules: Rules) -> None:
        self.rules, self.dropped = rules, rules.dropped
        self.questions: dict[int, dict[str, Part]] = defaultdict(dict)
        for part in exam.parts():
            self.questions[part.question_id][part.column] = part
        self.scales = {column: rules.scale(column) for parts in self.questions.values() for column in parts}
        papers = {sheet.paper_id for sheet in sheets if sheet.paper_id}
        self.variants = variants_on(papers)
        self.codes = (
            dict(Paper.objects.filter(pk__in=papers).values_list("pk", "code")) if rules.rules else {}
        )
        students = [sheet.student_id for sheet in sheets]
        self.decisions: dict[int | None, list[Decision]] = defaultdict(list)
        self.decided = Decision.objects.filter(sheet__exam=exam, sheet__student__in=students).exclude(
            column=""
        )
        for decision in self.decided.select_related("sheet").defer("sheet__answers"):
            self.decisions[decision.sheet.student_id].append(decision)
        counted = exam.sheets.filter(student__in=students, status=Sheet.Status.GRADED)
        self.counted = (
            {s.student_id: s for s in counted.select_related("marking")} if rules.never_lower else {}
        )

    def lacks_decisions(self) -> bool:
        """Whether the teacher has ruled on these students' answers since it was made."""
        return self.decided.count() != sum(map(len, self.decisions.values()))

    def awards(self, sheet: Sheet, questions: Collection[int] = (), regrading: bool = False) -> Awards:
        """For every part, or those of some questions."""
        ruled, awards = self._ruled(sheet), {}
        for question in questions or self.questions:
            parts = self.questions[question]
            texts = {c: sheet.typed(c) if (m := ruled.get(c, _UNRULED).meant) is None else m for c in parts}
            for column, mark in self.marks(sheet, question, texts).items():
                awards[column] = self._award(sheet, parts[column], mark, ruled.get(column, _UNRULED))
        if earlier := self.counted.get(sheet.student_id):
            awards |= _never_lower(sheet, awards, earlier, regrading)
        return awards

    def marks(self, sheet: Sheet, question: int, texts: Mapping[str, str]) -> dict[str, grader.Mark]:
        """The engine's marks for one question's answers, by column."""
        parts, variant = self.questions[question], self.variants[sheet.paper_id or 0][question]
        answers = {part.name: texts[column] for column, part in parts.items()}
        marks, marked, scale = {}, {}, None
        for column, part in parts.items():
            if self.scales[column] is not scale and self.scales[column] != scale:
                scale = self.scales[column]
                marked = grader.mark(variant, answers, decimal_comma=sheet.decimal_comma, scale=scale)
            marks[column] = marked[part.name]
        return marks

    def _ruled(self, sheet: Sheet) -> dict[str, _Ruled]:
        ruled: dict[str, _Ruled] = {}
        for decision in self.decisions.get(sheet.student_id, ()):
            if decision.sheet.is_trial and not sheet.is_trial:
                continue
            column = decision.column
            fits = (decision.typed, decision.doubt) == (plain_answer(sheet, column), doubt_on(sheet, column))
            meant = ruled.get(column, _UNRULED).meant
            if decision.kind == Decision.Kind.OVERRIDE:
                ruled[column] = _Ruled(meant, decision, not fits or decision.paper_id != sheet.paper_id)
            elif fits:
                ruled[column] = _Ruled(decision.value if decision.kind == Decision.Kind.RETYPE else None)
            elif ruled.get(column, _UNRULED).is_outdated:  # it was settled on a sheet in between
                ruled[column] = _Ruled(meant)
        return ruled

    def _award(self, sheet: Sheet, part: Part, mark: grader.Mark, ruled: _Ruled) -> Award:
        column, read_as, meant = part.column, mark.read_as or "", ruled.meant
        if column in self.dropped:
            return Award(mark.verdict, "0", mark.reason or "", read_as, "", meant)
        if given := ruled.override:
            if ruled.is_outdated:
                return Award("unclear", None, OUTDATED, read_as, "", meant)
            points = Decimal(given.value)
            verdict = "correct" if points >= part.points else "partial" if points else "wrong"
            reason = "" if mark.score is None else mark.reason or ""
            return Award(verdict, given.value, reason, read_as, OVERRIDE, meant, given.note)
        is_doubted = meant is None and column in sheet.doubts
        if self.rules.rules and (is_doubted or mark.verdict != "correct"):
            paper = sheet.paper_id or 0
            certain = grader.Mark("unclear", None) if is_doubted else mark
            if self.rules.accepts(part, self.codes[paper], self.variants[paper][part.question_id], certain):
                return Award("correct", points_text(part.points), "", read_as, ACCEPTED, meant)
        if is_doubted:
            return Award("unclear", None, DOUBT, read_as)
        return Award(mark.verdict, _points(mark.score, part.points), mark.reason or "", read_as, "", meant)


def _never_lower(sheet: Sheet, awards: Awards, earlier: Sheet, regrading: bool) -> Awards:
    """A regrade keeps any mark that it would lower. That mark then stays for as long as its answer does."""
    kept = {}
    for column, old in awards_of(earlier.marking).items():
        new = awards.get(column)
        if new is None or not old.points or new.basis == OVERRIDE or not (regrading or old.basis == KEPT):
            continue
        same = (sheet.paper_id, plain_answer(sheet, column)) == (
            earlier.paper_id,
            plain_answer(earlier, column),
        )
        if same and new.meant == old.meant and Decimal(new.points or 0) < Decimal(old.points):
            kept[column] = old._replace(basis=KEPT)
    return kept


def record(awards: Mapping[int, Awards], marked_by: str) -> None:
    """Adds a marking to each sheet, by its id, and makes it the one that stands. The exam must be locked."""
    markings = [Marking(sheet_id=pk, marks=marks, marked_by=marked_by) for pk, marks in awards.items()]
    Marking.objects.bulk_create(markings, batch_size=500)
    latest = Marking.objects.filter(sheet=OuterRef("pk"), regrade=None).order_by("-pk").values("pk")[:1]
    Sheet.objects.filter(pk__in=awards).update(marking=Subquery(latest))
