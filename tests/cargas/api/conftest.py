import pytest

from tests.api import Caller


@pytest.fixture
def api(colleague):
    """As an engineer of `firm`."""
    return Caller(colleague)
