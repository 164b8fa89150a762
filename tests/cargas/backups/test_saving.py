import json
import re
import subprocess
from urllib.request import ProxyHandler, Request, build_opener

import pytest
from django.apps import apps

from cargas.backups.schema import LEFT_OUT
from tests.cargas.backups.helpers import cargas_after, later_release, members, tables
from tests.processes import ROOT
from tests.releases.opening import Site

PAUSING = """
from cargas.backups import archive
add = archive.Writer.add
def pausing(*arguments):
    print("pause", flush=True)
    sys.stdin.readline()
    return add(*arguments)
archive.Writer.add = pausing
"""
PEAK = """
import atexit, resource
megabyte = 2**20 if sys.platform == "darwin" else 2**10
atexit.register(lambda: print("peak", resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // megabyte))
"""


def rename(release, server, name):
    """One save, which writes to the project, its area and its log."""
    url, opener = f"{server.url}/api/v1/projects/1", build_opener(ProxyHandler({}))
    with opener.open(Request(url, headers=release.bearer), timeout=60) as reply:
        document, version = json.load(reply)["document"], reply.headers["ETag"]
    document["name"] = document["floors"][0]["areas"][0]["name"] = name
    headers = release.bearer | {"If-Match": version, "Content-Type": "application/json"}
    opener.open(Request(url, json.dumps(document).encode(), headers, method="PUT"), timeout=60).close()


def test_it_holds_one_moment_while_a_server_saves_between_every_two_tables(release, full, tmp_path):
    file, saves = tmp_path / "b.zip", 0
    with full.serving("--no-worker") as server:
        rename(release, server, "Antes")
        command = [*cargas_after(PAUSING), "backup", file]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        with subprocess.Popen(command, env=full.environment, cwd=ROOT, **pipes) as backup:
            for line in backup.stdout:
                if line == "pause\n":
                    assert not file.exists()
                    rename(release, server, f"Durante {(saves := saves + 1)}")
                    print(file=backup.stdin, flush=True)
    assert backup.returncode == 0
    saved = tables(file)
    assert saves > len(saved)
    assert full.sql("SELECT name FROM projects_project WHERE id = 1") == [(f"Durante {saves}",)]
    assert (saved["projects_project"][0]["name"], saved["projects_area"][0]["name"]) == ("Antes", "Antes")
    assert "Durante" not in json.dumps(saved)


def test_it_is_private_says_what_it_holds_and_overwrites_only_when_asked(release, on_sqlite, tmp_path):
    file = tmp_path / "copia ñ.zip"
    file.write_text("mine")
    assert "--overwrite" in on_sqlite.run("backup", file, status=2)
    assert file.read_text() == "mine"
    assert "the signing identity and the secret key" in on_sqlite.run("backup", file, "--overwrite")
    assert file.stat().st_mode & 0o777 == 0o600
    assert members(file)["keys/signing-identity.pem"] == release.identity
    assert members(file)["keys/secret-key"] == (on_sqlite.folder / "secret-key").read_bytes()


@pytest.mark.parametrize(
    ("name", "status", "cause"),
    [("cargas.sqlite3", 2, "own files"), (".", 2, "is a folder"), ("nowhere/b.zip", 1, "No such file")],
)
def test_an_unusable_destination(on_sqlite, name, status, cause):
    assert cause in on_sqlite.run("backup", on_sqlite.folder / name, "--overwrite", status=status)
    assert on_sqlite.count("firms_user") == 3


def test_a_failed_write_leaves_the_earlier_backup_and_no_draft(on_sqlite, tmp_path):
    file = tmp_path / "out" / "b.zip"
    file.parent.mkdir()
    file.write_text("earlier")
    cramped = cargas_after("import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))")
    assert "File too large" in on_sqlite.run("backup", file, "--overwrite", command=cramped, status=1)
    assert [each.read_text() for each in file.parent.iterdir()] == ["earlier"]


def test_no_installation_is_not_backed_up(empty, tmp_path):
    assert "nothing to back up" in empty.run("backup", tmp_path / "b.zip", status=2)
    assert not (empty.folder / "cargas.sqlite3").exists()
    with empty.serving("--no-worker"):
        assert "nothing to back up" in empty.run("backup", tmp_path / "b.zip", status=2)
    assert [each.name for each in tmp_path.iterdir()] == ["site"]


def test_a_machine_without_the_installations_keys_is_refused(release, postgresql, tmp_path):
    url = postgresql.new_database()
    Site(tmp_path / "server", url).run("restore", release.backup)
    assert "another secret key" in Site(tmp_path / "other", url).run("backup", tmp_path / "b.zip", status=1)


def test_a_later_release_backs_up_a_database_that_it_has_not_upgraded(release, on_sqlite, tmp_path):
    on_sqlite.run("backup", tmp_path / "b.zip", command=later_release(tmp_path))
    assert tables(tmp_path / "b.zip") == tables(release.backup)


def test_memory_does_not_grow_with_the_files(on_sqlite, postgresql, tmp_path):
    def peak(site, *arguments):
        return int(re.search(r"peak (\d+)", site.run(*arguments, command=cargas_after(PEAK)))[1])

    small = peak(on_sqlite, "backup", tmp_path / "small.zip")
    on_sqlite.sql("""
        WITH RECURSIVE n(i) AS (SELECT 10 UNION ALL SELECT i + 1 FROM n WHERE i < 109)
        INSERT INTO reports_trustedroot (firm_id, certificate, name, sha256, expires, added_by, added)
        SELECT firm_id, zeroblob(1000000), name, i, expires, added_by, added FROM n, reports_trustedroot
    """)
    other = Site(tmp_path / "other", postgresql.new_database())
    steps = [(on_sqlite, "backup", "a.zip"), (other, "restore", "a.zip"), (other, "backup", "b.zip")]
    for site, command, name in steps:
        assert peak(site, command, tmp_path / name) < small + 60


def test_nothing_that_is_kept_refers_to_what_is_left_out():
    kept = [model for model in apps.get_models(include_auto_created=True) if model._meta.app_label not in LEFT_OUT]
    referred = {field.related_model for model in kept for field in model._meta.concrete_fields if field.is_relation}
    assert {app.label for app in apps.get_app_configs()} >= LEFT_OUT
    assert referred
    assert referred <= set(kept)
