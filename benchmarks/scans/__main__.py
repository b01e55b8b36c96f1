import argparse
from pathlib import Path

from benchmarks import scans

parser = argparse.ArgumentParser(prog="python -m benchmarks.scans", description=scans.__doc__)
parser.add_argument("--sheets", type=int, default=argparse.SUPPRESS, help="how many; 510 by default")
parser.add_argument("--seed", help="a new one by default")
parser.add_argument("--keep", type=Path, metavar="DIR", help="save each page there, with what was meant")
scans.main(**vars(parser.parse_args()))
