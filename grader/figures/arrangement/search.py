"""Tries orders of the planes, and keeps the tidiest figure that passes every check."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from functools import cache, partial
from heapq import heappop, heappush
from itertools import islice

from grader.figures.arrangement.axes import Axes
from grader.figures.arrangement.drafting import Draft
from grader.figures.arrangement.ends import likely_ends
from grader.figures.arrangement.grid import Blocked, Grid
from grader.figures.arrangement.planes import groupings, ranked_orders
from grader.figures.arrangement.routing import Exit, Router
from grader.figures.arrangement.sizes import Wishes, overpasses, sized
from grader.figures.trains import draw_train
from grader.messages import InputError
from grader.trains.layout import Layout

_ORDERS = 12
_PATIENCE = 5  # turns without a gain, for each wire, before an order is given up
_HOPE = 0.15  # how many such turns each unit of price is worth
_CUSTOM = 12  # in favour of an arrangement that textbooks use
_CHOICES = 6  # routings to choose the tidiest from
# In states searched: when to settle for a routing with its shafts where they were meant, when for any,
# and when to give up.
_GOOD, _FAIR, _LIMIT = 200_000, 600_000, 1_200_000


class Search:
    def __init__(
        self, axes: Axes, wanted: Wishes, shafts: Collection[str], turning: Mapping[str, int]
    ) -> None:
        self.axes, self.train, self.turning = axes, axes.train, turning
        self.hints = self.train.layout or Layout()
        self.sized = cache(partial(sized, axes, wanted))
        gearless = [
            b for b in axes.central if not axes.gears_of(b) and b not in self.train.carried_by.values()
        ]
        self.needed = {*shafts, *turning, *self.hints.ends, *gearless}
        ends = sorted(likely_ends(axes, self.needed), key=lambda body: body not in turning)
        # The input is on the left, unless a hint puts it on the right.
        is_reversed = bool(ends) and self.hints.ends.get(ends[0]) == "right"
        near, far = ("right", "left") if is_reversed else ("left", "right")
        sides = {body: far if len(ends) == 2 else "" for body in ends} | dict.fromkeys(ends[:1], near)
        self.exits = {
            body: Exit(self.hints.ends.get(body, side), body in self.hints.ends, body in turning)
            for body, side in sides.items()
        }

    def layout(self) -> Layout | None:
        """Shafts that are only guessed at are given up if they stand in the way."""
        needed = {body: way for body, way in self.exits.items() if body in self.needed}
        if needed == self.exits:
            return self._best(needed, _LIMIT)
        return self._best(self.exits, _LIMIT * 2 // 3) or self._best(needed, _LIMIT // 2)

    def _best(self, exits: Mapping[str, Exit], budget: int) -> Layout | None:
        routed = [
            (guess + Draft(router, self.turning, False).untidiness() + self._faults(router), index, router)
            for index, (guess, router) in enumerate(self._routings(exits, budget))
        ]
        for _, _, router in sorted(routed):
            for roomy in (False, True):
                with suppress(InputError):
                    layout = Draft(router, self.turning, roomy).layout()
                    draw_train(self.train.replacing(layout=layout), self.turning)
                    return layout
        return None

    def _budget(self, router: Router) -> int:
        return _LIMIT if router.clashes() else _FAIR if self._faults(router) else _GOOD

    def _faults(self, router: Router) -> float:
        """A price for each shaft that is missing, or leaves on the side that was not meant for it."""
        nodes = {(b, track) for wire in router.wires for b, path in wire.parts for track, _ in path}
        nodes |= {
            (b, t) for b, spindle in router.grid.spindles.items() for t in (spindle.first, spindle.last)
        }
        price = 0
        for body, way in self.exits.items():
            sides = [s for s, track in (("left", 0), ("right", router.grid.right)) if (body, track) in nodes]
            price += 40 if not sides else 20 if way.side not in ("", *sides) else 0
        return price

    def _routers(self, exits: Mapping[str, Exit]) -> Iterator[tuple[float, Router]]:
        axes = self.axes
        sides = {body: way.side for body, way in exits.items()}
        firm = {body: way.side if way.firm else "" for body, way in self.exits.items()}
        central = {body: way for body, way in exits.items() if body in axes.central}
        orders = [
            o for planes in groupings(axes) for o in ranked_orders(axes, planes, sides, self.hints.order)
        ]
        for guess, order in sorted(orders)[: 4 * _ORDERS]:
            if sizes := self.sized(overpasses(axes, order)):
                with suppress(Blocked):
                    grid = Grid(axes, order, sizes, firm)
                    yield guess, Router(grid, central)
                    # A gearbox's input often runs through the first set, and turns its ring from behind.
                    for body, way in central.items() if self.train.clutches else ():
                        outermost = order[0 if way.side == "left" else -1][-1]
                        if body == next(iter(exits)) and outermost in axes.gears_of(body):
                            through = way._replace(firm=True, under=True)
                            yield guess - _CUSTOM, Router(grid, central | {body: through})

    def _routings(self, exits: Mapping[str, Exit], budget: int) -> Iterator[tuple[float, Router]]:
        """Shares the work out: the next turn goes to the cheapest routing that is still getting better."""
        routers = list(islice(self._routers(exits), _ORDERS))
        lowest = [router.price() for _, router in routers]
        waiting = sorted(
            (guess + _HOPE * lowest[index], 0, index) for index, (guess, _) in enumerate(routers)
        )
        budget = min([budget, *(self._budget(router) for _, router in routers)])
        while waiting and sum(router.work for _, router in routers) < budget:
            _, idle, index = heappop(waiting)
            guess, router = routers[index]
            router.improve()
            idle = 0 if router.price() < lowest[index] - 0.5 else idle + 1
            lowest[index] = min(lowest[index], router.price())
            budget = min(budget, self._budget(router))
            if idle < _PATIENCE * len(router.jobs):
                heappush(waiting, (guess + _HOPE * lowest[index] + self._faults(router) + idle, idle, index))
        clean = sorted((pair for pair in routers if not pair[1].clashes()), key=lambda p: p[0] + p[1].price())
        for guess, router in clean[:_CHOICES]:
            router.finish({body: way for body, way in self.exits.items() if body not in exits})
            yield guess, router
