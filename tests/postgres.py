"""A real PostgreSQL of the tests' own, on a free loopback port and in a temporary folder."""

import atexit
import itertools
import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path
from urllib.parse import quote

import psycopg

from tools.prerequisites import find_postgresql

# Whether this run of the tests is the one on PostgreSQL.
IS_CHOSEN = os.environ.get("CARGAS_TEST_DATABASE") == "postgresql"
# Its input ends however the tests' process does, so not even a killed run leaves a server behind.
_CLEAN_UP = """
import json, shutil, subprocess, sys
pg_ctl, folder, owner = sys.argv[1:]
sys.stdin.read()
subprocess.call([pg_ctl, "stop", "--wait", "--mode=immediate", "--pgdata=data"], cwd=folder, **json.loads(owner))
shutil.rmtree(folder)
"""


class Postgres:
    """Use it in a `with`, which starts it and afterwards removes every trace."""

    def __init__(self):
        self._programs = find_postgresql()
        assert self._programs, "PostgreSQL is not installed: run python -m tools.prerequisites --tests"
        self._numbers = itertools.count(1)
        self.password = f"ñ@/:%?# {secrets.token_hex(8)}"

    def __enter__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="cargas-pg-"))
        self._data = self.folder / "data"
        self._cleaner = subprocess.Popen(
            [sys.executable, "-c", _CLEAN_UP, self._programs / "pg_ctl", self.folder, json.dumps(_owner())],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        try:
            self._create()
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_error):
        self._cleaner.communicate()

    def start(self):
        self._run("pg_ctl", "start", "--wait", "--log", self.folder / "log")

    def stop(self, *, crash=False):
        if (self._data / "postmaster.pid").exists():
            self._run("pg_ctl", "stop", "--wait", "--mode", "immediate" if crash else "fast")

    def restart(self, *, crash=False):
        self.stop(crash=crash)
        self.start()

    def url(self, name="postgres"):
        return f"postgresql://cargas:{quote(self.password, safe='')}@127.0.0.1:{self.port}/{name}"

    def new_database(self, options=""):
        """The URL of a new, empty database."""
        name = f"cargas_{next(self._numbers)}"
        with psycopg.connect(self.url(), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name} {options}")
        return self.url(name)

    def copy_of(self, url):
        """The URL of a new database. Nobody may be connected to the one that is copied."""
        return self.new_database(f"TEMPLATE {url.rpartition('/')[2]}")

    def _create(self):
        password = self.folder / "password"
        password.write_text(self.password, encoding="utf-8")
        if owner := _owner():
            for path in (self.folder, password):
                shutil.chown(path, owner["user"], owner["group"])
        access = ["--username=cargas", "--auth=scram-sha-256", f"--pwfile={password}"]
        # It sorts as a Spanish server would, not by bytes as SQLite does, whichever locales this machine has.
        language = ["--encoding=UTF8", "--locale=C", "--locale-provider=icu", "--icu-locale=es"]
        self._run("initdb", "--no-sync", *access, *language)
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        with (self._data / "postgresql.conf").open("a", encoding="utf-8") as file:
            file.write(f"listen_addresses = '127.0.0.1'\nport = {self.port}\nfsync = off\n")
            file.write(f"unix_socket_directories = '{self.folder.as_posix()}'\n")

    def _run(self, program, *arguments):
        # Not a pipe, which the server would inherit and keep open.
        with tempfile.TemporaryFile() as output:
            status = subprocess.call(
                [self._programs / program, "--pgdata", self._data, *arguments],
                env={name: value for name, value in os.environ.items() if not name.startswith("PG")} | {"LC_ALL": "C"},
                cwd=self.folder,
                stdout=output,
                stderr=output,
                timeout=120,
                **_owner(),
            )
            output.seek(0)
            assert status == 0, output.read().decode(errors="replace")


@cache
def shared():
    """One server for all the tests of this process. A test that stops its server makes one of its own."""
    server = Postgres().__enter__()
    atexit.register(server.__exit__)
    return server


def _owner():
    """PostgreSQL refuses to run as root."""
    if os.name == "nt" or os.geteuid() != 0:
        return {}
    import pwd

    nobody = pwd.getpwnam("nobody")
    return {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
