import copy
from xml.etree import ElementTree

import pytest

from grader import InputError, Train, load_problem, open_variant
from grader.figures.arrangement import arranged
from grader.figures.svg import svg
from grader.figures.trains import draw_train
from grader.figures.variants import description, figure, question_drawing


def labels(text):
    return {
        "".join(node.itertext())
        for node in ElementTree.fromstring(text).iter("{http://www.w3.org/2000/svg}text")
    }


def test_every_variant_has_a_clean_figure_that_names_every_gear(with_source):
    for variant in with_source:
        if variant.problem.train:
            train = variant.train
            names = {
                *train.gears,
                *map(train.label, train.carried_by.values()),
                *train.clutches,
                *train.brakes,
            }
        else:
            names = {"z1", "z2"}
        assert {name.replace("'", "′") for name in names} <= labels(figure(variant))


def test_the_hints_suit_the_variants_own_sizes(drawn):
    """A variant that they did not suit would be drawn at the source's sizes."""
    for variant in drawn[:10] if drawn[0].problem.train else ():
        drawing = draw_train(arranged(variant.train, set(), variant.turning), variant.turning)
        assert {gear.name for gear in drawing.gears} == variant.train.gears.keys()


def test_the_description_tells_what_the_figure_shows():
    said = " ".join(description(open_variant(load_problem("two-speed-double-planet"))))
    for fact in (
        "Member 3 is a planet on carrier H",
        "Fixed on it: 3, 3′.",
        "Gears 2 and 3 mesh externally.",
        "Gear 3′ meshes inside ring 4.",
        "The side of member 1 nearest to you moves",
    ):
        assert fact in said


@pytest.mark.parametrize(("problem", "body"), [("planetary-torques", "1"), ("car-differential", "L")])
def test_a_held_member_is_on_the_ground(problem, body):
    variant = open_variant(load_problem(problem))
    free = draw_train(arranged(variant.train, set(), variant.turning), variant.turning)
    assert len(question_drawing(variant).strokes) > len(free.strokes)
    assert f"Member {body} is held still." in description(variant)


def test_the_description_tells_apart_variants_that_differ_only_in_the_figure(drawn):
    shown = {}
    for variant in drawn if drawn[0].problem.train else ():
        signs = [variant.train.mesh_sign(mesh) for mesh in variant.train.meshes]
        assert shown.setdefault(tuple(description(variant)), (signs, variant.turning)) == (
            signs,
            variant.turning,
        )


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


def test_drawing_a_figure_leaves_its_train_as_it_was():
    variant = open_variant(load_problem("simple-planetary-formula"))
    for _ in range(2):
        assert "These share the main axis: H, 3. " in figure(variant)
