"""What a real PostgreSQL answers when it cannot use a table's file."""

from functools import cache

import psycopg
import pytest

from bench.faults.disks import limited
from tests.postgres import Postgres

FILE_FAULTS = ("may not grow", "may not be written")


@cache
def file_errors():
    """By fault. The server is its own, and the table unlogged, since a failed write to the log would stop it."""
    fill = "INSERT INTO numbers SELECT generate_series(1, 1000)"
    with Postgres() as server:
        with psycopg.connect(server.url(), autocommit=True) as database:
            database.execute("CREATE UNLOGGED TABLE numbers (number integer)")
            # Its files must be past the limit already: a write that is only cut short has another state.
            database.execute(fill)
            [(file,)] = database.execute("SELECT pg_relation_filepath('numbers')")
            with limited([database.info.backend_pid]), pytest.raises(psycopg.Error, match="too large") as growing:
                database.execute(fill)
        (server.folder / "data" / file).chmod(0o400)
        with psycopg.connect(server.url()) as database, pytest.raises(psycopg.Error, match="denied") as writing:
            database.execute(fill)
    return dict(zip(FILE_FAULTS, (growing.value, writing.value), strict=True))
