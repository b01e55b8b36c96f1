from fractions import Fraction
from itertools import islice
from types import SimpleNamespace

import pytest

from grader import InputError, draw_variants, load_problem, open_variant
from grader.problems.bank import bank_files
from grader.problems.schema import read_problem
from grader.trains.geometry import broken_rules

# Each problem worked by hand from its converted ratios, with the conditions for building it.


def two_speed(v):
    assert v.z4 == v.z1 + 2 * v.z2 + v.z3 + v.z3p
    k = v.z3 * v.z4 / (v.z1 * v.z3p)
    return {"nH_same": (k * v.n4 - v.n1) / (k - 1), "nH_opposite": (-k * v.n4 - v.n1) / (k - 1)}


def lepelletier(v):
    assert (v.z3, v.z8) == (v.z1 + 2 * v.z2, v.z4 + 2 * v.z5)
    assert v.z4 + v.z5 - (v.z6 + v.z7) <= v.z5 + v.z7  # the planets reach each other
    assert v.z4 > v.z6 + 4  # the long planet clears the small sun
    assert v.z6 + 2 * v.z7 + 4 < v.z8  # the short planet clears the ring
    h1 = v.z3 / (v.z1 + v.z3)
    # The lever analogy: sun 4, carrier, ring 8 and sun 6 lie on one line at these places.
    sun4, h2, ring, sun6 = -1 / v.z4, 0, 1 / v.z8, 1 / v.z6
    rows = [
        ((sun6, h1), (h2, 0)),
        ((sun6, h1), (sun4, 0)),
        ((sun4, h1), (h2, 1)),
        ((sun6, h1), (h2, 1)),
        ((sun6, h1), (sun4, h1)),
        ((h2, 1), (sun4, 0)),
        ((sun4, h1), (h2, 0)),
    ]
    return {
        f"gear{i}": 1 / (m + (n - m) * (ring - x) / (y - x)) for i, ((x, m), (y, n)) in enumerate(rows, 1)
    }


def three_k(sun, planet, step, fixed, output):
    assert (fixed, output) == (sun + 2 * planet, sun + planet + step)
    return (1 + fixed / sun) / (1 - step * fixed / (planet * output))


def three_k_formula(v):
    return {"dof": 3 * 4 - 2 * 4 - 3, "i13": three_k(v.z1, v.z2, v.z2p, v.z4, v.z3)}


def three_k_with_stage(v):
    assert v.z6 == v.z5 + 2 * v.z7
    return {"i1H": three_k(v.z1, v.z2, v.z2p, v.z3, v.z4) * (1 + v.z6 / v.z5)}


def double_epicyclic(v):
    assert (v.z3, v.z4, v.z7) == (v.z1 + 2 * v.z2, v.z6 + 2 * v.z5, v.z1 + v.z2 + v.z6p)
    h1 = v.z1 / (v.z1 + v.z3)
    on_h1 = -h1 * v.z3 / v.z2 * (1 + v.z4 / v.z6) * v.z6p / v.z7
    return {"nB": h1 + on_h1, "i17": 1 / (h1 + on_h1)}


WORKED = {
    "two-speed-double-planet": two_speed,
    "shift-table-lepelletier": lepelletier,
    "3k-formula": three_k_formula,
    "3k-with-planetary-stage": three_k_with_stage,
    "double-epicyclic": double_epicyclic,
}


@pytest.mark.parametrize("name", WORKED)
def test_keys_agree_with_the_textbook_formulas(name):
    problem = load_problem(name)
    for parts in (problem.source_parts, tuple(problem.every_situation[0].parts)):
        for variant in islice(draw_variants(problem, 1, parts), 15):
            expected = WORKED[name](SimpleNamespace(**variant.numbers))
            assert {n: Fraction(key) for n, key in variant.key.items()} == {n: expected[n] for n in parts}


def test_a_code_reopens_its_variant(drawn):
    for variant in drawn[:30]:
        assert open_variant(variant.problem, variant.code.upper()) == variant


def test_a_seed_gives_the_same_variants_and_another_seed_others(drawn):
    def codes(seed):
        return [variant.code for variant in islice(draw_variants(drawn[0].problem, seed), 3)]

    assert codes(1) == [variant.code for variant in drawn[:3]] != codes(2)


# Released codes must keep their meaning: a change that breaks one of these breaks users' links.
@pytest.mark.parametrize(
    ("name", "code", "values", "parts"),
    [
        ("two-speed-double-planet", "v3r2n1w2y1gaj89s", "40 21 44 30 156 160 130", "nH_same nH_opposite"),
        ("shift-table-lepelletier", "vm5y1k1r2s1r1h1g6", "30 19 68 40 25 24 17 90", "gear3 gear5 gear7"),
        ("3k-formula", "v3j2t1g235", "34 26 32 92 86", "dof i13"),
        ("3k-with-planetary-stage", "v1x1p2k2r3g26v", "29 38 35 105 102 56 120 32", "i1H"),
        ("double-epicyclic", "v3g7w1w1m2y1cg", "112 28 168 92 28 36 30 170", "nB i17"),
        ("change-gears-inch-thread", "v7s1217z", "24 5 fours", "ratio gears error"),
        ("change-gears-inch-thread", "v7f30sa", "11 6 fives", "ratio gears error"),
    ],
)
def test_pinned_codes(name, code, values, parts):
    variant = open_variant(load_problem(name), code)
    assert (list(variant.values.values())[: len(values.split())], list(variant.key)) == (
        values.split(),
        parts.split(),
    )


@pytest.mark.parametrize(
    "code", ["", "v", "v3j2t1g236", "v3j2t2g235", "v3r2n1w2y1gaj89s", "v" + "z" * 9999, "源"]
)
def test_a_mistyped_code_is_refused(code):
    with pytest.raises(InputError, match="is not a variant of 3k-formula"):
        open_variant(load_problem("3k-formula"), code)


def edited(name, old, new):
    text = bank_files()[name].read_text(encoding="utf-8")
    assert old in text
    return read_problem(text.replace(old, new))


def test_a_code_outlives_new_ranges_and_new_parameters():
    problem = edited("two-speed-double-planet", "constraints:", "  extra: {min: 1, max: 2}\nconstraints:")
    problem = problem.model_copy(
        update={
            "source": problem.source.model_copy(update={"values": {**problem.source.values, "extra": "1"}})
        }
    )
    narrowed = edited("two-speed-double-planet", "z1: {min: 24, max: 60", "z1: {min: 50, max: 60")
    key = open_variant(load_problem("two-speed-double-planet"), "v3r2n1w2y1gaj89s").key
    assert (
        open_variant(problem, "v3r2n1w2y1gaj89s").key == open_variant(narrowed, "v3r2n1w2y1gaj89s").key == key
    )


def test_constraints_that_cannot_be_met_are_named():
    with pytest.raises(InputError, match="fails most often is: z2 > 100"):
        next(draw_variants(edited("3k-formula", "- i13 <= 500", "- z2 > 100"), 1))


def test_a_small_problem_runs_out_of_variants():
    problem = edited("change-gears-inch-thread", "[3, 4, 5, 6, 8, 10, 12]", "[5]")
    codes = [variant.code for variant in draw_variants(problem, 1)]
    assert 0 < len(codes) == len(set(codes)) <= 64


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("{teeth}。", "{tooth}。", "statement.zh-hans: “tooth” has no meaning"),
        ("i13 <= 500", "__import__('os') > 1", "constraints.2: “__import__"),
        ("i13 <= 500", "i99 <= 500", "constraints.2: “i99” has no meaning"),
        ('ratio: ["1", "3"]', 'ratio: ["1", "9"]', "parts.i13: The train has no body “9”"),
        ("dof: true", "gears: true", "parts.dof: This kind of part"),
        ("{min: 17, max: 40}", "{min: 41, max: 40}", "parameters.z1: The range ends"),
        ("format: 1", "format: 2", "format: This must be at most 1"),
    ],
)
def test_faults_in_a_problem_file(old, new, expected):
    with pytest.raises(InputError) as caught:
        edited("3k-formula", old, new)
    assert expected in str(caught.value)
    assert caught.value.faults[0].line


@pytest.mark.parametrize(
    ("name", "rules"),
    [
        ("3k-with-planetary-stage", {"undercut", "profile-shift"}),
        ("double-epicyclic", {"concentric"}),
        ("shift-table-lepelletier", set()),
    ],
)
def test_the_rules_of_construction_find_the_sources_known_faults(name, rules):
    assert set(broken_rules(open_variant(load_problem(name)).train)) == rules
