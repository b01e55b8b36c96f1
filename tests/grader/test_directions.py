"""Geometry decides direction, in the solver and in the figure alike."""

from itertools import product

import pytest

from grader import InputError, Train, solve
from grader.figures.checks import misreadings
from grader.figures.trains import draw_train
from grader.trains.space import way

# A right-hand worm whose near side moves down or to the right, by where its wheel lies. The first is the
# worked case; the others are that picture turned in the plane, or with the wheel on the other side.
WHEEL_TURNS = {
    ("above", "down"): "clockwise",
    ("below", "down"): "counter-clockwise",
    ("left", "right"): "clockwise",
    ("right", "right"): "counter-clockwise",
}


def worm_train(hand, side, axis):
    upright = axis.endswith("y")
    return Train.from_dict(
        {
            "gears": {
                "1": {"teeth": 2, "body": "1", "hand": hand, "wheel": side},
                "2": {"teeth": 40, "body": "2"},
            },
            "meshes": [["1", "2"]],
            "axes": {"1": axis, "2": "z"},
            "layout": {
                "columns": {"1": 12},
                "centres": {"1": [0, 0]},
                "lines": {"1": [[[0, 0], [0, 20] if upright else [20, 0]]]},
            },
        }
    )


@pytest.mark.parametrize(
    ("case", "hand", "turn", "sense"), list(product(WHEEL_TURNS, ("right", "left"), (1, -1), ("", "-")))
)
def test_the_worm_rule(case, hand, turn, sense):
    side, arrow = case
    train = worm_train(hand, side, sense + ("x" if arrow == "down" else "y"))
    speed = turn * (-1 if sense else 1)
    assert (way(train.axis("1"), speed) == arrow) == (turn == 1)
    wheel = solve(train, {"1": 20 * speed}).speed("2")
    assert abs(wheel) == 1
    assert (way("z", wheel) == WHEEL_TURNS[case]) == ((hand == "right") == (turn == 1))

    drawing = draw_train(train, {"1": speed, "2": int(wheel)})
    slants = [s.points for s in drawing.strokes if s.part == "gear 1" and s.style == "thin"]
    rises = {(b[0] - a[0]) * (b[1] - a[1]) > 0 for a, b in slants}
    # As on a common screw held upright, a right-hand thread rises to the right.
    assert rises == {(hand == "right") == (arrow == "right")}
    other_hand = train.with_changes({"1": {"hand": "left" if hand == "right" else "right"}})
    assert [m.code for m in misreadings(drawing, other_hand, {"1": speed, "2": int(wheel)})] == ["mesh-drawn"]
    assert [m.code for m in misreadings(drawing, train, {"1": -speed, "2": int(wheel)})] == ["misread"]


def bevel_train(first, second, *sign):
    return Train.from_dict(
        {
            "gears": {
                "1": {"teeth": 20, "body": "1", "apex": first},
                "2": {"teeth": 20, "body": "2", "apex": second},
            },
            "meshes": [["1", "2", *sign]],
            "axes": {"2": "y"},
        }
    )


@pytest.mark.parametrize(("first", "second"), list(product(("left", "right"), ("above", "below"))))
def test_a_bevel_pairs_arrows_both_point_to_the_pitch_point_or_both_away(first, second):
    # Gear 1's arrow points down. The pitch point lies opposite each gear's apex.
    towards = second == "above"
    to_pitch_point = "left" if first == "right" else "right"
    speed = solve(bevel_train(first, second), {"1": 1}).speed("2")
    assert (way("y", speed) == to_pitch_point) == towards


@pytest.mark.parametrize(
    ("make", "code"),
    [
        (lambda: bevel_train("right", "below", -1), "mesh-sign"),
        (lambda: bevel_train("above", "below"), "geometry"),
        (lambda: worm_train("right", "left", "x"), "geometry"),
    ],
)
def test_impossible_geometry_is_refused(make, code):
    with pytest.raises(InputError) as caught:
        make()
    assert caught.value.code == code
