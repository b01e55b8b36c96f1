"""Takes away the words and symbols round an answer that say nothing about its value."""

import re

from grader.algebra.expression import unreadable
from grader.marking.bodies import NAME, WITH_NOUN, keys, name_in
from grader.marking.directions import TAKEN, Compass
from grader.marking.units import UNIT
from grader.messages import InputError, Message

# No word here may negate, compare, bound or scale.
_ENGLISH = (
    r"the|(?:in|at|with) an?|an|it(?:'?s)?|this|that|they|both|which|is|are|was|be|will|must|should|has|have"
    r"|of|at|in|on|to|by|for|from|and|or|so|thus|hence|therefore|then|i\.e\.?|ie|(?:i|we) (?:get|got|think)"
    r"|my|final|answer|ans|result|value|equals?|about|around|roughly|approximately|approx\.?|exactly|only"
    r"|just|(?:angular |rotational )?(?:speed|velocity)|ratio|train|transmission|overall|total|size|magnitude"
    r"|directions?|dir|ways?|sense|rotation|turn(?:s|ing)?|rotat(?:es?|ing)|mov(?:es?|ing)|spin(?:s|ning)?"
    r"|runs?|goes|makes|sign|means?|meaning|shows?|indicates?|number|teeth|degrees? of freedom|dof|mobility"
    r"|torque|holding|moment|force|load|weight|efficiency|eta|error|pitch|per met(?:re|er)|idlers?|needs?"
    r"|needed|required|use|but|can|lift(?:s|ed)?"
    r"|\d ?s\.?f\.?|\d ?d\.?p\.?|\d sig(?:nificant|\.)? fig(?:ure)?s?"
)
_CHINESE = (
    r"转速|角?速度|传动比|挂轮比|速比|比值|自由度数?|轮系值?|机构|机械效率|效率|[转力扭]矩|制动"
    r"|[齿圈转个]数|累积|螺距|误差|每1?(?:米|公尺)|答案?|结果|解得?|大小|数?值|[方转旋]向|大[约概]"
    r"|左右|近似|等于|所以|因此|可得|表示|说明|表明|代表|[两2]者|[转旋运]动|[旋回]转|转[过了]?"
    r"|需要?|至少|最[少大]|[可能]以?(?:[吊提举]起|提升)?重?|重物|载荷|重量"
    r"|[约为是即故则得的其该此它应有共取加且并或以总力沿按]"
)
_FILLER = re.compile(rf"(?<![a-z_\d.])(?:{_ENGLISH})(?![a-z_])|(?<=\d)(?:and|or)(?![a-z])|{_CHINESE}|∴")
_SUBJECT = re.compile(WITH_NOUN)
_ROW = re.compile(r"第?(\w) ?挡|(?<![\d.])(\d)(?:st|nd|rd|th)(?![a-z])|(?:row|position) (\w)\b")
_LETTER = "[a-zωηδ]"
# Without an underscore, a longer run of letters is a word, which might mean anything.
_NO_WORD = r"(?=(?:sun|ring|carrier|planet|input|output|total|left|right|high)\b|(?![a-z]{4}))"
_INDEX = _NO_WORD + r"(?:[a-z\d_']|(?<=\w)[,/-](?=\w{1,2}\b)){0,14}"
_SYMBOL = rf"(?!not\b){_LETTER} ?{_INDEX}(?:\([\w', ]+\))?(?:\^\(?\w+\)?)?"
# What may stand before an equals sign as the name of the answer; and the fewer things that may without one.
_LEAD_IN = re.compile(rf"\|? ?{_SYMBOL}(?: ?[-/] ?{_SYMBOL})? ?\|?")
_SHORT = rf"(?!no)\|?(?:{_LETTER}|[nizemtfwωηδ](?:_[a-z\d']*|[\dh'][\da-z']{{0,3}}|[a-z][\da-h]?'?))\|?"
_WORKING = re.compile(r"(?!.*(?:not|[a-y]{5}))[a-zωηδπ\d_'+\-*/^()., ]+")
# The letters that a number, or a formula, may hold itself.
_IN_NUMBER = re.compile(rf"{UNIT}.*|pi|(?<=\d)e(?=[-+\d])")
_IN_FORMULA = re.compile(r"z'*_?[a-y\d]+|z")
# A tilde between two numbers is a range.
_EQUALS = re.compile(r"=>|->|~=|(?:^|(?<=[=;:a-z])) ?~|(?<=\d) ?~(?= ?-)")
# Commas and points, but not those inside a number or in the index of i1,3.
_STOPS = re.compile(r"(?:(?<!\d),|,(?!\d))(?![a-z\d]{1,2}'?\)? ?=)|(?<!\d)\.(?!\d)|\.+(?=[ ;]|$)")


def without_label(text: str) -> str:
    """Without the `(b)` that says which part is answered."""
    return re.sub(r"^(?:\(?[a-h]\)|[a-h]\. ) ?(?=.)", "", text)


def without_subject(text: str, compass: Compass) -> str:
    """With a `;` for each mention of what is asked about. Any other body is left in."""

    def subject(match: re.Match[str]) -> str:
        phrase, name = match[0], name_in(match[0])
        if compass.is_subject(phrase) or not keys(phrase):
            return ";"
        if name.isdigit() and name not in compass.names and phrase.endswith(name):  # ring 70 teeth
            return _SUBJECT.sub(subject, phrase.removesuffix(name).strip()) + name
        return phrase

    if re.search(rf"(?:answer|ans|speed|ratio|{WITH_NOUN}) - \d", text) and TAKEN not in text:
        raise unreadable(text)  # a minus sign, or only a dash after a heading
    text = _ROW.sub(lambda m: ";" if m[m.lastindex or 0] in compass.subjects else m[0], text)
    return _SUBJECT.sub(subject, text)


def without_fillers(text: str) -> str:
    """With a `;` for each word that adds nothing."""
    return _FILLER.sub(";", text)


def sides(text: str, compass: Compass, *, formula: bool = False) -> list[str]:
    """Every statement of the value: `nH = 197/5 = 39.4` has two. Fillers must be gone."""
    found: list[str] = []
    begins_chain = True
    for match in re.finditer(r"([^;=]+)(?=([; :]*=)?)", _punctuated(text, formula)):
        if not (side := match[1].strip(" :")):
            continue
        if not re.search(_LETTER, (_IN_FORMULA if formula else _IN_NUMBER).sub("", side)):
            is_value = True
        elif match[2]:  # a chain begins with a name or with teeth: 2nH = 700 does not say what nH is
            is_working = _WORKING.fullmatch(side) and not (begins_chain and re.search("[a-y]", side))
            is_value = not (is_working or _LEAD_IN.fullmatch(side))
        elif found:
            is_value = not (re.fullmatch(NAME, side) and compass.is_subject(side))
        else:
            is_value = not re.fullmatch(_SHORT, side)
        if is_value:  # or else nonsense, which the parser refuses
            found.append(side)
        begins_chain = not match[2]
    if not found:
        raise InputError(Message("no-value", "No value was found."))
    return found


def _punctuated(text: str, formula: bool) -> str:
    """With `=` for all that means it, and `;` for all other punctuation."""
    if re.search(rf"[;{TAKEN}]\.\d|^,\d|[<>!]=", text):  # a point or a full stop; a bound, not a value
        raise unreadable(text)
    text = re.sub(rf"(?<=[\d;)]) ?- ?(?=[; ]*{TAKEN})", ";", text)  # a dash before a remark
    text = _opened(_EQUALS.sub("=", text).replace(TAKEN, ";"))
    if not formula:  # where z1:z2 is not a ratio, and z1 -2 not a difference
        text = re.sub(rf"(?<![\w.])({_LETTER}[\w']*\|?) ?:", r"\1=", text)
        text = re.sub(rf"^({_SHORT}) (?=-?\d[^=]*$)", r"\1=", text)
    return _STOPS.sub(";", text)


def _opened(text: str) -> str:
    """Brackets round a remark are punctuation, not arithmetic."""
    characters, opened = list(text), []
    for index, character in enumerate(text):
        if character == "(":
            opened.append(index)
        elif character == ")" and opened and re.search("[;=]", text[(start := opened.pop()) : index]):
            characters[start] = characters[index] = ";"
    return "".join(characters)


def two_values() -> InputError:
    return InputError(Message("two-values", "This gives two different values."))
