"""The steps for a speed, a ratio, a direction or the degrees of freedom."""

from collections.abc import Iterator
from fractions import Fraction

from grader.algebra import notation as n
from grader.algebra.expression import parse, substitute
from grader.algebra.numbers import sign
from grader.messages import Message, Translate, listed
from grader.problems.symbols import answer_math, body_symbol, part_symbol
from grader.problems.variant import Variant
from grader.problems.words import CLOCKWISE, answer_word
from grader.solutions.steps import Step, answered, equal, shown
from grader.trains.equations import engaged_meshes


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
    train, part = variant.train, variant.problem.parts[name]

    def speed(body: str) -> n.Math:
        return body_symbol("n", train, body)

    given, joined, _ = variant.stated_conditions(name)
    conditions = [equal(speed(body), shown(value)) for body, value in given.items()]
    conditions += [equal(*map(speed, pair)) for pair in joined]
    if tie := variant.problem.setups[name].tied:
        ratio = n.typeset(substitute(parse(tie.ratio), variant.numbers))
        conditions.append(equal(n.fraction(speed(tie.body), speed(tie.to)), ratio))
    if elements := [f"${element}$" for element in part.engaged if element not in train.shifts]:
        says = Message("engaged", "With %(elements)s engaged:", elements=listed(elements))
    elif part.is_ratio and not tie and sorted(filter(None, given.values())) == [1]:
        says = Message("unit-input", "A ratio does not depend on the input's speed, so take it as 1.")
    else:
        says = Message("given", "Put in the given speeds with their signs.")
    yield Step(says, tuple(conditions))

    speeds = variant.motion(name).speeds
    wanted = dict.fromkeys([*train.carried_by.values(), *part.bodies])
    found = [
        equal(speed(body), shown(speeds[body])) for body in wanted if body in speeds and body not in given
    ]
    says = Message("solve", "Solve the equations together.")
    if any(speeds.get(planet, "") == speeds.get(carrier) for planet, carrier in train.carried_by.items()):
        says = Message(
            "block", "Two members of one set have the same speed, so the whole set turns as a block."
        )
    if found:
        yield Step(says, tuple(found))

    if part.direction:
        way = answer_word(variant.key[name], translate)
        says = Message(
            "direction", "The direction of %(speed)s: %(way)s.", speed=_text(variant, part.direction), way=way
        )
        yield Step(says, shows_motion=True)
        return
    working = [n.fraction(*map(speed, part.ratio))] if part.ratio else []
    result = answered(variant, name, *working)
    if part.form == "size":
        size = n.fraction(*map(speed, part.bodies)) if part.is_ratio else part_symbol(variant, name)
        assert size
        result = equal(n.row("|", size, "|"), answer_math(variant, name))
    yield Step(_conclusion(variant, name), (result,), shows_motion=True)


def _text(variant: Variant, body: str) -> str:
    return f"$n_{variant.train.label(body)}$"


def _conclusion(variant: Variant, name: str) -> Message:
    part, positive = variant.problem.parts[name], variant.problem.positive or ""
    if variant.is_formula(name) or not (part.speed or part.ratio) or not Fraction(variant.key[name]):
        return Message("result", "The result is:")
    is_positive = sign(Fraction(variant.key[name])) > 0
    if part.speed and positive == CLOCKWISE:
        if is_positive:
            return Message("clockwise", "The result is positive, so the turning is clockwise.")
        return Message("counter-clockwise", "The result is negative, so the turning is counter-clockwise.")
    if part.speed and (part.speed == positive or positive not in variant.turning):
        return Message("result", "The result is:")
    a, b = (_text(variant, body) for body in part.ratio or (*part.bodies, positive))
    if is_positive:
        return Message(
            "same-way", "The result is positive, so %(a)s and %(b)s have the same direction.", a=a, b=b
        )
    return Message(
        "opposite-ways", "The result is negative, so %(a)s and %(b)s have opposite directions.", a=a, b=b
    )
