"""Gives each part of an exam its field, wide enough for every paper's key."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

import grader
from grader.algebra.numbers import decimal_text
from grader.changegears.design import MAX_STAGES
from grader.problems.question import options
from grader.problems.symbols import key_gears
from trainbank.scans.layout import MAX_COLUMNS, STUDENT, Kind, Page, Spec, lay_out
from trainbank.scans.stamp import Sizes

Asked = Mapping[str, tuple[grader.Variant, str]]  # by column: the variant, and the name of its part

_MAX_COUNT, _MAX_LETTERS = 4, 12


def pages_of(asked: Asked, sizes: Sizes) -> tuple[Page, ...]:
    specs = tuple(_spec(column, variant, name, sizes) for column, (variant, name) in asked.items())
    student = Spec(STUDENT, Kind.STUDENT, sizes.student, options=tuple(sizes.letters))
    return lay_out(specs, student if sizes.student else None)


def _spec(column: str, variant: grader.Variant, name: str, sizes: Sizes) -> Spec:
    part = variant.problem.parts[name]
    if variant.is_formula(name):
        return Spec(column, Kind.FORMULA)
    if part.form == "choice":
        # Always on offer, so that its being there says nothing.
        at_rest = ("still",) if part.direction else ()
        return Spec(column, Kind.CHOICE, options=options(variant, name)[:2] + at_rest)
    if part.gears:
        return Spec(
            column, Kind.GEARS, sizes.whole, 2 * (MAX_STAGES if variant.problem.design else sizes.pairs)
        )
    if part.form == "count":
        return Spec(column, Kind.COUNT, sizes.whole)
    return Spec(column, Kind.NUMBER, sizes.precise if part.tolerance else sizes.number)


def sizes_for(papers: Iterable[Asked], tolerance: Fraction) -> Sizes:
    """The usual sizes, unless a key needs more. Then all grids of its kind grow, on every paper."""
    number, precise, count, pairs, *_ = Sizes()
    for variant, name in (item for asked in papers for item in asked.values()):
        part, key = variant.problem.parts[name], variant.key[name]
        if part.gears:
            count = max(count, len(str(max(key_gears(key)))))
            pairs = pairs if variant.problem.design else max(pairs, variant.job.pairs)
        elif part.form == "count":
            count = max(count, len(key))
        elif part.form != "choice" and not variant.is_formula(name):
            needed = len(_shortest(abs(Fraction(key)), part.tolerance or tolerance))
            number, precise = (
                (number, max(precise, needed)) if part.tolerance else (max(number, needed), precise)
            )
    return Sizes(min(number, MAX_COLUMNS), min(precise, MAX_COLUMNS), min(count, _MAX_COUNT), pairs)


def with_student_numbers(sizes: Sizes, numbers: Sequence[str]) -> Sizes:
    """Letters are left out, unless the class has two numbers with the same digits."""
    digits = [digits_of(number) for number in numbers]
    letters = sorted({letter_of(number) for number in numbers} - {""})
    needs_letter = len(set(digits)) < len(digits) and len(letters) <= _MAX_LETTERS
    columns = min(max([1, *map(len, digits)]), MAX_COLUMNS)
    return sizes._replace(student=columns, letters="".join(letters) if needs_letter else "")


def digits_of(number: str) -> str:
    return re.sub("[^0-9]", "", unicodedata.normalize("NFKC", number))


def letter_of(number: str) -> str:
    """Its first letter, if it has any."""
    return re.sub("[^A-Z]", "", unicodedata.normalize("NFKC", number).upper())[:1]


def key_entries(variant: grader.Variant, name: str, tolerance: Fraction) -> list[str]:
    """The key as it is entered: one string for each grid, of which a number's first is its sign."""
    part, key = variant.problem.parts[name], variant.key[name]
    if part.gears:
        return [str(teeth) for teeth in key_gears(key)]
    if part.form in ("choice", "count") or variant.is_formula(name):
        return [key]
    value = Fraction(key)
    return ["-" * (value < 0), _shortest(abs(value), part.tolerance or tolerance)]


def _shortest(size: Fraction, tolerance: Fraction) -> str:
    """A decimal with enough figures to pass however it is rounded, or the fraction if that is no longer."""
    figures = next((n for n in range(3, MAX_COLUMNS) if Fraction(5, 10**n) <= tolerance), MAX_COLUMNS)
    return min(str(size), decimal_text(size, figures), key=len)
