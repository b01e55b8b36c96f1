"""Writes a backup: the database at one instant, and the data folder's files."""

import os
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.metadata import version
from io import BufferedWriter
from pathlib import Path
from typing import IO

from django.conf import settings
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from trainbank.operations.archive import (
    MANIFEST,
    BackupError,
    Manifest,
    Table,
    file_member,
    is_kept,
    table_member,
)
from trainbank.operations.rows import Model, columns, dumped, models_at
from trainbank.operations.schema import check_known

Progress = Callable[[str, int, int], None]


def write_backup(target: IO[bytes], progress: Progress) -> Manifest:
    """Takes the database as it stands, unmigrated, since a backup is what precedes an upgrade."""
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive, _snapshot():
        made_at, loader = timezone.now(), MigrationLoader(connection)
        if not (applied := set(loader.applied_migrations)):
            raise BackupError(
                f"There is no site to back up in {settings.DATA_FOLDER}. "
                "Set TRAINBANK_DATA and DATABASE_URL as for the server."
            )
        check_known(loader, applied)
        # A file is written before its row, so each that the snapshot names is there by now.
        files = _write_files(archive, progress)
        models, tables = models_at(loader, applied), {}
        for label, model in models.items():
            tables[label] = _write_table(archive, model)
            progress("Tables", len(tables), len(models))
        manifest = Manifest(
            release=version("trainbank"),
            made_at=made_at,
            migrations=sorted(applied),
            tables=tables,
            files=files,
        )
        archive.writestr(MANIFEST, manifest.model_dump_json(indent=1))
    return manifest


def kept_files(folder: Path) -> Iterator[str]:
    def fail(error: OSError) -> None:
        if not isinstance(error, FileNotFoundError):
            raise error

    for parent, folders, files in os.walk(folder, onerror=fail, followlinks=True):
        place = Path(parent).relative_to(folder)
        folders[:] = sorted(name for name in folders if is_kept((place / name).as_posix()))
        yield from filter(is_kept, ((place / name).as_posix() for name in sorted(files)))


@contextmanager
def _snapshot() -> Iterator[None]:
    """A transaction that sees one instant, and that no writer waits for."""
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
                yield
        else:
            cursor.execute("BEGIN DEFERRED")  # atomic() would take the write lock
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")


def _write_files(archive: zipfile.ZipFile, progress: Progress) -> list[str]:
    names, written = list(kept_files(settings.DATA_FOLDER)), []
    for done, name in enumerate(names, 1):
        try:  # scans and PDFs are compressed already
            archive.write(settings.DATA_FOLDER / name, file_member(name), zipfile.ZIP_STORED)
            written.append(name)
        except FileNotFoundError:  # the site has just deleted it
            pass
        progress("Files", done, len(names))
    return written


def _write_table(archive: zipfile.ZipFile, model: Model) -> Table:
    rows = 0
    member = archive.open(table_member(model._meta.label_lower), "w", force_zip64=True)
    with BufferedWriter(member) as lines:
        for line in dumped(model):
            lines.write(line)
            rows += 1
    return Table(columns=list(columns(model)), rows=rows)
