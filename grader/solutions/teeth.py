"""The steps for a missing tooth count."""

from collections.abc import Iterator

from grader.algebra import notation as n
from grader.algebra.expression import parse, substitute
from grader.messages import Message
from grader.problems.keys import hidden_symbols
from grader.problems.symbols import body_symbol
from grader.problems.values import concentric_conditions, condition_terms, train_with
from grader.problems.variant import Variant
from grader.solutions.steps import Step, answered, equal, shown
from grader.trains.solver import solve


def teeth_steps(variant: Variant, name: str) -> Iterator[Step]:
    problem, part = variant.problem, variant.problem.parts[name]
    assert problem.train and part.teeth
    symbol = str(problem.train.gears[part.teeth].teeth)
    if part.so_that and part.so_that.ratio:
        train = train_with(problem, {key: value for key, value in variant.values.items() if key != symbol})
        ratio = solve(train, dict.fromkeys(variant.conditions(name).held, 0)).ratio(*part.so_that.ratio)
        speeds = n.fraction(*(body_symbol("n", train, body) for body in part.so_that.ratio))
        wanted = n.typeset(substitute(parse(part.so_that.equals), variant.numbers))
        says = Message(
            "wanted",
            "Combine these ratios, with the missing count as a symbol, and set the result to what is wanted.",
        )
        yield Step(says, (equal(speeds, shown(ratio), wanted), answered(variant, name)))
        return
    known = {key: value for key, value in variant.numbers.items() if key not in hidden_symbols(variant)}
    lines = []
    for fixed, polynomial in concentric_conditions(problem).items():
        if symbol in (terms := condition_terms(fixed, polynomial)):
            sides = [
                parse(" + ".join(_term(abs(c), z) for z, c in terms.items() if c * side > 0))
                for side in (-1, 1)
            ]
            lines += [equal(*map(n.typeset, sides)), equal(*(n.typeset(substitute(s, known)) for s in sides))]
    says = Message(
        "concentric", "With one module, the radii add up as the teeth do. The concentric condition is:"
    )
    yield Step(says, (*lines, answered(variant, name)))


def _term(count: int, symbol: str) -> str:
    return symbol if count == 1 and symbol else f"{count}*{symbol}".rstrip("*")
