from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from trainbank.courses.models import Student
from trainbank.exams.models import Paper
from trainbank.scans.models import Page
from trainbank.scans.reading import students_numbered


class _PaperField(forms.ModelChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, obj: Paper) -> str:
        return f"{obj.label} {obj.code}"


class OwnerForm(forms.Form):
    """Whose page it is. Its paper and number are asked only if its code could not be read."""

    student = forms.ModelChoiceField(Student.objects.none(), label=_("Student"))
    paper = _PaperField(Paper.objects.none(), label=_("Paper"), required=False, empty_label=_("Their own"))
    number = forms.IntegerField(label=_("Page of the answer sheet"), min_value=1, initial=1)

    def __init__(self, page: Page, data: Any = None) -> None:
        super().__init__(data, auto_id=f"page-{page.pk}-%s")
        students, unnamed = page.exam.course.enrolled, page.exam.papers.filter(student=None)
        likely = students_numbered(page.student_number, students)
        self.initial["student"] = page.student or (likely[0] if len(likely) == 1 else None)
        for name, choices in (("student", students), ("paper", unnamed)):
            field = self.fields[name]
            assert isinstance(field, forms.ModelChoiceField)
            field.queryset = choices
        if page.paper_id:
            del self.fields["number"]
        if page.paper_id or not unnamed.exists():
            del self.fields["paper"]
