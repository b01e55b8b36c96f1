"""Reads answers that are words: a direction, yes or no, or the name of a gear."""

import re
from collections.abc import Sequence

from grader.algebra.expression import unreadable
from grader.marking.directions import Compass, take_direction
from grader.marking.reader import STILL

_AROUND = re.compile(
    r"(?<![a-z])(?:it|the|turns?|rotates?|moves?|is|in|to|direction|way|answer"
    r"|drives|driver|driving|gear|sun|ring|wheel)"
    r"(?![a-z])|太阳轮|太陽輪|内齿圈|內齒輪|[齿齒蜗蝸]?[轮輪]|主[动動]件?"
    r"|方向|[转轉]向|[转轉][动動]?|旋|答案?|[为為]|[ ;,:.!]"
)
_YES = re.compile(
    r"(?:yes|y|true|是的?|[会會能对對]|[√✓])?(?:self-?lock(?:s|ing)|locks|(?:[会會能]|[发發]生)?自[锁鎖])?"
)
_NO = re.compile(
    r"(?:no|n|false|否|不是?|不[会會能]|\*)?(?:(?:does)?not(?:self-?)?lock(?:ing)?|不(?:[会會能]|[发發]生)?自[锁鎖])?"
)


def read_direction(text: str, compass: Compass) -> int:
    """+1, -1, or 0 for a body at rest."""
    rest, direction = take_direction(text, compass)
    rest = _AROUND.sub("", STILL.sub("0", rest))
    if direction and rest in ("", "是"):
        return direction
    if not direction and (rest == "0" or (compass.has_sign and rest in ("+", "-", "+1", "-1"))):
        return int(rest.rstrip("1") + "1") if rest != "0" else 0
    raise unreadable(text)


def read_yes_or_no(text: str) -> str:
    words = _AROUND.sub("", text)
    if words and (_YES.fullmatch(words) or _NO.fullmatch(words)):
        return "yes" if _YES.fullmatch(words) else "no"
    raise unreadable(text)


def read_gear_name(text: str, names: Sequence[str]) -> str:
    for name in names:
        if name.lower() in (text, _AROUND.sub("", text).replace("是", "")):
            return name
    raise unreadable(text)
