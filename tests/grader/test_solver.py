from fractions import Fraction

import pytest
import sympy
from hypothesis import assume, given
from hypothesis import strategies as st

from grader import InputError, Train, solve
from grader.trains.equations import mesh_equation
from tests.support import EXERCISES

teeth = st.integers(12, 200)
speeds = st.fractions(-2000, 2000, max_denominator=20)


def planetary(sun=20, planet=30, ring=80, **changes):
    gears = {
        "1": {"teeth": sun, "body": "sun"},
        "2": {"teeth": planet, "body": "planet"},
        "3": {"teeth": ring, "body": "ring", "internal": True},
    }
    return Train.from_dict(
        {"gears": gears, "carried_by": {"planet": "H"}, "meshes": [["1", "2"], ["2", "3"]], **changes}
    )


def chain(counts, extra_meshes=()):
    gears = {str(i): {"teeth": count, "body": f"s{i}"} for i, count in enumerate(counts)}
    meshes = [[str(i), str(i + 1)] for i in range(len(counts) - 1)]
    return Train.from_dict({"gears": gears, "meshes": [*meshes, *extra_meshes]})


def refusal(call, *arguments, **options):
    with pytest.raises(InputError) as caught:
        call(*arguments, **options)
    return caught.value


@st.composite
def driven_exercises(draw):
    """A source exercise's mechanism with other teeth and speeds."""
    exercise = draw(st.sampled_from(list(EXERCISES.values())))
    part = next(iter(exercise["parts"].values()))
    gears = {
        name: {**gear, "teeth": draw(teeth) + (200 if gear.get("internal") else 0)}
        for name, gear in exercise["train"]["gears"].items()
    }
    inputs = {body: draw(speeds) for body in part.get("given", exercise.get("given"))}
    train, joined = Train.from_dict({**exercise["train"], "gears": gears}), part.get("joined", ())
    assume(
        not solve(train, dict.fromkeys(inputs, 0), joined).undetermined
    )  # equal teeth can make it singular
    return train, inputs, joined


def all_speeds(train, motion):
    found = {"frame": 0, **motion.speeds}
    return found | {p: found[train.carrier(p)] + speed for p, speed in motion.relative_speeds.items()}


@given(driven_exercises(), speeds)
def test_adding_one_speed_to_every_body_keeps_every_mesh_equation_true(case, added):
    train, inputs, joined = case
    found = all_speeds(train, solve(train, inputs, joined))
    for mesh in train.meshes:
        assert sum(k * (found[body] + added) for body, k in mesh_equation(train, mesh, int).items()) == 0


@given(driven_exercises(), st.integers(2, 9))
def test_scaling_all_the_teeth_changes_nothing(case, factor):
    train, inputs, joined = case
    data = train.as_dict()
    scaled = Train.from_dict(
        {**data, "gears": {n: {**g, "teeth": g["teeth"] * factor} for n, g in data["gears"].items()}}
    )
    assert solve(scaled, inputs, joined).speeds == solve(train, inputs, joined).speeds


@given(teeth, st.lists(teeth, max_size=5), teeth, speeds)
def test_an_idlers_teeth_never_matter(first, idlers, last, speed):
    motion = solve(chain([first, *idlers, last]), {"s0": speed})
    assert motion.speed(f"s{len(idlers) + 1}") == speed * Fraction(first, last) * (-1) ** (len(idlers) + 1)


@given(teeth, teeth, speeds, speeds)
def test_a_planet_agrees_with_the_velocities_at_its_pitch_points(sun, planet, n_sun, n_ring):
    ring = sun + 2 * planet
    inner, outer = n_sun * sun, n_ring * ring
    motion = solve(planetary(sun, planet, ring), {"sun": n_sun, "ring": n_ring})
    assert motion.speed("H") == (inner + outer) / 2 / (sun + planet)
    assert motion.speed("planet") == (outer - inner) / (2 * planet)


@given(teeth, teeth, speeds)
def test_joining_two_members_turns_the_set_as_one(sun, planet, speed):
    motion = solve(planetary(sun, planet, sun + 2 * planet), {"sun": speed}, [("ring", "H")])
    assert set(motion.speeds.values()) == {speed}
    assert motion.dof == 1


@given(teeth, teeth)
def test_symbols_give_what_numbers_give(sun, planet):
    formula = solve(planetary("z1", "z2", "z3"), {"sun": 7, "ring": -2}).speed("planet")
    number = solve(planetary(sun, planet, sun + 2 * planet), {"sun": 7, "ring": -2}).speed("planet")
    assert formula.subs({"z1": sun, "z2": planet, "z3": sun + 2 * planet}) == sympy.Rational(str(number))


def test_undetermined_bodies_are_named():
    motion = solve(planetary(), {"sun": 100})
    assert (motion.dof, motion.speeds, motion.undetermined) == (2, {"sun": 100}, ("planet", "ring", "H"))
    assert "H undetermined" in str(refusal(motion.speed, "H"))
    assert refusal(motion.ratio, "sun", "H").code == "undetermined"


def test_a_ratio_needs_no_input_speed():
    assert solve(planetary(), {"ring": 0}).ratio("sun", "H") == 5


def test_there_is_no_ratio_to_a_held_body():
    assert refusal(solve(planetary(), {"sun": 1, "ring": 0}).ratio, "sun", "ring").code == "stands-still"


@pytest.mark.parametrize("inputs", [{}, {"s0": 0}, {"s0": 10}])
def test_three_gears_in_a_ring_are_locked(inputs):
    assert refusal(solve, chain([20, 30, 40], [["2", "0"]]), inputs).code == "locked"


def test_a_locked_part_of_a_train_is_named():
    error = refusal(solve, chain([20, 30, 40, 50], [["2", "0"]]), {"s3": 1, "s1": 5}, disengaged=[["2", "3"]])
    assert (error.code, "s1" in str(error)) == ("locked", True)


def test_a_contradiction_names_only_the_speeds_involved():
    error = refusal(solve, chain([20, 40, 30, 30]), {"s0": 10, "s2": 1, "s1": 7}, disengaged=[["2", "1"]])
    assert str(error) == "The given speeds contradict each other: s0 = 10, s1 = 7."


def test_a_redundant_speed_that_agrees_is_accepted():
    assert solve(planetary(), {"sun": 100, "ring": 0, "H": 20}).speed("planet") == Fraction(-100, 3)


def test_a_bare_shaft_can_be_driven_and_joined():
    assert solve(planetary(), {"input": 100, "ring": 0}, [("input", "sun")]).speed("H") == 20


def test_a_bevel_planet_has_only_a_relative_speed():
    train = Train.from_dict(EXERCISES["car-differential"]["train"])
    motion = solve(train, {"cage": 1, "left": 0})
    assert motion.speeds == {"left": 0, "right": 2, "cage": 1}
    assert motion.relative_speeds == {"5": Fraction(-16, 10)}
    assert refusal(motion.speed, "5").code == refusal(solve, train, {"5": 1}).code == "bevel-planet"


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"sun": 0}, "teeth"),
        ({"sun": 20.5}, "teeth"),
        ({"sun": "z1 + 1"}, "teeth"),
        ({"ring": 30}, "small-ring"),
        ({"meshes": [["1", "9"]]}, "unknown-gear"),
        ({"meshes": [["1", "1"]]}, "one-body"),
        ({"meshes": [["1", "2", 2]]}, "mesh"),
        ({"meshes": [["1", "2"], ["2", "1"]]}, "twice"),
        ({"carried_by": {"planet": "H", "H": "planet"}}, "carries-itself"),
        ({"carried_by": {"planet": "H", "sun": "K"}}, "two-carriers"),
        ({"carried_by": {"plnet": "H"}}, "unknown-body"),
        ({"carried_by": {"frame": "H"}}, "frame-carried"),
        ({"brakes": {"B1": "drum"}}, "unknown-body"),
        ({"carriedby": {}}, "unknown-field"),
    ],
)
def test_malformed_trains(changes, code):
    assert refusal(planetary, **changes).code == code


def test_all_faults_are_reported_at_once():
    error = refusal(solve, planetary(), {"moon": 1}, [("sun", "star")], [("1", "3")])
    assert [fault.path for fault in error.faults] == [("given", "moon"), ("joined", 0), ("disengaged", 0)]
