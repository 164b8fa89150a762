import pytest

from tests.documents import (
    KN,
    PERU,
    check_results,
    notices_of,
    refusal_of,
    with_check,
)

# 0.005 × 100² = 50 kgf/m² for a factor of 1.
SITE = {"speed": "100 km/h", "height": "10 m"}


@pytest.mark.parametrize(("units", "scale"), [("kgf", 50), ("si", 50 * KN)])
@pytest.mark.parametrize(
    ("inputs", "factors"),
    [
        ({"surface": "wall"}, [0.8, -0.6]),
        ({"surface": "sign", "building_type": 2}, [1.2 * 1.5]),
        ({"surface": "round_tank"}, [0.7]),
        ({"surface": "square_tank"}, [2.0]),
        ({"surface": "arch", "slope": "45 deg"}, [0.8, -0.8, -0.5]),
        ({"surface": "inclined", "slope": "0 %"}, [0.3, -0.7, -0.6]),
        ({"surface": "inclined", "slope": "15 deg"}, [0.3, -0.7, -0.6]),
        ({"surface": "inclined", "slope": "15.1 deg"}, [0.7, -0.3, -0.6]),
        ({"surface": "inclined", "slope": "59.9 deg"}, [0.7, -0.3, -0.6]),
        ({"surface": "inclined", "slope": "60 deg"}, [0.8, -0.3, -0.6]),
        ({"surface": "inclined", "slope": "60.1 deg"}, [0.8, -0.6]),
        ({"surface": "parallel"}, [-0.7, -0.7]),
    ],
)
def test_every_row_of_table_4(units, scale, inputs, factors):
    found = check_results(PERU, "wind_surface", units, **SITE, **inputs)
    assert [each / scale for key, each in found.items() if key != "speed"] == pytest.approx(factors)


@pytest.mark.parametrize(("units", "scale"), [("kgf", 50), ("si", 50 * KN)])
@pytest.mark.parametrize(
    ("openings", "most", "least"),
    [("uniform", 0.8 + 0.3, -0.6 - 0.3), ("windward", 0.8 - 0.8, -0.6 - 0.8), ("leeward", 0.8 + 0.6, -0.6 + 0.6)],
)
def test_table_5_on_a_wall(units, scale, openings, most, least):
    found = check_results(PERU, "wind_surface", units, **SITE, surface="wall", openings=openings)
    assert (found["net_max"] / scale, found["net_min"] / scale) == pytest.approx((most, least))


def test_type_2_raises_only_the_outer_load():
    inputs = {"speed": "60 km/h", "height": "20 m", "building_type": 2, "openings": "windward"}
    found = check_results(PERU, "wind_surface", surface="parallel", **inputs)
    assert found["net_min"] == pytest.approx(0.005 * (75 * 2**0.22) ** 2 * (-0.7 * 1.2 - 0.8))


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"surface": "arch", "slope": "46 deg"}, "steeper than 45°"),
        ({"surface": "inclined"}, "slope: This is needed"),
        ({"surface": "wall", "slope": "5 deg"}, "slope: The chosen case does not use"),
        ({"surface": "round_tank", "openings": "uniform"}, "openings: The chosen case does not use"),
        ({"surface": "sign"}, "building_type: Art. 12.2"),
    ],
)
def test_refusals(inputs, cause):
    assert cause in refusal_of(with_check(PERU, "wind_surface", **SITE, **inputs))


def test_an_arch_needs_an_aerodynamic_analysis():
    assert "type 3" in notices_of(with_check(PERU, "wind_surface", **SITE, surface="arch", slope="30 deg"), "warning")
    assert not notices_of(with_check(PERU, "wind_surface", **SITE, surface="wall"), "warning")
