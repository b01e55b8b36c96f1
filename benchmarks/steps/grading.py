"""Writes answer tables, grades them, and checks the stored marks."""

import json
import re
import time
from itertools import islice
from pathlib import Path
from random import Random

from benchmarks.measure import check
from benchmarks.site import wait_for
from benchmarks.steps.exams import the_exam
from benchmarks.students import answer
from trainbank import cli
from trainbank.cli.common import named_file
from trainbank.exams.papers import IDENTITY_COLUMNS, seating, variants_on
from trainbank.grading.dispatch import pending, sweep
from trainbank.grading.results import results_of
from trainbank.grading.uploads import submit
from trainbank.tables.writing import csv_bytes

_EXPECTED = Path("expected.json")
_SAMPLE = 2000


def write(sizes: dict[str, int], seed: int) -> list[tuple[str, str]]:
    """A table of so many sheets under each name. Gives a sample of the keys with their answers."""
    exam, rng = the_exam(), Random(seed)
    parts, seats = exam.parts(), iter(seating(exam))
    expected, pairs = {}, []
    for name, size in sizes.items():
        rows = [[*IDENTITY_COLUMNS, *(part.column for part in parts)]]
        chosen = list(islice(seats, size))
        variants = variants_on(paper.pk for _, paper in chosen)
        for student, paper in chosen:
            own = variants.pop(paper.pk)
            answers = [answer(own[part.question_id], part.name, rng) for part in parts]
            rows.append([student.number, student.name, paper.code, *(a.text for a in answers)])
            expected[student.number] = [a.is_right for a in answers]
            pairs += [(own[p.question_id].key[p.name], a.text) for p, a in zip(parts, answers, strict=True)]
        Path(name).write_bytes(csv_bytes(rows))
    _EXPECTED.write_text(json.dumps(expected))
    return rng.sample(pairs, min(_SAMPLE, len(pairs)))


def by_command(name: str) -> tuple[float, int]:
    """The CPU time of `trainbank grade`, and the most memory that its process held, in bytes."""
    start = time.process_time()
    status = cli.main(["grade", the_exam().code, name, "--out", "results.csv"])
    seconds = time.process_time() - start
    check(status == 0, "The table was not graded")
    # getrusage would count the peak of the process that started this one.
    return seconds, 1024 * int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0])


def by_workers(name: str) -> float:
    """The seconds from queueing the table's sheets until the last is graded."""
    submit(the_exam(), [named_file(name)])
    start = time.monotonic()
    sweep()
    wait_for(lambda: not pending().exists(), "the workers")
    return time.monotonic() - start


def check_marks() -> None:
    expected, results = json.loads(_EXPECTED.read_text()), results_of(the_exam())
    check(len(results.graded) == len(expected) and not results.to_review, "Some sheets have no marks")
    for result in results.graded:
        found = [cell.verdict == "correct" and not cell.reason for cell in result.cells]
        check(found == expected[result.student.number], f"{[cell.typed for cell in result.cells]}: {found}")
