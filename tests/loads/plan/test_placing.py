import pytest

from tests.documents import refusal_of
from tests.loads.plan.plans import building, by_member, removed, storey, zone


def added(load, *floors, **plan):
    """The dead load that this adds to each member that takes some of it."""
    before = by_member(building(*floors, **plan), "D")
    after = by_member(building(*floors, loads=[{"floor": "1", **load}], **plan), "D")
    return {name: after[name] - before[name] for name in after if abs(after[name] - before[name]) > 1e-6}


def weight(at):
    return {"dead": "1200 kgf", "at": at}


def line(at):
    return {"load": "D", "line_load": "100 kgf/m", "at": at}


def test_a_load_on_a_column_stays_there_even_if_that_is_moved():
    assert added(weight("B-2"), columns=[{"at": "B-2", "dx": "1 m"}]) == pytest.approx({"B-2": 1200})


def test_a_load_on_a_beam_goes_to_its_ends_by_the_lever_rule():
    assert added(weight("1 6")) == pytest.approx({"V 2/A-B": 1200, "A-2": 1200 * 3 / 4, "B-2": 1200 / 4})


@pytest.mark.parametrize("at", ["1 2", "0.5 1.5; 1.5 2.5"])
def test_a_load_on_a_one_way_slab_goes_to_both_beams(at):
    columns = {"A-1": 900 * 4 / 6, "A-2": 900 * 2 / 6, "B-1": 300 * 4 / 6, "B-2": 300 * 2 / 6}
    assert added(weight(at), slab="x") == pytest.approx({"V A/1-2": 900, "V B/1-2": 300, **columns})


def test_a_load_spans_as_the_area_under_it_does():
    floor = storey(zone(bays="*"), zone("B", bays="A-1", slab="y"))
    found = added(weight("1 2"), floor, slab="x")
    assert (found["V 1/A-B"], found["V 2/A-B"]) == pytest.approx((1200 * 4 / 6, 1200 * 2 / 6))


def test_a_partition_near_midspan_loads_both_walls():
    walls = [{"at": "A-1:A-2 B-1:B-2", "buildup": "Típico"}]
    found = added(line("1.9 0:1.9 6"), slab="x", walls=walls)
    assert found == pytest.approx({"M A/1-2": 600 * 2.1 / 4, "M B/1-2": 600 * 1.9 / 4})


def test_a_load_where_a_column_is_removed_goes_along_the_girder():
    found = added(weight("B-1"), x_spacings="2 6", columns=removed("B-1"))
    assert found == pytest.approx({"V 1/A-C": 1200, "A-1": 1200 * 6 / 8, "C-1": 1200 * 2 / 8})


def test_the_perimeter_follows_the_overhang():
    found = added(line("perimeter"), overhang_bottom="1 m")
    # Over each corner column hang 2 m of front at 1 m, and 1 m of side at 0.5 m. The span behind is 6 m.
    leverage = (200 * 1 + 100 * 0.5) / 6
    assert [found[name] for name in ("A-1", "B-1", "A-2", "A-3")] == pytest.approx(
        [200 + 400 + leverage, 400 + 400 / 6, 600 - leverage, 200 + 300], rel=1e-3
    )


def test_a_wall_less_its_openings():
    wall = {"kind": "wall", "at": "A-1:B-1", "buildup": "Típico", "height": "2.5 m", "openings": "3 m^2"}
    whole = (4 * 2.5 - 3) * 500
    assert added(wall) == pytest.approx({"V 1/A-B": whole, "A-1": whole / 2, "B-1": whole / 2})


@pytest.mark.parametrize(
    ("load", "refusal"),
    [
        (weight("9 1"), "at: This is not wholly on the floor"),
        (weight("7 1; 9 2"), "at: This is not wholly on the floor"),
        (line("1 1:8.2 1"), "at: This is not wholly on the floor"),
        (line("A-1"), "at: “A-1” is not a line"),
        (line("A-1:B-1") | {"length": "3 m"}, "length: On the plan the length is that of the line"),
    ],
)
def test_a_misplaced_load_is_refused(load, refusal):
    assert f"Load 1 › {refusal}" in refusal_of(building(loads=[{"floor": "1", **load}]))
