import pytest

from tests.documents import (
    PERU,
    area_loads,
    check_results,
    notices_of,
    one_area,
    refusal_of,
    results_of,
    with_check,
)

SNOWY = {"ground_snow": "100 kgf/m^2"}
GABLE = {"shape": "two_slopes", "span": "12 m", "slope": "20 deg"}
VAULT = {"shape": "curved", "span": "20 m"}


@pytest.mark.parametrize(("units", "ground"), [("kgf", 40), ("si", 0.4)])
@pytest.mark.parametrize(
    ("slope", "span", "balanced", "heavy", "light"),
    [(16, 12, 0.8, 1.3, 0), (30, 12.1, 0.8, 1.5, 0.3), (40, 8, (1 - 0.025 * 10) * 0.8, 1.3, 0), (75, 8, 0, 1.3, 0)],
)
def test_two_slopes_over_fifteen_degrees(units, ground, slope, span, balanced, heavy, light):
    roof = GABLE | {"slope": f"{slope} deg", "span": f"{span} m"}
    found = check_results(PERU, "snow", units, options={"ground_snow": "10 kgf/m^2"}, **roof)
    load = balanced * ground
    expected = {"balanced": load, "heavy_side": heavy * load, "light_side": light * load, "surplus": (heavy - 1) * load}
    assert found == pytest.approx({"ground": ground, **expected})


@pytest.mark.parametrize(
    ("roof", "balanced"),
    [(GABLE | {"slope": "15 deg"}, 100), (GABLE | {"shape": "one_slope"}, 80), (VAULT | {"rise": "2 m"}, 100)],
)
def test_roofs_with_no_unbalanced_case(roof, balanced):
    assert check_results(PERU, "snow", options=SNOWY, **roof) == {"ground": 100, "balanced": balanced}
    assert "secondary source" not in notices_of(with_check(PERU, "snow", options=SNOWY, **roof))


def test_the_lost_figure_is_flagged():
    assert "secondary source" in notices_of(with_check(PERU, "snow", options=SNOWY, **GABLE), "warning")


def test_a_deep_curve_takes_the_engineers_loads():
    roof = VAULT | {"rise": "4 m", "balanced": "80 kgf/m^2", "heavy_side": "200 kgf/m^2"}
    assert check_results(PERU, "snow", options=SNOWY, **roof)["surplus"] == 200 - 80


@pytest.mark.parametrize(
    ("roof", "cause"),
    [
        (VAULT | {"rise": "2.01 m"}, "balanced: The figure of art. 11.3 e"),
        (VAULT | {"rise": "2 m", "balanced": "1 kPa"}, "balanced: The chosen case does not use"),
        (VAULT | {"rise": "4 m", "balanced": "2 kPa", "heavy_side": "1 kPa"}, "heavy_side: This cannot be less"),
        (GABLE | {"rise": "2 m"}, "rise: The chosen case does not use"),
    ],
)
def test_refusals(roof, cause):
    assert cause in refusal_of(with_check(PERU, "snow", options=SNOWY, **roof))


def test_the_ground_snow_is_asked_for():
    assert "Enter the snow on the ground" in refusal_of(with_check(PERU, "snow", **GABLE))


def test_a_member_with_the_surplus_carries_the_heavier_side_once():
    carries = [
        {"floor": "Piso 1", "area": "A", "tributary": "10 m^2"},
        {"floor": "Piso 1", "kind": "check", "check": "N", "result": "surplus", "over": "10 m^2"},
    ]
    project = one_area(PERU, "roof", options=SNOWY, slope="20 deg") | {
        "checks": [{"name": "N", "kind": "snow", **GABLE}],
        "members": [{"name": "T", "kind": "roof_truss", "carries": carries}],
    }
    assert results_of(project)["members"][0]["levels"][0]["S"] == pytest.approx(1.3 * 0.8 * 100 * 10)


@pytest.mark.parametrize(("slope", "load"), [("20 %", 100), ("21 %", 50)])
def test_a_curved_area_takes_the_ground_snow_up_to_a_rise_of_a_tenth(slope, load):
    assert area_loads(PERU, "pe.roof.curved", options=SNOWY, slope=slope, snow="50 kgf/m^2")["S"] == load
