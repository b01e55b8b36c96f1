from functools import cache
from itertools import islice

import pytest

import grader
from tests.support import VARIANTS


@cache
def variants_of(name):
    return list(islice(grader.draw_variants(grader.load_problem(name), seed=1), VARIANTS))


@pytest.fixture(params=grader.problem_ids())
def drawn(request):
    """Many variants of one problem."""
    return variants_of(request.param)


@pytest.fixture
def with_source(drawn):
    return [grader.open_variant(drawn[0].problem), *drawn]
