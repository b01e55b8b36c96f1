"""Reading and marking answers, beside math-verify and SymPy."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from random import Random
from typing import NamedTuple

import math_verify
import sympy
from sympy.core.cache import clear_cache

import grader
from benchmarks.measure import Row, Run, check, race
from benchmarks.students import WORDED, WRONG, Answer, answer, numeric_parts
from grader.problems.mistakes import mistaken_formulas, mistakes_as_dict


class _Numeric(NamedTuple):
    variant: grader.Variant
    name: str
    answer: Answer


def verified(key: str, typed: str) -> bool:
    """math-verify has no relative tolerance, so it is asked to compare to two decimals."""
    return bool(math_verify.verify(math_verify.parse(key), math_verify.parse(typed), float_rounding=2))


def numbers(run: Run) -> Iterator[Row]:
    problems = [grader.load_problem(name) for name in grader.problem_ids()]
    draws = [grader.draw_variants(problem, run.rng.getrandbits(64)) for problem in problems]

    def cases(each: int, wrong: float, worded: float, is_stored: bool = True) -> list[_Numeric]:
        """A copy of a variant has only what the database holds: values, a key and mistakes."""
        found = [
            _Numeric(copy, name, answer(variant, name, run.rng, wrong, worded))
            for drawn in draws
            for variant in islice(drawn, run.size(each))
            for copy in [replace(variant, stored_mistakes=mistakes_as_dict(variant) if is_stored else {})]
            for name in numeric_parts(variant)
        ]
        run.rng.shuffle(found)
        return found

    def ours(case: _Numeric) -> grader.Mark:
        return grader.mark(case.variant, {case.name: case.answer.text})[case.name]

    def theirs(case: _Numeric) -> bool:
        return verified(case.variant.key[case.name], case.answer.text)

    race(cases(1, 0.5, 0.5), ours, theirs)  # both compile their patterns on first use
    for work, answers, goal in (
        ("Reading and marking a numeric answer", cases(20, WRONG, WORDED), 20),
        ("– a bare number that is right", cases(5, 0, 0), None),
        ("– with a unit or words", cases(5, 0, 1), None),
        ("– a wrong one, whose mistake is sought", cases(5, 1, 0), None),
        ("– the same, with no mistakes stored", cases(5, 1, 0, is_stored=False), None),
    ):
        result = race(answers, ours, theirs)
        for case, mark in zip(answers, result.ours, strict=True):
            is_as_meant = mark.score is not None and (mark.score == 1) == case.answer.is_right
            check(
                is_as_meant, f"{case.variant.problem.id} {case.name}: {case.answer.text} was {mark.verdict}"
            )
        agreed = sum((mark.score == 1) == same for mark, same in zip(result.ours, result.theirs, strict=True))
        yield result.row(work, f"math-verify (agrees on {agreed / len(answers):.0%})", goal)


class _Formula(NamedTuple):
    variant: grader.Variant
    name: str
    text: str


def formulas(run: Run) -> Iterator[Row]:
    """Only a source's own variant asks for a formula, so a whole class answers the same one."""
    sources = [grader.open_variant(grader.load_problem(name)) for name in grader.problem_ids()]
    parts = [(variant, name) for variant in sources for name in variant.key if variant.is_formula(name)]

    def cases(count: int) -> list[_Formula]:
        written = {
            _formula(variant, name, run.rng): (copy, name)
            for variant, name in parts
            for copy in [replace(variant)]
            for _ in range(count)
        }
        return [_Formula(variant, name, text) for text, (variant, name) in written.items()]

    def ours(case: _Formula) -> grader.Mark:
        return grader.mark(case.variant, {case.name: case.text})[case.name]

    def theirs(case: _Formula) -> bool:
        clear_cache()
        difference = sympy.parse_expr(case.text) - sympy.parse_expr(case.variant.key[case.name])
        return bool(sympy.simplify(difference) == 0)

    race(cases(1), ours, theirs)
    each = run.size(60, least=4)
    alone = [case._replace(variant=replace(case.variant)) for case in cases(each // 4)]
    for work, answers, goal in (
        (f"Marking a formula, in a class of {each}", cases(each), 10),
        ("– one alone, as in practice", alone, None),
    ):
        result = race(answers, ours, theirs)
        for case, mark, is_equal in zip(answers, result.ours, result.theirs, strict=True):
            check(mark.score is not None and (mark.score == 1) == is_equal, f"{case.text} was {mark.verdict}")
        yield result.row(work, "`parse_expr` and `simplify`", goal)


def _formula(variant: grader.Variant, name: str, rng: Random) -> str:
    """The key or a mistake, in one of its equal forms, with its terms and factors in any order."""
    formula = sympy.parse_expr(variant.key[name])
    if rng.random() < WRONG:
        slips = [mistake.value for mistake in mistaken_formulas(variant, name)]
        formula = rng.choice([formula + 1, *(sympy.sympify(slip) for slip in slips)])
    form = rng.choice([sympy.factor, sympy.expand, sympy.cancel])
    if rng.random() < 0.5:  # as the converted train gives it
        return f"1 - ({_shuffled(form(1 - formula), rng)})"
    return _shuffled(form(formula), rng)


def _shuffled(formula: sympy.Expr, rng: Random) -> str:
    def product(side: sympy.Expr) -> str:
        factors = [f"({_shuffled(f, rng)})" if f.is_Add else str(f) for f in sympy.Mul.make_args(side)]
        return "*".join(rng.sample(factors, len(factors)))

    if formula.is_Add:
        terms = [_shuffled(term, rng) for term in formula.args]
        return " + ".join(rng.sample(terms, len(terms))).replace("+ -", "- ")
    sign, size = ("-", -formula) if formula.as_coeff_Mul()[0] < 0 else ("", formula)
    above, below = map(product, sympy.fraction(size))
    return sign + (above if below == "1" else f"{above}/({below})")
