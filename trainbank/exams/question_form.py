"""One question in the builder: a problem with its parts and points, or a topic and difficulty to draw by."""

from collections.abc import Iterator
from decimal import Decimal
from secrets import token_hex
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from grader.problems.parts import Situation
from grader.problems.text import PLACEHOLDER, Text, Translations, compose
from trainbank.bank.models import Revision
from trainbank.bank.topics import TOPIC_NAMES
from trainbank.exams.blueprint import MAX_POINTS, MIN_POINTS, formula_parts
from trainbank.wording import localised

_USUAL_POINTS = 20


class PartRow(NamedTuple):
    prompt: Text
    ask: forms.BoundField | None  # none where the whole group is asked
    points: forms.BoundField


class Group(NamedTuple):
    """Parts that are asked together."""

    value: str
    is_chosen: bool
    statement: Text
    ask: int
    parts: list[PartRow]


def _points_field(least: Decimal) -> forms.DecimalField:
    return forms.DecimalField(
        label=_("Points"),
        required=False,
        min_value=least,
        max_value=MAX_POINTS,
        decimal_places=2,
        widget=forms.NumberInput({"step": "any"}),
    )


class QuestionForm(forms.Form):
    """Its prefix is random, so that the page can add, move and remove questions without renumbering."""

    problem = forms.CharField(required=False, widget=forms.HiddenInput)
    topic = forms.ChoiceField(
        label=_("Topic"), required=False, choices=[("", _("Any topic")), *TOPIC_NAMES.items()]
    )
    difficulty = forms.ChoiceField(
        label=_("Difficulty"),
        required=False,
        choices=[("", _("Any difficulty")), *((level, f"{level} / 5") for level in range(1, 6))],
    )
    points = _points_field(MIN_POINTS)
    formula = forms.BooleanField(required=False)
    group = forms.CharField(required=False)

    def __init__(self, revision: Revision | None, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.revision = revision
        self.situations = dict(enumerate(revision.definition.every_situation, 1)) if revision else {}
        self.formula_parts = formula_parts(revision.definition) if revision else ()
        for name in self.formula_parts:
            self.fields[f"formula_points_{name}"] = _points_field(Decimal("0.01"))
        for name in revision.definition.parts if revision else ():
            self.fields[f"ask_{name}"] = forms.BooleanField(required=False)
            self.fields[f"points_{name}"] = _points_field(Decimal("0.01"))

    @classmethod
    def showing(cls, slot: dict[str, Any], bank: dict[str, Revision]) -> "QuestionForm":
        """`slot` is a question as a blueprint file has it."""
        revision, parts = bank.get(slot.get("problem", "")), slot.get("parts", [])
        initial = {"points": _USUAL_POINTS, **slot, **{f"ask_{name}": True for name in parts}}
        if isinstance(parts, dict) and parts:
            boxes = "formula_points" if slot.get("formula") else "points"
            initial |= {f"{boxes}_{name}": points for name, points in parts.items()}
            initial["points"] = sum(map(Decimal, parts.values()))
        form = cls(revision, prefix=f"q{token_hex(4)}", initial=initial)
        form.initial["group"] = next(
            (str(n) for n, s in form.situations.items() if {*parts} & {*s.parts}), ""
        )
        return form

    def groups(self) -> Iterator[Group]:
        assert self.revision
        parts = self.revision.definition.parts
        for number, situation in self.situations.items():
            is_whole = _asked(situation) == len(situation.parts)
            rows = [
                PartRow(
                    _without_numbers(part.prompt, part.row or ""),
                    None if is_whole else self[f"ask_{name}"],
                    self[f"points_{name}"],
                )
                for name, part in parts.items()
                if name in situation.parts
            ]
            statement = _without_numbers(situation.statement) if situation.statement else ()
            is_chosen = self["group"].value() == str(number)
            yield Group(str(number), is_chosen, statement, 0 if is_whole else _asked(situation), rows)

    def formula_rows(self) -> list[PartRow]:
        assert self.revision
        parts = self.revision.definition.parts
        return [
            PartRow(
                _without_numbers(parts[name].prompt, parts[name].row or ""),
                None,
                self[f"formula_points_{name}"],
            )
            for name in self.formula_parts
        ]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        slot = {name: data[name] for name in ("problem", "topic", "difficulty", "points") if data.get(name)}
        if data.get("formula"):
            slot["formula"] = True
            points = {name: data.get(f"formula_points_{name}") for name in self.formula_parts}
            if any(points.values()):
                return {"slot": {"problem": slot["problem"], "formula": True, "parts": points}}
        elif situation := next((s for n, s in self.situations.items() if str(n) == data.get("group")), None):
            names = list(situation.parts)
            if _asked(situation) < len(names):
                names = [name for name in names if data[f"ask_{name}"]]
            if len(names) != _asked(situation):
                raise forms.ValidationError(
                    gettext("Tick %(count)s of these parts.") % {"count": situation.ask}
                )
            slot["parts"] = {name: data.get(f"points_{name}") for name in names}
            if any(slot["parts"].values()):
                return {"slot": {"problem": slot["problem"], "parts": slot["parts"]}}
        if "points" not in slot and not self.errors:
            self.add_error("points", self.fields["points"].error_messages["required"])
        return {"slot": slot}


def _asked(situation: Situation) -> int:
    return min(situation.ask or len(situation.parts), len(situation.parts))


def _without_numbers(wording: Translations, row: str = "") -> Text:
    text = localised(wording)
    return compose(text, dict.fromkeys(PLACEHOLDER.findall(text), ("…",)) | {"row": (row,)})
