import pytest

from tests.documents import BOLIVIA, PERU, G, check_results, notices_of, refusal_of, with_check

WATER = [(PERU, "kgf", 1000), (PERU, "si", 10), (BOLIVIA, "kgf", 1000), (BOLIVIA, "si", G)]


@pytest.mark.parametrize(("code", "units", "water"), WATER)
def test_a_tank_of_the_codes_own_water(code, units, water):
    found = check_results(code, "liquid_pressure", units, depth="3 m")
    assert found == pytest.approx({"pressure": 3 * water, "wall_pressure": 3 * water, "thrust": 4.5 * water, "arm": 1})


def test_another_liquid():
    assert check_results(BOLIVIA, "liquid_pressure", depth="2 m", unit_weight="737 kg/m3")["pressure"] == 2 * 737


@pytest.mark.parametrize(("code", "units", "water"), WATER)
def test_uplift_acts_upwards(code, units, water):
    found = check_results(code, "uplift", units, head="2 m", area="50 m^2")
    assert found == pytest.approx({"pressure": -2 * water, "force": -100 * water})


@pytest.mark.parametrize(("tonnes", "floats"), [(100, True), (101, False)])
def test_floating_is_warned_of(tonnes, floats):
    inputs = {"head": "2 m", "area": "50 m^2", "weight": f"{tonnes} t"}
    assert check_results(PERU, "uplift", **inputs)["safety_factor"] == pytest.approx(tonnes / 100)
    assert ("structure floats" in notices_of(with_check(PERU, "uplift", **inputs), "warning")) is floats


def test_a_weight_needs_its_area():
    assert "area: This is needed" in refusal_of(with_check(PERU, "uplift", head="2 m", weight="9 t"))
