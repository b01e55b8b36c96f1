"""Bytes to text, for files saved by any editor or spreadsheet."""

import codecs
import re
from collections.abc import Callable

from grader.messages import Fault, InputError, Message

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = ["gb18030", "big5hkscs", "cp1252"]
# What a user can say that a file is, and the codecs that then read it.
ENCODINGS = {
    "UTF-8": ["utf-8"],
    "UTF-16": ["utf-16-le", "utf-16-be", "utf-16"],
    "UTF-32": ["utf-32"],
    "GB18030": ["gb18030"],
    "Big5": ["cp950", "big5hkscs"],
    "Windows-1252": ["cp1252"],
}
_SAMPLE = 50_000  # characters in which to look for familiar words

Familiarity = Callable[[str], int]
# Punctuation and everyday characters, for a text that is too short or too repetitive for statistics.
_COMMON = {
    "gb18030": re.compile(rb"(?:[\x00-\x7f]|[\xa1-\xa3\xb0-\xd7][\xa1-\xfe])*+"),
    "cp950": re.compile(rb"(?:[\x00-\x7f]|[\xa1-\xc6][\x40-\x7e\xa1-\xfe])*+"),
}


def decode(data: bytes) -> str:
    """Reads Unicode in any form, GB18030, Big5 or Windows-1252. Line ends become `\\n`."""
    return decoded(data)[0]


def decoded(data: bytes, encoding: str = "", familiarity: Familiarity | None = None) -> tuple[str, str]:
    """The text, and the codec that read it.

    `encoding` is a name in ENCODINGS. Without one, `familiarity` counts the expected words in a reading,
    which tells code pages apart in a file that is too short for statistics.
    """
    for codec in _chosen(data, encoding) if encoding else _likely_encodings(data, familiarity):
        if (text := _read(data, codec)) is not None:
            return text, codec
    if encoding:
        raise InputError(Message("encoding", "This is not %(encoding)s text.", encoding=encoding))
    raise InputError(Message("encoding", "This is not text in a known encoding. Save it as UTF-8."))


def encoding_name(codec: str) -> str:
    return next(name for name, family in ENCODINGS.items() if codec in family)


def _read(data: bytes, codec: str) -> str | None:
    try:
        text = data.decode(codec)
    except UnicodeError:
        return None
    if "\0" in text:
        return None
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _chosen(data: bytes, encoding: str) -> list[str]:
    if encoding != "UTF-16":
        return ENCODINGS[encoding]
    return ["utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else _byte_order(data)]


def _byte_order(data: bytes) -> str:
    return "utf-16-le" if data[1::2].count(0) >= data[::2].count(0) else "utf-16-be"


def _likely_encodings(data: bytes, familiarity: Familiarity | None) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    if b"\0" in data:
        return [_byte_order(data)]
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        return _code_pages(data, error.start, familiarity)
    return ["utf-8"]


def _code_pages(data: bytes, first_stray: int, familiarity: Familiarity | None) -> list[str]:
    as_utf8 = data.decode("utf-8", "replace")
    strays = as_utf8.count("\ufffd")
    if len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) - strays > 3 * strays:
        message = Message("encoding", "The file is UTF-8, but a character on this line is damaged.")
        raise InputError(Fault(message, line=data.count(b"\n", 0, first_stray) + 1))
    if familiarity:
        scores = [familiarity((_read(data, codec) or "")[:_SAMPLE]) for codec in ("cp950", *_CODE_PAGES)]
        best = [c for c, score in zip(("cp950", *_CODE_PAGES), scores, strict=True) if score == max(scores)]
        if max(scores) and len(set(map(encoding_name, best))) == 1:
            return best
    import chardet  # slow to import, and seldom needed

    guess = chardet.detect(data, include_encodings=_CODE_PAGES, compat_names=False)["encoding"]
    if guess in (None, "cp1252") and re.search(rb"[\x80-\xff]{4}", data):  # no Western word is all accents
        fitting = [encoding for encoding, common in _COMMON.items() if common.fullmatch(data)]
        return fitting if len(fitting) == 1 else []
    return ["cp950", guess] if guess == "big5hkscs" else [guess] if guess else []
