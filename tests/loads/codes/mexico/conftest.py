import pytest


@pytest.fixture(params=["kgf", "si"])
def units(request):
    return request.param


@pytest.fixture
def printed(units):
    """What one printed kgf is in the project's system: the code takes 1 kN as 100 kgf."""
    return 1 if units == "kgf" else 0.01
