import pytest

from tests.documents import refusal_of
from tests.loads.plan.plans import building, by_member, picked, removed, storey, zone

WALL = [{"at": "A-1:A-3", "buildup": "Típico"}]


@pytest.mark.parametrize("plan", [{}, {"slab": "x"}, {"slab": "y"}, {"frame": "flat_slab"}])
def test_a_column_takes_half_of_each_span(plan):
    found = by_member(building(x_spacings="4 5", y_spacings="6 3", **plan))
    assert picked(found, "A-1", "B-1", "B-2", "C-3") == pytest.approx([2 * 3, 4.5 * 3, 4.5 * 4.5, 2.5 * 1.5])


def test_each_occupancy_has_its_own_share():
    live = by_member(building(storey(zone(bays="*"), zone("B", "retail", bays="A-1"))), "L")
    assert picked(live, "A-1", "B-2", "C-3") == pytest.approx([6 * 500, 6 * 500 + 18 * 200, 6 * 200])


def test_overhangs_and_openings():
    plan = {"overhang_left": "1 m", "overhang_bottom": "1.5 m", "openings": [{"polygon": "5 7; 7 8"}]}
    found = by_member(building(**plan))
    # The opening's 2 m² are a quarter of the way from axis 2 to axis 3.
    assert picked(found, "A-1", "A-2", "B-2", "C-2") == pytest.approx(
        [3 * 4.5, 3 * 6, 24 - 2 * 0.75 / 2, 12 - 2 * 0.75 / 2]
    )


def test_a_moved_column_moves_the_midspans():
    found = by_member(building(columns=[{"at": "B-1:B-3", "dx": "1 m"}]))
    assert picked(found, "A-2", "B-2", "C-2") == pytest.approx([2.5 * 6, 4 * 6, 1.5 * 6])


def test_a_removed_edge_column_loads_the_ends_of_the_edge_beam():
    found = by_member(building(x_spacings="2x6", columns=removed("B-1")))
    assert picked(found, "A-1", "C-1", "B-2") == pytest.approx([6 * 3, 6 * 3, 6 * 6])


def test_a_removed_interior_column_loads_its_four_neighbours():
    found = by_member(building(x_spacings="2x6", columns=removed("B-2")))
    assert picked(found, "A-1", "A-2", "B-1") == pytest.approx([9, 18 + 36 / 4, 18 + 36 / 4])


def test_an_axis_of_secondary_beams():
    found = by_member(building(x_spacings="2 6", slab="x", columns=removed("B-1:B-3")))
    assert picked(found, "A-1", "A-2", "C-2") == pytest.approx([4 * 3, 4 * 6, 4 * 6])


def test_a_row_of_cantilevers_loads_their_roots():
    found = by_member(building(y_spacings="2 6", columns=removed("A-1:C-1")))
    assert picked(found, "A-2", "B-2", "B-3") == pytest.approx([2 * (2 + 3), 4 * (2 + 3), 4 * 3])


def test_a_slab_spans_past_a_removed_beam_to_the_next():
    found = by_member(building(slab="x", beams=removed("B-1:B-3")))
    assert picked(found, "A-2", "B-2", "V A/1-2") == pytest.approx([4 * 6, 0, 4 * 6])


@pytest.mark.parametrize(("slab", "wall", "end"), [("x", 2 * 6, 0), ("y", 0, 2 * 3), ("two_way", (6 + 2) / 2 * 2, 2)])
def test_a_wall_takes_what_spans_to_it_and_the_ends_of_beams(slab, wall, end):
    assert picked(by_member(building(slab=slab, walls=WALL)), "M A/1-2", "A-1") == pytest.approx([wall, end])
    found = by_member(building(slab=slab, walls=WALL, columns=removed("A-1:A-3")))
    assert picked(found, "M A/1-2", "B-2") == pytest.approx([wall + 2 * end, 24])


def test_a_house_of_walls():
    walls = [{"at": "A-1:C-3", "buildup": "Típico"}]
    found = by_member(building(frame="walls", walls=walls))
    assert picked(found, "M 1/A-B", "M 2/A-B", "M B/1-2") == pytest.approx([4 * 2 / 2, 2 * 4, 2 * 8])
    assert "B-2" not in found


def test_a_setback_has_only_the_columns_under_it():
    project = building(storey(zone(bays="A-1"), name="2"), storey())
    assert {name for name in by_member(project, floor="2") if " " not in name} == {"A-1", "A-2", "B-1", "B-2"}
    assert picked(by_member(project, "D"), "B-2", "C-3") == pytest.approx([(6 + 24) * 500, 6 * 500])


@pytest.mark.parametrize(
    ("project", "refusal"),
    [
        (building(columns=removed("A-1:C-3")), "has no support"),
        (building(frame="walls"), "has no support"),
        (building(storey(zone(polygon="1 1; 2 2"))), "has no support"),
        (building(overhang_top="20 m"), "y = 32 m has no support"),
        (building(slab="x", beams=removed("A-1:A-3 B-1:B-3 C-1:C-3")), "x = 4 m, y = 3 m has no beam or wall"),
        (
            building(columns=removed("B-2 B-1"), beams=removed("A-1:C-1 A-2:C-2 B-2:B-3")),
            "No column, wall or other beam holds up V B/1-2",
        ),
    ],
)
def test_what_nothing_holds_up_is_refused(project, refusal):
    assert refusal_of(project).count("Floor “1”") in {1, 2}
    assert refusal in refusal_of(project)
