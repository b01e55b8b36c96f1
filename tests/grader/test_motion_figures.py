"""The velocity diagram and the turning end view, read back from what is drawn."""

import cmath
import json
import math
import re
from contextlib import suppress
from fractions import Fraction
from xml.etree import ElementTree

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from grader import InputError, Train, solve
from grader.figures.animation import MAX_SPEED, shown_carriers, turning_view
from grader.figures.checks import drawing_faults
from grader.figures.panels import panels
from grader.figures.svg import svg
from grader.figures.velocity import velocity_diagrams
from grader.trains.equations import engaged_meshes
from tests.support import DATA, EXERCISES

SHAPES = yaml.safe_load((DATA / "shapes.yaml").read_text(encoding="utf-8"))
CASES = SHAPES | {name: e | next(iter(e["parts"].values())) for name, e in EXERCISES.items()}
SPUR = [
    name
    for name, case in CASES.items()
    if all(len(mesh) == 2 for mesh in case["train"]["meshes"]) and "formula" not in name
]

# By Willis's equation, worked by hand.
WORKED = [
    # nH = 100 / (1 + 80/20), and n2 = nH - (20/30)(100 - nH).
    ("simple", "H", {"1": 100, "H": 20, "2": -100 / 3}),
    # 100 - nH = 3 (200 - nH), n2 = nH - (50/20)(100 - nH), and n3 = nH + (50/30)(100 - nH).
    ("two-speed-double-planet", "H", {"1": 100, "4": 200, "H": 250, "2": 625, "3": 0}),
    # The book's answers.
    ("stepped-planet-in-ring", "C", {"A": 200, "D": -20, "C": 2, "B": -130}),
    ("compound-planets", "E", {"A": 50, "E": -30, "B": -190, "D": 610}),
    # Not concentric. nH = 6/63, n2 = nH (1 - 57/25), and n4 = nH (1 - 57/56).
    ("3k-with-planetary-stage", "H1", {"1": 1, "H1": 2 / 21, "2": -64 / 525, "4": -1 / 588}),
    # nH1 = 80/200, nH2 = nH1 (1 - 120/20), n5 = nH2 + (100/40) 2.4, and n6 = nH2 - (100/20) 2.4.
    ("double-epicyclic", "H1", {"A": 1, "H1": 0.4, "H2": -2, "5": 4, "6": -14, "B": -5.54}),
    ("direct-drive", "H", {"1": 100, "2": 100, "3": 100, "H": 100}),
]


def solved(name):
    case = CASES[name]
    train, disengaged = Train.from_dict(case["train"]), case.get("disengaged", ())
    return train, solve(train, case["given"], case.get("joined", ()), disengaged).speeds, disengaged


def ends(drawing, part):
    [stroke] = [stroke for stroke in drawing.strokes if stroke.part == part]
    return stroke.points


def lean(drawing, part):
    (x0, y0), (x1, y1) = ends(drawing, part)
    return (x1 - x0) / (y1 - y0)


def crossing(drawing, a, b):
    """The height at which two bodies' lines cross."""
    a, b = f"body {a}", f"body {b}"
    (xa, ya), (xb, yb) = ends(drawing, a)[0], ends(drawing, b)[0]
    return (xb - xa + lean(drawing, a) * ya - lean(drawing, b) * yb) / (lean(drawing, a) - lean(drawing, b))


@pytest.mark.parametrize(("name", "carrier", "expected"), WORKED)
def test_speeds_read_from_the_diagram(name, carrier, expected):
    drawing = velocity_diagrams(*solved(name))[carrier]
    unit = expected[carrier] / lean(drawing, f"body {carrier}")
    assert {body: unit * lean(drawing, f"body {body}") for body in expected} == pytest.approx(expected)
    assert unit > 0
    assert {body: unit * lean(drawing, f"speed {body}") for body in expected} == pytest.approx(expected)
    rays = [ends(drawing, f"speed {body}") for body in expected]
    assert len({(pole, end[1]) for pole, end in rays}) == 1


def test_lines_cross_at_heights_true_to_the_teeth():
    drawing = velocity_diagrams(*solved("stepped-planet-in-ring"))["C"]
    centre = crossing(drawing, "B", "C")
    assert crossing(drawing, "A", "D") == pytest.approx(0, abs=1e-9)
    assert crossing(drawing, "A", "B") / centre == pytest.approx(20 / (20 + 30))
    assert crossing(drawing, "B", "D") / centre == pytest.approx(90 / (90 - 15))


@pytest.mark.parametrize(
    ("name", "carriers"),
    [
        ("simpson", ["O", "H"]),
        ("closed-differential-worm", ["H"]),  # the set is spur, though the train is not
        ("shift-table-lepelletier", ["H1"]),  # a Ravigneaux set's planets are not in line
        ("car-differential", []),
        ("3k-formula", []),
        ("clock", []),
    ],
)
def test_which_sets_have_a_diagram(name, carriers):
    assert list(velocity_diagrams(*solved(name))) == carriers


@pytest.mark.parametrize("name", CASES)
def test_labels_are_clear_and_only_spur_trains_turn(name):
    for drawing in velocity_diagrams(*solved(name)).values():
        assert list(drawing_faults(drawing)) == []
    assert (turning_view(*solved(name)) is not None) == (name in SPUR)


def test_nothing_is_shown_of_a_train_that_is_free_or_still():
    train = solved("direct-drive")[0]
    for speeds in ({}, {"1": Fraction(1)}, dict.fromkeys(train.bodies, Fraction(0))):
        assert velocity_diagrams(train, speeds) == {}
        assert turning_view(train, speeds) is None


def pictures(view):
    return list(ElementTree.fromstring(f"<div>{view}</div>"))


def velocity(group, point):
    """Of the group's point that is at `point` when the animation starts."""
    links = [(speed, complex(x, y)) for speed, x, y in json.loads(group.get("data-links"))]
    links.append((float(group.get("data-speed")), point - centre_of(group)))
    return sum(1j * speed * step for speed, step in links)


def centre_of(group):
    return sum(complex(x, y) for _, x, y in json.loads(group.get("data-links")))


def assert_rolls(train, speeds, disengaged):
    """Every engaged mesh is shown, with pitch circles that touch and do not slip."""
    meshes = engaged_meshes(train, disengaged)
    laid_out = panels(train, meshes)
    assert {mesh for panel in laid_out for mesh in panel.meshes} == set(meshes)
    for panel, picture in zip(laid_out, pictures(turning_view(train, speeds, disengaged)), strict=True):
        largest_first = sorted(panel.wheels, key=lambda name: -panel.wheels[name].radius)
        groups = dict(zip(largest_first, picture.iterfind("{*}g"), strict=False))
        for mesh in panel.meshes:
            a, b = panel.wheels[mesh.a], panel.wheels[mesh.b]
            sign = train.mesh_sign(mesh)
            assert math.dist(a.centre, b.centre) == pytest.approx(abs(a.radius - sign * b.radius), abs=3)
            start, end = centre_of(groups[mesh.a]), centre_of(groups[mesh.b])
            pitch_point = start + (end - start) * a.teeth / (a.teeth - sign * b.teeth)
            slip = velocity(groups[mesh.a], pitch_point) - velocity(groups[mesh.b], pitch_point)
            assert abs(slip) < 0.02 * MAX_SPEED
        assert all(abs(float(group.get("data-speed"))) <= MAX_SPEED for group in groups.values())


@pytest.mark.parametrize("name", SPUR)
def test_gears_roll(name):
    assert_rolls(*solved(name))


def test_the_variants_of_the_bank(with_source):
    for variant in with_source[:4]:
        for name in (name for name in variant.key if variant.problem.parts[name].bodies):
            case = variant.train, variant.motion(name).speeds, variant.conditions(name).disengaged
            for drawing in velocity_diagrams(*case).values():
                assert list(drawing_faults(drawing)) == []
            if turning_view(*case) and not variant.motion(name).undetermined:
                assert_rolls(*case)


def test_teeth_enter_spaces():
    """At a pitch point, one outline is beyond its pitch circle and the other short of it."""
    gears = {"1": {"teeth": 19, "body": "1"}, "2": {"teeth": 22, "body": "2"}}
    gears["3"] = {"teeth": 63, "body": "frame", "internal": True}
    train = Train.from_dict(SHAPES["simple"]["train"] | {"gears": gears})
    [picture] = pictures(turning_view(train, solve(train, {"1": 1}).speeds))
    ring, planet, sun = picture.findall("{*}g")[:3]

    def height(group, point):
        numbers = map(float, re.match(r"M([^Z]*)", group[0].get("d"))[1].split())
        corners = [centre_of(group) + complex(x, y) for x, y in zip(numbers, numbers, strict=True)]
        bearing = point - centre_of(group)
        nearest = min(corners, key=lambda corner: abs(cmath.phase((corner - centre_of(group)) / bearing)))
        return abs(nearest - centre_of(group)) - abs(bearing)

    inner, outer = (centre_of(planet) * teeth / 41 for teeth in (19, 63))
    assert height(sun, inner) * height(planet, inner) < 0
    assert height(ring, outer) * height(planet, outer) > 0  # outward is a space of the ring's


def test_a_disengaged_gear_is_left_out():
    [picture] = pictures(turning_view(*solved("gearbox-in-reverse")))
    assert sorted(text.text for text in picture.iterfind(".//{*}text")) == ["A", "C", "D", "G", "H"]


def test_nested_carriers_can_be_ridden():
    train, speeds, _ = solved("double-epicyclic")
    assert shown_carriers(train, speeds) == {train.bodies.index(name): name for name in ("H1", "H2")}


def test_names_stay_text():
    train = Train.from_dict(
        {
            "gears": {"<b>": {"teeth": 30, "body": "frame"}, '"&': {"teeth": 20, "body": '"&'}},
            "carried_by": {'"&': "<i>"},
            "meshes": [["<b>", '"&']],
        }
    )
    speeds = solve(train, {"<i>": 1}).speeds
    for markup in (turning_view(train, speeds), svg(velocity_diagrams(train, speeds)["<i>"])):
        assert {"<b>", '"&', "<i>"} <= set(ElementTree.fromstring(markup).itertext())


@st.composite
def trains(draw):
    """Any valid spur train, whether or not it could be built."""
    bodies = st.sampled_from(["frame", *"abcde"])
    gear = st.fixed_dictionaries(
        {
            "teeth": st.sampled_from([1, 2, 17, 20, 20, 40, 60, 61, 100_000]),
            "body": bodies,
            "internal": st.sampled_from([False, False, True]),
            "axis": st.sampled_from([None] * 6 + ["frame", "a"]),
        }
    )
    gears = {str(n): g for n, g in enumerate([{"teeth": 20, "body": "a"}, *draw(st.lists(gear, min_size=2))])}
    train = Train.from_dict({"gears": gears, "meshes": []})
    changes = [("carried_by", {body: draw(st.sampled_from(["frame", *"HHHKab"]))}) for body in train.bodies]
    names = st.sampled_from(list(gears))
    changes += [("meshes", (pair,)) for pair in draw(st.lists(st.tuples(names, names), min_size=6))]
    for field, more in changes:
        with suppress(InputError):
            before = getattr(train, field)
            train = train.replacing(**{field: before | more if field == "carried_by" else before + more})
    return train


@settings(max_examples=100)
@given(trains(), st.randoms())
def test_no_valid_train_raises(train, random):
    speeds = {body: Fraction(random.randint(-3, 3)) for body in train.bodies}
    for drawing in velocity_diagrams(train, speeds).values():
        svg(drawing)
    pictures(turning_view(train, speeds))
