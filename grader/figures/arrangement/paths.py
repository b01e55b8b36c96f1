"""The cheapest path across the grid."""

from collections.abc import Mapping, Sequence
from heapq import heappop, heappush
from math import inf
from typing import NamedTuple

from grader.figures.arrangement.grid import Blocked, Grid, Node

_BEND = 2.0
_ALONGSIDE = 0.5

Costs = Mapping[Node, float]


class Found(NamedTuple):
    paths: list[list[Node]]  # one for each body, from that body's end
    price: float  # without the tolls
    work: int  # states searched


def cheapest(grid: Grid, bodies: Sequence[str], starts: Costs, goals: Costs, tolls: Sequence[Costs]) -> Found:
    """An A* search. With two bodies, the path changes from one to the other where plates fit.

    For speed a state is one number: 4 for each node, 2 if reached upright, 1 if past the plates.
    """
    last, ahead, steps = len(bodies) - 1, grid.least_costs(goals), grid.steps
    ends, *fees = ({grid.numbers[node]: cost for node, cost in costs.items()} for costs in (goals, *tolls))
    best = [inf] * (4 * len(steps))
    came: dict[int, int] = {}
    heap: list[tuple[float, int, int, float]] = []  # with the state before, and the tolls paid so far
    for node, cost in starts.items():
        paid = tolls[0].get(node, 0)
        for state in (4 * grid.numbers[node], 4 * grid.numbers[node] + 2):
            best[state] = cost + paid
            heappush(heap, (cost + paid + ahead[node[0]], state, state, paid))
    while heap:
        _, state, before, paid = heappop(heap)
        if state in came:
            continue
        came[state] = before
        here, past, cost = state >> 2, state & 1, best[state]
        if past == last and here in ends:
            states = [state]
            while came[states[-1]] != states[-1]:
                states.append(came[states[-1]])
            near, far = ([grid.nodes[s >> 2] for s in states if s & 1 == side] for side in (0, 1))
            return Found([near[::-1], far][: len(bodies)], cost - paid, len(came))
        for to, track, upright, length, only, fits_plates in steps[here]:
            if to == before >> 2:
                continue
            for side in (0, 1) if fits_plates and past < last else (past,):
                fee = fees[side].get(to, 0)
                # To run along a wire is little worse than to cross it, since it can often move aside.
                if fee and fee == fees[side].get(here):
                    fee = _ALONGSIDE
                total = cost + length + fee + (_BEND if 2 * upright != state & 2 else 0)
                if side == last and to in ends:
                    total += ends[to]
                elif track in (0, grid.right):
                    continue
                following = 4 * to + 2 * upright + side
                if total < best[following] - 1e-9 and only in (None, bodies[side]):
                    best[following] = total
                    heappush(heap, (total + ahead[track], following, state, paid + fee))
    raise Blocked


def corners(path: list[Node]) -> list[Node]:
    """The path without the nodes at which it runs straight on."""
    bends = [b for a, b, c in zip(path, path[1:], path[2:], strict=False) if a[0] != c[0] and a[1] != c[1]]
    return [path[0], *bends, path[-1]] if len(path) > 1 else path
