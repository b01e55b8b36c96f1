"""Makes the exam that the site's benchmarks use."""

import time
from itertools import cycle, islice
from pathlib import Path

import grader
from benchmarks.measure import check
from trainbank import cli
from trainbank.courses.roster import Entry
from trainbank.exams.blueprint import read_blueprint
from trainbank.exams.drawing import missing_papers, save_hand, save_papers
from trainbank.exams.making import NewCourse, issue, make_draft
from trainbank.exams.models import Exam, Paper
from trainbank.tables.reading import File

_BLUEPRINT = Path(__file__).parents[1] / "exam.yaml"
_DRAWN = 100


def by_command(students: int) -> float:
    """The CPU time of `trainbank exam`, with all its files."""
    Path("roster.csv").write_text(
        "student_id,name\n" + "".join(f"{n},Student {n}\n" for n in range(students))
    )
    start = time.process_time()
    status = cli.main(["exam", str(_BLUEPRINT), "--roster", "roster.csv", "--out", "exam"])
    seconds = time.process_time() - start
    check(status == 0 and Paper.objects.count() == students, "The exam was not made")
    return seconds


def prepare(students: int, seed: int) -> None:
    """A paper for each student, dealt in turn from 100 variants. Grading loads each paper's anew."""
    blueprint = read_blueprint(File(_BLUEPRINT.name, _BLUEPRINT.read_bytes()))
    entries = [Entry(f"{n:06}", f"Student {n}") for n in range(students)]
    exam = make_draft(blueprint, NewCourse("Class", entries), None)
    papers = missing_papers(exam)
    save_papers(exam, papers)
    for question in exam.questions.all():
        parts = [part.name for part in question.parts.all()]
        drawn = list(islice(grader.draw_variants(question.definition, seed, parts), min(students, _DRAWN)))
        save_hand(question, papers, list(islice(cycle(drawn), students)))
    issue(exam)


def the_exam() -> Exam:
    return Exam.objects.get()
