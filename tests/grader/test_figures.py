import copy
from itertools import product
from xml.etree import ElementTree

import pytest

from grader import InputError, Train, load_problem, open_variant
from grader.figures.svg import svg
from grader.figures.trains import draw_train
from grader.figures.variants import figure
from grader.problems.parameters import Range
from grader.trains.geometry import concentric_teeth


def labels(text):
    return {
        "".join(node.itertext())
        for node in ElementTree.fromstring(text).iter("{http://www.w3.org/2000/svg}text")
    }


def test_every_variant_has_a_clean_figure_that_names_every_gear(with_source):
    for variant in with_source:
        if variant.problem.train:
            train = variant.train
            names = {*train.gears, *train.carried_by.values(), *train.clutches, *train.brakes}
        else:
            names = {"z1", "z2", "z3", "z4"}
        assert {name.replace("'", "′") for name in names} <= labels(figure(variant))


def test_the_extreme_teeth_of_every_range_can_be_drawn(drawn):
    problem = drawn[0].problem
    ranges = {n: p for n, p in problem.parameters.items() if isinstance(p, Range) and n.startswith("z")}
    for corner in product(*((p.min, p.max) for p in ranges.values())) if problem.train else ():
        teeth = dict(zip(ranges, corner, strict=True))
        train = problem.train.with_teeth(teeth | concentric_teeth(problem.train, teeth))
        assert len(draw_train(train, {problem.positive: 1}).labels) > len(train.gears)


@pytest.fixture
def three_k():
    return copy.deepcopy(open_variant(load_problem("3k-formula"), "v3j2t1g235").train.as_dict())


@pytest.mark.parametrize(
    ("hint", "name", "value", "code"),
    [
        ("columns", "3", 19, "mesh-drawn"),
        ("lines", "3", [[[17, "rim 3"], [21, "rim 3"], [21, 0], [27, 0]], [[30, 0], [32, 0]]], "body-apart"),
        ("lines", "1", [[[0, 0], [22, 0]]], "bodies-touch"),
        ("lines", "H", [[[8, 1], [8, "axis 2"], [10, "axis 2"]]], "pin"),
        ("lines", "1", [[[0, 0], [13, 1]]], "slanted"),
        ("lines", "1", [[[0, "axis 9"], [13, 0]]], "unknown-body"),
        ("bearings", "1", [[15, 0]], "bearing"),
    ],
)
def test_hints_that_would_give_a_wrong_figure_are_refused(three_k, hint, name, value, code):
    three_k["layout"][hint][name] = value
    with pytest.raises(InputError) as caught:
        draw_train(Train.from_dict(three_k))
    assert caught.value.code == code


def test_gears_that_do_not_mesh_may_not_be_drawn_touching(three_k):
    three_k["gears"]["1'"] = {"teeth": 34, "body": "3"}
    three_k["layout"]["columns"]["1'"] = 12
    with pytest.raises(InputError, match="disagree about gears 1' and 2"):
        draw_train(Train.from_dict(three_k))


def test_names_stay_text(three_k):
    text = svg(draw_train(Train.from_dict({**three_k, "names": {"1": "<&"}}), {"1": 1}), title="<script>")
    assert "n<&" in labels(text)
    assert "<script>" not in text
