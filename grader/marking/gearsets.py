"""Reads an answer that is a choice of gears."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from grader.changegears.sets import Gears, ratio_of
from grader.marking.numerals import in_digits
from grader.marking.prose import two_values, without_label
from grader.marking.reader import arithmetic
from grader.messages import InputError, Message

_COUNTS = (2, 4, 6, 8)  # of gears in an answer
_TEETH = r"[1-9]\d{0,3}"
_LABEL = r"(?:[zt]_?[1-8a-h]|(?<![a-z])[a-h])"
_FILLER = re.compile(
    r"(?<![a-z])(?:the|i (?=use|ch)|use|choose|chose|change|gears?|wheels?|answer|ans|ratio|train|value"
    r"|is|are|so|with|teeth|tooth|(?:first|second|third|fourth|1st|2nd|3rd|4th) (?:pair|stage)"
    r"|(?:pair|stage) \d(?= ?:))"
    r"(?![a-z])|(?<=\d) ?(?:t(?![a-z\d_])|个?齿(?![轮数]))"
    r"|第\d[对级组]|[挂齿]轮比?|交换|齿数|传动比|速比|轮系值|答案?|分别|依次|可以?|[选采]?用|选[取择]?|所以|[取为是解故]"
)
_DRIVERS = r"(?:drivers?|driving|spindle|主动轮?|主轴上?)"
_DRIVEN = r"(?:drivens?|followers?|(?:lead ?)?screw|[从被]动轮?|丝杠上?|导螺杆上?)"
_ROLE = f"{_DRIVERS}|{_DRIVEN}"
_LIST = rf"[ :=]*({_TEETH}(?:[ ,;*]+{_TEETH})*)[ ,;.]*"


class Chosen(NamedTuple):
    gears: Gears  # driver, driven, driver, driven, ...
    in_order: bool  # whether they were typed as they are mounted


def read_gears(text: str, sizes: Sequence[int], tolerance: Fraction) -> Chosen:
    """`sizes` are those on offer. They tell the gears from the working in `2/5 = 20/50`."""
    text = _FILLER.sub(" ", in_digits(re.sub(r"(?<=\d) and (?=\d)", ", ", without_label(text))))
    text = re.sub(r"(?<![a-z])(?:and|then)(?![a-z])|[和与及&]|\.(?!\d)", ",", text)
    text = re.sub(r"\( ?(=[^()]*)\)", r"\1", text)
    # A role after its gear goes before it.
    text = re.sub(
        rf"((?:{_LABEL} ?= ?)?{_TEETH}) *(?:\(({_ROLE})\)|(?:on|as) +({_ROLE})) ?/?", r"\2\3 \1 ", text
    )
    text = re.sub(r"drives|\bto\b|driving(?= \d+$)|带动?|驱动|配|->|→", "/", text)
    text = " ".join(re.sub(r"(?<![a-z])x|x(?![a-y])", "*", text).split()).strip(" ,;:")
    if chosen := _labelled(text) or _by_role(text):
        return chosen
    text = re.sub(r"^[iue][\w']* ?[:=]", "", text)
    chain = [side.strip(" ,;:") for side in text.split("=")]
    chain = [side for side in chain if not re.fullmatch(rf"(?:{_LABEL}|[ /*(),:])*", side)]
    shaped = [(chosen, side) for side in reversed(chain) if (chosen := _shaped(side))]
    if not shaped:
        raise InputError(
            Message("gears", "Write the gears in pairs, driver over driven, such as 30/60 × 20/80.")
        )
    chosen, _ = max(shaped, key=lambda s: (len(s[0].gears), set(s[0].gears) <= set(sizes)))
    ratios = {side: ratio_of(other.gears) for other, side in shaped}
    for side in chain:
        ratio = ratios.get(side) or abs(arithmetic(side))
        if abs(ratio / ratio_of(chosen.gears) - 1) > tolerance:
            raise two_values()
    return chosen


def _labelled(text: str) -> Chosen | None:
    """z1=50 z2=110, a=50 b=110, or z1/z2 = 50/110, z3/z4 = 95/85."""
    text = re.sub(rf"{_DRIVERS} ?(?=[zt]_?[1357])|{_DRIVEN} ?(?=[zt]_?[2468])", "", text)
    if listed := re.fullmatch(rf"((?:{_LABEL}[ ,]+)+{_LABEL})[ =:]+(\d[\d ,]*)", text):  # z1, z2 = 20, 50
        labels, counts = re.findall(_LABEL, listed[1]), re.findall(r"\d+", listed[2])
        text = " ".join(map("{}={}".format, labels, counts)) if len(labels) == len(counts) else text
    text = re.sub(
        rf"({_LABEL}) ?[/:] ?({_LABEL}) ?= ?({_TEETH}) ?[/:] ?({_TEETH})(?= ?[,;]| {_LABEL}|$)",
        r"\1=\3 \2=\4",
        text,
    )
    item = rf"((?:{_LABEL} ?= ?)*{_LABEL})(?: ?[=:] ?| )({_TEETH})(?!\d)[ ,;]*"
    if not re.fullmatch(f"(?:{item})+", text):
        return None
    places = sorted(
        ("12345678abcdefgh".index(label[-1]) % 8, int(teeth))
        for labels, teeth in re.findall(item, text)
        for label in re.findall(_LABEL, labels)
    )
    if [place for place, _ in places] != list(range(len(places))) or len(places) not in _COUNTS:
        return None
    return Chosen(tuple(teeth for _, teeth in places), True)


def _by_role(text: str) -> Chosen | None:
    """Drivers 50, 95; driven 110, 85. Like a product over a product, this leaves the order open."""
    item = f"(?:({_DRIVERS})|{_DRIVEN}){_LIST}"
    if not re.fullmatch(f"(?:{item})+", text):
        return None
    lists = re.findall(item, text)
    drivers, driven = (
        [int(z) for role, teeth in lists if bool(role) == drives for z in re.findall(r"\d+", teeth)]
        for drives in (True, False)
    )
    if len(drivers) != len(driven) or 2 * len(drivers) not in _COUNTS:
        return None
    return Chosen(_paired(drivers, driven), len(lists) == 2 * len(drivers))


def _shaped(side: str) -> Chosen | None:
    tight = re.sub(r" ?([-/*(),;:]) ?", r"\1", side).replace(":", "/")
    tight = re.sub(r"(?:^|(?<=[(*]))[-+]", "", tight)  # the sign of a mesh follows from the gears
    tight = re.sub(r"(\(\d+/\d+\))\^\(?([234])\)?$", lambda m: "*".join([m[1]] * int(m[2])), tight)
    gears = tuple(int(teeth) for teeth in re.findall(r"\d+", tight))
    if len(gears) not in _COUNTS:
        return None
    shape = re.sub(r"\(n\)", "n", re.sub(_TEETH, "n", tight))
    pairs = re.sub(r"\(n[/,]n\)|(?<![-n])n-n(?!-)", "n/n", shape)
    if re.fullmatch(r"\(?n/n(?:[*,; ]*n/n)*\)?|\(?n(?:[,; ]+n)+\)?|n(?:-n)+|n(?:/n)+", pairs):
        return Chosen(gears, True)
    if re.fullmatch(r"\(?\(?((?:n\*)+n)\)?/\(?\1\)?\)?", shape):
        return Chosen(_paired(gears[: len(gears) // 2], gears[len(gears) // 2 :]), False)
    return None


def _paired(drivers: Sequence[int], driven: Sequence[int]) -> Gears:
    return tuple(gear for pair in zip(drivers, driven, strict=True) for gear in pair)
