"""The forms of the review, regrade and gradebook pages."""

from collections.abc import Mapping, Sequence
from decimal import Decimal, InvalidOperation
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

import grader
from grader.algebra.expression import MAX_LENGTH
from grader.marking.keyboard import normalise
from grader.marking.reading import read_answer
from grader.messages import Message
from trainbank.bank.mistakes import MISTAKE_NAMES, OTHER
from trainbank.courses.models import Student
from trainbank.exams.models import Exam, Paper, Part
from trainbank.exams.papers import points_text, variants_on
from trainbank.grading.matching import Register
from trainbank.grading.models import Decision, Sheet
from trainbank.grading.rules import Kind, Rule, is_number
from trainbank.wording import sentence

MAX_TOLERANCE = 50  # per cent
_AS_TYPED = {"autocomplete": "off", "autocapitalize": "off", "spellcheck": "false"}


def _decimal(text: str) -> Decimal | None:
    text = normalise(text[:20]).replace(",", ".").rstrip("% ")
    try:
        number = Decimal(text)
    except InvalidOperation:
        return None
    return number if number.is_finite() and abs(number.adjusted()) < 9 else None


def _offer(form: forms.Form, choices: Mapping[str, Sequence[object]]) -> None:
    for name, offered in choices.items():
        form.fields[name].choices = offered  # type: ignore[attr-defined]


def errors_of(form: forms.Form) -> list[str]:
    return [str(error) for errors in form.errors.values() for error in errors]


class DecisionForm(forms.Form):
    """A ruling on one part. The button that was pressed gives `kind`, or `share` of the part's points."""

    markings = forms.RegexField(r"^\d{1,18}(,\d{1,18})*$")
    column = forms.CharField()
    kind = forms.CharField(required=False)
    share = forms.ChoiceField(choices=[(share, share) for share in ("1", "0.5", "0")], required=False)
    meant = forms.CharField(required=False, max_length=MAX_LENGTH)
    points = forms.CharField(required=False)
    note = forms.CharField(required=False, max_length=500)

    def __init__(self, parts: Sequence[Part], *args: Any) -> None:
        super().__init__(*args)
        self.parts = {part.column: part for part in parts}

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        if (part := self.parts.get(data["column"])) is None:
            raise forms.ValidationError(gettext("This exam has no such part."))
        kind, value = data["kind"], ""
        if data["share"]:
            kind, value = Decision.Kind.OVERRIDE, str(part.points * Decimal(data["share"]))
        elif kind == "blank":
            kind = Decision.Kind.RETYPE
        elif kind == Decision.Kind.RETYPE:
            value = data["meant"]
        elif kind != Decision.Kind.RESTORE:
            if (points := _decimal(data["points"])) is None or not 0 <= points <= part.points:
                limit = {"full": points_text(part.points)}
                raise forms.ValidationError(gettext("Give from 0 to %(full)s points.") % limit)
            kind, value = Decision.Kind.OVERRIDE, str(abs(round(points, 4)))
        return data | {
            "part": part,
            "kind": kind,
            "value": value,
            "ids": list(map(int, data["markings"].split(","))),
        }


def paper_name(paper: Paper, owner: Student | None) -> str:
    return " · ".join(str(name) for name in (paper.label, paper.code, owner) if name)


class SheetForm(forms.Form):
    """Whose a sheet is and which paper it answers; and, for `columns`, what its answers are."""

    student = forms.TypedChoiceField(label=_("Student"), coerce=int)
    paper = forms.TypedChoiceField(label=_("Paper"), coerce=int, required=False)

    def __init__(self, register: Register, columns: Sequence[str], *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.register, self.columns = register, columns
        own = gettext("The student's own paper") if register.own else ""
        papers = sorted(register.papers, key=lambda paper: not paper.label)
        choices: dict[str, Sequence[object]] = {
            "student": [("", ""), *((pk, str(student)) for pk, student in register.students.items())],
            "paper": [("", own), *((p.pk, paper_name(p, register.owner(p))) for p in papers)],
        }
        _offer(self, choices)
        for column in columns:
            widget = forms.TextInput(_AS_TYPED)
            self.fields[column] = forms.CharField(
                label=column, required=False, max_length=MAX_LENGTH, widget=widget
            )

    @property
    def answer_fields(self) -> list[forms.BoundField]:
        return [self[column] for column in self.columns]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        named = next((paper for paper in self.register.papers if paper.pk == data["paper"]), None)
        if (paper := named or self.register.own.get(data["student"])) is None:
            raise forms.ValidationError({"paper": gettext("Choose the paper that this student sat.")})
        answers = {column: data[column] for column in self.columns}
        return {"student": self.register.students[data["student"]], "paper": paper, "answers": answers}


class RegradeForm(forms.Form):
    """The rules to keep, and at most one more."""

    keep = forms.TypedMultipleChoiceField(coerce=int, required=False)
    kind = forms.ChoiceField(
        label=_("Change"), required=False, choices=[("", _("No new rule")), *Kind.choices]
    )
    column = forms.ChoiceField(label=_("Part"), required=False)
    tolerance = forms.CharField(
        label=_("Tolerance, in per cent"), required=False, widget=forms.TextInput({"inputmode": "decimal"})
    )
    mistake = forms.ChoiceField(
        label=_("Mistake"),
        required=False,
        choices=[item for item in MISTAKE_NAMES.items() if item[0] != OTHER],
    )
    answer = forms.CharField(
        label=_("Answer to accept"), required=False, max_length=MAX_LENGTH, widget=forms.TextInput(_AS_TYPED)
    )
    paper = forms.CharField(
        label=_("Only on this paper"),
        required=False,
        max_length=40,
        help_text=_("A version's letter, a paper code or a student number. Leave it empty for every paper."),
    )
    never_lower = forms.BooleanField(label=_("Never lower a mark"), required=False)
    note = forms.CharField(label=_("Note for the history"), required=False, max_length=500)

    def __init__(self, exam: Exam, rules: Sequence[Rule], *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.exam, self.rules, self.parts = exam, rules, {part.column: part for part in exam.parts()}
        choices: dict[str, Sequence[object]] = {
            "keep": [(index, index) for index in range(len(rules))],
            "column": [("", gettext("Every part")), *((column, column) for column in self.parts)],
        }
        _offer(self, choices)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        rules = [self.rules[index] for index in data["keep"]]
        if data["kind"]:
            new = self._rule(data)
            superseded = [r for r in rules if r == new or r[:2] == new[:2] == (Kind.TOLERANCE, new.column)]
            rules = [*(rule for rule in rules if rule not in superseded), new]
        return data | {"rules": rules}

    def _rule(self, data: dict[str, Any]) -> Rule:
        kind, part = data["kind"], self.parts.get(data["column"])
        if part is None and kind != Kind.TOLERANCE:
            raise forms.ValidationError({"column": gettext("Choose a part.")})
        if kind == Kind.TOLERANCE:
            return Rule(kind, data["column"], self._tolerance(data["tolerance"], part))
        if kind == Kind.ANSWER and part:
            return Rule(kind, part.column, data["answer"], self._answer(data["answer"], part, data["paper"]))
        return Rule(kind, data["column"], data["mistake"] if kind == Kind.MISTAKE else "")

    def _variant(self, part: Part, paper: Paper | None = None) -> grader.Variant:
        pk = (paper or self.exam.papers.all()[0]).pk
        return variants_on([pk])[pk][part.question_id]

    def _tolerance(self, typed: str, part: Part | None) -> str:
        if (percent := _decimal(typed)) is None or not 0 <= percent <= MAX_TOLERANCE:
            message = gettext("Give a tolerance from 0 to %(limit)s per cent.") % {"limit": MAX_TOLERANCE}
            raise forms.ValidationError({"tolerance": message})
        if part:
            variant = self._variant(part)
            asked = variant.problem.parts[part.name]
            if not is_number(variant, part.name) or asked.form == "count" or asked.tolerance:
                message = gettext("This part must be exact, or its problem sets its tolerance.")
                raise forms.ValidationError({"column": message})
        return points_text(abs(percent))

    def _answer(self, typed: str, part: Part, named: str) -> str:
        """The code of the paper on which it is accepted, or none for all."""
        register = Register(self.exam)
        paper = register.paper(named)
        if student := None if paper else register.student(named):
            sheet = self.exam.sheets.filter(student=student, status=Sheet.Status.GRADED).first()
            paper = sheet.paper if sheet else register.own.get(student.pk)
        if named and paper is None:
            raise forms.ValidationError({"paper": gettext("This exam has no such paper.")})
        reading = read_answer(self._variant(part, paper), part.name, typed)
        if not isinstance(reading, str):
            cause = (
                sentence(reading) if isinstance(reading, Message) else gettext("Type the answer to accept.")
            )
            raise forms.ValidationError({"answer": cause})
        return paper.code if paper else ""


class GradebookForm(forms.Form):
    number = forms.TypedChoiceField(label=_("Column of student numbers"), coerce=int)
    total = forms.TypedChoiceField(label=_("Column to fill in"), coerce=int, required=False, empty_value=None)
    out_of = forms.DecimalField(
        label=_("Scale the totals to a maximum of"),
        required=False,
        min_value=1,
        max_value=1000,
        decimal_places=2,
        help_text=_("Leave it empty for the exam's own points."),
    )

    def __init__(self, headings: Sequence[str], *args: Any) -> None:
        super().__init__(*args)
        columns = [(index, f"{index + 1}. {text[:60]}") for index, text in enumerate(headings)]
        _offer(self, {"number": columns, "total": [("", gettext("A new column")), *columns]})

    def clean(self) -> dict[str, Any]:
        if not self.errors and self.cleaned_data["number"] == self.cleaned_data["total"]:
            raise forms.ValidationError({"total": gettext("The totals would overwrite the student numbers.")})
        return self.cleaned_data
