import pytest

from loads import calculate
from tests.documents import BOLIVIA, KN, PERU, check_results, notices_of, refusal_of, with_check

WALL = {"height": "3 m", "unit_weight": "1800 kgf/m^3", "friction_angle": "30 deg"}
WET = {
    "height": "5 m",
    "unit_weight": "1800 kgf/m^3",
    "method": "given",
    "coefficient": 0.5,
    "surcharge": "1000 kgf/m^2",
    "live_surcharge": "400 kgf/m^2",
    "water_depth": "2 m",
    "saturated_weight": "2000 kgf/m^3",
}


@pytest.mark.parametrize(("method", "factor"), [("active", 0.5 / 1.5), ("at_rest", 0.5), ("passive", 1.5 / 0.5)])
@pytest.mark.parametrize(("units", "scale"), [("kgf", 1), ("si", KN)])
def test_dry_fill_gives_a_triangle(method, factor, units, scale):
    found = check_results(PERU, "earth_pressure", units, **WALL, method=method)
    foot = factor * 1800 * 3 * scale
    expected = {"earth_pressure": foot, "earth_thrust": foot * 1.5, "thrust": foot * 1.5, "moment": foot * 1.5}
    assert found == pytest.approx(expected | {"coefficient": factor, "arm": 1})


@pytest.mark.parametrize(("code", "units", "scale"), [(PERU, "kgf", 1), (BOLIVIA, "kgf", 1), (BOLIVIA, "si", KN)])
def test_surcharges_and_groundwater(code, units, scale):
    found = check_results(code, "earth_pressure", units, **WET)
    # Force and height of: dead surcharge, dry triangle, its weight on the wet part, wet triangle, water, live.
    parts = [(500 * 5, 2.5), (1800, 3 + 2 / 3), (1800 * 3, 1.5), (1500 * 1.5, 1), (3000 * 1.5, 1), (200 * 5, 2.5)]
    moment = sum(force * height for force, height in parts)
    expected = {"earth_pressure": 500 + 1800 + 1500, "water_pressure": 3000, "live_pressure": 200, "moment": moment}
    expected |= {"earth_thrust": 11950, "water_thrust": 4500, "live_thrust": 1000, "thrust": 17450}
    assert {key: found[key] / scale for key in expected} == pytest.approx(expected)
    assert found["arm"] == pytest.approx(moment / 17450)


def test_the_sketch_shows_the_total_pressure():
    bands = calculate(with_check(PERU, "earth_pressure", **WET)).checks[0].case.sketches[0].bands
    assert [(band.load, band.end_load) for band in bands] == [(700, 2500), (2500, 3800 + 3000 + 200)]


def test_water_at_the_surface_and_at_the_foot():
    flooded = check_results(PERU, "earth_pressure", **WALL, water_depth="0 m", saturated_weight="2 t/m^3")
    assert (flooded["thrust"], flooded["arm"]) == pytest.approx(((0.5 * 1000 + 1000) * 9 / 2, 1))
    assert "water_thrust" not in check_results(PERU, "earth_pressure", **WALL, water_depth="3 m")


@pytest.mark.parametrize(("code", "factors"), [(PERU, (1.7, 1.7, 1.7)), (BOLIVIA, (1.35, 1.35, 1.5))])
def test_each_part_takes_its_own_load_factor(code, factors):
    results = calculate(with_check(code, "earth_pressure", **WET)).checks[0].results
    parts = [results[f"{part}_thrust"] for part in ("earth", "water", "live")]
    assert [part.most_severe / part.value for part in parts] == pytest.approx(factors)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"coefficient": 0.4}, "coefficient: The chosen case does not use"),
        ({"method": "given", "coefficient": 0.4}, "friction_angle: The chosen case does not use"),
        ({"friction_angle": None}, "friction_angle: This is needed"),
        ({"water_depth": "1 m"}, "saturated_weight: This is needed"),
        ({"saturated_weight": "2 t/m^3"}, "saturated_weight: The chosen case does not use"),
        ({"water_depth": "1 m", "saturated_weight": "1.1 t/m^3"}, "Saturated soil weighs more"),
    ],
)
def test_refusals(changes, cause):
    assert cause in refusal_of(with_check(PERU, "earth_pressure", **WALL | changes))


def test_drainage_is_asked_for_only_without_a_water_table():
    assert "must stay drained" in notices_of(with_check(PERU, "earth_pressure", **WALL))
    assert "must stay drained" not in notices_of(with_check(PERU, "earth_pressure", **WET))
