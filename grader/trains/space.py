"""Directions in space, and the sign that geometry gives to a bevel or worm mesh.

x is to the right, y up and z toward the reader. A positive speed is a rotation about its body's axis
vector, by the right-hand rule.
"""

from typing import Literal

Vector = tuple[int, int, int]
Axis = Literal["x", "-x", "y", "-y", "z", "-z"]
Side = Literal["left", "right", "above", "below"]
Hand = Literal["left", "right"]

VECTORS: dict[str, Vector] = {
    **dict.fromkeys(("x", "right"), (1, 0, 0)),
    **dict.fromkeys(("-x", "left"), (-1, 0, 0)),
    **dict.fromkeys(("y", "above"), (0, 1, 0)),
    **dict.fromkeys(("-y", "below"), (0, -1, 0)),
    "z": (0, 0, 1),
    "-z": (0, 0, -1),
}
# How the side of a shaft nearest the reader moves, or how its end turns, at a positive and a negative speed.
_WAYS = {"x": ("down", "up"), "y": ("right", "left"), "z": ("counter-clockwise", "clockwise")}


def dot(a: Vector, b: Vector) -> int:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def sense(axis: str) -> int:
    return -1 if axis.startswith("-") else 1


def way(axis: str, sign: int) -> str:
    """The word for a rotation of that sign: "down" for +1 about x."""
    return _WAYS[axis[-1]][sign * sense(axis) < 0]


def bevel_sign(axis_a: str, apex_a: str, axis_b: str, apex_b: str) -> int:
    """Seen from the common apex the two gears turn opposite ways. 0 if they cannot mesh."""
    if dot(VECTORS[axis_a], VECTORS[axis_b]):
        return 0
    return -dot(VECTORS[axis_a], VECTORS[apex_a]) * dot(VECTORS[axis_b], VECTORS[apex_b])


def worm_sign(worm_axis: str, hand: str, wheel_side: str, wheel_axis: str) -> int:
    """A right-hand worm that turns about w pushes the wheel's teeth along -w. 0 if they cannot mesh."""
    teeth_move = cross(VECTORS[wheel_side], VECTORS[wheel_axis])  # at the contact, for a positive speed
    return dot(teeth_move, VECTORS[worm_axis]) * (-1 if hand == "right" else 1)
