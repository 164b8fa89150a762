import json

import pytest

from tests.cargas.backups.helpers import altered, assert_is_upgraded, later_release, members, tables
from tests.processes import until
from tests.releases.opening import Site, assert_opens_whole

NUMBERS = '{"z": 1e+22, "a": [1.0, 1, -0.0, 0.30000000000000004, 123456789012345678901234567890, null, "\\u0000"]}'


def kept(file):
    return {name: rows for name, rows in tables(file).items() if name != "reports_fingerprint"}


def test_from_sqlite_to_postgresql_and_back_nothing_changes(release, on_sqlite, postgresql, tmp_path):
    on_sqlite.sql(f"UPDATE projects_import SET answers = '{NUMBERS}', changed = '2026-01-02 03:04:05.000006'")
    on_sqlite.sql("UPDATE reports_memo SET document = 'null' WHERE id = 2")
    # SQLite's own clock writes three decimals, and the same time comes back with six.
    on_sqlite.sql("UPDATE reports_memo SET heartbeat = requested, started = requested")
    on_sqlite.run("backup", tmp_path / "first.zip")
    there, back = Site(tmp_path / "there", postgresql.new_database()), Site(tmp_path / "back")
    there.run("restore", tmp_path / "first.zip")
    there.run("backup", tmp_path / "second.zip")
    back.run("restore", tmp_path / "second.zip")

    assert kept(tmp_path / "second.zip") == kept(tmp_path / "first.zip")
    for table in kept(tmp_path / "first.zip"):
        assert back.sql(f"SELECT * FROM {table} ORDER BY 1") == on_sqlite.sql(f"SELECT * FROM {table} ORDER BY 1")
    assert there.sql("SELECT answers, to_char(changed, 'SS.US') FROM projects_import") == [(NUMBERS, "05.000006")]
    for site in (there, back):
        assert (site.folder / "secret-key").read_bytes() == (on_sqlite.folder / "secret-key").read_bytes()
        assert (site.folder / "signing-identity.pem").stat().st_mode & 0o777 == 0o600
        assert_opens_whole(release, site)


def test_it_waits_for_the_server_to_stop_and_then_fills_its_empty_installation(release, empty):
    with empty.serving("--no-worker"):
        assert "is in use" in empty.run("restore", release.backup, "--replace", status=2)
        assert empty.count("firms_user") == 0
    empty.run("restore", release.backup)
    with empty.serving("--no-worker") as server:
        assert server.first_start_link is None


def test_data_is_replaced_only_when_asked_and_once_backed_up(release, full):
    full.sql("UPDATE firms_firm SET name = 'Más reciente'")
    (full.folder / "signing-identity.pem").write_text("another")
    assert "--replace" in full.run("restore", release.backup, status=2)
    assert full.sql("SELECT name FROM firms_firm") == [("Más reciente",)]

    said = full.run("restore", release.backup, "--replace")
    (before,), (aside,) = full.folder.glob("before-restore-*.zip"), full.folder.glob("signing-identity-before-*")
    assert str(before) in said
    assert str(aside) in said
    assert tables(before)["firms_firm"][0]["name"] == "Más reciente"
    assert aside.read_bytes() == members(before)["keys/signing-identity.pem"] == b"another"
    assert full.sql("SELECT name FROM firms_firm") == [("Oficina de Prueba",)]
    assert (full.folder / "signing-identity.pem").read_bytes() == release.identity


def test_an_older_backup_is_migrated_and_a_newer_one_refused(release, empty, tmp_path):
    later = later_release(tmp_path)
    empty.run("restore", release.backup, command=later)
    assert_is_upgraded(empty)
    empty.run("backup", tmp_path / "later.zip", command=later)
    assert "newer Cargas" in Site(tmp_path / "old").run("restore", tmp_path / "later.zip", status=2)
    assert not (tmp_path / "old" / "cargas.sqlite3").exists()


@pytest.mark.parametrize("fault", ["migration", "reference", "identity"])
def test_a_late_failure_changes_nothing(release, full, fault, tmp_path):
    def change(found, _manifest):
        found["keys/secret-key"] = b"another"
        if fault == "reference":
            found["tables/firms_firm.jsonl"] = found["tables/firms_firm.jsonl"].replace(b"[1,", b"[9,")

    options = {
        "migration": {"command": later_release(tmp_path, 'migrations.RunSQL("SELECT * FROM nowhere")')},
        "reference": {},
        "identity": {"CARGAS_SIGNING_IDENTITY": str(tmp_path / "nowhere" / "identity.pem")},
    }[fault]
    full.sql("UPDATE firms_firm SET address = 'Más reciente'")
    file = altered(release.backup, tmp_path / "b.zip", change)
    assert "Nothing was changed" in full.run("restore", file, "--replace", status=1, **options)
    assert full.sql("SELECT id, address FROM firms_firm") == [(1, "Más reciente")]
    assert full.count("reports_signedfile") == 2
    assert (full.folder / "secret-key").read_bytes() == members(release.backup)["keys/secret-key"]


def test_a_row_that_postgresql_cannot_hold_is_named_and_not_cut(on_sqlite, postgresql, tmp_path):
    on_sqlite.sql(f"UPDATE firms_user SET title = '{'x' * 101}' WHERE id = 2")
    on_sqlite.run("backup", tmp_path / "b.zip")
    there = Site(tmp_path / "there", postgresql.new_database())
    assert "row 2 of firms_user: value too long" in there.run("restore", tmp_path / "b.zip", status=2)
    assert there.sql("SELECT tablename FROM pg_tables WHERE schemaname = 'public'") == []


def test_configured_secrets_are_respected(release, postgresql, tmp_path):
    site = Site(tmp_path / "site", postgresql.new_database())
    secrets = {"CARGAS_SECRET_KEY": "k9" * 30, "CARGAS_SIGNING_IDENTITY": str(tmp_path / "identity.pem")}
    assert "CARGAS_SECRET_KEY stays in force" in site.run("restore", release.backup, **secrets)
    assert (tmp_path / "identity.pem").read_bytes() == release.identity
    site.run("backup", tmp_path / "b.zip", **secrets)
    assert members(tmp_path / "b.zip")["keys/secret-key"] == b"k9" * 30


def test_memos_that_were_under_way_resume_or_fail_visibly(on_sqlite, tmp_path):
    on_sqlite.sql("DELETE FROM reports_rendering")
    on_sqlite.sql("UPDATE reports_memo SET state = 'waiting', heartbeat = '2000-01-01 00:00:00' WHERE id = 1")
    row = "project_id, document, is_draft, language, paper, depth, verify_url, standing, requested_by_id, requested"
    row += ", attempt, heartbeat, stage, page, failure"
    for resumed in (0, 1):
        on_sqlite.sql(f"""
            INSERT INTO reports_memo (code, state, resumed, {row})
            SELECT 'C{resumed}', 'rendering', {resumed}, {row} FROM reports_memo WHERE id = 1
        """)
    on_sqlite.run("backup", tmp_path / "b.zip")
    site = Site(tmp_path / "site")
    site.run("restore", tmp_path / "b.zip")
    with site.serving():
        until(lambda: not site.sql("SELECT 1 FROM reports_memo WHERE state IN ('waiting', 'rendering')"))
    states = site.sql("SELECT state, failure FROM reports_memo ORDER BY id")
    assert states == [("ready", ""), ("issued", ""), ("ready", ""), ("failed", "interrupted")]


def test_a_damaged_backup_touches_nothing(release, on_sqlite, tmp_path):
    (tmp_path / "b.zip").write_bytes(release.backup.read_bytes()[:-1000])
    before = {each.name: each.read_bytes() for each in on_sqlite.folder.iterdir()}
    assert "damaged or incomplete" in on_sqlite.run("restore", tmp_path / "b.zip", "--replace", status=2)
    assert {each.name: each.read_bytes() for each in on_sqlite.folder.iterdir()} == before


def test_a_backup_that_lacks_a_table_is_refused(release, tmp_path):
    def change(found, manifest):
        del found["tables/projects_remark.jsonl"], manifest["tables"]["projects_remark"]

    file = altered(release.backup, tmp_path / "b.zip", change)
    assert "projects_remark" not in json.loads(members(file)["manifest.json"])["tables"]
    assert "damaged or incomplete" in Site(tmp_path / "site").run("restore", file, status=2)


def test_a_damaged_database_is_left_for_its_owner_to_move(release, tmp_path):
    (tmp_path / "cargas.sqlite3").write_text("not a database" * 100)
    assert "move it away" in Site(tmp_path).run("restore", release.backup, "--replace", status=1)
    assert (tmp_path / "cargas.sqlite3").read_text() == "not a database" * 100
