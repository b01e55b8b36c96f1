"""`trainbank change-gears`: the best gears for a ratio or a thread, and the table's rows near it."""

import sys
from argparse import Namespace
from fractions import Fraction

from grader.algebra.numbers import decimal_text, exact
from grader.changegears.search import check_ratio, shortlist
from grader.changegears.sets import Gears, gear_set, gears_text, ratio_of
from grader.changegears.table import nearby_fractions, prime_factors
from grader.changegears.threads import Approximation, read_pitch
from grader.messages import Fault, InputError, Message
from trainbank.cli.common import print_json


def change_gears(options: Namespace) -> None:
    wanted = _wanted_ratio(options)
    if options.gears is None and not options.table:
        raise InputError(Message("usage", "Give --gears, --table or both."))
    sets = [] if options.gears is None else _best_sets(wanted, options)
    rows = nearby_fractions(wanted, options.count) if options.table else []
    if options.json:
        found = [{"gears": gears, **_exact_fields(ratio_of(gears), wanted)} for gears in sets]
        table = [{**_exact_fields(row, wanted), "factors": _factors_of_terms(row)} for row in rows]
        print_json({"sets": found, "table": table} if options.table else found)
        return
    if options.ratio is None:
        print(f"Ratio wanted: {wanted} = {decimal_text(wanted, 8)}")
    for gears in sets:
        print(f"{gears_text(gears).replace('*', ' x '):28} {_accuracy(ratio_of(gears), wanted)}")
    if options.gears is not None and not sets:
        print("No gears of this set can be mounted with that margin.")
    if rows:
        print("From the table of fractions, with prime factors:")
    for row in rows:
        factors = " : ".join(" x ".join(map(str, term)) or "1" for term in _factors_of_terms(row))
        print(f"{f'{row.numerator}/{row.denominator}':9} {_accuracy(row, wanted):52} {factors}")


def _wanted_ratio(options: Namespace) -> Fraction:
    if options.ratio is not None:
        if (options.thread, options.screw, options.starts) != (None, None, None):
            raise InputError(Message("usage", "RATIO cannot go with --thread, --screw or --starts."))
        return check_ratio(exact(options.ratio))
    if options.thread is None or options.screw is None:
        raise InputError(Message("usage", "Give RATIO, or both --thread and --screw."))
    return (options.starts or 1) * _pitch(options.thread, "--thread") / _pitch(options.screw, "--screw")


def _pitch(text: str, option: str) -> Fraction:
    try:
        return read_pitch(text)
    except InputError as error:
        raise InputError(Fault(error.faults[0].message, (option,))) from None


def _best_sets(wanted: Fraction, options: Namespace) -> list[Gears]:
    found = shortlist(wanted, gear_set(options.gears), options.pairs, options.margin, options.count)
    if found.cut_short:
        print("trainbank: the search reached its limit. These are the best; more may exist.", file=sys.stderr)
    return found.sets


def _exact_fields(ratio: Fraction, wanted: Fraction) -> dict[str, str]:
    near = Approximation(ratio, wanted)
    return {
        "ratio": str(ratio),
        "relative_error": str(near.relative_error),
        "error_per_metre": str(near.error_per_metre),
    }


def _accuracy(ratio: Fraction, wanted: Fraction) -> str:
    near = Approximation(ratio, wanted)
    error = f"relative error {float(near.relative_error):.2e}  {decimal_text(near.error_per_metre, 3)} mm/m"
    return f"{float(ratio):.7f}  {error if near.relative_error else 'exact'}"


def _factors_of_terms(row: Fraction) -> list[list[int]]:
    return [
        [prime for prime, power in prime_factors(term) for _ in range(power)]
        for term in row.as_integer_ratio()
    ]
