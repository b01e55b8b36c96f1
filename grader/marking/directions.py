"""Finds the words that give a direction, in English and in Chinese."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from grader.marking.bodies import BODY, NOUN, keys
from grader.messages import InputError, Message, excerpt

TAKEN = "§"  # stands where direction words stood


@dataclass(frozen=True)
class Compass:
    """What names and direction words mean in one part: +1 is the positive direction."""

    members: Mapping[str, int] = field(default_factory=dict)  # each name or role whose direction is given
    ways: Mapping[str, int] = field(default_factory=dict)  # such as "down", where the figure fixes the view
    same: int = 0  # "the same way", with nothing named; 0 where that could mean either
    has_sign: bool = False  # whether the positive direction applies to this shaft
    is_size: bool = False  # no direction is asked, so any may be added
    subjects: frozenset[str] = frozenset()  # the names and roles of what is asked about
    names: frozenset[str] = frozenset()  # of every gear and body

    def of(self, phrase: str) -> int:
        """The given direction of the body so named, or 0."""
        return next((self.members[key] for key in keys(phrase) if key in self.members), 0)

    def is_subject(self, phrase: str) -> bool:
        return not self.subjects.isdisjoint(keys(phrase))


def _word(spellings: str) -> str:
    return rf"(?<![a-z_])(?:{spellings})(?![a-z])"


def _alone(characters: str) -> str:
    """One character that stands for the whole word, as in `17 逆`."""
    return rf"(?:(?<![一-鿿])|(?<=[转圈分为是向取]))[{characters}](?![一-鿿])"


_WAY_ZH = "(?: ?的?(?:[转旋运]动|旋转|转速|[转力]矩)?的?(?:转向|方向|旋向)?是?)"
_WAY_EN = "(?:direction|way|sense|rotation|sign)s?(?: of rotation)?"
_SAME_ZH = "相同|同1?个?方向|同向|一致|一样|同号"
_OPPOSITE_ZH = f"不是?(?:{_SAME_ZH})|不同|相反|反方向|反向|异向|相异|异号"
_SAME_EN = "same|identical"
_OPPOSITE_EN = (
    "(?:not|isn'?t) (?:in )?(?:the )?same|opposite(?:ly)?|opposed|opp|reverse[ds]?|different|contrary"
)
_RELATION_ZH = f"(?:{_OPPOSITE_ZH}|(?P<same>{_SAME_ZH}))"
_RELATION_EN = rf"(?<![a-z_])(?:{_OPPOSITE_EN}|(?P<same>{_SAME_EN}))"
_REFERENCE = rf"(?:that of |the {_WAY_EN} of )?(?P<body>{BODY}|(?:the )?[a-z]{{3,}})"
_START = r"(?:^|(?<=[,;(])|(?<=[,;(.] )|(?<=[明示即故])|(?=[^\d ]))"
# Two bodies, of which one is asked about. After a space or an equals sign, a bare digit is the value.
_PAIRS = [
    re.compile(
        rf"{_START}(?P<first>{BODY}){_WAY_ZH} ?(?:[与和跟]|, ) ?(?P<body>{BODY}){_WAY_ZH} ?{_RELATION_ZH}"
    ),
    re.compile(
        rf"{_START}(?P<first>{BODY}) and (?P<body>{BODY})(?: (?:turn|rotate|move|run|are|have|in|the)){{0,4}}"
        rf" {_RELATION_EN}"
    ),
]
_BARE = re.compile(rf"{_RELATION_EN} (?=(?:the )?{NOUN}|n_?\w\b)(?P<body>{BODY})")
_NAMED = [
    re.compile(rf"(?:[与和跟同]|相对于?) ?(?P<body>{BODY}){_WAY_ZH} ?(?:{_RELATION_ZH}|反(?![转时钟]))"),
    re.compile(rf"{_RELATION_ZH}于 ?(?P<body>{BODY})"),
    re.compile(rf"{_RELATION_EN}(?: in)?(?: {_WAY_EN})? (?:as|to|of|from|than|with) {_REFERENCE}"),
    _BARE,
    re.compile(rf"(?<![\d./])(?P<body>{BODY})的(?:反方?向|(?P<same>同方?向))"),
    re.compile(rf"(?<![a-z])(?:against|counter to|(?P<same>in the {_WAY_EN} of|along)) {_REFERENCE}"),
    re.compile(rf"(?<![不相])(?P<same>[同沿]) ?(?P<body>{BODY})"),
]
_COUNTER_CLOCKWISE = (
    _word(r"(?:anti|counter)[- ]{0,3}clock[- ]?wise|[ac]\.?c\.?w") + f"|[逆反]时[针钟]?向?|↺|{_alone('逆')}"
)
_CLOCKWISE = _word(r"clock[- ]?wise|c\.?w") + f"|[顺正]时[针钟]?向?|↻|{_alone('顺')}"
# Counter-clockwise comes before the word that it contains.
_WAYS = {
    "counter-clockwise": re.compile(_COUNTER_CLOCKWISE),
    "clockwise": re.compile(_CLOCKWISE),
    "down": re.compile(f"↓|[向朝往]下|{_alone('下')}|" + _word("(?<!step.)down(?:wards?)?")),
    "up": re.compile(f"↑|[向朝往]上|{_alone('上')}|" + _word("(?<!step.)(?<!speed.)up(?:wards?)?(?! to)")),
    "left": re.compile(f"←|[向朝往]左|{_alone('左')}|" + _word("left(?:wards?)?(?! wheel)")),
    "right": re.compile(f"→|[向朝往]右|{_alone('右')}|" + _word("right(?:wards?)?(?! wheel)")),
}
_VIEW = re.compile(
    r"(?:(?:as |when )?(?:seen|viewed|looking) )?from (?:the )?(left|right|above|top|below)(?: side| end)?"
    r"|[从由自]([左右上下])[侧边端面方]?(?:[向往][左右上下])?(?:看|观察)"
)
# How the near side of a shaft moves when it turns clockwise and counter-clockwise, as seen from there.
_SEEN_FROM = {
    **dict.fromkeys(("left", "左"), ("down", "up")),
    **dict.fromkeys(("right", "右"), ("up", "down")),
    **dict.fromkeys(("above", "top", "上"), ("left", "right")),
    **dict.fromkeys(("below", "下"), ("right", "left")),
}
_RELATIVE = {
    -1: re.compile(f"{_OPPOSITE_ZH}|倒挡|{_alone('反')}|" + _word(f"{_OPPOSITE_EN}|(?:the )?other way")),
    1: re.compile(f"{_SAME_ZH}|{_alone('同')}|" + _word(_SAME_EN)),
}
_SIGNED = {
    1: re.compile(
        rf"正(?:[转向号值]|方向)|向前|前进|{_alone('正')}|\(\+\)|"
        + _word(r"positive|\+ve|forwards?|plus sign")
    ),
    -1: re.compile(
        rf"[反倒]转|向后|后退|负(?:[向号值]|方向)|{_alone('负')}|\(-\)|'+-'+号?|"
        + _word("negative|-ve|backwards?|minus sign")
    ),
}
# These are "along" and "against" to some, and short for clockwise and counter-clockwise to others.
_EITHER = {(1, "clockwise"): re.compile("顺[向转]"), (-1, "counter-clockwise"): re.compile("逆[向转]")}


def take_direction(text: str, compass: Compass) -> tuple[str, int]:
    """The text with TAKEN in place of its direction words, and the direction that they give, or 0."""
    found: set[int] = set()

    def named(match: re.Match[str], phrase: str = "") -> str:
        phrase = phrase or match["body"]
        if not keys(phrase) and match.re is _BARE:  # reverse gear
            return match[0]
        direction = compass.of(phrase)
        if not (direction or compass.is_size):
            raise InputError(
                Message(
                    "unknown-direction",
                    "The direction of “%(name)s” is not given. Use a sign instead.",
                    name=excerpt(phrase),
                )
            )
        found.add(direction if match["same"] else -direction)
        return TAKEN

    def pair(match: re.Match[str]) -> str:
        is_only_number = not match.start() and not re.search(r"\d", text[match.end() :])
        if is_only_number and re.match(r"\d+(?![\d']|, \d| and)", match[0]) and compass.of(match["body"]):
            return match[0]  # the 1 of 1与轮3相反 is the value
        if compass.is_subject(match["first"]):
            return named(match)
        return named(match, match["first"]) if compass.is_subject(match["body"]) else match[0]

    text = re.sub(r"→(?=[^,;(]*(?:clock|cw|时[针钟]|opposite|same|[同反]向))", ",", text)  # "and so"
    for pattern in _PAIRS:
        text = pattern.sub(pair, text)
    for pattern in _NAMED:
        text = pattern.sub(named, text)
    text, ways = _viewed(text, compass)
    words = [(pattern, ways.get(way, 0)) for way, pattern in _WAYS.items()]
    words += [(pattern, direction * compass.has_sign) for direction, pattern in _SIGNED.items()]
    words += [(pattern, direction * compass.same) for direction, pattern in _RELATIVE.items()]
    for (relation, way), pattern in _EITHER.items():
        direction = relation * compass.same
        words.append((pattern, direction if ways.get(way, direction) == direction else 0))
    for pattern, direction in words:
        text, count = pattern.subn(TAKEN, text)
        if count and not (direction or compass.is_size):
            raise InputError(
                Message("no-view", "That direction could mean either way here. Give it as the question asks.")
            )
        if count:
            found.add(direction)
    if compass.is_size:
        return text, 0
    if len(found) > 1:
        raise contradiction()
    return text, sum(found)


def _viewed(text: str, compass: Compass) -> tuple[str, Mapping[str, int]]:
    """An answer may fix the view itself: `clockwise, seen from the left`."""
    if not (view := _VIEW.search(text)) or not re.search(f"{_CLOCKWISE}|{_COUNTER_CLOCKWISE}", text):
        return text, compass.ways
    clockwise, counter = (compass.ways.get(way, 0) for way in _SEEN_FROM[view[1] or view[2]])
    ways = {**compass.ways, "clockwise": clockwise, "counter-clockwise": counter}
    return _VIEW.sub(TAKEN, text, count=1), ways


def contradiction() -> InputError:
    return InputError(Message("contradiction", "The sign and the words give different directions."))
