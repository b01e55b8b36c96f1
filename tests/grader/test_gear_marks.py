"""Any gears that meet the conditions earn full marks, and no others do. The conditions are restated here."""

import random
from fractions import Fraction
from itertools import islice, permutations, product

import pytest

from grader import draw_variants, load_problem, mark, open_variant

FORMS = ("{}/{}*{}/{}", "{}，{}，{}，{}", "z1={} z2={} z3={} z4={}", "({}:{})×({}:{})")


def variants(name, drawn):
    problem = load_problem(name)
    return [open_variant(problem), *islice(draw_variants(problem, seed=3), drawn)]


def verdict(variant, text):
    return mark(variant, {"gears": text})["gears"].verdict


def can_mount(a, b, c, d, margin):
    return a + b > c + margin and c + d > b + margin


@pytest.mark.parametrize("name", ["change-gears-compound", "change-gears-inch-thread"])
def test_two_pairs_against_every_choice_from_the_set(name):
    chance = random.Random(name)
    for variant in variants(name, 1):
        job = variant.job
        top, bottom = job.ratio.as_integer_ratio()
        # Every choice within 0.1 % is marked, which is five times the tolerance. Of the rest, a sample is.
        choices = list(permutations(job.available, 4))
        near = [
            z for z in choices if abs(z[0] * z[2] * bottom - z[1] * z[3] * top) * 1000 <= z[1] * z[3] * top
        ]
        verdicts = set()
        for a, b, c, d in near + chance.sample(choices, 100):
            fits = abs(Fraction(a * c, b * d) / job.ratio - 1) <= job.tolerance
            expected = "wrong" if not fits else "correct" if can_mount(a, b, c, d, job.margin) else "partial"
            assert verdict(variant, chance.choice(FORMS).format(a, b, c, d)) == expected, (a, b, c, d)
            verdicts.add(expected)
            if expected == "partial":  # a product over a product may be mounted in any order
                orders = [(a, d, c, b), (c, b, a, d), (c, d, a, b)]
                expected = "correct" if any(can_mount(*z, job.margin) for z in orders) else "partial"
                assert verdict(variant, f"({a}×{c})/({b}×{d})") == expected
        assert verdicts >= {"correct", "wrong"}


def test_one_pair_against_every_choice():
    for variant in variants("change-gears-simple", 2):
        job = variant.job
        for a, b in product(job.available, repeat=2):
            is_valid = Fraction(a, b) == job.ratio and (a != b or job.available.count(a) > 1)
            assert verdict(variant, f"{a}/{b}") == ("correct" if is_valid else "wrong")


def test_a_design_against_every_train_of_two_pairs():
    # The value is +16, gears have 12 to 60 teeth, and a stage is at most 6 to 1.
    variant, teeth = open_variant(load_problem("design-train")), range(11, 63)
    trains = [(a, b, c, a * c // (16 * b)) for a, b, c in product(teeth, repeat=3) if a * c % (16 * b) == 0]
    trains = [gears for gears in trains if gears[3] in teeth]
    assert (60, 15, 60, 15) in trains
    for a, b, c, d in trains:
        is_valid = all(12 <= z <= 60 for z in (a, b, c, d)) and a <= 6 * b and c <= 6 * d
        assert verdict(variant, f"{a}/{b} × {c}/{d}") == ("correct" if is_valid else "wrong")
        assert verdict(variant, f"{a}/{b} × {c}/{d + 1}") == "wrong"


def test_drawn_designs_against_trains_of_every_length():
    chance, verdicts = random.Random(5), set()
    for variant in variants("design-train", 5):
        design = variant.design
        teeth = range(design.min_teeth, design.max_teeth + 1)
        stages = {Fraction(a, b): (a, b) for a in teeth for b in teeth}
        simple = [ratio for ratio in stages if ratio.numerator * ratio.denominator <= 30]
        for _ in range(150):  # all stages but the last are free
            ratios, last = chance.choices(simple, k=chance.randrange(4)), abs(design.value)
            for ratio in ratios:
                last /= ratio
            if last in stages:
                ratios.append(last)
                is_gentle = all(max(ratio, 1 / ratio) <= design.stage_limit for ratio in ratios)
                right_way = (-1) ** len(ratios) * design.value > 0
                expected = "wrong" if not is_gentle else "correct" if right_way else "partial"
                assert verdict(variant, " x ".join("{}/{}".format(*stages[r]) for r in ratios)) == expected
                verdicts.add(expected)
    assert verdicts == {"correct", "partial", "wrong"}
