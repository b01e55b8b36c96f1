"""`trainbank exam`. Models are imported once Django has been started."""

import sys
from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from grader import InputError
from grader.messages import Fault, Message, listed
from trainbank.cli.common import named_file, prepare_database, print_json, show_progress


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("blueprint", metavar="BLUEPRINT", help="YAML with title, language and questions")
    add("--roster", required=True, metavar="FILE", help="a table with student_id and name")
    add("--out", required=True, metavar="DIR", help="receives the papers, the key and the answer tables")


def exam(options: Namespace) -> None:
    blueprint_file, roster_file = named_file(options.blueprint), named_file(options.roster)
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
