import sys

from tests.drawings import photograph
from tests.releases.opening import Site

FILL = """
import sys, django, os
os.environ["DJANGO_SETTINGS_MODULE"] = "cargas.settings"
django.setup()
from django.core.management import call_command
from projects import store
from projects.firms.models import Firm, User
from tests.editor import building

call_command("migrate", verbosity=0)
user = User.objects.create_user("ana@example.org", full_name="Ana", firm=Firm.objects.create(name="Oficina"))
lines, picture = map(bytes.fromhex, sys.argv[1:])
store.create(user, building()).underlay_files.create(key="traced", bounds=[0, 0, 4, 3], lines=lines, picture=picture)
"""


def test_an_underlay_survives_a_backup_and_a_restore(empty, tmp_path):
    site, lines, picture = Site(tmp_path / "first"), bytes(range(256)), photograph()
    site.run("secrets")
    site.run(lines.hex(), picture.hex(), command=[sys.executable, "-c", FILL])
    site.run("backup", tmp_path / "backup.zip")
    empty.run("restore", tmp_path / "backup.zip")
    kept = empty.sql("SELECT key, bounds, lines, picture FROM projects_underlayfile")
    assert kept == [("traced", "[0, 0, 4, 3]", lines, picture)]
