"""Measures the reader of answer sheets on simulated scans: python -m benchmarks.scans"""

import os
import secrets
import tempfile
from pathlib import Path


def main(sheets: int = 510, seed: str | None = None, keep: Path | None = None) -> None:
    """Works in a database of its own."""
    with tempfile.TemporaryDirectory() as folder:
        os.environ |= {"TRAINBANK_DATA": folder, "DJANGO_SETTINGS_MODULE": "trainbank.settings"}
        os.environ.pop("DATABASE_URL", None)
        from trainbank.cli.common import prepare_database

        prepare_database()
        from benchmarks.scans.trial import run

        run(sheets, seed or secrets.token_hex(4), Path(folder), keep)
