from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager

import pytest
from django.db import IntegrityError, OperationalError
from django.db.utils import ConnectionHandler

from cargas import database
from cargas.database.sqlite_backend import base
from tests.processes import until


@pytest.fixture
def connect(tmp_path, django_db_blocker):
    def opened(**options):
        settings = database.sqlite(tmp_path / "cargas.sqlite3")
        settings["OPTIONS"] |= options
        return closing(ConnectionHandler({"default": settings})["default"])

    with django_db_blocker.unblock():
        with opened() as first:
            run(first, "CREATE TABLE arrivals (number UNIQUE)")
        yield opened


def run(connection, statement):
    with connection.cursor() as cursor:
        return [value for (value,) in cursor.execute(statement).fetchall()]


@contextmanager
def writing(connect):
    with connect() as connection:
        run(connection, "BEGIN IMMEDIATE")
        yield connection


def test_a_commit_reaches_the_disk_before_it_is_acknowledged(connect):
    with connect() as connection:
        assert run(connection, "PRAGMA journal_mode") + run(connection, "PRAGMA synchronous") == ["wal", 2]


def test_writers_get_in_as_they_came_and_readers_do_not_wait(connect):
    def arrive(number):
        with connect(timeout=180) as connection:
            run(connection, f"INSERT INTO arrivals VALUES ({number})")

    with ThreadPoolExecutor(6) as pool, writing(connect) as holder:
        queue = base._QUEUES[str(holder.settings_dict["NAME"])]
        for number in range(6):
            pool.submit(arrive, number)
            until(lambda number=number: len(queue._writers) == number + 2)
        with connect(timeout=0) as reader:
            assert run(reader, "SELECT number FROM arrivals") == []
    with connect() as connection:
        assert run(connection, "SELECT number FROM arrivals ORDER BY rowid") == [0, 1, 2, 3, 4, 5]


@pytest.mark.parametrize("end", ["commit", "rollback", "close"])
def test_a_turn_lasts_until_its_transaction_ends(connect, end):
    with writing(connect) as holder, connect(timeout=0) as other:
        with pytest.raises(OperationalError, match="database is locked"):
            run(other, "INSERT INTO arrivals VALUES (1)")
        getattr(holder, end)()
        assert run(other, "INSERT INTO arrivals VALUES (1) RETURNING number") == [1]


def test_a_write_that_fails_gives_up_its_turn(connect):
    with connect() as one, connect(timeout=0) as other:
        with pytest.raises(IntegrityError):
            run(one, "INSERT INTO arrivals VALUES (1), (1)")
        assert run(other, "INSERT INTO arrivals VALUES (1) RETURNING number") == [1]
