import pytest

from bench.faults.installation import Installation
from tests import postgres


@pytest.fixture
def installation(tmp_path):
    """On the database of this run."""
    return Installation(tmp_path / "data", postgres.shared() if postgres.IS_CHOSEN else None)
