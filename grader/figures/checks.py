"""Checks on the drawn geometry, so that a tangled figure is never handed back."""

from collections.abc import Iterator
from itertools import combinations

from grader.figures.drawing import Box, Drawing
from grader.figures.symbols import GAP
from grader.messages import Message
from grader.trains.model import FRAME


def drawing_faults(drawing: Drawing) -> Iterator[Message]:
    pieces: dict[str, list[Box]] = {}
    for body, box in drawing.segments:
        if body is not None:
            pieces.setdefault(body, []).append(box)
    for a, b in combinations(pieces, 2):
        if any(p.touches(q, 1.9 * GAP) for p in pieces[a] for q in pieces[b]):
            yield Message("bodies-touch", "Bodies %(a)s and %(b)s touch in the drawing.", a=a, b=b)
    for body, boxes in pieces.items():
        bridges = [box for owner, box in drawing.bridges if owner == body]
        if body != FRAME and not _connected(boxes + bridges):
            yield Message("body-apart", "Body %(name)s is drawn in separate pieces.", name=body)


def _connected(boxes: list[Box]) -> bool:
    reached, rest = boxes[:1], boxes[1:]
    for box in reached:
        reached += [other for other in rest if box.touches(other)]
        rest = [other for other in rest if not box.touches(other)]
    return not rest
