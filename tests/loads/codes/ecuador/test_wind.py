import pytest

from tests.documents import (
    ECUADOR,
    KN,
    G,
    check_results,
    document,
    floor,
    notices_of,
    refusal_of,
    results_of,
    with_check,
)

WIND = {"speed": "25 m/s", "height": "10 m", "exposure": "A", "shape_factor": 0.8}
TABLE_5 = {
    5: (0.91, 0.86, 0.80),
    10: (1.00, 0.90, 0.80),
    20: (1.06, 0.97, 0.88),
    40: (1.14, 1.03, 0.96),
    80: (1.21, 1.14, 1.06),
    150: (1.28, 1.22, 1.15),
}


@pytest.mark.parametrize(("height", "row"), TABLE_5.items())
def test_each_row_of_table_5(height, row):
    found = [check_results(ECUADOR, "wind", **WIND | {"height": f"{height} m", "exposure": each}) for each in "ABC"]
    assert tuple(each["sigma"] for each in found) == row


@pytest.mark.parametrize(
    ("changes", "pascals"),
    [
        ({}, 0.625 * 25**2 * 0.8),
        ({"height": "0 m"}, 0.625 * (25 * 0.91) ** 2 * 0.8),
        ({"height": "4.9 m"}, 0.625 * (25 * 0.91) ** 2 * 0.8),
        ({"height": "6 m"}, 0.625 * (25 * (0.91 + 0.09 / 5)) ** 2 * 0.8),
        ({"height": "30 m"}, 0.625 * (25 * 1.10) ** 2 * 0.8),
        ({"height": "115 m", "exposure": "C"}, 0.625 * (25 * 1.105) ** 2 * 0.8),
        ({"height": "15000 cm", "exposure": "B"}, 0.625 * (25 * 1.22) ** 2 * 0.8),
        ({"speed": "75 km/h"}, 0.625 * 21**2 * 0.8),
        ({"speed": "10 m/s", "exposure": "C"}, 0.625 * (21 * 0.8) ** 2 * 0.8),
        ({"speed": "21.1 m/s"}, 0.625 * 21.1**2 * 0.8),
        ({"speed": "108 km/h", "shape_factor": -0.6, "ce": 1.2}, 0.625 * 30**2 * 1.2 * -0.6),
        ({"air_density": 0.9}, 0.45 * 25**2 * 0.8),
    ],
)
def test_pressure(changes, pascals):
    assert check_results(ECUADOR, "wind", "si", **WIND | changes)["pressure"] == pytest.approx(pascals / 1000)
    assert check_results(ECUADOR, "wind", "kgf", **WIND | changes)["pressure"] == pytest.approx(pascals / G)


@pytest.mark.parametrize(
    ("changes", "notice"),
    [
        ({"speed": "20.9 m/s"}, "21 m/s is used"),
        ({"height": "12 m"}, "interpolated"),
        ({"ce": 0.9}, "justify the one entered"),
        ({"air_density": 1.2}, "lowers the pressure"),
    ],
)
def test_a_notice_appears_only_when_it_applies(changes, notice):
    assert notice in notices_of(with_check(ECUADOR, "wind", **WIND | changes))
    assert notice not in notices_of(with_check(ECUADOR, "wind", **WIND | {"speed": "21 m/s"}))


@pytest.mark.parametrize(
    ("changes", "refusal"),
    [
        ({"height": "150.1 m"}, "height: Table 5 ends at 150 m"),
        ({"exposure": "D"}, "not one of: A, B, C"),
        ({"ce": 0}, "greater than zero"),
        ({"air_density": 12.5}, "above the greatest"),
    ],
)
def test_refusals(changes, refusal):
    assert refusal in refusal_of(with_check(ECUADOR, "wind", **WIND | changes))


def building(units="si", storey="10 m", **changes):
    check = {"name": "K", "kind": "wind_building", "speed": "25 m/s", "exposure": "A", "leeward_factor": -0.5}
    floors = [floor(name=name) | {"height": storey} for name in ("Piso 2", "Piso 1")]
    return document(ECUADOR, units, floors=floors, checks=[check | {"length_x": "20 m", "length_y": "8 m"} | changes])


@pytest.mark.parametrize(("units", "per_kn"), [("si", 1), ("kgf", 1 / KN)])
def test_wind_on_two_storeys(units, per_kn):
    # Bands 5, 10 and 5 m deep, with σ at their tops: 20, 15 and 5 m. Both faces make 0.8 + 0.5.
    top, middle, ground = (
        0.625e-3 * (25 * sigma) ** 2 * 1.3 * depth * per_kn for sigma, depth in [(1.06, 5), (1.03, 10), (0.91, 5)]
    )
    shear, moment = top + middle + ground, 20 * top + 10 * middle
    assert results_of(building(units))["checks"][0]["results"] == pytest.approx(
        {
            "height": 20,
            "base_shear_x": 8 * shear,
            "base_shear_y": 20 * shear,
            "overturning_x": 8 * moment,
            "overturning_y": 20 * moment,
        }
    )


def test_the_leeward_factor_is_the_engineer_s_and_is_suction():
    project = building()
    del project["checks"][0]["leeward_factor"]
    assert "leeward_factor: This is needed" in refusal_of(project)
    assert "leeward_factor: 0.5 is above" in refusal_of(building(leeward_factor=0.5))
    assert "leave out all suction" in notices_of(building(leeward_factor=0), "warning")
    assert not notices_of(building(), "warning")


def test_a_building_is_refused_once_its_parapet_passes_the_table():
    assert results_of(building(storey="75 m"))["checks"][0]["results"]["height"] == 150
    assert "Table 5 ends at 150 m" in refusal_of(building(storey="75 m", parapet="1 m"))
