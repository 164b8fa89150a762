import pytest

from tests.documents import (
    MEXICO,
    area,
    check_results,
    document,
    floor,
    refusal_of,
    results_of,
    with_check,
)


@pytest.mark.parametrize(("group", "slope", "load"), [("B", "2 %", 112.5), ("A", "18°", 148.5 * 0.8), ("B", "75°", 25)])
def test_uniform(units, printed, group, slope, load):
    found = check_results(MEXICO, "hail", units, options={"group": group}, slope=slope, spacing="1.5 m")
    assert (found["pressure"], found["line_load"]) == pytest.approx((load * printed, 1.5 * load * printed))


@pytest.mark.parametrize(
    ("group", "slope", "load", "tangent"),
    [
        ("B", "18°", 900 * 0.125 * 13 / 65 * 10, 0.3249197),
        ("A", "100 %", 900 * 0.165 * 40 / 65 * 10, 1),
        ("temporary", "70°", 900 * 0.09 * 10, 2.7474774),
        ("B", "80°", 900 * 0.125 * 10, 5.6712818),
        ("A", "10 %", 900 * 0.165 * 0.7105931 / 65 * 10, 0.1),
        ("B", "6°", 900 * 0.125 / 65 * 10, 0.1051042),
    ],
)
def test_valley(units, printed, group, slope, load, tangent):
    width = (load / (450 * tangent)) ** 0.5
    found = check_results(MEXICO, "hail_valley", units, options={"group": group}, slope=slope, length="10 m")
    assert found == pytest.approx({"line_load": load * printed, "width": width, "pressure": load * printed / width})


@pytest.mark.parametrize("slope", ["0°", "5°", "8.7 %"])
def test_nothing_slides_off_a_low_slope(slope):
    assert check_results(MEXICO, "hail_valley", slope=slope, length="10 m") == {"line_load": 0, "width": 0}


def test_two_slopes_are_weighted_by_their_projections(units, printed):
    sides = {"slope": "18°", "length": "6 m", "second_slope": "45°", "second_length": "4 m"}
    found = check_results(MEXICO, "hail_valley", units, **sides)
    assert found["line_load"] == pytest.approx(112.5 * (13 / 65 * 6 + 40 / 65 * 4) * printed)
    assert found["width"] == pytest.approx(0.6 * (225 / 450 / 0.3249197) ** 0.5 + 0.4 * (1125 * 40 / 65 / 450) ** 0.5)


def test_two_equal_slopes_are_one():
    two = check_results(MEXICO, "hail_valley", slope="18°", length="7 m", second_slope="18°", second_length="3 m")
    assert two == pytest.approx(check_results(MEXICO, "hail_valley", slope="18°", length="10 m"))


def test_half_a_second_side_is_refused():
    project = with_check(MEXICO, "hail_valley", slope="18°", length="6 m", second_slope="0°")
    assert "is needed" in refusal_of(project)


def test_a_member_takes_the_valley_instead_of_uniform_hail():
    carries = [
        {"floor": "Piso 1", "area": "A", "tributary": "10 m2"},
        {"floor": "Piso 1", "kind": "check", "check": "K", "result": "line_load", "length": "20 m"},
    ]
    project = document(
        MEXICO,
        floors=[floor(area("roof", slope="18°"))],
        members=[{"name": "V", "kind": "interior_beam", "carries": carries}],
        checks=[{"name": "K", "kind": "hail_valley", "slope": "18°", "length": "10 m"}],
    )
    assert results_of(project)["members"][0]["levels"][0]["factored"] == pytest.approx(
        1.1 * (5000 + 20 * 10 + 225 * 20)
    )
