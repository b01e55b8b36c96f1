"""Backup and restore on a small app that has every kind of field, and a later release."""

import io
import json
import os
import sys
import threading
import types
import zipfile
from contextlib import ExitStack
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from uuid import UUID

import pytest
from django.db import connection, connections, migrations, models
from django.db.migrations.loader import MigrationLoader
from django.db.utils import ConnectionHandler

from trainbank import environment
from trainbank.cli import main
from trainbank.datafolder import stored_secret, write_whole
from trainbank.operations import backup, restore, schema

FIELDS = {
    "text": (models.TextField, {}, '齿轮 "1"\r\n\t\\N \\u0000 \u2028 🙂'),
    "short": (models.CharField, {"max_length": 5}, "00123"),
    "big": (models.BigIntegerField, {}, 2**63 - 1),
    "flag": (models.BooleanField, {}, False),
    "real": (models.FloatField, {}, 0.1 + 0.2),
    "points": (models.DecimalField, {"max_digits": 12, "decimal_places": 6}, Decimal("-123456.000001")),
    "moment": (models.DateTimeField, {}, datetime(2025, 1, 2, 3, 4, 5, 678901, UTC)),
    "day": (models.DateField, {}, date(2024, 2, 29)),
    "clock": (models.TimeField, {}, time(23, 59, 59, 1)),
    "span": (models.DurationField, {}, timedelta(days=-1, microseconds=1)),
    "token": (models.UUIDField, {}, UUID(int=7)),
    "blob": (models.BinaryField, {}, bytes(range(256))),
    "data": (models.JSONField, {}, {"zz": [1, 1.5, None, 10**30], "a": {"键": "\\u0000"}}),
}
VALUES = {name: value for name, (_, _, value) in FIELDS.items()}
FIRST_RELEASE = [
    migrations.CreateModel(
        "Entry",
        [
            ("id", models.BigAutoField(primary_key=True)),
            ("made", models.DateTimeField(auto_now=True)),
            ("next", models.ForeignKey("ledger.Entry", models.PROTECT, null=True)),
            ("peers", models.ManyToManyField("ledger.Entry")),
            *((name, kind(null=True, **options)) for name, (kind, options, _) in FIELDS.items()),
        ],
    ),
    migrations.RunPython(lambda apps, _: apps.get_model("ledger", "Entry").objects.create(text="seeded")),
]
LATER_RELEASE = [
    migrations.RenameField("Entry", "short", "number"),
    migrations.AddField("Entry", "copy", models.TextField(null=True)),
    migrations.RunPython(
        lambda apps, _: apps.get_model("ledger", "Entry").objects.update(copy=models.F("number"))
    ),
]


def entries():
    return (
        MigrationLoader(connection).project_state().apps.get_model("ledger", "Entry").objects.order_by("pk")
    )


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(*arguments, status=0):
        assert main(arguments) == status, capsys.readouterr().err
        return capsys.readouterr()

    return run


@pytest.fixture
def release(tmp_path, monkeypatch, settings):
    """Makes `ledger` the only app, and gives the function that adds a migration to it."""
    folder = tmp_path / "code" / "ledger" / "migrations"
    folder.mkdir(parents=True)
    (folder / "__init__.py").touch()
    (folder.parent / "__init__.py").touch()
    monkeypatch.syspath_prepend(tmp_path / "code")
    monkeypatch.setattr(schema, "load_bank", lambda: None)
    settings.INSTALLED_APPS = ["ledger"]

    def release(name, operations, after=None):
        (folder / f"{name}.py").touch()
        module = sys.modules[f"ledger.migrations.{name}"] = types.ModuleType(name)
        parts = {"operations": operations, "dependencies": [("ledger", after)] if after else []}
        module.Migration = type("Migration", (migrations.Migration,), parts)
        return folder / f"{name}.py"

    release("0001", FIRST_RELEASE)
    yield release
    for name in [name for name in sys.modules if name.split(".")[0] == "ledger"]:
        del sys.modules[name]


@pytest.fixture
def use_site(release, tmp_path, monkeypatch, settings, django_db_blocker):
    """Points this process at a data folder and its database."""

    def use_site(name, url=""):
        monkeypatch.setenv("TRAINBANK_DATA", str(tmp_path / name))
        monkeypatch.setenv("DATABASE_URL", url)
        settings.DATA_FOLDER = tmp_path / name
        stored_secret("secret-key")
        connections["default"] = ConnectionHandler({"default": environment.database()})["default"]
        stack.callback(connections["default"].close)
        return settings.DATA_FOLDER

    with django_db_blocker.unblock(), ExitStack() as stack:
        stack.callback(connections.__setitem__, "default", connections["default"])
        yield use_site


@pytest.fixture
def old(use_site, run):
    """A site's folder. Its backup is site.zip."""
    folder = use_site("old")
    schema.bring_up_to_date()
    entries().create(pk=90, data=models.Value(None, models.JSONField()))
    entries().create(pk=40, next_id=90, **VALUES).peers.add(90)
    write_whole(folder / "scans" / "答题卡.png", b"picture" * 100)
    write_whole(folder / "demo" / "secret-key", b"another site's")
    run("backup", "site.zip")
    return folder


@pytest.fixture(params=["sqlite", "postgresql"])
def url(request):
    return request.getfixturevalue("postgres_url") if request.param == "postgresql" else ""


def files(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file() and path.suffix != ".lock" and "sqlite3" not in path.name
    }


def rewritten(change):
    """Writes changed.zip: site.zip after `change(members, manifest)`, with sound checksums."""
    with zipfile.ZipFile("site.zip") as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    manifest = json.loads(members["manifest.json"])
    change(members, manifest)
    with zipfile.ZipFile("changed.zip", "w") as archive:
        for name, content in (members | {"manifest.json": json.dumps(manifest)}).items():
            archive.writestr(name, content)
    return "changed.zip"


def in_rows(before, after):
    name = "tables/ledger.entry.jsonl"
    return lambda members, _: members.update({name: members[name].replace(before, after)})


def test_a_later_release_restores_every_value_and_migrates_on(url, old, use_site, release, run, tmp_path):
    made = list(entries().values_list("pk", "made"))
    release("0002", LATER_RELEASE, after="0001")
    run("backup", "site.zip")  # the later release does not migrate what it backs up
    assert set(MigrationLoader(connection).applied_migrations) == {("ledger", "0001")}
    new = use_site("new", url)

    assert "rows: 4, files: 2" in run("restore", "site.zip").out
    row = entries().values().get(pk=40)
    assert row["copy"] == "00123"
    assert {name: row["number" if name == "short" else name] for name in FIELDS} == VALUES
    assert url or list(row["data"]) == ["zz", "a"]  # PostgreSQL has its own order
    assert list(entries().values_list("pk", "made")) == made
    assert [entry.pk for entry in entries().filter(data__isnull=True)] == [1]
    assert (row["next_id"], entries().get(pk=40).peers.get().pk) == (90, 90)
    assert entries().create().pk == 91
    assert files(new) == {name: content for name, content in files(old).items() if "demo" not in name}
    if os.name == "posix":
        private = (tmp_path / "site.zip", new / "secret-key")
        assert [path.stat().st_mode & 0o777 for path in private] == [0o600, 0o600]


def test_a_site_moves_to_postgresql_in_its_own_folder_and_back(postgres_url, old, use_site, run):
    before = list(entries().values())
    use_site("old", postgres_url)
    run("restore", "site.zip")
    run("backup", "site.zip")
    use_site("back")
    run("restore", "site.zip")
    assert list(entries().values()) == before


def test_what_postgresql_cannot_hold_is_named(postgres_url, old, use_site, run):
    entries().create(pk=95, text="a\0b", data={"typed": "\\\0"}, short="too long")
    run("backup", "long.zip")
    entries().filter(pk=95).update(short="")
    run("backup", "site.zip")
    new = use_site("new", postgres_url)
    before = files(new)
    assert "Table ledger.entry cannot be restored: value too long" in run("restore", "long.zip", status=2).err
    assert (connection.introspection.table_names(), files(new)) == ([], before)
    assert "2 values have U+FFFD" in run("restore", "site.zip").out
    assert entries().values_list("text", "data").get(pk=95) == ("a\ufffdb", {"typed": "\\\ufffd"})


def test_a_backup_sees_one_instant_and_holds_up_no_writer(url, use_site, run, monkeypatch):
    use_site("old", url)
    schema.bring_up_to_date()
    rows, other = entries(), connections["default"].copy()

    def write():
        connections["default"] = other
        rows.create().peers.add(1)
        other.close()

    def write_meanwhile(*_):
        other.inc_thread_sharing()
        (writer := threading.Thread(target=write)).start()
        writer.join(20)
        assert not writer.is_alive()

    manifest = backup.write_backup(io.BytesIO(), write_meanwhile)
    assert (manifest.rows, rows.count()) == (1, 4)  # one writer after the file, and one after each table


DAMAGE = {
    "format is from a later release": lambda _, manifest: manifest.update(version=2),
    "later release of trainbank": lambda _, manifest: manifest["migrations"].append(["ledger", "0002"]),
    "not a trainbank backup": lambda _, manifest: manifest.clear(),
    "manifest.json, tables": lambda _, manifest: manifest.update(tables=None),
    "files/secret-key is missing": lambda members, _: members.pop("files/secret-key"),
    "'../out' is not a place": lambda _, manifest: manifest["files"].append("../out"),
    "'/out' is not a place": lambda _, manifest: manifest["files"].append("/out"),
    "sqlite3' is not a place": lambda _, manifest: manifest["files"].append("trainbank.sqlite3"),
    "ledger.entry does not match": lambda _, manifest: manifest["tables"].pop("ledger.entry"),
    "has 3 rows, not 4": lambda _, manifest: manifest["tables"]["ledger.entry"].update(rows=4),
    "A link between tables": in_rows(b"[90,", b"[91,"),
    "UNIQUE constraint": in_rows(b"[90,", b"[40,"),
    "row 3 is not a JSON list": in_rows(b"[90,", b"["),
    "invalid date": in_rows(b"2024-02-29", b"2025-02-29"),
}


def test_a_damaged_or_foreign_archive_changes_nothing(old, use_site, run, tmp_path):
    new, sound = use_site("new"), (tmp_path / "site.zip").read_bytes()
    before = files(new)

    def refusal(name):
        message = run("restore", name, status=2).err
        assert (connection.introspection.table_names(), files(new)) == ([], before)
        assert message.startswith(f"trainbank: {name}: ")
        return message

    for cause, change in DAMAGE.items():
        assert cause in refusal(rewritten(change))
    for cause, content in [
        ("not a trainbank backup", b""),
        ("not a trainbank backup", b"student_id,name\n"),
        ("cut short", sound[:-40]),
        ("fails its checksum", sound.replace(b"picture", b"Picture", 1)),
    ]:
        (tmp_path / "bad.zip").write_bytes(content)
        assert cause in refusal("bad.zip")
    assert "No such file" in refusal("absent.zip")
    run("restore", "site.zip")


def test_a_restore_that_fails_at_its_last_step_is_undone(old, use_site, run, monkeypatch):
    new, move = use_site("new"), restore._move_files

    def move_and_fail(*arguments):
        move(*arguments)
        raise OSError("No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(restore, "_move_files", move_and_fail)
        run("restore", "site.zip", status=2)
    assert (connection.introspection.table_names(), list(files(new))) == ([], ["secret-key"])
    run("restore", "site.zip")


def test_restore_overwrites_nothing(old, use_site, run):
    entries().create()
    assert "overwrites nothing" in run("restore", "site.zip", status=2).err
    assert entries().count() == 4
    other = use_site("other")  # as if it were a site on PostgreSQL, and DATABASE_URL had been forgotten
    write_whole(other / "uploads" / "table", b"1a")
    before = files(other)
    assert "would overwrite secret-key" in run("restore", "site.zip", status=2).err
    assert files(other) == before


def test_backup_replaces_only_a_backup_and_only_with_a_whole_one(old, use_site, run, tmp_path):
    (tmp_path / "marks").write_text("1,2")
    assert "is not a backup" in run("backup", "marks", status=2).err
    assert "outside the data folder" in run("backup", str(old / "site.zip"), status=2).err
    before = (tmp_path / "site.zip").read_bytes()
    use_site("mistyped")
    assert "no site to back up" in run("backup", "site.zip", status=2).err
    assert (tmp_path / "site.zip").read_bytes() == before
    assert sorted(path.name for path in tmp_path.iterdir() if path.is_file()) == ["marks", "site.zip"]


def test_an_earlier_release_leaves_a_migrated_database_alone(old, release, run):
    later = release("0002", LATER_RELEASE, after="0001")
    schema.bring_up_to_date()
    later.unlink()
    with pytest.raises(schema.UnknownSchema, match=r"ledger\.0002"):
        schema.bring_up_to_date()
    assert "Upgrade trainbank" in run("backup", "site.zip", status=1).err


def test_sqlite_has_a_commit_on_the_disk_before_it_answers(use_site):
    use_site("new")
    with connection.cursor() as cursor:
        modes = [cursor.execute(f"PRAGMA {name}").fetchone()[0] for name in ("journal_mode", "synchronous")]
    assert modes == ["wal", 2]  # 2 is FULL
