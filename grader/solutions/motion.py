"""The steps for a speed, a ratio, a direction or the degrees of freedom."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import takewhile

from grader.algebra import notation as n
from grader.algebra.expression import parse, substitute
from grader.algebra.numbers import decimal_text, short_text, sign
from grader.messages import Message, Translate, listed
from grader.problems.parameters import value_of
from grader.problems.question import letter
from grader.problems.symbols import answer_math, body_symbol, unit_label
from grader.problems.variant import Variant
from grader.problems.words import answer_word
from grader.solutions.elimination import Elimination
from grader.solutions.steps import Step, answered, bracketed, equal, exactly, shown
from grader.trains.equations import engaged_meshes

NEUTRAL = Step(Message("neutral", "No mesh joins this shaft to the input, so nothing drives it."))


def dof_steps(variant: Variant, name: str) -> Iterator[Step]:
    _, joined, disengaged = variant.conditions(name)
    bodies, dof = len(variant.train.bodies), int(variant.key[name])
    equations = len(engaged_meshes(variant.train, disengaged)) + len(joined)
    says = Message(
        "dof",
        "%(bodies)s bodies turn, and %(equations)s independent equations tie their speeds together.",
        bodies=bodies,
        equations=bodies - dof,
    )
    lines = [answered(variant, name, n.row(n.number(bodies), n.MINUS, n.number(bodies - dof)))]
    if equations == bodies - dof and not joined:  # the planar count holds only without redundant meshes
        pairs = n.row(n.number(2), n.symbol("P", "L"))
        count = n.row(n.number(3), n.symbol("n"), n.MINUS, pairs, n.MINUS, n.symbol("P", "H"))
        lines.append(
            answered(variant, name, count, n.typeset(parse(f"3*{bodies} - 2*{bodies} - {equations}")))
        )
    yield Step(says, tuple(lines))


def motion_steps(variant: Variant, name: str, translate: Translate) -> Iterator[Step]:
    part, speeds = variant.problem.parts[name], variant.motion(name).speeds
    earlier = [other for other in takewhile(name.__ne__, variant.key) if _same_motion(variant, name, other)]
    before = [body for other in earlier for body in variant.problem.parts[other].bodies]
    steps = _working(variant, name, [*before, *part.bodies])
    if earlier:
        done = [step.equations for step in _working(variant, name, before)]
        steps = [step for step in steps if step.equations not in done]
        says = Message(
            "as-before",
            "The train moves as in (%(letter)s), so the speeds found there hold.",
            letter=letter(list(variant.key).index(earlier[0])),
        )
        known = [] if steps else [body for body in part.bodies if body in speeds]
        yield Step(says, tuple(equal(body_symbol("n", variant.train, b), shown(speeds[b])) for b in known))
    else:
        if (tie := variant.problem.setups[name].tied) and tie.because:
            yield Step(tie.because)
        yield _given_step(variant, name)
    yield from steps
    yield concluding_step(variant, name, translate)


def _same_motion(variant: Variant, name: str, other: str) -> bool:
    return variant.problem.parts[other].asks_motion and variant.conditions(other) == variant.conditions(name)


def _given_step(variant: Variant, name: str) -> Step:
    train, part = variant.train, variant.problem.parts[name]
    speed = partial(body_symbol, "n", train)
    given, joined, _ = variant.stated_conditions(name)
    conditions = [equal(speed(body), shown(value)) for body, value in given.items()]
    conditions += [equal(*map(speed, pair)) for pair in joined]
    for planet, value in variant.evaluated(variant.problem.setups[name].given_relative).items():
        conditions.append(equal(n.row(speed(planet), n.MINUS, speed(train.carrier(planet))), shown(value)))
    if tie := variant.problem.setups[name].tied:
        working = n.typeset(substitute(parse(tie.ratio), variant.numbers))
        ratio = exactly(value_of(tie.ratio, variant.numbers))
        conditions.append(equal(n.fraction(speed(tie.body), speed(tie.to)), working, ratio))
    if elements := [f"${element}$" for element in part.engaged if element not in train.shifts]:
        says = Message("engaged", "With %(elements)s engaged:", elements=listed(elements))
    elif not part.is_speed and not tie and sorted(filter(None, given.values())) == [1]:
        says = Message("unit-input", "The answer does not depend on the input's speed, so take it as 1.")
    else:
        says = Message("given", "Put in the given speeds with their signs.")
    return Step(says, tuple(conditions))


def _working(variant: Variant, name: str, bodies: list[str]) -> list[Step]:
    train, part, speeds = variant.train, variant.problem.parts[name], variant.motion(name).speeds
    if part.direction and part.direction not in speeds:
        return [NEUTRAL]
    if (steps := Elimination(variant, name).steps(bodies)) is not None:
        return [*_relative_steps(variant, name), *steps]
    wanted = dict.fromkeys([*train.carried_by.values(), *bodies])
    found = [equal(body_symbol("n", train, body), shown(speeds[body])) for body in wanted if body in speeds]
    return [Step(Message("solve", "Solve the equations together."), tuple(found))]


def _relative_steps(variant: Variant, name: str) -> Iterator[Step]:
    train, setup, speeds = variant.train, variant.problem.setups[name], variant.motion(name).speeds
    says = Message("from-relative", "A planet's speed is its carrier's plus its speed relative to it:")
    for planet, relative in variant.evaluated(setup.given_relative).items():
        carrier = train.carrier(planet)
        known, found, way = (carrier, planet, "+") if carrier in setup.given else (planet, carrier, n.MINUS)
        working = n.row(exactly(speeds[known]), way, bracketed(relative))
        yield Step(says, (equal(body_symbol("n", train, found), working, shown(speeds[found])),))


def concluding_step(variant: Variant, name: str, translate: Translate) -> Step:
    part = variant.problem.parts[name]
    if part.direction:
        way = answer_word(variant.key[name], translate)
        body = variant.train.label(part.direction)
        says = Message("direction", "So for member %(body)s the answer is: %(way)s.", body=body, way=way)
        return Step(says, shows_motion=True)
    symbols = [body_symbol("n", variant.train, body) for body in part.bodies]
    asked = n.fraction(*symbols) if part.is_ratio else symbols[0]
    if part.form == "size":
        result = equal(n.row("|", asked, "|"), answer_math(variant, name))
    else:
        working = [asked] if part.ratio else []
        if part.relative and not variant.train.bevel_planets.intersection(part.bodies):
            own, other = map(variant.motion(name).speed, part.bodies)
            working.append(n.row(exactly(own), n.MINUS, bracketed(other)))
        if part.ratio and not variant.is_formula(name) and "/" not in short_text(Fraction(variant.key[name])):
            working.append(n.number(Fraction(variant.key[name])))  # 1/16, and not only 0.0625
        result = answered(variant, name, *working)
    return Step(_conclusion(variant, name, translate), (result,), shows_motion=True)


def _text(variant: Variant, body: str) -> str:
    return f"$n_{variant.train.label(body)}$"


def _conclusion(variant: Variant, name: str, translate: Translate) -> Message:
    part, positive = variant.problem.parts[name], variant.problem.positive or ""
    if variant.is_formula(name) or not (part.speed or part.ratio) or not (key := Fraction(variant.key[name])):
        return Message("result", "The result is:")
    if part.ratio:
        a, b = (_text(variant, body) for body in part.ratio)
        if key > 0:
            return Message(
                "same-way", "The result is positive, so %(a)s and %(b)s have the same direction.", a=a, b=b
            )
        return Message(
            "opposite-ways", "The result is negative, so %(a)s and %(b)s have opposite directions.", a=a, b=b
        )
    way: Message | str = answer_word(variant.way(part.bodies[0], sign(key)), translate)
    if positive in variant.turning and positive != part.speed:
        other = _text(variant, positive)
        way = (
            Message("as", "the same as that of %(other)s", other=other)
            if key > 0
            else Message("against", "opposite to that of %(other)s", other=other)
        )
    return Message(
        "size-and-direction",
        "So %(speed)s has the size %(size)s, and its direction is %(way)s.",
        speed=_text(variant, part.bodies[0]),
        size=f"{decimal_text(abs(key))} {unit_label(variant, name, translate)}",
        way=way,
    )
