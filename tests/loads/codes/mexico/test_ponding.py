import pytest

from tests.documents import (
    MEXICO,
    area,
    check_results,
    document,
    floor,
    notices_of,
    refusal_of,
    results_of,
    with_check,
)

FRAMING = {"primary_span": "10 m", "secondary_span": "5 m", "spacing": "2 m", "secondary_inertia": "567 cm4"}


@pytest.mark.parametrize(("inertia", "primary", "holds"), [("16800 cm4", 0.15, True), ("1.6e8 mm4", 0.1575, False)])
def test_stiffness(units, inertia, primary, holds):
    # Cp = 504 × 5 × 10⁴ / (10⁴ Ip); 0.9 Ct = 0.9 × 504 × 2 × 625 / (10⁴ × 567) = 0.1.
    found = check_results(MEXICO, "ponding", units, primary_inertia=inertia, **FRAMING)
    assert (found["index"], found["ok"]) == (pytest.approx(primary + 0.1), holds)
    assert ("7.3.5.3" in notices_of(with_check(MEXICO, "ponding", primary_inertia=inertia, **FRAMING))) != holds


@pytest.mark.parametrize(
    ("slope", "others", "required"),
    [
        ("2 %", {}, True),
        ("1.15°", {}, True),
        ("2.1 %", {}, False),
        ("7.9 %", {"parallel": True}, True),
        ("4.59°", {"parallel": True}, True),
        ("8 %", {"parallel": True, "spacing": "0.375 m"}, False),
        ("8 %", {"parallel": True, "spacing": "0.38 m"}, True),
        ("8 %", {"parallel": True, "spacing": "0.38 m", "secondary_span": "8 m"}, False),
        ("30 %", {"may_block": True}, True),
    ],
)
@pytest.mark.parametrize(("deflection", "holds"), [("25 mm", True), ("2.51 cm", False)])
def test_deflection(slope, others, required, deflection, holds):
    found = check_results(MEXICO, "hail_deflection", slope=slope, span="6 m", deflection=deflection, **others)
    assert (found["limit"], found["ok" if required else "within"]) == (6000 / 240, holds)


@pytest.mark.parametrize(("depth", "load"), [({}, 200), ({"depth": "50 mm"}, 50), ({"depth": "0.3 m"}, 300)])
def test_water(units, printed, depth, load):
    found = check_results(MEXICO, "ponding_water", units, capacity="200 mm", **depth)
    assert (found["pressure"], found["ok"]) == (pytest.approx(load * printed), load <= 200)


def test_less_than_50_mm_is_refused():
    assert "below the minimum of 50" in refusal_of(with_check(MEXICO, "ponding_water", depth="49 mm"))


def test_water_acts_with_the_instantaneous_live_load_of_the_roof(units, printed):
    carries = [
        {"floor": "Piso 1", "area": "A", "tributary": "10 m2"},
        {"floor": "Piso 1", "kind": "check", "check": "K", "result": "pressure", "over": "10 m2"},
    ]
    members = [{"name": "V", "kind": "interior_beam", "carries": carries}]
    checks = [{"name": "K", "kind": "ponding_water", "depth": "300 mm"}]
    project = document(MEXICO, units, floors=[floor(area("roof"))], members=members, checks=checks)
    envelope = results_of(project)["members"][0]["levels"][0]["envelope"]
    # 2.3.1 b. Only hail is relieved of the roof's Wa, by 7.3.1.3.
    service = (500 + 70 + 300) * 10 * printed
    assert (envelope["mx-sls"]["max"], envelope["mx-uls"]["max"]) == pytest.approx((service, 1.1 * service))
