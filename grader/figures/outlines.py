"""Gears and arms as SVG shapes, each drawn about its own axis."""

from collections.abc import Iterable
from math import hypot

from grader.figures.drawing import polar
from grader.figures.panels import Wheel
from grader.figures.plane import Point

BAND = 16  # the width of a ring behind its teeth, with room for its name
HATCH = 5
BOSS = 10  # the radius of the disc behind a name
DISC = f'<circle class="boss" r="{BOSS}"/>'
_ORIGIN = (0.0, 0.0)
_FINEST = 0.6  # teeth with a smaller addendum would only shimmer
_DEDENDUM = 1.25


def xy(point: Point) -> str:
    return " ".join(f"{round(length, 1) + 0:g}" for length in point)


def rim(wheel: Wheel) -> float:
    """How far the gear reaches from its axis."""
    return wheel.radius + (_DEDENDUM * wheel.addendum + BAND if wheel.internal else wheel.addendum)


def gear(wheel: Wheel, is_fixed: bool) -> str:
    """Its teeth, marks that show it turning, and hatching if it is part of the frame."""
    if wheel.internal:
        edge = rim(wheel)
        shape = _teeth(wheel) + _circle(edge)
        marks = _rays(edge - BAND + 4, edge - 4, (-45, 45, 135))
        hatching = _rays(edge, edge + HATCH, range(0, 360, 6), lean=2.5)
    else:
        root = max(wheel.radius - _DEDENDUM * wheel.addendum - 3, 0)
        shape = _teeth(wheel)
        marks = _rays(0, root, (45,))
        hatching = _rays(max(root - HATCH, 0), root, range(0, 360, 12), lean=6)
    return (
        f'<path d="{shape}" fill="currentColor" fill-opacity=".16" fill-rule="evenodd"/>'
        f'<path d="{marks}" stroke-width="3"/>'
        + (f'<path d="{hatching}" stroke-width=".8"/>' if is_fixed else "")
    )


def arm(bars: Iterable[tuple[Point, Point]]) -> str:
    path = "".join(f"M{xy(start)} {xy(end)}" for start, end in bars)
    return f'<path class="arm" d="{path}" stroke-width="6" opacity=".55"/>'


def outer_arm(pin: Point) -> str:
    """An arm that carries a whole set, and the circle on which it does so."""
    orbit = f'<path d="{_circle(hypot(*pin))}" stroke-width=".8" stroke-dasharray="9 4 1 4"/>'
    return orbit + arm([(_ORIGIN, pin)])


def _teeth(wheel: Wheel) -> str:
    if wheel.addendum < _FINEST:
        return _circle(wheel.radius)
    # Shares of the pitch, and heights. A ring's spaces have the shape of an external gear's teeth.
    flank = ((0.33, -0.9), (0.26, 0), (0.13, _DEDENDUM))
    if not wheel.internal:
        flank = ((0.31, -_DEDENDUM), (0.24, 0), (0.11, 1))
    profile = [*((-share, height) for share, height in flank), *reversed(flank)]
    pitch = 360 / wheel.teeth
    return _polygon(
        polar(_ORIGIN, max(wheel.radius + height * wheel.addendum, 0), wheel.phase + (tooth + share) * pitch)
        for tooth in range(wheel.teeth)
        for share, height in profile
    )


def _polygon(points: Iterable[Point]) -> str:
    return f"M{' '.join(map(xy, points))}Z"


def _circle(radius: float) -> str:
    halves = (f"A{xy((radius, radius))} 0 0 0 {xy((x, 0))}" for x in (-radius, radius))
    return f"M{xy((radius, 0))}{''.join(halves)}Z"


def _rays(inner: float, outer: float, angles: Iterable[float], lean: float = 0) -> str:
    return "".join(f"M{xy(polar(_ORIGIN, inner, a))} {xy(polar(_ORIGIN, outer, a + lean))}" for a in angles)
