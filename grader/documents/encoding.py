"""Bytes to text, for files saved by any editor or spreadsheet."""

import codecs
import re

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
# Punctuation and everyday characters, for a text that is too short or too repetitive for statistics.
_COMMON = {
    "gb18030": re.compile(rb"(?:[\x00-\x7f]|[\xa1-\xa3\xb0-\xd7][\xa1-\xfe])*+"),
    "cp950": re.compile(rb"(?:[\x00-\x7f]|[\xa1-\xc6][\x40-\x7e\xa1-\xfe])*+"),
}


def decode(data: bytes) -> str:
    """Reads Unicode in any form, GB18030, Big5 or Windows-1252. Line ends become `\\n`."""
    for encoding in _likely_encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeError:
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(Message("encoding", "This is not text in a known encoding. Save it as UTF-8."))


def _likely_encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    if b"\0" in data:
        return ["utf-16-le" if data[1::2].count(0) >= data[::2].count(0) else "utf-16-be"]
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        return _code_pages(data, error.start)
    return ["utf-8"]


def _code_pages(data: bytes, first_stray: int) -> list[str]:
    import chardet  # slow to import, and seldom needed

    as_utf8 = data.decode("utf-8", "replace")
    strays = as_utf8.count("\ufffd")
    if len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) - strays > 3 * strays:
        message = Message("encoding", "The file is UTF-8, but a character on this line is damaged.")
        raise InputError(Fault(message, line=data.count(b"\n", 0, first_stray) + 1))
    guess = chardet.detect(data, include_encodings=_CODE_PAGES, compat_names=False)["encoding"]
    if guess in (None, "cp1252") and re.search(rb"[\x80-\xff]{4}", data):  # no Western word is all accents
        fitting = [encoding for encoding, common in _COMMON.items() if common.fullmatch(data)]
        return fitting if len(fitting) == 1 else []
    return ["cp950", guess] if guess == "big5hkscs" else [guess] if guess else []
