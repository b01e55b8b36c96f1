"""Brings what any keyboard, input method or formula editor produces down to one plain spelling.

Unicode's NFKC alone will not do: it leaves "−" and "。" as they are, and turns 10² into 102 and 2½ into 21⁄2.
"""

import re
import unicodedata
from functools import lru_cache

from grader.algebra.expression import check_length
from grader.marking.latex import without_latex

_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
_SCRIPTS = str.maketrans(_RAISED + _LOWERED + "⁻⁺", "0123456789" * 2 + "-+")
_SIGNS = {
    ord(character): plain
    for plain, characters in {
        "-": "−‐‑‒–—―⁃˗ー─━➖",
        "+": "➕",
        "*": "×✕✖⨯·⋅∙•∗・‧",
        "/": "÷⁄∕➗",
        ":": "∶︰",
        ", ": "、",
        "'": "′’‘`´ʹʼ‵",
        "''": '″"“”',
        "=": "≈≒≃≅≐⇒",
        "~": "∼〜",
        "...": "…⋯",
        "(": "[【〔",
        ")": "]】〕",
        "δ": "∆△",
        "↑": "⬆⇧⇑",
        "↓": "⬇⇩⇓",
        "←": "⬅⇦",
        "→": "➡⇨⟶",
        "↻": "⟳↷⭮🔃",
        "↺": "⟲↶⭯🔄",
        "": "$「」『』\u20e3\ufe0e\ufe0f\u034f",
    }.items()
    for character in characters
}
# Only the characters of words that are read, so that each word is listed once, in Simplified Chinese.
_PAIRS = (
    "負负 轉转 輪轮 齒齿 軸轴 與与 順顺 時时 針针 鐘钟 約约 為为 爲为 數数 傳传 動动 輸输 內内 陽阳 "
    "蝸蜗 桿杆 靜静 鎖锁 會会 對对 發发 個个 兩两 萬万 點点 頓顿 異异 樣样 誤误 號号 說说 從从 於于 "
    "機机 馬马 達达 電电 頭头 圖图 設设 規规 構构 帶带 環环 掛挂 換换 選选 擋挡 檔挡 档挡 減减 長长 "
    "釐厘 沒没 無无 錯错 該该 結结 總总 屬属 現现 驅驱 間间 這这 則则 應应 計计 積积 絲丝 槓杠 導导 "
    "貳贰 參叁 陸陆 側侧 邊边 視视 觀观 運运 條条 級级 組组 裝装 並并 係系 繫系 捲卷 鏈链 盤盘 載载 "
    "顆颗 確确 備备 紋纹 體体 給给 論论 線线 迴回"
)
_PLAIN = re.compile(r"[-./0-9]*[0-9]")
_SIMPLIFIED = {ord(pair[0]): pair[1] for pair in _PAIRS.split()}


def normalise(typed: str) -> str:
    check_length(typed)
    if _PLAIN.fullmatch(typed):
        return typed
    text = "".join(map(_plain, _on_the_line(typed)))
    text = re.sub(r"(?<=\d)[‧・](?=\d)", ".", text)  # the point of a Zhuyin keyboard
    text = re.sub(r"(?<=\d)[\u00a0\u2009\u202f](?=\d{3}(?![\d/]))", "", text)  # thousands, as typeset
    text = re.sub(r"^'(?=[-+=\d])(?!.*'$)", "", text)  # a spreadsheet's mark of a text cell
    text = text.replace("——", "-").translate(_SIGNS).replace("\\Rightarrow", "=")
    text = re.sub(r"(?<![^-+=\d\s])。(?=\d)", ".", text).replace("。", ". ")
    text = " ".join(text.lower().translate(_SIMPLIFIED).split())
    if "\\" in text or "{" in text:
        text = " ".join(without_latex(text).split())
    text = re.sub(r"^('+)([^']+)\1(?=[.! ]*$)", r"\2", text)
    return text.rstrip(".! ").strip() or text


def _on_the_line(text: str) -> str:
    text = re.sub(f"[{_RAISED}]+[⁄/][{_LOWERED}]+", lambda m: " " + m[0].translate(_SCRIPTS), text)
    text = re.sub(f"[{_RAISED}⁻⁺]+", lambda m: f"^({m[0].translate(_SCRIPTS)})", text)
    text = re.sub(f"[{_LOWERED}]+", lambda m: "_" + m[0].translate(_SCRIPTS), text)
    return re.sub("[¼-¾⅐-⅞]", lambda m: " " + unicodedata.normalize("NFKC", m[0]), text)


@lru_cache(maxsize=4096)
def _plain(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Cf":  # zero-width characters and marks of writing direction
        return ""
    if category == "Nd":
        return str(unicodedata.digit(character))
    is_styled = unicodedata.decomposition(character).startswith(("<wide>", "<narrow>", "<small>", "<square>"))
    if is_styled or category == "Nl" or (category[0] == "L" and character not in "ºª"):
        plain = unicodedata.normalize("NFKC", character)
        return plain if len(plain) <= len("rad/s") else character  # some ligatures are whole sentences
    return character
