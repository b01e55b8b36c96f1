from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.safestring import mark_safe
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from grader.changegears.sets import Gears, clearances, gears_text, ratio_of
from grader.changegears.table import nearby_fractions
from grader.changegears.threads import Approximation
from grader.figures.mounting import draw_mounting, gear_name
from grader.figures.svg import svg
from trainbank.calculator.forms import CalculatorForm

SHOWN_ROWS = 8


@require_safe
def calculator(request: HttpRequest) -> HttpResponse:
    form = CalculatorForm(request.GET)
    results = _results(form.cleaned_data, request.GET.get("show", "")) if form.is_valid() else {}
    return render(request, "calculator/page.html", {"form": form, **results})


def _results(data: dict[str, Any], show: str) -> dict[str, Any]:
    wanted, sets = data["wanted"], data["found"].sets
    results = {
        "wanted": wanted,
        "leads": data.get("leads"),
        "available": data["available"],
        "sets": [(gears, Approximation(ratio_of(gears), wanted)) for gears in sets],
        "cut_short": data["found"].cut_short,
        "rows": [Approximation(row, wanted) for row in nearby_fractions(wanted, SHOWN_ROWS)],
    }
    if sets:
        chosen = next((gears for rank, gears in enumerate(sets, 1) if str(rank) == show), sets[0])
        title = gettext("The gears on the quadrant")
        results |= {
            "chosen": chosen,
            "figure": mark_safe(svg(draw_mounting(chosen, gettext), title, gears_text(chosen))),
            "sums": _clearance_sums(chosen, data["margin"]),
        }
    return results


def _clearance_sums(gears: Gears, margin: int | None) -> list[tuple[str, str]]:
    """Each condition in symbols, and in numbers."""
    if margin is None:
        return []
    return [
        (
            f"{gear_name(a)} + {gear_name(b)} > {gear_name(c)} + {margin}",
            f"{gears[a]} + {gears[b]} = {gears[a] + gears[b]} > {gears[c] + margin}",
        )
        for a, b, c in clearances(range(len(gears)))
    ]
