"""`trainbank exam` and `trainbank grade`. Models are imported once Django has been started."""

import sys
import time
from argparse import Namespace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from grader import InputError
from grader.messages import Fault, Message, excerpt, listed
from trainbank.cli.common import CommandFailed, prepare_database, print_json, read_file, show_progress
from trainbank.tables.reading import MAX_BYTES, File

if TYPE_CHECKING:
    from trainbank.grading.models import Job
    from trainbank.grading.results import Results

_SHOWN = 20
_QUIET_SECONDS = 10


def _file(name: str) -> File:
    return File(name, read_file(name, MAX_BYTES))


def exam(options: Namespace) -> None:
    blueprint_file, roster_file = _file(options.blueprint), _file(options.roster)
    prepare_database()
    from trainbank.courses.roster import read_roster
    from trainbank.exams.blueprint import read_blueprint
    from trainbank.exams.files import EXAM_FILES
    from trainbank.exams.making import NewCourse, make_exam, shortages

    blueprint, roster = read_blueprint(blueprint_file), read_roster(roster_file)
    folder = Path(options.out)
    if taken := [
        name for name in EXAM_FILES if (folder / name).exists()
    ]:  # answers may have been typed there
        message = Message("exists", "This file exists already. Choose another folder for the new exam.")
        raise InputError(Fault(message, file=str(folder / taken[0])))
    folder.mkdir(parents=True, exist_ok=True)
    course = NewCourse(Path(options.roster).stem[:200], roster)
    made = make_exam(blueprint, course, partial(show_progress, "Questions"))
    for count, (name, content) in enumerate(EXAM_FILES.items(), 1):
        (folder / name).write_bytes(content(made))
        show_progress("Files", count, len(EXAM_FILES))
    for warning in shortages(made):
        print(f"trainbank: {warning}", file=sys.stderr)
    if options.json:
        print_json({"exam": made.code})
    else:
        print(f"Exam {made.code}: {len(roster)} papers, in {folder}: {listed(EXAM_FILES)}")
        print(f"To grade: trainbank grade {made.code} {folder / 'answers.xlsx'} --out results.csv")


def grade(options: Namespace) -> None:
    files, out = [_file(name) for name in options.files], Path(options.out)
    if any(out.resolve() == Path(name).resolve() for name in options.files):
        raise InputError(
            Fault(Message("exists", "The results would overwrite these answers."), file=options.out)
        )
    prepare_database()
    from trainbank.exams.codes import as_code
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
    from trainbank.grading.dispatch import BrokerDown, advance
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
