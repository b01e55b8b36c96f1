"""Counts and decodes the pages of a file. Sizes are checked from headers, before any pixel is decoded."""

import threading
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import IO

import numpy as np
import pypdfium2
from numpy.typing import NDArray
from PIL import Image, ImageOps, JpegImagePlugin, PngImagePlugin, TiffImagePlugin

from grader.messages import InputError, Message
from trainbank.scans.formats import MAX_MEGAPIXELS, MAX_PAGES, too_many_pages, too_many_pixels
from trainbank.tables.kinds import format_of

Grey = NDArray[np.uint8]

_LONG_SIDE = 2400  # about 200 dpi, which is more than the reader uses
# Not Image.open, which tries every format and has a limit of its own.
_OPENERS: dict[str, Callable[[IO[bytes]], Image.Image]] = {
    "JPEG": JpegImagePlugin.JpegImageFile,
    "PNG": PngImagePlugin.PngImageFile,
    "TIFF": TiffImagePlugin.TiffImageFile,
}
_pdfium = threading.Lock()  # it is not thread-safe, even across documents


def count_pages(path: Path) -> int:
    with _opened(path) as file:
        if not isinstance(file, Image.Image):
            with closing(file[0]) as first:  # the others are checked as they are read: parsing takes time
                _check_images(first)
            return len(file)
        for count in range(MAX_PAGES + 1):
            try:
                _turn_to(file, count)
            except EOFError:
                return count
        raise too_many_pages()


def decode(path: Path, index: int) -> Grey:
    with _opened(path) as file:
        if isinstance(file, Image.Image):
            _turn_to(file, index)
            return _grey(file)
        with closing(file[index]) as page:
            _check_images(page)
            with closing(page.render(scale=_LONG_SIDE / max(page.get_size()), grayscale=True)) as bitmap:
                return np.array(bitmap.to_pil().convert("L"))


@contextmanager
def _opened(path: Path) -> Iterator["Image.Image | pypdfium2.PdfDocument"]:
    with path.open("rb") as file:
        try:
            if (name := format_of(file)) == "PDF":
                with _pdfium, closing(pypdfium2.PdfDocument(path)) as document:
                    yield document
            else:
                yield _OPENERS[name](file)
        except InputError:
            raise
        except Image.DecompressionBombError:
            raise too_many_pixels() from None
        except Exception as error:  # the decoders raise a dozen kinds of error for a damaged file
            if getattr(error, "err_code", None) == pypdfium2.raw.FPDF_ERR_PASSWORD:
                raise InputError(
                    Message("password", "The file has a password. Save it without one.")
                ) from None
            raise InputError(Message("damaged-scan", "The file is damaged or incomplete.")) from error


def _turn_to(image: Image.Image, index: int) -> None:
    if index and image.format != "TIFF":  # a photograph's other frames are previews
        raise EOFError
    image.seek(index)
    if image.width * image.height > MAX_MEGAPIXELS * 10**6:
        raise too_many_pixels()


def _check_images(page: "pypdfium2.PdfPage") -> None:
    images = page.get_objects(filter=[pypdfium2.raw.FPDF_PAGEOBJ_IMAGE])
    if sum(width * height for width, height in (i.get_px_size() for i in images)) > MAX_MEGAPIXELS * 10**6:
        raise too_many_pixels()


def _grey(image: Image.Image) -> Grey:
    shrink = max(1, max(image.size) // _LONG_SIDE)
    image.draft("L", (max(1, image.width // shrink), max(1, image.height // shrink)))
    ImageOps.exif_transpose(image, in_place=True)
    if image.mode.startswith(("I", "F")):  # converting would clip 16 bits to white
        levels = np.asarray(image, np.float32)
        image = Image.fromarray((levels.clip(0) * (255 / max(levels.max(), 1))).astype(np.uint8))
    elif image.has_transparency_data:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    image = image.convert("L")
    if max(image.size) > 1.5 * _LONG_SIDE:
        image = image.reduce(round(max(image.size) / _LONG_SIDE))
    return np.array(image)
