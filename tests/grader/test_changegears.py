from fractions import Fraction
from itertools import permutations
from math import prod

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader import InputError, best_change_gears
from grader.changegears.sets import NAMED_SETS, gear_set
from grader.changegears.table import nearby_fractions


def error(gears, ratio):
    return abs(Fraction(prod(gears[0::2]), prod(gears[1::2])) / ratio - 1)


def fits(z, margin):
    if margin is None or len(z) == 2:
        return True
    return z[0] + z[1] > z[2] + margin and z[2] + z[3] > z[1] + margin and fits(z[2:], margin)


@settings(max_examples=60)
@given(
    st.lists(st.integers(20, 127), min_size=6, max_size=7),
    st.fractions(Fraction(1, 10), 5, max_denominator=1000),
    st.integers(1, 3),
    st.sampled_from([None, 15, 40]),
)
def test_the_search_agrees_with_trying_everything(available, ratio, pairs, margin):
    valid = [z for z in permutations(available, 2 * pairs) if fits(z, margin)]
    choices = {(tuple(sorted(z[0::2])), tuple(sorted(z[1::2]))): error(z, ratio) for z in valid}
    found = best_change_gears(ratio, available, pairs, margin, count=5)
    assert [error(z, ratio) for z in found] == sorted(choices.values())[:5]
    assert set(found) <= set(valid)


def test_nothing_beats_the_books_gears_for_ten_threads_to_the_inch():
    best = best_change_gears("0.508", "fives")[0]
    assert Fraction(best[0] * best[2], best[1] * best[3]) == Fraction(50 * 95, 110 * 85)


def test_set_sizes_match_the_books_table():
    assert [len(NAMED_SETS[name]) for name in ("lathe", "relieving", "milling", "hobbing")] == [
        21,
        42,
        11,
        36,
    ]


@pytest.mark.parametrize(
    ("decimal", "rows"),
    [
        ("0.62250", ["343/551"]),
        ("0.45630", ["308/675"]),
        ("0.11861", ["51/430", "93/784"]),
        ("0.21503", ["123/572"]),
        ("0.30145", ["104/345"]),
        ("0.50802", ["95/187"]),
        ("0.53902", ["221/410", "518/961", "297/551"]),
        ("1.735", ["203/117", "897/517"]),
    ],
)
def test_the_table_has_the_books_rows(decimal, rows):
    assert set(map(Fraction, rows)) <= set(nearby_fractions(Fraction(decimal), len(rows) + 1))


@pytest.mark.parametrize("text", ["", "tens", "20,x", "0,20", "30-20", "1-9999"])
def test_bad_sets(text):
    with pytest.raises(InputError):
        gear_set(text)


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (("0", "fives"), "ratio"),
        (("1/2", "20,40"), "few-gears"),
        (("1/2", "20-300", 3), "many-gears"),
        (("1/2", "20-120", 2, 900), "search"),
    ],
)
def test_searches_that_cannot_succeed_say_so(arguments, code):
    with pytest.raises(InputError) as caught:
        best_change_gears(*arguments)
    assert caught.value.code == code
