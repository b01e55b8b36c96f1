"""The part of `trainbank grade` that takes scans. Models are imported once Django has been started."""

import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import IO, TYPE_CHECKING

from trainbank.cli.waiting import see_through
from trainbank.tables.kinds import format_of

if TYPE_CHECKING:
    from trainbank.exams.models import Exam


def is_scan(name: str) -> bool:
    if not Path(name).is_file():  # a pipe can be read only once
        return False
    with Path(name).open("rb") as file:
        return bool(format_of(file))


def read_scans(exam: "Exam", names: list[str]) -> None:
    """Returns when the pages are read and their sheets are handed in."""
    from trainbank.scans.dispatch import advance, unfinished
    from trainbank.scans.models import Page
    from trainbank.scans.trials import trial_of
    from trainbank.scans.uploads import store

    earlier_trial = trial_of(exam)
    for name in store(exam, _opened(names)).skipped:
        print(f"trainbank: {name} is not a scan, and was left out.", file=sys.stderr)
    waiting = exam.scanned_pages.filter(outcome=Page.Outcome.WAITING)
    see_through("Pages", waiting.count, partial(advance, exam), unfinished().filter(exam=exam).exists)
    if (trial := trial_of(exam)) != earlier_trial:
        print(
            f"trainbank: on the key sheets, {trial['right']} of {trial['total']} answers were read rightly."
            " They count only until a student's answers come in.",
            file=sys.stderr,
        )


def end_trial(exam: "Exam") -> None:
    """Takes back key sheets, if tables have come since."""
    from trainbank.scans.collating import collate
    from trainbank.scans.trials import overtaken

    if overtaken().filter(exam=exam).exists():
        collate(exam)


def _opened(names: list[str]) -> Iterator[tuple[str, IO[bytes]]]:
    for name in names:
        with Path(name).open("rb") as file:
            yield name, file


def pages_to_review(exam: "Exam") -> list[str]:
    from trainbank.scans.settling import problems

    return [
        ": ".join(str(said) for said in (page, page.student or page.student_number, page.explanation) if said)
        for page in problems(exam)
    ]
