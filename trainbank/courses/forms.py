from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from grader import InputError
from trainbank.courses.roster import Entry, read_roster
from trainbank.fields import uploaded
from trainbank.tables.reading import File
from trainbank.wording import sentences


class RosterFields(forms.Form):
    """A roster, uploaded or pasted."""

    roster_file = forms.FileField(
        label=_("Roster file"),
        required=False,
        help_text=_("CSV or Excel, with the columns student_id and name."),
    )
    roster = forms.CharField(
        label=_("Or paste the roster"),
        required=False,
        help_text=_("One student on each line: the number, then a comma or a tab, then the name."),
        widget=forms.Textarea({"rows": 4, "spellcheck": "false"}),
    )

    def read_entries(self) -> list[Entry]:
        """None of them if the roster has a fault, which is then added to the form's errors."""
        upload, text = self.cleaned_data.get("roster_file"), self.cleaned_data.get("roster", "")
        if bool(upload) == bool(text):
            self.add_error("roster_file", gettext("Choose a file or paste a roster, but not both."))
            return []
        try:
            return read_roster(uploaded(upload) if upload else File("", text.encode()))
        except InputError as error:
            self.add_error("roster_file", forms.ValidationError(sentences(error)))
            return []
