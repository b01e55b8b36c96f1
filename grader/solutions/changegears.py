"""The steps for gears that the student chooses: ratio, factors, gears, clearance, error."""

from collections.abc import Iterator

from grader.algebra import notation as n
from grader.algebra.expression import parse, substitute
from grader.changegears.sets import clearances, ratio_of
from grader.messages import Message
from grader.problems.symbols import answer_math, factors, gears_fraction, key_gears
from grader.problems.variant import Variant
from grader.solutions.steps import Step, answered, equal

_PRINCIPLES = {
    "lathe": Message("lathe", "For each turn of the work, the lead screw must move the tool on by one lead."),
    "milling": Message(
        "milling", "While the table moves on by one lead, the dividing head must turn the work once."
    ),
    "hobbing": Message(
        "hobbing", "For each turn of the hob, the blank must move on by one tooth for each start."
    ),
}


def change_gear_steps(variant: Variant, name: str) -> Iterator[Step]:
    part = variant.problem.parts[name]
    if part.wanted_ratio or (part.gears and not any(other.wanted_ratio for other in variant.parts.values())):
        yield _ratio_step(variant, name)
    if part.gears:
        yield from _gear_steps(variant, name)
    elif part.error_per_metre:
        yield _error_step(variant, name)
    elif part.idlers:
        says = Message(
            "idlers",
            "A right-hand thread needs the lead screw to turn with the work, so an even number of meshes; a"
            " left-hand thread needs an odd number. Each pair is one mesh and each idler adds one. Idlers"
            " needed: %(count)s.",
            count=variant.key[name],
        )
        yield Step(says)


def _ratio_step(variant: Variant, name: str) -> Step:
    machine = variant.problem.change_gears
    assert machine
    formula, symbols = machine.formula()
    values = variant.evaluated(symbols)
    lines = [
        equal(n.named(symbol), n.typeset(filled), n.result(values[symbol]))
        for symbol, text in symbols.items()
        if (filled := substitute(parse(text), variant.numbers)) != values[symbol]
    ]
    sides = n.typeset(parse(formula)), n.typeset(substitute(parse(formula), values))
    result = answer_math(variant, name) if variant.parts[name].wanted_ratio else n.result(variant.job.ratio)
    return Step(_PRINCIPLES[machine.machine], (*lines, equal(n.symbol("i"), *sides, result)))


def _factored(variant: Variant, name: str) -> n.Math:
    gears = key_gears(variant.key[name])
    ratio = ratio_of(gears)
    return equal(
        n.number(ratio),
        n.fraction(factors(ratio.numerator), factors(ratio.denominator)),
        gears_fraction(gears),
    )


def _gear_steps(variant: Variant, name: str) -> Iterator[Step]:
    yield Step(
        Message(
            "factors", "Take a fraction whose prime factors the set can supply, and scale them up to gears."
        ),
        (_factored(variant, name), answered(variant, name)),
    )
    yield Step(
        Message(
            "clearance", "These gears can be mounted. Any other set that meets the conditions is right too."
        ),
        tuple(
            n.row(n.number(a), "+", n.number(b), ">", n.number(other), "+", n.number(variant.job.margin))
            for a, b, other in clearances(key_gears(variant.key[name]))
        ),
    )


def _error_step(variant: Variant, name: str) -> Step:
    job = variant.job
    actual = ratio_of(job.model_answer() or ())
    larger, smaller = (n.typeset(ratio) for ratio in sorted((actual, job.ratio), reverse=True))
    error = n.row(n.fraction(n.row(larger, n.MINUS, smaller), n.typeset(job.ratio)), "×", n.number(1000))
    return Step(
        Message("error", "The error over one metre is the relative error of the ratio times 1000 mm."),
        (n.row(n.symbol("Δ"), "=", error, "≈", answer_math(variant, name)),),
    )


def design_steps(variant: Variant, name: str) -> Iterator[Step]:
    says = Message(
        "design",
        "Each mesh reverses the direction, so a positive value needs an even number of them and a negative"
        " value an odd number. Share the factors among %(count)s, within the limit for a stage, and scale"
        " them up to gears. Any other train that meets the conditions is right too.",
        count=len(key_gears(variant.key[name])) // 2,
    )
    yield Step(says, (_factored(variant, name),))
