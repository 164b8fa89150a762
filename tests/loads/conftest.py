import pytest

from loads import language


@pytest.fixture(autouse=True)
def _in_english():
    with language("en"):
        yield
