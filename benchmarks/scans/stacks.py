"""Stacks of real printed sheets, filled in by simulated students."""

from collections.abc import Iterator
from random import Random
from typing import NamedTuple

import numpy as np
import pypdfium2

from benchmarks.scans.devices import DEVICES, PHONE, Device
from benchmarks.scans.pens import Paper
from benchmarks.scans.students import BLANK, CLEAN, FAULTS, Meant, Student
from trainbank.exams import files
from trainbank.exams.models import Exam
from trainbank.exams.papers import papers_of, seating
from trainbank.scans.fitting import digits_of, letter_of, pages_of
from trainbank.scans.layout import EXAMPLE, STUDENT
from trainbank.scans.printing import copies_of

BLANK_SHARE, FAULT_SHARE = 0.07, 0.2


class Simulated(NamedTuple):
    """One page."""

    file: bytes
    device: Device
    paper: str  # its code
    number: int
    meant: dict[str, Meant]


def printed(document: pypdfium2.PdfDocument, index: int, scale: float, rng: Random) -> Paper:
    bitmap = document[index].render(scale=scale * 25.4 / 72, grayscale=True)
    return Paper(np.array(bitmap.to_pil()), scale, rng)


def stack(exam: Exam, seed: str) -> Iterator[Simulated]:
    """A sheet for each student of the exam."""
    document = pypdfium2.PdfDocument(files.printed(exam, "answer-sheets.pdf").read_bytes())
    copies, index = copies_of(exam, papers_of(exam)), 0
    for seat, (owner, own) in enumerate(seating(exam)):
        rng, copy = Random(f"{seed} {seat}"), copies[own.pk]
        student, kind = Student(rng), DEVICES[seat % len(DEVICES)]
        device = Device(kind, rng.randint(150, 240) if kind == PHONE else rng.choice((150, 200, 300)))
        for number, fields in enumerate(pages_of(copy.asked, copy.sizes), 1):
            paper, meant = printed(document, index, device.scale, rng), {}
            for field in fields:
                draw = rng.random()
                how = rng.choice(FAULTS) if draw < FAULT_SHARE else BLANK if draw > 1 - BLANK_SHARE else CLEAN
                entries = [letter_of(owner.number)] * bool(copy.sizes.letters) + [digits_of(owner.number)]
                if field.name != EXAMPLE:
                    meant[field.name] = student.answer(
                        paper, field, how, entries if field.name == STUDENT else None
                    )
            yield Simulated(device.capture(paper.image, rng), device, own.code, number, meant)
            index += 1
        index += index % 2  # the blank back
