"""What the reader makes of marks, and of pages as devices deliver them."""

from functools import partial
from random import Random

import cv2
import numpy as np
import pytest

from benchmarks.scans.devices import DEVICES, Device
from benchmarks.scans.pens import Pen
from benchmarks.scans.stacks import printed
from tests.scanning import ONE_PAGE, PEN, Stack
from trainbank.scans.entries import Cause
from trainbank.scans.layout import FRAME, QR, Rect
from trainbank.scans.optical.decoding import decode
from trainbank.scans.optical.pages import read_page
from trainbank.scans.reading import layout_of

BLUEPRINT = (
    ONE_PAGE + "  - {problem: two-speed-double-planet, parts: [nH_same, nH_opposite], points: 20}\n" * 4
)
ENTRIES = {"1a": ["-", "41/29"], "1b": ["", "  .5"], "5b": ["+", "1234567"]}
TEXTS = {"1a": "-41/29", "1b": ".5", "5b": "+1234567"}


@pytest.fixture
def exam(new_exam):
    return new_exam(1, BLUEPRINT)


@pytest.fixture
def stack(exam):
    return Stack(exam)


@pytest.fixture
def read(exam):
    return partial(read_page, layout_for=partial(layout_of, exam))


def accepted(found):
    return {name: text for name, (text, cause) in found.readings.items() if text and not cause}


def painted(paper, rect, level):
    (left, top), _, (right, bottom), _ = (np.array(rect.corners) * paper.scale + paper.origin).astype(int)
    paper.image[top:bottom, left:right] = level
    return paper.image


def test_each_kind_of_bad_mark_is_held_with_its_best_reading(stack, read):
    paper = stack.page(
        0, {name: ["", "35"] for name in stack.fields if name[0] in "1234"} | {"5a": ["", "2 1/3"]}
    )

    def bubble(name, column, value):
        return next(b for b in stack.fields[name].grids[1][column].bubbles if b.value == value)

    paper.fill(Pen(0.7, 0.6, 0), bubble("1b", 1, "6"))
    paper.fill(Pen(0.2, 0.6, 0.1), bubble("2a", 2, "0"))
    paper.fill(Pen(0.2, 0.6, 0.1), bubble("2b", 0, "8"), smear=0.3)
    paper.write(PEN, stack.fields["3a"].grids[0][0].box, "-")
    paper.cross(PEN, bubble("3b", 1, "5"), 3, 3.2)
    paper.tick(PEN, bubble("4a", 2, "7"))
    x, y, _ = bubble("4b", 2, "1")
    paper.fill(PEN, bubble("5b", 0, "/"))
    assert read(painted(paper, Rect(x - 2.3, y - 2.3, 4.6, 4.6), 255)).readings == {
        "1a": ("35", None),
        "1b": ("35", Cause.DOUBLED),
        "2a": ("350", Cause.FAINT),
        "2b": ("35", Cause.ERASED),
        "3a": ("35", Cause.UNFILLED),
        "3b": ("35", Cause.STRAY),
        "4a": ("357", Cause.FAINT),
        "4b": ("35", Cause.HIDDEN),
        "5a": ("2 1/3", Cause.GAP),
        "5b": ("/", Cause.MALFORMED),
    }


def test_pages_are_read_from_each_kind_of_device(stack, read, tmp_path):
    for kind in DEVICES:
        device, rng = Device(kind, 200), Random(kind)
        paper = printed(stack.document, 0, device.scale, rng)
        (tmp_path / "page").write_bytes(device.capture(stack.fill(paper, ENTRIES).image, rng))
        assert accepted(read(decode(tmp_path / "page", 0))) == TEXTS, kind


def test_a_torn_corner_and_a_streak_through_the_code_do_no_harm(stack, read):
    paper = stack.page(0, ENTRIES)
    painted(paper, Rect(0, FRAME.height, 0, 0).grown(5), 255)
    painted(paper, Rect(QR.x + 2.8, -15, 0.35, 285), 255)
    image = painted(paper, Rect(12.3, -21, 0.35, 297), 30)
    assert accepted(read(image[::-1, ::-1].copy())) == TEXTS


def test_black_and_white_loses_light_pencil_but_not_silently(stack, read):
    paper = stack.page(0, ENTRIES)
    paper.fill(Pen(0.25, 0.6, 0), stack.fields["2a"].grids[1][0].bubbles[5])
    assert read(paper.image).readings["2a"] == ("3", Cause.FAINT)
    found = read(np.uint8(paper.image > 140) * np.uint8(255))
    assert found.readings["2a"] == ("", Cause.NO_GREYS)
    assert accepted(found) == TEXTS


def test_what_is_not_one_whole_sheet_is_neither_read_nor_taken_for_blank(stack, read):
    page = stack.page(0, ENTRIES).image
    scribbled = np.full_like(page, 250)
    cv2.putText(scribbled, "n = 350 r/min", (300, 800), cv2.FONT_HERSHEY_SIMPLEX, 1.5, 40, 3)
    pictures = {
        "two sheets": np.hstack([page, page]),
        "the top third": page[:600],
        "mirrored": page[:, ::-1].copy(),
        "a thumbnail": cv2.resize(page, None, fx=0.3, fy=0.3, interpolation=cv2.INTER_AREA),
        "black": np.zeros_like(page),
        "working on the back": scribbled,
    }
    for name, picture in pictures.items():
        found = read(picture)
        assert not found.is_read and not found.is_blank, name
    assert read(np.uint8(235 + page[:, ::-1] * 0.07)).is_blank


def test_a_formula_is_cropped_and_an_empty_box_is_blank(new_exam):
    exam = new_exam(1, "title: Quiz\nquestions: [{problem: multi-stage-formula, formula: true, points: 10}]")
    for is_key, expected in ((True, ("", Cause.FORMULA)), (False, ("", None))):
        stack = Stack(exam, is_key)
        name = next(name for name, field in stack.fields.items() if field.kind == "formula")
        assert read_page(stack.page(0).image, partial(layout_of, exam)).readings[name] == expected
