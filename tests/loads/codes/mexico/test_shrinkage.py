import pytest

from tests.documents import (
    MEXICO,
    check_results,
    refusal_of,
    with_check,
)

# B1 = 0.0004 × (0.5 + 0.25 × 4) = 0.0006, so εf = 0.00048.
MIX = {"length": "10 m", "humidity": "dry", "slump": "16 cm", "b2": 0.8}
BEAM = {**MIX, "method": "reinforced", "height": "0.5 m", "modular_ratio": 10, "compression_steel": 0.5}


def test_the_simple_value_adds_to_temperature(units):
    found = check_results(MEXICO, "shrinkage", units, length="40 m", cooling="20 °C")
    assert found == pytest.approx({"strain": 0.00035, "shortening": 14, "total": 14 + 14.3e-6 * 40000 * 20})


@pytest.mark.parametrize(
    ("humidity", "c", "weight"), [("dry", 4e-4, 1), ("moderate", 2e-4, 1.5), ("humid", 1.5e-4, 5), ("water", -1e-4, 30)]
)
def test_plain(units, humidity, c, weight):
    inputs = {**MIX, "humidity": humidity, "method": "plain", "area": "0.16 m2", "perimeter": "1.6 m"}
    found = check_results(MEXICO, "shrinkage", units, **inputs)
    assert (found["strain"], found["thickness"]) == pytest.approx((c * 1.5 * 0.8, 0.2 * weight))


def test_pavement():
    found = check_results(MEXICO, "shrinkage", method="pavement", height="20 cm", **MIX)
    assert (found["strain"], found["curvature"]) == pytest.approx((0.00024, 0.00048 / 0.2))


@pytest.mark.parametrize(
    ("steel", "relief", "curvature", "with_root"),
    [(1.3, 0.16 * 2, 0.32 * 8, 0.32 * 2), (3.5, 0.16 * 3.1072325, 0.32 * 30, 0.32 * 3.1072325), (3.6, 0.5, 1, 0)],
)
def test_reinforced(units, steel, relief, curvature, with_root):
    found = check_results(MEXICO, "shrinkage", units, tension_steel=steel, **BEAM)
    assert found["strain"] == pytest.approx(0.00048 * (1 / 1.1 - relief))
    assert found["curvature"] == pytest.approx(0.00096 * curvature)
    assert found.get("curvature_with_root", 0) == pytest.approx(0.00096 * with_root)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"tension_steel": 0.4}, "more steel"),
        ({"tension_steel": 10, "compression_steel": 6}, "outside the range"),
        ({"b2": None, "area": "0.16 m2", "perimeter": "1.6 m"}, "notional thickness of 0.2"),
    ],
)
def test_refusals(change, cause):
    assert cause in refusal_of(with_check(MEXICO, "shrinkage", **{**BEAM, **change}))
