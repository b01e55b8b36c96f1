"""A short name for each kind of mistake, for lists and charts."""

from django.utils.translation import gettext_lazy as _

OTHER = "other"  # a wrong answer that no known mistake leads to

MISTAKE_NAMES = {
    "direction": _("Right size, wrong direction"),
    "rounding": _("Rounded too early"),
    "inverted": _("Ratio upside down"),
    "input-sign": _("Wrong sign on an input speed"),
    "converted-sign": _("Wrong sign on the converted ratio"),
    "carrier-ignored": _("Carrier's turning ignored"),
    "relative-speed": _("Relative speed for absolute"),
    "internal-mesh": _("Direction reversed at an internal mesh"),
    "worm-hand": _("Wrong hand rule for a worm"),
    "wrong-member": _("Wrong member held"),
    "not-in-set": _("Gear not available"),
    "outside-tolerance": _("Gears miss the ratio"),
    "clearance": _("Gears cannot be mounted"),
    "stage-limit": _("Too much in one stage"),
    OTHER: _("Other wrong answer"),
}


def mistake_kind(verdict: str, reason: str | None) -> str | None:
    """None for an answer that is right, blank or unclear."""
    if verdict not in ("wrong", "partial"):
        return None
    return reason if reason in MISTAKE_NAMES else OTHER
