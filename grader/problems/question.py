"""What a student is shown of a variant, apart from its figure. A page and a paper both print this."""

from dataclasses import dataclass

from grader.algebra import notation as n
from grader.messages import Message, Translate
from grader.problems.conventions import conventions
from grader.problems.keys import central_gears
from grader.problems.symbols import factors, part_symbol, teeth_symbol, unit_label
from grader.problems.text import Text, compose, in_language
from grader.problems.variant import SOURCE, Variant
from grader.problems.words import answer_word, word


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
    symbol: n.Math | None
    unit: str
    form: str  # how it is answered: "signed", "size", "count", "formula", "gears" or "choice"
    options: tuple[tuple[str, str], ...]  # of a choice: each answer, and its wording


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
    values: dict[str, Text] = {
        name: (value.replace("-", n.MINUS) if value[0] == "-" else word(value, translate),)
        for name, value in variant.values.items()
    }
    tables: list[Table] = []
    if problem.train:
        values["teeth"] = _teeth(variant, comma)
        tables = [_shift_table(variant, translate)]
    elif problem.change_gears:
        values["set"] = (comma.join(map(str, variant.job.available)),)
        tables = [_fraction_table(variant, translate)]
    parts = tuple(
        AskedPart(
            name,
            letter(index),
            compose(in_language(part.prompt, language), values | {"row": (part.row or "",)}),
            part_symbol(variant, name),
            unit_label(variant, name, translate),
            "formula" if variant.is_formula(name) else part.form,
            tuple(
                (
                    key,
                    Message("gear", "gear %(name)s", name=key).render(translate)
                    if part.power_flow
                    else answer_word(key, translate),
                )
                for key in options(variant, name)
            ),
        )
        for index, (name, part) in enumerate(variant.parts.items())
    )
    statements = [in_language(s, language) for s in (problem.statement, variant.situation.statement) if s]
    return Question(
        title=in_language(problem.title, language),
        statement=compose(("" if statements[0].endswith("。") else " ").join(statements), values),
        conventions=tuple(compose(message.render(translate)) for message in conventions(variant)),
        tables=tuple(table for table in tables if table.rows),
        parts=parts,
    )


def letter(index: int) -> str:
    return chr(ord("a") + index)


def options(variant: Variant, name: str) -> tuple[str, ...]:
    """The answers to choose from, in an order that says nothing about the key."""
    part = variant.problem.parts[name]
    if part.direction:
        can_rest = (
            variant.train.shifts or "zero-answer" in variant.problem.waive or variant.key[name] == "still"
        )
        return (
            *sorted(variant.way(part.direction, sign) for sign in (1, -1)),
            *(["still"] if can_rest else []),
        )
    return ("yes", "no") if part.self_locking else central_gears(variant) if part.power_flow else ()


def _teeth(variant: Variant, comma: str) -> Text:
    """Every count but those that are asked for. A pulley's diameter is the author's to state."""
    train, asked = variant.train, [part.teeth for part in variant.parts.values()]
    counts = [
        n.named(gear.teeth)
        if isinstance(gear.teeth, str)
        else n.row(teeth_symbol(train, name), "=", n.number(gear.teeth))
        for name, gear in train.gears.items()
        if name not in asked and train.gear_kinds[name] != "pulley"
    ]
    return tuple(piece for count in counts for piece in (comma, count))[1:]


def _shift_table(variant: Variant, translate: Translate) -> Table:
    train = variant.train
    elements: dict[str, Text] = {
        name: ("–".join(pair).replace("'", "′"),) for name, pair in train.shifts.items()
    }
    elements |= {name: (n.named(name),) for name in (*train.clutches, *train.brakes)}
    shown = variant.key if variant.code == SOURCE else variant.situation.parts
    engaged = {part.row: part.engaged for part in map(variant.problem.parts.__getitem__, shown) if part.row}
    return Table(
        caption=(Message("shift-table", "Shift table (● = engaged)").render(translate),),
        header=((Message("position", "Position").render(translate),), *elements.values()),
        rows=tuple(
            ((row,), *(("●",) if name in on else () for name in elements)) for row, on in engaged.items()
        ),
    )


def _fraction_table(variant: Variant, translate: Translate) -> Table:
    rows = tuple(
        (
            (f"{float(row):.6f}",),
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
