"""`trainbank grade`. Models are imported once Django has been started."""

import sys
import time
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from grader import InputError
from grader.messages import Fault, Message, excerpt, listed
from trainbank.cli.common import CommandFailed, named_file, prepare_database, show_progress

if TYPE_CHECKING:
    from trainbank.grading.models import Job
    from trainbank.grading.results import Results

_SHOWN = 20
_QUIET_SECONDS = 10


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("code", metavar="CODE", help="the code that `trainbank exam` printed")
    add("files", nargs="+", metavar="FILE", help="filled answer tables: CSV, xlsx, xls or ods")
    add("--out", required=True, metavar="RESULTS.csv")


def grade(options: Namespace) -> None:
    files, out = [named_file(name) for name in options.files], Path(options.out)
    if any(out.resolve() == Path(name).resolve() for name in options.files):
        raise InputError(
            Fault(Message("exists", "The results would overwrite these answers."), file=options.out)
        )
    prepare_database()
    from trainbank.codes import as_code
    from trainbank.exams.models import Exam
    from trainbank.grading.jobs import submit
    from trainbank.grading.results import results_of

    found = Exam.objects.filter(code=as_code(options.code)).first()
    if found is None:
        raise InputError(
            Message(
                "unknown-exam",
                "There is no exam “%(code)s”. Check the code, and that TRAINBANK_DATA and DATABASE_URL are as"
                " they were when it was made.",
                code=excerpt(options.code),
            )
        )
    _finish(submit(found, files))
    results = results_of(found)
    out.parent.mkdir(parents=True, exist_ok=True)
    out.write_bytes(results.as_csv())
    _report(results, out)


def _finish(job: "Job") -> None:
    from trainbank.background import BrokerDown
    from trainbank.grading.dispatch import advance
    from trainbank.grading.jobs import pending

    total, waiting = job.sheets.count(), pending().filter(job=job)
    at_start, patience = waiting.count(), time.monotonic() + _QUIET_SECONDS

    def report() -> None:
        show_progress("Sheets", total - waiting.count(), total)

    while waiting.exists():
        try:
            advance(job, report)
        except BrokerDown as error:
            raise CommandFailed(
                f"Redis cannot be reached: {error} The upload is kept; run this again."
            ) from None
        if waiting.exists():
            time.sleep(0.2)
            report()
        if time.monotonic() > patience and waiting.count() == at_start:
            print(
                "trainbank: waiting for a worker. Start one with: celery -A trainbank worker", file=sys.stderr
            )
            patience = float("inf")


def _report(results: "Results", out: Path) -> None:
    from trainbank.grading.review import unclear_answers

    print(f"Graded {len(results.graded)} of {len(results.rows)} students. Results: {out}")
    if absent := [row.paper.student.number for row in results.absent]:
        print(f"No sheet ({len(absent)}): {listed(absent[:_SHOWN])}{', ...' if absent[_SHOWN:] else ''}")
    review = [
        f"{sheet}: {excerpt(sheet.identity)}: {sheet.get_status_display()}" for sheet in results.set_aside
    ]
    review += [
        f"{row.sheet}, {cell.part.column}: {excerpt(cell.typed)!r}: {cause}"
        for row, cell, cause in unclear_answers(results)
    ]
    if review:
        print(f"To review ({len(review)}); correct the table and grade it again:", *review, sep="\n  ")
