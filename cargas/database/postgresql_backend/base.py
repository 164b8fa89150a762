"""PostgreSQL's driver raises on a NUL in any text, which an address, a cookie or a form may carry."""

from typing import Any

from django.db.backends.postgresql import base
from psycopg.abc import Buffer
from psycopg.types.string import StrDumperUnknown


class _WithoutNul(StrDumperUnknown):
    """A search then finds nothing, as on SQLite, and a failed login is still counted. Forms refuse NUL themselves."""

    def dump(self, obj: str) -> Buffer | None:
        return super().dump(obj.replace("\0", "\N{REPLACEMENT CHARACTER}"))


class DatabaseWrapper(base.DatabaseWrapper):
    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        connection = super().get_new_connection(conn_params)
        connection.adapters.register_dumper(str, _WithoutNul)
        return connection
