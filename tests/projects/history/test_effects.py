import pytest
from django.utils import translation

from loads import as_json, calculate
from loads.rules import all_codes
from projects.history.effects import effects
from projects.history.shifts import Shift
from projects.listing import starting
from tests.documents import BOLIVIA
from tests.earthquakes import IN_LIMA, boxed, earthquake, entered, square, stacked
from tests.editor import building
from tests.free_plans import one_bay, two_walls


def column(*carries, name="C1", key="c"):
    areas = [{"floor": floor, "area": "A", "tributary": "10 m^2"} for floor in ("Azotea", "Piso 1")]
    return {"id": key, "name": name, "kind": "interior_column", "carries": [*areas, *carries]}


def between(old, new):
    with translation.override("en"):
        return {each.key: each.rows for each in effects(old, as_json(calculate(old)), new, as_json(calculate(new)))}


def ends(shift):
    return pytest.approx((shift.before, shift.after))


def test_a_heavier_finish_reaches_each_area_and_level_under_their_new_names():
    new = building(members=[column(name="C9")])
    new["buildups"][0]["layers"][1]["load"] = "150 kgf/m^2"
    found = between(building(members=[column()]), new)
    # 0.15 × 2400 + 100 = 460, and + 150 = 510; the column takes 10 m² of each floor.
    assert [ends(row.shifts["D"]) for row in found["areas"]] == [(460, 510)] * 2
    assert [ends(row.shifts["D"]) for row in found["members"]] == [(4600, 5100), (9200, 10200)]
    assert {(row.name, row.former_name, row.increased) for row in found["members"]} == {("C9", "C1", True)}


def test_a_change_at_an_upper_level_alone_counts():
    old, new = (building(members=[column({"floor": floor, "dead": "500 kgf"})]) for floor in ("Piso 1", "Azotea"))
    (row,) = between(old, new)["members"]
    assert (row.floor, ends(row.shifts["D"])) == ("Azotea", (4600, 4600 + 500))


def test_a_name_that_passed_to_another_member_does_not_mislead():
    heavy = {"floor": "Azotea", "dead": "500 kgf"}
    old = building(members=[column(), column(heavy, name="C2", key="d")])
    rows = between(old, building(members=[column(heavy, key="d")]))["members"]
    assert [(row.state, row.shifts["D"].before) for row in rows] == [("removed", 4600), ("removed", 9200)]


def test_renaming_has_no_effect_and_a_new_area_is_shown():
    new = building()
    new["floors"][1]["name"], new["floors"][1]["areas"][0]["name"] = "Nivel 1", "Sala"
    assert between(building(), new) == {}
    new["floors"][1]["areas"].append({"name": "A", "area": "5 m^2", "buildup": "Típico", "occupancy": "office"})
    assert [(row.name, row.floor, row.state) for row in between(building(), new)["areas"]] == [
        ("A", "Nivel 1", "added")
    ]


def test_other_units_are_converted():
    flat = between(building(), building(units="si"))["areas"][1]
    assert not flat.shifts["D"].changed
    # Tabla 1 prints 2.0 kPa beside 200 kgf/m², which is 200 × 0.00980665 kPa.
    assert ends(flat.shifts["L"]) == (1.96133, 2.0)


def test_a_code_with_no_factored_load_is_no_decrease():
    factored = between(building(), building("hn-choc-08"))["areas"][1].shifts["factored"]
    assert (factored.after, factored.decreased) == (None, False)


def test_a_greater_uplift_is_an_increase():
    wind = {"floor": "Azotea", "load": "Wx"}
    old, new = (building(members=[column(wind | {"force": force})]) for force in ("-100 kgf", "-300 kgf"))
    shift = between(old, new)["members"][0].shifts["Wx"]
    assert (shift.increased, shift.percent) == (True, "+200.0\xa0%")


def test_a_check_is_followed_through_a_rename():
    check = {"id": "w", "name": "Techo", "kind": "wind", "speed": "75 km/h", "height": "10 m", "shape_factor": 0.8}
    (row,) = between(building(checks=[check]), building(checks=[check | {"name": "Muro", "speed": "100 km/h"}]))[
        "checks"
    ]
    assert row.former_name == "Techo"
    # 0.005 × 0.8 × 75² = 22.5, and × 100² = 40.
    assert (22.5, 40) in [ends(each) for each in row.others]


@pytest.mark.parametrize("code", all_codes())
def test_a_sample_equals_itself_and_can_be_compared_with_another_codes(code):
    sample = starting.sample(all_codes()[code])
    assert between(sample, sample) == {}
    assert "areas" in between(starting.sample(all_codes()["pe-e020"]) | {"units": "si"}, sample)


def test_the_beams_of_a_plan_count():
    old, new = (building(plan={"x_spacings": "10", "y_spacings": "10", "beam_section": s}) for s in ("30x50", "30x60"))
    rows = between(old, new)["beams"]
    # Four beams on each of two floors, each heavier by 0.30 × 0.10 × 10 × 2400 = 720 kgf.
    assert [row.shifts["D"].after - row.shifts["D"].before for row in rows] == pytest.approx([720] * 8)


def test_a_change_below_the_usual_digits_is_printed_with_more():
    assert Shift("", "kgf/m²", 460.0, 460.02).printed == ("460", "460.02")


def test_a_load_that_moves_along_a_beam_changes_its_equivalent_load_and_reactions():
    (row,) = between(one_bay(place=2), one_bay(place=4))["beams"]
    assert not row.shifts["D"].changed
    # 8 × 21 000 / 8², and 8 × 28 000 / 8².
    assert ends(row.shifts["equivalent_per_metre.D"]) == (2625, 3500)
    assert {each.label: ends(each) for each in row.others} == {
        "Dead load, reaction on C1": (11_500, 9000),
        "Dead load, reaction on C2": (6500, 9000),
    }


def test_a_reaction_that_grows_under_a_lighter_load_is_an_increase():
    (row,) = between(one_bay(place=4), one_bay(place=1, force=8000))["beams"]
    assert ([ends(each) for each in row.others], row.increased) == ([(9000, 11_000)], True)


def test_a_wider_door_changes_stress_wall_area_and_core():
    found = between(two_walls(), two_walls(door=2))
    stress = found["members"][0].shifts["stress.service"]
    assert (stress.unit, ends(stress)) == ("kgf/cm²", (10_900 / 8000, 10_300 / 6000))
    assert ends(found["wall_areas"][0].shifts["ratio_x"]) == (9, 8)
    assert ends(found["cores"][0].shifts["D"]) == (18_400, 17_800)


def test_a_rib_is_followed_through_the_rename_of_its_area():
    old, new = two_walls(ribbed=True), two_walls(ribbed=True)
    old["floors"][0]["areas"][0]["id"] = "a"
    new["floors"][0]["areas"][0] |= {"id": "a", "name": "Sala", "live": "300 kgf/m^2"}
    (row,) = between(old, new)["ribs"]
    assert (row.name, row.former_name, ends(row.shifts["equivalent_per_metre.L"])) == ("Sala", "A", (80, 120))


def test_renaming_the_plans_members_has_no_effect():
    new = one_bay()
    new["plan"]["columns"][0]["name"] = "P9"
    new["plan"]["beams"][0] |= {"name": "VP", "at": "P9:C2"}
    assert between(one_bay(), new) == {}


def test_a_member_with_no_name_is_followed_when_it_moves():
    old, new = two_walls(), two_walls()
    for project, at in ((old, "0 4:5 4"), (new, "0 3.5:5 3.5")):
        project["plan"]["walls"][1] = {"id": "m2", "at": at, "buildup": "Muro"}
    row = between(old, new)["members"][1]
    # 20 m² at 2 m from M1, over 3.5 m.
    assert (row.name, row.former_name) == ("M 0 3.5:5 3.5", "M 0 4:5 4")
    assert ends(row.shifts["D"]) == (9500, 4500 + 10_000 * 2 / 3.5)


def test_what_an_earlier_release_did_not_give_is_no_change():
    project = two_walls(ribbed=True)
    old, new = (as_json(calculate(project)) for _ in range(2))
    for key in ("transfers", "ribs", "wall_areas", "cores"):
        del old[key]
    for member in old["members"]:
        del member["levels"][0]["stress"]
    assert effects(project, old, project, new) == []


def test_a_greater_coefficient_shows_in_the_base_shear_and_in_each_storey_of_its_direction():
    found = between(stacked(0.1), stacked(0.2))
    assert (found["checks"][0].others[0].label, ends(found["checks"][0].others[0])) == (
        "Base shear, earthquake along X",
        (15_000, 30_000),
    )
    # Equal weights at 9, 6 and 3 m take 1/2, 1/3 and 1/6.
    assert [(row.name, row.floor, ends(row.shifts["force"])) for row in found["storeys"]] == [
        ("Sismo · X", name, (force, 2 * force)) for name, force in (("P3", 7500), ("P2", 5000), ("P1", 2500))
    ]
    assert found.keys() == {"checks", "storeys"}


def test_the_seismic_total_is_that_above_the_base():
    (row,) = between(stacked(), stacked(ground_floor="P1"))["seismic"]
    assert (row.name, ends(row.shifts["weight"])) == ("Seismic weight above the base", (150_000, 100_000))


def test_walls_shears_and_moments_are_compared_in_the_newer_units():
    old, new = boxed(0.1), boxed(0.2) | {"units": "si"}
    row = between(old, new)["horizontal"][0]
    shear, moment = row.shifts["shear Ex"], row.shifts["overturning Ex"]
    assert (row.name, row.increased, shear.unit, moment.unit) == ("M1", True, "kN", "kN·m")
    assert ends(moment) == (3 * shear.before, 6 * shear.before)
    assert between(old, old | {"units": "si"}).keys().isdisjoint({"horizontal", "storeys", "centres"})


def test_a_centre_that_moves_and_a_longer_period_are_no_increase():
    load = {"kind": "dead", "floor": "P1", "at": "6 3", "dead": "9000 kgf"}
    (row,) = between(square(entered(), code=BOLIVIA), square(entered(), code=BOLIVIA, loads=[load]))["centres"]
    # (18 000 × 3 + 9000 × 6) / 27 000
    assert (ends(row.shifts["seismic_weights x"]), row.increased) == ((3, 4), False)
    found = between(*(square(earthquake(**IN_LIMA, period_x=period)) for period in ("0.2 s", "0.8 s")))
    assert "Period along X" in [each.label for each in found["checks"][0].others]
    assert not any(row.increased for rows in found.values() for row in rows)


def test_shears_that_an_earlier_release_did_not_give_are_no_change():
    project = square({"name": "Viento", "kind": "wind_building", "speed": "75 km/h"})
    old, new = as_json(calculate(project)), as_json(calculate(project))
    del old["storey_shears"], old["seismic_weights"][0]["centre"], old["members"][0]["levels"][0]["shear"]
    assert effects(project, old, project, new) == []
