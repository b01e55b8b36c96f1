"""Brings what any keyboard, input method or formula editor produces down to one plain spelling.

The map is explicit because Unicode's NFKC leaves "−" and "。" alone and turns 10² into 102.
"""

import re

from grader.algebra.expression import check_length

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
_CHARACTERS: dict[int, str | int] = {
    **{code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)},  # full-width forms
    **str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789"),
    **{
        ord(character): plain
        for plain, characters in {
            "-": "−‐‑‒–—―﹣﹘ー负負",
            "*": "×✕✖·⋅∙•∗・‧",
            "/": "÷⁄∕",
            ":": "∶︰",
            ".": "。．",
            ",": "、",
            "'": "′’‘`´ʹ",
            "=": "≈≒≃",
            "(": "[【〔",
            ")": "]】〕",
            "": "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\ufe0f$",
        }.items()
        for character in characters
    },
}
_LATEX = [
    (r"\\(?:left|right|displaystyle)\b|\\[()]", ""),
    (r"\\[,;! ]", " "),
    (r"\\(?:times|cdot)(?![a-z])", "*"),
    (r"\\div(?![a-z])", "/"),
    (r"\\approx(?![a-z])", "="),
    (r"\^\{?\\prime\}?", "'"),
    (r"\\(?:text|mathrm)\{([^{}]*)\}", r" \1"),
    (r"_\{([\w']*)\}", r"_\1"),
    (r"(?<![\d.^_a-z])(\d+) ?\\[dt]?frac\{(\d+)\}\{(\d+)\}", r"\1 \2/\3"),  # a mixed number
]


def normalise(typed: str) -> str:
    check_length(typed)
    text = re.sub(
        f"[{_SUPERSCRIPTS}]+",
        lambda m: "^(" + m[0].translate(str.maketrans(_SUPERSCRIPTS, "0123456789-+")) + ")",
        typed,
    )
    text = " ".join(text.replace("——", "-").translate(_CHARACTERS).lower().split())
    if "\\" in text or "{" in text:
        text = _without_latex(text)
    return text.rstrip(". ") or text


def _without_latex(text: str) -> str:
    for pattern, plain in _LATEX:
        text = re.sub(pattern, plain, text)
    while True:  # from the innermost braces outward; each pass removes a pair
        inner = re.sub(r"\\[dt]?frac ?\{([^{}]*)\} ?\{([^{}]*)\}", r"((\1)/(\2))", text)
        inner = re.sub(r"\^\{([^{}]*)\}", r"^(\1)", inner)
        if inner == text:
            return text.replace("{", "(").replace("}", ")")
        text = inner
