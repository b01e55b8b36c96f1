"""Each kind of answer, as it is typed on phones, with Chinese input methods and in formula editors."""

from functools import cache

import pytest
import yaml

from grader import load_problem, mark, open_variant
from tests.support import DATA

TABLE = yaml.safe_load((DATA / "student-answers.yaml").read_text(encoding="utf-8"))


@cache
def source(problem):
    return open_variant(load_problem(problem))


def misses(place, expected):
    problem, part = place.split()
    for text in TABLE[place][expected].splitlines():
        marked = mark(source(problem), {part: text})[part]
        if expected not in (marked.verdict, f"{marked.verdict} {marked.reason}"):
            yield text, marked.verdict, marked.reason, marked.read_as


@pytest.mark.parametrize(("place", "expected"), [(place, mark) for place in TABLE for mark in TABLE[place]])
def test_answers_get_a_teachers_mark(place, expected):
    assert list(misses(place, expected)) == []
