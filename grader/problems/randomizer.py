"""Draws variants that obey a problem's constraints and can be built, and reopens them from their codes."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from math import prod
from random import Random

from grader.messages import InputError, Message, excerpt
from grader.problems import codes
from grader.problems.keys import solved, unsolved
from grader.problems.parameters import MAX_VALUE, Choices, Derived, Range, names_in
from grader.problems.rules import broken_before_solving, broken_by_key
from grader.problems.schema import Problem
from grader.problems.validation import mechanism_names, placeholders
from grader.problems.values import completed
from grader.problems.variant import SOURCE, Variant

# So much work without a variant ends the search. A draw costs 1, or _SOLVING if it gets as far as a key.
PATIENCE = 8000
_SOLVING = 5
_TURN = 100  # draws for one choice of parts, so that a choice that is hard to satisfy is not crowded out
_MAX_CHOICES = 2000


def open_variant(problem: Problem, code: str = SOURCE) -> Variant:
    """The variant that a code stands for. The code "source" gives the exercise's own numbers."""
    code = code.strip().lower()
    if code == SOURCE:
        values = problem.source.values
        is_whole = problem.drawn.keys() <= values.keys()
        return solved(
            unsolved(
                problem, SOURCE, completed(problem, values) if is_whole else values, problem.source_parts
            )
        )
    mask, *numbers = codes.decode(problem.id, code)
    parts = [name for index, name in enumerate(problem.parts) if mask >> index & 1]
    if not parts or mask >> len(problem.parts) or len(numbers) > len(problem.drawn):
        raise codes.bad_code(problem.id, code)
    # The source's value, or else the first, stands in for a parameter that is newer than the code.
    values = {
        name: problem.source.values.get(name, _value(p, p.options[0])) for name, p in problem.drawn.items()
    }
    for (name, parameter), number in zip(problem.drawn.items(), numbers, strict=False):
        if number > (MAX_VALUE if isinstance(parameter, Range) else len(parameter.choices) - 1):
            raise codes.bad_code(problem.id, code)
        values[name] = _value(parameter, number)
    return solved(unsolved(problem, code, completed(problem, values), parts))


def draw_variants(
    problem: Problem, seed: int | str | None = None, parts: Sequence[str] | None = None
) -> Iterator[Variant]:
    """Distinct variants, the same ones for the same seed, until there are no more.

    `parts` fixes what is asked, as an exam needs. Raises InputError, naming the rule that fails
    most often, if there is no variant at all.
    """
    return iter(Search(problem, seed, parts))


def part_choices(problem: Problem) -> list[tuple[str, ...]]:
    """Each set of parts that a variant can ask."""
    return [
        chosen
        for situation in problem.every_situation
        for names in [[name for name in problem.parts if name in situation.parts]]
        for chosen in islice(combinations(names, min(situation.ask or len(names), len(names))), _MAX_CHOICES)
    ]


class Deck:
    """Every combination of values for one choice of parts, dealt in random order without a repeat."""

    def __init__(self, problem: Problem, parts: tuple[str, ...]) -> None:
        self.problem, self.parts, self.used = problem, parts, used_parameters(problem, parts)
        # A parameter that nobody sees stays at its first value, so that two codes never ask the same.
        self.options = [
            p.options if name in self.used else p.options[:1] for name, p in problem.drawn.items()
        ]
        self.size = self.left = prod(map(len, self.options))
        self.found = 0
        self._swaps: dict[int, int] = {}

    def deal(self, rng: Random) -> list[int]:
        """One step of a Fisher–Yates shuffle that stores only what it has moved."""
        place = rng.randrange(self.left)
        self.left -= 1
        index, self._swaps[place] = self._swaps.get(place, place), self._swaps.get(self.left, self.left)
        numbers = []
        for options in self.options:
            index, position = divmod(index, len(options))
            numbers.append(options[position])
        return numbers


class Search:
    def __init__(self, problem: Problem, seed: int | str | None, parts: Sequence[str] | None = None) -> None:
        self.problem, self.rng = problem, Random(None if seed is None else f"{problem.id} {seed}")
        choices = [tuple(name for name in problem.parts if name in parts)] if parts else part_choices(problem)
        self.decks = [Deck(problem, choice) for choice in choices]
        self.failures: Counter[str] = Counter()
        self._work = 0

    def __iter__(self) -> Iterator[Variant]:
        found = False
        # Once there is a variant, the rest of a small problem is worth a longer look.
        while self._work < PATIENCE * (10 if found else 1) and (decks := [d for d in self.decks if d.left]):
            deck = self.rng.choice(decks)
            for _ in range(min(_TURN, deck.left)):
                outcome = self._build(deck, deck.deal(self.rng))
                if isinstance(outcome, Variant):
                    deck.found, found, self._work = deck.found + 1, True, 0
                    yield outcome
                    break
                self.failures[outcome] += 1
        if not found:
            raise InputError(
                Message(
                    "unsatisfiable",
                    "No variant of %(problem)s could be drawn. The rule that fails most often is: %(rule)s",
                    problem=self.problem.id,
                    rule=excerpt(self.failures.most_common(1)[0][0], 200),
                )
            )

    def estimate(self) -> int:
        """How many variants there are, going by the share of draws that have succeeded."""
        return sum(deck.size * deck.found // (deck.size - deck.left) for deck in self.decks if deck.found)

    def _build(self, deck: Deck, numbers: list[int]) -> Variant | str:
        """The variant, or the rule that it breaks. The cheap checks come before the solver."""
        problem = self.problem
        values = {name: _value(p, n) for (name, p), n in zip(problem.drawn.items(), numbers, strict=True)}
        mask = sum(1 << index for index, name in enumerate(problem.parts) if name in deck.parts)
        self._work += 1
        if all(problem.source.values.get(name) == values[name] for name in deck.used & values.keys()):
            return "not the source's own numbers"
        try:
            code = codes.encode(problem.id, [mask, *numbers])
            variant = unsolved(problem, code, completed(problem, values), deck.parts)
            if rule := broken_before_solving(variant, deck.used):
                return rule
            self._work += _SOLVING - 1
            return broken_by_key(solved(variant), deck.used) or variant
        except InputError as error:
            return str(error)


def used_parameters(problem: Problem, parts: Sequence[str]) -> set[str]:
    """The parameters that make a difference to a variant with those parts."""
    names = [*mechanism_names(problem), *placeholders(problem.statement)]
    names += placeholders(problem.situation(parts[0]).statement)
    for name in parts:
        part = problem.parts[name]
        arithmetic = [*problem.setups[name].arithmetic(), *([part.so_that.equals] if part.so_that else [])]
        names += [*placeholders(part.prompt), *(used for text in arithmetic for used in names_in(text))]
    for name in names:  # grows as it goes
        if isinstance(parameter := problem.parameters.get(name), Derived):
            names += [used for used in names_in(parameter.equals) if used not in names]
    return set(names)


def _value(parameter: Range | Choices, number: int) -> str:
    return str(number) if isinstance(parameter, Range) else parameter.choices[number]
