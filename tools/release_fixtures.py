"""Write what this release stores, for the tests of every later one: python -m tools.release_fixtures FOLDER"""

import argparse
import gzip
import json
import os
import shutil
import sys
import tempfile
from pathlib import Path

from cargas import start_django
from loads import __version__, as_json, calculate, language
from tools.catalogues import compile_all
from tools.releasing.documents import Document, documents, unused_keys

ROOT = Path(__file__).resolve().parent.parent
_POSTGRESQL_ONLY = "reports_fingerprint"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="a new one, such as tests/releases/2")
    folder = parser.parse_args().folder
    if folder.exists():
        sys.exit(f"{folder} exists, and a release's fixtures are never rewritten.")
    compile_all()
    files = documents()
    if unused := unused_keys(list(files.values())):
        sys.exit("\n  ".join(["No project file uses these keys. Add them in tools/releasing:", *unused]))
    with tempfile.TemporaryDirectory() as scratch:
        draft = Path(scratch, "release")
        _write_project_files(draft / "projects", files)
        _write_installation(draft, Path(scratch, "data"), files)
        shutil.copytree(draft, folder)
    size = sum(file.stat().st_size for file in folder.rglob("*") if file.is_file())
    print(f"Wrote {folder}, {size / 1000:.0f} kB.")


def _write_project_files(folder: Path, files: dict[str, Document]) -> None:
    folder.mkdir(parents=True)
    for name, document in files.items():
        _write_json(folder / f"{name}.json", document)
        with language("es"):
            _write_packed(folder / f"{name}.results.json.gz", json.dumps(as_json(calculate(document))).encode())


def _write_installation(folder: Path, data: Path, files: dict[str, Document]) -> None:
    # The shell's variables may name a real installation.
    for name in [name for name in os.environ if name.startswith(("CARGAS_", "DATABASE_URL"))]:
        del os.environ[name]
    os.environ |= {"CARGAS_DATA_DIR": str(data), "CARGAS_TIME_ZONE": "America/Lima"}
    start_django()

    from django.db import connection

    from cargas.backups import keys, saving
    from cargas.database import upgrading
    from projects.firms.models import User
    from tools.releasing import population, recording

    upgrading.migrate()
    secrets = population.populate(files)
    _write_packed(folder / "replies.json.gz", json.dumps(recording.replies(secrets["api_token"])).encode())
    rows = {name: table.rows for name, table in saving.save(folder / "backup.zip").tables.items()}
    if empty := [name for name, count in rows.items() if not count and name != _POSTGRESQL_ONLY]:
        print(f"These tables have no rows. Fill them in tools/releasing/population.py: {', '.join(empty)}")
    expected = {
        "release": __version__,
        **secrets,
        "people": list(User.objects.order_by("pk").values_list("email", flat=True)),
        "rows": rows,
        "pages": recording.pages(secrets["share_token"]),
        "downloads": recording.downloads(),
        "memo": recording.countersigned(),
        "migrations": recording.migration_hashes(ROOT),
    }
    _write_json(folder / "expected.json", expected)
    for key in keys.places().values():
        shutil.copyfile(key, folder / f"test-only-{key.name}")
    with connection.cursor() as cursor:
        cursor.execute("VACUUM")
    connection.close()
    _write_packed(folder / "database.gz", (data / "cargas.sqlite3").read_bytes())


def _write_json(path: Path, content: object) -> None:
    path.write_bytes(json.dumps(content, ensure_ascii=False, indent=1).encode() + b"\n")


def _write_packed(path: Path, content: bytes) -> None:
    path.write_bytes(gzip.compress(content, mtime=0))


if __name__ == "__main__":
    main()
