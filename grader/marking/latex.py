"""Turns the LaTeX that formula editors write into plain arithmetic. An unknown command is left in place."""

import re

_COMMANDS = {
    name: plain
    for plain, names in {
        "": "left right big bigl bigr bigg biggl biggr displaystyle textstyle rm",
        " ": "quad qquad",
        "*": "times cdot ast",
        "/": "div",
        "=": "approx simeq doteq implies",
        "~": "sim",
        "'": "prime",
        "|": "vert lvert rvert",
        "<": "lt",
        ">": "gt",
        "≤": "le leq",
        "°": "circ",
        "∴": "therefore",
        "...": "dots ldots cdots",
        "ω": "omega",
        "η": "eta",
        "δ": "delta",
        "μ": "mu",
        "π": "pi",
        "↑": "uparrow",
        "↓": "downarrow",
        "←": "leftarrow",
        "→": "rightarrow to",
        "↻": "circlearrowright curvearrowright",
        "↺": "circlearrowleft curvearrowleft",
        "\\frac": "dfrac tfrac cfrac",
    }.items()
    for name in names.split()
}
_SPELLINGS = [
    (r"\\[()]", ""),
    (r"\\[,;:! ]|(?<=[\d}])~", " "),
    (r"\\%", "%"),
    (r"\{([,.])\}", r"\1"),
    (r"\^ ?(?:\{ ?(['°]+) ?\}|(['°]))", r"\1\2"),
    (r"\\frac ?(\d)", r"\\frac{\1}"),
    (r"(\\frac\{\d+\}) ?(\d)", r"\1{\2}"),
    (r"(?<![\d.^_a-z{])(\d+) ?\\frac\{(\d+)\}\{(\d+)\}", r"\1 \2/\3"),  # a mixed number
]
_GROUPS = [
    (r"\\(?:text(?:rm|bf|it)?|math(?:rm|bf|it)|operatorname|mbox|boxed) ?\{([^{}]*)\}", r" \1"),
    (r" ?_ ?\{ ?([\w',/→-]*) ?\}", r"_\1"),
    (r"\^ ?\{([^{}]*)\}", r"^(\1)"),
    (r"\\frac ?\{([^{}]*)\} ?\{([^{}]*)\}", r"((\1)/(\2))"),
    (r"\{([^{}]*)\\over(?![a-z])([^{}]*)\}", r"((\1)/(\2))"),
    (r"\{(z[\w']*)\}(?= ?[_'^])", r"\1"),
]


def without_latex(text: str) -> str:
    text = re.sub(r"\\([a-z]+)", lambda m: _COMMANDS.get(m[1], m[0]), text)
    for pattern, plain in _SPELLINGS:
        text = re.sub(pattern, plain, text)
    before = None
    while text != before:  # from the innermost braces outward; each pass removes a pair
        before = text
        for pattern, plain in _GROUPS:
            text = re.sub(pattern, plain, text)
    return text.replace("\\{", "(").replace("\\}", ")").replace("{", "(").replace("}", ")")
