"""Makes held bodies part of the frame, which is how a figure shows them."""

from collections.abc import Collection

from grader.trains.geometry import central_bodies
from grader.trains.layout import Layout
from grader.trains.model import FRAME, Train


def is_placed(train: Train) -> bool:
    """Whether the train's own hints say where its parts go."""
    layout = train.layout or Layout()
    return bool(layout.columns or layout.lines or layout.view == "end")


def grounded(train: Train, held: Collection[str]) -> Train:
    """The train with those bodies fixed, for `arranged`.

    Only a body on the main axis can be, and not if a hint, a clutch or a brake needs it by name.
    """
    if is_placed(train) or not train.carried_by or any(train.mesh_kind(m) != "spur" for m in train.meshes):
        return train
    central = central_bodies(train)
    named = {*train.brakes.values(), *(body for pair in train.clutches.values() for body in pair)}
    fixed = {body for body in central if body in held} - named - (train.layout or Layout()).ends.keys()
    gears = {
        name: vars(gear) | {field: FRAME for field in ("body", "axis") if getattr(gear, field) in fixed}
        for name, gear in train.gears.items()
    }
    return train.replacing(
        gears=gears,
        carried_by={body: carrier for body, carrier in train.carried_by.items() if carrier not in fixed},
        coaxial=[body for body in central if body not in fixed],
        axes={body: axis for body, axis in train.axes.items() if body not in fixed},
        names={body: name for body, name in train.names.items() if body not in fixed},
    )
