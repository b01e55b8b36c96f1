"""Gives coordinates to the tracks and levels that a routing uses, with room for symbols and labels."""

from collections.abc import Collection
from itertools import pairwise
from math import ceil

from grader.figures.arrangement.grid import COLLAR, LANES, Grid
from grader.figures.arrangement.paths import corners
from grader.figures.arrangement.routing import Wire
from grader.figures.drawing import Label
from grader.figures.labels import split
from grader.trains.model import FRAME

_LANE = 0.9
_COLLAR_RISE = 2.4
_SUN = 2.5  # from a sun's sleeve to its pitch point: room for its label
_LINE = 1.0  # on each side of an upright line
_SYMBOL = 1.5  # and of a bearing, a hub, plates or hatching


def label_width(name: str) -> float:
    return 2 * Label((0, 0), *split(name)).box.right


def level_heights(grid: Grid, wires: list[Wire], least_scale: float) -> tuple[list[float], float]:
    """The height of each level, and how much the gears are enlarged so that the sleeves pass under them."""
    paths = [path for wire in wires for _, path in wire.parts]
    runs = {node for path in paths for a, b in pairwise(path) if a[1] == b[1] for node in (a, b)}
    used = {level for _, level in runs}
    lanes = [_LANE * sum(lower in used for lower in range(1, lane + 1)) for lane in range(LANES)]
    collar, scale = lanes[-1] + _COLLAR_RISE, least_scale
    for track, plane in grid.planes.items():
        lane = max((lanes[level] for level in range(LANES) if (track, level) in runs), default=0)
        low, high = grid.reach(plane[0])
        scale = max(scale, (lane + _SUN) / high if track in grid.suns else (lane + _LINE) / low)
    scale = max(scale, (collar + 2 * _LINE * (COLLAR in used)) / grid.heights[COLLAR + 1])
    scale = ceil(10 * scale - 0.01) / 10
    return [*lanes, collar, *(scale * height for height in grid.heights[COLLAR + 1 :])], scale


def track_places(
    grid: Grid, wires: list[Wire], wide: Collection[int], arrows: Collection[str], slack: float
) -> dict[int, float]:
    """How far to the right each track in use lies. Those in `wide` need room for a bearing after them."""
    train = grid.axes.train
    room: dict[int, tuple[float, float]] = {}

    def reserve(track: int, left: float, right: float) -> None:
        before = room.get(track, (0, 0))
        room[track] = max(before[0], left), max(before[1], right)

    for track, plane in grid.planes.items():
        width = max(map(label_width, plane))
        reserve(track, max(width + 1.4, 2.4), 2.2)
    for wire in wires:
        for _, path in wire.parts:
            for track, _ in corners(path):
                reserve(track, _LINE, _LINE)
        if wire.job.kind not in ("join", "exit"):
            label = label_width(wire.job.name) + 0.6 if wire.job.name else 0
            reserve(wire.parts[0][1][-1][0], _SYMBOL + label, _SYMBOL + label / 4)
    for body, spindle in grid.spindles.items():
        for track in spindle.bearings:
            reserve(track, 1.1, 1.1)
        if body in arrows and spindle.first > 0 and spindle.last < grid.right:
            reserve(spindle.bearings[0], 1.1, 4.5)
            reserve(spindle.bearings[0], 4.5 * (train.carrier(body) != FRAME), 0)
    tracks = sorted(room.keys() - {0, grid.right})
    places = {tracks[0]: 0.0}
    for a, b in pairwise(tracks):
        gap = max(room[a][1] + room[b][0], 5.2 * any(a <= track < b for track in wide))
        places[b] = round(places[a] + gap + slack, 1)
    return places
