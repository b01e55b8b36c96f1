"""What the commands share: files, progress and the database."""

import json
import sys
from pathlib import Path

from trainbank.tables.reading import MAX_BYTES, File


class CommandFailed(Exception):
    """The input could be read, but a check failed or a service is not there."""


def read_file(name: str, limit: int) -> bytes:
    """One byte past the limit is enough for a reader to refuse the file. `-` is standard input."""
    if name == "-":
        return sys.stdin.buffer.read(limit + 1)
    with Path(name).open("rb") as file:
        return file.read(limit + 1)


def named_file(name: str, limit: int = MAX_BYTES) -> File:
    return File(name, read_file(name, limit))


def print_json(value: object) -> None:
    print(json.dumps(value), flush=True)


def show_progress(what: str, done: int, total: int) -> None:
    if sys.stderr.isatty():
        print(f"\r{what}: {done}/{total}", end="\n" if done >= total else "", file=sys.stderr, flush=True)


def start_django() -> None:
    import dj_database_url
    import django

    try:
        django.setup()
    except (dj_database_url.UnknownSchemeError, dj_database_url.ParseError):
        raise CommandFailed("DATABASE_URL must look like postgresql://user:password@host/name.") from None


def prepare_database() -> None:
    """Starts Django, creates or migrates the database, and loads the bank."""
    start_django()
    from django.core.management import call_command
    from django.db import DatabaseError

    from trainbank.bank.store import load_bank
    from trainbank.datafolder import exclusively

    try:
        with exclusively("migrate"):
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
            load_bank()
    except DatabaseError as error:
        raise CommandFailed(f"The database cannot be used: {' '.join(str(error).split())}") from None
