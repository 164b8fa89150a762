import pytest

from tests.documents import ECUADOR, G, check_results, notices_of, refusal_of, with_check

SITE = {"speed": "40 m/s", "height": "10 m", "exposure": "A"}
# With σ = 1, 0.5 × 1.25 × 40² is 1000 Pa.
BOTH_SYSTEMS = pytest.mark.parametrize(("units", "basic"), [("si", 1), ("kgf", 1000 / G)])


@BOTH_SYSTEMS
@pytest.mark.parametrize(("surface", "factor"), [("wall", 0.8), ("sign", 1.5), ("round", 0.7), ("rectangular", 2)])
def test_upright_constructions(units, basic, surface, factor):
    found = check_results(ECUADOR, "wind_surface", units, **SITE, surface=surface, area="6 m^2")
    assert found == pytest.approx({"sigma": 1, "speed": 40, "windward": factor * basic, "force": 6 * factor * basic})


@BOTH_SYSTEMS
@pytest.mark.parametrize(
    ("surface", "slope", "factors"),
    [
        ("arch", "100 %", (0.8, None, -0.5)),
        ("inclined", "0°", (0.3, 0, -0.6)),
        ("inclined", "15°", (0.3, 0, -0.6)),
        ("inclined", "26 %", (0.3, 0, -0.6)),
        ("inclined", "15.1°", (0.7, 0.3, -0.6)),
        ("inclined", "59.9°", (0.7, 0.3, -0.6)),
        ("inclined", "60°", (0.8, None, -0.6)),
        ("inclined", "89°", (0.8, None, -0.6)),
    ],
)
def test_roofs(units, basic, surface, slope, factors):
    found = check_results(ECUADOR, "wind_surface", units, **SITE, surface=surface, slope=slope)
    expected = [factor and factor * basic for factor in factors]
    assert [found.get(face) for face in ("windward", "windward_least", "leeward")] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("slope", "ranged", "edge"), [("30°", True, False), ("60°", False, True), ("61°", False, False)]
)
def test_the_readings_of_a_sloping_roof(slope, ranged, edge):
    notices = notices_of(with_check(ECUADOR, "wind_surface", **SITE, surface="inclined", slope=slope))
    assert ("both ends" in notices, "exactly 60°" in notices) == (ranged, edge)


@pytest.mark.parametrize(
    ("inputs", "refusal"),
    [
        ({"surface": "arch", "slope": "45.1°"}, "slope: Table 6 covers arches up to 45°"),
        ({"surface": "inclined"}, "slope: This is needed"),
        ({"surface": "sign", "slope": "0°"}, "slope: This kind of construction does not use"),
        ({"surface": "inclined", "slope": "5°", "area": "4 m^2"}, "area: This kind of construction does not use"),
    ],
)
def test_refusals(inputs, refusal):
    assert refusal in refusal_of(with_check(ECUADOR, "wind_surface", **SITE, **inputs))


@BOTH_SYSTEMS
@pytest.mark.parametrize(
    ("situation", "factor"), [("courtyard", 0.3), ("sheltered", 0.8), ("exposed", 1.3), ("very_exposed", 1.5)]
)
def test_table_7(units, basic, situation, factor):
    found = check_results(ECUADOR, "wind_facade", units, **SITE, situation=situation)
    assert (found["shape_factor"], found["pressure"]) == pytest.approx((factor, factor * basic))
