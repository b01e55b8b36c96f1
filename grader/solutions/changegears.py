"""The solution for change gears: ratio, factors, gears, clearance, error."""

from collections.abc import Iterator

from grader.algebra import notation as n
from grader.algebra.expression import parse, substitute
from grader.changegears.sets import clearances, ratio_of
from grader.messages import Message
from grader.problems.question import answer_math, factors, gears_fraction, key_gears, part_symbol
from grader.problems.variant import Variant
from grader.solutions.steps import Step


def change_gear_steps(variant: Variant) -> Iterator[Step]:
    for name in variant.key:
        part = variant.problem.parts[name]
        if part.wanted_ratio:
            yield _ratio_step(variant, name)
        elif part.gears:
            yield from _gear_steps(variant, name)
        else:
            yield _error_step(variant, name)


def _ratio_step(variant: Variant, name: str) -> Step:
    assert variant.problem.change_gears
    lead = n.typeset(substitute(parse(variant.problem.change_gears.lead), variant.numbers))
    leads = n.fraction(n.symbol("P"), n.symbol("P", "s"))
    filled = n.fraction(n.typeset(variant.job.lead), n.typeset(variant.job.screw))
    return Step(
        Message(
            "wanted-ratio", "For each turn of the work, the lead screw must move the tool on by one lead."
        ),
        (
            n.joined("=", [n.symbol("P"), lead, n.result(variant.job.lead)]),
            n.joined("=", [part_symbol(variant, name), leads, filled, answer_math(variant, name)]),
        ),
        name,
    )


def _gear_steps(variant: Variant, name: str) -> Iterator[Step]:
    gears = key_gears(variant.key[name])
    ratio = ratio_of(gears)
    factored = n.fraction(factors(ratio.numerator), factors(ratio.denominator))
    yield Step(
        Message(
            "factors", "Take a fraction whose prime factors the set can supply, and scale them up to gears."
        ),
        (
            n.joined("=", [n.number(ratio), factored, gears_fraction(gears)]),
            n.joined("=", [part_symbol(variant, name), gears_fraction(gears)]),
        ),
        name,
    )
    yield Step(
        Message(
            "clearance", "These gears can be mounted. Any other set that meets the conditions is right too."
        ),
        tuple(
            n.row(n.number(a), "+", n.number(b), ">", n.number(other), "+", n.number(variant.job.margin))
            for a, b, other in clearances(gears)
        ),
    )


def _error_step(variant: Variant, name: str) -> Step:
    job = variant.job
    actual = ratio_of(job.model_answer() or ())
    larger, smaller = (n.typeset(ratio) for ratio in sorted((actual, job.ratio), reverse=True))
    error = n.row(n.fraction(n.row(larger, n.MINUS, smaller), n.typeset(job.ratio)), "×", n.number(1000))
    return Step(
        Message("error", "The error over one metre is the relative error of the ratio times 1000 mm."),
        (n.row(part_symbol(variant, name), "=", error, "≈", answer_math(variant, name)),),
        name,
    )
