import pytest

from projects.jobs import apart


@pytest.fixture(autouse=True)
def everything_is_long(monkeypatch, settings):
    """The test is the worker."""
    monkeypatch.setattr(apart, "LARGE_PROJECT", -1)
    monkeypatch.setattr(apart, "LARGE_SNAPSHOT", -1)
    settings.WORKS_AT_ONCE = False
