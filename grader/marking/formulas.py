"""Reads an answer that is a formula in the numbers of teeth."""

import re
from collections.abc import Iterable

from grader.algebra.expression import ambiguous
from grader.marking.directions import Compass, contradiction, take_direction
from grader.marking.numerals import in_digits
from grader.marking.prose import sides, without_fillers, without_label, without_subject

_TEETH = re.compile(r"z(?P<before>'*) ?_?(?P<index>\d+|[a-wy])(?P<after>(?: ?'|p)*)")
_TERM = r"\([^()]*\)|(?:z_?\d+'*)+|\d+"
# z2·z3/z1·z4 is z2 z3 z4 over z1 to a calculator, and z2 z3 over z1 z4 to most who write it.
_LOOSE_DIVISOR = re.compile(r"\w[* ]+z\w+ */ *z\w+(?: *\* *z\w+)+\b(?! *[*/(])")


def read_formula(text: str, symbols: Iterable[str], compass: Compass) -> list[str]:
    """Each side of a chain of formulas, with the problem's own spelling of its symbols."""
    names = {symbol.lower().replace("_", ""): symbol for symbol in symbols}

    def spelt(match: re.Match[str]) -> str:
        name = "z" + match["index"] + "p" * len((match["before"] + match["after"]).replace(" ", ""))
        return f" {names.get(name, name)} "

    text, direction = take_direction(in_digits(without_label(text)), compass)
    text = re.sub(r"z_?\((\w+'*)\)", r"z\1", text)
    text = re.sub(r"(?<=[\d')p]) ?(?:x ?(?=[\d(z])|\.(?=[(z]))", "*", text)
    text = re.sub(rf"({_TERM})分之({_TERM})(?![\w'(])", r"((\2)/(\1))", text)
    text = re.sub(r"^([ie][\w']*) ?:", r"\1=", text)
    read = [
        _TEETH.sub(spelt, side).strip()
        for side in sides(without_fillers(without_subject(text, compass)), compass, formula=True)
    ]
    if any(map(_LOOSE_DIVISOR.search, read)):
        raise ambiguous()
    return [_directed(side, direction) for side in read]


def _directed(side: str, direction: int) -> str:
    """A word can be matched with a formula's sign only where that sign is plain to see."""
    if direction < 0 and "-" not in side:
        return f"-({side})"
    if direction and side.startswith("-") != (direction < 0):
        raise contradiction()
    return side
