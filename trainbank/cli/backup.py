"""`trainbank backup` and `trainbank restore`."""

import shutil
import sys
import tempfile
import zipfile
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import IO

from trainbank.cli.common import CommandFailed, database_in_use, prepare_database, show_progress
from trainbank.datafolder import data_folder, whole_file


def backup(options: Namespace) -> None:
    piped = options.file == "-"
    with _naming(options.file), database_in_use():
        from trainbank.operations.backup import write_backup

        if problem := _unfit_target(options.file):
            raise CommandFailed(f"{options.file}: {problem}", status=2)
        with nullcontext(sys.stdout.buffer) if piped else whole_file(Path(options.file).resolve()) as target:
            try:
                manifest = write_backup(target, show_progress)
            except BrokenPipeError:  # harmless to other commands
                raise CommandFailed("The backup is incomplete: its reader stopped.") from None
    print(
        f"Backed up {data_folder()} (rows: {manifest.rows}, files: {len(manifest.files)}). "
        "Keep the backup private: it holds the site's secrets.",
        file=sys.stderr if piped else sys.stdout,
    )


def restore(options: Namespace) -> None:
    from trainbank.operations.archive import checked_archive

    with (
        _naming(options.file),
        _seekable(options.file) as source,
        checked_archive(source) as (archive, manifest),
        database_in_use(),
    ):
        from trainbank.operations.restore import restore_backup

        replaced = restore_backup(archive, manifest, show_progress)
    prepare_database()
    print(
        f"Restored {data_folder()} (rows: {manifest.rows}, files: {len(manifest.files)}) "
        f"as it was at {manifest.made_at:%Y-%m-%d %H:%M %Z}."
    )
    if replaced:
        print(f"PostgreSQL cannot hold the NUL character, so {replaced} values have U+FFFD in its place.")


@contextmanager
def _naming(name: str) -> Iterator[None]:
    from trainbank.operations.archive import BackupError

    try:
        yield
    except BackupError as error:
        raise CommandFailed(f"{name}: {error}", status=2) from None


def _unfit_target(name: str) -> str | None:
    from trainbank.operations.archive import MANIFEST

    if name == "-":
        return "Send the output to a file: trainbank backup - > site.zip" if sys.stdout.isatty() else None
    path = Path(name).resolve()
    if path.is_relative_to(data_folder()):
        return "Keep a backup outside the data folder."
    if not path.exists() or (path.is_file() and path.stat().st_size == 0):
        return None
    if path.is_file() and zipfile.is_zipfile(path) and zipfile.Path(path, MANIFEST).exists():
        return None
    return "This exists and is not a backup. Give another file name."


@contextmanager
def _seekable(name: str) -> Iterator[IO[bytes]]:
    with nullcontext(sys.stdin.buffer) if name == "-" else Path(name).open("rb") as source:
        if source.seekable():
            yield source
        else:
            with tempfile.TemporaryFile() as copy:
                shutil.copyfileobj(source, copy)
                yield copy
