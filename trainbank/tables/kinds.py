"""Tells a picture of answer sheets from a table of them."""

import io
import re
import zipfile
from typing import IO

_SIGNATURES = {
    "JPEG": (b"\xff\xd8\xff",),
    "PNG": (b"\x89PNG",),
    "TIFF": (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"),
    "ZIP": (b"PK\x03\x04", b"PK\x05\x06"),
}
_PDF = re.compile(
    rb"[^,;\t|]*?%PDF-\d"
)  # some scanners put a few bytes first, but a table's cell is no header
_SUFFIXES = (".pdf", ".png", ".jpg", ".jpeg", ".tif", ".tiff")


def format_of(file: IO[bytes]) -> str:
    """By content: "PDF", "JPEG", "PNG", "TIFF", "ZIP", "HEIC", or "" for anything else."""
    file.seek(0)
    head = file.read(1024)
    file.seek(0)
    name = next((name for name, starts in _SIGNATURES.items() if head.startswith(starts)), "")
    if name == "ZIP" and _is_document(file):
        return ""
    return name or ("HEIC" if head[4:11] == b"ftyphei" else "PDF" if _PDF.match(head) else "")


def _is_document(file: IO[bytes]) -> bool:
    """A workbook is a zip too. A broken one is left to the reader of tables, if its name says so."""
    try:
        with zipfile.ZipFile(file) as archive:
            return not {"[Content_Types].xml", "mimetype"}.isdisjoint(archive.namelist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return not str(getattr(file, "name", "")).lower().endswith(".zip")
    finally:
        file.seek(0)


def is_picture(content: bytes) -> bool:
    """A PDF, an image, or a zip of them."""
    if (name := format_of(file := io.BytesIO(content))) != "ZIP":
        return bool(name)
    with zipfile.ZipFile(file) as archive:
        return any(member.lower().endswith(_SUFFIXES) for member in archive.namelist())
