"""The builder: a blueprint and a class, as a form."""

import re
from typing import Any

from django import forms
from django.conf import settings
from django.http import QueryDict
from django.utils.text import format_lazy
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from grader import InputError
from grader.marking.marks import SCALE
from grader.messages import Fault
from trainbank.accounts.models import User
from trainbank.courses.forms import RosterFields
from trainbank.courses.models import Course
from trainbank.exams.blueprint import (
    MAX_QUESTIONS,
    MAX_SPARES,
    MAX_VERSIONS,
    Blueprint,
    Scoring,
    bank_of,
    blueprint_from,
    percent_text,
)
from trainbank.exams.making import NewCourse
from trainbank.exams.question_form import QuestionForm
from trainbank.wording import sentence


def _percentage(name: str, label: Any) -> forms.DecimalField:
    return forms.DecimalField(
        label=label,
        required=False,
        min_value=0,
        max_value=100,
        decimal_places=6,
        widget=forms.NumberInput({"step": "any", "placeholder": percent_text(getattr(SCALE, name))}),
    )


class ExamForm(RosterFields):
    title = forms.CharField(label=_("Title"), max_length=200)
    language = forms.ChoiceField(label=_("Language"), choices=settings.LANGUAGES)
    paper = forms.ChoiceField(label=_("Paper size"), choices=[("a4", "A4"), ("letter", "Letter")])
    convention = forms.ChoiceField(
        label=_("Convention"),
        required=False,
        choices=[
            ("", _("Each problem's own")),
            ("i", _("Ratio i: first over last")),
            ("e", _("Train value e: last over first")),
        ],
    )
    versions = forms.TypedChoiceField(
        label=_("Papers"),
        required=False,
        coerce=int,
        choices=[
            ("", _("One for each student")),
            (1, _("One version for all")),
            *(
                (count, format_lazy(_("{count} versions, A to {last}"), count=count, last=chr(64 + count)))
                for count in range(2, MAX_VERSIONS + 1)
            ),
        ],
    )
    spares = forms.IntegerField(
        label=_("Spare papers"),
        required=False,
        min_value=0,
        max_value=MAX_SPARES,
        help_text=_("Unnamed, each with numbers of its own."),
    )
    course = forms.ModelChoiceField(
        Course.objects.none(), label=_("Class"), required=False, empty_label=_("A new class")
    )
    course_name = forms.CharField(label=_("Name of the new class"), required=False, max_length=200)
    tolerance = _percentage("tolerance", _("Right within (%)"))
    near = _percentage("near", _("Close within (%)"))
    rounding = _percentage("rounding", _("Credit if close (%)"))
    direction = _percentage("direction", _("Credit if only the direction is wrong (%)"))
    rounding_and_direction = _percentage(
        "rounding_and_direction", _("Credit if close, but the wrong way (%)")
    )
    clearance = _percentage("clearance", _("Credit if the gears cannot be mounted (%)"))

    def __init__(self, teacher: User, data: QueryDict | None = None, *args: Any, **kwargs: Any) -> None:
        super().__init__(data, *args, **kwargs)
        self.teacher, self.bank = teacher, bank_of(teacher)
        self.courses = Course.objects.taught_by(teacher).order_by("-pk")
        field = self.fields["course"]
        assert isinstance(field, forms.ModelChoiceField)
        field.queryset = self.courses
        if data is None:
            self.questions = [QuestionForm.showing(s, self.bank) for s in self.initial.get("questions", ())]
            scoring = self.initial.get("scoring", {})
            self.initial.update({name: share.rstrip("%") for name, share in scoring.items()})
        else:
            # Twice the limit, so that a teacher who passes it loses nothing.
            prefixes = [p for p in data.getlist("questions") if re.fullmatch(r"q\w+", p)][: 2 * MAX_QUESTIONS]
            self.questions = [
                QuestionForm(self.bank.get(data.get(f"{prefix}-problem", "")), data, prefix=prefix)
                for prefix in prefixes
            ]

    def scoring_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name in Scoring.model_fields]

    def has_scoring(self) -> bool:
        return any(field.value() for field in self.scoring_fields())

    def clean(self) -> dict[str, Any]:
        if not 1 <= len(self.questions) <= MAX_QUESTIONS:
            self.add_error(
                None, gettext("An exam has from 1 to %(limit)s questions.") % {"limit": MAX_QUESTIONS}
            )
        if not self.errors and all(question.is_valid() for question in self.questions):
            self._read_blueprint()
        if any(question.errors for question in self.questions):
            self.add_error(None, gettext("A question needs your attention."))
        self._read_class()
        return self.cleaned_data

    def _read_blueprint(self) -> None:
        data = self.cleaned_data
        fields = {name: data[name] for name in Blueprint.model_fields if data.get(name)}
        if scoring := {name: f"{data[name]:f}%" for name in Scoring.model_fields if data[name] is not None}:
            fields["scoring"] = scoring
        fields["questions"] = [question.cleaned_data["slot"] for question in self.questions]
        try:
            data["blueprint"] = blueprint_from(fields, self.teacher)
        except InputError as error:
            for fault in error.faults:
                self._place(fault)

    def _place(self, fault: Fault) -> None:
        match fault.path:
            case ("questions", int(index), *_):
                self.questions[index].add_error(None, sentence(fault.message))
            case (*_, str(name)) if name in self.fields:
                self.add_error(name, sentence(fault.message))
            case _:
                self.add_error(None, sentence(fault.message))

    def _read_class(self) -> None:
        data = self.cleaned_data
        if course := data.get("course"):
            if not (data.get("versions") or data.get("spares") or course.enrolled.exists()):
                self.add_error(
                    "course", gettext("This class has no students yet. Add some, or use versions.")
                )
        elif not (data.get("roster_file") or data.get("roster")):
            self.add_error("roster_file", gettext("Give a roster or choose a class."))
        else:
            data["entries"] = self.read_entries()

    def order(self) -> tuple[Blueprint, Course | NewCourse]:
        data = self.cleaned_data
        name = data["course_name"] or data["title"]
        return data["blueprint"], data["course"] or NewCourse(name, data["entries"], self.teacher)
