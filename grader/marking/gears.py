"""Checks a student's gears against the conditions, so that any valid choice earns full marks."""

from grader.changegears.design import Design
from grader.changegears.job import Job
from grader.changegears.sets import Gears, gears_text, in_set, mountable, mounted, ratio_of, relative_error
from grader.marking.marks import SCALE, Mark, Scale, correct, partial, wrong
from grader.messages import Message

_INVERTED = Message("inverted", "The driving and driven gears are swapped.")


def mark_gears(job: Job, gears: Gears, in_order: bool, scale: Scale = SCALE) -> Mark:
    if not in_order:
        gears = mounted(gears[0::2], gears[1::2], job.margin) or gears
    read_as = gears_text(gears)
    if relative_error(gears[::-1], job.ratio) <= job.tolerance < relative_error(gears, job.ratio):
        return wrong(read_as, _INVERTED)
    if not in_set(gears, job.available):
        return wrong(
            read_as, Message("not-in-set", "The set lacks one of these gears, or has too few of it.")
        )
    if relative_error(gears, job.ratio) > job.tolerance:
        return wrong(
            read_as, Message("outside-tolerance", "The error of these gears is more than the job allows.")
        )
    if len(gears) > 2 * max(job.pairs, 2) or not mountable(gears, job.margin):
        feedback = Message("clearance", "The ratio is right, but the gears cannot be mounted like this.")
        return partial(read_as, scale.clearance, feedback)
    return correct(read_as)


def mark_design(design: Design, gears: Gears, in_order: bool, scale: Scale = SCALE) -> Mark:
    if not in_order:  # like with like keeps every stage as small as it can be
        gears = tuple(
            gear for pair in zip(sorted(gears[0::2]), sorted(gears[1::2]), strict=True) for gear in pair
        )
    read_as, size = gears_text(gears), abs(design.value)
    if ratio_of(gears) != size:
        feedback = Message("outside-tolerance", "These gears do not give the train value.")
        return wrong(read_as, _INVERTED if ratio_of(gears) == 1 / size else feedback)
    if not design.min_teeth <= min(gears) <= max(gears) <= design.max_teeth:
        return wrong(read_as, Message("not-in-set", "A gear has too few or too many teeth."))
    if not all(map(design.allows, gears[0::2], gears[1::2])):
        return wrong(read_as, Message("stage-limit", "One stage changes the speed by more than is allowed."))
    if (len(gears) // 2 % 2 == 1) != (design.value < 0):
        feedback = Message("direction", "The size is right, but each mesh reverses the direction.")
        return partial(read_as, scale.direction, feedback)
    return correct(read_as)
