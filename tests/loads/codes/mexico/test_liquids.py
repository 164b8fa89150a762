import pytest

from tests.documents import (
    KN,
    MEXICO,
    check_results,
)


def test_water(units, printed):
    found = check_results(MEXICO, "liquid_pressure", units, depth="3 m")
    assert found.pop("wall_pressure") == pytest.approx(3000 * printed)
    assert found == pytest.approx(
        {"pressure": 3000 * printed, "thrust": 4500 * printed, "arm": 1, "moment": 4500 * printed}
    )


def test_a_typed_weight_converts_exactly():
    found = check_results(MEXICO, "liquid_pressure", "si", depth="2 m", unit_weight="850 kg/m3")
    assert found["pressure"] == pytest.approx(1700 * KN)
