from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from grader import InputError
from grader.algebra.numbers import exact
from grader.changegears.search import MAX_PAIRS, Limits, check_ratio, shortlist
from grader.changegears.sets import DEFAULT_MARGIN, MAX_MARGIN, NAMED_SETS, gear_set
from grader.changegears.threads import MAX_STARTS, pitch_in_mm
from trainbank.wording import sentences

# Anyone may ask, so a search is held to about a second. Three pairs from 20-120 just fit.
LIMITS = Limits(choices=170_000, trials=200_000)
SHOWN_SETS = 10

_DEFAULTS = {
    "thread_unit": "mm",
    "screw_unit": "mm",
    "starts": "1",
    "gears": "fives",
    "pairs": "2",
    "margin": str(DEFAULT_MARGIN),
}
_UNITS = [("mm", _("mm pitch")), ("tpi", _("per inch"))]
_SET_NAMES = {
    "fives": _("20 to 120 in fives"),
    "fives-127": _("20 to 120 in fives, and 127"),
    "fours": _("20 to 100 in fours"),
    "lathe": _("Lathe"),
    "milling": _("Milling machine"),
    "hobbing": _("Hobbing machine"),
    "relieving": _("Relieving lathe"),
}


class CalculatorForm(forms.Form):
    """Cleaning it runs the search, since only that can tell whether the set and the margin will do."""

    thread = forms.CharField(label=_("Thread to cut"), required=False, max_length=30)
    thread_unit = forms.ChoiceField(
        choices=_UNITS, widget=forms.Select({"aria-label": _("Unit of the thread")})
    )
    screw = forms.CharField(label=_("Lead screw"), required=False, max_length=30)
    screw_unit = forms.ChoiceField(
        choices=_UNITS, widget=forms.Select({"aria-label": _("Unit of the lead screw")})
    )
    starts = forms.IntegerField(label=_("Starts"), required=False, min_value=1, max_value=MAX_STARTS)
    ratio = forms.CharField(
        label=_("Or a ratio"),
        required=False,
        max_length=30,
        help_text=_("Driver over driven: 0.508 or 127/250."),
    )
    gears = forms.ChoiceField(label=_("Set of gears"), choices=[(n, _SET_NAMES[n]) for n in NAMED_SETS])
    own = forms.CharField(
        label=_("Or your own gears"),
        required=False,
        max_length=1800,
        help_text=_("Used in place of the set: 20, 20, 25, 30-40, 127. Repeat a gear that you have twice."),
    )
    pairs = forms.TypedChoiceField(
        label=_("Pairs"), coerce=int, choices=[(n, n) for n in range(1, MAX_PAIRS + 1)]
    )
    margin = forms.IntegerField(
        label=_("Margin, in teeth"),
        required=False,
        min_value=0,
        max_value=MAX_MARGIN,
        help_text=_("Usually 15 to 20. Empty turns the check off."),
    )

    def __init__(self, query: Mapping[str, Any]) -> None:
        """A link may leave out whatever has its default."""
        given = {name: query[name] for name in self.base_fields if name in query}
        super().__init__(_DEFAULTS | given if given else None, initial=_DEFAULTS)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        data["wanted"] = self._wanted_ratio()
        source = "own" if data.get("own") else "gears"
        with self._faults_at(source):
            if source in data:
                data["available"] = gear_set(data[source])
        if not self.errors:
            try:
                data["found"] = shortlist(
                    data["wanted"], data["available"], data["pairs"], data["margin"], SHOWN_SETS, LIMITS
                )
            except InputError as error:
                self.add_error("margin" if error.code == "search" else source, _refusal(error))
        return data

    def _wanted_ratio(self) -> Fraction | None:
        data = self.cleaned_data
        if "ratio" in self.errors:
            return None
        if not data["ratio"]:
            thread = self._pitch("thread", gettext("Give the thread to cut, or a ratio."))
            screw = self._pitch("screw", gettext("Give the lead screw's thread."))
            if thread and screw:
                data["leads"] = lead, screw = (data.get("starts") or 1) * thread, screw
                return Fraction(lead, screw)
        elif data.get("thread"):
            self.add_error("ratio", gettext("Give a thread or a ratio, but not both."))
        else:
            with self._faults_at("ratio"):
                return check_ratio(exact(data["ratio"]))
        return None

    def _pitch(self, field: str, if_missing: str) -> Fraction | None:
        size, unit = self.cleaned_data.get(field), self.cleaned_data.get(f"{field}_unit")
        if size == "":
            self.add_error(field, if_missing)
        elif size and unit:
            with self._faults_at(field):
                return pitch_in_mm(size, unit)
        return None

    @contextmanager
    def _faults_at(self, field: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.add_error(field, _refusal(error))


def _refusal(error: InputError) -> forms.ValidationError:
    return forms.ValidationError(sentences(error))
