import pytest

from tests.documents import notices_of, refusal_of, results_of
from tests.loads.plan.plans import building, by_member, free, picked, removed, storey, wall, zone


def stopping(*transfers, **plan):
    """B-1 holds the upper floor, 12 m² of it, and is not under the lower one."""
    plan = {"columns": removed("B-1", floor="1"), "transfers": list(transfers), **plan}
    return building(storey(name="2"), storey(), **plan)


def to(shares, member="B-1"):
    return {"member": member, "to": shares}


def test_a_column_that_stops_rests_on_the_girder_under_it():
    project = stopping(x_spacings="2 6")
    # It brings 4 m × 3 m, a quarter of the way along.
    assert picked(by_member(project, "D"), "A-1", "C-1") == pytest.approx([(3 + 12 + 9) * 500, (9 + 12 + 3) * 500])
    assert "B-1 stops here, and rests on V 1/A-C. Its load goes to A-1 75\xa0%, C-1 25\xa0%" in notices_of(project)


def test_a_column_over_nothing_is_refused():
    project = building(storey(name="2"), storey(zone(bays="A-1:B-3")), columns=removed("C-1:C-3", floor="1"))
    assert "C-1 stands on “1” with nothing below it" in refusal_of(project)


@pytest.mark.parametrize("shares", ["A-1 25%; C-1 75%", "a1: 25 %, c1 = 75,0 %"])
def test_its_load_goes_to_the_members_named(shares):
    project = stopping(to(shares, "b1"))
    assert picked(by_member(project, "D"), "A-1", "C-1") == pytest.approx([(6 + 12 + 3) * 500, (6 + 12 + 9) * 500])
    foundation = {each["name"]: each["D"] for each in results_of(project)["foundation"]}
    assert "B-1" not in foundation
    assert sum(foundation.values()) == pytest.approx(2 * 96 * 500)


def test_thirds_make_the_whole():
    assert by_member(stopping(to("A-1 33.3%; C-1 33.3%; B-2 33.3%")), "D")["B-2"] == pytest.approx((48 + 4) * 500)


def test_the_girder_under_it_carries_it_and_the_secondary_beam_does_not():
    project = stopping(to("A-1 50%; C-1 50%"), slab="x")
    assert picked(by_member(project, "D"), "V 1/A-C", "V B/1-2") == pytest.approx([(12 + 24 / 2) * 500, 24 * 500])


def test_a_wall_that_stops_on_a_beam():
    walls = [{"at": "A-1:A-2", "buildup": "Típico", "floor": "2"}]
    project = stopping(to("A-1 50%; A-2 50%", "m a/1-2"), columns=[], walls=walls, slab="x")
    wall = 12 * 500 + 6 * 3 * 500
    assert picked(by_member(project, "D"), "V A/1-2", "A-1") == pytest.approx([12 * 500 + wall, 6 * 500 + wall / 2])


@pytest.mark.parametrize(
    ("transfers", "refusal"),
    [
        ([to("A-1 50%; C-1 40%")], "Transfer 1 › to: The shares add up to 90 %"),
        ([to("A-1 and C-1")], "is not a member and its share"),
        ([to("B-1 100%")], "There is no column or wall B-1 under “1”"),
        ([to("V 1/A-C 100%")], "There is no column or wall V 1/A-C"),
        ([to("A-1 100%"), to("C-1 100%")], "Transfer 2 › member: There is already a transfer"),
    ],
)
def test_a_wrong_transfer_is_refused(transfers, refusal):
    assert refusal in refusal_of(stopping(*transfers))


def test_an_unused_transfer_is_warned_of():
    assert "B-1 is not used" in notices_of(stopping(to("A-1 100%"), columns=[]), "warning")


def two_storeys(upper, lower="0 0; 8 5", **plan):
    return free(storey(zone(polygon=upper), name="2"), storey(zone(polygon=lower)), **plan)


def test_load_and_area_go_through_any_number_of_transfers():
    floors = [storey(zone(polygon=f"{left} 0; 8 5"), name=name) for left, name in ((4, "3"), (2, "2"), (0, "1"))]
    stops = [(4, "3"), (2, "2"), (0, "1")]
    columns = [
        {"name": f"{row}{x}", "at": f"{x} {y}", "floor": on} for x, on in stops for row, y in (("S", 0), ("N", 5))
    ]
    beams = [{"at": f"{x} {y}:8 {y}", "floor": on} for x, on in stops for y in (0, 5)]
    project = free(
        *floors,
        slab="y",
        columns=[*columns, {"name": "S8", "at": "8 0"}, {"name": "N8", "at": "8 5"}],
        beams=beams,
        parts={"options": {"reduce_live": True}},
    )
    # Each beam takes 2.5 m of slab. S4 has 5 m², S2 7.5 + 5 × 4/6, and S0 10 + that × 6/8.
    area = 10 + (7.5 + 5 * 4 / 6) * 6 / 8
    assert by_member(project, "L_unreduced")["S0"] == pytest.approx(area * 200)
    (reduced,) = by_member(project, "reductions")["S8"]
    whole = 2.5 * (4 + 6 + 8) - area
    assert (reduced["area"], reduced["floors"]) == pytest.approx((whole, 3))
    assert by_member(project, "L")["S8"] == pytest.approx(whole * 200 * (0.25 + 4.6 / (2 * whole) ** 0.5))
    assert by_member(project, "reductions")["S0"][0]["area"] == pytest.approx(area)


def test_a_wall_rests_on_the_slab_under_it():
    walls = [wall("M1", "0 0:0 5"), wall("M2", "8 0:8 5"), wall("M3", "2 0:2 5", floor="2")]
    project = two_storeys("0 0; 8 5", slab="x", walls=walls)
    upper = 4 * 5 * 500 + 5 * 3 * 500
    assert picked(by_member(project, "D"), "M1", "M2") == pytest.approx(
        [(5 + 20) * 500 + 15_000 + upper * 0.75, (15 + 20) * 500 + 15_000 + upper * 0.25]
    )
    (transfer,) = results_of(project)["transfers"]
    assert (transfer["member"], transfer["on_slab"], transfer["typed"]) == ("M3", True, False)
    assert transfer["shares"] == pytest.approx({"M1": 0.75, "M2": 0.25})


def test_typed_shares_override_the_position():
    walls = [wall("M1", "0 0:0 5"), wall("M2", "8 0:8 5"), wall("Muro a", "2 0:2 5", floor="2")]
    project = two_storeys("0 0; 8 5", slab="x", walls=walls, transfers=[to("m1 10%; m2 90%", "muro A")])
    assert by_member(project, "L")["M2"] == pytest.approx((15 + 20 + 0.9 * 20) * 200)


def test_a_wall_hands_each_type_of_load_over_where_it_lies():
    walls = [wall("M1", "0 0:8 0", floor="2"), wall("M2", "0 5:8 5")]
    loads = [{"floor": "2", "at": "2 0", "load": "S", "force": "800 kgf"}]
    columns = [{"name": name, "at": at, "floor": "1"} for name, at in (("C1", "0 0"), ("C2", "8 0"))]
    beams = [{"name": "V1", "at": "C1:C2", "floor": "1"}]
    project = two_storeys("0 0; 8 5", slab="y", walls=walls, columns=columns, beams=beams, loads=loads)
    assert picked(by_member(project, "S"), "V1", "C1", "C2") == pytest.approx([800, 600, 200])
    assert picked(by_member(project, "L"), "C1", "C2") == pytest.approx([2 * 10 * 200] * 2)


def test_a_wall_over_two_shorter_ones_loads_each_by_its_length():
    walls = [wall("M1", "0 0:8 0", floor="2"), wall("A", "0 0:2 0", floor="1"), wall("B", "2 0:8 0", floor="1")]
    project = two_storeys("0 0; 8 5", slab="y", walls=[*walls, wall("M2", "0 5:8 5")])
    assert picked(by_member(project, "L"), "A", "B") == pytest.approx([2 * 5 * 200, 2 * 15 * 200])


def test_a_column_on_a_cantilevers_tip_lifts_the_column_behind():
    below = [{"name": f"{row}{x}", "at": f"{x} {y}", "floor": "1"} for row, y in (("S", 0), ("N", 5)) for x in (6,)]
    above = [{"name": f"{row}8", "at": f"8 {y}", "floor": "2"} for row, y in (("S", 0), ("N", 5))]
    project = two_storeys(
        "0 0; 8 5",
        "0 0; 6 5",
        slab="y",
        columns=[{"name": "S0", "at": "0 0"}, {"name": "N0", "at": "0 5"}, *below, *above],
        beams=[{"at": "0 0:8 0; 0 5:8 5"}],
    )
    # S8 brings 10 m², 2 m beyond a span of 6.
    assert picked(by_member(project, "L"), "S0", "S6") == pytest.approx(
        [(10 + 7.5 - 10 / 3) * 200, (7.5 + 40 / 3) * 200]
    )
    # The live load that lifts it may be absent, and brings no area.
    assert by_member(project, "service")["S0"] == pytest.approx((17.5 - 10 / 3) * 500 + 17.5 * 200)
    assert [by_member(project, "reductions")[name][0]["area"] for name in ("S0", "S6")] == pytest.approx([17.5, 17.5])
    assert results_of(project)["equilibrium"]["holds"]


def test_a_column_on_a_slab_is_warned_of_and_one_in_an_opening_refused():
    plan = {"slab": "x", "walls": [wall("M1", "0 0:0 5"), wall("M2", "8 0:8 5")]}
    plan["columns"] = [{"name": "C1", "at": "2 2", "floor": "2", "section": "30x30"}]
    assert "No beam is under it" in notices_of(two_storeys("0 0; 8 5", **plan), "warning")
    holed = two_storeys("0 0; 8 5", **plan, openings=[{"polygon": "1 1; 3 3", "floor": "1"}])
    assert "C1 stands on “1” with nothing below it" in refusal_of(holed)


def test_a_wall_may_be_flush_with_the_one_below_but_not_end_in_a_well():
    walls = [wall("M1", "0 0:0 5"), wall("M2", "8 0:8 5"), wall("M3", "4 0:4 5", floor="1")]
    flush = two_storeys("0 0; 8 5", slab="x", walls=[*walls, wall("M4", "4.05 0:4.05 5", floor="2")])
    assert results_of(flush)["transfers"][0]["shares"] == pytest.approx({"M3": 1})
    well = {"polygon": "1 1; 3 3", "floor": "1"}
    hanging = two_storeys("0 0; 8 5", slab="x", walls=[*walls, wall("M4", "2 0:2 2", floor="2")], openings=[well])
    assert "M4 stands on “1” with nothing below it, or below a part of it" in refusal_of(hanging)
