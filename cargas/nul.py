"""PostgreSQL's driver raises on a NUL in any text, which an address, a cookie or a form may carry."""

from typing import Any

from psycopg.abc import Buffer
from psycopg.types.string import StrDumperUnknown


class _Dumper(StrDumperUnknown):
    def dump(self, obj: str) -> Buffer | None:
        return super().dump(obj.replace("\0", "\N{REPLACEMENT CHARACTER}"))


def tolerate(connection: Any, **_more: Any) -> None:
    """A search then finds nothing, as on SQLite, and a failed login is still counted. Forms refuse NUL themselves."""
    if connection.vendor == "postgresql":
        connection.connection.adapters.register_dumper(str, _Dumper)
