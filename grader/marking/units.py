"""The units that may follow a number, and their sizes in the unit that a part asks for."""

import re
from collections.abc import Mapping
from fractions import Fraction

from grader.messages import InputError, Message, excerpt

PI = Fraction("3.141592653589793")
# Stands between a number and the size of its unit. Typed text is in lower case, so it cannot hold this.
UNIT = "U"

_KGF = Fraction("9.80665")
_TURN = r"(?:revolutions?|rotations?|revs?|turns?|r|[转圈周])"
_RADIAN = r"(?:radians?|rads?|弧度)"
_DEGREE = r"(?:degrees?(?! of)|deg|°|度)"
_MINUTE = r"(?:minutes?|mins?|m|分钟?)"
_SECOND = r"(?:seconds?|secs?|s|秒钟?)"
_NEWTON = r"(?:newtons?|nt?|牛顿?)"
_KILONEWTON = r"(?:kilonewtons?|kn|千牛顿?)"
_KILOGRAM_FORCE = r"(?:kgf|kgw|公斤[力重])"
_METRE = r"(?:met(?:re|er)s?|m|米|公尺)"
_MILLIMETRE = r"(?:millimet(?:re|er)s?|mm|毫米|公厘)"
_CENTIMETRE = r"(?:centimet(?:re|er)s?|cm|厘米|公分)"
_BY = r" ?[*.-]? ?"
_A_METRE = rf"(?: ?(?:/|per|每) ?(?:1 ?)?{_METRE}| ?/ ?1000 ?mm)?"


def _per(time: str) -> str:
    return rf"(?: ?(?:[/\\每]|per|a) ?{time}|{_BY}(?!m\W){time}\^?\(?-1\)?)"


def _speed(size: int | Fraction) -> dict[str, Fraction]:
    return {"r/min": Fraction(size)}


# Each unit comes before any that it begins with.
_UNITS: list[tuple[str, Mapping[str, Fraction]]] = [
    (rf"{_TURN}?{_per(_MINUTE)}|rpms?|rmp|r\.? ?p\.? ?m|r min|1/min", _speed(1)),
    (rf"{_TURN}{_per(_SECOND)}|rps|r\.p\.s|hz", _speed(60)),
    (_TURN + _per("(?:hour|hr?|小?时)"), _speed(Fraction(1, 60))),
    (_RADIAN + _per(_SECOND), _speed(30 / PI)),
    (_RADIAN + _per(_MINUTE), _speed(1 / (2 * PI))),
    (_DEGREE + _per(_SECOND), _speed(Fraction(1, 6))),
    (
        rf"(?:full |complete |whole |(?:of )?an? )?{_TURN}(?![动速向矩数臂])",
        {"turns": Fraction(1), "r/min": Fraction(1)},
    ),
    (_RADIAN, {"turns": 1 / (2 * PI)}),
    (_DEGREE, {"turns": Fraction(1, 360)}),
    (_NEWTON + _BY + _MILLIMETRE, {"N·m": Fraction(1, 1000)}),
    (_NEWTON + _BY + _CENTIMETRE, {"N·m": Fraction(1, 100)}),
    (_NEWTON + _BY + _METRE, {"N·m": Fraction(1)}),
    (_KILONEWTON + _BY + _MILLIMETRE, {"N·m": Fraction(1)}),
    (_KILONEWTON + _BY + _METRE, {"N·m": Fraction(1000)}),
    (_KILOGRAM_FORCE + _BY + _METRE, {"N·m": _KGF}),
    (_NEWTON, {"N": Fraction(1)}),
    (_KILONEWTON, {"N": Fraction(1000)}),
    (_KILOGRAM_FORCE, {"N": _KGF}),
    (_MILLIMETRE + _A_METRE, {"mm": Fraction(1)}),
    (rf"(?:[μu] ?m|microns?|micromet(?:re|er)s?|微米){_A_METRE}", {"mm": Fraction(1, 1000)}),
    (_CENTIMETRE + _A_METRE, {"mm": Fraction(10)}),
    (_METRE + _A_METRE, {"mm": Fraction(1000)}),
    (rf"(?:inch(?:es)?|in(?! ?[a-z§])|英[寸吋]|吋){_A_METRE}", {"mm": Fraction("25.4")}),
    (r"teeth|tooth|t|个?[齿牙](?![轮圈数])", {"teeth": Fraction(1)}),
    (r"%|per ?cent", {"share": Fraction(1, 100)}),
    (r"x|倍", dict.fromkeys(("i", "e"), Fraction(1))),
    (r"times?|次", dict.fromkeys(("i", "e", "turns"), Fraction(1))),
    (r"[个颗只]", dict.fromkeys(("teeth", "dof", "idlers"), Fraction(1))),
    (r"kg|公斤|千克|k?w|m/s", {}),
]
# A unit ends its number: the n of 3n − 2p is not a newton.
_AFTER_NUMBER = re.compile(
    r"(?:(?<=[\d)π])|(?<=pi))(?P<gap>\.*[ ,(§]*)(?:"
    + "|".join(f"(?P<u{index}>{spellings})" for index, (spellings, _) in enumerate(_UNITS))
    + r")(?:(?<![a-z])|(?![a-z_'\d]))(?! ?[/*^+]| ?-[\d(])"
)
_RATE_FIRST = re.compile(r"每1?(分钟?|秒钟?)([^\d每]{0,12}[\d./]+) ?[转圈周]")


def with_sizes(text: str, asked: str) -> str:
    """The text with each unit given as its size: `6 r/s` becomes `6U60;` where r/min is asked."""

    def size(match: re.Match[str]) -> str:
        name = str(match.lastgroup)
        sizes = _UNITS[int(name[1:])][1]
        if asked not in sizes:
            raise InputError(
                Message("unit", "The unit “%(unit)s” does not suit this answer.", unit=excerpt(match[name]))
            )
        return f"{UNIT}{sizes[asked]};{match['gap']};"

    return _AFTER_NUMBER.sub(size, _RATE_FIRST.sub(r";\2转/\1", text))
