"""The command line's arguments."""

import argparse
from collections.abc import Callable
from importlib.metadata import version
from typing import NoReturn

from grader.changegears.search import MAX_PAIRS
from grader.changegears.sets import DEFAULT_MARGIN, MAX_MARGIN, NAMED_SETS
from grader.changegears.threads import MAX_STARTS
from grader.problems.text import LANGUAGES
from trainbank.cli import backup, bank, changegears, engine, exam, grade, marking, server

MAX_COUNT = 1_000_000

# Each command's function, what it does, and an example of its arguments.
COMMANDS: dict[str, tuple[Callable[[argparse.Namespace], None], str, str]] = {
    "serve": (server.serve, "Run the site", "--demo"),
    "solve": (engine.solve, "Solve any train", "planetary.yaml --ratio sun H"),
    "draw": (engine.draw, "Draw a train", "planetary.yaml -o planetary.svg"),
    "problems": (engine.problems, "List the bank", "--json"),
    "generate": (engine.generate, "Draw variants of a problem", "double-epicyclic --count 3 --seed 1"),
    "mark": (marking.mark, "Mark answers given as JSON Lines", "answers.jsonl"),
    "change-gears": (
        changegears.change_gears,
        "Find the best change gears for a ratio or a thread",
        "--thread 10tpi --screw 5mm --gears fives",
    ),
    "exam": (
        exam.exam,
        "Make an exam with a paper for each student",
        "midterm.yaml --roster class.csv --out midterm",
    ),
    "grade": (grade.grade, "Grade answer tables", "K7QMX3BD answers.xlsx --out results.csv"),
    "check-bank": (bank.check_bank, "Check problems' variants, keys, wording and figures", "--count 100"),
    "contact-sheet": (bank.contact_sheet, "Draw problems' figures on one sheet", "-o bank.png"),
    "add-problem": (bank.add_problem, "Check a problem file and add it to this site", "my-problem.yaml"),
    "backup": (backup.backup, "Save the database and the files, while the site runs", "site.zip"),
    "restore": (backup.restore, "Restore a backup into a new site, on either database", "site.zip"),
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see {self.prog} --help)\n")


def _whole(low: int, high: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not (text.isdecimal() and len(text) < 10 and low <= int(text) <= high):
            raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from {low} to {high}")
        return int(text)

    return read


def _margin(text: str) -> int | None:
    return None if text.lower() == "none" else _whole(0, MAX_MARGIN)(text)


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="trainbank",
        description="A question bank and auto-grader for gear trains.",
        epilog="Django's own commands work too, such as: trainbank changepassword NAME",
    )
    parser.add_argument("--version", action="version", version=f"trainbank {version('trainbank')}")
    subparsers = parser.add_subparsers(metavar="COMMAND", required=True)
    commands = {}
    for name, (run, summary, example) in COMMANDS.items():
        commands[name] = subparsers.add_parser(
            name,
            help=summary,
            description=f"{summary}.",
            epilog=f"example:\n  trainbank {name} {example}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        commands[name].set_defaults(run=run)

    add = commands["serve"].add_argument
    add("--demo", action="store_true", help="use a data folder of its own, with a class and an exam in it")
    add("--host", default="127.0.0.1", help="0.0.0.0 serves the local network (default: %(default)s)")
    add("--port", type=_whole(0, 65535), default=8000, help="0 takes any free port (default: %(default)s)")
    add("--quiet", action="store_true", help="log only warnings and failures, not each request and job")

    for name in ("solve", "draw"):
        commands[name].add_argument("file", metavar="FILE", help="a train file, YAML or JSON")
    commands["solve"].add_argument("--ratio", nargs=2, metavar=("A", "B"), help="also give the ratio nA/nB")
    commands["draw"].add_argument("-o", "--out", required=True, metavar="OUT.svg")

    add = commands["generate"].add_argument
    add("problem", metavar="PROBLEM", help="an id from `trainbank problems`")
    add("--source", action="store_true", help="give the exercise's own numbers")
    add("--count", type=_whole(1, MAX_COUNT), default=1, metavar="N", help="how many distinct variants")
    add("--seed", metavar="S", help="the same seed gives the same variants")

    commands["mark"].add_argument("file", metavar="FILE", help="JSON Lines; - is standard input")

    add = commands["change-gears"].add_argument
    add("ratio", nargs="?", metavar="RATIO", help="driver over driven, as a decimal or a fraction")
    add("--thread", metavar="PITCH", help="in place of RATIO, the thread to cut: 1.5mm or 11tpi")
    add("--screw", metavar="PITCH", help="the lead screw's thread: 6mm or 4tpi")
    add("--starts", type=_whole(1, MAX_STARTS), metavar="N", help="of the thread to cut (default: 1)")
    add("--gears", metavar="SET", help=f"20,20,25,127 or 20-100 or one of: {', '.join(NAMED_SETS)}")
    add("--table", action="store_true", help="give the nearby fractions with their prime factors")
    add("--pairs", type=_whole(1, MAX_PAIRS), default=2, metavar="N", help="default: %(default)s")
    add(
        "--margin",
        type=_margin,
        default=DEFAULT_MARGIN,
        metavar="M",
        help="in teeth, or none (default: %(default)s)",
    )
    add("--count", type=_whole(1, 1000), default=10, metavar="N", help="sets or rows (default: %(default)s)")

    exam.add_arguments(commands["exam"])

    grade.add_arguments(commands["grade"])

    for name, count in (("check-bank", 30), ("contact-sheet", 0)):
        add = commands[name].add_argument
        add("problems", nargs="*", metavar="PROBLEM", help="ids or problem files (default: the whole bank)")
        add(
            "--count",
            type=_whole(min(count, 1), 10_000),
            default=count,
            metavar="N",
            help="drawn variants of each, besides the source's (default: %(default)s)",
        )
        add("--seed", default="0", metavar="S")
    add = commands["contact-sheet"].add_argument
    add("-o", "--out", required=True, metavar="OUT", help="a .png or .pdf file")
    add("--questions", action="store_true", help="print each whole question round its figure")
    add("--language", choices=LANGUAGES, default="en")
    commands["add-problem"].add_argument("file", metavar="FILE", help="a problem file")
    commands["backup"].add_argument("file", metavar="FILE", help="the zip to write; - is standard output")
    commands["restore"].add_argument("file", metavar="FILE", help="a backup; - is standard input")

    for name in ("solve", "problems", "generate", "change-gears", "exam"):
        commands[name].add_argument("--json", action="store_true", help="print JSON")
    return parser
