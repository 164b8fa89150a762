import pytest

from tests.documents import (
    KN,
    PERU,
    check_results,
    refusal_of,
    with_check,
)

FRAME = {"length": "40 m", "expansion": 12}


@pytest.mark.parametrize(
    ("material", "change", "taken"), [("concrete", None, 20), ("metal", None, 30), ("metal", "45 °C", 45)]
)
def test_thermal_movement(material, change, taken):
    found = check_results(PERU, "temperature", **FRAME, material=material, change=change)
    assert found == pytest.approx({"change": taken, "movement": 12e-6 * taken * 40_000})


@pytest.mark.parametrize(("material", "change"), [("concrete", "19.9 °C"), ("metal", "29.9 °C")])
def test_a_change_below_the_minimum_is_refused(material, change):
    assert "below the least value" in refusal_of(
        with_check(PERU, "temperature", **FRAME, material=material, change=change)
    )


@pytest.mark.parametrize(("units", "scale"), [("kgf", 1), ("si", KN)])
def test_forces_under_restraint(units, scale):
    steel = check_results(
        PERU, "temperature", units, **FRAME, material="metal", modulus="2000000 kgf/cm^2", section="50 cm^2"
    )
    assert steel["force"] == pytest.approx(12e-6 * 30 * 2e6 * 50 * scale)
    concrete = check_results(PERU, "shrinkage", units, length="40 m", modulus="217000 kgf/cm^2", section="0.15 m^2")
    assert concrete == pytest.approx({"movement": 0.00025 * 40_000, "force": 0.00025 * 217_000 * 1500 * scale})


def test_a_modulus_needs_its_section():
    assert "section: This is needed" in refusal_of(with_check(PERU, "shrinkage", length="9 m", modulus="21000 MPa"))
