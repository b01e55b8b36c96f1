"""The figure of a variant."""

from grader.figures.quadrant import draw_quadrant
from grader.figures.svg import svg
from grader.figures.trains import draw_train
from grader.problems.variant import Variant


def figure(variant: Variant, title: str = "") -> str:
    problem = variant.problem
    if problem.train:
        return svg(draw_train(variant.train, {problem.positive or "": 1}), title)
    return svg(draw_quadrant(variant.job.pairs), title)
