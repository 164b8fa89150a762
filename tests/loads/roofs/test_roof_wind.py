"""Wind on the shed of `sheds.py`, where Peru's pressure is 50 C kgf/m²."""

import pytest

from tests.documents import BOLIVIA, ECUADOR, HONDURAS, KN, MEXICO, PERU, notices_of, refusal_of, results_of
from tests.loads.roofs.sheds import by_title, named, naves, reactions, roof, shed, wind

INNER = "V 2/A-B"


def ends(left, right):
    """Each slope brings 30 m² at 3 m from its column, and 7.5 m² sideways at 0.75 m above the eaves."""
    near, far = (30 * 9 - 7.5 * 0.75) / 12, (30 * 3 + 7.5 * 0.75) / 12
    return pytest.approx([near * left + far * right, far * left + near * right])


def pressures(project, load="Wrx"):
    cases = by_title(results_of(project)["roofs"][0], load).values()
    return [tuple(round(strip["pressure"], 6) for strip in case["strips"]) for case in cases]


def envelope(results, name, key="pe-e060"):
    own = named(results, "foundation", name)["envelope"][key]
    return own["max"], own["min"]


@pytest.mark.parametrize(
    ("slope", "windward"),
    [(0, [15, -35]), (15, [15, -35]), (15.1, [35, -15]), (59.9, [35, -15]), (60, [40, -15]), (60.1, [40])],
)
def test_perus_table_4_from_both_sides(slope, windward):
    project = shed(roof(slope=f"{slope} deg"), plan={"x_spacings": "6"})
    assert pressures(project) == [*((each, -30) for each in windward), *((-30, each) for each in windward)]
    assert pressures(project, "Wry") == [(-35, -35)] * 2


@pytest.mark.parametrize(
    ("slope", "windward"), [(15, [0.3, 0]), (15.1, [0.7, 0.3]), (59.9, [0.7, 0.3]), (60, [0.8]), (60.1, [0.8])]
)
def test_ecuadors_table_6(slope, windward):
    project = shed(roof(slope=f"{slope} deg"), code=ECUADOR, units="si", plan={"x_spacings": "6"})
    assert pressures(project)[: len(windward)] == [pytest.approx((0.25 * each, -0.15)) for each in windward]
    assert pressures(project, "Wry") == [(-0.15, -0.15)] * 2


def test_arches():
    arch = roof(shape="curved", slope="9 deg")
    assert pressures(shed(arch)) == [(40, -25), (-40, -25), (-25, 40), (-25, -40)]
    assert pressures(shed(arch, code=ECUADOR, units="si")) == [(0.2, -0.125), (-0.125, 0.2)]


def test_an_arch_under_even_suction_pulls_its_ends_alike_and_weighs_its_arc():
    found = results_of(shed(roof(shape="curved", slope="50 %", along_slope=True)))
    assert reactions(found, INNER, "Wry")[0] == pytest.approx([-35 * 30] * 2)
    # It rises 3 m, so its radius is 7.5 m and half of its arc 7.5 asin(0.8) = 6.9547 m.
    assert reactions(found, INNER, "D") == [pytest.approx([20 * 5 * 6.95471] * 2)]


@pytest.mark.parametrize("code", [BOLIVIA, HONDURAS, MEXICO])
def test_entered_pressures_are_placed_alike(code):
    found = results_of(shed(code=code, checks=[wind(code, roof_windward_2="10 kgf/m^2", internal="12 kgf/m^2")]))
    assert reactions(found, INNER, "Wrx") == [ends(-45, -25), ends(10, -25), ends(-25, -45), ends(-25, 10)]
    assert [found["purlins"][0]["per_metre"][key] for key in ("W_max", "W_min")] == pytest.approx([22 * 1.5, -57 * 1.5])
    assert "roof_parallel" in refusal_of(shed(code=code, checks=[wind(code, roof_parallel=None)]))


def test_a_truss_takes_the_horizontal_part():
    found = results_of(shed())
    assert reactions(found, INNER, "Wrx") == [ends(15, -30), ends(-35, -30), ends(-30, 15), ends(-30, -35)]
    assert reactions(found, "V 1/A-B", "Wry") == [pytest.approx([-35 * 15] * 2)] * 2
    first = next(iter(by_title(named(found, "trusses", INNER), "Wrx").values()))
    assert sum(first["horizontal"]) == pytest.approx(45 * 7.5)


def test_a_ridge_along_x_swaps_the_loads():
    found = results_of(shed(roof(ridge="x"), plan={"x_spacings": "3x5", "y_spacings": "12"}))
    assert reactions(found, "V B/1-2", "Wry")[:2] == [ends(15, -30), ends(-35, -30)]


@pytest.mark.parametrize("reduced", [False, True])
def test_a_column_lifts_and_needs_weight(reduced):
    found = results_of(shed(roof(roof_type="light"), options={"reduce_live": reduced}))
    footing = named(found, "foundation", "A-2")
    # 600 of dead load, and 1050 of suction with the wind along the ridge.
    assert envelope(found, "A-2")[1] == pytest.approx(0.9 * 600 - 1.25 * 1050)
    assert (footing["uplift"], footing["holding_weight"]) == pytest.approx((772.5, 772.5 / 0.9))
    assert envelope(found, "A-2")[0] == pytest.approx(1.4 * 600 + 1.7 * footing["Lr"])


def test_nothing_lifts_a_heavy_roof():
    footing = named(results_of(shed(roof(buildup="Losa"))), "foundation", "A-2")
    assert (footing["uplift"], footing["holding_weight"]) == (None, None)


@pytest.mark.parametrize("formula", ["D + 2W", "D - 2W", "D ± 2W"])
def test_suction_is_never_turned_into_pressure(formula):
    found = results_of(shed(code=HONDURAS, combinations=[{"name": "P", "formula": formula, "limit_state": "strength"}]))
    footing = named(found, "foundation", "A-2")
    # The worst suction is −45 on its own slope and −25 on the other.
    assert footing["uplift"] == pytest.approx(2 * (22.03125 * 45 + 7.96875 * 25) - 600)
    assert footing["factored"] <= 600 + 1e-6


def test_entered_wind_acts_both_ways_beside_the_roofs_own():
    member = {"name": "A-2", "on_plan": True, "carries": [{"floor": "Cubierta", "load": "Wx", "force": "200 kgf"}]}
    footing = named(results_of(shed(members=[member])), "foundation", "A-2")
    uplift = 1.25 * (22.03125 * 35 + 7.96875 * 30 + 200) - 540
    assert footing["envelope"]["pe-e060"]["min"] == pytest.approx(-uplift)
    assert (footing["uplift"], footing["holding_weight"]) == pytest.approx((uplift, uplift / 0.9))


def test_in_si():
    assert named(results_of(shed(units="si")), "foundation", "A-2")["uplift"] == pytest.approx(772.5 * KN)


def test_the_storey_takes_the_gables_and_the_slopes():
    found = results_of(shed())["checks"][0]["results"]
    assert found["base_shear_x"] == pytest.approx(70 * 15 * 4 + 45 * 15 * 1.5)
    assert found["overturning_x"] == pytest.approx(70 * 15 * 2 * 4 + 45 * 15 * 1.5 * 4.75)
    assert found["base_shear_y"] == pytest.approx(70 * (12 * 4 + 9))
    assert found["overturning_y"] == pytest.approx(70 * (12 * 2 * 4 + 9 * 4.5))


def test_a_roof_that_pulls_against_the_wind_does_not_lessen_the_storeys_force():
    # The windward slope's −45 outweighs the leeward one's −25, so only the walls' 40 + 30 count.
    found = results_of(shed(code=MEXICO))["checks"][0]["results"]
    assert found["base_shear_x"] == pytest.approx(70 * 15 * 4)


@pytest.mark.parametrize(("high_side", "order"), [("right", 1), ("left", -1)])
def test_one_slope(high_side, order):
    found = results_of(shed(roof(shape="one_slope", high_side=high_side)))
    # 60 m² at midspan, and 15 m² sideways at 1.5 m: the high end takes 30 + 1.875.
    lifted = [pytest.approx([28.125 * p, 31.875 * p][::order]) for p in (15, -35, -30)]
    assert reactions(found, INNER, "Wrx") == (lifted if order > 0 else [lifted[2], *lifted[:2]])
    # The high wall to windward, and the slope to leeward.
    assert found["checks"][0]["results"]["base_shear_x"] == pytest.approx(70 * 15 * 7)


def test_the_eaves_cantilever_levers():
    found = results_of(shed(plan={"overhang_left": "1 m"}))
    # 5 m² at 0.5 m outside, and 1.25 m² sideways at 0.125 m below the eaves.
    far = (-5 * 0.5 - 1.25 * 0.125) / 12
    assert reactions(found, INNER, "Wry")[0] == pytest.approx([-35 * (35 - far), -35 * (30 + far)])
    assert named(found, "foundation", "A-2")["Wry"] == pytest.approx(-35 * (35 - far))


@pytest.mark.parametrize("count", [2, 3])
def test_a_valleys_column_takes_both_naves_in_one_case(count):
    found = results_of(naves(count))
    assert named(found, "foundation", "B-2")["Wrx"] == pytest.approx(30 * (-35 - 30))
    assert envelope(found, "B-2")[1] == pytest.approx(0.9 * 1200 - 1.25 * 2100)
    assert found["checks"][0]["results"]["base_shear_x"] == pytest.approx(4200 + count * 1012.5)


def test_each_tooth_of_a_saw_has_its_wall():
    found = results_of(naves(3, fields={"shape": "one_slope"}))
    assert found["checks"][0]["results"]["base_shear_x"] == pytest.approx(4200 + 3 * 70 * 15 * 3)


def test_on_a_building_it_takes_the_wind_at_its_ridge_and_a_lean_to_at_its_own():
    project = shed(roof(bays="A-1:B-4"), plan={"x_spacings": "12 4"})
    hall = {"name": "Oficina", "occupancy": "office", "buildup": "Losa", "bays": "A-1:B-4"}
    project["floors"][0]["height"] = "14.5 m"
    lean_to = roof("Anexo", bays="B-1:C-4", shape="one_slope", high_side="left")
    project["floors"].append({"name": "Piso", "height": "4 m", "areas": [hall, lean_to]})
    found, high = results_of(project), -35 * 2**0.44
    assert reactions(found, INNER, "Wry")[0] == pytest.approx([30 * high] * 2)
    # The lean-to: 20 m² at midspan, and 5 m² sideways at 0.5 m, over 4 m.
    assert named(found, "foundation", "B-2")["Wry"] == pytest.approx(30 * high - 35 * 10.625)
    assert named(found, "foundation", "C-2")["Wry"] == pytest.approx(-35 * 9.375)


def test_a_transfer_hands_on_the_suction():
    project = shed(plan={"columns": [{"at": "A-2", "floor": "Piso", "removed": True}]})
    hall = {"name": "Oficina", "occupancy": "office", "buildup": "Losa"}
    project["floors"].append({"name": "Piso", "height": "3 m", "areas": [hall]})
    assert named(results_of(project), "foundation", "A-1")["Wry"] == pytest.approx(-525 - 1050 / 2)


@pytest.mark.parametrize(("openings", "most", "least"), [(None, 0, 0), ("uniform", 15, 15), ("windward", 30, 40)])
def test_internal_pressure_acts_on_purlins_and_girts_only(openings, most, least):
    project = shed(roof(girt_spacing="2 m"), checks=[wind(openings=openings)])
    found = results_of(project)
    purlin, girt = ([found[key][0]["per_metre"][x] for x in ("W_max", "W_min")] for key in ("purlins", "girts"))
    assert purlin == pytest.approx([(15 + most) * 1.5, (-35 - least) * 1.5])
    assert girt == pytest.approx([(40 + most) * 2, (-35 - least) * 2])
    assert named(found, "foundation", "A-2")["uplift"] == pytest.approx(772.5)
    assert ("no internal pressure" in notices_of(project, "warning")) == (openings is None)


def test_a_roof_with_no_wind_is_warned_of():
    assert "No wind acts on this roof" in notices_of(shed(code=PERU, checks=[]), "warning")
