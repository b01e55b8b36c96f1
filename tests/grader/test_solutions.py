"""Reads each solution's displayed equations back, and checks them with the solved speeds."""

from fractions import Fraction
from itertools import pairwise

import pytest
import sympy

from grader import load_problem, open_variant
from grader.algebra.notation import Math, mathml, words
from grader.problems.symbols import answer_math
from grader.solutions.solution import solution

OPERATORS = {"−": "-", "×": "*", "⋅": "*", "+": "+"}


def python(math):
    tag, content = math
    if tag == "mn":
        return f"Rational('{content}')"
    if tag == "mi":
        return f"Symbol('{content}')"
    if tag == "msub":
        return f"Symbol('{content[0].content}{content[1].content.replace('′', 'p')}')"
    if tag == "mrow":
        text = ""
        for item in content:
            text += (
                OPERATORS[item.content]
                if item.tag == "mo"
                else ("*" if text.endswith(")") else "") + python(item)
            )
        return f"({text})"
    return "(" + {"mfrac": "/", "msup": "**", "fenced": ""}[tag].join(map(python, content)) + ")"


def sides(equation):
    """Each side with the relation before it."""
    found, relation, items = [], "=", []
    for item in [*equation.content, Math("mo", "=")]:
        if item.tag == "mo" and item.content in "=≈>":
            if len(items) == 1 and items[0].tag == "mrow" and Math("mo", "≈") in items[0].content:
                found += sides(items[0])
            else:
                found.append((relation, sympy.sympify(python(Math("mrow", tuple(items))))))
            relation, items = item.content, []
        else:
            items.append(item)
    return found


def check(equation, values):
    """Compares the sides that have a value, and gives the number of comparisons made."""
    known = [(relation, side.xreplace(values)) for relation, side in sides(equation)]
    # A set that turns as a block makes its converted ratios 0/0, which has no value to compare.
    known = [(relation, side) for relation, side in known if side.is_Rational]
    for (_, left), (relation, right) in pairwise(known):
        if relation == ">":
            assert left > right
        elif relation == "≈":
            assert float(left) == pytest.approx(float(right), rel=1e-3)
        else:
            assert left == right, mathml(equation)
    return max(len(known) - 1, 0)


def values_in(variant, part):
    if not variant.problem.train:
        return {}
    train, speeds = variant.train, {"frame": 0, **variant.motion(part).speeds}
    values = {f"n{body}": speed for body, speed in speeds.items()}
    for name, gear in train.gears.items():
        values[f"z{name}".replace("'", "p")] = gear.teeth
        if gear.body in speeds:
            values[f"n{name}".replace("'", "p")] = speeds[gear.body]
    return {sympy.Symbol(name): sympy.Rational(str(Fraction(value))) for name, value in values.items()}


def test_every_equation_shown_is_true(drawn):
    for variant in drawn[:4]:
        parts, checked = list(variant.key), 0
        current = parts  # the opening steps hold in every part
        for step in solution(variant, "en").steps:
            current = [parts[ord(step.letter) - ord("a")]] if step.letter else current
            checked += sum(check(e, values_in(variant, part)) for e in step.equations for part in current)
        assert checked >= 7


def test_a_solution_opens_every_part_and_shows_its_key(with_source):
    for variant in with_source[:3]:
        steps = solution(variant, "zh-hant").steps
        assert [step.letter for step in steps if step.letter] == list("abcd"[: len(variant.key)])
        shown = [side for step in steps for equation in step.equations for side in equation.content]
        assert all(answer_math(variant, name) in shown for name in variant.key)


def test_a_set_that_turns_as_a_block_is_said_to():
    variant = open_variant(
        load_problem("shift-table-lepelletier"), "vm5y1k1r2s1r1h1g6"
    )  # positions 3, 5 and 7
    steps = solution(variant, "en").steps
    assert [before.letter for before, step in pairwise(steps) if "as a block" in step.text[0]] == ["b"]


def test_only_the_source_carries_the_note_on_its_errors(with_source):
    source, other = with_source[:2]
    assert bool(solution(source, "en").note) == bool(source.problem.source.note)
    assert not solution(other, "en").note


def test_mathml_is_escaped():
    assert mathml(words("<b>")) == "<math><mtext>&lt;b&gt;</mtext></math>"
