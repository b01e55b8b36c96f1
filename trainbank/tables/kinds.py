"""Tells a picture of answer sheets from a table of them."""

import io
import zipfile

_SIGNATURES = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*")
_SUFFIXES = (".pdf", ".png", ".jpg", ".jpeg", ".tif", ".tiff")


def is_picture(content: bytes) -> bool:
    """A PDF, an image, or a zip of them."""
    if not content.startswith(b"PK\x03\x04"):
        return content.startswith(_SIGNATURES)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            names = archive.namelist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        return False
    is_document = "[Content_Types].xml" in names or "mimetype" in names
    return not is_document and any(name.lower().endswith(_SUFFIXES) for name in names)
