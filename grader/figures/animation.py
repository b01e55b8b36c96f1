"""An end view of a spur train that a script can set turning. A positive speed is clockwise.

Whatever moves is a group with these attributes, in which speeds are degrees per second:

    data-links  [speed, x, y] for each step from the panel's origin to it; a step turns at its speed
    data-speed  how fast it turns itself; a label has none, and stays upright
    data-body   its body, as an index into `train.bodies`; the frame has none
"""

import json
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from math import dist, hypot

from grader.figures import outlines
from grader.figures.drawing import polar
from grader.figures.labels import split
from grader.figures.outlines import BAND, BOSS, HATCH, rim, xy
from grader.figures.panels import HUB, Panel, Wheel, panels
from grader.figures.plane import Box, Point, Segment
from grader.figures.spur import is_solved, teeth
from grader.figures.svg import FONTS, svg_text
from grader.trains.equations import Pairs, engaged_meshes
from grader.trains.geometry import stack
from grader.trains.model import FRAME, Train

MAX_SPEED = 60  # degrees per second
_MAX_TOOTH_RATE = 10  # teeth per second; much faster, and they strobe
_SIZE = 300
_NESTED_SIZE = 400  # a set that rides on another carrier fills only half of its panel
_MARGIN = HATCH + 2
_COLOURS = 6
_ORIGIN = (0.0, 0.0)
_BY_HUB: list[Point] = [(0.0, 2 * BOSS + 1)]

_Links = tuple[tuple[str, Point], ...]  # each step, and the body in which it is fixed


def turning_view(
    train: Train, speeds: Mapping[str, Fraction], disengaged: Pairs = (), title: str = ""
) -> str | None:
    """One <svg> for each panel, so that a narrow page can stack them.

    None unless the train is all spur gears with numbers for teeth, and some of them are known to move.
    """
    shown = _panels(train, speeds, disengaged)
    known = {**speeds, FRAME: Fraction(0)}
    viewers = [FRAME, *_carriers(train, shown)]
    turning = [(body, 0) for body in viewers]
    turning += [(train.gears[w.name].body, w.teeth) for panel in shown for w in panel.wheels.values()]
    # One pace for every viewpoint, so that riding on a carrier does nothing but subtract its speed.
    pace = max(
        abs(known[body] - known[viewer]) * max(Fraction(1, MAX_SPEED), Fraction(count, 360 * _MAX_TOOTH_RATE))
        for body, count in turning
        for viewer in viewers
    )
    if not pace:
        return None
    rates = {body: float(known[body] / pace) for body, _ in turning}
    return "".join(_Picture(train, panel, rates, can_ride=len(viewers) > 1).svg(title) for panel in shown)


def shown_carriers(train: Train, speeds: Mapping[str, Fraction], disengaged: Pairs = ()) -> dict[int, str]:
    """The carriers that `turning_view` draws: each one's `data-body`, and its label."""
    carriers = _carriers(train, _panels(train, speeds, disengaged))
    return {train.bodies.index(body): train.label(body) for body in carriers}


def _panels(train: Train, speeds: Mapping[str, Fraction], disengaged: Pairs) -> list[Panel]:
    if train.symbols or any(train.mesh_kind(mesh) != "spur" for mesh in train.meshes):
        return []
    return panels(train, [m for m in engaged_meshes(train, disengaged) if is_solved(train, m, speeds)])


def _carriers(train: Train, shown: list[Panel]) -> list[str]:
    return list(dict.fromkeys(body for panel in shown for body in _nest(train, panel.carrier)))


def _nest(train: Train, carrier: str) -> list[str]:
    """The carriers from the main axis out to this one."""
    return [body for body in (*reversed(train.carriers(carrier)), carrier) if body != FRAME]


def _outer_arms(train: Train, panel: Panel) -> list[tuple[str, float]]:
    """The arms on which the panel's own carrier rides, and their lengths."""
    nest = _nest(train, panel.carrier)
    heights = stack(train, {name: teeth(train, name) for name in train.gears}).heights if nest[1:] else {}
    guess = max(wheel.radius for wheel in panel.wheels.values())
    return [
        (outer, abs(heights[inner] - heights[outer]) if {inner, outer} <= heights.keys() else guess)
        for outer, inner in pairwise(nest)
    ]


class _Picture:
    def __init__(self, train: Train, panel: Panel, rates: Mapping[str, float], can_ride: bool) -> None:
        self.train, self.carrier, self.rates, self.can_ride = train, panel.carrier, rates, can_ride
        arms = _outer_arms(train, panel)
        wheels = sorted(panel.wheels.values(), key=lambda wheel: -wheel.radius)
        self.size = _NESTED_SIZE if arms else _SIZE
        scale = self.size / wheels[0].radius
        for _ in range(8):  # bands and names keep their size, so the whole is not proportional to the scale
            box = self.bounds([_scaled(w, scale) for w in wheels], scale * sum(length for _, length in arms))
            scale *= (self.size - 2 * _MARGIN) / max(box.right - box.left, box.top - box.bottom)
        self.wheels = [_scaled(wheel, scale) for wheel in wheels]
        self.hub: _Links = tuple((body, (0, -scale * length)) for body, length in arms)
        self.box = self.bounds(self.wheels, scale * sum(length for _, length in arms)).grown(_MARGIN)
        self.bars = [(_times(start, scale), _times(end, scale)) for start, end in panel.bars]

    def bounds(self, wheels: list[Wheel], orbit: float) -> Box:
        if self.can_ride:  # from some viewpoint, all of it swings round the origin
            sweep = orbit + max(hypot(*wheel.centre) + _extent(wheel) for wheel in wheels)
            return Box.around(_ORIGIN).grown(sweep)
        return Box.around(
            *(polar(w.centre, _extent(w), angle) for w in wheels for angle in range(0, 360, 90))
        )

    def svg(self, title: str) -> str:
        left, top, right, bottom = self.box
        names = ", ".join(sorted(wheel.name for wheel in self.wheels))
        return "".join(
            [
                '<svg xmlns="http://www.w3.org/2000/svg" role="img" ',
                'class="nested" ' if self.hub else "",
                f'viewBox="{xy(((left + right - self.size) / 2, top))} {xy((self.size, bottom - top))}" ',
                f'fill="none" stroke-linecap="round" stroke-linejoin="round" font-family="{FONTS}" ',
                'font-size="14" text-anchor="middle">',
                f"<title>{svg_text(f'{title} ({names})'.strip())}</title>",
                *self.shapes(),
                *self.labels(),
                "</svg>",
            ]
        )

    def shapes(self) -> Iterator[str]:
        for wheel in self.wheels:
            body = self.train.gears[wheel.name].body
            yield self.group(body, self.at(wheel.centre), outlines.gear(wheel, body == FRAME), turns=True)
        for index, (body, step) in enumerate(self.hub):
            yield self.group(body, self.hub[:index], outlines.outer_arm(step), turns=True)
        if self.carrier != FRAME:
            yield self.group(self.carrier, self.hub, outlines.arm(self.bars), turns=True)

    def labels(self) -> Iterator[str]:
        innermost = {wheel.axis: wheel for wheel in self.wheels if not wheel.internal}
        bossed = [wheel for wheel in innermost.values() if not _is_tiny(wheel)]
        taken = [wheel.centre for wheel in innermost.values()]
        for wheel in self.wheels:
            body, links, mark = self.train.gears[wheel.name].body, self.at(wheel.centre), ""
            if wheel in bossed:
                mark = outlines.DISC
            elif wheel.internal:
                links += ((body, polar(_ORIGIN, rim(wheel) - BAND / 2, -135)),)
            else:
                spot = self.clearest(self.spots(wheel), taken)
                # A sun's name goes round with the sun: on the carrier it would seem to be a planet's.
                is_sun = wheel.axis == HUB and self.carrier != FRAME
                links = (*self.hub, (body, spot)) if is_sun else self.at(spot)
            yield self.group(body, links, mark + _text(wheel.name))
        for index, (body, _) in enumerate(self.hub):
            yield self.group(body, self.hub[:index], outlines.DISC + _text(self.train.label(body)))
        if self.carrier != FRAME:
            spots = [Segment.between(*bar).at(step / 20) for bar in self.bars for step in range(21)]
            # On an arm too short for its name, the name sits by the hub.
            spot = self.clearest([spot for spot in spots if _room(spot, taken) > 1] or _BY_HUB, taken)
            label = outlines.DISC + _text(self.train.label(self.carrier))
            yield self.group(self.carrier, self.at(spot), label)

    def spots(self, wheel: Wheel) -> list[Point]:
        """Just inside the gear's teeth; or outside them, if it is too small."""
        inside = wheel.radius - wheel.addendum - BOSS
        distance = rim(wheel) + BOSS if _is_tiny(wheel) or inside < 1.6 * BOSS else inside
        return [polar(wheel.centre, distance, angle) for angle in range(-180, 180, 20)]

    def clearest(self, spots: list[Point], taken: list[Point]) -> Point:
        """Takes the spot that is furthest from other labels and from teeth."""

        def room(spot: Point) -> tuple[float, float]:
            labels = _room(spot, taken)
            rims = sorted(abs(dist(spot, wheel.centre) - wheel.radius) for wheel in self.wheels)
            return min(labels, 1), round(min(rims[0], BOSS + 3) + (min(rims[1], 30) + labels) / 4, 3)

        taken.append(max(spots, key=room))
        return taken[-1]

    def at(self, point: Point) -> _Links:
        return (*self.hub, (self.carrier, point))

    def group(self, body: str, links: _Links, content: str, turns: bool = False) -> str:
        steps = [[self.rates[on], round(x, 2), round(y, 2)] for on, (x, y) in links if x or y]
        start = sum(x for _, x, _ in steps), sum(y for _, _, y in steps)
        motion = f' data-speed="{self.rates[body]}"' if turns else ""
        if turns and body != FRAME:
            motion += f' data-body="{self.train.bodies.index(body)}"'
        return (
            f'<g class="{self.colour(body)}" stroke="currentColor" transform="translate({xy(start)})" '
            f'data-links="{json.dumps(steps)}"{motion}>{content}</g>'
        )

    def colour(self, body: str) -> str:
        """A body has one colour in every panel, which shows what is joined to what."""
        geared = list(dict.fromkeys(gear.body for gear in self.train.gears.values() if gear.body != FRAME))
        if body in geared:
            return f"hue-{geared.index(body) % _COLOURS}"
        return "fixed" if body == FRAME else "carrier"


def _is_tiny(wheel: Wheel) -> bool:
    """Whether its name would hide it."""
    return wheel.radius - wheel.addendum < BOSS + 4


def _extent(wheel: Wheel) -> float:
    return rim(wheel) + (1.5 * BOSS if _is_tiny(wheel) else 0)


def _room(spot: Point, labels: list[Point]) -> float:
    return min(dist(spot, label) for label in labels) - 2 * BOSS


def _times(point: Point, scale: float) -> Point:
    return point[0] * scale, point[1] * scale


def _scaled(wheel: Wheel, scale: float) -> Wheel:
    return replace(wheel, centre=_times(wheel.centre, scale), module=wheel.module * scale)


def _text(name: str) -> str:
    text, subscript = map(svg_text, split(name))
    lowered = f'<tspan font-size="9.5" dy="2.5">{subscript}</tspan>' if subscript else ""
    return f'<text y="5" fill="currentColor" stroke="none">{text}{lowered}</text>'
