"""Follow-through marks, and what a student is told of a known mistake."""

import re

import pytest

from grader import load_problem, mark, open_variant
from grader.problems.mistakes import mistakes
from grader.problems.symbols import answer_text

FOLLOWED, RIGHT, WRONG = (1, "follow-through"), (1, None), (0, None)


def last_mark(problem, answers):
    return mark(open_variant(load_problem(problem)), answers)[list(answers)[-1]]


@pytest.mark.parametrize(
    ("problem", "answers", "expected"),
    [
        # With z3 = 60, 980 - n5 = -6 (n3 - n5) and n3 = -5 n5, so n5 = 980/37.
        ("closed-differential-winch", {"z3": "60", "z5": "100", "n5": "980/37"}, FOLLOWED),
        ("closed-differential-winch", {"z3": "60", "z5": "100", "n5": "20"}, RIGHT),
        ("closed-differential-winch", {"z3": "60", "z5": "100", "n5": "-980/37"}, (0.5, "direction")),
        ("closed-differential-winch", {"z3": "80", "z5": "100", "n5": "980/37"}, WRONG),
        ("closed-differential-winch", {"z3": "sixtyish", "z5": "100", "n5": "980/37"}, WRONG),
        # The closed train determines n5, so a wrong n3 is not imposed on it.
        ("closed-differential-winch", {"n3": "-150", "n5": "30"}, WRONG),
        # The second differential doubles whatever speed the carrier has.
        ("two-speed-twin-differential", {"nH": "-77", "n6": "-154"}, FOLLOWED),
        ("two-speed-twin-differential", {"nH": "0", "n6": "0"}, (0, "converted-sign")),
        # The worm stage multiplies the ratio by 58/2, and turns with the carrier.
        ("closed-differential-worm", {"i1H": "-3", "i17": "87"}, FOLLOWED),
        ("closed-differential-worm", {"i1H": "41/29", "dir7": "counter-clockwise"}, FOLLOWED),
        ("closed-differential-worm", {"i1H": "-41/29", "dir7": "counter-clockwise"}, WRONG),
        # Each row of a table stands alone.
        ("shift-table-lepelletier", {"gear1": "36/5", "gear2": "22/5"}, WRONG),
        # 40/50 x 60/80 is 3/5.
        ("change-gears-inch-thread", {"ratio": "0.6", "gears": "40/50*60/80"}, FOLLOWED),
        ("change-gears-inch-thread", {"ratio": "0.508", "gears": "40/50*60/80"}, (0, "outside-tolerance")),
    ],
)
def test_a_later_part_takes_the_better_of_the_true_and_the_carried_mark(problem, answers, expected):
    marked = last_mark(problem, answers)
    assert (marked.score, marked.reason) == expected


def test_a_force_follows_the_ratio():
    variant = open_variant(load_problem("crane-load"))
    (ratio,) = [name for name, part in variant.parts.items() if part.is_ratio]
    (force,) = [name for name, part in variant.parts.items() if part.force]
    # 20 N at 300 mm, through a train value of 1/10, lifts 400 N at 150 mm.
    assert mark(variant, {ratio: "1/10", force: "400"})[force].reason == "follow-through"


@pytest.mark.parametrize(
    ("problem", "answers", "reason", "words"),
    [
        ("two-speed-worm-differential", {"nC": "19"}, "input-sign", "Or else: Check the worm's hand in 1–2"),
        ("planet-on-turning-sun", {"nC": "10"}, "relative-speed", "carrier E"),
        ("shift-table-lepelletier", {"gear2": "3.6"}, "wrong-member", "engaged in 2"),
        ("shift-table-lepelletier", {"gear2": "5/11"}, "inverted", "speed of 3 over that of 8"),
        # Either mistake makes the converted ratio -3, so both are named.
        ("two-speed-double-planet", {"nH_same": "175"}, "converted-sign", "An internal mesh (3′–4)"),
    ],
)
def test_feedback_names_this_problems_gears(problem, answers, reason, words):
    marked = last_mark(problem, answers)
    assert (marked.score, marked.reason) == (0, reason)
    assert words in marked.feedback.render(str)


def test_every_mistake_is_named_without_giving_the_key_away(with_source):
    for variant in with_source[1:4]:
        names = {*re.findall(r"\d+", str(variant.train.gears.keys()))} if variant.problem.train else set()
        for name, part in variant.parts.items():
            for mistake in mistakes(variant, name):
                marked = mark(variant, {name: str(mistake.value)})[name]
                if mistake.reason in variant.problem.waive:
                    continue
                assert marked.mistake, (variant.code, name, mistake.reason)
                numbers = set(re.findall(r"\d+(?:\.\d+)?", marked.feedback.render(str))) - names - {part.row}
                assert answer_text(variant, name).lstrip("-") not in numbers
