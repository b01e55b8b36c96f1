"""Runs the benchmarks, and prints a Markdown table."""

import argparse
import os
import platform
import secrets
import sys
import time
from collections.abc import Iterator
from importlib import import_module
from importlib.metadata import version
from random import Random

from benchmarks.measure import HEADER, Row, Run, Unavailable, WrongResult

# Each is imported only when it is run, so that one needs no other's peer.
BENCHMARKS = {
    "numbers": "marking",
    "formulas": "marking",
    "solving": "solving",
    "variants": "solving",
    "change-gears": "changegears",
    "sheets": "grading",
    "papers": "grading",
    "workers": "grading",
    "online": "online",
}


def _rows(name: str, run: Run) -> Iterator[Row]:
    try:
        yield from getattr(import_module(f"benchmarks.{BENCHMARKS[name]}"), name.replace("-", "_"))(run)
    except Unavailable as error:
        yield Row(name, "", "", f"not run: it needs {error}")


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help=f"of {', '.join(BENCHMARKS)} (all by default), or scans"
    )
    parser.add_argument("--seed", default=secrets.token_hex(4), help="for the inputs; a new one by default")
    parser.add_argument("--share", type=float, default=1, help="of the full sizes, such as 0.1 for a trial")
    options = parser.parse_args()
    if unknown := set(options.names) - {*BENCHMARKS, "scans"}:
        parser.error(f"there is no benchmark {', '.join(sorted(unknown))}")
    if not options.share > 0:
        parser.error("the share must be above 0")
    start = time.monotonic()
    if names := [name for name in BENCHMARKS if name in (options.names or BENCHMARKS)]:
        print(HEADER)
    try:
        for name in names:
            for row in _rows(name, Run(Random(f"{name} {options.seed}"), options.share)):
                print(row, flush=True)
    except WrongResult as error:
        print(f"Wrong result with seed {options.seed}: {error}", file=sys.stderr)
        return 1
    if "scans" in options.names:
        import_module("benchmarks.scans").main()
    print(
        f"\nSeed {options.seed}, {time.monotonic() - start:.0f} s. {platform.system()} {platform.machine()},"
        f" {os.cpu_count()} cores, Python {platform.python_version()}, SymPy {version('sympy')}."
    )
    return 0


if __name__ == "__main__":
    sys.exit(main())
