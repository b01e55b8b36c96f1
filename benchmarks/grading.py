"""Making exams and grading them in bulk."""

import time
from collections.abc import Iterator

from benchmarks.marking import verified
from benchmarks.measure import Row, Run, duration, speed_row
from benchmarks.site import Site

_ANSWERS = 20  # on a sheet of exam.yaml
_MEMORY = 500  # MB
_GROWTH = 12


def _growth(what: str, count: int, seconds: float, tenth: float) -> Row:
    growth = seconds / tenth
    return Row(
        f"Ten times the {what}",
        f"{count:,}: {duration(seconds)}",
        f"{count // 10:,}: {duration(tenth)}",
        f"{growth:.1f} times the time",
        f"at most {_GROWTH}",
        growth <= _GROWTH,
    )


def papers(run: Run) -> Iterator[Row]:
    count, times = 10 * run.size(30), []
    for students in (count, count // 10):
        with Site() as site:
            times.append(site.step("exams.by_command", students))
    yield _growth("papers, drawn and printed", count, *times)


def sheets(run: Run) -> Iterator[Row]:
    count = 10 * run.size(1000)
    tenth, _, _ = _graded(count // 10, run)
    seconds, memory, each = _graded(count, run)
    work = f"{count:,} sheets of {_ANSWERS} answers, from file to stored marks"
    yield speed_row(work, seconds, "math-verify, scaled", each * count * _ANSWERS, 10)
    yield Row(
        "– its peak memory", f"{memory / 1e6:.0f} MB", "", "", f"under {_MEMORY} MB", memory < _MEMORY * 1e6
    )
    yield _growth("sheets", count, seconds, tenth)


def _graded(count: int, run: Run) -> tuple[float, int, float]:
    """Our seconds and bytes, and math-verify's seconds for one answer, taken half before and half after."""
    with Site() as site:
        site.step("exams.prepare", count, run.rng.getrandbits(64))
        sample = site.step("grading.write", {"answers.csv": count}, run.rng.getrandbits(64))[
            : count // 5 + 20
        ]
        _verifying(sample[-10:])  # it compiles its patterns on first use
        before = _verifying(sample[:-10:2])
        seconds, memory = site.step("grading.by_command", "answers.csv")
        after = _verifying(sample[1:-10:2])
        site.step("grading.check_marks")
    return seconds, memory, (before + after) / 2


def _verifying(sample: list[tuple[str, str]]) -> float:
    start = time.process_time()
    for key, typed in sample:
        verified(key, typed)
    return (time.process_time() - start) / len(sample)


def workers(run: Run) -> Iterator[Row]:
    """Each worker first grades some sheets untimed, to read the problems and compile its patterns."""
    count = 200 * run.size(10)
    tables = {"first.csv": 100, "one.csv": count, "second.csv": 400, "two.csv": count}
    with Site() as site:
        site.use_postgresql()
        site.use_redis()
        site.step("exams.prepare", sum(tables.values()), run.rng.getrandbits(64))
        site.step("grading.write", tables, run.rng.getrandbits(64))
        times = []
        for untimed, timed in (("first", "one"), ("second", "two")):
            site.add_worker(untimed)
            site.step("grading.by_workers", f"{untimed}.csv")
            times.append(site.step("grading.by_workers", f"{timed}.csv"))
        site.step("grading.check_marks")
    yield speed_row(f"Two Celery workers on PostgreSQL, {count:,} sheets", times[1], "one", times[0], 1.7)
