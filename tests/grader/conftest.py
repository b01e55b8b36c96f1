from itertools import islice

import pytest

import grader
from tests.support import VARIANTS


@pytest.fixture(scope="session", params=grader.problem_ids())
def drawn(request):
    """Many variants of one problem."""
    return list(islice(grader.draw_variants(grader.load_problem(request.param), seed=1), VARIANTS))


@pytest.fixture(scope="session")
def with_source(drawn):
    return [grader.open_variant(drawn[0].problem), *drawn]
