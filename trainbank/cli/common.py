"""What the commands share: files, progress and the database."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from trainbank.tables.reading import MAX_BYTES, File


class CommandFailed(Exception):
    """The input could be read, but a check failed or a service is not there."""

    def __init__(self, message: str, status: int = 1) -> None:
        super().__init__(message)
        self.status = status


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
    import django

    from trainbank.environment import BadSetting

    try:
        django.setup()
    except BadSetting as error:
        raise CommandFailed(str(error)) from None


@contextmanager
def database_in_use() -> Iterator[None]:
    """Starts Django. A database that fails ends the command with its message."""
    start_django()
    from django.db import DatabaseError

    from trainbank.operations.schema import UnknownSchema

    try:
        yield
    except (DatabaseError, UnknownSchema) as error:
        raise CommandFailed(f"The database cannot be used: {' '.join(str(error).split())}") from None


def prepare_database() -> None:
    """Starts Django, creates or migrates the database, and loads the bank."""
    with database_in_use():
        from trainbank.operations.schema import bring_up_to_date

        bring_up_to_date()
