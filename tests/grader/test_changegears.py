from fractions import Fraction
from itertools import combinations, pairwise, permutations
from math import dist, prod

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader import InputError, best_change_gears
from grader.changegears.search import Limits, search, shortlist
from grader.changegears.sets import NAMED_SETS, gear_set
from grader.changegears.table import nearby_fractions, prime_factors, table_rows
from grader.changegears.threads import Approximation, read_pitch
from grader.figures.mounting import draw_mounting


def error(gears, ratio):
    return abs(Fraction(prod(gears[0::2]), prod(gears[1::2])) / ratio - 1)


def fits(z, margin):
    if margin is None or len(z) == 2:
        return True
    return z[0] + z[1] > z[2] + margin and z[2] + z[3] > z[1] + margin and fits(z[2:], margin)


def choice(z):
    return tuple(sorted(z[0::2])), tuple(sorted(z[1::2]))


def every_choice(available, ratio, pairs, margin):
    return {choice(z): error(z, ratio) for z in set(permutations(available, 2 * pairs)) if fits(z, margin)}


@settings(max_examples=150)
@given(
    st.lists(st.integers(12, 127) | st.sampled_from([20, 40, 60, 120]), min_size=6, max_size=7),
    st.fractions(Fraction(1, 10), 5, max_denominator=1000)
    | st.sampled_from([Fraction(10) ** power for power in (-99, -3, 0, 3, 18, 99)]),
    st.integers(1, 3),
    st.sampled_from([None, 15, 20]) | st.integers(0, 110),
)
def test_the_search_agrees_with_trying_everything(available, ratio, pairs, margin):
    expected = every_choice(available, ratio, pairs, margin)
    found = best_change_gears(ratio, available, pairs, margin, count=1000)
    assert [error(z, ratio) for z in found] == sorted(expected.values())
    assert set(map(choice, found)) == set(expected)
    assert all(fits(z, margin) for z in found)


@pytest.mark.parametrize("tolerance", [0, Fraction(1, 50)])
def test_a_tolerance_keeps_all_the_sets_within_it(tolerance):
    ratio, milling = Fraction(3, 8), NAMED_SETS["milling"]
    expected = {key for key, off in every_choice(milling, ratio, 2, 15).items() if off <= tolerance}
    assert expected
    assert set(map(choice, search(ratio, milling, 2, 15, tolerance))) == expected


@pytest.mark.parametrize("pairs", [2, 3])
def test_the_clearance_must_exceed_the_margin(pairs):
    # 20 + 20 > 20 + margin holds up to 19.
    assert best_change_gears("1", [20] * 6, pairs, 19) == [(20, 20) * pairs]
    assert best_change_gears("1", [20] * 6, pairs, 20) == []


# The errors are from a separate program, which tried every middle pair with every first and last pair.
@pytest.mark.parametrize(
    ("ratio", "margin", "least_error"),
    [("0.508", 15, 8.603723e-9), ("0.001", 60, 21.338049), ("0.5390217", 100, 2.205104e-6)],
)
def test_three_pairs_from_a_hundred_gears(ratio, margin, least_error):
    (best,) = best_change_gears(ratio, "20-120", 3, margin, count=1)
    assert fits(best, margin) and len(set(best)) == 6
    assert float(error(best, Fraction(ratio))) == pytest.approx(least_error, rel=1e-6)


def test_a_margin_that_nothing_meets_gives_no_sets():
    assert best_change_gears("1/2", "20-120", 2, 900) == []


def test_a_search_that_reaches_its_limit_keeps_the_best_and_says_so():
    job = Fraction(1, 2), NAMED_SETS["fives"], 2, 60, 100
    whole, part = shortlist(*job), shortlist(*job, Limits(choices=1000, trials=300))
    assert (whole.cut_short, part.cut_short) == (False, True)
    assert part.sets == whole.sets[: len(part.sets)]
    with pytest.raises(InputError, match="reached its limit"):
        shortlist(*job, Limits(choices=1000, trials=0))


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
        ("0.11860", ["51/430"]),
        ("0.11862", ["93/784"]),
        ("0.38487", ["117/304"]),
        ("0.21503", ["123/572"]),
        ("0.30145", ["104/345"]),
        ("0.50802", ["95/187"]),
        ("0.53902", ["221/410", "518/961", "297/551"]),
        ("1.735", ["203/117", "897/517"]),
    ],
)
def test_the_table_has_the_books_rows(decimal, rows):
    assert set(map(Fraction, rows)) <= set(nearby_fractions(Fraction(decimal), len(rows) + 1))


def test_the_table_has_the_rows_of_its_rule():
    rows = table_rows()
    assert (len(rows), rows[0], rows[-1]) == (53_073, (3, 100), (989, 990))


@pytest.mark.parametrize("ratio", ["1e-99", "0.03", "0.508", "0.9995", "1", "1.735", "40", "1e99"])
def test_the_nearby_rows_are_the_nearest_of_the_whole_table(ratio):
    ratio = Fraction(ratio)
    p, q = min(ratio, 1 / ratio).as_integer_ratio()
    nearest = sorted(table_rows(), key=lambda row: abs(row[0] * q - row[1] * p) * 10**7 // row[1])[:6]
    expected = [Fraction(b, a) if ratio > 1 else Fraction(a, b) for a, b in nearest]
    assert nearby_fractions(ratio, 6) == sorted(expected)


def test_prime_factors():
    assert [prime_factors(n) for n in (1, 304, 889)] == [[], [(2, 4), (19, 1)], [(7, 1), (127, 1)]]


@pytest.mark.parametrize(
    ("text", "mm"), [("1.5mm", "3/2"), ("3/4 MM", "3/4"), ("10tpi", "2.54"), ("11.5 tpi", "254/115")]
)
def test_threads(text, mm):
    assert read_pitch(text) == Fraction(mm)


@pytest.mark.parametrize("text", ["", "1.5", "mm", "0tpi", "-1mm", "1e99mm", "2in"])
def test_bad_threads(text):
    with pytest.raises(InputError):
        read_pitch(text)


def test_an_ordinary_thread_allows_a_fifth_of_a_millimetre_in_a_metre():
    limit, beyond = (Approximation(Fraction(ratio), Fraction(2)) for ratio in ("1.9996", "2.00041"))
    assert (limit.error_per_metre, limit.is_close_enough) == (Fraction("0.2"), True)
    assert not beyond.is_close_enough


@settings(max_examples=100)
@given(st.lists(st.tuples(*[st.integers(20, 127) | st.integers(1, 9999)] * 2), min_size=1, max_size=3))
def test_any_gears_are_drawn_to_scale_in_mesh_and_with_clear_labels(pairs):
    gears = [z for pair in pairs for z in pair]
    drawing = draw_mounting(gears)
    circles = [circle for circle in drawing.circles if circle.part]
    scale = circles[0].radius / gears[0]
    assert [circle.radius for circle in circles] == pytest.approx([scale * z for z in gears])
    for index, (a, b) in enumerate(pairwise(circles)):
        assert dist(a.centre, b.centre) == pytest.approx(0 if index % 2 else a.radius + b.radius)
    texts = {label.text for label in drawing.labels}
    assert texts >= {"Spindle", "Lead screw", *(f"z{'₁₂₃₄₅₆'[i]} = {z}" for i, z in enumerate(gears))}
    boxes = [label.box.grown(0.2) for label in drawing.labels]
    assert not any(a.touches(b) for a, b in combinations(boxes, 2))
    assert not any(segment.enters(box) for box in boxes for segment in drawing.segments)


def test_a_list_may_be_typed_with_chinese_punctuation():
    assert gear_set("40、20，20 25-26，") == (20, 20, 25, 26, 40)


@pytest.mark.parametrize("text", ["", ",", "tens", "20,x", "0,20", "30-20", "1-9999"])
def test_bad_sets(text):
    with pytest.raises(InputError):
        gear_set(text)


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (("0", "fives"), "ratio"),
        (("1/2", "20,40"), "few-gears"),
        (("1/2", "20-300", 3), "many-gears"),
        (("1/2", "fives", 4), "pairs"),
    ],
)
def test_searches_that_cannot_succeed_say_so(arguments, code):
    with pytest.raises(InputError) as caught:
        best_change_gears(*arguments)
    assert caught.value.code == code
