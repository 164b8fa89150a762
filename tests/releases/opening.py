"""A folder that `tools.release_fixtures` wrote, and the proof that an installation holds all of it."""

import gzip
import hashlib
import html
import json
import shutil
import sqlite3
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from pathlib import Path

import psycopg

from loads import as_json, calculate
from loads.results import Reassessment, disagreements, shortfalls
from tests.processes import environment, run_cargas, serving
from tests.web import Visitor


@dataclass
class Release:
    folder: Path

    @cached_property
    def expected(self):
        return json.loads((self.folder / "expected.json").read_bytes())

    @property
    def backup(self):
        return self.folder / "backup.zip"

    @property
    def identity(self):
        return (self.folder / "test-only-signing-identity.pem").read_bytes()

    @property
    def bearer(self):
        return {"Authorization": f"Bearer {self.expected['api_token']}"}

    def unpacked(self, name):
        return gzip.decompress((self.folder / name).read_bytes())

    def install(self, folder):
        """Its data folder, as that release left it."""
        folder.mkdir()
        (folder / "cargas.sqlite3").write_bytes(self.unpacked("database.gz"))
        for name in ("signing-identity.pem", "secret-key"):
            shutil.copyfile(self.folder / f"test-only-{name}", folder / name)
        return Site(folder)


@dataclass
class Site:
    """An installation, on SQLite unless it has a `url`."""

    folder: Path
    url: str = ""

    @property
    def variables(self):
        return {"DATABASE_URL": self.url, "CARGAS_LANGUAGE": "en", "CARGAS_TIME_ZONE": "America/Lima"}

    @property
    def environment(self):
        return environment(self.folder, **self.variables)

    def run(self, *arguments, status=0, **options):
        """What it printed."""
        done = run_cargas(*arguments, data_dir=self.folder, **self.variables | options)
        assert done.returncode == status, done.stdout + done.stderr
        assert "Traceback" not in done.stderr
        return done.stdout + done.stderr

    def serving(self, *arguments, **options):
        return serving(self.folder, *arguments, **self.variables | options)

    def sql(self, statement):
        if self.url:
            database = psycopg.connect(self.url, autocommit=True)
        else:
            database = sqlite3.connect(self.folder / "cargas.sqlite3", timeout=60, isolation_level=None)
        with closing(database):
            cursor = database.execute(statement)
            return cursor.fetchall() if cursor.description else None

    def count(self, table):
        return self.sql(f"SELECT count(*) FROM {table}")[0][0]


def signed_in(server, email, password):
    visitor, login = Visitor(), f"{server.url}/login/"
    form = {"username": email, "password": password, "csrfmiddlewaretoken": visitor.open(login).csrf_token}
    assert "/logout/" in visitor.open(login, form).text
    return visitor


def assert_opens_whole(release, site):
    expected = release.expected
    with site.serving("--no-worker") as server:
        assert server.first_start_link is None
        assert {table: site.count(table) for table in _counted(expected)} == _counted(expected)
        administrator, *_others = (signed_in(server, email, expected["password"]) for email in expected["people"])
        for path, words in expected["pages"].items():
            page = administrator.open(server.url + path)
            assert page.status == 200, path
            assert not [word for word in words if word not in html.unescape(page.text)], path
        for path, sha256 in expected["downloads"].items():
            assert hashlib.sha256(administrator.open(server.url + path).body).hexdigest() == sha256, path
        _assert_same_replies(release, server)
        memo = site.folder.with_name(f"{site.folder.name}.pdf")
        memo.write_bytes(administrator.open(server.url + expected["memo"]).body)
        sample = {"code": "pe-e020", "csrfmiddlewaretoken": administrator.open(f"{server.url}/").csrf_token}
        assert administrator.open(f"{server.url}/projects/sample/", sample).status == 200
        assert site.count("projects_project") == expected["rows"]["projects_project"] + 1
    assert (site.folder / "signing-identity.pem").read_bytes() == release.identity
    assert "this installation's own certificate" in site.run("verify", memo)


def assert_same_numbers(stored, fresh):
    assert not list(disagreements(stored, fresh))


def assert_same_but_for_corrections(release, stored, document):
    results = calculate(document)
    today = Reassessment(release.expected["release"], stored, results, as_json(results))
    found = chain(disagreements(stored, today.fresh), shortfalls(stored, today.fresh, same_release=False))
    assert not list(today.unexplained(found)), stored["name"]


def _counted(expected):
    """A server on PostgreSQL records its secrets' fingerprints."""
    renamed = {"projects_deletion": "projects_step"}
    rows = expected["rows"].items()
    return {renamed.get(table, table): count for table, count in rows if table != "reports_fingerprint"}


def _assert_same_replies(release, server):
    for path, stored in json.loads(release.unpacked("replies.json.gz")).items():
        _assert_within(stored, json.loads(Visitor().open(server.url + path, **release.bearer).body), path)
        if stored.get("document") and "/projects/" in path:
            results = json.loads(Visitor().open(f"{server.url}{path}/results", **release.bearer).body)
            assert results["name"] == stored["name"]
        if stored.get("results"):
            # A revision gives what it stored, exactly. Calculated again, only a correction may change that.
            assert_same_but_for_corrections(release, stored["results"], stored["document"])


def _assert_within(stored, fresh, place):
    """A later release may add keys."""
    if isinstance(stored, dict):
        for key, value in stored.items():
            assert key in fresh, f"{place}/{key}"
            _assert_within(value, fresh[key], f"{place}/{key}")
    elif isinstance(stored, list):
        assert len(fresh) == len(stored), place
        for index, pair in enumerate(zip(stored, fresh, strict=True)):
            _assert_within(*pair, f"{place}/{index}")
    else:
        assert (type(fresh), fresh) == (type(stored), stored), place
