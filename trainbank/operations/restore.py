"""Restores a backup into an empty site: all of it, or nothing."""

import filecmp
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from io import BufferedReader
from pathlib import Path
from zipfile import ZipFile

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, ProgrammingError, connection, transaction
from django.db.migrations.executor import MigrationExecutor

from trainbank.datafolder import SECRET_KEY_FILE, SQLITE_FILE, exclusively, whole_file
from trainbank.operations.archive import BackupError, Manifest, file_member, table_member
from trainbank.operations.backup import Progress, kept_files
from trainbank.operations.rows import Loader, Model, columns, models_at
from trainbank.operations.schema import UnknownSchema, check_known

_BAD_ROW = (
    DataError,
    IntegrityError,
    ProgrammingError,
    ValidationError,
    ValueError,
    TypeError,
    OverflowError,
)


def restore_backup(archive: ZipFile, manifest: Manifest, progress: Progress) -> int:
    """Leaves the database at the backup's migrations. Gives how many values had a NUL replaced."""
    with exclusively("migrate"):
        if connection.introspection.table_names():
            raise BackupError(
                f"The database {connection.settings_dict['NAME']} is in use, and restore overwrites nothing. "
                "Set TRAINBANK_DATA to a new folder, and DATABASE_URL (if any) to a new database."
            )
        executor = MigrationExecutor(connection)
        models = _recorded_models(executor, manifest)
        with (
            _unpacked(archive, manifest, progress) as unpacked,
            ExitStack() as undo,
            connection.constraint_checks_disabled(),  # SQLite changes its schema in a transaction only so
        ):
            with transaction.atomic():
                _create_tables(executor, manifest)
                replaced = _fill_tables(archive, manifest, models, progress)
                _move_files(unpacked, manifest, undo)
            undo.pop_all()
    return replaced


def _recorded_models(executor: MigrationExecutor, manifest: Manifest) -> dict[str, Model]:
    try:
        check_known(executor.loader, set(manifest.migrations))
    except UnknownSchema as error:
        raise BackupError(f"The backup cannot be used: {error}") from None
    models = models_at(executor.loader, set(manifest.migrations))
    expected = {label: sorted(columns(model)) for label, model in models.items()}
    found = {label: sorted(table.columns) for label, table in manifest.tables.items()}
    if odd := [label for label in expected | found if expected.get(label) != found.get(label)]:
        raise BackupError(
            f"The backup is damaged: table {odd[0]} does not match the migrations that it names."
        )
    return models


@contextmanager
def _unpacked(archive: ZipFile, manifest: Manifest, progress: Progress) -> Iterator[Path]:
    """A folder beside the site's files, holding those of the backup. None may replace a different one."""
    folder = settings.DATA_FOLDER
    present = set(kept_files(folder))
    # Any command makes a key in a new folder. With nothing beside it, that key has signed nothing.
    if present == {SECRET_KEY_FILE} and (
        connection.vendor == "sqlite" or not (folder / SQLITE_FILE).exists()
    ):
        present.clear()
    size = sum(archive.getinfo(file_member(name)).file_size for name in manifest.files)
    if size > shutil.disk_usage(folder).free:
        raise BackupError(f"Its files need {size / 1e6:.0f} MB, and {folder} has less room than that.")
    with tempfile.TemporaryDirectory(dir=folder, prefix=".restore-") as draft:
        for done, name in enumerate(manifest.files, 1):
            with archive.open(file_member(name)) as source, whole_file(Path(draft, name)) as target:
                shutil.copyfileobj(source, target)
            if name in present and not filecmp.cmp(Path(draft, name), folder / name, shallow=False):
                raise BackupError(
                    f"{folder} holds other files, and restore would overwrite {name}. "
                    "Set TRAINBANK_DATA to a new folder."
                )
            progress("Files", done, len(manifest.files))
        yield Path(draft)


def _create_tables(executor: MigrationExecutor, manifest: Manifest) -> None:
    everything = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
    plan = [step for step in everything if (step[0].app_label, step[0].name) in manifest.migrations]
    executor.migrate(None, plan=plan)


def _fill_tables(archive: ZipFile, manifest: Manifest, models: dict[str, Model], progress: Progress) -> int:
    tables = [model._meta.db_table for model in models.values()]
    connection.check_constraints()  # PostgreSQL empties no table that has checks pending
    connection.ops.execute_sql_flush(connection.ops.sql_flush(no_style(), tables))  # a migration may add rows
    loader, place = Loader(), ""
    try:
        for done, (label, table) in enumerate(manifest.tables.items(), 1):
            place, before = f"Table {label}", loader.rows
            with BufferedReader(archive.open(table_member(label))) as lines:  # type: ignore[type-var]
                loader.load(models[label], table.columns, lines)
            if loader.rows - before != table.rows:
                raise ValueError(f"it has {loader.rows - before} rows, not {table.rows}")
            progress("Tables", done, len(models))
        place = "A link between tables"
        connection.check_constraints()
    except _BAD_ROW as error:
        raise BackupError(f"{place} cannot be restored: {' '.join(str(error).split())}") from None
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
            cursor.execute(statement)
    return loader.nuls_replaced


def _move_files(unpacked: Path, manifest: Manifest, undo: ExitStack) -> None:
    # The key goes first: after a crash here, every file in place is then the backup's own.
    for name in sorted(set(manifest.files), key=lambda name: name != SECRET_KEY_FILE):
        target = settings.DATA_FOLDER / name
        if not target.exists():
            undo.callback(target.unlink, missing_ok=True)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.move(unpacked / name, target)
