from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from trainbank.accounts.models import User
from trainbank.bank.models import Problem
from trainbank.classroom.models import Assignment
from trainbank.codes import as_code
from trainbank.courses.forms import RosterFields
from trainbank.courses.models import Course, Student
from trainbank.courses.roster import MAX_NAME, MAX_NUMBER, Entry, student_number
from trainbank.fields import MomentField

MAX_TIMES = 10


class CourseForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Course
        fields = ["name"]
        labels = {"name": _("Name of the class")}


class CourseSettingsForm(CourseForm):
    class Meta(CourseForm.Meta):
        fields = ["name", "is_open"]
        labels = {**CourseForm.Meta.labels, "is_open": _("Students can join with the code")}


class ColleagueForm(forms.Form):
    colleague = forms.ModelChoiceField(
        User.objects.filter(is_teacher=True, is_active=True),
        to_field_name="username",
        label=_("A colleague's username"),
        widget=forms.TextInput({"autocapitalize": "off"}),
        error_messages={
            "invalid_choice": _("No teacher has this username. An administrator makes teachers.")
        },
    )


class RosterForm(RosterFields):
    with_accounts = forms.BooleanField(label=_("Make an account for each"), required=False, initial=True)

    def clean(self) -> dict[str, Any]:
        return self.cleaned_data | {"entries": self.read_entries()}


class StudentForm(forms.Form):
    number = forms.CharField(label=_("Student number"), max_length=MAX_NUMBER)
    name = forms.CharField(label=_("Name"), max_length=MAX_NAME)

    def entry(self) -> Entry:
        data = self.cleaned_data
        return Entry(student_number(data["number"])[:MAX_NUMBER], " ".join(data["name"].split()))

    def save_to(self, student: Student) -> bool:
        if not self.is_valid():
            return False
        number, name = self.entry()
        if student.course.students.filter(number__iexact=number).exclude(pk=student.pk).exists():
            self.add_error("number", gettext("Another student of this class has this number."))
            return False
        student.number, student.name = number, name
        student.save()
        return True


class JoinForm(StudentForm):
    code = forms.CharField(
        label=_("Join code"),
        max_length=40,
        widget=forms.TextInput(
            {"autocapitalize": "characters", "autocomplete": "off", "spellcheck": "false"}
        ),
    )
    field_order = ["code"]

    def clean_code(self) -> Course:
        course = Course.objects.filter(join_code=as_code(self.cleaned_data["code"]), is_open=True).first()
        if course is None:
            raise forms.ValidationError(
                gettext("No class is open with this code. Check it with your teacher.")
            )
        return course


class AssignmentForm(forms.ModelForm):  # type: ignore[type-arg]
    due_at = MomentField(label=_("Due"))
    times = forms.IntegerField(
        label=_("Times to solve each problem"), min_value=1, max_value=MAX_TIMES, initial=1
    )
    problems = forms.ModelMultipleChoiceField(
        Problem.objects.none(),
        to_field_name="slug",
        error_messages={"required": _("Choose at least one problem.")},
    )

    class Meta:
        model = Assignment
        fields = ["title", "due_at", "times", "problems"]
        labels = {"title": _("Title")}

    def __init__(self, offered: QuerySet[Problem], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field = self.fields["problems"]
        assert isinstance(field, forms.ModelMultipleChoiceField)
        field.queryset = offered
