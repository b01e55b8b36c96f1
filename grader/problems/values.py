"""Works out the parameters that follow from the drawn ones, and tooth counts that a statement leaves out."""

from collections.abc import Collection
from fractions import Fraction
from functools import lru_cache

from grader.algebra.linear import Ring
from grader.algebra.numbers import short_text
from grader.algebra.rational import Polynomial, polynomial_symbols
from grader.messages import InputError, Message
from grader.problems.parameters import Choices, Derived, Values, names_in, numbers_in, value_of
from grader.problems.schema import Problem
from grader.trains.geometry import concentric_teeth
from grader.trains.model import Train
from grader.trains.solver import solve


def train_with(problem: Problem, values: Values) -> Train:
    assert problem.train
    chosen = tuple(
        (parameter.of, values[name])
        for name, parameter in problem.drawn.items()
        if isinstance(parameter, Choices) and parameter.of and name in values
    )
    return (_with_hands_and_belts(problem.train, chosen) if chosen else problem.train).with_teeth(values)


@lru_cache(maxsize=256)
def _with_hands_and_belts(train: Train, chosen: tuple[tuple[str, str], ...]) -> Train:
    changes = {gear: {"hand" if value in ("left", "right") else "belt": value} for gear, value in chosen}
    return train.with_changes(changes)


def completed(problem: Problem, known: Values) -> dict[str, str]:
    """The known values, and every other parameter's."""
    values = dict(known)
    while missing := [name for name in problem.parameters if name not in values]:
        numbers = numbers_in(values)
        found = _concentric(problem, values) or _derived(problem, values, numbers, missing)
        if not found:
            raise InputError(
                Message("concentric", "No concentric condition fixes %(name)s.", name=missing[0])
            )
        values |= found
    return {name: values[name] for name in problem.parameters}


def _concentric(problem: Problem, values: Values) -> dict[str, str]:
    wanted = [name for name, p in problem.parameters.items() if p == "concentric" and name not in values]
    if not (problem.train and wanted):
        return {}
    counts = concentric_teeth(problem.train, {n: int(v) for n, v in values.items() if v.isdecimal()})
    return {name: str(counts[name]) for name in wanted if name in counts}


def _derived(
    problem: Problem, values: Values, numbers: dict[str, Fraction], missing: list[str]
) -> dict[str, str]:
    ready = {
        name: parameter
        for name in missing
        if isinstance(parameter := problem.parameters[name], Derived)
        and all(used in numbers for used in names_in(parameter.equals))
    }
    plain = {name: short_text(value_of(p.equals, numbers)) for name, p in ready.items() if not p.ratio}
    if plain or not ready:
        return plain
    name, wanted = next(iter(ready.items()))
    held = {body: Fraction(0) for body, speed in problem.given.items() if speed == "0"}
    return {name: str(teeth_for_ratio(problem, values, name, wanted, held))}


def teeth_for_ratio(
    problem: Problem, values: Values, symbol: str, wanted: Derived, held: Collection[str]
) -> int:
    """The tooth count that gives a ratio, found by solving the train with that count as a symbol."""
    assert wanted.ratio
    train = train_with(problem, {name: value for name, value in values.items() if name != symbol})
    numerator, denominator = solve(train, dict.fromkeys(held, 0)).ratio_terms(*wanted.ratio)
    if symbol in train.symbols:
        numerator, denominator = numerator.cancel(denominator)
        ratio, z = value_of(wanted.equals, numbers_in(values)), Ring(train.symbols).element(symbol)
        equation = numerator * ratio.denominator - denominator * ratio.numerator
        slope, constant = int(equation.coeff(z)), int(equation.const())
        if slope * constant < 0 and equation == slope * z + constant and constant % slope == 0:
            return -constant // slope
    raise InputError(Message("no-teeth", "No whole number for %(name)s gives the ratio.", name=symbol))


def concentric_conditions(problem: Problem) -> dict[str, Polynomial]:
    """Each symbol that a concentric condition fixes, written in the others."""
    assert problem.train
    free = tuple(name for name in problem.train.symbols if problem.parameters[name] != "concentric")
    return _written_in(problem.train, free)


@lru_cache(maxsize=256)
def _written_in(train: Train, free: tuple[str, ...]) -> dict[str, Polynomial]:
    symbols = polynomial_symbols(train.symbols)
    return concentric_teeth(train, {name: symbols[name] for name in free})


def condition_terms(symbol: str, polynomial: Polynomial) -> dict[str, int]:
    """A concentric condition as terms that sum to zero. The constant has the name ""."""
    names = [z.name for z in polynomial.ring.symbols]
    terms = {names[powers.index(1)] if any(powers) else "": int(c) for powers, c in polynomial.terms()}
    return {**terms, symbol: -1}


def teeth_by_concentricity(problem: Problem, values: Values, hidden: list[str]) -> dict[str, Fraction]:
    ring, known = Ring(), numbers_in(values) | {"": Fraction(1)}
    equations = []
    for symbol, polynomial in concentric_conditions(problem).items():
        terms = condition_terms(symbol, polynomial)
        if terms.keys() & hidden:
            constant = sum(count * known[name] for name, count in terms.items() if name not in hidden)
            equations.append((terms, -constant))
    solution, counts = ring.solve(equations, hidden), {}
    for name in hidden:
        if solution is None or any(solution.forms[name][:-1]):
            raise InputError(Message("concentric", "No concentric condition fixes %(name)s.", name=name))
        counts[name] = ring.quotient(solution.forms[name][-1], solution.denominator)
    return counts
