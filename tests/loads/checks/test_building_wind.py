import pytest

from tests.documents import area, document, floor, refusal_of, results_of

SIZE = {"length_x": "20 m", "length_y": "10 m"}


def building(storeys, plan=None, **inputs):
    floors = [floor(name=f"N{number}") for number in range(storeys, 0, -1)]
    return document(
        floors=floors, plan=plan, checks=[{"name": "V", "kind": "wind_building", "speed": "100 km/h", **inputs}]
    )


def column(check, table, key):
    return [row[key] for row in check["tables"][table]]


def test_force_shear_and_moment_by_storey_below_ten_metres():
    check = results_of(building(2, parapet="1 m", **SIZE))["checks"][0]
    # 0.005 × 100² = 50, times 0.8, −0.6 and −0.7. Wind along X meets the 10 m face: 700 kgf a metre of height.
    assert [check["tables"]["pressures"][0][face] for face in ("windward", "leeward", "side")] == pytest.approx(
        [40, -30, -35]
    )
    assert column(check, "storeys_x", "force") == pytest.approx([700 * 2.5, 700 * 3, 700 * 1.5])
    assert column(check, "storeys_x", "shear") == pytest.approx([1750, 3850, 4900])
    # A uniform load on a cantilever: w h² / 2, with 4 m and then 7 m above.
    assert column(check, "storeys_x", "moment") == pytest.approx([700 * 4**2 / 2, *[700 * 7**2 / 2] * 2])
    assert check["results"]["base_shear_y"] == pytest.approx(70 * 20 * 7)


def test_higher_levels_take_the_pressure_at_the_top_of_their_band():
    check = results_of(building(5, **SIZE))["checks"][0]
    tops = [15, 13.5, 10.5, 10, 10, 10]
    assert column(check, "pressures", "windward") == pytest.approx([40 * (top / 10) ** 0.44 for top in tops])


def test_basements_get_no_wind():
    check = results_of(building(4, ground_floor="N2", **SIZE))["checks"][0]
    assert (check["results"]["height"], check["results"]["base_shear_x"]) == pytest.approx((6, 700 * 6))


def test_widths_come_from_the_plan_floor_by_floor():
    project = building(2, plan={"x_spacings": "2x10", "y_spacings": "10"})
    project["floors"][0]["areas"] = [area(bays="A-1")]
    check = results_of(project)["checks"][0]
    # Across Y the top storey is 10 m wide and the lower one 20 m.
    assert column(check, "storeys_y", "area") == pytest.approx([15, 15 + 30, 30])


def test_what_is_lacking_is_named():
    assert "length_x: There is no plan" in refusal_of(building(2))
    assert "Add them first" in refusal_of(building(0, **SIZE))
    assert "no floor “N2” below the top one" in refusal_of(building(2, ground_floor="N2", **SIZE))
    project = building(2, **SIZE)
    del project["floors"][1]["height"]
    assert "Enter that of “N1”" in refusal_of(project)
