import json
import sys
from pkgutil import resolve_name

from trainbank.cli.common import prepare_database, print_json

prepare_database()
print_json(resolve_name(f"benchmarks.steps.{sys.argv[1]}")(*json.loads(sys.argv[2])))
