"""Simulated answers. Each comes with whether it is right, so that its mark can be checked."""

from fractions import Fraction
from random import Random
from typing import NamedTuple

from grader import Variant
from grader.algebra.numbers import decimal_text
from grader.problems.mistakes import mistakes

WRONG = 0.25  # the share of answers that are wrong
WORDED = 0.25  # the share that have a unit, a lead-in or words

_FRAMES = ("{}", "≈ {}", "The answer is {}.", "答案：{}", "约为 {}")
_UNITS = {"r/min": ("r/min", "rpm", "转/分"), "turns": ("turns", "圈"), "N·m": ("N·m", "Nm")}


class Answer(NamedTuple):
    text: str
    value: Fraction
    is_right: bool


def numeric_parts(variant: Variant) -> list[str]:
    """But for the pitch error, whose key depends on the gears that the student chose."""
    return [
        name
        for name, part in variant.parts.items()
        if part.form not in ("gears", "choice") and not part.error_per_metre
    ]


def answer(variant: Variant, name: str, rng: Random, wrong: float = WRONG, worded: float = WORDED) -> Answer:
    part, key = variant.parts[name], Fraction(variant.key[name])
    value = _slip(variant, name, rng) if rng.random() < wrong else key
    text = str(value) if part.tolerance or rng.random() < 0.2 else decimal_text(value, rng.randint(3, 6))
    if rng.random() < worded:
        if part.speed and variant.turning.get(variant.problem.positive or "") and rng.random() < 0.5:
            ways = ("positive direction", "正向") if value > 0 else ("negative direction", "负方向")
            text = f"{text.lstrip('-')} {rng.choice(_UNITS[part.unit])}, {rng.choice(ways)}"
        elif part.measured_in in _UNITS:
            text = rng.choice(_FRAMES).format(f"{text} {rng.choice(_UNITS[part.measured_in])}")
        else:
            text = rng.choice(_FRAMES[1:]).format(text)
    return Answer(text, value, value == key)


def _slip(variant: Variant, name: str, rng: Random) -> Fraction:
    """A known mistake half of the time, and otherwise an error of arithmetic."""
    key = Fraction(variant.key[name])
    known = [m.value for m in mistakes(variant, name) if abs(m.value - key) > abs(key) / 50]
    if known and rng.random() < 0.5:
        return rng.choice(known)
    if variant.parts[name].form == "count" or not key:
        return key + rng.randint(1, 3)
    return key * Fraction(rng.choice([*range(50, 95), *range(106, 200)]), 100)
