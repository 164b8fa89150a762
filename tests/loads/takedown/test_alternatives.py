"""Cases of one check are never added, and what is reversible acts in both senses."""

import pytest

from tests.documents import ECUADOR, HONDURAS, MEXICO, PERU, document, notices_of
from tests.loads.takedown.members import base, force, stack, use

# 0.005 × 100² is 50 kgf/m² for a shape factor of 1.
WIND = {"kind": "wind_surface", "speed": "100 km/h", "height": "8 m"}
ROOF = WIND | {"surface": "inclined", "slope": "10 deg"}


def carrying(check, *results, code=PERU, units="kgf", **fields):
    carries = [{"floor": "Piso 1", "kind": "check", "check": "K", "result": each, **fields} for each in results]
    member = {"name": "M", "kind": "simple_beam", "carries": carries}
    return document(code, units, checks=[{"name": "K", **check}], members=[member])


@pytest.mark.parametrize(
    ("check", "results", "factor"),
    [
        (WIND | {"surface": "wall", "openings": "uniform"}, ["net_max", "net_min"], 0.8 + 0.3),
        (WIND | {"surface": "wall"}, ["windward", "leeward"], 0.8),
        (ROOF, ["windward", "windward_suction"], -0.7),
        (ROOF, ["windward", "windward_suction", "leeward"], -0.7 - 0.6),
        (ROOF | {"openings": "windward"}, ["net_max", "net_min"], -0.7 - 0.8),
    ],
)
def test_the_worst_case_of_wind_governs(check, results, factor):
    level = base(carrying(check, *results, over="10 m^2"))
    assert (level["Wx"], level["service"]) == pytest.approx((500 * factor, 500 * abs(factor)))


def test_the_two_ends_of_ecuador_s_range_are_not_added():
    check = WIND | {"speed": "40 m/s", "exposure": "A", "height": "10 m", "surface": "inclined", "slope": "20 deg"}
    project = carrying(check, "windward", "windward_least", code=ECUADOR, units="si", over="10 m^2")
    assert base(project)["Wx"] == pytest.approx(0.5 * 1.25 * 40**2 * 0.7 * 10 / 1000)


def test_pressure_and_suction_that_may_be_two_cases_are_warned_of():
    project = carrying(ROOF, "windward", "leeward", over="10 m^2")
    assert base(project)["Wx"] == pytest.approx(500 * (0.3 - 0.6))
    assert "leave 150\xa0kgf. If they are separate cases, the wind on this member is up to 300" in notices_of(project)


def test_a_railing_s_separate_cases_are_not_added():
    check = {"kind": "railing", "use": "exit", "height": "1 m", "spacing": "2 m", "component_area": "1 m^2"}
    envelope = base(carrying(check, "force", "component_force", code=HONDURAS))["envelope"]["hn-asd"]
    assert (envelope["max"], envelope["min"]) == (75 * 2, -75 * 2)


def test_a_crane_s_thrust_acts_both_ways():
    check = {"kind": "hoist", "capacity": "1.8 t", "weight": "200 kgf", "drive": "manual"}
    level = base(carrying(check, "transverse"))
    assert level["L"] == 400
    assert (level["envelope"]["pe-e060"]["max"], level["envelope"]["pe-e060"]["min"]) == pytest.approx((680, -680))


def test_in_mexico_temperature_leads_in_its_turn_unless_it_is_zero():
    # On 400 m² of offices Wm is 110 + 850 / 20 = 152.5 kgf/m², which is below Wa, 180.
    floors = [use("office", 40)] * 10
    assert base(stack(*floors, code=MEXICO))["factored"] == pytest.approx(1.3 * 200_000 + 1.5 * 152.5 * 400)
    heated = stack(*floors, code=MEXICO, carries=[force("T", -20_000)])
    assert base(heated)["factored"] == pytest.approx(1.3 * 200_000 + 1.5 * (180 * 400 + 20_000))
