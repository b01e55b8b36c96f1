"""`trainbank exam`. Models are imported once Django has been started."""

import shutil
import sys
from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from grader import InputError
from grader.messages import Fault, Message, listed
from trainbank.cli.common import named_file, prepare_database, print_json, show_progress

_TABLES = ("answers.xlsx", "answers.csv", "key.csv")


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("blueprint", metavar="BLUEPRINT", help="YAML with title, language and questions")
    add("--roster", required=True, metavar="FILE", help="a table with student_id and name")
    add("--out", required=True, metavar="DIR", help="receives the papers, the key and the answer tables")
    add("--solutions", action="store_true", help="also print every paper's worked solutions")


def exam(options: Namespace) -> None:
    blueprint_file, roster_file = named_file(options.blueprint), named_file(options.roster)
    prepare_database()
    from trainbank.courses.roster import read_roster
    from trainbank.exams.blueprint import read_blueprint
    from trainbank.exams.fairness import cautions, fairness
    from trainbank.exams.files import EXAM_FILES, printed, usual_printing
    from trainbank.exams.making import NewCourse, make_exam
    from trainbank.scans.printing import SHEET_FILES

    blueprint, roster = read_blueprint(blueprint_file), read_roster(roster_file)
    pdfs = [*usual_printing(blueprint.versions), *["solutions.pdf"] * options.solutions, *SHEET_FILES]
    folder, names = Path(options.out), [*pdfs, *_TABLES]
    if taken := [name for name in names if (folder / name).exists()]:  # answers may have been typed there
        message = Message("exists", "This file exists already. Choose another folder for the new exam.")
        raise InputError(Fault(message, file=str(folder / taken[0])))
    folder.mkdir(parents=True, exist_ok=True)
    course = NewCourse(Path(options.roster).stem[:200], roster)
    made = make_exam(blueprint, course, partial(_show, "Drawing"))
    _show("Drawing", 1, 1)
    for name in pdfs:
        shutil.copyfile(printed(made, name, partial(_show, name)), folder / name)
        _show(name, 1, 1)
    for name in _TABLES:
        (folder / name).write_bytes(EXAM_FILES[name](made))
    for caution in cautions(made, fairness(made)):
        print(f"trainbank: {caution}", file=sys.stderr)
    if options.json:
        print_json({"exam": made.code})
    else:
        print(f"Exam {made.code}: {made.papers.count()} papers, in {folder}: {listed(names)}")
        print(f"To grade: trainbank grade {made.code} {folder / 'answers.xlsx'} --out results.csv")


def _show(what: str, done: int, total: int) -> None:
    show_progress(f"{what}, %", 100 * done // total, 100)
