import pytest

from tests.documents import (
    PERU,
    check_results,
    notices_of,
    refusal_of,
    results_of,
    with_check,
)


@pytest.mark.parametrize(
    ("units", "weight", "light"),
    [("kgf", "500 kgf", True), ("kgf", "501 kgf", False), ("si", "5 kN", True), ("si", "5.01 kN", False)],
)
def test_a_light_load_is_kept_and_said_to_be_below_the_threshold(units, weight, light):
    assert check_results(PERU, "concentrated", units, weight=weight)["added"] == float(weight.split()[0])
    assert ("kept as entered" in notices_of(with_check(PERU, "concentrated", units, weight=weight))) is light


@pytest.mark.parametrize(("footprint", "added"), [("2 m^2", 900 - 2 * 250), ("4 m^2", 0)])
def test_the_uniform_load_under_it_may_be_left_out(footprint, added):
    found = check_results(PERU, "concentrated", weight="900 kgf", footprint=footprint, live="250 kgf/m^2")
    assert found == {"force": 900, "added": added}


def test_a_footprint_needs_the_load_left_out():
    assert "live: This is needed" in refusal_of(with_check(PERU, "concentrated", weight="1 t", footprint="1 m^2"))


@pytest.mark.parametrize(
    ("source", "clause"), [("roof_equipment", "7.1 g"), ("truck", "9.3"), ("railway", "9.4"), ("lift", "9.7")]
)
def test_each_source_has_its_duty(source, clause):
    assert f"art. {clause}:" in notices_of(with_check(PERU, "concentrated", weight="1 t", source=source))
    assert f"art. {clause}:" not in notices_of(with_check(PERU, "concentrated", weight="1 t"))


@pytest.mark.parametrize(
    ("units", "weight", "live", "average", "ok"),
    [
        ("kgf", "7500 kgf", "500 kgf/m^2", 500, True),
        ("kgf", "7515 kgf", "500 kgf/m^2", 501, False),
        ("si", "75 kN", "5 kPa", 5, True),
        ("si", "76.5 kN", "5 kPa", 5.1, False),
    ],
)
def test_conformity_averages_over_fifteen_square_metres(units, weight, live, average, ok):
    found = check_results(PERU, "conformity", units, weight=weight, live=live, side="4 m")
    assert (found["other_side"], found["average"], found["ok"]) == (3.75, pytest.approx(average), ok)


@pytest.mark.parametrize("side", ["2.99 m", "5.01 m"])
def test_no_side_may_be_under_three_metres(side):
    assert "side: " in refusal_of(with_check(PERU, "conformity", weight="1 t", live="2 kPa", side=side))


@pytest.mark.parametrize("units", ["kgf", "si"])
@pytest.mark.parametrize(("load", "ok"), [(200, True), (201, False)])
def test_a_heavy_construction_load_goes_to_the_designer(units, load, ok):
    project = with_check(PERU, "construction", units, load=f"{load} kgf/m^2", live="200 kgf/m^2")
    assert results_of(project)["checks"][0]["results"]["ok"] is ok
    assert ("designer must be consulted" in notices_of(project)) is not ok
