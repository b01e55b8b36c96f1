"""Tells a student how an answer is read, and nothing of whether it is right."""

from dataclasses import dataclass
from fractions import Fraction

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext

import grader
from grader.algebra.expression import MAX_LENGTH
from grader.algebra.notation import Math
from grader.algebra.numbers import short_text, sign
from grader.marking.reading import read_answer
from grader.messages import Message
from grader.problems.symbols import unit_label, value_math
from trainbank.answers.directions import direction_words


@dataclass(frozen=True)
class Reading:
    value: Math | None = None
    unit: str = ""
    direction: str = ""
    sign: int = 0
    size: str = ""  # as it could be typed, for the direction buttons
    doubt: Message | None = None


def as_typed(text: str) -> str:
    """Fit to store. One character past the limit is enough for the reader to refuse it as too long."""
    return text[: MAX_LENGTH + 1].replace("\0", "")


def reading_of(variant: grader.Variant, name: str, read: str | Message | None) -> Reading | None:
    if not isinstance(read, str):
        return Reading(doubt=read) if read else None
    shown = value_math(variant, name, read, gettext), unit_label(variant, name, gettext)
    if not (words := direction_words(variant, name)):
        return Reading(*shown)
    value = Fraction(read)
    return Reading(*shown, words.get(sign(value), ""), sign(value), short_text(abs(value)))


def reading_response(request: HttpRequest, variant: grader.Variant) -> HttpResponse:
    """Answers the POST that an answer box sends while it is typed in."""
    name = request.POST.get("part", "")
    if name not in variant.key:
        raise Http404
    read = read_answer(variant, name, as_typed(request.POST.get("text", "")))
    return render(request, "answers/reading.html", {"reading": reading_of(variant, name, read)})
