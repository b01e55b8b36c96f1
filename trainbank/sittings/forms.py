from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from trainbank.courses.models import Student
from trainbank.exams.models import Exam
from trainbank.fields import MomentField
from trainbank.sittings.models import Schedule

MAX_MINUTES = 10_000


class ScheduleForm(forms.ModelForm):  # type: ignore[type-arg]
    opens_at = MomentField(label=_("Opens"))
    closes_at = MomentField(label=_("Closes"))
    minutes = forms.IntegerField(
        label=_("Time limit in minutes"),
        required=False,
        min_value=1,
        max_value=MAX_MINUTES,
        help_text=_("From when a student starts. Without one, they have until it closes."),
    )

    class Meta:
        model = Schedule
        fields = ("opens_at", "closes_at", "minutes")

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if "opens_at" in data and "closes_at" in data and data["closes_at"] <= data["opens_at"]:
            self.add_error("closes_at", gettext("The exam must close after it opens."))
        return data


class AllowanceForm(forms.Form):
    student = forms.ModelChoiceField(Student.objects.none(), label=_("Student"))
    extra = forms.IntegerField(
        label=_("Extra minutes"),
        min_value=0,
        max_value=MAX_MINUTES,
        help_text=_("In all, added to the limit and to the closing time. 0 takes it away."),
    )

    def __init__(self, exam: Exam, *args: Any) -> None:
        super().__init__(*args)
        field = self.fields["student"]
        assert isinstance(field, forms.ModelChoiceField)
        field.queryset = exam.course.enrolled
