"""How large scans may be, and what reading them needs."""

from importlib.util import find_spec

from grader.messages import InputError, Message

MAX_PAGES = 3000  # of the files sent together
MAX_MEGAPIXELS = 64  # of one page

_EXTRA = ("cv2", "numpy", "PIL", "pypdfium2", "zxingcpp")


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
