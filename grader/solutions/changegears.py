"""The steps for gears that the student chooses: ratio, factors, gears, clearance, error."""

from collections.abc import Iterator
from fractions import Fraction
from math import gcd

from grader.algebra import notation as n
from grader.algebra.expression import parse, substitute
from grader.algebra.numbers import decimal_text, short_text
from grader.changegears.sets import Gears, clearances, ratio_of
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
_INCH_LATHE = Message(
    "inch-lathe",
    "For each turn of the work, the lead screw must move the tool on by one lead. A pitch in inches is one"
    " over the threads per inch, so the lead screw's number goes on top.",
)
_SCREW_ERROR = Message(
    "screw-error",
    "The lead screw is long by $e$ mm per metre (negative if short), so its true pitch is the nominal one"
    " times (1 + $e$/1000).",
)
_SHRINKAGE = Message(
    "shrinkage",
    "Hardening leaves (1 − $s$/1000) of each length, so divide the finished pitch by that.",
)
_LONG_TERM = 100_000  # a fraction with such a denominator is shown as a decimal


def change_gear_steps(variant: Variant, name: str) -> Iterator[Step]:
    part = variant.problem.parts[name]
    if part.wanted_ratio or (part.gears and not any(other.wanted_ratio for other in variant.parts.values())):
        yield from _ratio_steps(variant, name)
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


def _ratio_steps(variant: Variant, name: str) -> Iterator[Step]:
    machine, ratio = variant.problem.change_gears, variant.job.ratio
    assert machine
    formula, symbols = machine.formula()
    values = variant.evaluated(symbols)
    lines = [
        equal(n.named(symbol), n.typeset(filled), n.result(values[symbol]))
        for symbol, text in symbols.items()
        if (filled := substitute(parse(text), variant.numbers)) != values[symbol]
    ]
    sides = [n.symbol(variant.problem.convention), n.typeset(parse(formula))]
    sides.append(n.typeset(substitute(parse(formula), values)))
    part = variant.problem.parts[name]
    result = answer_math(variant, name) if part.wanted_ratio else n.result(ratio)
    if ratio.denominator < _LONG_TERM and result.tag == "mn":  # a decimal, where the gears need the fraction
        sides.append(n.number(ratio))
    if isinstance(result.content, str) and Fraction(result.content) != ratio:
        line = n.row(*equal(*sides).content, "≈", result)
    else:
        line = equal(*sides, result)
    if machine.screw_error:
        yield Step(_SCREW_ERROR)
    if machine.shrinkage:
        yield Step(_SHRINKAGE)
    yield Step(_INCH_LATHE if machine.is_inch_lathe else _PRINCIPLES[machine.machine], (*lines, line))


def _factored(gears: Gears) -> tuple[n.Math, ...]:
    """The ratio in primes, and then shared among the pairs, if there are several."""
    ratio = ratio_of(gears)
    if len(gears) == 2:
        return ()
    stages = [Fraction(a, b) for a, b in zip(gears[0::2], gears[1::2], strict=True)]
    line = equal(
        gears_fraction(ratio.as_integer_ratio()),
        n.row(n.fraction(factors(ratio.numerator), factors(ratio.denominator))),
        gears_fraction(tuple(term for stage in stages for term in stage.as_integer_ratio())),
    )
    return (line,)


def _scaled(gears: Gears) -> n.Math:
    """Each gear as a term of its pair's fraction, times what scales both up."""
    return gears_fraction(
        [
            n.row(n.number(gear // scale), "×", n.number(scale)) if scale > 1 else n.number(gear)
            for pair in zip(gears[0::2], gears[1::2], strict=True)
            for scale in [gcd(*pair)]
            for gear in pair
        ]
    )


def _gear_steps(variant: Variant, name: str) -> Iterator[Step]:
    job, gears = variant.job, key_gears(variant.key[name])
    if ratio_of(gears) != job.ratio:
        says = Message(
            "table-row",
            "The set cannot make this ratio exactly. Take the nearest row of the table that it can make, and"
            " share that row's prime factors among the pairs.",
        )
        yield Step(says, _factored(gears))
    elif job.pairs > 1:
        says = Message(
            "factors",
            "One pair cannot make this ratio, so share its factors among the pairs. A factor may be put in"
            " both above and below.",
        )
        yield Step(says, _factored(gears))
    says = Message(
        "scale",
        "Multiply both terms of a fraction by one number, to reach gears of the set. Any other gears that"
        " meet the conditions are right too.",
    )
    yield Step(says, (answered(variant, name, _scaled(gears)),))
    if job.pairs > 1:
        yield Step(
            Message("clearance", "Each gear on a stud clears the next shaft, so these gears can be mounted."),
            tuple(
                n.row(n.number(a), "+", n.number(b), ">", n.number(other), "+", n.number(job.margin))
                for a, b, other in clearances(gears)
            ),
        )


def _error_step(variant: Variant, name: str) -> Step:
    job = variant.job
    actual = ratio_of(job.model_answer() or ())
    is_long = job.ratio.denominator >= _LONG_TERM
    wanted = n.digits(decimal_text(job.ratio, 10)) if is_long else n.number(job.ratio)
    larger, smaller = (n.number(actual), wanted)[:: 1 if actual > job.ratio else -1]
    error = n.row(n.fraction(n.row(larger, n.MINUS, smaller), wanted), "×", n.number(1000))
    says = Message(
        "error",
        "The error over one metre is the relative error of the ratio times 1000 mm. The job allows"
        " %(limit)s mm.",
        limit=short_text(1000 * job.tolerance),
    )
    return Step(says, (n.row(n.symbol("Δ"), "=", error, "≈", answer_math(variant, name)),))


def design_steps(variant: Variant, name: str) -> Iterator[Step]:
    gears = key_gears(variant.key[name])
    says = Message(
        "design",
        "Each mesh reverses the direction, so a positive value needs an even number of them and a negative"
        " value an odd number. Share the size's factors among %(count)s pairs, within the limit for a stage,"
        " and scale them up to gears. Any other train that meets the conditions is right too.",
        count=len(gears) // 2,
    )
    yield Step(says, (*_factored(gears), equal(_scaled(gears), answer_math(variant, name))))
