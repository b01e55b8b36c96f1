"""The gear-train engine: solves trains, draws variants of problems and marks answers.

The names listed here are the public API. Everything in the subpackages may change.
"""

from grader.changegears.search import best_change_gears
from grader.marking.marker import mark
from grader.marking.marks import Mark
from grader.messages import InputError
from grader.problems.bank import load_problem, problem_ids
from grader.problems.randomizer import draw_variants, open_variant
from grader.problems.schema import Problem
from grader.problems.variant import Variant
from grader.trains.model import Train
from grader.trains.solver import Motion, solve

__all__ = [
    "InputError",
    "Mark",
    "Motion",
    "Problem",
    "Train",
    "Variant",
    "best_change_gears",
    "draw_variants",
    "load_problem",
    "mark",
    "open_variant",
    "problem_ids",
    "solve",
]
