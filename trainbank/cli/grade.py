"""`trainbank grade`. Models are imported once Django has been started."""

from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from grader import InputError
from grader.documents.encoding import ENCODINGS
from grader.messages import Fault, Message, excerpt, listed
from trainbank.cli.common import named_file, prepare_database, print_json
from trainbank.cli.scans import end_trial, is_scan, pages_to_review, read_scans
from trainbank.cli.waiting import see_through
from trainbank.tables.reading import File
from trainbank.tables.writing import csv_bytes, xlsx_bytes

if TYPE_CHECKING:
    from trainbank.exams.models import Exam
    from trainbank.grading.results import Results
    from trainbank.grading.uploads import Upload

_SHOWN = 20


def add_arguments(parser: ArgumentParser) -> None:
    add, names = parser.add_argument, {name.casefold(): name for name in ENCODINGS}
    add("code", metavar="CODE", help="the code that `trainbank exam` printed")
    add("files", nargs="*", metavar="FILE", help="answer tables (CSV, TSV, xlsx, xls, ods) or scans")
    add("--out", required=True, metavar="RESULTS.csv", help="a name that ends in .xlsx gives a workbook")
    add(
        "--corrects",
        action="store_true",
        help="these rows replace the students' earlier sheets (a file graded again always replaces its own)",
    )
    add(
        "--encoding",
        type=lambda name: names.get(name.casefold(), name),
        choices=ENCODINGS,
        help="of the text files (default: detect it)",
    )
    add("--json", action="store_true", help="print the summary as JSON")


def grade(options: Namespace) -> None:
    scans, out = [name for name in options.files if is_scan(name)], Path(options.out)
    tables = [_table(name) for name in options.files if name not in scans]
    if any(out.resolve() == Path(name).resolve() for name in options.files):
        raise InputError(
            Fault(Message("exists", "The results would overwrite these answers."), file=options.out)
        )
    prepare_database()
    from trainbank.grading.dispatch import advance, pending
    from trainbank.grading.export import results_table
    from trainbank.grading.results import results_of
    from trainbank.grading.uploads import keep, start

    exam, remarks = _exam(options.code), []
    upload = _read(exam, tables, options.encoding or "")  # first, so that a bad table changes nothing
    if scans:
        read_scans(exam, scans)
    if tables:
        edited = {sheet.place for sheet in upload.sheets} - {"-"}
        if replaced := start(keep(exam, tables, None), upload.sheets, options.corrects, edited).replaced:
            remarks.append(f"Earlier sheets replaced: {replaced}")
        remarks += [f"Not used: {_some(upload.unused)}"] if upload.unused else []
    del upload
    end_trial(exam)
    waiting = pending().filter(exam=exam)
    see_through("Sheets", waiting.count, partial(advance, waiting))
    results = results_of(exam)
    table = results_table(results)
    out.parent.mkdir(parents=True, exist_ok=True)
    out.write_bytes(xlsx_bytes(table, 2) if out.suffix.lower() == ".xlsx" else csv_bytes(table))
    if options.json:
        absent = [row.student.number for row in results.absent]
        print_json({"graded": len(results.graded), "absent": absent, "to_review": results.to_review})
    else:
        print(
            f"Graded {len(results.graded)} of {len(results.rows)} students. Results: {out}",
            *remarks,
            sep="\n",
        )
        _report(results)


def _table(name: str) -> File:
    """Its name is stored, and a database refuses one that is not Unicode."""
    return named_file(name)._replace(name=name.encode(errors="replace").decode())


def _read(exam: "Exam", tables: list[File], encoding: str) -> "Upload":
    from trainbank.grading.uploads import read_upload

    try:
        return read_upload(exam, tables, encoding)
    except InputError as error:
        if error.code != "encoding" or encoding:
            raise
        raise InputError(
            *error.faults, Message("encoding", "Or name its encoding with --encoding.")
        ) from None


def _exam(code: str) -> "Exam":
    from trainbank.codes import as_code
    from trainbank.exams.models import Exam

    if found := Exam.objects.filter(code=as_code(code)).exclude(issued_at=None).first():
        return found
    raise InputError(
        Message(
            "unknown-exam",
            "There is no exam “%(code)s”. Check the code, and that TRAINBANK_DATA and DATABASE_URL are as"
            " they were when it was made.",
            code=excerpt(code),
        )
    )


def _some(names: list[str]) -> str:
    return listed(map(excerpt, names[:_SHOWN])) + (", ..." if names[_SHOWN:] else "")


def _report(results: "Results") -> None:
    from trainbank.grading.feedback import why_held, why_set_aside

    if absent := [row.student.number for row in results.absent]:
        print(f"No sheet ({len(absent)}): {_some(absent)}")
    if waiting := [row.student.number for row in results.waiting]:
        print(f"Grading was cancelled ({len(waiting)}): {_some(waiting)}")
    review = pages_to_review(results.exam)
    review += [f"{s}: {excerpt(s.identity)}: {why_set_aside(s)}" for s in results.set_aside]
    held = [(row, cell) for row in results.rows for cell in row.unclear]
    review += [
        f"{row.sheet}, {cell.part.column}: {excerpt(cell.text)!r}: {cause}"
        for (row, cell), cause in zip(held, why_held(results, held), strict=True)
    ]
    if review:
        print(f"To review ({len(review)}):", *review, sep="\n  ")
        print("Settle them in the browser, or correct the table and grade it with --corrects.")
