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


@pytest.fixture
def full(release, empty):
    if not empty.url:
        return release.install(empty.folder)
    empty.run("restore", release.backup)
    return empty


@pytest.fixture
def on_sqlite(release, tmp_path):
    return release.install(tmp_path / "sqlite")
