"""A backup's format: a zip of manifest.json, tables/MODEL.jsonl and files/NAME."""

import json
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Annotated, Final, Literal

from pydantic import AfterValidator, AwareDatetime, BaseModel, NonNegativeInt, ValidationError

from trainbank.datafolder import DEMO_FOLDER, SQLITE_FILE

FORMAT_VERSION: Final = 1
MANIFEST = "manifest.json"
_MAX_MANIFEST_BYTES = 100_000_000
_FOREIGN = "This is not a trainbank backup. Give the file as `trainbank backup` wrote it."
# What zipfile raises for damaged bytes, depending on where they are.
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, OSError, RuntimeError, ValueError)


class BackupError(Exception):
    """Nothing was changed."""


def is_kept(name: str) -> bool:
    """Whether a path in the data folder belongs in a backup. Locks and drafts start with a dot."""
    parts = name.split("/")
    return (
        all(part and not part.startswith(".") for part in parts)
        and not re.search(r"[\\:\0]", name)  # these could lead out of the folder on Windows
        and parts[0] not in (DEMO_FOLDER, "lost+found")
        and not name.startswith(SQLITE_FILE)
    )


def _kept(name: str) -> str:
    if not is_kept(name):
        raise ValueError(f"{name!r} is not a place for a file")
    return name


class Table(BaseModel):
    columns: list[str]
    rows: NonNegativeInt


class Manifest(BaseModel):
    format: Literal["trainbank backup"] = "trainbank backup"
    version: Literal[1] = FORMAT_VERSION
    release: str
    made_at: AwareDatetime
    migrations: list[tuple[str, str]]
    tables: dict[str, Table]
    files: list[Annotated[str, AfterValidator(_kept)]]

    @property
    def rows(self) -> int:
        return sum(table.rows for table in self.tables.values())


def table_member(label: str) -> str:
    return f"tables/{label}.jsonl"


def file_member(name: str) -> str:
    return f"files/{name}"


@contextmanager
def checked_archive(source: IO[bytes]) -> Iterator[tuple[zipfile.ZipFile, Manifest]]:
    """Opens a backup, having read all of it against its checksums."""
    try:
        archive = zipfile.ZipFile(source)
    except _DAMAGE:
        source.seek(0)
        cut = source.read(4) == b"PK\3\4"
        raise BackupError("The file is cut short or damaged. Copy it again." if cut else _FOREIGN) from None
    with archive:
        if MANIFEST not in archive.namelist() or archive.getinfo(MANIFEST).file_size > _MAX_MANIFEST_BYTES:
            raise BackupError(_FOREIGN)
        _check_member(archive, MANIFEST)
        manifest = _read_manifest(archive.read(MANIFEST))
        for name in (*map(table_member, manifest.tables), *map(file_member, manifest.files)):
            _check_member(archive, name)
        yield archive, manifest


def _check_member(archive: zipfile.ZipFile, name: str) -> None:
    try:
        with archive.open(name) as member:
            while member.read(2**20):
                pass
    except _DAMAGE:
        raise BackupError(f"The backup is damaged: {name} is missing or fails its checksum.") from None


def _read_manifest(content: bytes) -> Manifest:
    try:
        found = json.loads(content)
    except (ValueError, RecursionError):
        found = None
    if not isinstance(found, dict) or found.get("format") != "trainbank backup":
        raise BackupError(_FOREIGN)
    if isinstance(found.get("version"), int) and found["version"] > FORMAT_VERSION:
        raise BackupError("The backup's format is from a later release. Upgrade trainbank first.")
    try:
        return Manifest.model_validate(found)
    except ValidationError as error:
        fault = error.errors()[0]
        place = ".".join(map(str, fault["loc"]))
        raise BackupError(f"The backup is damaged: {MANIFEST}, {place}: {fault['msg']}.") from None
