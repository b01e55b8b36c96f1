"""Decides which bubbles are filled. Whatever is neither plainly filled nor plainly empty is a doubt.

Tones run from 0, an empty bubble of the same page with the same character in it, to 1, printed black.
"""

from collections.abc import Sequence

import cv2
import numpy as np

from trainbank.scans.entries import Cause, Reading, Seen, reading_of
from trainbank.scans.layout import EXAMPLE, Field, Kind
from trainbank.scans.optical.locating import SCALE, Array, darkness, floats
from trainbank.scans.optical.measuring import (
    ARMS,
    DISTANCE,
    ON_RING,
    UNDER_CHARACTER,
    Measured,
    measure,
    shows_greys,
)

TRACE = 0.09  # a tone below this is paper, or the other side showing through
FIRM = 0.33  # the least tone of a filled bubble
LIKE_THE_REST = 0.66  # and its least share of the page's usual tone, which tells it from an erasure
COVERED = 0.75  # the share of a filled bubble that has ink on it
# In square millimetres: a stroke in a bubble, ink between bubbles, a character in a box, a formula.
SPOT, STRAY, CHARACTER, FORMULA = 0.3, 0.2, 0.25, 0.6

_INSIDE = DISTANCE < 1.35
_CLEAR = _INSIDE & ~UNDER_CHARACTER  # a black-and-white scan keeps the printed character only here and there


def read_fields(page: Array, fields: Sequence[Field]) -> dict[str, Reading] | None:
    """By the field's name. None if most of the fields are not where the layout has them."""
    dark = darkness(page, 8 * SCALE)
    found = {field: measured for field in fields if (measured := measure(dark, field))}
    if 2 * len(found) <= len(fields):
        return None
    readings = {f.name: Reading("", Cause.HIDDEN) for f in fields if f.name != EXAMPLE}
    empty = _empty_bubbles(found)
    answers = {field: measured for field, measured in found.items() if field.name != EXAMPLE}
    inks = {field: _Ink(field, measured, empty) for field, measured in answers.items() if field.bubbles}
    tones = np.concatenate([np.zeros(0), *(ink.tone for ink in inks.values())])
    usual = float(np.percentile(tones[tones > FIRM], 35)) if (tones > FIRM).any() else 1.0
    for field, measured in answers.items():
        if field.kind == Kind.FORMULA:
            is_written = measured.written[0] + (measured.between > 0.25).sum() / SCALE**2 > FORMULA
            readings[field.name] = Reading("", Cause.FORMULA if is_written else None)
        else:
            readings[field.name] = inks[field].reading(usual)
    if shows_greys(dark):
        return readings
    # Here a light mark leaves no trace, and an erasure may turn black. Only the writing bears the marks out.
    is_fading = sum(ink.faint for ink in inks.values()) > max(2, sum(ink.firm for ink in inks.values()))
    for field in answers:
        text, cause = readings[field.name]
        is_whole = text and inks[field].is_written
        if not cause and (is_fading or not is_whole):
            readings[field.name] = Reading(text, Cause.FAINT_PAGE if is_fading else Cause.NO_GREYS)
    return readings


def _printed(field: Field) -> list[str]:
    return ["" if field.kind == Kind.CHOICE else bubble.value for bubble in field.bubbles]


def _empty_bubbles(found: dict[Field, Measured]) -> dict[str, Array]:
    """What an empty bubble looks like on this page, by the character in it."""
    characters = np.array([character for field in found for character in _printed(field)], str)
    patches = np.concatenate([measured.patches for measured in found.values()])
    if not len(patches):
        return {}
    tones = patches[:, _INSIDE].mean(axis=1)
    is_empty = tones < min(np.percentile(tones, 40) + 0.07, 0.35)
    bare = floats(0.5 * ON_RING)
    usual = np.median(patches[is_empty][:40], axis=0) if is_empty.sum() > 5 else bare
    looks = {}
    for character in set(characters):
        alike = patches[is_empty & (characters == character)][:25]
        # Among a few, a faint mark would pass for print.
        looks[character] = (
            np.median(alike, axis=0) if len(alike) > 3 else usual * (~_INSIDE | bool(character))
        )
    return looks


class _Ink:
    """What the student added to one field's bubbles."""

    def __init__(self, field: Field, measured: Measured, empty: dict[str, Array]) -> None:
        self.field, self.measured = field, measured
        patches, characters = measured.patches, _printed(field)
        printed = floats([empty[character] for character in characters])
        widened = {c: cv2.dilate(empty[c], np.ones((3, 3), np.uint8)) for c in set(characters)}
        beyond_print = patches - floats([widened[character] for character in characters])
        base = printed[:, _INSIDE].mean(axis=1)
        self.tone = (patches[:, _INSIDE].mean(axis=1) - base) / (1 - base)
        self.trace = (patches - printed)[:, _CLEAR].mean(axis=1)
        self.spot = (beyond_print[:, (DISTANCE < 1.5) & ~UNDER_CHARACTER] > 0.22).sum(axis=1) / SCALE**2
        smooth = cv2.blur(patches.reshape(-1, len(DISTANCE)), (3, 3)).reshape(patches.shape)
        self.cover = (smooth[:, _INSIDE] > 0.4 * self.tone[:, None]).mean(axis=1)
        ring = np.median(printed[:, ON_RING].mean(axis=1))
        self.has_rings = bool(patches[:, ON_RING].mean(axis=1).min() > max(0.08, 0.3 * ring))
        arms = [patches[:, arm].max(axis=1) > 0.2 for arm in ARMS]
        self.is_crossed = (arms[0] & arms[1]) | (arms[2] & arms[3])  # a careless fill goes over on one side
        self.firm = self.faint = 0
        self.is_written = True  # over each filled bubble that has a box, but for a point, which is too small

    def reading(self, usual: float) -> Reading:
        is_firm = (self.tone > max(FIRM, LIKE_THE_REST * usual)) & (self.cover > COVERED)
        is_marked = (self.tone > 2 * TRACE) | (self.trace > TRACE) | (self.spot > SPOT)
        seen, first = [], 0
        for column, written in zip(self.field.columns, self.measured.written, strict=True):
            rows = range(first, first := first + len(column.bubbles))
            marked = sorted((row for row in rows if is_marked[row]), key=lambda row: -self.tone[row])
            firm = int(is_firm[list(rows)].sum())
            cause = (
                Cause.DOUBLED if firm > 1 else
                Cause.ERASED if firm and marked[1:] else
                Cause.FAINT if marked and not firm else
                Cause.UNFILLED if not marked and written > CHARACTER else None
            )  # fmt: skip
            seen.append(Seen(column.bubbles[marked[0] - rows[0]].value if marked else "", cause))
            if firm and column.box and seen[-1].value != "." and not written:
                self.is_written = False
            self.firm += bool(firm)
            self.faint += cause == Cause.FAINT
        text, cause = reading_of(self.field, seen)
        if not self.has_rings:
            return Reading(text, Cause.HIDDEN)
        has_stray = (self.is_crossed & is_firm).any() or self._stray(is_firm) > STRAY
        return Reading(text, cause or (Cause.STRAY if has_stray else None))

    def _stray(self, is_firm: Array) -> float:
        """The largest blot between the bubbles: the arm of a cross, or writing. A fill may overshoot."""
        ink = (self.measured.between > 0.22).astype(np.uint8)
        for (x, y), firm in zip(self.measured.centres, is_firm, strict=True):
            centre, radius = (round(16 * x), round(16 * y)), round(16 * SCALE * (2.5 if firm else 2.3))
            cv2.circle(ink, centre, radius, 0, -1, shift=4)
        areas = cv2.connectedComponentsWithStats(ink)[2][1:, cv2.CC_STAT_AREA]
        return float(areas.max(initial=0)) / SCALE**2
