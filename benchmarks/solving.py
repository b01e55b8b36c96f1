"""Solving trains and drawing variants, beside `sympy.solve`."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from typing import Any, NamedTuple

import sympy

import grader
from benchmarks.measure import Row, Run, check, race, speed_row
from grader.problems.mistakes import mistakes
from grader.problems.schema import TOPICS
from grader.problems.variant import Conditions
from grader.trains.equations import engaged_meshes, mesh_equation, moving_bodies
from grader.trains.model import FRAME


class _Case(NamedTuple):
    variant: grader.Variant
    conditions: Conditions
    equations: list[sympy.Expr]  # written out before the clock starts
    unknowns: list[sympy.Symbol]


def _case(variant: grader.Variant) -> _Case:
    train, conditions = variant.train, variant.conditions(list(variant.key)[-1])
    given, joined, disengaged = conditions
    if not any(given.values()):  # a ratio is asked; driving one body gives speeds to compare
        bodies = (b for b in train.bodies if b not in train.carried_by)
        free = [b for b in bodies if b in grader.solve(train, *conditions).undetermined]
        conditions = conditions._replace(given={**given, **dict.fromkeys(free[:1], Fraction(1))})
    speeds = {body: sympy.Symbol(body) for body in moving_bodies(train, given, joined)}
    unknowns = list(speeds.values())
    speeds[FRAME] = 0
    rows = [mesh_equation(train, mesh, int) for mesh in engaged_meshes(train, disengaged)]
    equations = [sum(teeth * speeds[body] for body, teeth in row.items()) for row in rows]
    equations += [speeds[a] - speeds[b] for a, b in joined]
    equations += [speeds[body] - sympy.Rational(speed) for body, speed in conditions.given.items()]
    return _Case(variant, conditions, equations, unknowns)


def _by_sympy(case: _Case) -> Any:
    return sympy.solve(case.equations, case.unknowns, dict=True)[0]


def _by_us(case: _Case) -> dict[str, Any]:
    return grader.solve(case.variant.train, *case.conditions).speeds


def _check(case: _Case, ours: dict[str, Any], theirs: dict[sympy.Symbol, sympy.Expr]) -> None:
    found = {body.name: speed for body, speed in theirs.items() if speed.is_Rational}
    tilted = case.variant.train.bevel_planets
    expected = {body: Fraction(speed.p, speed.q) for body, speed in found.items() if body not in tilted}
    check(ours and ours == expected, f"The speeds of {case.variant.problem.id} {case.variant.code} differ")


def _with_trains() -> list[grader.Problem]:
    return [problem for name in grader.problem_ids() if (problem := grader.load_problem(name)).train]


def solving(run: Run) -> Iterator[Row]:
    problems = _with_trains()
    race([_case(next(grader.draw_variants(problems[0])))], _by_us, _by_sympy)  # SymPy imports on first use
    for topic in TOPICS:
        draws = [grader.draw_variants(p, run.rng.getrandbits(64)) for p in problems if p.topic == topic]
        if cases := [_case(v) for drawn in draws for v in islice(drawn, run.size(100 // len(draws)))]:
            result = race(cases, _by_us, _by_sympy)
            for compared in zip(cases, result.ours, result.theirs, strict=True):
                _check(*compared)
            yield result.row(f"Solving a variant: {topic}", "`sympy.solve`", 20)


def variants(run: Run) -> Iterator[Row]:
    """Draws that break a rule are thrown away, and their time counts."""
    times = {problem.id: _drawing(problem, run) for problem in _with_trains()}
    ours, theirs = (sum(side) / len(times) for side in zip(*times.values(), strict=True))
    peer = "one `sympy.solve`"
    yield speed_row(
        f"A whole variant with its mistakes, mean of {len(times)} problems", ours, peer, theirs, 1
    )
    slower = [name for name in times if times[name][0] > times[name][1]]
    worst = max(times, key=lambda name: times[name][0] / times[name][1])
    work = f"– the worst, {worst}; {len(slower)} are slower than the peer"
    yield speed_row(work, times[worst][0], peer, times[worst][1], 1)


def _drawing(problem: grader.Problem, run: Run) -> tuple[float, float]:
    """The seconds for each variant. The same seed is drawn twice: once for the peer, and once timed."""
    seed = run.rng.getrandbits(64)
    cases = [_case(variant) for variant in islice(grader.draw_variants(problem, seed), run.size(20))]
    drawn = grader.draw_variants(problem, seed)

    def draw(case: _Case) -> str:
        variant = next(drawn)
        for name in variant.key:
            mistakes(variant, name)
        return variant.code

    result = race(cases, draw, _by_sympy)
    for case, code, speeds in zip(cases, result.ours, result.theirs, strict=True):
        check(code == case.variant.code, f"One seed gave two variants of {problem.id}")
        _check(case, _by_us(case), speeds)
    return result.our_seconds / len(cases), result.their_seconds / len(cases)
