"""A table's rows as lines of JSON, the same for SQLite and PostgreSQL.

Django's dumpdata would cut times to milliseconds, and knows only the models of the running release.
"""

import base64
import json
import re
from collections.abc import Callable, Iterable, Iterator
from datetime import timedelta
from itertools import islice
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connection, connections, models
from django.db.migrations.loader import MigrationLoader
from django.db.models.functions import Cast
from django.utils.duration import duration_iso_string

from trainbank.operations.schema import Migration

Model = type[models.Model]
Field = models.Field  # generic only to a type checker

_BATCH = 500
_AS_IN_JSON = (
    models.IntegerField,
    models.BooleanField,
    models.FloatField,
    models.CharField,
    models.TextField,
)
_NUL_IN_JSON = re.compile(r"(\\\\)|\\u0000")


def models_at(loader: MigrationLoader, migrations: set[Migration]) -> dict[str, Model]:
    """The models as those migrations left them, with the tables of many-to-many fields."""
    state = loader.project_state(sorted(migrations & loader.graph.nodes.keys()))
    found = state.apps.get_models(include_auto_created=True)
    return {m._meta.label_lower: m for m in found if m._meta.managed and not m._meta.proxy}


def columns(model: Model) -> dict[str, "Field[Any, Any]"]:
    return {field.attname: field for field in model._meta.local_concrete_fields if not field.generated}


def dumped(model: Model) -> Iterator[bytes]:
    # A JSON column goes as its text, which keeps the order of keys, and null apart from NULL.
    selected: list[Any] = [
        Cast(name, models.TextField()) if isinstance(field, models.JSONField) else name
        for name, field in columns(model).items()
    ]
    encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=_as_text).encode
    for row in model._base_manager.order_by("pk").values_list(*selected).iterator(chunk_size=_BATCH):
        yield f"{encode(row)}\n".encode()


def _as_text(value: object) -> str:
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    return duration_iso_string(value) if isinstance(value, timedelta) else str(value)


class Loader:
    """Inserts rows as they are, without the defaults and timestamps that saving a model would set."""

    def __init__(self) -> None:
        self.rows = 0
        self.nuls_replaced = 0

    def load(self, model: Model, names: list[str], lines: Iterable[bytes]) -> None:
        fields = [columns(model)[name] for name in names]
        quote = connection.ops.quote_name
        target = f"{quote(model._meta.db_table)} ({', '.join(quote(str(f.column)) for f in fields)})"
        rows = self._rows(fields, lines)
        with connection.cursor() as cursor, connection.wrap_database_errors:
            if connection.vendor == "postgresql":
                with cursor.copy(f"COPY {target} FROM STDIN") as copy:
                    for row in rows:
                        copy.write_row(row)
            else:
                insert = f"INSERT INTO {target} VALUES ({', '.join(['%s'] * len(fields))})"
                while batch := list(islice(rows, _BATCH)):  # given an iterator, Django keeps every row
                    cursor.executemany(insert, batch)

    def _rows(self, fields: list["Field[Any, Any]"], lines: Iterable[bytes]) -> Iterator[list[Any]]:
        readers = [(index, read) for index, field in enumerate(fields) if (read := _reader(field))]
        refuses_nul = connection.vendor == "postgresql"
        for number, line in enumerate(filter(bytes.strip, lines), 1):
            try:
                row = json.loads(line)
            except (ValueError, RecursionError):
                row = None
            if not isinstance(row, list) or len(row) != len(fields):
                raise ValueError(f"row {number} is not a JSON list of the table's columns")
            if refuses_nul and b"u0000" in line:
                row = [self._without_nul(field, value) for field, value in zip(fields, row, strict=True)]
            for index, read in readers:
                if row[index] is not None:
                    row[index] = read(row[index])
            self.rows += 1
            yield row

    def _without_nul(self, field: "Field[Any, Any]", value: object) -> object:
        if not isinstance(value, str):
            return value
        if isinstance(field, models.JSONField):
            cleaned = _NUL_IN_JSON.sub(lambda match: match[1] or "\ufffd", value)
        else:
            cleaned = value.replace("\0", "\ufffd")
        self.nuls_replaced += cleaned != value
        return cleaned


def _reader(field: "Field[Any, Any]") -> Callable[[Any], Any] | None:
    if isinstance(field, models.ForeignKey):
        return _reader(field.target_field)
    if isinstance(field, (*_AS_IN_JSON, models.JSONField)):
        return None
    database = connections[DEFAULT_DB_ALIAS]
    return lambda value: field.get_db_prep_save(field.to_python(value), database)
