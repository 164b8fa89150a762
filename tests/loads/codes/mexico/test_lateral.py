import pytest

from tests.documents import (
    KN,
    MEXICO,
    document,
    refusal_of,
    results_of,
    with_check,
)


def test_wind_on_the_building(units):
    wind = {"windward": "80 kg/m2", "leeward": "40 kg/m2", "length_x": "20 m", "length_y": "10 m"}
    project = document(MEXICO, units, checks=[{"name": "K", "kind": "wind_building", **wind}])
    shear = results_of(project)["checks"][0]["results"]["base_shear_x"]
    assert shear == pytest.approx((80 + 40) * 10 * 3 * (1 if units == "kgf" else KN))


@pytest.mark.parametrize(
    ("check", "carry"),
    [
        ({"kind": "entered_earthquake", "force_y": "2000 kgf"}, {"result": "force_y"}),
        ({"kind": "entered_wind", "pressure": "-100 kg/m2"}, {"result": "pressure", "over": "20 m2"}),
    ],
)
def test_entered_loads_are_combined_both_ways(check, carry):
    carries = [
        {"floor": "Piso 1", "area": "A", "tributary": "10 m2"},
        {"floor": "Piso 1", "kind": "check", "check": "K", **carry},
    ]
    members = [{"name": "C", "kind": "interior_column", "carries": carries}]
    project = document(MEXICO, members=members, checks=[{"name": "K", **check}])
    envelope = results_of(project)["members"][0]["levels"][0]["envelope"]["mx-uls"]
    assert (envelope["max"], envelope["min"]) == pytest.approx((1.3 * 5000 + 1.5 * 1900, 0.9 * 5000 - 1.1 * 2000))


def test_an_earthquake_needs_a_force():
    assert "Enter the force" in refusal_of(with_check(MEXICO, "entered_earthquake"))
