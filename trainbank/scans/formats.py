"""Which files are scans, and how large they may be."""

import zipfile
from importlib.util import find_spec
from typing import IO

from grader.messages import InputError, Message

MAX_PAGES = 3000  # of the files sent together
MAX_MEGAPIXELS = 64  # of one page

_SIGNATURES = {
    "JPEG": (b"\xff\xd8\xff",),
    "PNG": (b"\x89PNG",),
    "TIFF": (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"),
    "ZIP": (b"PK\x03\x04", b"PK\x05\x06"),
}
_EXTRA = ("cv2", "numpy", "PIL", "pypdfium2", "zxingcpp")


def format_of(file: IO[bytes]) -> str:
    """By content: "PDF", "JPEG", "PNG", "TIFF", "ZIP", "HEIC", or "" for anything else."""
    file.seek(0)
    head = file.read(1024)
    file.seek(0)
    name = next((name for name, starts in _SIGNATURES.items() if head.startswith(starts)), "")
    if name == "ZIP" and _is_document(file):
        return ""
    return name or ("HEIC" if head[4:11] == b"ftyphei" else "PDF" if b"%PDF-" in head else "")


def _is_document(file: IO[bytes]) -> bool:
    """A workbook is a zip too. A broken one is left to the reader of tables, if its name says so."""
    try:
        with zipfile.ZipFile(file) as archive:
            return not {"[Content_Types].xml", "mimetype"}.isdisjoint(archive.namelist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return not str(getattr(file, "name", "")).lower().endswith(".zip")
    finally:
        file.seek(0)


def missing_extra() -> Message | None:
    if all(map(find_spec, _EXTRA)):
        return None
    return Message(
        "scan-extra",
        'Reading scans needs the image libraries. In trainbank\'s folder, run: pip install ".[scan]"',
    )


def too_many_pixels() -> InputError:
    return InputError(
        Message(
            "pixels",
            "A page may have at most %(limit)s million pixels. Scan at 200 or 300 dpi.",
            limit=MAX_MEGAPIXELS,
        )
    )


def too_many_pages() -> InputError:
    return InputError(Message("pages", "Send at most %(limit)s pages at a time.", limit=MAX_PAGES))
