from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from grader import InputError
from trainbank.accounts.models import User
from trainbank.courses.models import Course
from trainbank.courses.roster import read_roster
from trainbank.exams.blueprint import Blueprint, read_blueprint
from trainbank.exams.making import NewCourse
from trainbank.tables.reading import MAX_BYTES, File
from trainbank.wording import sentences


def uploaded(upload: "UploadedFile[bytes]") -> File:
    """One byte past the limit is enough for a reader to refuse the file."""
    return File(upload.name or "", upload.read(MAX_BYTES + 1))


class ExamForm(forms.Form):
    """A blueprint and a roster, each typed or uploaded. A file comes before what is typed."""

    blueprint = forms.CharField(
        label=_("Blueprint"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 9, "spellcheck": "false", "wrap": "off"}),
    )
    blueprint_file = forms.FileField(label=_("Or upload a blueprint file"), required=False)
    course = forms.ModelChoiceField(
        Course.objects.none(), label=_("Class"), required=False, empty_label=_("A new class")
    )
    course_name = forms.CharField(label=_("Name of the new class"), required=False, max_length=200)
    roster_file = forms.FileField(
        label=_("Roster file"),
        required=False,
        help_text=_("CSV or Excel, with the columns student_id and name."),
    )
    roster = forms.CharField(
        label=_("Or paste the roster"),
        required=False,
        help_text=_("One student on each line: the number, then a comma or a tab, then the name."),
        widget=forms.Textarea({"rows": 5, "spellcheck": "false"}),
    )

    def __init__(self, teacher: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.teacher = teacher
        self.courses = Course.objects.taught_by(teacher).order_by("-pk")
        field = self.fields["course"]
        assert isinstance(field, forms.ModelChoiceField)
        field.queryset = self.courses

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        try:
            data["plan"] = read_blueprint(self._file("blueprint"))
        except InputError as error:
            self.add_error("blueprint", forms.ValidationError(sentences(error)))
        has_roster = data.get("roster") or data.get("roster_file")
        if bool(data.get("course")) == bool(has_roster):
            self.add_error("roster_file", gettext("Give a roster or choose a class, but not both."))
        elif has_roster:
            try:
                data["entries"] = read_roster(self._file("roster"))
            except InputError as error:
                self.add_error("roster_file", forms.ValidationError(sentences(error)))
        return data

    def _file(self, field: str) -> File:
        upload = self.cleaned_data.get(f"{field}_file")
        return uploaded(upload) if upload else File("", self.cleaned_data.get(field, "").encode())

    def order(self) -> tuple[Blueprint, Course | NewCourse]:
        data = self.cleaned_data
        plan: Blueprint = data["plan"]
        return plan, data["course"] or NewCourse(
            data["course_name"] or plan.title, data["entries"], self.teacher
        )
