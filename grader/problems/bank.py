"""The problems that come with the package."""

from difflib import get_close_matches
from functools import cache
from pathlib import Path

from grader.messages import InputError, Message, excerpt, listed
from grader.problems.schema import TOPICS, Problem, read_problem

_PACKAGE = Path(__file__).resolve().parents[1]


@cache
def bank_files() -> dict[str, Path]:
    """Each problem's file by its id, in the order of the topics."""
    # A wheel has the folder inside the package, a checkout beside it.
    folder = _PACKAGE / "fixtures" if (_PACKAGE / "fixtures").is_dir() else _PACKAGE.parent / "fixtures"
    return {path.stem: path for topic in TOPICS for path in sorted(folder.glob(f"{topic}/*.yaml"))}


def problem_ids() -> list[str]:
    return list(bank_files())


@cache
def load_problem(problem_id: str) -> Problem:
    if problem_id not in bank_files():
        raise InputError(unknown_problem(problem_id, problem_ids()))
    path = bank_files()[problem_id]
    return read_problem(path.read_bytes(), path.name)


def unknown_problem(problem_id: str, known: list[str]) -> Message:
    nearest = get_close_matches(problem_id[:60], known, n=3, cutoff=0)
    return Message(
        "unknown-problem",
        "There is no problem “%(name)s”. The nearest are: %(names)s.",
        name=excerpt(problem_id),
        names=listed(nearest),
    )
