"""The conditions for a correct figure, checked on what was drawn."""

from collections.abc import Iterator, Mapping
from itertools import combinations

from grader.figures.drawing import Drawing
from grader.figures.plane import Segment
from grader.figures.reading import read_drawing
from grader.figures.symbols import GAP
from grader.messages import Message
from grader.trains.model import FRAME, Train
from grader.trains.space import sense


def drawing_faults(drawing: Drawing) -> Iterator[Message]:
    """Each body is one shape that touches no other, and every label stands clear."""
    if not drawing.layered:
        for a, b in _touching(drawing.segments):
            yield Message("bodies-touch", "Bodies %(a)s and %(b)s touch in the drawing.", a=a, b=b)
        pieces: dict[str | None, list[Segment]] = {}
        for segment in (*drawing.segments, *drawing.bridges):
            if segment.body and not segment.image:
                pieces.setdefault(segment.body, []).append(segment)
        for body, segments in pieces.items():
            # The frame's pieces are joined through the ground, so each must reach it.
            starts = [Segment.between(p, p) for p in drawing.grounds] if body == FRAME else segments[:1]
            if not _connected(starts, segments):
                yield Message("body-apart", "Body %(name)s is drawn in separate pieces.", name=body)
    crowded = [a for a, b in combinations(drawing.labels, 2) if a.box.touches(b.box)]
    for label in drawing.labels:
        box = label.box
        if label in crowded or any(s.box.touches(box) and s.enters(box) for s in drawing.segments):
            yield Message(
                "label", "There is no room for the label %(name)s.", name=label.text + label.subscript
            )


def _touching(segments: list[Segment]) -> list[tuple[str, str]]:
    gap, pairs = 1.9 * GAP, {}
    owned = sorted((segment for segment in segments if segment.body), key=lambda segment: segment.box.left)
    for index, segment in enumerate(owned):
        for other in owned[index + 1 :]:
            if other.box.left > segment.box.right + gap:
                break
            if other.body != segment.body and segment.touches(other, gap):
                pairs[min(str(segment.body), str(other.body)), max(str(segment.body), str(other.body))] = True
    return list(pairs)


def _connected(starts: list[Segment], rest: list[Segment]) -> bool:
    reached = list(starts)
    for segment in reached:
        joined = [other for other in rest if segment.touches(other)]
        reached += joined
        rest = [other for other in rest if other not in joined] if joined else rest
    return not rest


def misreadings(drawing: Drawing, train: Train, turning: Mapping[str, int]) -> Iterator[Message]:
    """Where the train read back from the drawing differs. With none, it has the same equations."""
    seen = read_drawing(drawing)

    def axis_sense(body: str) -> int:
        return -1 if drawing.layered else sense(train.axis(body))  # in an end view clockwise is positive

    meshes = set()
    for mesh in train.meshes:
        a, b = sorted(mesh.gears)
        senses = axis_sense(train.gears[a].centre) * axis_sense(train.gears[b].centre)
        meshes.add((a, b, train.mesh_sign(mesh) * senses))
    for a, b in sorted({mesh[:2] for mesh in meshes.symmetric_difference(seen.meshes)}):
        yield Message(
            "mesh-drawn", "The drawing and the meshes disagree about gears %(a)s and %(b)s.", a=a, b=b
        )
    elements = {name: set(pair) for name, pair in train.clutches.items()}
    for expected, found in (
        ({name: gear.body for name, gear in train.gears.items()}, seen.bodies),
        (train.carried_by, seen.carried_by),
        (elements | {name: {body} for name, body in train.brakes.items()}, seen.elements),
        ({body: turn * axis_sense(body) for body, turn in turning.items()}, seen.turning),
    ):
        for name in {**expected, **found}:
            if expected.get(name) != found.get(name):
                yield Message(
                    "misread", "The drawing does not show how %(name)s is mounted or turns.", name=name
                )
