"""The expected marks here and in data/typed-answers.jsonl are model-labelled."""

import json
import re
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader import InputError, load_problem, mark, open_variant
from grader.marking.marker import mark_number
from grader.marking.marks import Scale
from grader.problems.symbols import answer_text, value_math
from tests.support import DATA, ROOT, flipped

CASES = [json.loads(line) for line in (DATA / "typed-answers.jsonl").read_text(encoding="utf-8").splitlines()]
SPEED = open_variant(load_problem("two-speed-double-planet"))  # nH_opposite is -350; gear 4 turns backward
RATIO = open_variant(load_problem("3k-with-planetary-stage"))  # i1H is -1632.6
FORMULA = open_variant(load_problem("3k-formula"))
THREAD = open_variant(load_problem("change-gears-inch-thread"))


def outcome(variant, part, text, **others):
    result = mark(variant, {**others, part: text})[part]
    return f"{result.verdict} {result.reason}" if result.reason else result.verdict


@pytest.mark.parametrize("case", CASES, ids=lambda case: ascii(case["answers"]))
def test_typed_answers(case):
    marks = mark(open_variant(load_problem(case["problem"]), case["variant"]), case["answers"])
    for name, expected in case["expect"].items():
        assert {field: marks[name].as_dict()[field] for field in expected} == expected


@pytest.mark.parametrize(
    "text",
    [
        *(
            "–350",
            "— 350",
            "-350.",
            "-350。",
            "\u00a0-350\u200b",
            "(-350)",
            "-3.5e2",
            "-3.5×10²",
            "-3.5x10^2",
        ),
        *(
            r"$-\frac{700}{2}$",
            r"n_{H}=-350\,\mathrm{r/min}",
            "n_H≈-350 转/分",
            "約 -350 轉/分",
            "-350转每分",
        ),
        *(
            "大小为350r/min，方向与轮1相反",
            "350，与n1的转向相反",
            "350 與齒輪4轉向相同",
            "350 same direction as gear 4",
        ),
        *(
            "350 in the opposite direction",
            "350 ↑",
            "350 向上",
            "350反转",
            "350 负方向",
            "-5.8333 r/s",
            "|nH|=350，反向",
        ),
        *("(3*(-200)-100)/2", "-700/2=-350", "-351.7", "nH：-350 (r/min)", "-350 r/min (opposite to gear 1)"),
    ],
)
def test_right_speeds(text):
    assert outcome(SPEED, "nH_opposite", text) == "correct"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("350 ↓", "partial direction"),
        ("350 与轮4相反", "partial direction"),
        ("-352", "partial rounding"),
        ("-357", "partial rounding"),
        ("-357.1", "wrong"),
        ("0", "wrong"),
        (" \u3000", "blank"),
        ("+350 反向", "unclear contradiction"),
        ("350 同向 反向", "unclear contradiction"),
        ("350 clockwise", "unclear no-view"),
        ("350 opposite to gear 2", "unclear unknown-direction"),
        ("350 not opposite", "unclear unknown-symbol"),
        ("350 不是反向", "unclear unreadable"),
        ("250 -350 rpm 4", "unclear unreadable"),
        ("350 350", "unclear unreadable"),
        ("3 反向 50", "unclear two-values"),
        ("-350 (700/2)", "unclear two-values"),
        ("(350)", "unclear unreadable"),
        ("-700/2(1+1)", "unclear ambiguous"),
        ("-350 mm", "unclear unit"),
        ("反向", "unclear no-value"),
        ("2026/3/2", "unclear date"),
        ("3月2日", "unclear date"),
        ("18:05:00", "unclear date"),
        ("1" * 501, "unclear too-long"),
        ("(" * 40 + "1" + ")" * 40, "unclear too-large"),
        ("((9^30)^30)^30", "unclear too-large"),
        ("4^0.5", "unclear exponent"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_other_speeds(text, expected):
    assert outcome(SPEED, "nH_opposite", text) == expected


@pytest.mark.parametrize(
    ("value", "key", "score"),
    [
        ("100.5", 100, 1),
        ("-100.5", 100, 0.5),
        ("102", 100, 0.5),
        ("-98", 100, 0.25),
        ("0", 0, 1),
        ("0.001", 0, 0),
    ],
)
def test_scores(value, key, score):
    assert mark_number(Fraction(value), Fraction(key)).score == score


def test_the_scale_can_be_changed():
    scale = Scale(tolerance=Fraction(1, 100), direction=Fraction(1, 4))
    marks = mark(SPEED, {"nH_same": "252", "nH_opposite": "350"}, scale=scale)
    assert [marked.score for marked in marks.values()] == [1, 0.25]


def test_a_comma_in_a_table_of_decimal_commas():
    assert mark(RATIO, {"i1H": "-1,633"}, decimal_comma=True)["i1H"].read_as == "-1633/1000"


@pytest.mark.parametrize(
    ("text", "expected"), [("F=3*4-2*4-3=1", "correct"), ("1.001", "wrong"), ("-1", "wrong")]
)
def test_a_count_is_exact(text, expected):
    assert outcome(FORMULA, "dof", text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("i13 = Z2 Z3 (Z1+Z4)/(Z1(Z2Z3−Z2’Z4))", "correct"),
        ("z₂z₃(z₁+z₄)/(z₁z₂z₃-z₁z'₂z₄)", "correct"),
        (r"\frac{1+\frac{z_4}{z_1}}{1-\frac{z_{2'}z_4}{z_2z_3}}", "correct"),
        ("(1+z4/z1)/(1-z2pz4/z2z3)", "correct"),
        ("2z2z3/(z1(z2-z2'))", "correct"),  # with z4 = z1 + 2 z2 and z3 = z1 + z2 + z2'
        ("(1+z4/z1)/(z2'z4/(z2z3)-1)", "partial direction"),
        ("1+z4/z1", "wrong"),
        ("z3/z1", "wrong"),
        ("12", "wrong"),
        ("1/(z1-z1)", "unclear division-by-zero"),
        ("z1^z2", "unclear unknown-symbol"),
        ("(z1+z2+z2'+1)^30", "unclear too-large"),
        ("1+z4/z1 = z3/z1", "unclear two-values"),
        ("z3 = z1", "unclear two-values"),
    ],
)
def test_formulas(text, expected):
    assert outcome(FORMULA, "i13", text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("z2=110 z1=50 z3=95 z4=85", "correct"),
        ("５０／１１０×９５／８５", "correct"),
        ("50 110 95 85", "correct"),
        ("50、110、95、85", "correct"),
        ("i = (50/110)x(95/85)", "correct"),
        ("z1/z2×z3/z4=50/110×95/85", "correct"),
        (r"\frac{50}{110}\times\frac{95}{85}", "correct"),
        (r"\frac{50\times95}{110\times85}", "correct"),
        ("40/70*80/90", "correct"),  # 32/63, another ratio within the tolerance
        ("20/35*80/90", "partial clearance"),
        ("(20×80)/(35×90)", "correct"),  # mounts as 20/90 × 80/35
        ("50/110*95/85*40/40", "wrong not-in-set"),
        ("50/110*95", "unclear gears"),
        ("50/110*95/0", "unclear gears"),
        ("50.5/110*95/85", "unclear gears"),
    ],
)
def test_gear_sets(text, expected):
    assert outcome(THREAD, "gears", text) == expected


@pytest.mark.parametrize(
    ("gears", "error", "expected"),
    [
        ("50/110*95/85", "0.0421", "correct"),
        ("50/110*95/85", "Δ=+42.1 μm", "correct"),
        ("50/110*95/85", "0.421", "wrong"),
        ("40/70*80/90", "-0.125 mm/m", "correct"),  # 32/63 is 1/8001 short of 0.508
        ("40/70*80/90", "0.0421", "wrong"),
        ("60/65*55/100", "0.606", "correct follow-through"),  # 33/65 is 1/1651 short
        ("40/100*127/100", "0", "wrong"),
        ("", "0.125", "correct"),
        ("", "0.3", "wrong"),
    ],
)
def test_the_error_is_that_of_the_students_own_gears(gears, error, expected):
    assert outcome(THREAD, "error", error, gears=gears) == expected


def test_a_key_earns_full_marks_and_its_negative_the_direction_score(with_source):
    for variant in with_source:
        for answers in (variant.key, {name: answer_text(variant, name) for name in variant.key}):
            assert {m.score for m in mark(variant, answers).values()} == {1}
        for name, part in variant.parts.items():  # one at a time, since a later one may follow through
            if part.form == "signed" and variant.key[name] != "0":
                marked = mark(variant, {name: flipped(variant.key[name])})[name]
                assert (marked.score, marked.reason) == (0.5, "direction")


def test_an_unknown_part_is_an_error():
    with pytest.raises(InputError, match="The parts are: nH_same, nH_opposite"):
        mark(SPEED, {"nH": "1"})


@given(st.fractions(-5000, 5000, max_denominator=999))
def test_a_value_is_read_back_from_each_form(value):
    whole, rest = divmod(abs(value), 1)
    forms = [
        str(value),
        rf"{'-' if value < 0 else ''}\frac{{{abs(value.numerator)}}}{{{value.denominator}}}",
        f"{abs(value)} {'反向' if value < 0 else 'same direction'}",
        f"{'−' if value < 0 else ''}{whole} {rest or ''}",
    ]
    assert {mark(SPEED, {"nH_same": form})["nH_same"].read_as for form in forms} == {str(value)}


PIECES = [
    *"0123456789+-*/^()=.,:;'{}_ e²٣",
    "99",
    "z1",
    "z2'",
    r"\frac",
    "反向",
    "rpm",
    "nH",
    "与轮1相同",
    "\0",
]


@settings(max_examples=600)
@given(st.one_of(st.text(max_size=30), st.lists(st.sampled_from(PIECES), max_size=12).map("".join)))
def test_no_text_crashes_the_marker_or_its_display(text):
    for variant in (SPEED, FORMULA, THREAD):
        for name, result in mark(variant, dict.fromkeys(variant.key, text)).items():
            assert (result.score is None) == (result.verdict == "unclear")
            if result.read_as:
                assert value_math(variant, name, result.read_as)


@pytest.mark.parametrize(
    "text", ["1+" * 249 + "1", "z1" * 250, "1e99*" * 99 + "1", "1,1" * 166, "(1)" * 166, "²" * 500]
)
def test_the_longest_answers_are_handled(text):
    for variant in (SPEED, FORMULA, THREAD):
        for name, result in mark(variant, dict.fromkeys(variant.key, text)).items():
            assert result.verdict in ("wrong", "unclear") or text.startswith(("(1)", "1+"))
            assert not result.read_as or value_math(variant, name, result.read_as)


def test_nothing_in_the_source_evaluates_text():
    pattern = re.compile(r"\b(eval|exec|sympify|parse_expr|S)\(")
    sources = [
        *ROOT.glob("grader/**/*.py"),
        *ROOT.glob("trainbank/**/*.py"),
        *ROOT.glob("trainbank/**/*.typ"),
    ]
    assert len(sources) > 50
    assert [path.name for path in sources if pattern.search(path.read_text(encoding="utf-8"))] == []
