"""Draws a train, and hands the drawing back only if it is correct."""

from collections.abc import Iterator, Mapping, Sequence

from grader.figures.checks import drawing_faults, misreadings
from grader.figures.drawing import Drawing, DrawnGear
from grader.figures.endview import EndView
from grader.figures.labels import (
    PATH,
    across_arm,
    across_shaft,
    add_arrow,
    beside_gear,
    hint_error,
    hold,
    round_gear,
)
from grader.figures.lettering import Lettering
from grader.figures.placement import Placement
from grader.figures.schematic import Schematic, is_whole
from grader.messages import Fault, Message, Translate, raise_all
from grader.trains.layout import Layout
from grader.trains.model import FRAME, Train, unknown_body, unknown_gear, unknown_mesh
from grader.trains.space import sense


def draw_train(
    train: Train,
    turning: Mapping[str, int] | None = None,
    positive: str = "",
    translate: Translate = str,
    held: Sequence[str] = (),
) -> Drawing:
    """`turning` is the sign of each speed that gets an arrow, and `positive` a body to get one marked +.

    The train must have its layout. A drawing that would be tangled or wrong is an InputError.
    """
    layout = train.layout or Layout()
    raise_all(hint_faults(train, layout))
    if layout.view == "side":
        raise_all(_side_view_faults(train, layout))
    view = EndView(train, layout) if layout.view == "end" else Schematic(train, layout)
    drawing = view.draw()
    arrows = {**(turning or {}), **({positive: 1} if positive else {})}
    for body, turn in arrows.items():
        if not show_direction(
            drawing, train, body, turn, "+" if body == positive else f"n_{train.label(body)}"
        ):
            raise hint_error(
                Message(
                    "arrow", "There is no room for an arrow on body %(name)s. Lengthen its shaft.", name=body
                )
            )
    for body in held:
        hold(drawing, body, _circles(drawing, train, body))
    (view if isinstance(view, EndView) else Lettering(view, translate)).write()
    if not is_whole(train, layout):
        bounds = drawing.bounds()
        drawing.line(None, (bounds.left - 0.5, 0), (bounds.right + 1, 0), style="centre")
    faults = [*drawing_faults(drawing), *misreadings(drawing, train, arrows)]
    raise_all(Fault(message, PATH) for message in faults)
    return drawing


def _circles(drawing: Drawing, train: Train, body: str) -> list[DrawnGear]:
    return [gear for gear in drawing.gears if gear.axis == "z" and train.gears[gear.name].body == body]


def show_direction(drawing: Drawing, train: Train, body: str, turn: int, name: str) -> bool:
    """Adds an arrow for the sign of a body's speed, if there is room."""
    turn *= -1 if drawing.layered else sense(train.axis(body))
    if circles := _circles(drawing, train, body):
        return any(add_arrow(drawing, round_gear(drawing, gear, turn), name) for gear in circles)
    if drawing.layered:
        return add_arrow(drawing, across_arm(drawing, body, turn), name)
    layout = train.layout or Layout()
    at = Placement(train, layout).point(layout.arrows[body]) if body in layout.arrows else None
    if add_arrow(drawing, across_shaft(drawing, body, train.axis(body)[-1], turn, at), name):
        return True
    # An arrow across a sleeve would cross the shaft inside it too.
    gears = [g for g in drawing.gears if train.gears[g.name].centre == train.gears[g.name].body == body]
    return any(add_arrow(drawing, beside_gear(drawing, gear, turn), name) for gear in gears)


def hint_faults(train: Train, layout: Layout) -> Iterator[Fault]:
    """Hints that name something the train lacks, and stages that have no geometry to draw."""
    for name in (
        *layout.order,
        *layout.columns,
        *layout.fitted,
        *layout.nominal,
        *layout.radii,
        *layout.sliding,
    ):
        if name not in train.gears:
            yield Fault(unknown_gear(name), PATH)
    for name in (
        *(*layout.ends, *layout.lines, *layout.bearings, *layout.centres, *layout.below, *layout.labels),
        *(*layout.arrows, *layout.angles, *layout.rods, *(fitting.body for fitting in layout.fittings)),
        *((layout.lever.about, *layout.lever.holds) if layout.lever else ()),
    ):
        if name not in (FRAME, *train.bodies):
            yield Fault(unknown_body(name), PATH)
    meshes = {mesh.gears for mesh in train.meshes}
    yield from (Fault(unknown_mesh(pair), PATH) for pair in layout.linked if frozenset(pair) not in meshes)
    for index, mesh in enumerate(train.meshes):
        kind = train.mesh_kind(mesh)
        if kind == "signed":
            message = Message(
                "no-geometry",
                "Mesh %(mesh)s has only a sign. To draw it, give the axes and the apex, hand or belt.",
                mesh=mesh,
            )
            yield Fault(message, ("train", "meshes", index))
        elif kind != "spur" and (kind == "belt") != (layout.view == "end"):
            message = Message("view", "Belts need view: end, and bevel gears and worms a side view.")
            yield Fault(message, PATH)


def _side_view_faults(train: Train, layout: Layout) -> Iterator[Fault]:
    missing = Message("missing", "This field is missing.")
    for name in train.clutches | train.brakes:
        if name not in layout.plates:
            yield Fault(missing, (*PATH, "plates", name))
    for name, gear in train.gears.items():
        if train.gear_kinds[name] == "spur" and not train.axis(gear.centre).endswith("x"):
            yield Fault(Message("spur-axis", "A side view needs spur gears on horizontal axes."), PATH)
