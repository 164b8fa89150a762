"""Members at points of their own. Slabs weigh 500 kgf/m², and carry 200."""

import math

import pytest

from loads import calculate
from loads.calculation import calculate_draft
from tests.documents import buildup, layer, notices_of, refusal_of, results_of
from tests.loads.plan.free_plans import moved
from tests.loads.plan.plans import building, by_member, free, kinds, named, picked, slab, storey, wall, zone

CORNERS = named("C", "0 0", "8 0", "8 5", "0 5")
AROUND = named("V", "C1:C2", "C2:C3", "C4:C3", "C1:C4")


def bay(*floors, columns=(), beams=(), **plan):
    """8 m by 5, on four columns and four beams."""
    return free(*floors or [slab("0 0; 8 5")], columns=[*CORNERS, *columns], beams=[*AROUND, *beams], **plan)


def walls_around(*corners):
    return [
        wall(f"M{n}", f"{one}:{other}")
        for n, (one, other) in enumerate(zip(corners, (*corners[1:], corners[0]), strict=True), 1)
    ]


def test_a_beam_is_cut_at_its_supports_and_named_by_its_spans():
    project = free(
        slab("0 0; 10 4", slab="y"),
        columns=named("C", "0 0", "4 0", "9 0"),
        beams=named("V", "0 0:10 0"),
        walls=[wall("M1", "0 4:10 4")],
    )
    assert picked(by_member(project), "V1.1", "V1.2", "V1.3") == pytest.approx([8, 10, 2])
    assert kinds(project)["V1.3"] == "cantilever_beam"


def test_members_with_no_name_go_by_their_places():
    project = free(
        slab("0 0; 4 3", slab="y"),
        columns=[{"at": "0 0; 4 0"}],
        beams=[{"at": "4 0:0 0"}],
        walls=[{"at": "4 3:0 3", "buildup": "Típico"}],
    )
    assert by_member(project).keys() == {"C 0 0", "C 4 0", "V 0 0:4 0", "M 0 3:4 3"}


def test_a_named_wall_is_one_member_across_the_axes():
    found = by_member(building(slab="x", walls=[wall("M1", "A-1:A-3")]))
    assert found["M1"] == pytest.approx(2 * 12)
    assert not [name for name in found if name.startswith(("M A", "V A/"))]


def test_free_members_stand_beside_a_grids():
    project = building(x_spacings="8", y_spacings="5", slab="x", beams=named("V", "2 0:2 5"), columns=named("P", "2 0"))
    # V1 takes 4 m of slab. Half goes to P1, and half to the girder on axis 2, a quarter of the way along.
    assert picked(by_member(project), "V1", "P1", "A-2") == pytest.approx([20, 10, 2.5 + 10 * 0.75])
    assert {"V 1/A-B.1", "V 1/A-B.2", "V 2/A-B"} <= by_member(project).keys()


def test_a_later_item_changes_a_free_member_on_its_floors():
    floors = storey(zone(polygon="0 0; 8 5"), name="2"), slab("0 0; 8 5")
    project = bay(*floors, column_section="30x30", columns=[{"at": "c1", "floor": "1", "section": "50x50"}])
    assert picked(by_member(project, "self_weight"), "C1", "C2") == pytest.approx([(0.09 + 0.25) * 7200, 0.18 * 7200])


@pytest.mark.parametrize(
    ("section", "area"),
    [
        ("L 60x80x25", 0.25 * (0.6 + 0.8 - 0.25)),
        ("T .8 x .6 x .2", 0.2 * 1.2),
        ("D40", math.pi * 0.04),
        ("30x50", 0.15),
    ],
)
def test_a_column_of_any_section_weighs_and_covers_its_area(section, area):
    project = bay(columns=[{"at": "C1", "section": section, "angle": "30 deg"}])
    assert by_member(project, "self_weight")["C1"] == pytest.approx(area * 7200)
    assert calculate(project).takedown.plan.floors[0].frame.columns[0].footprint.area == pytest.approx(area)


def test_a_beam_drawn_to_the_columns_faces_rests_on_them():
    beams = named("V", "0.2 0:7.8 0", "8 0.2:8 4.8", "0.2 5:7.8 5", "0 0.2:0 4.8")
    faces = free(slab("0 0; 8 5"), columns=CORNERS, beams=beams, column_section="40x40")
    assert by_member(faces, "L") == pytest.approx(by_member(bay(column_section="40x40"), "L"))


def test_a_beam_over_a_wall_gives_it_its_weight():
    project = bay(beam_section="25x40", walls=[wall("M1", "3 0:5 0")], slab="x")
    # Its 2 m, and half of the two spans of 3 m.
    assert by_member(project, "self_weight")["M1"] == pytest.approx(2 * 3 * 500 + (2 + 3) * 240)


def test_ribs_span_at_any_angle():
    walls = [wall("M1", "0 0:0 4"), wall("M2", "6 6:6 10")]
    loads = [{"floor": "1", "at": "1.5 3", "load": "S", "force": "1000 kgf"}]
    project = free(slab("0 0; 6 6; 6 10; 0 4", slab="45 deg"), walls=walls, loads=loads)
    assert picked(by_member(project), "M1", "M2") == pytest.approx([12, 12])
    assert picked(by_member(project, "S"), "M1", "M2") == pytest.approx([750, 250])


def test_a_concave_slab_goes_to_the_nearest_wall():
    corners = "0 0", "8 0", "8 2", "2 2", "2 8", "0 8"
    found = by_member(free(slab("; ".join(corners)), walls=walls_around(*corners)))
    # The inner corner is nearest within two parabolas, 4 (4 √2 − 5) / 3 m² in all.
    corner = 4 * (4 * math.sqrt(2) - 5) / 3
    assert picked(found, "M1", "M2", "M3") == pytest.approx([5.5 + (4 - corner) / 2, 1, 5.5 + corner / 2], rel=1e-3)


def test_a_polygon_may_have_holes_and_another_area_may_fill_one():
    outer = zone(polygon="0 0; 8 5 | 1 1; 3 4 | 5 1; 7 4", slab="x")
    project = bay(storey(outer, zone("B", "retail", polygon="5 1; 7 4", slab="x")))
    assert [area["area"] for area in results_of(project)["floors"][0]["areas"]] == pytest.approx([28, 6])
    assert by_member(project, "L")["V4"] == pytest.approx((20 - 6 * 0.75 - 6 * 0.25) * 200 + 6 * 0.25 * 500)


def test_a_flat_slab_goes_to_the_nearest_support():
    project = free(slab("0 0; 8 8"), frame="flat_slab", columns=named("C", "0 0", "8 0", "8 8", "0 8", "4 4"))
    assert picked(by_member(project), "C1", "C5") == pytest.approx([8, 32])
    # A wall 4 m from a column: they part on y = 2 + x² / 8, and the slab is 4 m wide.
    project = free(slab("-2 0; 2 4"), frame="flat_slab", columns=named("C", "0 4"), walls=[wall("M1", "-2 0:2 0")])
    assert by_member(project)["M1"] == pytest.approx(8 + 2 / 3, rel=1e-3)
    # Statics then halve it.
    assert picked(by_member(project, "D"), "C1") == pytest.approx([8 * 500], rel=1e-3)


def test_a_column_with_no_beam_holds_a_two_way_slab():
    corners = "0 0", "8 0", "8 8", "0 8"
    found = by_member(free(slab("0 0; 8 8"), walls=walls_around(*corners), columns=named("C", "4 4")))
    assert found["C1"] == pytest.approx(64 * (4 * math.sqrt(2) - 5) / 3, rel=1e-3)


@pytest.mark.parametrize("degrees", [0, 30])
def test_kinds_follow_from_the_geometry(degrees):
    columns = named("C", *(f"{x} {y}" for y in (0, 4, 8) for x in (0, 5, 10)))
    beams = named("V", "C1:C3", "C4:C6", "C7:C9", "C1:C7", "C2:C8", "C3:C9")
    # It covers the edge beams, and hangs 1.5 m over the first.
    project = free(slab("-0.15 -1.5; 10.15 -1.5; 10.15 8.15; -0.15 8.15"), columns=columns, beams=beams)
    found = kinds(moved(project, degrees))
    assert picked(found, "C1", "C2", "C4", "C5", "C9") == [
        "corner_column_cantilever",
        "edge_column_cantilever",
        "edge_column",
        "interior_column",
        "corner_column",
    ]
    assert picked(found, "V1.1", "V2.1", "V3.1") == ["edge_beam_cantilever", "interior_beam", "edge_beam"]


def test_a_free_members_kind_can_be_overridden():
    project = bay(parts={"members": [{"name": "V1", "on_plan": True, "kind": "simple_beam"}]})
    assert kinds(project)["V1"] == "simple_beam"


def test_ribs_with_no_direction_follow_a_turned_plan():
    project = bay(slab("0 0; 8 0; 8 5; 0 5"), parts={"buildups": [buildup(layer(material="pe.aligerado.20"))]})
    assert picked(by_member(moved(project, 30)), "V1", "V2") == pytest.approx([20, 0], abs=1e-3)


PINWHEEL = named("P", "0 2:5 2", "5 0:5 3.5", "8 3.5:3 3.5", "3 5:3 2")


@pytest.mark.parametrize(
    ("project", "refusal"),
    [
        (bay(beams=named("W", "2 1:2 4")), "Beam “W1” › at: No column, wall or other beam holds up W1"),
        (bay(beams=PINWHEEL), "Beam “P1” › at: These beams rest on each other in a ring: P1, P2, P3, P4"),
        (bay(beams=named("W", "2 0:6 0")), "Beam “W1” › at: W1 overlaps V1"),
        (bay(beams=named("W", "2 0:2 5", "2.005 0:2.005 5")), "W2 and W1 are 5\xa0mm apart"),
        (bay(columns=named("K", "0.003 0")), "Column “K1” › at: K1 and C1 are 3\xa0mm apart"),
        (bay(columns=named("K", "0 0")), "K1 stands where C1 does"),
        (bay(columns=named("K", "0.2 0"), column_section="30x30"), "K1 overlaps C1"),
        (bay(walls=[wall("M1", "2 1:2 3"), wall("M2", "2 2:2 4")]), "Bearing wall “M2” › at: M2 overlaps M1"),
        (bay(walls=[wall("C1", "2 1:2 3")]), "name: Another member of this floor is already named “C1”"),
        (bay(storey(zone(polygon="0 0; 8 5"), zone("B", polygon="20 0; 22 2"))), "y = 2 m has no support"),
        (
            free(slab("0 0; 8 5", slab="x"), walls=[wall("M1", "0 0:8 0"), wall("M2", "0 5:8 5")]),
            "no beam or wall to span",
        ),
    ],
)
def test_bad_geometry_is_named_and_has_a_place_on_the_drawing(project, refusal):
    assert refusal in refusal_of(project)
    draft = calculate_draft(project)
    assert not any(fault.shape.is_empty for fault in draft.takedown.faults[0])
    assert any(fault.refuses for fault in draft.takedown.faults[0])
    assert len(draft.structure.floors[0][0].frame.uprights) >= 2


@pytest.mark.parametrize(
    ("project", "refusal"),
    [
        (bay(beams=[{"at": "C1:C9"}]), "Beam 5 › at: “C9” is neither a point"),
        (bay(beams=[{"at": "C1"}]), "Beam 5 › at: “C1” is not a line"),
        (bay(columns=[{"at": "1 1:2 2"}]), "Column 5 › at: “1 1:2 2” is not a point"),
        (bay(columns=[{"at": "1 1; 2 2", "name": "K"}]), "name: A name is for one column"),
        (bay(columns=[{"at": "1 1", "dx": "1 m"}]), "dx: A column at a point is moved by changing"),
        (bay(columns=[{"at": "1 1", "angle": "30"}]), "angle: “30” is not an angle"),
        (bay(columns=[{"at": "1 1", "section": "L 25x60x60"}]), "its legs' thickness"),
        (bay(columns=[{"at": "1 90000"}]), "is kilometres from the plan"),
        (bay(slab("0 0; 8 5 | 7 1; 9 2")), "polygon: A hole must lie inside"),
        (bay(slab("0 0; 8 5", slab="diagonal")), "or an angle such as 30 deg"),
        (bay(storey()), "polygon: A plan with no grid has no bays"),
    ],
)
def test_a_place_that_cannot_be_read_is_refused(project, refusal):
    assert refusal in refusal_of(project)


@pytest.mark.parametrize(
    ("project", "warning"),
    [
        (bay(beams=named("W", "2 0:2 4.75")), "W1 ends 0.25\xa0m short of V3"),
        (bay(beams=named("W", "2 0:2 4.996")), "W1 ends 4\xa0mm from V3. They are taken to meet, at 2 5."),
        (bay(columns=named("K", "4 0.006")), "V1 passes 6\xa0mm from K1, and is taken to rest on it"),
        (bay(slab("0.25 0; 8 5")), "The slab stops 0.25\xa0m short of V4, and so does not rest on it"),
        (free(slab("0 0; 6 4"), walls=[wall("M1", "0 0:6 0"), wall("M2", "0 0:0 4")]), "may lift at the other: M2"),
        (free(slab("0 0; 400 600"), walls=[wall("M1", "0 0:0 600"), wall("M2", "400 0:400 600")]), "are in metres"),
        (bay(columns=named("K", "4 0.1")), "V1 passes 0.1\xa0m from K1"),
        (bay(slab("0.08 0; 8 5")), "The slab stops 80\xa0mm short of the axis of V4"),
        (free(slab("0 0; 2 5"), walls=[wall("M1", "0 0:0 5")]), "leaves a moment of about 7000\xa0kgf·m in M1"),
    ],
)
def test_what_may_be_a_slip_is_warned_of(project, warning):
    assert warning in notices_of(project, "warning")


@pytest.mark.parametrize(("decimals", "tolerance"), [(3, 0.002), (2, 0.01)])
@pytest.mark.parametrize("degrees", [2.75, 33, 81.13, 140])
def test_rounded_coordinates_still_meet(degrees, decimals, tolerance):
    areas = zone(polygon="0 0; 8 0; 8 5; 0 5", slab="x"), zone("B", polygon="0 5; 3 5; 3 6.5; 0 6.5")
    loads = [{"floor": "1", "at": "1 0:7 0", "load": "L", "line_load": "300 kgf/m"}]
    project = bay(storey(*areas), beams=named("W", "2.7 0:2.7 5", "2.7 1.3:8 1.3"), loads=loads)
    found = by_member(moved(project, degrees, (10, 3), decimals=decimals), "L")
    assert found == pytest.approx(by_member(project, "L"), rel=tolerance, abs=3000 * tolerance)


def test_a_beam_and_a_slab_drawn_to_the_faces_of_others_rest_on_them():
    project = bay(slab("0.1 0.1; 7.9 4.9", slab="x"), beams=named("W", "4 0.15:4 4.85"), beam_section="30x50")
    assert "W1" not in notices_of(project, "warning")
    # Each 3.9 m of slab has its centre 2.05 m from the edge beam.
    assert by_member(project)["W1"] == pytest.approx(2 * 3.9 * 4.8 * 2.05 / 4)


def test_coordinates_are_never_read_as_names_nor_a_walls_name_as_a_crossing():
    columns = [{"name": "1", "at": "0 0"}, {"name": "2", "at": "8 0"}, {"at": "1 2"}]
    assert "C 1 2" in by_member(free(slab("0 0; 8 2"), frame="flat_slab", columns=columns))
    project = building(
        storey(name="2"),
        storey(),
        walls=[wall("A1", "1 0:1 6", floor="2")],
        transfers=[{"member": "A1", "to": "B-2 100%"}],
    )
    assert results_of(project)["transfers"][0]["shares"] == {"B-2": 1}


def test_a_beam_may_not_have_the_name_of_a_wall_on_another_floor():
    floors = storey(zone(polygon="0 0; 8 5"), name="2"), slab("0 0; 8 5")
    project = bay(*floors, walls=[wall("W1", "2 0:2 5", floor="2")], beams=named("W", "2 0:2 5", floor="1"))
    assert "name: A column or a wall of another floor is already named “W1”" in refusal_of(project)
