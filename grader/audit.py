"""Checks a problem as a whole: its variants, keys, wording, figures and solutions."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from grader.figures.variants import question_drawing
from grader.marking.marker import mark
from grader.messages import InputError, Message, Translate, listed
from grader.problems.question import question
from grader.problems.randomizer import Search, open_variant
from grader.problems.rules import broken_before_solving, broken_by_key
from grader.problems.schema import Problem
from grader.problems.symbols import answer_text
from grader.problems.text import LANGUAGES, PLACEHOLDER, in_language
from grader.problems.variant import SOURCE, Variant
from grader.solutions.solution import solution

ENOUGH_VARIANTS = 1000
FEWEST_VARIANTS = 30


@dataclass
class Audit:
    faults: list[str] = field(default_factory=list)
    checked: int = 0
    variants: int = 0
    is_counted: bool = False  # whether `variants` is exact, or an estimate


def audit(problem: Problem, count: int, seed: int | str = 0, translate: Translate = str) -> Audit:
    """Checks the source's variant and so many drawn ones."""
    result, search = Audit(), Search(problem, seed)
    try:
        drawn = iter(search)
        variants = [*islice(drawn, count), open_variant(problem)]
        if problem.variants:  # a stated number is counted in full
            sum(1 for _ in islice(drawn, ENOUGH_VARIANTS))
    except InputError as error:
        result.faults += [fault.render(translate) for fault in error.faults]
        return result
    used = {deck.parts: deck.used for deck in search.decks}
    first_with: dict[str, str] = {}  # a fault is told once, with a variant that has it
    for variant in variants:
        try:
            found = [
                message.render(translate)
                for message in _faults(variant, used.get(tuple(variant.key)), translate)
            ]
        except InputError as error:
            found = [fault.render(translate) for fault in error.faults]
        first_with |= {fault: variant.code for fault in found if fault not in first_with}
    result.faults = [f"{code}: {fault}" for fault, code in first_with.items()]
    result.checked, result.variants = len(variants), search.estimate()
    result.is_counted = not any(deck.left for deck in search.decks)
    return result


def _faults(variant: Variant, used: set[str] | None, translate: Translate) -> Iterator[Message]:
    problem = variant.problem
    if variant.code != SOURCE:
        reopened = open_variant(problem, variant.code)
        if rule := broken_before_solving(reopened, used or ()) or broken_by_key(reopened, used or ()):
            yield Message("rule", "The variant breaks a rule: %(rule)s", rule=rule)
        if reopened != variant:
            yield Message("code", "The code does not reopen this variant.")
    marks = mark(variant, {name: answer_text(variant, name) for name in variant.key})
    if wrong := [name for name, marked in marks.items() if marked.score != 1]:
        yield Message("key", "The key does not earn full marks in: %(parts)s.", parts=listed(wrong))
    question_drawing(variant, translate)
    solution(variant, "en", translate)
    asked = [
        str(problem.train.gears[p.teeth].teeth) for p in variant.parts.values() if p.teeth and problem.train
    ]
    texts = [
        problem.statement,
        variant.situation.statement,
        *(part.prompt for part in variant.parts.values()),
    ]
    for language in problem.statement:
        names = [name for text in texts if text for name in PLACEHOLDER.findall(in_language(text, language))]
        if given_away := [name for name in asked if name in names]:
            yield Message(
                "given-away", "The wording states %(names)s, which is asked for.", names=listed(given_away)
            )
        shown = question(variant, language, translate)
        pieces = [
            piece for text in (shown.statement, *(part.prompt for part in shown.parts)) for piece in text
        ]
        if any(set("{}$") & set(piece) for piece in pieces if isinstance(piece, str)):
            yield Message("markup", "The wording in %(language)s has a stray {, } or $.", language=language)


def bank_faults(problem: Problem, result: Audit) -> Iterator[str]:
    """What the packaged bank promises beyond that: three languages, and enough variants."""
    texts = [problem.title, problem.origin, problem.statement, problem.source.note]
    texts += [*(part.prompt for part in problem.parts.values()), *(s.statement for s in problem.situations)]
    texts += [setup.tied.because for setup in problem.setups.values() if setup.tied]
    for text in filter(None, texts):
        if set(text) != set(LANGUAGES):
            yield f"Not in every language: {in_language(text, 'en')}"
        if len({frozenset(PLACEHOLDER.findall(wording)) for wording in text.values()}) > 1:
            yield f"The languages state different values: {in_language(text, 'en')}"
    if problem.variants:
        if not (result.is_counted and FEWEST_VARIANTS <= problem.variants == result.variants):
            yield f"It states {problem.variants} variants, but {result.variants} were found."
    elif result.variants < ENOUGH_VARIANTS:
        yield f"It has only about {result.variants} variants. Widen its ranges, or state their number."
