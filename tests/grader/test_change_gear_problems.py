"""What the problems about change gears show and ask."""

from fractions import Fraction
from itertools import combinations, islice

import pytest

from grader import draw_variants, load_problem, mark, open_variant


def test_the_books_fourth_example_can_be_drawn():
    variants = draw_variants(load_problem("change-gears-inch-thread"), 1)
    (example,) = [v for v in variants if v.values == {"tpi": "11", "screw": "6", "gear_set": "fives"}]
    assert example.key["gears"] == "45/80*65/95"


@pytest.mark.parametrize("name", ["inch-thread", "compensation", "helix"])
def test_no_row_of_the_table_is_the_ratio(name):
    problem = load_problem(f"change-gears-{name}")
    for variant in (open_variant(problem), *islice(draw_variants(problem, 1), 10)):
        rows = variant.job.table()
        assert len(rows) == 6
        assert all(mark(variant, {"ratio": str(row)})["ratio"].score < 1 for row in rows)
        assert mark(variant, {"ratio": f"{float(variant.job.ratio):.7g}"})["ratio"].score == 1


def test_two_pairs_are_asked_for_only_where_one_will_not_do():
    variants = list(islice(draw_variants(load_problem("change-gears-inch-lathe"), 1), 40))
    assert {variant.job.pairs for variant in variants} == {1, 2}
    for job in (variant.job for variant in variants):
        one_pair = {Fraction(a, b) ** sign for a, b in combinations(job.available, 2) for sign in (1, -1)}
        assert (job.ratio in one_pair) == (job.pairs == 1)
