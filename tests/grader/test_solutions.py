"""Reads each solution's displayed equations back, and checks them with speeds found by a second method."""

from fractions import Fraction
from itertools import pairwise
from operator import add, mul, sub

import pytest

from grader import load_problem, open_variant
from grader.algebra.notation import Math, mathml, words
from grader.problems.keys import flow, unsolved
from grader.problems.mistakes import mistakes
from grader.problems.parameters import value_of
from grader.problems.parts import POWER_KINDS
from grader.problems.symbols import answer_math
from grader.problems.values import completed
from grader.solutions.solution import solution, step_of
from tests.grader.test_bank import torque
from tests.pitchpoints import Mechanism

OPERATORS = {"+": add, "−": sub}


def name_of(math):
    if math.tag == "mi":
        return math.content
    if math.tag in ("msub", "msubsup"):
        return "_".join(item.content for item in math.content).replace("′", "'")
    return name_of(math.content[0]) if math.tag == "mrow" and len(math.content) == 1 else None


def evaluate(math, values):
    """KeyError for a symbol without a value, ZeroDivisionError for a set that turns as a block."""
    tag, content = math
    if tag == "mn":
        return Fraction(content)
    if name := name_of(math):
        return values[name]
    if tag == "mrow" and content[0] == Math("mo", "|"):
        return abs(evaluate(content[1], values))
    if tag != "mrow":
        first, *rest = (evaluate(item, values) for item in content)
        return first if tag == "fenced" else first / rest[0] if tag == "mfrac" else first ** rest[0]
    total, operator, term = Fraction(0), add, None
    for item in content:
        if item.tag != "mo":
            term = mul(Fraction(1) if term is None else term, evaluate(item, values))
        elif item.content in OPERATORS:
            total, operator, term = operator(total, term or 0), OPERATORS[item.content], None
        else:
            assert item.content in "×⋅"
    return operator(total, term)


def sides(equation):
    """Each side with the relation before it."""
    found, relation, items = [], "=", []
    for item in [*equation.content, Math("mo", "=")]:
        if item.tag == "mo" and item.content in "=≈>":
            is_rounded = len(items) == 1 and items[0].tag == "mrow" and Math("mo", "≈") in items[0].content
            found += sides(items[0]) if is_rounded else [(relation, Math("mrow", tuple(items)))]
            relation, items = item.content, []
        else:
            items.append(item)
    return found


def check(equation, values):
    """Compares the sides. A lone symbol without a value is being defined, and keeps that value."""
    known, defined = [], []
    for relation, side in sides(equation):
        try:
            known.append((relation, side, evaluate(side, values)))
        except ZeroDivisionError:
            continue
        except KeyError:
            is_gear_set = all(
                item.tag in ("mfrac", "mo") for item in side.content[0].content if isinstance(item, Math)
            )
            assert name_of(side) or is_gear_set, mathml(equation)
            defined.append(name_of(side))
    for (_, _, left), (relation, side, right) in pairwise(known):
        if relation == ">":
            assert left > right
        elif relation == "≈" or (left != right and "." in mathml(side) and "mfrac" not in mathml(side)):
            assert float(left) == pytest.approx(float(right), rel=6e-4), mathml(equation)
        else:
            assert left == right, mathml(equation)
    values.update(
        {name: known[0][2] for name in defined if name and known and (name[0] != "i" or name.count("_") == 2)}
    )
    return max(len(known) - 1, 0)


def balance(variant, name, mechanism):
    """The outside torques, by the second method."""
    setup, part = variant.problem.setups[name], variant.as_dict()["parts"][name]
    applied = variant.applied_torques(name)
    part["given"] |= dict.fromkeys(variant.parts[name].bodies, "0") if "frame" not in part.values() else {}
    reacting = {
        *setup.loaded,
        *variant.parts[name].bodies,
        *(b for b, n in part["given"].items() if n == "0"),
    }
    return applied | {
        body: torque(variant, name, mechanism, part, body) for body in reacting - applied.keys()
    }


def values_in(variant, name):
    """What each symbol stands for in that part."""
    if not variant.problem.train:
        machine = variant.problem.change_gears
        symbols = variant.evaluated(machine.formula()[1]) if machine else {}
        return {"_".join(filter(None, (symbol[0], symbol[1:]))): value for symbol, value in symbols.items()}
    train, part, mechanism = variant.train, variant.problem.parts[name], Mechanism(variant.train.as_dict())
    given, joined, disengaged = variant.conditions(name)
    values = {"P_L": len(train.bodies), "P_H": len(train.meshes), "n": len(train.bodies)}
    torques, turns = {}, {}
    if part.kind in POWER_KINDS:
        given = {body: 0 for body, speed in given.items() if not speed} | {part.bodies[0]: 1}
        torques = flow(variant, name).torques
        values["η_0"] = value_of(variant.problem.setups[name].converted_efficiency, variant.numbers)
    elif part.torque or part.force:
        torques = balance(variant, name, mechanism)
        still = torques.keys() - variant.applied_torques(name).keys() - {"frame"}
        if part.torque != "frame":
            turns, _ = mechanism.solve(dict.fromkeys(still, 0) | {part.bodies[0]: 1}, joined, disengaged)
    for body in train.bodies if not any(given.values()) else ():  # any motion will do
        if body not in mechanism.solve(given, joined, disengaged)[0]:
            given = {**given, body: 1 + 6 * len(given)}
    speeds, _ = mechanism.solve(given, joined, disengaged)
    for planet in train.bevel_planets & speeds.keys():  # it has a speed only relative to its carrier
        values[f"n_{train.label(planet)}_{train.label(train.carrier(planet))}"] = speeds.pop(planet)
    labels = {train.label(body): body for body in train.bodies} | {n: g.body for n, g in train.gears.items()}
    for letter, found in (("n", speeds), ("M", torques), ("δ", turns)):
        values |= {
            f"{letter}_{label}": Fraction(found[body]) for label, body in labels.items() if body in found
        }
    for gear_name, gear in train.gears.items():
        values |= {f"{letter}_{gear_name}": Fraction(gear.teeth) for letter in "zd"}
    for symbol in variant.problem.train.symbols:
        values.setdefault("z_" + symbol[1:].replace("p", "'"), variant.numbers[symbol])
    return values


def check_table(table, values):
    _, *speeds = (cell[0] for cell in table.header)
    *rows, totals = ([evaluate(cell[0], values) for cell in row[1:]] for row in table.rows)
    assert (
        [sum(column) for column in zip(*rows, strict=True)] == totals == [evaluate(s, values) for s in speeds]
    )


def test_every_equation_shown_is_true(with_source):
    source, *drawn = with_source
    for variant in [source, *{tuple(v.key): v for v in drawn}.values(), *drawn[:2]]:
        numeric = variant
        if (
            variant.problem.train and variant.train.symbols
        ):  # a formula is checked with numbers for its symbols
            numeric = unsolved(
                variant.problem, "", completed(variant.problem, drawn[0].values), list(variant.key)
            )
        for method in solution(variant, "en").methods:
            checked = 0
            for name in variant.key:
                values = values_in(numeric, name)
                steps = [
                    step
                    for step in method.steps
                    if step.part == name or (not step.part and variant.parts[name].bodies)
                ]
                # A table names x and y before the step that finds them.
                for step in sorted(steps, key=lambda step: bool(step.table)):
                    lines = sorted(
                        step.equations, key=lambda line: name_of(line.content[0]) not in ("x", "y")
                    )
                    checked += sum(check(line, values) for line in lines)
                    if step.table:
                        check_table(step.table, values)
                        checked += 1
            assert checked


def test_the_check_of_equations_finds_a_false_one():
    variant = open_variant(load_problem("two-speed-double-planet"))
    (ratio,) = next(step for step in solution(variant, "en").steps if step.basic).equations
    values = values_in(variant, "nH_same")
    assert check(ratio, values) == 3
    with pytest.raises(AssertionError):
        check(ratio, {**values, "n_H": Fraction(251)})


def test_every_method_opens_its_parts_and_reaches_their_keys(with_source):
    for variant in with_source[:6]:
        worked = solution(variant, "zh-hant")
        assert [step.part for step in worked.steps if step.letter] == list(variant.key)
        for method in worked.methods:
            for name in {step.part for step in method.steps} - {""}:
                shown = [
                    side
                    for s in method.steps
                    if s.part == name
                    for line in s.equations
                    for side in line.content
                ]
                part = variant.parts[name]
                assert part.form == "choice" or part.idlers or answer_math(variant, name) in shown


def test_equations_are_solved_one_at_a_time(with_source):
    for variant in with_source[:10]:
        steps = solution(variant, "en").steps
        assert not any(step.text == ("Solve the equations together.",) for step in steps)


def columns(problem, method):
    (steps,) = [
        m.steps for m in solution(open_variant(load_problem(problem)), "en").methods if m.name == method
    ]
    table = [step.table for step in steps if step.table][-1]
    return {
        name_of(head[0]): [evaluate(row[i][0], {}) for row in table.rows]
        for i, head in enumerate(table.header)
        if i
    }


def test_the_four_steps_are_the_sources():
    found = columns("compound-planets", "four-step")
    assert (found["n_D"], found["n_B"]) == ([-30, 240, 400, 610], [-30, -60, -100, -190])


def test_the_table_is_the_sources():
    found = columns("stepped-planet-in-ring", "tabular")
    assert [found[f"n_{body}"][:2] for body in "ABDC"] == [[2, 198], [2, -132], [2, -22], [2, 0]]


def test_a_simple_set_is_also_solved_by_torques():
    worked = solution(open_variant(load_problem("simple-planetary-formula")), "en")
    assert "torque" in [method.name for method in worked.methods]


def test_a_set_that_turns_as_a_block_is_said_to():
    variant = open_variant(
        load_problem("shift-table-lepelletier"), "vm5y1k1r2s1r1h1g6"
    )  # positions 3, 5 and 7
    steps = solution(variant, "en").steps
    assert {step.part for step in steps if "as a block" in step.text[0]} == {"gear5"}


def test_one_table_serves_every_part_with_the_same_givens():
    methods = solution(open_variant(load_problem("compound-planets")), "en").methods
    (steps,) = [method.steps for method in methods if method.name == "four-step"]
    assert [bool(step.table) for step in steps] == [True, False, False, False]


def test_a_mistake_points_at_the_step_where_it_is_made():
    variant = open_variant(load_problem("two-speed-worm-differential"))
    worked = solution(variant, "en")
    steps = {mistake.reason: step_of(worked, "nC", mistake).step for mistake in mistakes(variant, "nC")}
    assert steps["worm-hand"].basic.gears == ("1", "2")
    assert steps["input-sign"].text == ("Put in the given speeds with their signs.",)


def test_only_the_source_carries_the_note_on_its_errors(with_source):
    source, other = with_source[:2]
    assert bool(solution(source, "en").note) == bool(source.problem.source.note)
    assert not solution(other, "en").note


def test_mathml_is_escaped():
    assert mathml(words("<b>")) == "<math><mtext>&lt;b&gt;</mtext></math>"
