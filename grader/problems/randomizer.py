"""Draws variants that obey a problem's constraints and can be built, and reopens them from their codes."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from random import Random

from grader.messages import InputError, Message, excerpt
from grader.problems import codes
from grader.problems.parameters import MAX_VALUE, Choices, Range, Values, holds, names_in
from grader.problems.schema import Problem
from grader.problems.variant import SOURCE, Variant, solved
from grader.trains.geometry import broken_rules, concentric_teeth

# This many draws in a row without a new variant end the search.
PATIENCE = 5000
# An answer suits a hand calculation when the smaller term of its fraction is at most this.
MAX_TERM = 500


def open_variant(problem: Problem, code: str = SOURCE) -> Variant:
    """The variant that a code stands for. The code "source" gives the exercise's own numbers."""
    code = code.strip().lower()
    if code == SOURCE:
        return solved(Variant(problem, SOURCE, problem.source.values, {}), problem.source_parts)
    mask, *numbers = codes.decode(problem.id, code)
    parts = tuple(name for index, name in enumerate(problem.parts) if mask >> index & 1)
    if not parts or mask >> len(problem.parts) or len(numbers) > len(_drawn(problem)):
        raise codes.bad_code(problem.id, code)
    values = dict(problem.source.values)  # stands in for parameters that are newer than the code
    for (name, parameter), number in zip(_drawn(problem).items(), numbers, strict=False):
        if number > (MAX_VALUE if isinstance(parameter, Range) else len(parameter.choices) - 1):
            raise codes.bad_code(problem.id, code)
        values[name] = _value(parameter, number)
    return solved(Variant(problem, code, _completed(problem, values), {}), parts)


def draw_variants(
    problem: Problem, seed: int | str | None = None, parts: Sequence[str] | None = None
) -> Iterator[Variant]:
    """Distinct variants, the same ones for the same seed, until no new one turns up.

    `parts` fixes what is asked, as an exam needs. Raises InputError, naming the rule that fails
    most often, if there is no variant at all.
    """
    rng = Random(None if seed is None else f"{problem.id} {seed}")
    drawn = _drawn(problem)
    seen: set[str] = set()
    failures: Counter[str] = Counter()
    idle, found = 0, False
    while idle < PATIENCE:
        idle += 1
        asked = (
            tuple(name for name in problem.parts if name in parts) if parts else choose_parts(problem, rng)
        )
        numbers = [_draw(parameter, rng) for parameter in drawn.values()]
        mask = sum(1 << index for index, name in enumerate(problem.parts) if name in asked)
        code = codes.encode(problem.id, [mask, *numbers])
        if code in seen:
            continue
        seen.add(code)
        values = {name: _value(p, n) for (name, p), n in zip(drawn.items(), numbers, strict=True)}
        outcome = _build(problem, code, values, asked)
        if isinstance(outcome, str):
            failures[outcome] += 1
        else:
            idle, found = 0, True
            yield outcome
    if not found:
        raise InputError(
            Message(
                "unsatisfiable",
                "No variant of %(problem)s could be drawn. The rule that fails most often is: %(rule)s",
                problem=problem.id,
                rule=excerpt(failures.most_common(1)[0][0], 200),
            )
        )


def choose_parts(problem: Problem, rng: Random) -> tuple[str, ...]:
    if problem.ask is None:
        return tuple(problem.parts)
    chosen = sorted(problem.parts, key=lambda _: rng.random())[: problem.ask]
    return tuple(name for name in problem.parts if name in chosen)


def _drawn(problem: Problem) -> dict[str, Range | Choices]:
    return {name: p for name, p in problem.parameters.items() if not isinstance(p, str)}


def _draw(parameter: Range | Choices, rng: Random) -> int:
    """A range's value, or a choice's position."""
    if isinstance(parameter, Range):
        options = range(parameter.min, parameter.max + 1, parameter.step)
    else:
        options = range(len(parameter.choices))
    return options[int(rng.random() * len(options))]  # only random() is promised not to change with Python


def _value(parameter: Range | Choices, number: int) -> str:
    return str(number) if isinstance(parameter, Range) else parameter.choices[number]


def _completed(problem: Problem, values: Values) -> Values:
    """The drawn values, and the tooth counts that the concentric conditions make of them."""
    free = {name: values[name] for name in _drawn(problem) if name in values}
    if problem.train is None:
        return free
    teeth = {name: int(value) for name, value in free.items() if value.isdecimal()}
    every = free | {name: str(count) for name, count in concentric_teeth(problem.train, teeth).items()}
    if missing := [name for name in problem.parameters if name not in every]:
        raise InputError(Message("concentric", "No concentric condition fixes %(name)s.", name=missing[0]))
    return {name: every[name] for name in problem.parameters}


def _build(problem: Problem, code: str, values: Values, asked: tuple[str, ...]) -> Variant | str:
    """The variant, or the rule that it breaks. The cheap checks come before the solver."""
    try:
        variant = Variant(problem, code, _completed(problem, values), {})
        if rule := _broken_constraint(problem, variant.numbers):
            return rule
        if problem.train and (rule := next(broken_rules(variant.train), None)):
            return rule
        if variant.values == problem.source.values:
            return "not the source's own numbers"
        variant = solved(variant, asked)
        sizes = {
            name: abs(Fraction(key)) for name, key in variant.key.items() if not problem.parts[name].gears
        }
        if not all(sizes.values()):
            return "no answer of zero"  # it has no direction to get right
        if problem.train and any(min(size.as_integer_ratio()) > MAX_TERM for size in sizes.values()):
            return "answers that suit a hand calculation"
        return _broken_constraint(problem, variant.numbers | sizes) or variant
    except InputError as error:
        return str(error)


def _broken_constraint(problem: Problem, numbers: dict[str, Fraction]) -> str | None:
    testable = (c for c in problem.constraints if all(name in numbers for name in names_in(c)))
    return next((constraint for constraint in testable if not holds(constraint, numbers)), None)
