"""Turns numbers that are written out, in Chinese or in English, into digits."""

import re

from grader.algebra.expression import unreadable

_FORMAL = str.maketrans("壹贰叁肆伍陆柒捌玖拾佰仟〇两", "一二三四五六七八九十百千零二")
_DIGITS = str.maketrans("零一二三四五六七八九", "0123456789")
_PLACES = {"十": 10, "百": 100, "千": 1000, "万": 10_000}
_CHINESE = "[零〇一二两三四五六七八九十百千万壹贰叁肆伍陆柒捌玖拾佰仟]"
# 一致, 两轮 and the 千 of 3 千牛 are parts of words.
_RUN = re.compile(
    rf"(?<![\d.])(?!一[致样]|两[者轮轴齿]|千牛)(?P<whole>(?:(?!一[致样]){_CHINESE})+)"
    r"(?:[点.](?P<decimals>[零〇一二三四五六七八九]+))?(?![\d])"
)
_NUMBER = r"\d+(?:\.\d+)?"

_ONES = (
    *("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven"),
    *("twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen"),
)
_TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")
_WORDS = {word: n for n, word in enumerate(_ONES)} | {word: 20 + 10 * n for n, word in enumerate(_TENS)}
_DIGIT = f"(?:{'|'.join(_ONES[:10])})"
_SMALL = rf"(?:(?:{'|'.join(_TENS)})(?:[- ]{_DIGIT})?|{'|'.join(_ONES)})\b"
_HUNDREDS = rf"(?:{_DIGIT} hundred(?: (?:and )?{_SMALL})?|{_SMALL})"
_ENGLISH = re.compile(
    rf"\b(?P<whole>{_HUNDREDS}(?: thousand(?:,? (?:and )?{_HUNDREDS})?)?)"
    rf"(?: point(?P<decimals>(?: {_DIGIT})+))?\b"
)
_PARTS = {"half": 2, "halves": 2, "third": 3, "quarter": 4, "fifth": 5, "sixth": 6, "eighth": 8, "tenth": 10}

_SPOKEN = [
    (r"(?<=\d)点(?=\d)", "."),
    (rf"({_NUMBER}) ?分之 ?(负?{_NUMBER})", r"\2/\1"),
    (r"(?<=\d) ?(?:又|and) ?(?=\d+/\d)", " "),
    (r"(?<![\d./])(\d+) ?([圈转周])半", r"\1.5\2"),
    (r"\bhalf(?= a| turn)", "1/2"),
    (r"\bonce\b", "1 time"),
    (r"\btwice\b", "2 times"),
    (r"(?<!\d)半(?=[圈转周])", "0.5"),
    (r"(?<=[\d)]) ?(?:乘以?|times) ?(?=[\d(负])", "*"),
    (r"(?<=[\d)]) ?(?:除以|over|divided by) ?(?=[-\d(负])", "/"),
    (r"(?<=\d) ?(?:加上?|plus) ?(?=\d)", "+"),
    (r"(?<=\d)减去?(?=\d)", "-"),
    (r"(?<=\d) ?比 ?(?=[-\d负])", ":"),
    (r"(?:负的?|(?<![a-z])(?:minus|negative)) ?(?=\.?\d|\([\d(z]|z)", "-"),
    (r"(?:正的?|(?<![a-z])(?:plus|positive)) ?(?=\.?\d)", "+"),
]
_ANY_SPOKEN = re.compile("|".join(pattern for pattern, _ in _SPOKEN))  # one search in place of many


def in_digits(text: str) -> str:
    """
    >>> in_digits("负二又三分之一")
    '-2 1/3'
    """
    text = re.sub(r"(?:^|(?<=[=:为是 ]))一(?=\d)", "-", text)  # picked from an input method as a dash
    text = re.sub(rf"百分之 ?(负?(?:{_NUMBER}|(?:{_CHINESE}|点)+))", r"\1%", text)
    text = re.sub(rf"(?<![\d./])({_NUMBER}) ?(万|千(?!牛))(?!\d|{_CHINESE})", _scaled, text)
    text = _ENGLISH.sub(_english, _RUN.sub(_chinese, text))
    text = re.sub(
        rf"\b(?:(\d+)[- ]|a )({'|'.join(_PARTS)})s?\b", lambda m: f"{m[1] or 1}/{_PARTS[m[2]]}", text
    )
    for pattern, plain in _SPOKEN if _ANY_SPOKEN.search(text) else ():
        text = re.sub(pattern, plain, text)
    return text


def _scaled(match: re.Match[str]) -> str:
    whole, _, decimals = match[1].partition(".")
    zeros = len(str(_PLACES[match[2]])) - 1
    decimals = decimals.ljust(zeros, "0")
    return f"{whole}{decimals[:zeros]}.{decimals[zeros:]}".rstrip(".")


def _chinese(match: re.Match[str]) -> str:
    whole = match["whole"].translate(_FORMAL).translate(_DIGITS)
    if whole.isascii() and len(whole) == 2 and int(whole[1]) == int(whole[0]) + 1:  # 三四 is "three or four"
        raise unreadable(match[0])
    decimals = "." + match["decimals"].translate(_FORMAL).translate(_DIGITS) if match["decimals"] else ""
    return (whole if whole.isascii() else str(_by_places(whole))) + decimals


def _by_places(text: str) -> int:
    """The value of 3百5十, or of 3百5, which is short for it."""
    if "万" in text:
        high, _, low = text.partition("万")
        if "万" in low:
            raise unreadable(text)
        return _by_places(high or "1") * 10_000 + _by_places(
            low + "千" if re.fullmatch("[1-9]", low) else low
        )
    if short := re.fullmatch(r".*([千百])[1-9]", text):
        text += "百" if short[1] == "千" else "十"
    places = re.fullmatch(r"(?:([1-9]?)(千))?0?(?:([1-9]?)(百))?0?(?:([1-9]?)(十))?0?([1-9]?)", text)
    if not places:
        raise unreadable(text)
    return int(places[7] or 0) + sum(
        int(places[n] or 1) * _PLACES[places[n + 1]] for n in (1, 3, 5) if places[n + 1]
    )


def _english(match: re.Match[str]) -> str:
    thousands = rest = 0
    for word in re.findall(r"[a-z]+", match["whole"]):
        if word == "thousand":
            thousands, rest = rest, 0
        else:
            rest = rest * 100 if word == "hundred" else rest + _WORDS.get(word, 0)
    decimals = "".join(str(_WORDS[word]) for word in (match["decimals"] or "").split())
    return f"{1000 * thousands + rest}.{decimals}".rstrip(".")
