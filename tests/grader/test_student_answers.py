"""Each kind of answer, as it is typed on phones, with Chinese input methods and in formula editors."""

from fractions import Fraction
from functools import cache

import pytest
import yaml

from grader import draw_variants, load_problem, mark, open_variant
from grader.problems.question import question
from grader.problems.words import answer_word
from tests.support import DATA

TABLE = yaml.safe_load((DATA / "student-answers.yaml").read_text(encoding="utf-8"))


@cache
def source(problem):
    return open_variant(load_problem(problem))


def misses(place, expected):
    problem, part = place.split()
    for text in TABLE[place][expected].splitlines():
        marked = mark(source(problem), {part: text})[part]
        if expected not in (marked.verdict, f"{marked.verdict} {marked.reason}"):
            yield text, marked.verdict, marked.reason, marked.read_as


@pytest.mark.parametrize(("place", "expected"), [(place, mark) for place in TABLE for mark in TABLE[place]])
def test_answers_get_a_teachers_mark(place, expected):
    assert list(misses(place, expected)) == []


@pytest.mark.parametrize(
    ("text", "driver"),
    [
        *((text, "1") for text in ("1", "Gear 1", "z1", "一", "轮1", "齒輪1為主動件", "1轮主动，3轮从动")),
        *((text, "1") for text in ("Gear 1 drives.", "1 drives 3", "The driver is gear 1", "3是从动轮")),
        *((text, "3") for text in ("３", "主动轮是3", "3→1", "Power flows from 3 to 1", "1 is driven by 3")),
        *((text, "3") for text in ("Gear 3 is the driver", "功率由轮3流向轮1", "在转化轮系中，轮3主动")),
        *((text, None) for text in ("2", "13", "H", "1 or 3", "1和3", "not 1", "不是1", "1主动，3主动")),
    ],
)
def test_the_driving_gear(text, driver):
    assert (
        mark(asking("planetary-efficiency", "driving_flow"), {"driving_flow": text})["driving_flow"].read_as
        == driver
    )


@cache
def asking(problem, part):
    return next(variant for variant in draw_variants(load_problem(problem), seed=1) if part in variant.key)


def flattened(math):
    return math.content if isinstance(math.content, str) else "".join(map(flattened, math.content))


def test_an_answer_may_copy_the_questions_own_symbol_unit_and_arrows(with_source):
    for variant in with_source[:8]:
        for part in question(variant, "en").parts:
            key = variant.key[part.name]
            texts = [wording for option, wording in part.options if option == key]
            if part.symbol and part.form != "gears":
                texts.append(f"{flattened(part.symbol)} = {key} {part.unit}")
            if (
                (body := variant.parts[part.name].speed)
                and part.form == "signed"
                and (speed := Fraction(key))
            ):
                texts.append(f"{abs(speed)} {answer_word(variant.way(body, 1 if speed > 0 else -1), str)}")
                texts += by_comparison(variant, part.name, body, speed)
            for text in texts:
                assert mark(variant, {part.name: text})[part.name].score == 1, (variant.code, part.name, text)


def by_comparison(variant, name, body, speed):
    """The answer told by each input on the same axis."""
    train = variant.train
    for other, given in variant.stated_conditions(name).given.items():
        if given and other != body and train.axis(other) == train.axis(body):
            label, same = train.label(other), given * speed > 0
            yield f"{abs(speed)}，与{label}转向{'相同' if same else '相反'}"
            yield f"{abs(speed)}, {'same as' if same else 'opposite to'} n{label}"


@pytest.mark.parametrize(("text", "score"), [("+384 (clockwise)", 1), ("384 顺时针", 1), ("384 ccw", 0.5)])
def test_a_bevel_planet_is_seen_from_the_outer_end_of_its_pin(text, score):
    variant = open_variant(load_problem("bevel-epicyclic"), "vr1512020r2gm112w")
    assert mark(variant, {"spin_held": text})["spin_held"].score == score


@pytest.mark.parametrize(
    "text", ["85/52≈1.635圈，与车轮转向相反", "the pointer makes 1.635 turns, opposite to the wheel"]
)
def test_a_body_is_named_by_what_it_carries(text):
    variant = open_variant(load_problem("odometer"), "vg3h1951r1yz12b1")
    assert mark(variant, {"reading": text})["reading"].score == 1
