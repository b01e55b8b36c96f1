"""What a regrade can rule. Most papers have their own key, so most rules speak of the key, not of a value."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from django.db import models
from django.utils.translation import gettext_lazy as _

import grader
from grader.marking.keyboard import normalise
from grader.marking.marker import mark_number
from grader.marking.marks import Scale
from grader.marking.reading import Reader, read_answer
from trainbank.exams.models import Exam, Part


class Kind(models.TextChoices):
    TOLERANCE = "tolerance", _("Change the tolerance")
    DROP = "drop", _("Drop the part")
    EVERYONE = "everyone", _("Give everyone full marks")
    OPPOSITE = "opposite", _("Accept the opposite sign")
    RECIPROCAL = "reciprocal", _("Accept the reciprocal")
    MISTAKE = "mistake", _("Accept a known mistake")
    ANSWER = "answer", _("Accept another answer")


class Rule(NamedTuple):
    kind: str
    column: str = ""  # only a tolerance can be for every part
    value: str = ""  # a tolerance in per cent, a mistake's code, or an answer
    paper: str = ""  # the code of the only paper on which an answer is accepted


@dataclass(frozen=True)
class Rules:
    issued: Scale
    rules: tuple[Rule, ...] = ()
    regrade: int | None = None  # the id of the regrade that set them
    never_lower: bool = False

    @property
    def dropped(self) -> set[str]:
        return {rule.column for rule in self.rules if rule.kind == Kind.DROP}

    def scale(self, column: str) -> Scale:
        given = {rule.column: rule.value for rule in self.rules if rule.kind == Kind.TOLERANCE}
        if not (percent := given.get(column) or given.get("")):
            return self.issued
        tolerance = Fraction(percent) / 100
        return replace(self.issued, tolerance=tolerance, near=max(self.issued.near, tolerance))

    def accepts(self, part: Part, paper: str, variant: grader.Variant, mark: grader.Mark) -> bool:
        """Whether a rule gives full marks to an answer that did not earn them."""
        return any(
            _accepts(rule, variant, part.name, mark, self.scale(rule.column))
            for rule in self.rules
            if rule.column == part.column and rule.paper in ("", paper)
        )


def as_rules(stored: Iterable[list[str]]) -> tuple[Rule, ...]:
    return tuple(Rule(*rule) for rule in stored)


def rules_of(exam: Exam) -> Rules:
    """Those in force."""
    latest = exam.regrades.exclude(applied_at=None).order_by("pk").last()
    return (
        Rules(exam.scale, as_rules(latest.rules), latest.pk, latest.never_lower)
        if latest
        else Rules(exam.scale)
    )


def is_number(variant: grader.Variant, name: str) -> bool:
    part = variant.problem.parts[name]
    return not (part.gears or part.form == "choice" or variant.is_formula(name))


def _accepts(rule: Rule, variant: grader.Variant, name: str, mark: grader.Mark, scale: Scale) -> bool:
    if rule.kind == Kind.EVERYONE:
        return True
    if mark.read_as is None:
        return False
    if rule.kind == Kind.MISTAKE:
        return rule.value in (mark.reason, mark.mistake and mark.mistake.reason)
    if is_number(variant, name):
        wanted, part = _wanted(rule, variant, name), variant.problem.parts[name]
        scale = replace(
            scale, tolerance=Fraction(0) if part.form == "count" else part.tolerance or scale.tolerance
        )
        value, signed = Fraction(mark.read_as), part.form != "size"
        return wanted is not None and mark_number(value, wanted, scale, signed).verdict == "correct"
    if rule.kind == Kind.ANSWER:
        if not isinstance(accepted := read_answer(variant, name, rule.value), str):
            return False
        if not variant.is_formula(name):
            return accepted == mark.read_as
        ours, theirs = (
            Reader(variant).formula(name, normalise(text))[1] for text in (accepted, mark.read_as)
        )
        return ours.equals(theirs)
    return (rule.kind, mark.reason) in ((Kind.OPPOSITE, "direction"), (Kind.RECIPROCAL, "inverted"))


def _wanted(rule: Rule, variant: grader.Variant, name: str) -> Fraction | None:
    key = Fraction(variant.key[name])
    if rule.kind == Kind.OPPOSITE:
        return -key
    if rule.kind == Kind.RECIPROCAL:
        return 1 / key if key else None
    if rule.kind == Kind.ANSWER and isinstance(accepted := read_answer(variant, name, rule.value), str):
        return Fraction(accepted)
    return None
