import pytest

from tests.documents import (
    MEXICO,
    check_results,
    refusal_of,
    with_check,
)

WORKS = {"materials": "0", "equipment": "0", "floors_above": "0"}


def test_railing(units, printed):
    found = check_results(MEXICO, "railing", units, post_spacing="1.5 m", height="0.9 m")
    assert found == pytest.approx(
        {
            "line_load": 100 * printed,
            "vertical": 100 * printed,
            "post_force": 150 * printed,
            "post_moment": 135 * printed,
        }
    )


def test_the_engineers_values_are_no_less_than_the_codes():
    assert check_results(MEXICO, "railing", line_load="120 kg/m") == {"line_load": 120, "vertical": 120}
    assert "below the minimum" in refusal_of(with_check(MEXICO, "railing", "si", line_load="100 kg/m"))
    assert "below the minimum" in refusal_of(with_check(MEXICO, "construction", workers="149 kg/m2", **WORKS))


@pytest.mark.parametrize(
    ("weight", "change", "within"),
    [
        (70, {}, True),
        (71, {}, False),
        (70, {"slope": "5.5 %"}, True),
        (31, {"slope": "6 %"}, False),
        (20, {"slope": "25 %", "height": "0.6 m"}, True),
        (21, {"slope": "11 %"}, False),
        (15, {"height": "99 mm"}, False),
        (15, {"height": "601 mm"}, False),
        (15, {"fragile": False}, False),
    ],
)
def test_solar_panels(units, printed, weight, change, within):
    typed = f"{weight} kgf/m2" if units == "kgf" else f"{weight / 100} kPa"
    inputs = {"weight": typed, "slope": "2 %", "height": "100 mm", "fragile": True, **change}
    found = check_results(MEXICO, "solar_panels", units, **inputs)
    assert (found["within_live"], found["dead_load"]) == (within, pytest.approx(0 if within else weight * printed))


def test_construction_has_at_least_its_workers(units, printed):
    found = check_results(MEXICO, "construction", units, **WORKS)
    assert found == pytest.approx({"pressure": 150 * printed, "force": 150 * printed})


@pytest.mark.parametrize(("group", "factored"), [("B", 1.3 * 300 + 1.5 * 660), ("A", 1.5 * 300 + 1.7 * 660)])
def test_construction_is_combined(group, factored):
    loads = {"materials": "100 kg/m2", "equipment": "50 kg/m2", "floors_above": "360 kg/m2", "dead": "300 kg/m2"}
    assert check_results(MEXICO, "construction", options={"group": group}, **loads)["factored"] == pytest.approx(
        factored
    )
