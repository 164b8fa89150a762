import pytest

from tests.documents import (
    KN,
    PERU,
    check_results,
    notices_of,
    refusal_of,
    results_of,
    with_check,
)

SYSTEMS = pytest.mark.parametrize(("units", "scale"), [("kgf", 1), ("si", KN)])
CRANE = {"capacity": "10 t", "trolley": "1 t", "wheels": 2}


@SYSTEMS
@pytest.mark.parametrize(
    ("wheel", "share", "vertical"),
    [(7000, None, 7000 + 2500 / 2), (7000, 0.9, 7000 + 0.9 * 2500 / 2), (9000, None, 1.15 * 9000)],
)
def test_a_crane_takes_the_worse_impact(units, scale, wheel, share, vertical):
    found = check_results(
        PERU, "crane", units, **CRANE, wheel_load=f"{wheel} kgf", hook_share=share, stiffness_share=0.6
    )
    expected = {
        "vertical": vertical,
        "transverse": 0.2 * 11000,
        "transverse_on_rail": 0.6 * 2200,
        "longitudinal": 0.1 * 2 * wheel,
    }
    assert {key: each / scale for key, each in found.items()} == pytest.approx(expected)


def test_wheels_that_could_not_hold_the_load_are_refused():
    assert "wheel_load: The wheels" in refusal_of(with_check(PERU, "crane", **CRANE, wheel_load="5 t"))


@SYSTEMS
@pytest.mark.parametrize(("drive", "factor"), [("manual", 1.1), ("electric", 1.25)])
def test_a_hoist(units, scale, drive, factor):
    found = check_results(PERU, "hoist", units, capacity="2 t", weight="200 kgf", drive=drive)
    assert found == pytest.approx({"vertical": factor * 2200 * scale, "transverse": 0.2 * 2200 * scale})


@SYSTEMS
@pytest.mark.parametrize(("drive", "factor"), [("combustion", 1.5), ("electric", 1.25)])
def test_a_motor(units, scale, drive, factor):
    project = with_check(PERU, "motor", units, reaction="800 kgf", drive=drive)
    assert results_of(project)["checks"][0]["results"] == pytest.approx({"vertical": factor * 800 * scale})
    assert "vibration" in notices_of(project, "duty")
