"""Reads an answer that is a number. Text that is not wholly understood raises InputError."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from grader.algebra.expression import evaluate, parse, unreadable
from grader.algebra.numbers import sign
from grader.marking.directions import TAKEN, Compass, contradiction, take_direction
from grader.marking.numerals import in_digits
from grader.marking.prose import sides, two_values, without_fillers, without_label, without_subject
from grader.marking.units import PI, UNIT, with_sizes
from grader.messages import InputError, Message


@dataclass(frozen=True)
class Asked:
    """All that is known of a part while its answer is read. The key is not among it."""

    measure: str  # a unit; or "i" or "e" for a ratio, "share", "dof" or "idlers"
    compass: Compass
    tolerance: Fraction  # within which two statements of the value agree
    decimal_comma: bool = False  # 1,633 is not a thousand
    is_relative: bool = False
    is_precise: bool = False  # more figures are wanted than a rounded decimal may have


class _Side(NamedTuple):
    number: Fraction
    unit: Fraction | None
    text: str


# What a spreadsheet makes of a typed 3/2 or 3:2.
_DATE = re.compile(
    r"(?:19|20)\d\d([-/.])\d\d?\1\d\d?\b.*|\d\d?([-/.])\d\d?\2(?:19|20)\d\d\b.*|\d+:\d\d:\d\d.*"
    r"|(?:\d+年)?\d+月\d+日"
)
STILL = re.compile(
    r"(?<![a-z])(?:(?:(?:stays?|remains?|stands?|standing) )?(?:at rest|still|stationary)|^none$|standstill"
    r"|motionless|stop(?:s|ped)|no (?:motion|movement|rotation)"
    r"|(?:does ?n[o']?t|will not|won'?t) (?:turn|move|rotate|spin)"
    r"|(?:not|isn'?t) (?:turning|moving|rotating))(?![a-z])"
    r"|(?:保持)?(?:静止|停止|固定)(?:不[动转]|转动)?|停转|(?:不会?|没有|无)(?:[转运]动|旋转|[转动](?!向))"
)
LOCKS = re.compile(
    r"(?P<no>(?:(?:does|is|will|can)(?: ?not|n'?t)|won'?t|can'?t|not|non?)[- ](?:be )?"
    r"|[不没无非未][会能是有]?)?"
    r"(?:(?:self[- ]?)?lock(?:s|ing|ed)?(?: up| itself)?"
    r"|(?:[会能可有]以?)?(?:[发产]生|出现|具?有|具备?)?自锁(?:现象|性能?)?了?)"
)
_NO_IDLERS = re.compile(r"\b(?:none|no(?= idler))\b|不需要?加?|不[用必]加?|不加|无需?|没有")
_Check = Callable[[Fraction], bool]
# Remarks that must be true of the value, by what is measured.
_REMARKS: dict[str, list[tuple[str, _Check]]] = {
    "i": [
        (r"(?:speed )?reduction|reducer|step.down|减速(?:传动)?", lambda i: abs(i) > 1),
        (r"overdrive|step.up|speed.up|[增升]速(?:传动)?|超速挡?", lambda i: abs(i) < 1),
        (r"direct(?: drive)?\b|直接(?:挡|传动)", lambda i: i == 1),
    ],
    "e": [
        (r"(?:speed )?reduction|reducer|step.down|减速(?:传动)?", lambda e: abs(e) < 1),
        (r"overdrive|step.up|speed.up|[增升加]速(?:传动)?", lambda e: abs(e) > 1),
    ],
    "mm": [(r"(?:too )?\b(?:long|short)(?:er)?\b|\bout\b|偏[长短大小]|[长短]了?|±", lambda _: True)],
}
_BARE = re.compile(r"(-?[0-9]{1,20})(?:\.([0-9]{1,20})|/([1-9][0-9]{0,19}))?")
_DECIMAL = r"[-+]? ?[\d.,]+"
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?")


def bare_number(text: str) -> Fraction | None:
    """The value of a plain decimal or fraction, as most answers are; None for anything else."""
    if not (match := _BARE.fullmatch(text)):
        return None
    whole, decimals, divisor = match.groups("")
    return Fraction(int(whole + decimals), int(divisor or 10 ** len(decimals)))


def read_number(text: str, asked: Asked) -> Fraction:
    return read_directed(text, asked)[0]


def read_directed(text: str, asked: Asked) -> tuple[Fraction, bool]:
    """The value, and whether a sign or a word gave its direction."""
    if _DATE.fullmatch(text):
        raise InputError(Message("date", "A spreadsheet has turned this answer into a date or a time."))
    text, checks = _take_remarks(_rejoined(in_digits(without_label(text))), asked)
    text, direction = take_direction(text, asked.compass)
    if asked.is_relative:
        text = re.sub(r"relative|with respect to|相对于?", ";", text)
    text = without_fillers(with_sizes(without_subject(text, asked.compass), asked.measure))
    read = [_side(part, asked) for side in sides(text, asked.compass) for part in _with_aside(side)]
    value = _agreed([_directed(side, direction) for side in read], asked)
    if asked.measure == "share" and read[-1].unit is None and 2 < value <= 100:
        value /= 100  # no efficiency is that far above 1, so the percent sign was left out
    if not all(check(value) for check in checks):
        raise two_values()
    return value, bool(direction) or read[-1].text[0] in "+-"


def _rejoined(text: str) -> str:
    """Closes up what belongs to one number or one symbol."""
    text = re.sub(r"(?<![\d.a-z_])\d+(?: \. ?|\. )(?=\d+(?![\d.]|[与和] ?\D{0,3}\d| and))", _closed, text)
    text = re.sub(r"(?<![\w.,/'])[1-9]\d?(?: \d{3})+(?![\d/])", _closed, text)
    text = re.sub(r"(?<=[\d)]) ?x ?(?=[-\d(])", "*", text)
    text = re.sub(r"(?<=\d) ?e ?([-+]?) ?(?=\d)", r"e\1", text)
    text = re.sub(r"\b([ie]_?\(?\w{1,2}'?) ?→ ?(?=\w{1,2}'?\)? ?=)", r"\1", text)  # the e of A→B
    text = re.sub(r"(?<![a-z])([nieωzm])_?(?![不非])[一-鿿]{1,3}(?= ?=)", r"\1", text)  # n右 =
    return re.sub(r"(?<=[\d)]) ?→ ?(?=[-+]?\d)", "=", text)


def _closed(match: re.Match[str]) -> str:
    """Without its spaces, unless it begins with the name of a gear: opposite to gear 1 350 r/min."""
    follows_noun = re.search(r"(?:gear|wheel|shaft|sun|ring|as|to|[轮轴]) ?$", match.string[: match.start()])
    return match[0] if follows_noun else match[0].replace(" ", "")


def _take_remarks(text: str, asked: Asked) -> tuple[str, list[_Check]]:
    checks: list[_Check] = []
    if asked.measure in ("r/min", "turns", "e"):
        text = STILL.sub(";0;", text)
    if asked.measure in ("i", "e"):  # 11 to 5
        text = re.sub(r"^([^a-z]*|.*(?:is|=|:) [-\d.]+)(?<=\d) to (?=-?\d)", r"\1:", text)
    if asked.measure == "idlers":
        text = _NO_IDLERS.sub(";0;", text)
    if asked.measure == "share":
        for lock in LOCKS.finditer(text):
            checks.append((lambda share: share > 0) if lock["no"] else (lambda share: share <= 0))
        text = LOCKS.sub(TAKEN, text)
    for pattern, check in _REMARKS.get(asked.measure, []):
        text, count = re.subn(pattern, TAKEN, text)
        checks += [check] * count
    for pattern, wanted in ((r"(?<=[\d%n]) ?(?:<=?|≤) ?0(?![\d.])", -1), (r"(?<=[\d%n]) ?> ?0(?![\d.])", 1)):
        text, count = re.subn(pattern, ";", text)
        checks += [(lambda value: value > 0) if wanted > 0 else (lambda value: value <= 0)] * count
    return text, checks


def _with_aside(side: str) -> list[str]:
    """39.4 (197/5) says one thing twice; it is not a product."""
    aside = re.fullmatch(r"([-+]?[\d./:]*\d) ?\( ?([-+]?[\d./:]+) ?\)(U.*)?", side)
    if not aside or ("/" in aside[1]) + ("/" in aside[2]) + (":" in side) != 1:
        return [side]
    return [aside[1], aside[2] + (aside[3] or "")]


def _side(side: str, asked: Asked) -> _Side:
    text, _, unit = side.partition(UNIT)
    if not re.fullmatch(r"[\d/]*", unit):
        raise unreadable(side)
    if unit:  # brackets before a unit only group
        text = re.sub(r"^\(([\d.]+)\)$", r"\1", text)
    return _Side(arithmetic(text, asked.decimal_comma), Fraction(unit) if unit else None, text.strip())


def _directed(side: _Side, direction: int) -> _Side:
    if direction and (side.number < 0 or side.text.startswith("+")):
        if side.number and sign(side.number) != direction:
            raise contradiction()
        return side
    return side._replace(number=side.number * (direction or 1))


def _agreed(read: list[_Side], asked: Asked) -> Fraction:
    last = read[-1]
    value = last.number * (last.unit or 1)
    if len(read) == 1:
        return value
    values = []
    for side in read:  # working without a unit may be in the unit of its result
        meant = [side.number * unit for unit in ([side.unit] if side.unit else [1, last.unit or 1])]
        if asked.compass.is_size:
            meant += [-other for other in meant]
        values.append(min(meant, key=lambda other: abs(other - value)))
        if abs(values[-1] - value) > asked.tolerance * abs(values[-1]):
            raise two_values()
    if not asked.is_precise:
        return value
    exact = [v for v, side in zip(values, read, strict=True) if not re.fullmatch(_DECIMAL, side.text)]
    return exact[-1] if exact else values[0]


def arithmetic(text: str, decimal_comma: bool = False) -> Fraction:
    def without_commas(match: re.Match[str]) -> str:
        number = match[0]
        if _THOUSANDS.fullmatch(number) and not (decimal_comma and re.fullmatch(r"\d+,\d+", number)):
            return number.replace(",", "")
        return number.replace(",", ".")

    def mixed(match: re.Match[str]) -> str:
        if not 0 < int(match[2]) < int(match[3]):
            raise unreadable(text)
        return match.expand(r"(\1+\2/\3)")

    if (value := bare_number(text)) is not None:
        return value
    plain = re.sub(r"\d+(?:,\d+)+(?:\.\d*)?", without_commas, text).strip()
    plain = plain.replace("π", " pi ").strip()
    # 2(3) and 0.(3) are not safely products; (350) may be a spreadsheet's −350; 250 −350 may be two answers.
    if re.search(r"^[-+]?[\d.]+ ?\( ?[-+]?[\d./]+ ?\)$|^\([\d.]+\)$|^-?[\d.]+ [-+][\d.]+$", plain):
        raise unreadable(text)
    plain = re.sub(r"(?<![\d./^])(\d+) +(\d+) ?/ ?(\d+)(?![\d.])", mixed, plain)
    return evaluate(parse(plain), {"pi": PI})
