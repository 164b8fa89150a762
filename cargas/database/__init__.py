"""Which database the installation uses: SQLite in the data folder, or the PostgreSQL that DATABASE_URL names."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from cargas.terminal import SetupError
from cargas.terminal import gettext as _

# A server that is away, or that vanished with no goodbye, must not hold a request for long.
_PATIENCE = {
    "connect_timeout": "3",
    "keepalives_idle": "10",
    "keepalives_interval": "2",
    "keepalives_count": "3",
    "tcp_user_timeout": "15000",
}
_LONGEST_NAME = 63
_SETUP_LOCK = int.from_bytes(b"cargas")


def url() -> str:
    return os.environ.get("DATABASE_URL", "").strip()


def configured(data_dir: Path) -> dict[str, Any]:
    """Django's settings for the database."""
    return postgresql(url()) if url() else sqlite(data_dir / "cargas.sqlite3")


def sqlite(path: Path) -> dict[str, Any]:
    return {
        "ENGINE": "cargas.database.sqlite_backend",
        "NAME": path,
        "CONN_MAX_AGE": None,
        "OPTIONS": {
            # Some builds of SQLite default to NORMAL, with which a power cut loses the last commits.
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
            # A deferred transaction that turns into a write fails at once instead of waiting for the lock.
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
        },
    }


def postgresql(address: str) -> dict[str, Any]:
    parts = _parts(address)
    names = {"NAME": "dbname", "USER": "user", "PASSWORD": "password", "HOST": "host", "PORT": "port"}
    place = {setting: parts.pop(name, "") for setting, name in names.items()}
    return {
        "ENGINE": "cargas.database.postgresql_backend",
        **place,
        "CONN_MAX_AGE": None,
        # Each request first tries its connection, which a restart of PostgreSQL will have broken.
        "CONN_HEALTH_CHECKS": True,
        "OPTIONS": {"application_name": "cargas", **_PATIENCE, **parts},
    }


def description() -> str:
    """For the log, so with no password."""
    from django.db import connection

    place = connection.settings_dict
    return f"{connection.display_name} {place['NAME']}" + (f" on {place['HOST']}" if place["HOST"] else "")


@contextmanager
def reachable() -> Iterator[None]:
    """Explains a failure of the database, and refuses one that could not keep every letter."""
    from django.db import Error, connection

    try:
        connection.ensure_connection()
        if (
            connection.vendor == "postgresql"
            and connection.connection.info.parameter_status("server_encoding") != "UTF8"
        ):
            message = _("The database's encoding is not UTF-8. Make it with: {command}")
            raise SetupError(message.format(command="createdb --encoding=UTF8 --locale=C.UTF-8 --template=template0"))
        yield
    except Error as error:
        message = _("Cannot open or update the database {path}: {cause}.")
        raise SetupError(message.format(path=connection.settings_dict["NAME"], cause=error)) from error


@contextmanager
def one_at_a_time() -> Iterator[None]:
    """Keep other processes' set-up waiting. PostgreSQL frees the lock however its holder dies."""
    from django.db import Error, connection

    if connection.vendor != "postgresql":
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_SETUP_LOCK])
    try:
        yield
    finally:
        with suppress(Error), connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [_SETUP_LOCK])


def _parts(address: str) -> dict[str, str]:
    """No message quotes the address or libpq's complaint about it, since either may hold the password."""
    scheme, _separator, rest = address.partition("://")
    if scheme not in ("postgres", "postgresql"):
        raise _wrong(_("It must begin with postgresql://. Unset it to use SQLite."))
    try:
        from psycopg import ProgrammingError
        from psycopg.conninfo import conninfo_to_dict
    except ImportError:
        message = _("DATABASE_URL needs the PostgreSQL driver. Install it with: {command}")
        raise SetupError(message.format(command='pip install "psycopg[binary]"')) from None
    # libpq would take the rest of such a password for the host or the database, and print it.
    if re.search("[@/].*@", rest, re.DOTALL):
        raise _wrong(_("Within a name or a password, write @ as %40 and / as %2F."))
    try:
        parts = {name: str(value) for name, value in conninfo_to_dict(address).items()}
    except (ProgrammingError, UnicodeError):
        raise _wrong(_("It has an unknown option, a broken host, or a % that should be written %25.")) from None
    ports = filter(None, parts.get("port", "").split(","))
    if not all(re.fullmatch("[0-9]{1,5}", port) and 0 < int(port) <= 65535 for port in ports):
        raise _wrong(_("Its port must be a number from 1 to 65535."))
    if not 0 < len(parts.get("dbname", "").encode()) <= _LONGEST_NAME:
        raise _wrong(_("It must end with the name of a database, of 63 characters at most."))
    if not re.fullmatch("[0-9]{1,5}", parts.get("connect_timeout", "0")):
        raise _wrong(_("Its connect_timeout must be a whole number of seconds."))
    return parts


def _wrong(cause: str) -> SetupError:
    message = _("DATABASE_URL cannot be used. {cause} An example: {example}")
    return SetupError(message.format(cause=cause, example="postgresql://cargas:PASSWORD@db.example.com:5432/cargas"))
