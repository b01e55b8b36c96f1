"""The folder that holds the SQLite file, the uploads and the generated secrets."""

import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from django.core.files import locks
from platformdirs import user_data_path

SQLITE_FILE = "trainbank.sqlite3"
SECRET_KEY_FILE = "secret-key"
DEMO_FOLDER = "demo"


def data_folder() -> Path:
    folder = Path(os.environ.get("TRAINBANK_DATA") or user_data_path("trainbank", appauthor=False))
    folder = folder.expanduser().resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


@contextmanager
def exclusively(name: str) -> Iterator[None]:
    """Keeps other processes that share the folder out of the same step."""
    with (data_folder() / f".{name}.lock").open("ab") as file:
        locks.lock(file, locks.LOCK_EX)
        try:
            yield
        finally:
            locks.unlock(file)


@contextmanager
def whole_file(path: Path) -> Iterator[IO[bytes]]:
    """Opens a file that only its owner can read, so that a crash leaves all of it or none."""
    path.parent.mkdir(parents=True, exist_ok=True)
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=".")  # a backup leaves out such names
    try:
        with os.fdopen(descriptor, "wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)


def write_whole(path: Path, content: bytes) -> None:
    with whole_file(path) as file:
        file.write(content)


def stored_secret(name: str, length: int = 48) -> str:
    """A random string, made on first use and kept in the folder."""
    path = data_folder() / name
    with exclusively("secrets"):
        if not path.exists():
            write_whole(path, secrets.token_urlsafe(length).encode())
        return path.read_text().strip()
