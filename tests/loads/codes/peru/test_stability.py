import pytest

from tests.documents import (
    KN,
    PERU,
    check_results,
    refusal_of,
    with_check,
)

SYSTEMS = pytest.mark.parametrize(("units", "scale"), [("kgf", 1000), ("si", 1000 * KN)])


@SYSTEMS
@pytest.mark.parametrize(("moment", "ok"), [(20, True), (20.1, False)])
def test_overturning_needs_one_and_a_half(units, scale, moment, ok):
    resisting = {"weight": "10 t", "arm": "2 m", "soil_weight": "2 t", "soil_arm": "3 m", "anchorage": "4 t-m"}
    found = check_results(PERU, "overturning", units, moment=f"{moment} t-m", **resisting)
    # 10 × 2 + 2 × 3 + 4 = 30
    assert (found["resistance"], found["safety_factor"]) == pytest.approx((30 * scale, 30 / moment))
    assert found["ok"] is ok


@SYSTEMS
@pytest.mark.parametrize(("force", "ok"), [(4.8, True), (4.81, False)])
def test_sliding_needs_one_and_a_quarter(units, scale, force, ok):
    resisting = {"weight": "10 t", "soil_weight": "2 t", "uplift": "2 t", "friction": 0.5, "anchorage": "1 t"}
    found = check_results(PERU, "sliding", units, force=f"{force} t", **resisting)
    # 0.5 × (10 + 2 − 2) + 1 = 6
    assert (found["resistance"], found["safety_factor"]) == pytest.approx((6 * scale, 6 / force))
    assert found["ok"] is ok


def test_a_lifted_base_has_no_friction():
    assert check_results(PERU, "sliding", force="1 t", weight="1 t", uplift="2 t", friction=0.5)["resistance"] == 0


def test_soil_needs_its_arm():
    inputs = {"moment": "1 t-m", "weight": "1 t", "arm": "1 m", "soil_weight": "1 t"}
    assert "soil_arm: This is needed" in refusal_of(with_check(PERU, "overturning", **inputs))
