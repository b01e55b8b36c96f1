"""What a student is shown of a variant, apart from its figure. A page and a paper both print this."""

from dataclasses import dataclass
from fractions import Fraction

from grader.algebra import notation as n
from grader.algebra.expression import parse
from grader.algebra.numbers import decimal_text
from grader.changegears.sets import Gears
from grader.changegears.table import prime_factors
from grader.messages import Message, Translate
from grader.problems.text import Text, compose, in_language
from grader.problems.variant import SOURCE, Variant
from grader.trains.model import Train


@dataclass(frozen=True)
class Table:
    caption: Text
    header: tuple[Text, ...]
    rows: tuple[tuple[Text, ...], ...]


@dataclass(frozen=True)
class AskedPart:
    name: str
    letter: str
    prompt: Text
    symbol: n.Math
    unit: str
    form: str  # how it is answered: "signed", "size", "count", "formula" or "gears"


@dataclass(frozen=True)
class Question:
    title: str
    statement: Text
    conventions: tuple[Text, ...]
    tables: tuple[Table, ...]
    parts: tuple[AskedPart, ...]


def question(variant: Variant, language: str, translate: Translate = str) -> Question:
    problem = variant.problem
    comma = Message("comma", ", ").render(translate)
    values: dict[str, Text] = {name: (value,) for name, value in variant.values.items()}
    if problem.train:
        values["teeth"] = _teeth(variant.train, comma)
    else:
        values["set"] = (comma.join(map(str, variant.job.available)),)
    parts = []
    for index, name in enumerate(variant.key):
        part = problem.parts[name]
        prompt = compose(in_language(part.prompt, language), values | {"row": (part.row or "",)})
        unit = unit_label(variant, name, translate)
        parts.append(
            AskedPart(name, letter(index), prompt, part_symbol(variant, name), unit, _form(variant, name))
        )
    tables = (_shift_table(variant, translate) if problem.train else _fraction_table(variant, translate),)
    return Question(
        title=in_language(problem.title, language),
        statement=compose(in_language(problem.statement, language), values),
        conventions=tuple(compose(message.render(translate)) for message in _conventions(variant)),
        tables=tuple(table for table in tables if table.rows),
        parts=tuple(parts),
    )


def letter(index: int) -> str:
    return chr(ord("a") + index)


def teeth_symbol(gear: str) -> n.Math:
    return n.symbol("z", gear)


def speed_symbol(body: str) -> n.Math:
    return n.symbol("n", body)


def part_symbol(variant: Variant, name: str) -> n.Math:
    part = variant.problem.parts[name]
    match part.kind:
        case "speed" | "relative":
            return n.joined(n.MINUS, [speed_symbol(body) for body in part.bodies])
        case "ratio":
            return n.symbol("i", "".join(part.bodies))
        case "gears":
            return gears_fraction([teeth_symbol(str(i + 1)) for i in range(2 * variant.job.pairs)])
    return n.symbol({"dof": "F", "wanted_ratio": "i", "error_per_metre": "Δ"}[part.kind])


def gears_fraction(gears: list[n.Math] | Gears) -> n.Math:
    terms = [n.number(gear) if isinstance(gear, int) else gear for gear in gears]
    return n.joined("×", [n.fraction(a, b) for a, b in zip(terms[0::2], terms[1::2], strict=True)])


def unit_label(variant: Variant, name: str, translate: Translate) -> str:
    part = variant.problem.parts[name]
    if part.is_speed:
        return Message("turns", "turns").render(translate) if part.unit == "turns" else part.unit
    return "mm" if part.error_per_metre else ""


def answer_math(variant: Variant, name: str) -> n.Math:
    """The key as it is displayed."""
    if variant.problem.parts[name].error_per_metre:
        return n.digits(decimal_text(Fraction(variant.key[name]), 4))
    return value_math(variant, name, variant.key[name])


def value_math(variant: Variant, name: str, value: str) -> n.Math:
    """A key, or what a student's answer was read as."""
    if variant.problem.parts[name].gears:
        return gears_fraction(key_gears(value))
    return n.typeset(parse(value)) if variant.is_formula(name) else n.result(Fraction(value))


def answer_text(variant: Variant, name: str) -> str:
    """The key as it could be typed. Numbers are decimals, which a spreadsheet does not turn into dates."""
    if variant.problem.parts[name].gears or variant.is_formula(name):
        return variant.key[name]
    return decimal_text(Fraction(variant.key[name]), 6)


def key_gears(key: str) -> Gears:
    return tuple(int(count) for pair in key.split("*") for count in pair.split("/"))


def _form(variant: Variant, name: str) -> str:
    part = variant.problem.parts[name]
    if variant.is_formula(name):
        return "formula"
    return "signed" if part.bodies else "count" if part.dof else "gears" if part.gears else "size"


def _teeth(train: Train, comma: str) -> Text:
    counts = [
        n.named(gear.teeth)
        if isinstance(gear.teeth, str)
        else n.row(teeth_symbol(name), "=", n.number(gear.teeth))
        for name, gear in train.gears.items()
    ]
    return tuple(piece for count in counts for piece in (comma, count))[1:]


def _conventions(variant: Variant) -> list[Message]:
    parts = [variant.problem.parts[name] for name in variant.key]
    messages = []
    if any(part.is_speed for part in parts):
        speed = f"$n_{variant.problem.positive}$"
        messages.append(
            Message(
                "positive",
                "The direction of %(speed)s, shown by the arrow, is positive. Give each speed with its sign.",
                speed=speed,
            )
        )
    if any(part.ratio for part in parts):
        messages.append(
            Message(
                "ratio-convention",
                "A ratio $i_ab$ means $n_a$/$n_b$; it is negative when the two turn opposite ways.",
            )
        )
    return messages


def _shift_table(variant: Variant, translate: Translate) -> Table:
    problem = variant.problem
    elements = [*variant.train.clutches, *variant.train.brakes]
    shown = variant.key if variant.code == SOURCE else problem.parts
    rows = tuple(
        ((part.row,), *(("●",) if element in part.engaged else () for element in elements))
        for part in (problem.parts[name] for name in shown)
        if part.row
    )
    return Table(
        caption=(Message("shift-table", "Shift table (● = engaged)").render(translate),),
        header=((Message("position", "Position").render(translate),), *((n.named(e),) for e in elements)),
        rows=rows,
    )


def _fraction_table(variant: Variant, translate: Translate) -> Table:
    rows = tuple(
        (
            (f"{float(row):.5f}",),
            (f"{row.numerator} : {row.denominator}",),
            (factors(row.numerator),),
            (factors(row.denominator),),
        )
        for row in variant.job.table()
    )
    header = (
        Message("decimal", "Decimal"),
        Message("fraction", "Fraction"),
        Message("numerator", "Numerator"),
        Message("denominator", "Denominator"),
    )
    return Table(
        caption=(
            Message("fraction-table", "From the table of fractions, with prime factors").render(translate),
        ),
        header=tuple((message.render(translate),) for message in header),
        rows=rows,
    )


def factors(number: int) -> n.Math:
    powers = [n.power(n.number(p), n.number(k)) if k > 1 else n.number(p) for p, k in prime_factors(number)]
    return n.joined("⋅", powers or [n.number(1)])
