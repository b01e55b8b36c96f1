"""Reads answers that are words: a direction, yes or no, or the name of a gear."""

import re
from collections.abc import Mapping
from fractions import Fraction

from grader.algebra.expression import unreadable
from grader.algebra.numbers import sign
from grader.marking.bodies import BODY, NAME, keys
from grader.marking.directions import TAKEN, Compass, contradiction, take_direction
from grader.marking.numerals import in_digits
from grader.marking.prose import two_values, without_fillers, without_label, without_subject
from grader.marking.reader import LOCKS, STILL, Asked, read_directed

_PUNCTUATION = rf"[ ;,:.!(){TAKEN}]"
_NO = re.compile(
    r"(?<![a-z])(?:no|nope|n|f|false|x|(?:does|is|will|can)(?: ?not|n'?t)|won'?t|can'?t)(?![a-z])"
    r"|不(?:[是会能对]|可以)?|没有|[否无错*✗✘❌╳]"
)
_YES = re.compile(r"(?<![a-z])(?:yes|yeah|yep|y|t|true)(?![a-z])|[是对会]的?|可以|正确|[能有√✓✔✅☑○◯⭕]")
# Alone these say yes; beside another word they are only its verb.
_IT_DOES = re.compile(r"(?<![a-z])(?:does|is|will|can)(?![a-z])")
_SHARE = r"(?:η[\w']*|eta|efficiency|效率)(?: is|为|是)?(?: ?= ?(?P<value>-?[\d.]+) ?%?)? ?"
_BELOW, _ABOVE = (
    r"(?:<=?|≤|[小低]于(?:或?等于)?|less than|below) ?0|negative|负值?",
    r"(?:>|大于|above) ?0|positive|正值?",
)
_REASON = re.compile(rf"{_SHARE}(?:(?P<below>{_BELOW})|(?P<above>{_ABOVE}))?(?![\d.])")
_AROUND = re.compile(
    r"(?<![a-z])(?:it(?:'?s)?|the|this|train|mechanism|answer|because|since|as|so|be|in|converted)(?![a-z])"
    rf"|轮系|机构|答案?|因为?|由于|所以|[该此它故将中]|∴|∵|{_PUNCTUATION}"
)
_DRIVES = (
    r"(?:is (?:the )?)?(?:drives|driver|driving(?: gear| member)?|input)"
    r"|[为是]?(?:主动[轮件]?|输入|带动|驱动)|→|->"
)
_FOLLOWS = (
    r"(?:is (?:the )?)?(?:driven(?: gear| member)?|follows|follower|output)|[为是]?(?:[从被]动[轮件]?|输出)"
)
_NOUN = "(?:sun|ring|central|gear|wheel) ?|太阳轮|中心轮|内?齿[圈轮]|轮"
_GEAR = rf"(?<![a-z])(?:the )?(?:(?:{_NOUN}){{1,3}}(?:{NAME})?|{NAME}号?齿?轮?)"
_CLAUSES = [
    re.compile(rf"(?P<driven>{_GEAR}) ?(?:is )?driven by (?P<driver>{_GEAR})"),
    (
        re.compile(
            rf"(?P<driver>{_GEAR}) ?(?:drives|带动|驱动|→|->|to|传[给到向]|流向|到) ?(?P<driven>{_GEAR})"
        )
    ),
    re.compile(rf"(?P<driver>{_GEAR}) ?(?:{_DRIVES})"),
    re.compile(rf"(?P<driven>{_GEAR}) ?(?:{_FOLLOWS})"),
    re.compile(rf"(?:{_FOLLOWS})(?: is|[为是:])? ?(?P<driven>{_GEAR})"),
    re.compile(rf"(?:(?:the )?(?:{_DRIVES})的?(?: is|[为是:])? ?|[为是])?(?P<driver>{_GEAR})"),
]


def read_direction(text: str, compass: Compass) -> int:
    """+1, -1, or 0 for a body at rest."""
    words, still = STILL.subn(";", in_digits(without_label(text)))
    words, neutral = re.subn(r"neutral|空挡|中立|^无$", ";", words)
    words, direction = take_direction(words, compass)
    rest = [word for word in re.split(_PUNCTUATION, without_fillers(without_subject(words, compass))) if word]
    rest = [
        word
        for word in rest
        if not (re.fullmatch(BODY, word) and word[0].isalpha() and compass.is_subject(word))
    ]
    if rest in (["+"], ["-"]) and compass.has_sign:
        written = int(rest.pop() + "1")
        if direction == -written:
            raise contradiction()
        direction = written
    if direction and (still or neutral):
        raise contradiction()
    if not rest and (direction or still or neutral):
        return direction
    # A speed or a train value that is given as well must say the same.
    value, is_directed = read_directed(text, Asked("r/min", compass, Fraction(1, 200)))
    if value and not (direction or (is_directed and compass.has_sign)):
        raise unreadable(text)
    return sign(value)


def read_yes_or_no(text: str) -> str:
    """Whether the train locks. A reason may be added, and must agree."""
    said: set[bool] = set()
    reasons: set[bool] = set()

    def lock(match: re.Match[str]) -> str:
        said.add(not match["no"])
        return ";"

    def reason(match: re.Match[str]) -> str:
        if match["value"]:
            reasons.add(match["value"].startswith("-") or not match["value"].strip("0."))
        if match["below"] or match["above"]:
            reasons.add(bool(match["below"]))
        return ";" if match["value"] or match["below"] or match["above"] else match[0]

    if re.search("是否|[是会能]不[是会能]|有没有|不不", text):  # the question again
        raise unreadable(text)
    rest = LOCKS.sub(lock, _REASON.sub(reason, in_digits(without_label(text))))
    for pattern, answer in ((_NO, False), (_YES, True)):
        rest, count = pattern.subn(";", rest)
        said |= {answer} if count else set()
    rest, verbs = _IT_DOES.subn(";", rest)
    if _AROUND.sub("", rest) or not (said or verbs):
        raise unreadable(text)
    if len(answers := (said or {True}) | reasons) > 1:
        raise two_values()
    return "yes" if answers.pop() else "no"


def read_driver(text: str, gears: Mapping[str, str]) -> str:
    """Which of two gears drives. `gears` gives the gear that each name or role stands for."""
    drivers: set[str] = set()

    def clause(match: re.Match[str]) -> str:
        for role, phrase in match.groupdict().items():
            named = [gears[key] for key in keys(phrase.replace("central", "")) if key in gears]
            if not named:
                raise unreadable(text)
            drivers.update(gear for gear in gears.values() if (gear == named[0]) == (role == "driver"))
        return ";"

    rest = re.sub(
        r"power|flows|from|功率|[由从](?!动)|在?转化(?:轮系|机构)中?", "", in_digits(without_label(text))
    )
    for pattern in _CLAUSES:
        rest = pattern.sub(clause, rest)
    if not drivers or _AROUND.sub("", re.sub(r"\b(?:is|and)\b|[在是]", "", rest)):
        raise unreadable(text)
    if len(drivers) > 1:
        raise two_values()
    return drivers.pop()
