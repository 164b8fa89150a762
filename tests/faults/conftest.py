import pytest

from bench.faults.installation import Installation
from tests import postgres
from tests.processes import migrated


@pytest.fixture
def installation(tmp_path):
    """On the database of this run."""
    if postgres.IS_CHOSEN:
        return Installation(tmp_path / "data", postgres.shared())
    return Installation(migrated(tmp_path / "data"))
