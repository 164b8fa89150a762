import pytest

from tests.documents import (
    MEXICO,
    check_results,
    refusal_of,
    with_check,
)

SAG = {"differential": "20 mm", "distance": "5 m"}


@pytest.mark.parametrize(
    ("structure", "others", "limit"),
    [
        ("steel_frame", {"storeys": 4}, 0.006),
        ("steel_frame", {"storeys": 5}, 0.006 * (1.255 - 0.318)),
        ("steel_frame", {"storeys": 15}, 0.0018),
        ("concrete_frame", {"storeys": 4}, 0.004),
        ("concrete_frame", {"storeys": 14}, 0.004 * (1.255 - 0.8904)),
        ("concrete_frame", {"storeys": 15}, 0.0012),
        ("low_steel", {}, 0.006),
        ("low_steel", {"limit": 0.008}, 0.008),
        ("brick_house", {}, 0.002),
        ("tolerant_finishes", {}, 0.002),
        ("sensitive_finishes", {}, 0.001),
        ("rigid_on_mat", {}, 0.005),
        ("tower", {}, 0.002),
        ("tank_fixed", {}, 0.008),
        ("tank_floating", {}, 0.002),
        ("crane_rails", {}, 0.003),
        ("pipe", {}, 0.015),
    ],
)
def test_table(units, structure, others, limit):
    found = check_results(MEXICO, "settlement", units, structure=structure, **SAG, **others)
    assert found == pytest.approx({"distortion": 20 / 5000, "limit": limit, "ok": limit >= 0.004})


@pytest.mark.parametrize(("weekly", "holds"), [("12 mm", True), ("12.1 mm", False)])
def test_weekly_increase(weekly, holds):
    frame = {"structure": "concrete_frame", "storeys": 3, "weekly": weekly, "column_spacing": "6 m"}
    assert check_results(MEXICO, "settlement", **frame, **SAG)["ok"] is holds


def test_a_limit_outside_the_range_is_refused():
    assert "0.002–0.003" in refusal_of(with_check(MEXICO, "settlement", structure="brick_house", limit=0.004, **SAG))


@pytest.mark.parametrize(
    ("ground", "may_omit"),
    [
        ({"settlement": "2 cm", "uniform_soil": True}, True),
        ({"settlement": "21 mm", "uniform_soil": True}, False),
        ({"settlement": "10 mm"}, False),
        ({"blows": 21, "width": "10 m"}, True),
        ({"blows": 20, "width": "10 m"}, False),
        ({"sound_rock": True}, True),
        ({"sound_rock": True, "no_expansive_clay": False}, False),
        ({"experience": True, "no_expansive_clay": False}, True),
    ],
)
def test_exemption(ground, may_omit):
    found = check_results(MEXICO, "settlement_exemption", **{"no_expansive_clay": True, **ground})
    assert found == {"may_omit": may_omit, **({"depth": 15} if "width" in ground else {})}
