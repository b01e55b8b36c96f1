"""Finds the words that give a direction, in English and in both Chinese scripts."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from grader.messages import InputError, Message, excerpt


@dataclass(frozen=True)
class Compass:
    """What direction words mean in one part: +1 is the positive direction."""

    members: Mapping[str, int] = field(default_factory=dict)  # each gear or body whose direction is given
    ways: Mapping[str, int] = field(default_factory=dict)  # such as "down", where the figure fixes the view
    same: int = 1  # "the same way", with nothing named; 0 where that could mean either
    has_sign: bool = True  # whether the positive direction applies to this shaft


_WAY = "(?:的?(?:转向|轉向|方向|旋向))?"
_MEMBER = r"(?:[nω]_?)?(?P<name>[a-z0-9]+'*)"
_NOUN_ZH = "(?:太阳轮|太陽輪|内齿圈|內齒輪|齿圈|齒圈|齿轮|齒輪|行星架|旋臂|轮|輪|轴|軸)?"
_SAME_ZH, _OPPOSITE_ZH = "相同|同方向|同向|一致", "相反|反方向|反向|异向|異向"
_SAME_EN, _OPPOSITE_EN = "same", "opposite|reversed?"
_NAMED = [
    re.compile(
        rf"[与與和跟同] ?{_NOUN_ZH} ?{_MEMBER} ?{_NOUN_ZH}{_WAY}(?:(?P<same>{_SAME_ZH})|{_OPPOSITE_ZH})"
    ),
    re.compile(
        rf"(?:(?P<same>{_SAME_EN})|{_OPPOSITE_EN})(?: in)?(?: direction| way| sense)? (?:as|to|of|from)"
        rf"(?: that of)?(?: the)?(?: (?:sun|ring|gear|wheel|shaft|carrier))* ?{_MEMBER}"
    ),
]
# Counter-clockwise comes before the word that it contains.
_WAYS = {
    "counter-clockwise": re.compile(
        r"(?:anti|counter)[- ]?clockwise|(?<![a-z])[ac]cw(?![a-z])|[逆反][时時][针針钟鐘]|↺"
    ),
    "clockwise": re.compile(r"clockwise|(?<![a-z])cw(?![a-z])|[顺順][时時][针針钟鐘]|↻"),
    "down": re.compile(r"[↓⬇]|[向朝]下|(?<![a-z])down(?:wards?)?"),
    "up": re.compile(r"[↑⬆]|[向朝]上|(?<![a-z])up(?:wards?)?"),
    "left": re.compile(r"[←⬅]|[向朝]左|(?<![a-z])(?:to the )?left(?:wards?)?"),
    "right": re.compile(r"[→➡]|[向朝]右|(?<![a-z])(?:to the )?right(?:wards?)?"),
}
_RELATIVE = {
    1: re.compile(rf"{_SAME_ZH}|{_SAME_EN}"),
    -1: re.compile(rf"{_OPPOSITE_ZH}|{_OPPOSITE_EN}"),
}
_SIGNED = {
    1: re.compile(r"正[转轉向]|正方向|positive|forwards?"),
    -1: re.compile(r"反[转轉]|-方?向|negative|backwards?"),  # normalising has turned 负 into a minus sign
}


def take_direction(text: str, compass: Compass) -> tuple[str, int]:
    """The text with a `;` in place of its direction words, and the direction that they give, or 0."""
    found: set[int] = set()

    def named(match: re.Match[str]) -> str:
        if not (direction := compass.members.get(match["name"])):
            raise InputError(
                Message(
                    "unknown-direction",
                    "The direction of “%(name)s” is not given. Use a sign instead.",
                    name=excerpt(match["name"]),
                )
            )
        found.add(direction if match["same"] else -direction)
        return ";"

    for pattern in _NAMED:
        text = pattern.sub(named, text)
    words = [(pattern, compass.ways.get(way, 0)) for way, pattern in _WAYS.items()]
    words += [(pattern, direction * compass.has_sign) for direction, pattern in _SIGNED.items()]
    words += [(pattern, direction * compass.same) for direction, pattern in _RELATIVE.items()]
    for pattern, direction in words:
        text, count = pattern.subn(";", text)
        if count and not direction:
            raise InputError(
                Message("no-view", "That direction could mean either way here. Give it as the question asks.")
            )
        if count:
            found.add(direction)
    if len(found) > 1:
        raise contradiction()
    return text, sum(found)


def contradiction() -> InputError:
    return InputError(Message("contradiction", "The sign and the words give different directions."))
