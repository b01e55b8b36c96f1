import json
from dataclasses import replace
from fractions import Fraction

import pytest

from grader import load_problem, mark, open_variant
from grader.problems.mistakes import mistakes, mistakes_as_dict


def source(name):
    return open_variant(load_problem(name))


@pytest.mark.parametrize(
    ("name", "part", "reason", "value"),
    [
        # Sun -2 and arm +3, 80 on 40: the planet makes 10 turns on the arm.
        ("planet-on-turning-sun", "nC", "inverted", 3 + Fraction(5, 2)),
        ("planet-on-turning-sun", "nC", "input-sign", 3 + 2),
        ("planet-on-turning-sun", "nC", "converted-sign", 3 - 10),
        ("planet-on-turning-sun", "nC", "carrier-ignored", 4),
        ("planet-on-turning-sun", "nC", "relative-speed", 10),
        # (100 - nH) / (200 - nH) = -3 in place of +3.
        ("two-speed-double-planet", "nH_same", "internal-mesh", 175),
        ("two-speed-double-planet", "nH_same", "input-sign", -350),
        # The mean of +20 and 18.
        ("two-speed-worm-differential", "nC", "worm-hand", 19),
        ("shift-table-lepelletier", "gear2", "inverted", Fraction(5, 11)),
        ("shift-table-lepelletier", "gear2", "wrong-member", Fraction(18, 5)),
        ("change-gears-inch-thread", "ratio", "inverted", Fraction(250, 127)),
    ],
)
def test_a_mistake_leads_to_its_worked_value(name, part, reason, value):
    assert (reason, value) in [mistake[:2] for mistake in mistakes(source(name), part)]


def test_a_mistake_that_cannot_matter_is_left_out():
    assert [mistake.reason for mistake in mistakes(source("back-gears"), "e")] == ["inverted"]
    # The side gears are equal, so swapping drivers and driven gears changes nothing.
    assert "inverted" not in {mistake.reason for mistake in mistakes(source("car-differential"), "n_right")}


def test_no_mistake_earns_marks_for_its_size_and_direction(drawn):
    for variant in drawn[:12]:
        for name in variant.key:
            for reason, value, *_ in mistakes(variant, name):
                marked = mark(variant, {name: str(value)})[name]
                if reason not in variant.problem.waive:
                    assert marked.reason not in (None, "rounding"), (variant.code, reason)


def test_stored_mistakes_stand_in_for_working_them_out(drawn):
    variant = drawn[0]
    stored = json.loads(json.dumps(mistakes_as_dict(variant)))
    # Without its values, the variant could work out nothing.
    restored = replace(variant, values={}, stored_mistakes=stored)
    for name in variant.key:
        assert mistakes(restored, name) == mistakes(variant, name)
