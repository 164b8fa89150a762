from datetime import UTC, datetime

import pytest

from cargas.backups import archive
from cargas.terminal import RefusedError
from loads import __version__
from tests.cargas.backups.helpers import altered

ROWS = "tables/t.jsonl"


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.setenv("CARGAS_LANGUAGE", "en")
    created = datetime(2026, 1, 1, tzinfo=UTC)
    manifest = archive.Manifest(format=archive.FORMAT, release=__version__, created=created, migrations=[("a", "1")])
    with archive.writing(tmp_path / "b.zip", manifest) as writer:
        manifest.tables["t"] = archive.Table(columns=["id"], rows=writer.add(ROWS, [b"[1]\n", b"[2]\n"]))
    return tmp_path / "b.zip"


def read(path):
    try:
        with archive.reading(path) as reader:
            return reader.manifest, list(reader.rows("t"))
    except RefusedError as refusal:
        return str(refusal)


def test_any_cut_is_refused_and_any_changed_byte_is_refused_or_harmless(file):
    content, whole = file.read_bytes(), read(file)
    assert whole[1] == [[1], [2]]
    for place in range(len(content)):
        file.write_bytes(content[:place])
        assert "damaged" in read(file)
        for mask in (1, 4, 255):
            file.write_bytes(content[:place] + bytes([content[place] ^ mask]) + content[place + 1 :])
            assert (found := read(file)) == whole or "damaged" in found


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda found, manifest: found.update({ROWS: b"[1]\n[3]\n"}), "damaged"),
        (lambda found, manifest: found.clear(), "damaged"),
        (lambda found, manifest: (found.clear(), manifest["sha256"].clear()), "damaged"),
        (lambda found, manifest: found.update({"keys/secret-key": b"added"}), "damaged"),
        (lambda found, manifest: manifest.update(format=2, tables="of another shape"), "newer Cargas"),
        (lambda found, manifest: manifest.update(release="100.0.0"), "newer Cargas (100.0.0"),
    ],
)
def test_what_does_not_match_its_manifest_or_is_newer_is_refused(file, tmp_path, change, cause):
    assert cause in read(altered(file, tmp_path / "other.zip", change, reseal=False))


def test_a_missing_file(file):
    assert "No such file" in read(file.with_name("none.zip"))
