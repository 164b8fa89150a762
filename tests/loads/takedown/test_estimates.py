"""What is warned of instead of calculated, and by how much. Slabs weigh 500 kgf/m², and carry 200."""

import pytest

from loads.plan import gains
from tests.documents import buildup, layer, notices_of
from tests.loads.plan.plans import building, storey, zone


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


def test_a_moved_column_says_what_its_beams_are_taken_to_do():
    assert "and so slant: V 2/A-B" in told(building(columns=[{"at": "A-2", "dy": "2 m"}]))
    assert "off the slab or a wall: A-2" in told(building(columns=[{"at": "A-2", "dx": "-1 m"}]))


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
