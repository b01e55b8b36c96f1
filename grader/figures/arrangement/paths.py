"""The cheapest path across the grid."""

from collections.abc import Mapping, Sequence
from heapq import heapify, heappop, heappush
from itertools import pairwise
from typing import NamedTuple

from grader.figures.arrangement.grid import Blocked, Grid, Node

_BEND = 2.0
_ALONGSIDE = 0.5

Costs = Mapping[Node, float]
_State = tuple[Node, bool, bool]  # whether it was reached upright, and whether past a clutch's plates


class Found(NamedTuple):
    paths: list[list[Node]]  # one for each body, from that body's end
    price: float  # without the tolls
    work: int  # states searched


def cheapest(grid: Grid, bodies: Sequence[str], starts: Costs, goals: Costs, tolls: Sequence[Costs]) -> Found:
    """An A* search. With two bodies, the path changes from one to the other where plates fit."""
    is_clutch, edges, ahead = len(bodies) > 1, (0, grid.right), grid.least_costs(goals)

    def toll(side: bool, node: Node, to: Node) -> float:
        # To run along a wire is little worse than to cross it, since it can often move aside.
        price = tolls[side].get(to, 0)
        return _ALONGSIDE if price and price == tolls[side].get(node) else price

    heap: list[tuple[float, float, _State, _State]] = []
    for node, cost in starts.items():
        cost += tolls[0].get(node, 0)
        heap += [(cost + ahead[node[0]], cost, s, s) for s in ((node, False, False), (node, True, False))]
    heapify(heap)
    came: dict[_State, _State] = {}
    while heap:
        _, cost, state, before = heappop(heap)
        if state in came:
            continue
        came[state] = before
        node, upright, past = state
        if past == is_clutch and node in goals:
            states = [state]
            while came[states[-1]] != states[-1]:
                states.append(came[states[-1]])
            near, far = ([n for n, _, p in states if p == side] for side in (False, True))
            price = cost - tolls[0].get(near[-1], 0) - sum(toll(b[2], a[0], b[0]) for b, a in pairwise(states))
            return Found([near[::-1], far][: len(bodies)], price, len(came))
        for to, way, length, only, fits_plates in grid.steps[node]:
            if to == before[0]:
                continue
            for side in (False, True) if fits_plates and is_clutch and not past else (past,):
                following = to, way, side
                if following in came or (only and only != bodies[side]):
                    continue
                total = cost + length + _BEND * (way != upright)
                if to in tolls[side]:
                    total += toll(side, node, to)
                if side == is_clutch and to in goals:
                    total += goals[to]
                elif to[0] in edges:
                    continue
                heappush(heap, (total + ahead[to[0]], total, following, state))
    raise Blocked


def corners(path: list[Node]) -> list[Node]:
    """The path without the nodes at which it runs straight on."""
    bends = [b for a, b, c in zip(path, path[1:], path[2:], strict=False) if a[0] != c[0] and a[1] != c[1]]
    return [path[0], *bends, path[-1]] if len(path) > 1 else path
