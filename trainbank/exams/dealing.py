"""Deals one question's variants: answers as far apart as the problem allows, and working of like weight."""

import heapq
import secrets
from bisect import insort
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from itertools import islice
from random import SystemRandom
from statistics import median
from typing import NamedTuple

import grader
from grader.marking.marks import Scale
from grader.problems.mistakes import mistakes
from grader.problems.randomizer import used_parameters
from grader.problems.rules import MIN_DISTANCE
from trainbank.exams.likeness import digits, margins, measured_parts, size_of, within

LIKE_DIGITS = 1.25  # how far a variant's arithmetic may be from the usual, and still count as comparable
_LEAST_ROUND = 15


class _Cost(NamedTuple):
    """What speaks against a variant, the weightiest first. The counts are of papers dealt before it."""

    same_variant: int
    same_key: int
    same_answers: int
    same_scarce_answers: int  # to parts with fewer answers than papers, which no search will mend
    is_unlike: bool
    is_seen: bool
    full_marks: int  # answers that would pass for this one's
    some_marks: int


class _Card(NamedTuple):
    variant: grader.Variant
    sizes: tuple[float, ...]
    digits: float
    is_seen: bool
    rewards_mistake: bool


def deal(
    problem: grader.Problem,
    parts: Sequence[str],
    count: int,
    scale: Scale,
    dealt: Sequence[grader.Variant] = (),
    seen: Collection[str] = (),
    progress: Callable[[float], None] = lambda share: None,
) -> list[grader.Variant]:
    """`count` variants to go with those `dealt` already. The codes in `seen` are avoided if they can be.

    It picks the best of a pool, and widens the pool for as long as that helps.
    """

    def card(variant: grader.Variant) -> _Card:
        sizes = tuple(size_of(variant, name) for name in measured_parts(variant))
        is_seen = variant.code in seen or _repeats_source(variant)
        return _Card(variant, sizes, digits(variant), is_seen, _rewards_mistake(variant, scale))

    stream, taken = grader.draw_variants(problem, secrets.randbits(128), parts), list(map(card, dealt))
    pool: list[_Card] = []
    wanted, usual = count + count // 2 + 2, 2 * count + 4 * _LEAST_ROUND
    least = None
    while True:
        for variant in islice(stream, wanted - len(pool)):
            pool.append(card(variant))
            progress(len(pool) / (len(pool) + count))
        hand, cost = _pick(pool, count, taken, scale)
        # An equal answer is worth a longer search than a near one.
        weighed = cost[: None if len(pool) < usual else 3]
        if not any(weighed) or (least and weighed >= least[: len(weighed)]) or len(pool) < wanted:
            break
        if len(pool) >= 3 * usual:
            break
        least, wanted = cost, wanted + max(count // 2, _LEAST_ROUND)
    SystemRandom().shuffle(hand)
    return hand


def _repeats_source(variant: grader.Variant) -> bool:
    """With the source's teeth and other speeds, a ratio would still be the one that practice shows to all."""
    problem = variant.problem
    return any(
        all(problem.source.values.get(parameter) == variant.values[parameter] for parameter in used)
        for name in measured_parts(variant)
        for used in [used_parameters(problem, [name]) & problem.drawn.keys()]
    )


def _rewards_mistake(variant: grader.Variant, scale: Scale) -> bool:
    """The randomizer keeps known mistakes clear of the usual margins, but an exam may have wider ones."""
    return scale.near > MIN_DISTANCE and any(
        abs(mistake.value / key - 1) <= scale.near
        for name in measured_parts(variant)
        for mistake in mistakes(variant, name)
        if (key := Fraction(variant.key[name]))
    )


def _pick(
    pool: list[_Card], count: int, taken: list[_Card], scale: Scale
) -> tuple[list[grader.Variant], tuple[int, ...]]:
    """Takes the cheapest variant again and again. Gives them, and their costs added up."""
    table = _Table(pool, count, taken, scale)
    heap = [(table.cost(card), index) for index, card in enumerate(pool)]
    heapq.heapify(heap)
    hand, costs = list[grader.Variant](), list[_Cost]()
    while len(hand) < count:
        was, index = heap[0]
        # A cost only ever rises, so one that is still true at the top of the heap is the least.
        if (cost := table.cost(pool[index])) == was:
            hand.append(pool[index].variant)
            costs.append(cost)
            table.put(pool[index])
        else:
            heapq.heapreplace(heap, (cost, index))
    return hand, tuple(map(sum, zip(*costs, strict=True)))


class _Table:
    """What has been dealt so far."""

    def __init__(self, pool: list[_Card], count: int, taken: list[_Card], scale: Scale) -> None:
        cards, sample = pool + taken, pool[0].variant
        self.usual_digits = median(card.digits for card in taken or pool)
        self.margins: dict[int, tuple[float, float]] = {}
        self.scarce: set[int] = set()
        is_telling = len(cards) >= _LEAST_ROUND  # of how many answers a part has
        for place, name in enumerate(measured_parts(sample)):
            answers = len({card.sizes[place] for card in cards})
            if answers > 1 or not is_telling:
                self.margins[place] = margins(sample.problem.parts[name], scale)
            if is_telling and answers < min(count + len(taken), len(cards) / 2):
                self.scarce.add(place)
        self.sizes: dict[int, list[float]] = {place: [] for place in self.margins}
        self.codes, self.keys = Counter[str](), Counter[tuple[float, ...]]()
        for card in taken:
            self.put(card)

    def put(self, card: _Card) -> None:
        self.codes[card.variant.code] += 1
        self.keys[card.sizes] += bool(self.margins)
        for place, sizes in self.sizes.items():
            insort(sizes, card.sizes[place])

    def cost(self, card: _Card) -> _Cost:
        same = scarce = full = some = 0
        for place, (tolerance, near) in self.margins.items():
            sizes, size = self.sizes[place], card.sizes[place]
            if place in self.scarce:
                scarce += within(sizes, size, 0)
            else:
                same += within(sizes, size, 0)
            full += within(sizes, size, tolerance)
            some += within(sizes, size, near)
        is_unlike = card.rewards_mistake or abs(card.digits - self.usual_digits) > LIKE_DIGITS
        repeats = self.codes[card.variant.code], self.keys[card.sizes]
        return _Cost(*repeats, same, scarce, is_unlike, card.is_seen, full, some)
