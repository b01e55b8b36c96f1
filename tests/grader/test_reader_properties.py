"""Seeded properties of the reader: values survive being written, and no text breaks it."""

import random
from fractions import Fraction
from functools import cache

import pytest

from grader import load_problem, mark, open_variant
from grader.algebra import rational
from grader.marking.keyboard import normalise
from grader.marking.reading import Reader
from grader.problems.symbols import value_math
from grader.problems.variant import Variant
from tests.grader.test_student_answers import TABLE

DIGITS = "零一二三四五六七八九"
WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
# One part of each kind.
PARTS = [
    ("two-speed-double-planet", "nH_opposite"),
    ("compound-train", "eAF"),
    ("closed-differential-winch", "z3"),
    ("planetary-efficiency", "etaH1"),
    ("planetary-efficiency", "locks"),
    ("tumbler-reverse", "way_II"),
    ("change-gears-compound", "gears"),
    ("design-train", "gears"),
    ("multi-stage-formula", "i16"),
]


@cache
def only(problem, part):
    variant = open_variant(load_problem(problem))
    return Variant(variant.problem, variant.code, variant.values, {part: variant.key[part]})


@pytest.fixture(autouse=True)
def _without_naming_mistakes(monkeypatch):
    """Solving the train again for every wrong answer is slow, and is not reading."""
    monkeypatch.setattr("grader.marking.marker.mistakes", lambda *_: [])
    monkeypatch.setattr("grader.marking.marker.mistaken_formulas", lambda *_: [])


def read(text, problem="two-speed-double-planet", part="nH_opposite"):
    return mark(only(problem, part), {part: text})[part]


def chinese(number):
    """As schools teach it, for numbers below 100,000: 一千零五, 十七."""
    text = ""
    for digit, place in zip(f"{number:05}", ("万", "千", "百", "十", ""), strict=True):
        text += DIGITS[int(digit)] + place if digit != "0" else "" if text.endswith("零") else "零"
    text = text.strip("零") or "零"
    return text[1:] if text.startswith("一十") else text


def fraction_forms(size):
    top, bottom = size.numerator, size.denominator
    whole, rest = divmod(top, bottom)
    yield from (f"{top}/{bottom}", f"{top} ÷ {bottom}", f"{top}:{bottom}", rf"\dfrac{{{top}}}{{{bottom}}}")
    yield from (f"{chinese(bottom)}分之{chinese(top)}", f"{bottom}分之{top}")
    if whole and rest:
        yield from (f"{whole} {rest}/{bottom}", rf"{whole}\frac{{{rest}}}{{{bottom}}}")
        yield f"{chinese(whole)}又{chinese(bottom)}分之{chinese(rest)}"


def decimal_forms(hundredths):
    whole, rest = divmod(hundredths, 100)
    yield from (f"{whole}{point}{rest:02}" for point in ".,。点")
    yield from (f"{whole:,}.{rest:02}", f"{hundredths}e-2", f"{hundredths}×10⁻²", f"{hundredths}x10^-2")
    yield f"{chinese(whole)}點{DIGITS[rest // 10]}{DIGITS[rest % 10]}"


def dressed(size, is_negative, chance):
    """With a lead-in, a unit and a direction. Gear 1 turns forward and gear 4 backward."""
    lead_in = chance.choice(["", "nH = ", "n_{H}≈", "答：", "The speed is ", "行星架的轉速為"])
    unit = chance.choice(["", " r/min", "rpm", "轉/分", " 转每分钟"])
    signs = ["-", "−", "– ", "負", "minus "] if is_negative else ["", "+", "正"]
    words = ["，反向", " (opposite)", "，與輪4同向", " ↑", ", not the same as gear 1"]
    words = words if is_negative else [" 同向", ", opposite to gear 4", " ↓", "，与轮1转向一致"]
    sign, word = chance.choice([(chance.choice(signs), ""), ("", chance.choice(words))])
    text = lead_in + sign + size + unit + word + chance.choice(["", ".", "。", " "])
    place = chance.randrange(len(text))
    return chance.choice([text, text.upper(), text.translate(WIDE), f"{text[:place]}\u200b{text[place:]}"])


def test_a_value_is_read_back_from_every_form():
    chance = random.Random(1)
    for _ in range(80):
        fraction = Fraction(chance.randint(1, 10 ** chance.randint(1, 5) - 1), chance.randint(1, 999))
        hundredths = chance.randint(1, 10 ** chance.randint(1, 7) - 1)
        forms = [(fraction, form) for form in fraction_forms(fraction)]
        forms += [(Fraction(hundredths, 100), form) for form in decimal_forms(hundredths)]
        for size, form in forms:
            sign = chance.choice([1, -1])
            text = dressed(form, sign < 0, chance)
            assert read(text).read_as == str(sign * size), text


def test_a_bare_number_means_what_it_does_in_a_sentence():
    chance = random.Random(1)
    for _ in range(400):
        text = "".join(chance.choices("0012345679./-", k=chance.randint(1, 6)))
        assert read(text).read_as == read(f"n = {text} ").read_as, text


def test_a_ratio_is_never_taken_for_the_name_of_a_gear():
    for size in ("1", "3", "8", "38", "3/8", "8/3", "1.3", "3.8"):
        for words in ("与轮3相反", "，与轮3相反", " 与3轮反向", "，3与8反向", ", opposite to gear 3"):
            assert read(size + words, "shift-table-lepelletier", "gear2").read_as == str(-Fraction(size))


def test_what_is_read_does_not_depend_on_the_key():
    for place in ("two-speed-double-planet nH_opposite", "planetary-efficiency etaH1", "compound-train eAF"):
        true = only(*place.split())
        (part,) = true.key
        other = Variant(true.problem, true.code, true.values, {part: "171/5"})
        for text in "".join(TABLE[place].values()).splitlines():
            assert mark(other, {part: text})[part].read_as == mark(true, {part: text})[part].read_as


@pytest.mark.parametrize(("problem", "part"), PARTS)
def test_a_word_that_is_not_understood_makes_any_answer_unclear(problem, part):
    for text in TABLE[f"{problem} {part}"]["correct"].splitlines():
        for spoilt in (f"{text} blorp", f"never {text}", f"{text}的平方", f"并非 {text}"):
            assert read(spoilt, problem, part).verdict == "unclear", spoilt


@pytest.mark.parametrize(("problem", "part"), PARTS)
def test_spliced_answers_never_crash(problem, part):
    chance = random.Random(part)
    own = "".join(TABLE[f"{problem} {part}"].values()).splitlines()
    every = "".join(text for marks in TABLE.values() for text in marks.values()).splitlines()
    for _ in range(300):
        first, second = chance.choice(own), chance.choice(chance.choice([own, every]))
        odd = chance.choice(["", "", "", "0", "U", "§", "\0", "\ud800", chr(chance.randrange(0x3400))])
        text = first[: chance.randint(0, len(first))] + odd + second[chance.randint(0, len(second)) :]
        marked = read(text, problem, part)
        assert (marked.score is None) == (marked.verdict == "unclear")
        assert marked.read_as is None or value_math(only(problem, part), part, marked.read_as)


@pytest.mark.parametrize(
    "piece",
    [
        *("1", "1 ", "1,", "1=", "(", "{", "z1=", "z1=20 ", "a=", "n_", "gear ", "轮", "万", "九千", "½"),
        *("9万", "与", "20/", "20*", "主动20,", "-", "1rpm ", "one ", "\\frac1", "ﷺ", "㎯", "9^", "'", "no "),
    ],
    ids=ascii,
)
def test_the_longest_repetitions_are_handled(piece):
    """A pattern that backtracks without bound would never return from these."""
    text = (piece * 500)[:499] + "#"
    assert len(normalise(text)) <= 5 * len(text)
    for problem, part in PARTS:
        assert read(text, problem, part).verdict == "unclear"


@pytest.mark.parametrize(("problem", "part"), PARTS)
def test_text_past_the_limit_is_not_even_read(problem, part, monkeypatch):
    for reader in ("number", "choice", "formula", "gears"):
        monkeypatch.delattr(Reader, reader)
    assert read("1" * 501, problem, part).reason == "too-long"


@pytest.mark.parametrize(("depth", "verdict"), [(30, "correct"), (31, "unclear")])
def test_thirty_levels_of_brackets_are_read(depth, verdict):
    assert read("(" * depth + "-350" + ")" * depth).verdict == verdict


@pytest.mark.parametrize(
    "text",
    [
        "(z1+z2+z3+z4+z5+z6)^30",
        "((z1+z2)^30)^30",
        "(z1+z2+z3+z4)^9/(z3+z4+z5+z6)^9=" * 14 + "1",
        "+".join(f"1/(z1+z2+z3+{n})" for n in range(28)),
        "(z1+z2+z3+z4+z5)^7*0+" * 22 + "(z1+z2+z3+z4+z5)^30",
    ],
    ids=range(5),
)
def test_the_work_on_a_formula_is_bounded(text, monkeypatch):
    polynomial = type(rational.polynomial_symbols(["z"])["z"])
    multiply, products = polynomial.__mul__, []

    def counted(a, b):
        products.append(len(a) * (len(b) if isinstance(b, polynomial) else 1))
        return multiply(a, b)

    monkeypatch.setattr(polynomial, "__mul__", counted)
    assert read(text, "multi-stage-formula", "i16").verdict == "unclear"
    assert max(products) <= 50_000
    assert 0 < sum(products) <= 500_000


def test_a_formula_is_right_in_any_order_and_spelling():
    chance = random.Random(2)

    def product(indices):
        spellings = ["z{}{}", "Z{}{}", "z_{}{}", "z_{{{}{}}}", "z{1}{0}"]
        factors = [
            chance.choice(spellings).format(index[0], chance.choice("'′’＇") * (len(index) - 1))
            for index in chance.sample(indices, len(indices))
        ]
        return chance.choice(["", " ", "*", "·", " × ", r"\cdot "]).join(factors)

    for _ in range(100):
        spare = chance.sample(["1", "2'", "4"], chance.randrange(3))  # these cancel
        top, bottom = product(["2", "3", "5", "6", *spare]), product(["1", "2'", "3'", "5'", *spare])
        form = chance.choice(["({})/({})", "（{}）÷（{}）", r"i_{{16}}=\frac{{{}}}{{{}}}"])
        assert read(form.format(top, bottom), "multi-stage-formula", "i16").verdict == "correct"
        assert read(form.format(top + "+1", bottom), "multi-stage-formula", "i16").verdict == "wrong"
