"""What is warned of instead of calculated, and by how much. Slabs weigh 500 kgf/m², and carry 200."""

import pytest

from loads.plan import gains
from tests.documents import buildup, layer, notices_of
from tests.loads.plan.plans import building, removed, storey, zone

ONE_BAY = {"x_spacings": "4", "y_spacings": "5"}


def told(project, level="warning"):
    lines = notices_of(project, level).replace("\xa0", " ").splitlines()
    return "\n".join(line for line in lines if "no section" not in line)


def line(at, load=2000):
    return {"floor": "1", "at": at, "load": "D", "line_load": f"{load} kgf/m"}


@pytest.mark.parametrize(
    ("lengths", "expected"), [([5, 5], [0.25]), ([5, 5, 5], [0.1, 0.1]), ([2, 6], [7 / 12]), ([4], [])]
)
def test_continuous_beams_agree_with_the_tables(lengths, expected):
    assert gains(lengths) == pytest.approx(expected)


def test_a_short_span_beside_a_long_one():
    # 4 × 2.5 m² × 700 = 7000 kgf, and 7/12 more.
    assert "B-1 at “1” (+4080 kgf, 58 %)" in told(building(x_spacings="2 6", y_spacings="5", slab="y"))


def test_a_slab_that_is_continuous_over_a_wall():
    walls = [{"at": "A-1:B-1 A-2:B-2 A-3:B-3", "buildup": "Típico"}]
    project = building(x_spacings="5", y_spacings="6 2", slab="y", frame="walls", walls=walls)
    assert "M 2/A-B at “1” (+8170 kgf" in told(project)


def test_a_wall_on_the_tip_of_an_overhang():
    # Each column has 2 m of front: (2020 × 1.5 + 700 × 1.5² / 2) / 5 × 2, of (2020 + 700 × 4) × 2.
    project = building(**ONE_BAY, overhang_bottom="1.5 m", loads=[line("0 -1.5:4 -1.5", 2020)])
    assert "A-1 at “1” (+1530 kgf, 16 %)" in told(project)


def test_leverage_adds_up_down_a_column():
    project = building(storey(name="2"), storey(), **ONE_BAY, overhang_top="2.5 m")
    # 700 × 2.5² / 2 / 5 × 2 = 875 kgf a floor, of 7000.
    assert "A-2 at “1” (+1750 kgf, 13 %)" in told(project)


def test_a_cantilever_beam_levers_on_its_column():
    load = {"floor": "1", "at": "A-1", "load": "D", "force": "9000 kgf"}
    project = building(x_spacings="4", y_spacings="2 6", slab="x", columns=removed("A-1:B-1"), loads=[load])
    # (9000 × 2 + 1400 × 2² / 2) / 6.
    assert "A-2 at “1” (+3470 kgf" in told(project)


def test_a_heavy_half_of_a_bay():
    floor = storey(zone(bays="*"), zone("B", "pe.libraries.stacks", polygon="2 0; 4 5"))
    # A quarter of 550 kgf/m² more on 10 m², between two columns that show 3500 each.
    assert "A-1 at “1” (+688 kgf, 20 %)" in told(building(floor, **ONE_BAY, slab="x"))


def test_an_opening_in_half_a_bay():
    project = building(x_spacings="6", y_spacings="5", slab="x", openings=[{"polygon": "0 0; 3 5"}])
    assert "A-1 at “1” (+1310 kgf)" in told(project)


def test_a_stair_well_has_its_figures_without_a_warning():
    project = building(x_spacings="6", y_spacings="5", slab="x", openings=[{"polygon": "0 0; 1.5 5"}])
    # 4.5 m of slab, whose centre is 2.25 m from the far beam, gives 1.6875 m for 1.5.
    assert told(project) == ""
    assert "A-1 at “1” (+328 kgf, 13 %)" in told(project, "reading")


@pytest.mark.parametrize(
    "project",
    [
        building(x_spacings="4 5 4", y_spacings="4.5 5 4.5"),
        building(x_spacings="5 2.5 5", y_spacings="5 3", slab="x"),
        building(overhang_left="1 m", loads=[line("perimeter", 450)]),
        building(storey(zone(occupancy="office", bays="*"), zone("B", "pe.offices.corridors", polygon="0 6; 8 7.8"))),
        building(columns=[{"at": "A-1:A-3", "dx": "0.1 m"}]),
        building(frame="flat_slab"),
    ],
)
def test_an_ordinary_building_draws_no_warning(project):
    assert told(project) == ""


def test_a_point_load_gives_the_true_moment_of_its_beam():
    load = {"floor": "1", "at": "0 2.5", "load": "L", "force": "7000 kgf"}
    # As much again as the slab's 7000: l/8 + l/4 for 2 l/8.
    warning = told(building(**ONE_BAY, slab="x", loads=[load]))
    assert "7000 kgf at “1”" in warning
    assert "moment is 150 % of what that mean gives, and the shear 100 %" in warning


def test_a_wall_across_a_beam_is_a_point_load():
    # 4000 kgf at a fifth of the span: the reaction is 3500 + 3200, for 5500.
    assert "and the shear 122 %" in told(building(**ONE_BAY, slab="x", loads=[line("0 1:4 1")]))


def test_a_force_on_a_named_beam_is_taken_at_midspan():
    member = {"name": "V A/1-2", "on_plan": True, "carries": [{"floor": "1", "load": "D", "force": "7000 kgf"}]}
    assert "moment is 150 %" in told(building(**ONE_BAY, slab="x", parts={"members": [member]}))


def test_a_column_off_its_beam():
    # A wedge of 4 × 2 / 2 m², of which half changes hands.
    project = building(x_spacings="4", y_spacings="5 5", columns=[{"at": "A-2", "dy": "2 m"}])
    assert "axes: V 2/A-B. If they follow the columns, they or the beams beside them take up to about 1400" in told(
        project
    )


@pytest.mark.parametrize(
    ("plan", "warning"),
    [
        ({"loads": [line("A-1:C-2", 10)]}, "line of 10 m. Around that block there are 28 m, and on all its axes 34 m"),
        ({"openings": [{"polygon": "20 0; 22 3"}]}, "opening's 6 m², 6 m² lie outside"),
        ({"openings": [{"polygon": "7 0; 9 1"}]}, "opening's 2 m², 1 m² lie outside"),
    ],
)
def test_a_doubtful_place(plan, warning):
    assert warning in told(building(**plan))


def test_a_diagonal_in_metres_or_along_the_edge_is_meant():
    assert "diagonal" not in told(building(loads=[line("0 0:8 6", 10)]))
    assert "diagonal" not in told(building(storey(zone(polygon="A-1; C-1; C-3")), loads=[line("A-1:C-3", 10)]))


def test_members_listed_where_there_is_no_slab():
    listed = {"beams": [{"at": "C-2:C-3", "section": "30x50"}], "columns": [{"at": "C-3", "section": "30x30"}]}
    warning = told(building(storey(zone(bays="A-1:C-2")), **listed))
    assert "their 6 m and its weight are left out: C/2-3" in warning
    assert "their weight are left out: C-3" in warning


def test_a_stair_at_a_crossing_may_mean_its_bay():
    stair = {"tread": "0.25 m", "riser": "0.17 m", "waist": "0.15 m", "width": "1 m", "steps": 16}
    load = {"kind": "stair", "floor": "1", "at": "A-1", "occupancy": "dwelling", **stair}
    assert "its place is A-1:B-2" in told(building(loads=[load]))


def ribbed(**plan):
    return building(parts={"buildups": [buildup(layer(material="pe.aligerado.20"))]}, **plan)


def test_ribs_with_no_direction_say_what_the_other_would_add():
    # 4 × 6 m² of 500 kgf/m².
    assert "along X" in told(ribbed())
    assert "V 2/A-B at “1” (+12 000 kgf)" in told(ribbed())
    assert told(ribbed(slab="y")) == ""


def test_ribs_said_to_span_both_ways_are_warned_of():
    # One way, 24 m² for 16.
    assert "V B/1-2 at “1” (+4000 kgf, 50 %)" in told(ribbed(x_spacings="2x4", y_spacings="6", slab="two_way"))
