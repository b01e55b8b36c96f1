"""Lays out a train with parallel axes that has no hints, or only `order` and `ends`."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

from grader.figures.arrangement.axes import Axes
from grader.figures.arrangement.holding import grounded, is_placed
from grader.figures.arrangement.search import Search
from grader.figures.arrangement.sizes import Wishes, wishes
from grader.figures.labels import PATH, hint_error
from grader.figures.trains import draw_train, hint_faults
from grader.messages import Fault, InputError, Message, raise_all
from grader.trains.layout import Layout
from grader.trains.model import Train, unknown_body

__all__ = ["arranged", "grounded"]

MAX_MESHES = 12
MAX_ELEMENTS = 8  # clutches and brakes


@dataclass(frozen=True)
class _Request:
    """Equal for trains that differ only in teeth that are drawn alike."""

    train: Train = field(compare=False)
    structure: str
    wanted: Wishes
    shafts: frozenset[str]
    arrows: frozenset[tuple[str, int]]


def arranged(train: Train, shafts: Collection[str] = (), turning: Mapping[str, int] | None = None) -> Train:
    """The train with a layout that `draw_train(train, turning)` accepts, unless it has its own.

    `shafts` are bodies whose shafts must leave the figure; off the main axis one may end at its
    bearings instead. Where no clean figure is found, the InputError names the hints that would help.
    """
    if is_placed(train):
        return train
    turning, hints = turning or {}, train.layout or Layout()
    raise_all(Fault(unknown_body(body)) for body in sorted({*shafts, *turning} - {*train.bodies}))
    kinds = {train.mesh_kind(mesh) for mesh in train.meshes}
    if "belt" in kinds:
        return _end_on(train, hints, turning)
    raise_all(fault for fault in hint_faults(train, hints) if fault.message.code != "view")
    if kinds != {"spur"} or train.shifts or not all(train.axis(body).endswith("x") for body in train.bodies):
        raise hint_error(
            Message(
                "needs-hints",
                "Only spur gears that stay in mesh on horizontal axes are laid out automatically."
                " Give the layout's columns, centres, lines and bearings.",
            )
        )
    if len(train.meshes) > MAX_MESHES or len(train.clutches) + len(train.brakes) > MAX_ELEMENTS:
        raise hint_error(
            Message(
                "too-large",
                "The automatic layout takes at most %(meshes)s meshes and %(elements)s clutches and brakes."
                " Give the layout's columns, lines and bearings.",
                meshes=MAX_MESHES,
                elements=MAX_ELEMENTS,
            )
        )
    structure = train.model_dump_json(exclude={"gears": {"__all__": {"teeth"}}})
    layout = _search(_Request(train, structure, wishes(train), frozenset(shafts), frozenset(turning.items())))
    if layout is None:
        raise InputError(Fault(_advice(hints), PATH))
    return train.replacing(layout=layout)


@lru_cache(maxsize=512)
def _search(request: _Request) -> Layout | None:
    turning = dict(sorted(request.arrows))
    return Search(Axes(request.train, turning), request.wanted, request.shafts, turning).layout()


def _advice(hints: Layout) -> Message:
    if hints.order or hints.ends:
        return Message(
            "no-layout",
            "No clean figure was found with this order and these ends. Change them or leave them out,"
            " or give the layout's columns, lines and bearings.",
        )
    return Message(
        "no-layout",
        "No clean figure was found. Give the layout's order (the gears from left to right) and ends"
        " (the side on which each shaft leaves), or else its columns, lines and bearings.",
    )


def _end_on(train: Train, hints: Layout, turning: Mapping[str, int]) -> Train:
    with suppress(InputError):
        train = train.replacing(layout=hints.model_copy(update={"view": "end"}))
        draw_train(train, turning)
        return train
    raise hint_error(
        Message(
            "needs-hints",
            "No clean end view of these belts was found. Give the layout's view: end, with angles and radii.",
        )
    )
