import shutil
import sys

import pytest

from tests.releases.opening import Release, Site


@pytest.fixture(scope="session")
def release(tmp_path_factory):
    """What today's code stores, whether or not it has been released."""
    scratch = tmp_path_factory.mktemp("release")
    tool = [sys.executable, "-m", "tools.release_fixtures"]
    # The shell's database must not matter to it.
    said = Site(scratch / "unused", "not an address").run(scratch / "today", command=tool)
    assert "no rows" not in said
    return Release(scratch / "today")


@pytest.fixture(params=["sqlite", "postgresql"])
def empty(request, tmp_path):
    url = request.getfixturevalue("postgresql").new_database() if request.param == "postgresql" else ""
    return Site(tmp_path / "site", url)


@pytest.fixture(scope="session")
def restored(release, postgresql, tmp_path_factory):
    """On PostgreSQL, and only to be copied."""
    site = Site(tmp_path_factory.mktemp("restored"), postgresql.new_database())
    site.run("restore", release.backup)
    return site


@pytest.fixture(params=["sqlite", "postgresql"])
def full(request, release, tmp_path):
    if request.param == "sqlite":
        return release.install(tmp_path / "site")
    restored, postgresql = map(request.getfixturevalue, ["restored", "postgresql"])
    return Site(shutil.copytree(restored.folder, tmp_path / "site"), postgresql.copy_of(restored.url))


@pytest.fixture
def on_sqlite(release, tmp_path):
    return release.install(tmp_path / "sqlite")
