"""A table's rows as JSON lines, and back, a few at a time. No model's own `save` or default takes part."""

import base64
import json
from collections.abc import Iterable, Iterator
from datetime import timedelta
from itertools import islice
from typing import Any

from django.db import DatabaseError, DataError, IntegrityError, connection, transaction
from django.db.models import BinaryField, Field, JSONField, Model, TextField
from django.db.models.functions import Cast
from django.utils.duration import duration_iso_string

from cargas.terminal import RefusedError
from cargas.terminal import gettext as _


def columns_of(model: type[Model]) -> dict[str, "Field[Any, Any]"]:
    return {str(field.column): field for field in model._meta.local_concrete_fields if not field.generated}


def dump(model: type[Model]) -> Iterator[bytes]:
    # JSON travels as its text, which keeps every digit, and tells its own null from the database's.
    selected = [
        Cast(field.attname, TextField()) if isinstance(field, JSONField) else field.attname
        for field in columns_of(model).values()
    ]
    for row in model._base_manager.order_by("pk").values_list(*selected).iterator(_at_a_time(model)):
        yield json.dumps(row, default=_as_text, separators=(",", ":")).encode() + b"\n"


def load(model: type[Model], columns: list[str], rows: Iterable[list[object]]) -> None:
    fields, quote = [columns_of(model)[column] for column in columns], connection.ops.quote_name
    names, places = ", ".join(map(quote, columns)), ", ".join(["%s"] * len(columns))
    statement = f"INSERT INTO {quote(model._meta.db_table)} ({names}) VALUES ({places})"
    prepared = ([_for_database(*pair) for pair in zip(fields, row, strict=True)] for row in rows)
    with connection.cursor() as cursor:
        while batch := list(islice(prepared, _at_a_time(model))):
            try:
                with transaction.atomic():
                    cursor.executemany(statement, batch)
            except (DataError, IntegrityError):
                # Again one by one, to name the row.
                for row in batch:
                    try:
                        cursor.execute(statement, row)
                    except (DataError, IntegrityError) as error:
                        raise _refused(model, row[fields.index(model._meta.pk)], error) from error


def _at_a_time(model: type[Model]) -> int:
    """A file may run to megabytes."""
    return 1 if any(isinstance(field, BinaryField) for field in columns_of(model).values()) else 100


def _as_text(value: object) -> str:
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    return duration_iso_string(value) if isinstance(value, timedelta) else str(value)


def _for_database(field: "Field[Any, Any]", value: object) -> Any:
    if value is None or isinstance(field, JSONField):
        return value
    return field.get_db_prep_save(field.to_python(value), connection)


def _refused(model: type[Model], key: object, error: DatabaseError) -> RefusedError:
    message = _("The database does not take row {key} of {table}: {cause}. Nothing was changed.")
    return RefusedError(message.format(key=key, table=model._meta.db_table, cause=str(error).partition("\n")[0]))
