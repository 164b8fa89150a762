"""A horizontal result is never added to a vertical load."""

import pytest

from tests.documents import BOLIVIA, ECUADOR, KN, PERU, document, notices_of, refusal_of, results_of

RAILING = {"kind": "railing", "use": "assembly", "length": "4 m"}
EARTH = {
    "kind": "earth_pressure",
    "height": "3 m",
    "unit_weight": "1800 kgf/m^3",
    "friction_angle": "30 deg",
    "live_surcharge": "500 kgf/m^2",
    "water_depth": "1 m",
    "saturated_weight": "2000 kgf/m^3",
}
TANK = {"kind": "liquid_pressure", "depth": "2 m"}
CRANE = {"kind": "crane", "capacity": "5 t", "trolley": "1 t", "wheel_load": "4 t", "wheels": 2, "stiffness_share": 0.5}
HOIST = {"kind": "hoist", "capacity": "1 t", "weight": "100 kgf", "drive": "manual"}
RESTRAINED = {"length": "30 m", "modulus": "20000 MPa", "section": "0.1 m^2"}
HEATED = {"kind": "temperature", "material": "metal", "expansion": 12, **RESTRAINED}
WIND = {"kind": "wind_surface", "speed": "100 km/h", "height": "10 m"}
OPEN_COUNTRY = WIND | {"exposure": "A"}
SWAY = {"kind": "seat_sway", "length": "10 m"}
DEAD = {"floor": "Piso 1", "dead": "100 kgf"}
OVER, ALONG = {"over": "2 m^2"}, {"length": "2 m"}
GRID = {"x_spacings": "10", "y_spacings": "10"}
REFUSED = "result: This result is horizontal"


def fed(result, check="K", **extent):
    return {"kind": "check", "check": check, "result": result, "floor": "Piso 1", **extent}


def carrying(check, *carries, code=PERU, **member):
    members = [{"name": "V", "kind": "simple_beam", "carries": list(carries), **member}]
    return document(code, checks=[{"name": "K", **check}], members=members)


def level_of(project):
    return results_of(project)["members"][0]["levels"][0]


@pytest.mark.parametrize(
    ("code", "check", "results", "extent"),
    [
        (PERU, RAILING, "horizontal", ALONG),
        (PERU, RAILING, "horizontal_force", {}),
        (PERU, {"kind": "vehicle_barrier", "length": "4 m"}, "horizontal", ALONG),
        (PERU, {"kind": "column_impact"}, "horizontal_force", {}),
        (PERU, CRANE, "transverse transverse_on_rail longitudinal", {}),
        (PERU, HOIST, "transverse", {}),
        (PERU, HEATED, "force", {}),
        (PERU, {"kind": "shrinkage", **RESTRAINED}, "force", {}),
        (PERU, WIND | {"surface": "wall", "openings": "uniform"}, "windward leeward net_max net_min", OVER),
        (PERU, WIND | {"surface": "round_tank"}, "windward", OVER),
        (PERU, EARTH, "earth_pressure water_pressure live_pressure", OVER),
        (BOLIVIA, EARTH, "earth_thrust water_thrust live_thrust", ALONG),
        (BOLIVIA, TANK, "wall_pressure", OVER),
        (BOLIVIA, TANK, "thrust", ALONG),
        (ECUADOR, OPEN_COUNTRY | {"surface": "wall"}, "windward", OVER),
        (ECUADOR, OPEN_COUNTRY | {"surface": "sign", "area": "2 m^2"}, "force", {}),
        (ECUADOR, OPEN_COUNTRY | {"kind": "wind_facade", "situation": "exposed"}, "pressure", OVER),
        (ECUADOR, SWAY, "along across", ALONG),
        (ECUADOR, SWAY, "force_along force_across", {}),
    ],
)
def test_a_horizontal_result_is_carried_alone_and_never_with_weight(code, check, results, extent):
    for result in results.split():
        assert REFUSED in refusal_of(carrying(check, fed(result, **extent), DEAD, code=code))
        envelopes = level_of(carrying(check, fed(result, **extent), code=code))["envelope"]
        assert any(each["max"] > 0 for each in envelopes.values())


@pytest.mark.parametrize("member", [{"kind": "corner_column"}, {"kind": "wall"}, {"section": "20x30", "length": "4 m"}])
def test_not_on_a_column_a_wall_or_a_member_with_its_own_weight(member):
    assert REFUSED in refusal_of(carrying(RAILING, fed("horizontal_force"), **member))


def test_not_with_the_vertical_result_of_its_own_check():
    assert REFUSED in refusal_of(carrying(RAILING, fed("horizontal_force"), fed("vertical_force")))


def test_not_on_the_plan_or_its_members():
    project = document(checks=[{"name": "K", **RAILING}], plan=GRID)
    assert REFUSED in refusal_of(project | {"plan": GRID | {"loads": [fed("horizontal", at="A-1:A-2")]}})
    assert REFUSED in refusal_of(
        project | {"members": [{"name": "A-1", "on_plan": True, "carries": [fed("horizontal_force")]}]}
    )


def test_a_member_with_horizontal_results_only_gets_its_combinations():
    railing = level_of(carrying(RAILING, fed("horizontal_force")))
    assert railing["envelope"]["pe-e060"]["max"] == pytest.approx(1.7 * 75 * 4)
    seats = level_of(carrying(SWAY, fed("force_along"), code=ECUADOR))
    assert seats["envelope"]["ec-lrfd"]["max"] == pytest.approx(1.6 * 0.4 * 10 / KN)


@pytest.mark.parametrize(
    ("check", "carry", "load", "force"),
    [
        (RAILING, fed("vertical_force"), "L", 150 * 4),
        (TANK, fed("pressure", **OVER), "L", 1000 * 2 * 2),
        (WIND | {"surface": "inclined", "slope": "10 deg"}, fed("leeward", **OVER), "Wx", 0.005 * -0.6 * 100**2 * 2),
    ],
)
def test_the_other_results_of_those_checks_still_join_the_weight(check, carry, load, force):
    assert level_of(carrying(check, carry, DEAD))[load] == pytest.approx(force)


def test_wind_on_an_unknown_surface_follows_its_member_and_says_so():
    told, typed = "taken whole along the other loads", WIND | {"kind": "wind", "shape_factor": 0.8}
    assert told in notices_of(carrying(typed, fed("pressure", **OVER), DEAD), "reading")
    assert told not in notices_of(carrying(typed, DEAD))
    on_plan = document(checks=[{"name": "K", **typed}], plan=GRID | {"loads": [fed("pressure", at="A-1:B-2")]})
    assert told in notices_of(on_plan, "reading")
    rail = carrying(typed, fed("pressure", **OVER), fed("horizontal_force", "B"))
    rail["checks"].append({"name": "B", **RAILING})
    assert level_of(rail)["envelope"]["pe-e060"]["max"] == pytest.approx(1.7 * 75 * 4)


@pytest.mark.parametrize(
    ("check", "carry", "strength", "sets"),
    [
        (EARTH, fed("earth_thrust", **ALONG), "pe-e060", {"E.020 art. 19"}),
        (EARTH, fed("earth_thrust", **ALONG), "pe-e090", {"E.020 art. 19", "E.090 1.4.1"}),
        (TANK, fed("wall_pressure", **OVER), "pe-e090", {"E.020 art. 19", "E.090 1.4.1"}),
        (HEATED, fed("force"), "pe-e090", {"E.090 1.4.1"}),
        (HEATED, fed("force"), "pe-e060", set()),
    ],
)
def test_a_member_is_warned_of_a_load_that_a_governing_set_lacks(check, carry, strength, sets):
    warnings = notices_of(carrying(check, carry) | {"options": {"strength": strength}}, "warning").splitlines()
    assert {line.split(":")[0] for line in warnings if "No combination of" in line} == sets
