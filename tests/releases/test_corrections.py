"""What release 1 gave for Honduras's offices, whose partitions it let resist uplift, under today's engine."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from loads import language
from loads.results.corrections import CORRECTIONS
from projects.models import Snapshot
from tests.alterations import holding, sign
from tests.processes import until
from tests.releases.opening import Release, Site, signed_in

FIRST = Release(Path(__file__).with_name("1"))


@pytest.fixture
def offices():
    results = json.loads(FIRST.unpacked("projects/hn-choc-08.results.json.gz"))
    return json.loads((FIRST.folder / "projects/hn-choc-08.json").read_bytes()), results


def statement(code):
    with language(code):
        return next(str(each.statement) for each in CORRECTIONS if each.id == "absent-partitions")


def memo_of(document, results):
    return sign(holding(project=document, results={"engine": "1.0.0"} | results))


def test_the_command_passes_its_memo_and_names_the_correction(offices, tmp_path):
    document, results = offices
    (tmp_path / "memo.pdf").write_bytes(memo_of(document, results))
    said = Site(tmp_path / "data").run("verify", tmp_path / "memo.pdf", CARGAS_LANGUAGE="es")
    assert statement("es") in said
    assert "no se reprodujeron en: " in said
    assert "Cimentación “" in said
    (tmp_path / "memo.pdf").write_bytes(memo_of(document, results | {"name": "Otro"}))
    assert "name: Otro in the memo" in Site(tmp_path / "data").run("verify", tmp_path / "memo.pdf", status=1)


def test_the_public_page_does_too(offices, db, client):
    reply = client.post("/v/", {"file": SimpleUploadedFile("memo.pdf", memo_of(*offices))})
    assert reply.context["is_sound"]
    assert statement("es") in reply.text


def test_after_an_upgrade_the_worker_finds_it_and_a_backup_keeps_that(offices, tmp_path):
    site = FIRST.install(tmp_path / "data")
    packed = Snapshot.pack({"document": offices[0], "results": offices[1], "words": {"es": {}}})
    with closing(sqlite3.connect(site.folder / "cargas.sqlite3", isolation_level=None)) as database:
        database.execute("UPDATE projects_snapshot SET packed = ? WHERE revision_id = 3", [packed])
    with site.serving():
        until(lambda: site.sql("SELECT outcome FROM projects_recheck") == [("affected",)])
    site.run("backup", tmp_path / "backup.zip")
    restored = Site(tmp_path / "restored")
    restored.run("restore", tmp_path / "backup.zip")
    with restored.serving("--no-worker") as server:
        engineer = signed_in(server, "engineer@example.com", FIRST.expected["password"])
        assert "/revisions/affected/" in engineer.open(f"{server.url}/").text
        for path in ("affected", "3/today"):
            page = engineer.open(f"{server.url}/revisions/{path}/").text
            assert statement("es") in page
