"""Checks a problem as a whole: its variants, keys, wording, figures and solutions."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice

from grader.documents.reader import Path
from grader.figures.variants import question_drawing
from grader.marking.marker import mark
from grader.messages import Fault, InputError, Message, listed
from grader.problems.randomizer import Search, open_variant, part_choices
from grader.problems.rules import broken_before_solving, broken_by_key
from grader.problems.schema import Problem
from grader.problems.symbols import answer_text
from grader.problems.text import LANGUAGES, PLACEHOLDER, Translations, compose, in_language
from grader.problems.variant import SOURCE, Variant
from grader.solutions.solution import solution

ENOUGH_VARIANTS = 1000
FEWEST_VARIANTS = 30
_UNANSWERABLE = ("undetermined", "locked", "contradiction", "stands-still", "bevel-planet", "crossed")


@dataclass
class Audit:
    faults: list[Fault] = field(default_factory=list)  # each has the path of the field to look at
    checked: list[Variant] = field(default_factory=list)  # the source's first
    variants: int = 0
    is_counted: bool = False  # whether `variants` is exact, or an estimate


def audit(problem: Problem, count: int, seed: int | str = 0, count_all: bool = False) -> Audit:
    """Checks the source's variant, so many drawn ones, and one for each part that those do not ask.

    With `count_all`, a problem that states how many variants it has is counted in full.
    """
    result, search = Audit(), Search(problem, seed)
    drawn, variants = iter(search), result.checked

    def attempt(path: Path, more: Callable[[], list[Variant]]) -> None:
        try:
            variants.extend(more())
        except InputError as error:
            result.faults += _placed(error, _failing_rule(problem, error) or path)

    def asking(part: str) -> list[Variant]:
        choice = next(names for names in part_choices(problem) if part in names)
        return [next(iter(Search(problem, seed, choice)))]

    attempt(_failing_part(problem) or ("source",), lambda: [open_variant(problem)])
    lacking = [name for name in problem.drawn if name not in problem.source.values]
    if lacking and any(fault.path == ("source",) for fault in result.faults):
        message = Message(
            "source-values",
            "The numbers that the problem is first shown with go under source, as values."
            " These lack one: %(names)s.",
            names=listed(lacking),
        )
        result.faults = [Fault(message, ("source",) if problem.source.values else ("parameters",))]
    if not result.faults:
        attempt(("parameters",), lambda: list(islice(drawn, count)))
    for name in problem.parts:
        if not result.faults and not any(name in variant.key for variant in variants[1:]):
            attempt(("parts", name), partial(asking, name))
    if count_all and problem.variants and not result.faults:
        sum(1 for _ in islice(drawn, ENOUGH_VARIANTS))
    used = {deck.parts: deck.used for deck in search.decks}
    told: dict[str, Fault] = {}  # a fault is told once, with a variant that has it
    for variant in variants:
        for fault in _faults(variant, used.get(tuple(variant.key))):
            named = Message(
                fault.message.code, "%(fault)s (variant %(code)s)", fault=fault.message, code=variant.code
            )
            told.setdefault(
                fault.render(), fault if variant.code == SOURCE else replace(fault, message=named)
            )
    result.faults += told.values()
    result.variants, result.is_counted = search.estimate(), not any(deck.left for deck in search.decks)
    return result


def _placed(error: InputError, path: Path) -> list[Fault]:
    return [
        f if f.path and f.path[0] in Problem.model_fields else replace(f, path=path) for f in error.faults
    ]


def _failing_rule(problem: Problem, error: InputError) -> Path:
    rule = error.faults[0].message.values.get("rule")
    return ("constraints", problem.constraints.index(str(rule))) if rule in problem.constraints else ()


def _failing_part(problem: Problem) -> Path:
    """The source's first part that its train cannot answer."""
    for name in problem.source_parts:
        source = problem.source.model_copy(update={"parts": (name,)})
        try:
            open_variant(problem.model_copy(update={"source": source}))
        except InputError as error:
            return ("parts", name) if error.code in _UNANSWERABLE else ()
    return ()


def _faults(variant: Variant, used: set[str] | None) -> Iterator[Fault]:
    yield from _wording_faults(variant)
    try:
        yield from _key_faults(variant, used)
        solution(variant, "en")
    except InputError as error:
        yield from _placed(error, ("parts",))
    try:
        question_drawing(variant)
    except InputError as error:
        yield from _placed(error, ("train",))


def _key_faults(variant: Variant, used: set[str] | None) -> Iterator[Fault]:
    if variant.code != SOURCE:
        reopened = open_variant(variant.problem, variant.code)
        if rule := broken_before_solving(reopened, used or ()) or broken_by_key(reopened, used or ()):
            yield Fault(Message("rule", "The variant breaks a rule: %(rule)s", rule=rule), ("parameters",))
        if reopened != variant:
            yield Fault(Message("code", "The code does not reopen this variant."), ("parameters",))
    for name, part in variant.parts.items():
        if (part.torque or part.force) and not all(variant.applied_torques(name).values() or [0]):
            message = Message("unloaded", "This part needs a torque or a force that is given, and not zero.")
            raise InputError(Fault(message, ("parts", name)))
    marks = mark(variant, {name: answer_text(variant, name) for name in variant.key})
    if wrong := [name for name, marked in marks.items() if marked.score != 1]:
        message = Message("key", "The key does not earn full marks in: %(parts)s.", parts=listed(wrong))
        yield Fault(message, ("parts", wrong[0]))


def _wording_faults(variant: Variant) -> Iterator[Fault]:
    problem = variant.problem
    asked = [
        str(problem.train.gears[p.teeth].teeth) for p in variant.parts.values() if p.teeth and problem.train
    ]
    texts: dict[Path, Translations | None] = {
        ("statement",): problem.statement,
        (
            "situations",
            problem.every_situation.index(variant.situation),
            "statement",
        ): variant.situation.statement,
        **{("parts", name, "prompt"): part.prompt for name, part in variant.parts.items()},
    }
    for path, translations in texts.items():
        for language, text in (translations or {}).items():
            names = PLACEHOLDER.findall(text)
            if given_away := [name for name in asked if name in names]:
                message = Message(
                    "given-away",
                    "The wording states %(names)s, which is asked for.",
                    names=listed(given_away),
                )
                yield Fault(message, (*path, language))
            known = dict.fromkeys({*variant.values, "teeth", "set", "row"}, ("",))
            if any(set("{}$") & set(piece) for piece in compose(text, known) if isinstance(piece, str)):
                message = Message(
                    "markup", "The wording in %(language)s has a stray {, } or $.", language=language
                )
                yield Fault(message, (*path, language))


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
