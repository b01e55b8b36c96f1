"""The folder that holds the SQLite file, the uploads and the generated secrets."""

import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.files import locks
from platformdirs import user_data_path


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


def write_whole(path: Path, content: bytes) -> None:
    """Writes a file that only its owner can read, so that a crash leaves all of it or none."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as file:
        file.write(content)
    Path(file.name).replace(path)


def stored_secret(name: str, length: int = 48) -> str:
    """A random string, made on first use and kept in the folder."""
    path = data_folder() / name
    with exclusively("secrets"):
        if not path.exists():
            write_whole(path, secrets.token_urlsafe(length).encode())
        return path.read_text().strip()
