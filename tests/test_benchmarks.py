"""The benchmarks check their own results, so a small run also compares the engine with SymPy and NumPy."""

import subprocess
import sys

import pytest

from benchmarks.measure import speed_row
from tests.support import ROOT


@pytest.mark.parametrize(
    ("theirs", "end"), [(0.0201, "20× | 20×: met |"), (0.0199, "19× | 20×: **missed** |")]
)
def test_a_row_says_whether_its_goal_is_met(theirs, end):
    assert str(speed_row("Work", 0.001, "peer", theirs, 20)).endswith(end)


def test_the_command_runs_the_benchmarks_that_are_named():
    command = [
        sys.executable,
        "-m",
        "benchmarks",
        "solving",
        "change-gears",
        "--share",
        "0.01",
        "--seed",
        "1",
    ]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", timeout=120)
    assert done.returncode == 0, done.stderr
    work = [line.split(" | ")[0] for line in done.stdout.splitlines()]
    assert {"| Solving a variant: 3k", "| The best three pairs from gears 20 to 120"} <= set(work)
    assert "math-verify" not in done.stdout
