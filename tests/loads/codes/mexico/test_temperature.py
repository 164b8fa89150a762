import pytest

from tests.documents import (
    MEXICO,
    check_results,
    notices_of,
    with_check,
)


@pytest.mark.parametrize(
    ("exposure", "thickness", "change", "gradient"),
    [
        ("shaded", "100 mm", 1.2 * 25, 0),
        ("shaded", "300 mm", 0.78 * 25, 0),
        ("shaded", "500 mm", 0.36 * 25, 0),
        ("sun_white", "50 mm", 1.5 * 25, 25 / 0.05),
        ("sun_white", "600 mm", 0.45 * 25, 0.3 * 25 / 0.6),
        ("sun_coloured", "100 mm", 2 * 25, 25 / 0.1),
        ("sun_coloured", "200 mm", 1.65 * 25, 0.75 * 25 / 0.1 + 0.25 * 0.3 * 25 / 0.5),
        ("sun_white", "400 mm", 0.7125 * 25, 0.25 * 25 / 0.1 + 0.75 * 0.3 * 25 / 0.5),
        ("sun_coloured", "500 mm", 0.6 * 25, 0.3 * 25 / 0.5),
    ],
)
def test_outdoors(units, exposure, thickness, change, gradient):
    found = check_results(
        MEXICO, "temperature", units, material="concrete", length="40 m", exposure=exposure, thickness=thickness
    )
    expected = {"elongation": 14.3e-6 * 40000 * change, "curvature": 14.3e-6 * gradient}
    assert found == pytest.approx({"change": change, "gradient": gradient, **expected})


@pytest.mark.parametrize(
    ("material", "millionths"), [("steel", 12), ("brick", 5.5), ("stone", 6.3), ("aluminium", 23.1), ("other", 9)]
)
def test_entered_temperatures(material, millionths):
    inputs = {"length": "10 m", "exposure": "entered", "change": "-20 K", "across": "10 °C", "thickness": "0.2 m"}
    found = check_results(MEXICO, "temperature", material=material, coefficient=9e-6, **inputs)
    assert (found["elongation"], found["curvature"]) == pytest.approx((-0.2 * millionths, 50e-6 * millionths))


@pytest.mark.parametrize(
    ("building", "limit"), [("ordinary", 30), ("steel", 45), ("industrial_fans", 60), ("industrial_conditioned", 100)]
)
def test_exemption(building, limit):
    def may_omit(length, **change):
        inputs = {"building": building, "length": f"{length} m", "straight": True, "protected": True, **change}
        return check_results(MEXICO, "temperature_exemption", **inputs)["may_omit"]

    assert may_omit(limit)
    assert not any([may_omit(limit + 0.1), may_omit(limit, straight=False), may_omit(limit, protected=False)])


@pytest.mark.parametrize(("shrinkage", "holds"), [("20 kg/cm2", True), ("21 kg/cm2", False)])
def test_stress(units, shrinkage, holds):
    stresses = {"gravity": "100 kg/cm2", "temperature": "30 kg/cm2", "shrinkage": shrinkage}
    assert check_results(MEXICO, "imposed_stress", units, **stresses)["ok"] is holds


@pytest.mark.parametrize(("length", "told"), [("30 m", False), ("31 m", True)])
def test_a_building_that_is_not_exempt_is_told_so(length, told):
    project = with_check(MEXICO, "temperature_exemption", length=length, straight=True, protected=True)
    assert ("Temperature cannot be left out" in notices_of(project)) is told
