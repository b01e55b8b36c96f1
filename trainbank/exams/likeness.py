"""How alike variants are: in their answers, which should differ, and their working, which should not."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from fractions import Fraction
from math import log10

import grader
from grader.changegears.sets import ratio_of
from grader.marking.marks import Scale
from grader.problems.parts import Part
from grader.problems.symbols import key_gears


def is_measured(part: Part) -> bool:
    """False where the answer is one of a few whatever the numbers: a direction, yes or no, 1 or 2."""
    return part.form != "choice" and part.kind not in ("dof", "idlers")


def measured_parts(variant: grader.Variant) -> list[str]:
    return [name for name, part in variant.parts.items() if is_measured(part)]


def key_size(part: Part, key: str) -> float:
    """The sign is left out, since the right size alone earns marks. Gears stand for their ratio."""
    return float(ratio_of(key_gears(key)) if part.gears else abs(Fraction(key)))


def size_of(variant: grader.Variant, name: str) -> float:
    return key_size(variant.problem.parts[name], variant.key[name])


def margins(part: Part, scale: Scale) -> tuple[float, float]:
    """How far from the key a number earns full marks, and how far it earns any."""
    if part.form in ("count", "gears"):
        return 0, 0
    if part.tolerance:
        return float(part.tolerance), float(4 * part.tolerance)
    return float(scale.tolerance), float(scale.near if scale.rounding else scale.tolerance)


def within(sizes: Sequence[float], size: float, margin: float) -> int:
    """How many of the sorted sizes are so near this one that either would pass for the other."""
    return bisect_right(sizes, size / (1 - margin)) - bisect_left(sizes, size * (1 - margin))


def digits(variant: grader.Variant) -> float:
    """How heavy the arithmetic is: the digits of an exact answer, on average. A gear counts as two."""
    lengths = [
        2.0 * len(key_gears(key))
        if variant.problem.parts[name].gears
        else log10(abs(Fraction(key).numerator) * Fraction(key).denominator or 1)
        for name in measured_parts(variant)
        for key in [variant.key[name]]
    ]
    return sum(lengths) / max(len(lengths), 1)
