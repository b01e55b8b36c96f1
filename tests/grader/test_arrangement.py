import random
from itertools import combinations
from math import dist

import pytest
import yaml

from grader import InputError, Train, load_problem, open_variant
from grader.figures.arrangement import arranged, grounded
from grader.figures.trains import draw_train
from tests.support import DATA, EXERCISES

UNHINTED = yaml.safe_load((DATA / "unhinted.yaml").read_text(encoding="utf-8"))
SPUR = [name for name, e in EXERCISES.items() if all(len(mesh) == 2 for mesh in e["train"]["meshes"])]


def train_of(name, **changes):
    return Train.from_dict((UNHINTED | EXERCISES)[name]["train"] | changes)


def drawn(name, train=None):
    shafts, turning = UNHINTED[name].get("shafts", ()), UNHINTED[name].get("turning")
    train = arranged(train or train_of(name), shafts, turning)
    return train, draw_train(train, turning)


def side_of(train, drawing, body):
    """The side on which the body's shaft stands out beyond every gear, in a bearing."""
    columns = [gear.centre[0] for gear in drawing.gears]
    xs = [x for x, _ in train.layout.bearings.get(body, ())]
    return "left" if xs and min(xs) < min(columns) else "right" if xs and max(xs) > max(columns) else None


def refusal(train, *arguments):
    with pytest.raises(InputError) as caught:
        arranged(train, *arguments)
    return caught.value


@pytest.mark.parametrize("name", SPUR)
def test_every_spur_exercise_is_drawn(name):
    turning = {body: 1 if n > 0 else -1 for body, n in EXERCISES[name].get("given", {}).items() if n}
    assert len(draw_train(arranged(train_of(name), turning=turning), turning).arrows) == len(turning)


@pytest.mark.parametrize("name", UNHINTED)
def test_a_teachers_train_is_drawn_with_its_shafts_and_sizes(name):
    train, drawing = drawn(name)
    for body in UNHINTED[name].get("shafts", ()):
        assert side_of(train, drawing, body)
    for mesh in train.meshes:
        small, large = sorted(mesh.gears, key=lambda gear: train.gears[gear].teeth)
        if train.gears[large].teeth > 1.1 * train.gears[small].teeth:
            assert train.layout.radii[large] > train.layout.radii[small]


@pytest.mark.parametrize("name", ["simpson", "ravigneaux", "lepelletier", "ferguson", "two-stages", "star"])
def test_the_order_of_the_file_does_not_change_the_layout(name):
    shuffled, data = random.Random(name), dict(UNHINTED[name]["train"])
    for field in data.keys() - {"meshes"}:
        data[field] = dict(shuffled.sample(list(data[field].items()), len(data[field])))
    data["meshes"] = [shuffled.sample(mesh, 2) for mesh in reversed(data["meshes"])]
    assert drawn(name, Train.from_dict(data))[0].layout == drawn(name)[0].layout


@pytest.mark.parametrize(
    ("name", "first", "last"), [("two-stages", "1", "H2"), ("wolfrom", "1", "4"), ("lepelletier", "3", "8")]
)
def test_the_input_and_output_are_guessed(name, first, last):
    train = arranged(train_of(name))
    assert [side_of(train, draw_train(train), body) for body in (first, last)] == ["left", "right"]


def test_hints_give_the_order_and_the_ends():
    hints = {"order": ["4", "1"], "ends": {"1": "left", "H2": "left"}}
    train, drawing = drawn("two-stages", train_of("two-stages", layout=hints))
    assert train.layout.columns["4"] < train.layout.columns["1"]
    assert [side_of(train, drawing, body) for body in ("1", "H2")] == ["left", "left"]


def test_a_train_with_its_own_layout_is_left_alone():
    train = open_variant(load_problem("3k-formula")).train
    assert arranged(grounded(train, ["3"])) is train


def test_variants_that_look_alike_share_a_layout_and_keep_their_teeth():
    first, second = (
        arranged(train_of("simple-planetary-formula").with_teeth({"z1": z1, "z2": 30, "z3": z1 + 60}))
        for z1 in (20, 21)
    )
    assert first.layout is second.layout
    assert second.gears["1"].teeth == 21


@pytest.mark.parametrize("held", ["sun", "ring", "H"])
def test_a_held_body_is_joined_to_the_ground(held):
    train = arranged(grounded(train_of("simple"), [held]))
    assert held not in train.bodies
    assert len(draw_train(train).grounds) == 1


def test_twin_brakes_and_clutches_have_plates_of_their_own():
    twins = {"clutches": {"C1": ["sun", "H"], "C2": ["H", "sun"]}, "brakes": {"B1": "ring", "B2": "ring"}}
    plates = draw_train(arranged(train_of("simple", **twins))).plates
    assert all(dist(a[0], b[0]) > 2 for a, b in combinations(plates.values(), 2))


def test_a_belt_train_gets_an_end_view():
    gears = {"A": {"teeth": 60, "body": "A", "belt": "open"}, "B": {"teeth": 20, "body": "B"}}
    assert arranged(Train.from_dict({"gears": gears, "meshes": [["A", "B"]]})).layout.view == "end"


def test_bevel_gears_need_hints():
    gears = {
        "1": {"teeth": 20, "body": "1", "apex": "right"},
        "2": {"teeth": 40, "body": "2", "apex": "below"},
    }
    error = refusal(Train.from_dict({"gears": gears, "meshes": [["1", "2"]], "axes": {"2": "y"}}))
    assert error.code == "needs-hints" and "columns, centres, lines" in str(error)
    assert refusal(train_of("car-differential")).code == "no-geometry"


def test_an_oversize_train_is_refused():
    gears = {str(n): {"teeth": 20, "body": str(n)} for n in range(40)}
    train = Train.from_dict({"gears": gears, "meshes": [[n, n + 1] for n in range(39)]})
    assert refusal(train).code == "too-large"


@pytest.mark.parametrize(
    ("changes", "shafts", "code"),
    [
        ({"layout": {"order": ["9"]}}, [], "unknown-gear"),
        ({"layout": {"ends": {"X": "left"}}}, [], "unknown-body"),
        ({}, ["X"], "unknown-body"),
        ({"brakes": {"B": "planet"}}, [], "off-axis"),
    ],
)
def test_what_cannot_be_placed_is_named(changes, shafts, code):
    assert refusal(train_of("simple", **changes), shafts).code == code


def test_where_lines_would_have_to_cross_the_error_names_the_hints():
    # A sleeve between two others on one side has no way out to its brake.
    crossed = {"clutches": {"C": ["sun", "ring"]}, "brakes": {"B1": "sun", "B2": "H", "B3": "ring"}}
    ends = {"ends": {"sun": "left", "H": "left", "ring": "left"}}
    error = refusal(train_of("simple", **crossed, layout=ends))
    assert error.code == "no-layout" and "ends" in str(error)
