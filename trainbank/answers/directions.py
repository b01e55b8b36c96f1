"""The words for a signed answer's two directions."""

from django.utils.translation import gettext

import grader
from grader.marking.compass import compass
from grader.problems.conventions import marked_positive
from grader.problems.words import CLOCKWISE, word


def direction_words(variant: grader.Variant, name: str) -> dict[int, str]:
    """By sign. Empty where a sign is no direction. The key is not looked at."""
    part, positive = variant.problem.parts[name], variant.problem.positive or ""
    if part.form != "signed" or part.efficiency or variant.is_formula(name):
        return {}
    if part.is_ratio:
        return {1: gettext("same direction"), -1: gettext("opposite direction")}
    meaning = compass(variant, name)
    if positive == CLOCKWISE and (sign := meaning.ways.get(CLOCKWISE)):
        return {sign: word(CLOCKWISE, gettext), -sign: word("counter-clockwise", gettext)}
    if positive != CLOCKWISE and meaning.same and not marked_positive(variant):
        names = {"name": variant.train.label(positive).replace("'", "′")}
        if positive in variant.train.carried_by.values():
            same, opposite = gettext("same as carrier %(name)s"), gettext("opposite to carrier %(name)s")
        elif variant.train.label(positive) in variant.train.gears:
            same, opposite = gettext("same as gear %(name)s"), gettext("opposite to gear %(name)s")
        else:
            same, opposite = gettext("same as shaft %(name)s"), gettext("opposite to shaft %(name)s")
        return {meaning.same: same % names, -meaning.same: opposite % names}
    return {1: gettext("positive direction"), -1: gettext("negative direction")}
