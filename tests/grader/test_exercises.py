"""Every answer of the source exercises, exactly."""

from fractions import Fraction

import pytest
import sympy

from grader import Train, solve
from grader.trains.geometry import concentric_teeth
from tests.support import EXERCISES

PARTS = [(name, part) for name, e in EXERCISES.items() for part in {**e["parts"], **e.get("other_parts", {})}]


def test_all_the_exercises_are_here():
    assert (len(EXERCISES), len(PARTS)) == (24, 42)


@pytest.mark.parametrize(("name", "part_name"), PARTS)
def test_answer(name, part_name):
    exercise = EXERCISES[name]
    part = {**exercise["parts"], **exercise.get("other_parts", {})}[part_name]
    motion = solve(
        Train.from_dict(exercise["train"]), part.get("given", exercise.get("given")), part.get("joined", ())
    )
    if "direction" in part:
        # The wheel's axis points at the reader, so a negative speed is clockwise.
        assert part["answer"] == ("clockwise" if motion.speed(part["direction"]) < 0 else "counter-clockwise")
        return
    if "speed" in part:
        found = motion.speed(part["speed"])
    elif "relative" in part:
        found = motion.relative(*part["relative"])
    elif "ratio" in part:
        found = motion.ratio(*part["ratio"])
    elif "size_of_ratio" in part:
        found = abs(motion.ratio(*part["size_of_ratio"]))
    elif "teeth" in part:
        gears = exercise["train"]["gears"]
        unknown = {**gears, part["teeth"]: {**gears[part["teeth"]], "teeth": "zx"}}
        found = concentric_teeth(Train.from_dict({**exercise["train"], "gears": unknown}), {})["zx"]
    else:
        found = motion.dof
    if "z" in part["answer"]:
        assert sympy.cancel(found - sympy.sympify(part["answer"])) == 0
    else:
        assert isinstance(found, Fraction | int)
        assert found == Fraction(part["answer"])
