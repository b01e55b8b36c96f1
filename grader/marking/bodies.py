"""How people name a gear or a shaft: `gear 1`, `n_B`, `the sun`, `输入轴`."""

import re

ROLES = {
    "sun": "sun|太阳[齿]?轮",
    "ring": "ring|annulus|internal|内齿[圈轮]|齿圈|环齿轮",
    "carrier": "(?:planet )?carrier|arm|cage|差速器壳|行星架|系杆|[转旋]臂",
    "planet": "planet|行星齿?轮",
    "worm": "worm(?! ?wheel| gear)|蜗杆",
    "input": "input|driver|driving|motor|输入端?|[主原]动件?|首轮|电动?机|马达",
    "output": "output|driven|follower|输出端?|[从被]动件?|末轮",
    "arrow": "arrow|箭头|图示",
    "positive": "positive|assumed|(?:规定的?)?正(?=方?向|$)|假[设定]的?",
    "crank": "crank|handle|手柄|曲柄",
    "left": "left wheel|左(?:侧?车)?轮",
    "right": "right wheel|右(?:侧?车)?轮",
    "spindle": "spindle|主轴",
    "wheel": "(?<!worm )(?<!left )(?<!right )(?:road )?wheel|(?<![左右侧])车轮",
    "pointer": "pointer|指针",
}
_PLAIN = (
    "worm ?wheel|worm gear|gear|wheel|shaft|pulley|member|body|pinion|drum|sprocket|dial|(?:lead ?)?screw"
    "|中心轮|中间轮|(?:首末)?两[轮轴]|[齿蜗带链车惰介挂]?轮(?![系比])|轴|构件|卷筒|丝杠|导螺杆"
)
NOUN = rf"(?<![a-z_])(?:{'|'.join(ROLES.values())}|{_PLAIN})(?:(?<![a-z])|(?:'?s)?(?![a-z]))"
NOUN = rf"(?:{NOUN}|(?<=[a-z])[轮轴])"  # as in A轮
NAME = r"(?!to|no)(?:[nωwzmt]_?)?(?:\d{1,2}[a-z]?|[a-z]\d?|iii?|iv|vi)'*(?![a-z\d_']|[./]\d|:1\b)"
WITH_NOUN = rf"(?:{NOUN} ?){{1,3}}(?:{NAME}(?:号?[轮轴])?|(?<! ))|(?<![a-z\d_./]){NAME}号?(?:齿?轮|轴)"
BODY = rf"(?:the )?(?:{WITH_NOUN}|(?<![a-z\d_]){NAME})"

_NOUN = re.compile(rf"{NOUN}|(?<![a-z])the(?![a-z])|号")
_ROLES = {role: re.compile(rf"(?<![a-z])(?:{words})") for role, words in ROLES.items()}


def name_in(phrase: str) -> str:
    return _NOUN.sub("", phrase).strip()


def keys(phrase: str) -> list[str]:
    """What a phrase may be listed under: its name, as typed or without the n of n1; or else its roles."""
    if name := name_in(phrase).replace("_", ""):
        name = re.sub(r"(?<=\d)p$", "'", name)
        return [name, name[1:]] if len(name) > 1 and name[0] in "nωwz" else [name]
    return [role for role, pattern in _ROLES.items() if pattern.search(phrase)]
