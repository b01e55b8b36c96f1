"""Bytes to text, for files saved by any editor or spreadsheet."""

import codecs

from grader.messages import InputError, Message

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = ["gb18030", "big5hkscs", "cp1252"]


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
    except UnicodeDecodeError:
        import chardet  # slow to import, and seldom needed

        guess = chardet.detect(data, include_encodings=_CODE_PAGES, compat_names=False)["encoding"]
        return ["cp950", guess] if guess == "big5hkscs" else [guess] if guess else []
    return ["utf-8"]
