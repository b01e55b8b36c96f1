"""Reads numbers, formulas and gear sets. Text that is not wholly understood raises InputError."""

import re
from collections.abc import Mapping
from fractions import Fraction

from grader.algebra.expression import evaluate, parse, unreadable
from grader.algebra.numbers import sign
from grader.changegears.sets import Gears
from grader.marking.directions import Compass, contradiction, take_direction
from grader.messages import InputError, Message, excerpt

_COUNTS = (2, 4, 6, 8)  # of gears in an answer
_TAU = Fraction("6.283185307179586")
_PER_MINUTE = (
    r"(?:r|revs?|revolutions|turns|[转轉圈]) ?(?:/|per|每) ?(?:minute|min|分[钟鐘]?)|rpm|r\.p\.m|每分[钟鐘]?"
)
# Each unit's spellings, and its size in the units that a part can ask for.
_UNITS: list[tuple[str, Mapping[str, Fraction]]] = [
    (_PER_MINUTE + r"|r ?\* ?min\^\(?-1\)?", {"r/min": Fraction(1)}),
    (r"rad ?/ ?s(?:ec)?|弧度[/每]秒", {"r/min": 60 / _TAU}),
    (r"(?:r|revs?|[转轉圈]) ?[/每] ?(?:sec|s|秒)|rps", {"r/min": Fraction(60)}),
    (r"turns?|revolutions?|revs?|r|[转轉圈周]", {"turns": Fraction(1), "r/min": Fraction(1)}),
    (r"n ?[*.-]? ?mm", {"N·m": Fraction(1, 1000)}),
    (r"(?:mm|毫米|公釐|公厘)(?: ?(?:/|per|每) ?(?:metre|meter|m|米|公尺))?", {"mm": Fraction(1)}),
    (r"[μµu]m|微米", {"mm": Fraction(1, 1000)}),
    (r"k(?:n ?\*? ?m)|千牛[顿頓]?\*?(?:米|公尺)", {"N·m": Fraction(1000)}),
    (r"n ?[*.-]? ?m|newton[ -]met(?:re|er)s?|牛[顿頓]?[*-]?(?:米|公尺)", {"N·m": Fraction(1)}),
    (r"kn|千牛[顿頓]?", {"N": Fraction(1000)}),
    (r"n|newtons?|牛[顿頓]?", {"N": Fraction(1)}),
    (r"teeth|t|[齿齒]", {"teeth": Fraction(1)}),
    (r"%|per ?cent", {"share": Fraction(1, 100)}),
    (r"inch(?:es)?", {}),
]
_UNIT_PATTERNS = [
    (re.compile(rf"(?<![a-z])\(? ?(?:{spellings}) ?\)?$"), sizes) for spellings, sizes in _UNITS
]
_FILLER = re.compile(
    r"(?:转速|轉速|传动比|傳動比|挂轮比|速比|自由度|轮系值|輪系值|效率|[转轉力][矩]|扭矩|[齿齒][数數]|误差|誤差|答案|答|大小|方向|转向|轉向|大约|大約|[约約为為是])|(?<=\d)[个個]"
    r"|(?<![a-z])(?:the|answer|speed|ratio|size|magnitude|is|in|direction|way|about|approximately|approx\.?)(?![a-z])"
)
_LEAD_IN = re.compile(r"\|?[a-zωδ∆η][a-z0-9_']{0,7}\|? ?(?==|:|;)")
# What a spreadsheet makes of a typed 3/2 or 3:2.
_DATE = re.compile(
    r"(?:19|20)\d\d([-/.])\d\d?\1\d\d?\b.*|\d\d?([-/.])\d\d?\2(?:19|20)\d\d\b.*|\d+:\d\d:\d\d.*|\d+月\d+日"
)
STILL = re.compile(
    r"at rest|(?:stands? )?still|stationary|no motion|does(?: not|n't) (?:turn|move|rotate)"
    r"|[静靜]止(?:不[动動])?|不[转轉][动動]?|不[动動]|停止"
)
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?")


def _chain(text: str) -> list[str]:
    """The sides of `nH = 197/5 = 39.4`, without the lead-in and the words round them."""
    text = _FILLER.sub(";", text)
    text = re.sub(r"\([ ;,:]*;[ ;,:]*\)", ";", text).strip(" ;,:.")
    if lead_in := _LEAD_IN.match(text):
        text = text[lead_in.end() :]
    sides = [side.strip(" ;,:") for side in text.split("=")]
    if not any(sides):
        raise InputError(Message("no-value", "No value was found."))
    return [side for side in sides if side]


def read_number(
    text: str, unit: str, compass: Compass, tolerance: Fraction, decimal_comma: bool = False
) -> Fraction:
    """`unit` is the one asked for, or empty. `decimal_comma` says that 1,633 is not a thousand."""
    if _DATE.fullmatch(text):
        raise InputError(Message("date", "A spreadsheet has turned this answer into a date or a time."))
    if unit in ("r/min", "turns"):
        text = STILL.sub("=0", text)
    rest, direction = take_direction(text, compass)
    sides = _chain(rest)
    values = [_quantity(side, unit, decimal_comma) for side in sides]
    value = values[-1]
    if any(abs(other - value) > tolerance * abs(other) for other in values):
        raise two_values()
    if direction and (value < 0 or sides[-1].startswith("+")):
        if value and sign(value) != direction:
            raise contradiction()
        return value
    return value * (direction or 1)


def two_values() -> InputError:
    return InputError(Message("two-values", "This gives two different values."))


def _quantity(text: str, unit: str, decimal_comma: bool) -> Fraction:
    for pattern, sizes in _UNIT_PATTERNS:
        if match := pattern.search(text):
            if unit not in sizes:
                raise InputError(
                    Message("unit", "The unit “%(unit)s” does not suit this answer.", unit=excerpt(match[0]))
                )
            return _arithmetic(text[: match.start()], decimal_comma) * sizes[unit]
    return _arithmetic(text, decimal_comma)


def _arithmetic(text: str, decimal_comma: bool) -> Fraction:
    def without_commas(match: re.Match[str]) -> str:
        number = match[0]
        if _THOUSANDS.fullmatch(number) and not (decimal_comma and re.fullmatch(r"\d+,\d+", number)):
            return number.replace(",", "")
        return number.replace(",", ".")

    plain = re.sub(r"\d+(?:,\d+)+(?:\.\d*)?", without_commas, text).strip()
    plain = re.sub(r"(?<=[\d)]) ?x ?(?=[\d(])", "*", plain)
    if mixed := re.fullmatch(r"([-+]?) ?(\d+) ?[ 又] ?(\d+) ?/ ?(\d+)", plain):
        if not 0 < int(mixed[3]) < int(mixed[4]):
            raise unreadable(text)
        plain = mixed.expand(r"\1(\2+\3/\4)")
    # 39.4 (197/5) is an aside, not a product; and (350) may be a spreadsheet's way to write -350.
    if re.search(r"\d ?\( ?[-+]?[\d./]+ ?\)$|^\([\d.]+\)$", plain):
        raise unreadable(text)
    return evaluate(parse(plain), {})


def read_formula(text: str, symbols: list[str]) -> list[str]:
    """Each side of a chain of formulas, with the problem's own spelling of its symbols."""
    names = {symbol.lower().replace("_", ""): symbol for symbol in symbols}

    def spelt(match: re.Match[str]) -> str:
        name = "z" + match["index"] + "p" * (len(match["before"]) + len(match["after"]))
        return f" {names.get(name, name)} "

    sides = _chain(text if not text.startswith("z") else "i=" + text)
    pattern = r"z(?P<before>'*)_?(?P<index>\d+|[a-y])(?P<after>['p]*)"
    return [
        re.sub(pattern, spelt, re.sub(r"(?<=[\d')]) ?x ?(?=[\d(z])", "*", side)).strip() for side in sides
    ]


def read_gears(text: str) -> tuple[Gears, bool]:
    """The gears as driver, driven, driver, driven; and whether they were typed in mounting order."""
    text = re.sub(r"[x*]", "*", text).replace(":", "/")
    if labelled := re.fullmatch(r"(?:z_?\d ?= ?\d{1,4}[ ,;]*)+", text):
        pairs = sorted((int(i), int(teeth)) for i, teeth in re.findall(r"(\d) ?= ?(\d+)", labelled[0]))
        if [index for index, _ in pairs] == list(range(1, len(pairs) + 1)) and len(pairs) in _COUNTS:
            return tuple(teeth for _, teeth in pairs), True
        raise unreadable(text)
    text = re.sub(r"^(?:(?:i|[z\d_/*() ]*z[z\d_/*() ]*) ?)?= ?", "", text)
    tight = re.sub(r" ?([/*(),;]) ?", r"\1", text)
    gears = tuple(int(teeth) for teeth in re.findall(r"\d+", tight))
    shape = re.sub(r"[1-9]\d{0,3}", "n", tight)
    if len(gears) in _COUNTS:
        pairs_only = re.sub(r"\(n/n\)", "n/n", re.sub(r"\(n\)", "n", shape))
        if re.fullmatch(r"n/n(?:[*,; ]?n/n)*", pairs_only) or re.fullmatch(r"\(?n(?:[,; ]n)+\)?", shape):
            return gears, True
        if re.fullmatch(r"\(?\(?((?:n\*)+n)\)?/\(\1\)\)?", shape):
            half = len(gears) // 2
            return tuple(
                gear for pair in zip(gears[:half], gears[half:], strict=True) for gear in pair
            ), False
    raise InputError(Message("gears", "Write the gears in pairs, driver over driven, such as 30/60 × 20/80."))
