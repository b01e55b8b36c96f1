"""A problem set in the other convention: key, wording, solution and marking must all turn together."""

from fractions import Fraction
from itertools import islice

import pytest

import grader
from grader.problems.bank import bank_files
from grader.problems.question import question
from grader.problems.randomizer import part_choices
from grader.problems.schema import read_problem
from grader.problems.symbols import answer_text
from grader.problems.text import LANGUAGES
from tests.grader import test_solutions as solutions
from tests.grader.test_bank import second_answer

EITHER = [name for name in grader.problem_ids() if grader.load_problem(name).either_convention]
WORDS = {"i": ("ratio", "传动比", "傳動比"), "e": ("train value", "轮系值", "輪系值")}


def turned(problem):
    return problem.in_convention("e" if problem.convention == "i" else "i")


def covering(problem):
    """A variant for enough choices of parts to ask every ratio, or else just one."""
    left, variants = {name for name, part in problem.parts.items() if part.is_ratio}, []
    while left or not variants:
        parts = max(part_choices(problem), key=lambda names: len(left.intersection(names)))
        variants += islice(grader.draw_variants(problem, 1, parts), 1)
        left -= set(parts)
    return variants


@pytest.mark.parametrize("name", EITHER)
def test_everything_turns_with_the_convention(name):
    problem = grader.load_problem(name)
    variants = covering(turned(problem))
    for variant in variants:
        own, new = grader.open_variant(problem, variant.code), variant.problem.convention
        for part, key in variant.key.items():
            second = second_answer(own, part, own.as_dict())
            assert key == str(1 / Fraction(second) if problem.parts[part].is_ratio else second)
        marks = grader.mark(variant, {part: answer_text(variant, part) for part in variant.key})
        assert {mark.verdict for mark in marks.values()} == {"correct"}
        for index, language in enumerate(LANGUAGES):
            before, after = question(own, language), question(variant, language)
            for was, asked in zip(before.parts, after.parts, strict=True):
                if not problem.parts[asked.name].is_ratio:
                    assert asked == was
                    continue
                prompt = "".join(piece for piece in asked.prompt if isinstance(piece, str))
                assert WORDS[new][index] in prompt and WORDS[problem.convention][index] not in prompt
                # The same two members in the same order, under the other letter.
                assert solutions.name_of(asked.symbol) == new + solutions.name_of(was.symbol)[1:]
                assert WORDS[new][0] in str(after.conventions) or asked.form == "size"
                if abs(Fraction(own.key[asked.name])) != 1:
                    assert (
                        grader.mark(variant, {asked.name: own.key[asked.name]})[asked.name].reason
                        == "inverted"
                    )
    solutions.test_every_equation_shown_is_true([variants[0], *variants])
    solutions.test_every_method_opens_its_parts_and_reaches_their_keys(variants)
    solutions.test_equations_are_solved_one_at_a_time(variants)


def test_a_constraint_on_a_ratio_still_bounds_the_same_trains():
    problem = grader.load_problem("3k-formula")
    assert any("i13" in constraint for constraint in problem.constraints)
    codes = [
        [v.code for v in islice(grader.draw_variants(p, 1, ["dof", "i13"]), 5)]
        for p in (problem, turned(problem))
    ]
    assert codes[0] == codes[1]


def test_a_problem_that_does_not_allow_both_keeps_its_own():
    problem = grader.load_problem("differential-variator")
    assert turned(problem) is problem


@pytest.mark.parametrize(
    ("name", "place"),
    [("differential-variator", "parts.neutral.prompt.zh-hans"), ("change-gears-simple", "either_convention")],
)
def test_wording_that_cannot_be_turned_is_refused(name, place):
    with pytest.raises(grader.InputError, match=place):
        read_problem(bank_files()[name].read_text(encoding="utf-8") + "either_convention: true\n")
