import pytest

from tests.documents import notices_of, refusal_of, results_of
from tests.loads.plan.plans import building, by_member, picked, removed, storey


def stopping(*transfers, **plan):
    """B-1 holds the upper floor, 12 m² of it, and is not under the lower one."""
    plan = {"columns": removed("B-1", floor="1"), "transfers": list(transfers), **plan}
    return building(storey(name="2"), storey(), **plan)


def to(shares, member="B-1"):
    return {"member": member, "to": shares}


def test_a_column_with_nothing_below_is_refused():
    assert "B-1 stands on “1” with nothing below it" in refusal_of(stopping())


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
