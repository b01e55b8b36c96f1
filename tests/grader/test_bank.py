"""Every problem of the bank, against its source and against a second way of solving it."""

import re
from fractions import Fraction
from math import pi, prod, sin

import pytest
import sympy
import yaml

from grader import Train, load_problem, open_variant, problem_ids
from grader.changegears.sets import gear_set
from grader.problems.bank import bank_files
from grader.problems.randomizer import Search, part_choices
from tests.pitchpoints import Mechanism, X, Y, Z, cross, dot, scaled
from tests.support import DATA, EXERCISES, ROOT, VARIANTS

WORKED = {
    name: answers
    for path in sorted((DATA / "worked").glob("*.yaml"))
    for name, answers in yaml.safe_load(path.read_text(encoding="utf-8")).items()
}


def same(key, expected):
    if expected.replace("-", "").isalpha():
        return key == expected
    return (
        sympy.cancel(
            sympy.sympify(key.replace("'", "p")) - sympy.sympify(expected.replace("'", "p"), rational=True)
        )
        == 0
    )


def test_every_problem_has_a_source_to_be_checked_against():
    assert sorted(problem_ids()) == sorted([*EXERCISES, *WORKED])
    assert all(load_problem(name).id == name for name in problem_ids())
    assert all(path.parent.name == load_problem(name).topic for name, path in bank_files().items())


@pytest.mark.parametrize("name", EXERCISES)
def test_the_source_variant_is_the_exercise(name):
    exercise, variant = EXERCISES[name], open_variant(load_problem(name))
    parts = {**exercise["parts"], **exercise.get("other_parts", {})}
    found = variant.as_dict()
    assert found["parts"].keys() == parts.keys()
    for part_name, part in parts.items():
        assert same(variant.key[part_name], part["answer"]), part_name
        assert variant.problem.source.note or "printed" not in part
    for part_name, part in exercise["parts"].items():
        given = part.get("given", exercise.get("given"))
        assert found["parts"][part_name]["given"] == {body: str(speed) for body, speed in given.items()}
    expected = Train.from_dict(exercise["train"]).as_dict()
    gears = {
        n: {f: v for f, v in g.items() if f in expected["gears"][n]}
        for n, g in found["train"]["gears"].items()
    }
    assert (gears, found["train"]["meshes"], found["train"]["carried_by"]) == (
        expected["gears"],
        expected["meshes"],
        expected["carried_by"],
    )


@pytest.mark.parametrize("name", WORKED)
def test_the_source_variant_has_the_worked_answers(name):
    variant = open_variant(load_problem(name))
    assert (WORKED[name] or {}).keys() == {n for n, part in variant.parts.items() if not part.gears}
    for part, answer in (WORKED[name] or {}).items():
        assert same(variant.key[part], answer), part


def value(text, variant):
    return Fraction(
        str(
            sympy.sympify(
                text, {n: sympy.Rational(str(v)) for n, v in variant.numbers.items()}, rational=True
            )
        )
    )


def way(variant, mechanism, body, speed):
    spin = scaled(mechanism.axis(body), speed)
    if not speed:
        return "still"
    if variant.problem.positive == "clockwise" and dot(spin, X):  # seen from the left, looking along +x
        return "clockwise" if dot(spin, X) > 0 else "counter-clockwise"
    near_side = cross(spin, Z)
    names = {"right": dot(near_side, X), "left": -dot(near_side, X), "up": dot(near_side, Y)}
    names |= {"down": -dot(near_side, Y), "counter-clockwise": dot(spin, Z), "clockwise": -dot(spin, Z)}
    return max(names, key=names.get)


def torque(variant, name, mechanism, part, body):
    """By the balance of power, in a motion in which no other unknown torque does work."""
    setup = variant.problem.setups[name]
    applied = {b: value(text, variant) for b, text in setup.torques.items()}
    applied |= {b: value(f, variant) * value(setup.arms[b], variant) / 1000 for b, f in setup.forces.items()}
    others = [
        b for b in (*setup.loaded, *(b for b, n in part["given"].items() if n == "0")) if b not in applied
    ]
    if body == "frame":
        return -sum(applied.values()) - sum(torque(variant, name, mechanism, part, b) for b in others)
    speeds, _ = mechanism.solve({**dict.fromkeys(others, 0), body: 1}, part["joined"], part["disengaged"])
    return -sum(moment * speeds[b] for b, moment in applied.items())


def losses(variant, name, mechanism, part, driver, follower):
    """A 2K-H train's efficiency by the textbook's formulas, and the gear that drives its converted train."""
    (carrier,) = set(mechanism.carried_by.values())
    gears = {g["body"]: gear for gear, g in mechanism.gears.items() if g["body"] not in mechanism.carried_by}
    (held,) = [body for body in gears if body not in (driver, follower)]
    moving = follower if driver == carrier else driver
    assert carrier in (driver, follower)
    ratio = mechanism.solve({held: 0, carrier: 1})[0][moving]
    share = value(variant.problem.setups[name].converted_efficiency, variant)
    gear_drives = (driver == moving) == (ratio > 1 or ratio < 0)
    lossy = 1 - (1 - ratio) * (share if gear_drives else 1 / share)
    return (lossy / ratio if driver == moving else ratio / lossy), gears[moving if gear_drives else held]


def second_answer(variant, name, found):
    mechanism, part, asked = Mechanism(found["train"]), found["parts"][name], variant.problem.parts[name]
    kind = part["kind"]
    if kind == "dof":
        return mechanism.solve({})[1]
    if kind == "teeth":  # the count is that of the train, which the test of building finds concentric
        if asked.so_that:
            first, last = asked.so_that.ratio
            held = dict.fromkeys(variant.conditions(name).held, 0)
            assert mechanism.solve({**held, last: 1})[0][first] == value(asked.so_that.equals, variant)
        return mechanism.gears[part["teeth"]]["teeth"]
    bodies = [part[kind]] if isinstance(part[kind], str) else part[kind]
    if kind in ("torque", "force"):
        moment = torque(variant, name, mechanism, part, *bodies)
        return (
            moment
            if kind == "torque"
            else abs(moment) * 1000 / value(variant.problem.setups[name].arms[bodies[0]], variant)
        )
    if kind in ("efficiency", "self_locking", "power_flow"):
        efficiency, gear = losses(variant, name, mechanism, part, *bodies)
        return {
            "efficiency": efficiency,
            "self_locking": "no" if efficiency > 0 else "yes",
            "power_flow": gear,
        }[kind]
    given = (
        part["given"] if any(n != "0" for n in part["given"].values()) else {**part["given"], bodies[0]: 1}
    )
    speeds, _ = mechanism.solve(given, part["joined"], part["disengaged"])
    for planet, speed in variant.problem.setups[name].given_relative.items():
        assert speeds[planet] - speeds[mechanism.carried_by[planet]] == value(speed, variant)
    if tie := variant.problem.setups[name].tied:
        assert speeds[tie.body] == value(tie.ratio, variant) * speeds[tie.to]
    if kind == "direction":
        return way(variant, mechanism, bodies[0], speeds.get(bodies[0], 0))
    first, last = speeds[bodies[0]], speeds[bodies[-1]]
    if kind == "relative":
        return (
            first
            if mechanism.is_tilted(bodies[0])
            else -last
            if mechanism.is_tilted(bodies[1])
            else first - last
        )
    answer = first / last if "ratio" in kind else first
    return abs(answer) if kind.startswith("size") else answer


def wanted_ratio(variant):
    """Turns of the driven shaft for one turn of the driving shaft."""
    machine = variant.problem.change_gears
    v = {
        field: value(text, variant)
        for field, text in machine
        if isinstance(text, str) and field not in ("machine", "set", "hand")
    }
    if machine.machine == "milling":
        return v["index"] / (v["lead"] / v["screw"])
    if machine.machine == "hobbing":
        return v["starts"] / v["teeth"] * v["index"]
    if machine.screw_tpi:
        v |= {"pitch": 1 / v["tpi"], "screw": 1 / v["screw_tpi"]}
    to_cut = v["starts"] * v["pitch"] * 1000 / (1000 - v.get("shrinkage", 0))
    return to_cut / (v["screw"] * (1000 + v.get("screw_error", 0)) / 1000)


def check_gears(variant):
    (key,) = [variant.key[name] for name, part in variant.parts.items() if part.gears] or [None]
    gears = [int(z) for z in key.replace("*", "/").split("/")] if key else []
    ratio = Fraction(prod(gears[0::2]), prod(gears[1::2]))
    if task := variant.problem.design:
        v = {field: value(text, variant) for field, text in task}
        assert ratio * (-1) ** (len(gears) // 2) == v["value"]
        assert v["min_teeth"] <= min(gears) and max(gears) <= v["max_teeth"]
        assert all(
            1 / v["stage_limit"] <= Fraction(a, b) <= v["stage_limit"]
            for a, b in zip(gears[0::2], gears[1::2], strict=True)
        )
        return
    machine, wanted = variant.problem.change_gears, wanted_ratio(variant)
    if gears:
        available = gear_set(variant.values.get(machine.set, machine.set))
        assert len(gears) == 2 * value(machine.pairs, variant)
        assert all(gears.count(z) <= available.count(z) for z in gears)
        assert abs(ratio / wanted - 1) <= machine.tolerance
        assert not machine.tolerance or ratio in variant.job.table()
        for z1, z2, z3, z4 in (gears[i : i + 4] for i in range(0, len(gears) - 2, 2)):
            assert z1 + z2 > z3 + machine.margin and z3 + z4 > z2 + machine.margin
    screw_turns_with_work = value(machine.pairs, variant) % 2 == 0
    expected = {
        "wanted_ratio": wanted,
        "error_per_metre": abs(ratio / wanted - 1) * 1000,
        "idlers": int(screw_turns_with_work != (variant.thread_hand == "right")),
    }
    for name, part in variant.parts.items():
        assert part.gears or Fraction(variant.key[name]) == expected[part.kind]


def test_a_second_method_agrees_with_every_key(drawn):
    for variant in drawn:
        found = variant.as_dict()
        if "train" in found:
            assert {name: str(second_answer(variant, name, found)) for name in variant.key} == variant.key
        else:
            check_gears(variant)


def test_variants_are_distinct_and_can_be_built(drawn):
    problem = drawn[0].problem
    distinct = {(tuple(variant.values.items()), tuple(variant.key)) for variant in drawn}
    assert len(distinct) == min(VARIANTS, problem.variants or VARIANTS)
    for variant in drawn if problem.train else ():
        mechanism = Mechanism(variant.as_dict()["train"])
        for distances in mechanism.orbits().values():
            assert max(distances) - min(distances) <= (4 if "profile-shift" in problem.waive else 0)
        spur = [
            mechanism.gears[name] for mesh in mechanism.train["meshes"] if len(mesh) == 2 for name in mesh
        ]
        assert "undercut" in problem.waive or all(gear["teeth"] >= 17 for gear in spur)
        for carrier, count in variant.planets.items():
            (planet,) = [body for body, holder in mechanism.carried_by.items() if holder == carrier]
            largest = max(gear["teeth"] for gear in mechanism.gears.values() if gear["body"] == planet)
            assert mechanism.orbits()[planet][0] * sin(pi / count) > largest + 2
            assert can_be_spaced(mechanism, planet, count)


def can_be_spaced(mechanism, planet, count):
    """Tries to fit a second planet, turned by any whole number of teeth, at the next place round."""
    meshes = [[mechanism.gears[n] for n in mesh[:2]] for mesh in mechanism.train["meshes"]]
    pairs = [
        sorted(m, key=lambda gear: gear["body"] != planet)
        for m in meshes
        if planet in (m[0]["body"], m[1]["body"])
    ]
    (step, _), (other_step, _) = pairs
    # Rolled there on a fixed central gear, a planet has turned so far relative to the carrier.
    turns = [Fraction(g["teeth"], count * p["teeth"]) * (-1 if "internal" in g else 1) for p, g in pairs]
    return any(
        ((turns[0] + Fraction(k, step["teeth"]) - turns[1]) * other_step["teeth"]).denominator == 1
        for k in range(step["teeth"])
    )


@pytest.mark.parametrize("name", problem_ids())
def test_every_choice_of_parts_has_variants(name):
    problem = load_problem(name)
    for parts in part_choices(problem):
        assert tuple(next(iter(Search(problem, 1, parts))).key) == parts


@pytest.mark.parametrize("topic", ["two-speed", "shift-table", "3k", "double-epicyclic", "change-gears"])
def test_each_core_topic_has_a_problem_with_100000_variants(topic):
    def estimate(problem):
        search = Search(problem, 1)
        list(zip(range(60), search, strict=False))
        return search.estimate()

    problems = (problem for problem in map(load_problem, problem_ids()) if problem.topic == topic)
    assert any(estimate(problem) > 130_000 for problem in problems)  # with room for the error of sampling


def test_the_manual_lists_every_problem_with_its_title_and_level():
    manual = (ROOT / "docs" / "bank.md").read_text(encoding="utf-8")
    listed = re.findall(r"\| `([\w-]+)` \| ([^|]+) \| (\d) \|", manual)
    problems = [load_problem(name) for name in problem_ids()]
    assert listed == [(p.id, p.title["en"], str(p.difficulty)) for p in problems]
