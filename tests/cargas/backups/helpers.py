"""Archives and releases that differ from ours in one way."""

import hashlib
import json
import shutil
import sys
from zipfile import ZipFile

from tests.processes import ROOT


def cargas_after(code):
    """The command, with some code run first."""
    return [sys.executable, "-c", f"import sys\n{code}\nfrom cargas.cli import main\nsys.exit(main())"]


def members(path):
    with ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def tables(path):
    """Each row as a dictionary."""
    found = members(path)
    return {
        name: [
            dict(zip(table["columns"], json.loads(line), strict=True))
            for line in found[f"tables/{name}.jsonl"].splitlines()
        ]
        for name, table in json.loads(found["manifest.json"])["tables"].items()
    }


def altered(source, target, change, *, reseal=True):
    """`change` takes the members and the manifest."""
    found = members(source)
    manifest = json.loads(found.pop("manifest.json"))
    change(found, manifest)
    if reseal:
        manifest["sha256"] = {name: hashlib.sha256(content).hexdigest() for name, content in found.items()}
    with ZipFile(target, "w") as archive:
        for name, content in (found | {"manifest.json": json.dumps(manifest)}).items():
            archive.writestr(name, content)
    return target


_MIGRATION = """
from django.db import migrations, models

def shout(apps, editor):
    apps.get_model("firms", "Firm").objects.update(street=models.functions.Upper("street"))
    apps.get_model("firms", "User").objects.create(email="new@example.com", firm_id=1)

class Migration(migrations.Migration):
    dependencies = [("firms", "{after}")]
    operations = [{operation}]
"""
_STEPS = [
    'migrations.RenameField("firm", "address", "street")',
    "migrations.RunPython(shout)",
    'migrations.AddField("user", "seats", models.IntegerField(default=7))',
]


def later_release(folder, *more):
    """The command of a release that renames a column, changes rows and adds a column."""
    package = shutil.copytree(ROOT / "projects/firms/migrations", folder / "later_migrations")
    after = max(file.stem for file in package.glob("0*.py"))
    for number, operation in enumerate([*_STEPS, *more], 9001):
        (package / f"{number}_later.py").write_text(_MIGRATION.format(after=after, operation=operation))
        after = f"{number}_later"
    return cargas_after(
        f"sys.path.append({str(folder)!r})\nimport cargas.settings\n"
        "cargas.settings.MIGRATION_MODULES = {'firms': 'later_migrations'}"
    )


def assert_is_upgraded(site):
    assert site.sql("SELECT street FROM firms_firm") == [("AV. EJEMPLO 123, PUNO",)]
    assert site.sql("SELECT id, seats FROM firms_user ORDER BY id") == [(1, 7), (2, 7), (3, 7), (4, 7)]
