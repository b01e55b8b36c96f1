from fractions import Fraction

import pytest
import sympy

from grader import InputError, Train
from grader.trains.statics import power_flow, torques
from tests.support import EXERCISES


def train(name, **teeth):
    return Train.from_dict(EXERCISES[name]["train"]).with_teeth(teeth)


def test_the_torques_of_a_simple_set_are_as_its_teeth():
    z1, z3 = sympy.symbols("z1 z3")
    found = torques(train("simple-planetary-formula"), {"3": Fraction(1)}, ["H"])
    assert sympy.cancel(found["frame"] - z1 / z3) == sympy.cancel(found["H"] + (z1 + z3) / z3) == 0


@pytest.mark.parametrize(
    ("name", "driver", "follower", "ratio"),
    [
        ("3k-with-planetary-stage", "1", "H", Fraction(-76734, 47)),
        ("3k-closed", "A", "B", Fraction(-51, 110)),
        ("double-epicyclic", "A", "B", Fraction(-50, 277)),
        ("back-gears", "A", "D", Fraction(16)),
    ],
)
def test_power_in_is_power_out_and_the_torques_sum_to_zero(name, driver, follower, ratio):
    found = torques(train(name), {driver: Fraction(10)}, [follower])
    assert found == {driver: 10, follower: -10 * ratio, "frame": 10 * ratio - 10}


def test_a_differential_shares_its_torque_equally():
    found = torques(train("car-differential"), {"cage": Fraction(100)}, ["left", "right"])
    assert found == {"cage": 100, "left": -50, "right": -50, "frame": 0}


def test_a_brake_and_a_clutch_carry_torque():
    found = torques(train("shift-table-lepelletier"), {"3": Fraction(5)}, ["8", "H2"], [("H1", "6")])
    # First gear is 18/5. The fixed sun 1 takes half of the ring's torque.
    assert found == {"3": 5, "8": -18, "frame": Fraction(5, 2), "H2": Fraction(21, 2)}


def test_crossed_axes_have_no_sum():
    assert torques(train("closed-differential-worm"), {"1": Fraction(1)}, ["7"]) == {"1": 1, "7": 41}


@pytest.mark.parametrize(
    ("reacting", "code"),
    [(["left"], "unbalanced"), (["left", "right", "5"], "indeterminate"), (["x"], "unknown-body")],
)
def test_torques_that_cannot_be_found(reacting, code):
    with pytest.raises(InputError) as caught:
        torques(train("car-differential"), {"cage": Fraction(1)}, reacting)
    assert caught.value.code == code


def two_suns(z1, z2, z2p, z3):
    gears = {"1": (z1, "1"), "2": (z2, "2"), "2'": (z2p, "2"), "3": (z3, "frame")}
    return Train.from_dict(
        {
            "gears": {name: {"teeth": teeth, "body": body} for name, (teeth, body) in gears.items()},
            "carried_by": {"2": "H"},
            "meshes": [["1", "2"], ["2'", "3"]],
        }
    )


def test_a_negative_train_loses_less_than_its_converted_train():
    simple = train("simple-planetary-formula", z1=40, z2=20, z3=80)
    lossy = {simple.meshes[0]: Fraction(9, 10)}
    # i = 3/2 from the ring: 1 - (1 - 1/i)(1 - 0.9); backwards, i / (1 + 0.5/0.9).
    assert power_flow(simple, "3", "H", [], lossy).efficiency == Fraction(29, 30)
    assert power_flow(simple, "H", "3", [], lossy).efficiency == Fraction(27, 28)


def test_a_very_large_ratio_runs_one_way_only():
    reducer = two_suns(100, 101, 100, 99)  # from H to 1, 10000 : 1
    lossy = {reducer.meshes[0]: Fraction(19, 20)}
    forward, backward = (power_flow(reducer, *ends, [], lossy) for ends in (("H", "1"), ("1", "H")))
    assert forward.efficiency == 1 / (1 + 9999 * Fraction(1, 20))
    assert (forward.self_locking, backward.self_locking) == (False, True)
    assert (list(forward.drivers.values()), list(backward.drivers.values())) == (["1"], ["2"])
    assert sum(forward.torques.values()) == 0
