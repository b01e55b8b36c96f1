"""Reads simulated stacks, and compares each field with what its student meant."""

import json
import time
from collections import Counter, defaultdict
from functools import partial
from pathlib import Path

import cv2

from benchmarks.scans.devices import DEVICES
from benchmarks.scans.stacks import Simulated, stack
from benchmarks.scans.students import BLANK, CLEAN, FAULTS, FORMULA, UNWRITTEN
from trainbank.courses.roster import read_roster
from trainbank.exams.blueprint import read_blueprint
from trainbank.exams.making import NewCourse, make_exam
from trainbank.exams.models import Exam
from trainbank.scans.optical.decoding import decode
from trainbank.scans.optical.pages import Found, read_page
from trainbank.scans.reading import layout_of
from trainbank.tables.reading import File

# Between them: every kind of field, both sizes of paper, three languages, names and bubbled numbers.
BLUEPRINTS = (
    """{title: Midterm, language: en, paper: letter, questions: [
        {problem: two-speed-double-planet, points: 10}, {problem: shift-table-lepelletier, points: 10},
        {problem: planetary-efficiency, points: 10}]}""",
    """{title: 期中考试, language: zh-hans, versions: 3, questions: [
        {problem: change-gears-inch-thread, points: 10}, {problem: idler-train, points: 10}]}""",
    """{title: 期中考, language: zh-hant, questions: [
        {problem: multi-stage-formula, formula: true, points: 10},
        {problem: design-train, points: 10}, {problem: tumbler-reverse, points: 10}]}""",
)
GROUPS = {
    "Cleanly written and filled": (CLEAN,),
    "Cleanly filled, but not written": (UNWRITTEN,),
    "Left blank": (BLANK,),
    "Badly filled": FAULTS,
}
RIGHT, REVIEW, WRONG = "right", "review", "wrong"


def run(sheets: int, seed: str, folder: Path, keep: Path | None) -> None:
    cv2.setNumThreads(1)
    tally: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    pages, unread, seconds, size = 0, 0, 0.0, -(-sheets // len(BLUEPRINTS))
    for index, blueprint in enumerate(BLUEPRINTS):
        exam = _exam(blueprint, size)
        for page in stack(exam, f"{seed} {index}"):
            (folder / "page").write_bytes(page.file)
            start = time.process_time()
            found = read_page(decode(folder / "page", 0), partial(layout_of, exam))
            seconds += time.process_time() - start
            pages, unread = pages + 1, unread + (not found.is_read)
            for name, meant in page.meant.items():
                outcome = _outcome(page, found, name)
                tally[meant.how, page.device.kind][outcome] += 1
                if outcome == WRONG:
                    print(
                        f"Page {pages}, {page.device}, {name}: {meant}, read as {found.readings.get(name)}",
                        flush=True,
                    )
            if keep:
                keep.mkdir(parents=True, exist_ok=True)
                (keep / f"{pages}.{'jpg' if page.file[0] == 0xFF else 'tif'}").write_bytes(page.file)
                (keep / f"{pages}.json").write_text(json.dumps({"device": page.device, "meant": page.meant}))
    _report(tally)
    print(
        f"\nSeed {seed}: {size * len(BLUEPRINTS)} sheets, {pages} pages, of which {unread} were unreadable."
        f" {seconds / pages:.2f} s of processor time a page."
    )


def _exam(blueprint: str, students: int) -> Exam:
    numbers = [f"{'BR'[n % 2]}{20230417 + 7919 * (n // 2)}" for n in range(students)]
    roster = "student_id,name\n" + "".join(f"{number},Student {n}\n" for n, number in enumerate(numbers, 1))
    course = NewCourse("Class", read_roster(File("roster.csv", roster.encode())), None)
    return make_exam(read_blueprint(File("exam.yaml", blueprint.encode())), course)


def _outcome(page: Simulated, found: Found, name: str) -> str:
    """Every field of an unreadable page goes to review. A page taken for blank paper would be lost."""
    if found.is_blank or (found.stamp and (found.stamp.paper, found.stamp.page) != (page.paper, page.number)):
        return WRONG
    if not found.is_read or found.readings[name].cause:
        return REVIEW
    return RIGHT if found.readings[name].text == page.meant[name].text else WRONG


def _report(tally: dict[tuple[str, str], Counter[str]]) -> None:
    def row(label: str, ways: tuple[str, ...], devices: tuple[str, ...] = DEVICES) -> None:
        counts = sum((tally[how, device] for how in ways for device in devices), Counter[str]())
        if total := counts.total():
            review = f"{counts[REVIEW]} ({100 * counts[REVIEW] / total:.1f} %)"
            print(f"| {label} | {total} | {counts[RIGHT]} | {review} | {counts[WRONG]} |")

    print("| Fields | Count | Read rightly | Sent to review | Wrong and accepted |\n|---|---|---|---|---|")
    for label, ways in GROUPS.items():
        row(f"**{label}**", ways)
        for device in DEVICES:
            row(device.capitalize(), ways, (device,))
    for how in (*FAULTS, FORMULA):
        row(how.capitalize(), (how,))
