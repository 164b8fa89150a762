"""What each release stored opens, whole, in this one. Never change a release's folder to make these pass."""

import json
import sys
from pathlib import Path

import pytest

from loads import read_document
from tests.processes import ROOT
from tests.releases.opening import Release, Site, assert_opens_whole, assert_same_but_for_corrections
from tools.releasing.recording import migration_hashes

FOLDERS = sorted(each for each in Path(__file__).parent.iterdir() if each.is_dir() and each.name != "__pycache__")


# With no parameters pytest would skip.
@pytest.fixture(params=FOLDERS or [None], ids=lambda folder: folder and folder.name)
def release(request):
    assert request.param, "There is no release: run python -m tools.release_fixtures tests/releases/1"
    return Release(request.param)


def test_its_database_opens_whole(release, tmp_path):
    assert_opens_whole(release, release.install(tmp_path / "data"))


@pytest.mark.parametrize("engine", ["sqlite", "postgresql"])
def test_its_backup_restores_whole(release, engine, postgresql, tmp_path):
    site = Site(tmp_path / "data", postgresql.new_database() if engine == "postgresql" else "")
    site.run("restore", release.backup)
    assert_opens_whole(release, site)


def test_its_project_files_give_the_same_numbers_but_for_corrections(release):
    files = sorted((release.folder / "projects").glob("*.json"))
    assert files
    for file in files:
        stored = json.loads(release.unpacked(f"projects/{file.stem}.results.json.gz"))
        assert_same_but_for_corrections(release, stored, read_document(file.read_bytes()))


def test_its_migrations_are_unchanged(release):
    released, present = release.expected["migrations"], migration_hashes(ROOT)
    assert released
    assert {name: present.get(name) for name in released} == released


def test_the_models_need_no_further_migration(tmp_path):
    said = Site(tmp_path).run("makemigrations", "--check", "--dry-run", command=[sys.executable, "manage.py"])
    assert "No changes detected" in said
