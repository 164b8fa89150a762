import sqlite3
from contextlib import closing

from tests.cargas.backups.helpers import assert_is_upgraded, later_release
from tests.releases.opening import Site


def copies(site):
    return sorted(site.folder.glob("before-upgrade-*"))


def test_sqlite_is_copied_whole_before_it_is_migrated_and_only_then(on_sqlite, tmp_path):
    later = later_release(tmp_path)
    with closing(sqlite3.connect(on_sqlite.folder / "cargas.sqlite3", isolation_level=None)) as database:
        # While this is open, the change is in the write-ahead log alone, as after a crash.
        database.execute("UPDATE firms_firm SET name = 'Reciente'")
        before = list(database.iterdump())
        with on_sqlite.serving("--no-worker", command=later) as server:
            (copy,) = copies(on_sqlite)
            assert f"copied to {copy}" in server.output
    assert_is_upgraded(on_sqlite)
    assert copy.stat().st_mode & 0o777 == 0o600
    with closing(sqlite3.connect(copy)) as database:
        assert list(database.iterdump()) == before
    with on_sqlite.serving("--no-worker", command=later):
        assert copies(on_sqlite) == [copy]


def test_a_first_start_copies_nothing(tmp_path):
    with Site(tmp_path).serving("--no-worker"):
        assert not copies(Site(tmp_path))


def test_if_the_copy_fails_nothing_migrates(on_sqlite, tmp_path):
    *python, code = later_release(tmp_path)
    cramped = [*python, f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))\n{code}"]
    assert "Cannot copy the database" in on_sqlite.run("serve", "--port", "0", command=cramped, status=1)
    assert on_sqlite.sql("SELECT address FROM firms_firm") == [("Av. Ejemplo 123, Puno",)]
    assert {each.name for each in on_sqlite.folder.iterdir()} == {
        "cargas.sqlite3",
        "secret-key",
        "signing-identity.pem",
    }


def test_a_newer_releases_database_is_refused(release, full, tmp_path):
    full.sql("INSERT INTO django_migrations (app, name, applied) VALUES ('projects', '9000_later', '2030-01-01')")
    commands = [("serve", "--port", "0"), ("backup", tmp_path / "b.zip"), ("restore", release.backup, "--replace")]
    for command in commands:
        said = full.run(*command, status=1)
        assert "newer Cargas" in said
        assert "projects.9000_later" in said
