"""What can be found wrong with a problem file before any variant is drawn."""

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from grader.algebra.expression import unknown_symbol
from grader.messages import Fault, Message, excerpt, listed
from grader.problems.parameters import Choices, Derived, names_in
from grader.problems.parts import JOB_KINDS, POWER_KINDS, TRAIN_KINDS, Part, Setup
from grader.problems.text import PLACEHOLDER, Translations
from grader.problems.words import CLOCKWISE
from grader.trains.equations import condition_faults
from grader.trains.geometry import planet_set
from grader.trains.model import FRAME, Train, unknown_body, unknown_gear

if TYPE_CHECKING:
    from grader.problems.schema import Problem

_Path = tuple[str | int, ...]

# What each convention calls its quantity.
TERMS = {
    "i": {"en": "ratio", "zh-hans": "传动比", "zh-hant": "傳動比"},
    "e": {"en": "train value", "zh-hans": "轮系值", "zh-hant": "輪系值"},
}


def term(convention: str, language: str) -> re.Pattern[str]:
    """The word by itself or in the plural, and not inside another, as in "operation"."""
    return re.compile(f"(?<![A-Za-z{{]){TERMS[convention][language]}(?=s?(?![A-Za-z}}]))")


def unknown_part(name: str, known: Iterable[str]) -> Message:
    return Message(
        "unknown-part",
        "There is no part “%(name)s”. The parts are: %(parts)s.",
        name=excerpt(name),
        parts=listed(known),
    )


def problem_faults(problem: "Problem") -> Iterator[Fault]:
    if faults := list(_situation_faults(problem)):
        yield from faults
        return
    yield from _name_faults(problem)
    if problem.either_convention:
        yield from _convention_faults(problem)
    if problem.train:
        yield from _train_faults(problem, problem.train)
    for name, part in problem.parts.items():
        path = ("parts", name)
        if part.kind not in (
            TRAIN_KINDS if problem.train else JOB_KINDS if problem.change_gears else ["gears"]
        ):
            yield Fault(Message("part", "This kind of part does not suit the problem's mechanism."), path)
        elif problem.train:
            for fault in _part_faults(problem, problem.train, part, problem.setups[name]):
                yield Fault(fault.message, path + fault.path)
        elif part.error_per_metre:
            gear_parts = [other for other in problem.situation(name).parts if problem.parts[other].gears]
            if part.error_per_metre not in gear_parts:
                yield Fault(unknown_part(part.error_per_metre, gear_parts), path)


def _situation_faults(problem: "Problem") -> Iterator[Fault]:
    named = [name for situation in problem.every_situation for name in situation.parts]
    for name in dict.fromkeys([*named, *problem.source.parts]):
        if name not in problem.parts:
            yield Fault(
                unknown_part(name, problem.parts), ("situations",) if name in named else ("source", "parts")
            )
    for name in problem.parts:
        if named.count(name) != 1:
            yield Fault(Message("situation", "A part belongs to exactly one situation."), ("parts", name))


def _convention_faults(problem: "Problem") -> Iterator[Fault]:
    """Only a ratio's prompt and the title are reworded, so no other text may depend on the convention."""
    if not problem.train:
        yield Fault(
            Message("convention", "Only a train can be set in either convention."), ("either_convention",)
        )
    texts: list[tuple[_Path, Translations | None, bool]] = [(("statement",), problem.statement, False)]
    texts += [(("situations", i, "statement"), s.statement, False) for i, s in enumerate(problem.situations)]
    texts += [(("parts", name, "prompt"), part.prompt, part.is_ratio) for name, part in problem.parts.items()]
    for path, translations, asks_ratio in texts:
        for language, text in (translations or {}).items():
            named = [convention for convention in TERMS if term(convention, language).search(text)]
            if named != [problem.convention] * asks_ratio or re.search(r"\$[ie](_\S*|\d\w*)?\$", text):
                message = Message(
                    "convention",
                    "With either_convention, each ratio's prompt says “%(term)s”, and no other text names"
                    " a ratio, a train value or their symbols.",
                    term=TERMS[problem.convention][language],
                )
                yield Fault(message, (*path, language))


def placeholders(translations: Translations | None) -> list[str]:
    return [name for text in (translations or {}).values() for name in PLACEHOLDER.findall(text)]


def mechanism_names(problem: "Problem") -> list[str]:
    """The parameters that every variant depends on."""
    texts = list(problem.planets.values())
    names = [name for name, p in problem.parameters.items() if isinstance(p, Choices) and p.of]
    if machine := problem.change_gears:
        texts += [*machine.formula()[1].values(), machine.pairs]
        names += [name for name in (machine.set, machine.hand) if name in problem.parameters]
    texts += dict(problem.design).values() if problem.design else ()
    return [
        *(problem.train.symbols if problem.train else ()),
        *names,
        *(n for t in texts for n in names_in(t)),
    ]


def _name_faults(problem: "Problem") -> Iterator[Fault]:
    """Names that are used but never declared."""
    parameters = set(problem.parameters)
    mechanism = "train" if problem.train else "change_gears" if problem.change_gears else "design"
    uses: list[tuple[_Path, Iterable[str], Iterable[str]]] = [
        (("source", "values"), problem.source.values, ()),
        ((mechanism,), mechanism_names(problem), ()),
    ]
    for index, constraint in enumerate(problem.constraints):
        uses.append((("constraints", index), names_in(constraint), problem.parts))
    for name, parameter in problem.parameters.items():
        if isinstance(parameter, Derived):
            uses.append((("parameters", name), names_in(parameter.equals), ()))
    texts: list[tuple[_Path, Translations | None]] = [(("statement",), problem.statement)]
    texts += [(("situations", i, "statement"), s.statement) for i, s in enumerate(problem.situations)]
    for name, part in problem.parts.items():
        texts.append((("parts", name, "prompt"), part.prompt))
        arithmetic = [*problem.setups[name].arithmetic(), *([part.so_that.equals] if part.so_that else [])]
        uses += [(("parts", name), names_in(text), ()) for text in arithmetic]
    for path, translations in texts:
        for language, text in (translations or {}).items():
            builtin = ["teeth" if problem.train else "set", *(["row"] if path[0] == "parts" else [])]
            uses.append(((*path, language), PLACEHOLDER.findall(text), builtin))
    for path, used, known in uses:
        unknown = [name for name in dict.fromkeys(used) if name not in parameters and name not in known]
        yield from (Fault(unknown_symbol(name).faults[0].message, path) for name in unknown)


def _train_faults(problem: "Problem", train: Train) -> Iterator[Fault]:
    if problem.positive is None:
        yield Fault(Message("missing", "This field is missing."), ("positive",))
    elif problem.positive not in (CLOCKWISE, *train.bodies):
        yield Fault(unknown_body(problem.positive), ("positive",))
    elif train.layout and train.layout.view == "end" and problem.positive != CLOCKWISE:
        yield Fault(Message("positive", "An end view needs positive: clockwise."), ("positive",))
    for carrier in problem.planets:
        if not planet_set(train, carrier):
            yield Fault(_not_a_set(carrier), ("planets", carrier))
    for name, parameter in problem.parameters.items():
        if isinstance(parameter, Choices) and parameter.of and parameter.of not in train.gears:
            yield Fault(unknown_gear(parameter.of), ("parameters", name))


def _not_a_set(carrier: str) -> Message:
    return Message(
        "not-a-set", "Carrier %(name)s must hold one spur planet between two central gears.", name=carrier
    )


def _part_faults(problem: "Problem", train: Train, part: Part, setup: Setup) -> Iterator[Fault]:
    yield from condition_faults(train, setup.given, setup.joined, setup.disengaged)
    bodies = [*part.bodies, *setup.torques, *setup.forces, *setup.arms, *setup.loaded]
    bodies += (setup.tied.body, setup.tied.to) if setup.tied else ()
    bodies += part.so_that.ratio or () if part.so_that else ()
    known = (*train.bodies, *([FRAME] if part.torque else []))
    if unknown := [body for body in bodies if body not in known]:
        yield from (Fault(unknown_body(body)) for body in unknown)
        return
    for body in setup.given_relative:
        is_spur_planet = body in train.carried_by and body not in train.bevel_planets
        if not is_spur_planet or (body in setup.given) == (train.carrier(body) in setup.given):
            message = Message(
                "given-relative",
                "A relative speed belongs to a spur planet. Give either its speed or its carrier's too.",
            )
            yield Fault(message, ("given_relative", body))
    if part.teeth and part.teeth not in train.gears:
        yield Fault(unknown_gear(part.teeth))
    for element in part.engaged:
        if element not in train.clutches | train.brakes | train.shifts:
            message = Message("unknown-element", "The train has no clutch or brake “%(name)s”.", name=element)
            yield Fault(message, ("engaged",))
    missing = Message("missing", "This field is missing.")
    for body in (*setup.forces, *([part.force] if part.force else [])):
        if body not in setup.arms:
            yield Fault(missing, ("arms", body))
    if part.so_that and not part.so_that.ratio:
        yield Fault(missing, ("so_that", "ratio"))
    if part.kind in POWER_KINDS:
        if not setup.converted_efficiency:
            yield Fault(missing, ("converted_efficiency",))
        carriers = list(dict.fromkeys(train.carried_by.values())) or [FRAME]
        yield from (Fault(_not_a_set(carrier)) for carrier in carriers if not planet_set(train, carrier))
    reference = "x" if problem.positive == CLOCKWISE else train.axis(problem.positive or "")
    axes = {train.axis(body) for body in part.bodies if body not in (FRAME, *train.bevel_planets)}
    if (part.ratio and len(axes) > 1) or (
        (part.speed or part.relative or part.torque) and axes - {reference}
    ):
        yield Fault(
            Message("crossed", "Between crossed axes there is no sign. Ask for a size or a direction.")
        )
