"""How a variant's quantities and answers are written."""

from fractions import Fraction

from grader.algebra import notation as n
from grader.algebra.expression import parse
from grader.algebra.numbers import decimal_text
from grader.changegears.sets import Gears
from grader.changegears.table import prime_factors
from grader.messages import Message, Translate
from grader.problems.variant import Variant
from grader.problems.words import answer_word
from grader.trains.model import Train

_LETTERS = {"dof": "F", "error_per_metre": "Δ"}


def teeth_symbol(train: Train, gear: str) -> n.Math:
    return n.symbol("d" if train.gear_kinds[gear] == "pulley" else "z", gear)


def body_symbol(letter: str, train: Train, *bodies: str) -> n.Math:
    labels = [train.label(body) for body in bodies]
    return n.symbol(letter, ("," if any(len(label) > 2 for label in labels) else "").join(labels))


def part_symbol(variant: Variant, name: str) -> n.Math | None:
    """What stands before the equals sign, if anything does."""
    part = variant.problem.parts[name]
    if part.relative and part.relative[0] in variant.train.bevel_planets:  # crossed speeds do not subtract
        return n.symbol("n", *map(variant.train.label, part.relative))
    if part.is_speed:
        return n.joined(n.MINUS, [body_symbol("n", variant.train, body) for body in part.bodies])
    if part.is_ratio:
        letter = variant.problem.convention
        return body_symbol(letter, variant.train, *part.bodies[:: 1 if letter == "i" else -1])
    match part.kind:
        case "teeth":
            return teeth_symbol(variant.train, part.teeth or "")
        case "torque" | "efficiency":
            return body_symbol("M" if part.torque else "η", variant.train, *part.bodies)
        case "force":
            layout = variant.train.layout
            labels = (
                f.label for f in (layout.fittings if layout else ()) if f.body == part.force and f.label
            )
            return n.named(next(labels, "F"))
        case "wanted_ratio":
            return n.symbol(variant.problem.convention)
        case "gears" if variant.problem.change_gears:
            return gears_fraction([n.symbol("z", str(i + 1)) for i in range(2 * variant.job.pairs)])
    return n.symbol(_LETTERS[part.kind]) if part.kind in _LETTERS else None


def gears_fraction(gears: list[n.Math] | Gears) -> n.Math:
    terms = [n.number(gear) if isinstance(gear, int) else gear for gear in gears]
    return n.joined("×", [n.fraction(a, b) for a, b in zip(terms[0::2], terms[1::2], strict=True)])


def factors(number: int) -> n.Math:
    powers = [n.power(n.number(p), n.number(k)) if k > 1 else n.number(p) for p, k in prime_factors(number)]
    return n.joined("⋅", powers or [n.number(1)])


def unit_label(variant: Variant, name: str, translate: Translate) -> str:
    unit = variant.problem.parts[name].measured_in
    return Message("turns", "turns").render(translate) if unit == "turns" else "" if unit == "teeth" else unit


def answer_math(variant: Variant, name: str, translate: Translate = str) -> n.Math:
    """The key as it is displayed."""
    part = variant.problem.parts[name]
    if part.error_per_metre or part.efficiency:
        return n.digits(decimal_text(Fraction(variant.key[name]), 4))
    if part.tolerance:
        return n.digits(answer_text(variant, name))
    return value_math(variant, name, variant.key[name], translate)


def value_math(variant: Variant, name: str, value: str, translate: Translate = str) -> n.Math:
    """A key, or what a student's answer was read as."""
    part = variant.problem.parts[name]
    if part.gears:
        return gears_fraction(key_gears(value))
    if part.form == "choice":
        return n.words(value if part.power_flow else answer_word(value, translate))
    return n.typeset(parse(value)) if variant.is_formula(name) else n.result(Fraction(value))


def answer_text(variant: Variant, name: str) -> str:
    """The key as it could be typed. Numbers are decimals, which a spreadsheet does not turn into dates."""
    part = variant.problem.parts[name]
    if part.gears and len(gears := key_gears(variant.key[name])) == 2:
        return f"z1={gears[0]} z2={gears[1]}"
    if part.form in ("gears", "choice") or variant.is_formula(name):
        return variant.key[name]
    return decimal_text(Fraction(variant.key[name]), 8 if part.tolerance else 6)


def key_gears(key: str) -> Gears:
    return tuple(int(count) for pair in key.split("*") for count in pair.split("/"))
