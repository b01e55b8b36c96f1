"""The files that come with an exam, by name. PDFs take long to make, so they are kept."""

import hashlib
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import yaml
from django.conf import settings

from grader.problems.symbols import answer_text
from trainbank.bank.printing import joined
from trainbank.datafolder import write_whole
from trainbank.exams.blueprint import Blueprint
from trainbank.exams.drawing import Progress, unwatched
from trainbank.exams.models import Exam
from trainbank.exams.papers import IDENTITY_COLUMNS, papers_of, seating, variants_on
from trainbank.exams.printing import key_pdf, papers_pdf, solutions_pdf, stack
from trainbank.tables.writing import csv_bytes, xlsx_bytes


def answer_table(exam: Exam, filled: bool = False) -> list[list[str]]:
    """A row for each student. Which version a student sat is for the teacher to fill in."""
    seats, parts = seating(exam), exam.parts()
    variants = variants_on({paper.pk for _, paper in seats}) if filled else {}
    rows = [IDENTITY_COLUMNS + [part.column for part in parts]]
    for student, paper in seats:
        answers = [answer_text(variants[paper.pk][p.question_id], p.name) if filled else "" for p in parts]
        rows.append([student.number, student.name, paper.code if filled or paper.student else "", *answers])
    return rows


EXAM_FILES: dict[str, Callable[[Exam], bytes]] = {
    "answers.xlsx": lambda exam: xlsx_bytes(answer_table(exam), len(IDENTITY_COLUMNS)),
    "answers.csv": lambda exam: csv_bytes(answer_table(exam)),
    "key.csv": lambda exam: csv_bytes(answer_table(exam, filled=True)),
    "blueprint.yaml": lambda exam: blueprint_text(exam).encode(),
}


class Printing(NamedTuple):
    papers: Callable[[Exam], Sequence[Any]]  # or whatever else `pdf` prints one of for each
    pdf: Callable[[Exam, Sequence[Any]], bytes]
    # How many questions a batch has. Typst's cache keeps several batches, so this sets the peak memory.
    batch: int
    duplex: bool = False


# The scans app adds its sheets.
PRINTED_FILES = {
    "papers.pdf": Printing(stack, papers_pdf, 12, duplex=True),
    "versions.pdf": Printing(papers_of, papers_pdf, 12, duplex=True),
    "key.pdf": Printing(papers_of, key_pdf, 144),
    "solutions.pdf": Printing(papers_of, solutions_pdf, 12),
}


def blueprint_text(exam: Exam) -> str:
    # PostgreSQL does not keep the order of the fields.
    fields = {name: exam.blueprint[name] for name in Blueprint.model_fields if name in exam.blueprint}
    return yaml.safe_dump(fields, allow_unicode=True, sort_keys=False)


def usual_printing(versions: int | None) -> list[str]:
    """What is printed without being asked for."""
    return ["papers.pdf", *(["versions.pdf"] if versions else []), "key.pdf"]


def print_root(exam: Exam) -> Path:
    """The dot keeps it out of backups: all in it can be printed again."""
    return Path(settings.DATA_FOLDER, ".printed", exam.code)


def print_folder(exam: Exam) -> Path:
    """Named after the papers and who sits them, so that a new paper or a corrected name is never left out."""
    seats = [(paper.pk, str(student)) for student, paper in seating(exam)]
    papers = list(exam.papers.values_list("pk", flat=True))
    return print_root(exam) / hashlib.sha256(ascii((seats, papers)).encode()).hexdigest()[:16]


def printed(exam: Exam, name: str, progress: Progress = unwatched) -> Path:
    """Prints the file, unless it is there already. Each batch is kept, for a restart to go on from."""
    path, printing = print_folder(exam) / name, PRINTED_FILES[name]
    if path.exists():
        return path
    papers, size = printing.papers(exam), max(1, printing.batch // exam.questions.count())
    batches = {start: path.with_suffix(f".{start}.batch") for start in range(0, len(papers), size)}
    for start, batch in batches.items():
        if not batch.exists():
            write_whole(batch, printing.pdf(exam, papers[start : start + size]))
        progress(start, len(papers))
    write_whole(path, joined(map(Path.read_bytes, batches.values()), printing.duplex))
    for spent in path.parents[1].glob(f"*/{path.stem}.*"):
        if spent != path:
            spent.unlink(missing_ok=True)
    return path
