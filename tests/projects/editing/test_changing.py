"""Moving, copying and changing what is drawn. Slabs weigh 460 kgf/m², on four floors."""

import json
from pathlib import Path

import pytest

import loads
from loads.calculation import calculate_draft
from loads.plan import tributaries_of
from tests.projects.editing.drafting import FLOORS, frame_of, framed, on_a_grid, storeys
from tests.projects.editing.free_plans import given


def named_loads(drafter):
    return {
        member["name"]: [(each["floor"], each.get("to_floor")) for each in member["carries"]]
        for member in drafter.document["members"]
    }


def test_a_column_takes_along_what_is_written_by_its_name(drafter_of):
    drafter = drafter_of(framed([given("C4")]))
    assert drafter.do("move", (8, 4), (9, 4), on="column:C4") == ["column:C4"]
    assert drafter.plan("columns")[3] == {"name": "C4", "at": "9 4"}
    assert drafter.members()["beam:V5"] == [(8, 0), (9, 4)]
    assert drafter.weight() == pytest.approx(4 * (460 * (8 + 9) / 2 * 4 + 500))
    assert "already stands" in drafter.refused("move", (9, 4), (8, 0), on="column:C4")


def test_a_column_moved_on_one_floor_leaves_the_others_and_can_be_moved_back(drafter_of):
    drafter = drafter_of(framed([given("C5")]))
    before, members = drafter.document, drafter.members()
    assert drafter.do("move", (4, 4), (5, 4), on="column:C5", floor="top", scope="floor") == ["column:C7"]
    assert all(drafter.members(floor) == members for floor in FLOORS[1:])
    assert drafter.members("top")["beam:V4"] == [(4, 0), (5, 4)]
    assert named_loads(drafter) == {"C7": [("Azotea", "Azotea")], "C5": [("Piso 3", "Piso 1")]}
    assert drafter.weight() == pytest.approx(4 * (460 * 32 + 500))
    drafter.do("move", (5, 4), (4, 4), on="column:C7", floor="top", scope="floor")
    assert drafter.document["plan"] == before["plan"]


def test_what_names_a_column_on_a_floor_beyond_the_scope_stays(drafter_of):
    document = framed(loads=[{"dead": "100 kgf", "at": "P", "floor": "Piso 3", "to_floor": "Piso 1"}])
    document["plan"]["columns"].append({"name": "P", "at": "2 0", "floor": "Piso 2"})
    drafter = drafter_of(document)
    drafter.do("move", (2, 0), (3, 0), on="column:P", scope="floor")
    assert {each["floor"]: each["at"] for each in drafter.plan("loads")} == {
        "Piso 3": "2 0",
        "Piso 2": "P",
        "Piso 1": "2 0",
    }


def test_a_column_of_the_grid_is_offset_while_near_its_crossing_and_else_becomes_free(drafter_of):
    drafter = drafter_of(on_a_grid([given("B-2")]))
    before = drafter.document
    assert drafter.do("move", (6, 4), (6.5, 4), on="column:B-2") == ["column:B-2"]
    assert drafter.plan("columns") == [{"at": "B-2", "dx": "0.5 m"}]
    drafter.do("move", (6.5, 4), (6, 4), on="column:B-2")
    assert drafter.document == before
    assert drafter.do("move", (6, 4), (9.5, 4), on="column:B-2") == ["column:C4"]
    assert drafter.plan("columns") == [{"at": "B-2", "removed": True}, {"name": "C4", "at": "9.5 4"}]
    assert list(named_loads(drafter)) == ["C4"]
    assert drafter.weight() == pytest.approx(4 * (460 * 96 + 500))


def test_one_column_leaves_a_block_on_the_floors_of_the_scope_only(drafter_of):
    drafter = drafter_of(on_a_grid(columns=[{"at": "A-2:C-2", "section": "40x40"}]))
    drafter.do("set", on="column:B-2", floor="one", scope="floor", fields={"section": "50x50"})
    sides = {x: {c.name: c.section.width for c in frame_of(drafter.document, x).columns if c.section} for x in FLOORS}
    usual = dict.fromkeys(["A-2", "B-2", "C-2"], 0.4)
    assert sides == dict.fromkeys(FLOORS, usual) | {"one": usual | {"B-2": 0.5}}
    drafter.do("set", on="column:B-2", floor="one", scope="floor", fields={"section": "40x40"})
    assert drafter.plan("columns") == [{"at": "A-2:C-2", "section": "40 x 40 cm"}]


def test_many_things_take_a_section_at_once(drafter_of):
    drafter = drafter_of(on_a_grid())
    keys = [key for key in drafter.members() if key.startswith("column:") and key != "column:C-3"]
    drafter.do("set", on=keys, fields={"section": "30x30"})
    assert drafter.plan("columns") == [{"at": "A-1:B-3 C-1:C-2", "section": "30 x 30 cm"}]
    assert "Section: " in drafter.refused("set", on=keys, fields={"section": "big"})
    assert "cannot be set" in drafter.refused("set", on=keys, fields={"at": "0 0"})


def test_one_span_of_a_longer_beam_is_deleted_moved_or_changed_alone(drafter_of):
    document = framed([given("V1.2")])
    document["plan"]["columns"].append({"name": "C7", "at": "2 0"})
    document["members"] = [given("V1.3")]
    drafter = drafter_of(document)
    drafter.do("set", on="beam:V1.3", fields={"section": "25x40"})
    assert drafter.plan("beams")[:2] == [
        {"name": "V1", "at": "C1:C2"},
        {"name": "V1", "at": "C2:C3", "section": "25 x 40 cm"},
    ]
    drafter.do("delete", on="beam:V1.1")
    assert drafter.plan("beams")[0] == {"name": "V1", "at": "C7:C2"}
    assert drafter.members()["beam:V1.2"] == [(4, 0), (8, 0)]
    assert list(named_loads(drafter)) == ["V1.2"]
    assert drafter.do("move", (4, 0), (4, 1), on="beam:V1.2") == ["beam:V6"]
    assert drafter.members()["beam:V1"] == [(2, 0), (4, 0)]
    assert list(named_loads(drafter)) == ["V6"]


def test_a_beam_of_the_grid_moves_as_a_free_one_with_its_section_and_its_loads(drafter_of):
    drafter = drafter_of(on_a_grid([given("V 2/A-B")], beams=[{"at": "A-2:C-2", "section": "30x50"}]))
    before = drafter.weight()
    drafter.do("move", (0, 4), (0, 5), on="beam:V 2/A-B")
    assert drafter.plan("beams") == [
        {"at": "B-2:C-2", "section": "30 x 50 cm"},
        {"at": "A-2:B-2", "removed": True},
        {"name": "V1", "at": "0 5:6 5", "section": "30 x 50 cm"},
    ]
    assert list(named_loads(drafter)) == ["V1"]
    assert drafter.weight() == pytest.approx(before)


def test_half_a_beam_of_the_grid_is_deleted_from_a_column_on_it(drafter_of):
    drafter = drafter_of(on_a_grid(columns=[{"name": "P", "at": "2 4"}]))
    key = next(key for key, ends in drafter.members().items() if ends == [(0, 4), (2, 4)])
    drafter.do("delete", on=key)
    assert drafter.plan("beams") == [{"at": "A-2:B-2", "removed": True}, {"at": "P:B-2"}]


def test_a_leg_of_a_wall_leaves_with_its_own_doors_and_share_of_openings(drafter_of):
    wall = {"name": "M1", "at": "C6:C1:C2", "buildup": "Muro", "doors": "1 1x2; 5 1x2", "openings": "2 m^2"}
    drafter = drafter_of(framed(walls=[wall]))
    before = drafter.weight()
    drafter.do("move", (0, 0), (1, 0), on="wall:M1.1")
    own = {"buildup": "Muro", "doors": "1 1 x 2", "openings": "1 m^2"}
    assert drafter.plan("walls") == [{"name": "M1", "at": "C1:C2"} | own, {"name": "M2", "at": "1 4:1 0"} | own]
    assert drafter.weight() == pytest.approx(before)


def test_a_wall_of_the_grid_loses_one_bay(drafter_of):
    drafter = drafter_of(on_a_grid(walls=[{"at": "A-1:C-1", "buildup": "Muro", "windows": "1 1x1; 8 2x1"}]))
    drafter.do("delete", on="wall:M 1/A-B")
    assert drafter.plan("walls") == [{"at": "B-1:C-1", "buildup": "Muro", "windows": "2 2 x 1"}]


def test_doors_stay_in_place_when_the_start_of_their_wall_is_dragged(drafter_of):
    drafter = drafter_of(framed(walls=[{"name": "M1", "at": "1 2:7 2", "buildup": "Muro", "doors": "2 1x2"}]))
    drafter.do("reshape", (1, 2), (0, 2), on="wall:M1")
    assert drafter.plan("walls") == [{"name": "M1", "at": "0 2:7 2", "buildup": "Muro", "doors": "3 1 x 2"}]
    assert "outside its wall" in drafter.refused("reshape", (0, 2), (3.5, 2), on="wall:M1")


def test_an_end_span_that_is_made_longer_stays_in_its_beam(drafter_of):
    drafter = drafter_of(framed())
    drafter.do("reshape", (8, 0), (9.5, 0), on="beam:V1.2")
    assert drafter.plan("beams")[0] == {"name": "V1", "at": "C1:9.5 0"}


def test_a_bay_is_arrayed_with_new_names_and_shares_the_members_between(drafter_of):
    drafter = drafter_of(framed())
    drafter.do("array", (0, 0), (0, 4), count=2, on=[*drafter.members(), drafter.area(0)])
    assert [each["name"] for each in drafter.plan("columns")] == [f"C{n}" for n in range(1, 13)]
    assert len(drafter.plan("beams")) == 5 + 2 * 4
    assert all(not each["at"][0].isdigit() for each in drafter.plan("beams"))
    assert drafter.areas("top", "occupancy")[2] == {"name": "A (3)", "polygon": "C9; C7; C10; C12", "occupancy": "roof"}
    assert drafter.footings()["C5"] == pytest.approx(4 * 460 * 16)
    assert drafter.weight() == pytest.approx(4 * 460 * 96)


def test_everything_moves_together_and_keeps_its_names(drafter_of):
    drafter = drafter_of(framed([given("V1.2"), given("C3")]))
    before, beams = drafter.footings(), drafter.plan("beams")
    drafter.do("move", (0, 0), (4, 0), on=[*drafter.members(), drafter.area(0)])
    assert drafter.plan("beams") == beams
    assert drafter.members()["column:C1"] == [(4, 0)]
    assert drafter.footings() == pytest.approx(before)


@pytest.mark.parametrize("section", ["L 60x80x25", "T 80x60x25", "30x60"])
@pytest.mark.parametrize("line", [[(10, 0), (10, 1)], [(0, 9), (1, 9)], [(10, 0), (11, 1)]])
def test_a_mirrored_column_has_the_mirrored_outline(drafter_of, section, line):
    document = framed(column_section=section)
    document["plan"]["columns"][0]["angle"] = "20 deg"
    drafter = drafter_of(document)
    drafter.do("mirror", *line, on="column:C1", fields={"keep": "true"})
    columns = {each.name: each.footprint for each in frame_of(drafter.document, "f2").columns}
    image = {
        (10, 1): lambda x, y: (20 - x, y),
        (1, 9): lambda x, y: (x, 18 - y),
        (11, 1): lambda x, y: (y + 10, x - 10),
    }
    mirrored = type(columns["C1"])([image[line[1]](*corner) for corner in columns["C1"].exterior.coords])
    assert mirrored.symmetric_difference(columns["C7"]).area < 1e-6


def test_a_mirror_turns_spans_and_keeps_doors_as_far_from_the_line(drafter_of):
    document = framed(slab="30 deg", walls=[{"name": "M1", "at": "C1:C3", "buildup": "Muro", "doors": "1 1x2"}])
    drafter = drafter_of(document)
    drafter.do("mirror", (8, 0), (8, 4), on=[*drafter.members(), drafter.area(0)], fields={"keep": "true"})
    assert drafter.areas()[1]["slab"] == "150 deg"
    assert drafter.plan("walls")[1]["doors"] == "1 1x2"
    assert drafter.members()["wall:M2"] == [(16, 0), (8, 0)]
    footings = drafter.footings()
    assert footings["M2"] == pytest.approx(footings["M1"])


def test_an_axis_is_dragged_with_what_stands_on_it_however_that_is_typed(drafter_of):
    pumps = [{"dead": "100 kgf", "at": at, "floor": "Piso 1"} for at in ("B-1", "6 2", "5.9 2", "9 2")]
    walls = [{"name": "M1", "at": "6 6:12 6", "buildup": "Muro", "doors": "3 1x2"}]
    drafter = drafter_of(on_a_grid(loads=pumps, walls=walls))
    assert drafter.do("move", (6, 0), (7, 3), on="axis:B", scope="floor") == ["axis:B"]
    assert "Moved: Axis B. On all floors." in drafter.page.text
    assert drafter.document["plan"]["x_spacings"] == "7 5"
    assert [each["at"] for each in drafter.plan("loads")] == ["B-1", "7 2", "5.9 2", "9 2"]
    assert drafter.plan("walls") == [walls[0] | {"at": "7 6:12 6", "doors": "2 1 x 2"}]
    assert "past the next" in drafter.refused("move", (7, 0), (12.5, 0), on="axis:B")
    assert "by themselves" in drafter.refused("delete", on=["axis:B", "column:A-1"])
    drafter.do("move", (0, 0), (-1, 0), on="axis:A")
    assert drafter.document["plan"]["x_spacings"] == "8 5"
    assert [each["at"] for each in drafter.plan("loads")] == ["B-1", "8 2", "6.9 2", "10 2"]


def test_axes_are_arrayed_and_deleted(drafter_of):
    drafter = drafter_of(on_a_grid())
    assert drafter.do("array", (0, 8), (0, 11), count=2, on="axis:3") == ["axis:4", "axis:5"]
    drafter.do("delete", on=["axis:2", "axis:5"])
    assert drafter.document["plan"]["y_spacings"] == "8 3"


def test_a_load_on_several_floors_is_split_by_the_scope(drafter_of):
    load = {"id": "pump", "dead": "100 kgf", "at": "1 1", "floor": "Azotea", "to_floor": "Piso 1"}
    drafter = drafter_of(framed(loads=[load]))
    before = drafter.document
    assert drafter.do("move", (1, 1), (2, 1), on="plan/loads/pump", scope="floor") == ["plan/loads/pump"]
    assert [(x["at"], x["floor"], x.get("to_floor")) for x in drafter.plan("loads")] == [
        ("1 1", "Azotea", "Piso 3"),
        ("1 1", "Piso 1", None),
        ("2 1", "Piso 2", None),
    ]
    drafter.do("move", (2, 1), (1, 1), on="plan/loads/pump", scope="floor")
    assert drafter.document == before


def test_of_two_beams_that_overlap_by_mistake_only_the_selected_one_is_deleted(drafter_of):
    document = framed()
    document["plan"]["beams"].append({"name": "V6", "at": "1 0:3 0"})
    drafter = drafter_of(document)
    drafter.do("delete", things=[{"key": "beam:V6", "points": "1 0;3 0"}])
    assert drafter.plan("beams") == framed()["plan"]["beams"]


def test_a_load_given_to_a_member_is_deleted_from_the_floors_of_the_scope(drafter_of):
    drafter = drafter_of(framed([given("C2")]))
    (member,) = drafter.document["members"]
    key = f"members/{member['id']}/carries/{member['carries'][0]['id']}"
    assert "by name" in drafter.refused("move", (0, 0), (1, 0), on=key)
    drafter.do("delete", on=key, scope="floor")
    assert "On: Piso 2." in drafter.page.text
    assert named_loads(drafter) == {"C2": [("Azotea", "Piso 3"), ("Piso 1", None)]}


def test_a_point_load_on_a_column_of_the_grid_goes_wherever_that_does(drafter_of):
    drafter = drafter_of(on_a_grid(loads=[{"load": "S", "force": "900 kgf", "at": "B-2", "floor": "Azotea"}]))
    drafter.do("move", (6, 4), (7, 4), on="column:B-2")
    assert drafter.footings("S")["B-2"] == pytest.approx(900)
    drafter.do("move", (7, 4), (10, 4), on="column:B-2")
    assert drafter.footings("S")["C4"] == pytest.approx(900)


def test_areas_and_panels_take_fields_and_the_roof_stays_a_roof(drafter_of):
    drafter = drafter_of(framed())
    drafter.do("set", on=drafter.area(0), fields={"occupancy": "office"})
    assert drafter.weight("L") == pytest.approx(3 * 250 * 32)
    drafter.do("set", on="panel:1 1", scope="floor", fields={"buildup": "Muro"})
    assert drafter.weight() == pytest.approx(4 * 460 * 32 - (460 - 200) * 16)


def test_a_deleted_panel_leaves_its_members(drafter_of):
    drafter = drafter_of(on_a_grid())
    members = drafter.members()
    drafter.do("delete", on="panel:1 1", scope="floor")
    assert drafter.members() == members
    assert drafter.weight() == pytest.approx(460 * (4 * 96 - 24))


def test_a_corner_of_a_slab_is_dragged_on_every_floor(drafter_of):
    drafter = drafter_of(framed())
    drafter.do("reshape", (4, 0), (4, -1), on=drafter.area(0))
    assert drafter.areas("top") == [{"name": "A", "polygon": "4 -1; C3; C4; C6; C1"}]
    assert drafter.weight() == pytest.approx(4 * 460 * (32 + 4))


ONE_WAY = [
    framed(slab="x"),
    on_a_grid(slab="x"),
    storeys({"x_spacings": "6 6", "y_spacings": "4 4", "overhang_left": "1 m"}, bays="A-1:C-3", slab="x"),
]


@pytest.mark.parametrize("building", ONE_WAY)
def test_a_panel_turned_twice_leaves_the_document_as_it_was(drafter_of, building):
    drafter = drafter_of(building)
    before = drafter.document
    assert drafter.do("turn", (1, 1)) == ["panel:1.0 1.0"]
    assert drafter.areas()[1]["slab"] == "y"
    drafter.do("turn", (1, 1))
    assert drafter.document == before


def test_a_turned_panel_spans_to_its_other_beams(drafter_of):
    """A wall along one side of a 4 × 4 m panel takes half of it, or none."""
    drafter = drafter_of(framed(slab="x", walls=[{"name": "M1", "at": "0.5 0:3.5 0", "buildup": "Muro"}]))
    before = drafter.footings("L")["M1"]
    drafter.do("turn", (1, 1), scope="floor")
    assert drafter.areas() == [
        {"name": "A", "polygon": "C2; C3; C4; C5"},
        {"name": "A (2)", "polygon": "C1; C2; C5; C6", "slab": "y"},
    ]
    assert drafter.footings("L")["M1"] - before == pytest.approx(200 * 2 * 3.5)


def test_a_two_way_panel_goes_to_x_to_y_and_back(drafter_of):
    drafter = drafter_of(on_a_grid())
    before = drafter.document
    for direction in "xy":
        drafter.do("turn", (7, 1), scope="floor")
        assert drafter.areas() == [{"name": "A", "bays": "*"}, {"name": "A (2)", "bays": "B-1", "slab": direction}]
    drafter.do("turn", (7, 1), scope="floor")
    assert drafter.document == before


def test_panels_given_a_use_gather_in_one_area_and_the_roof_stays_a_roof(drafter_of):
    drafter = drafter_of(on_a_grid())
    before = drafter.document
    for point in ((1, 1), (7, 5)):
        drafter.do("use", point, fields={"occupancy": "office"})
    assert drafter.areas()[1] == {"name": "A (2)", "bays": "A-1 B-2"}
    assert "On: Piso 1 to Piso 3." in drafter.page.text
    assert drafter.weight("L") == pytest.approx(3 * (200 * 48 + 250 * 48))
    drafter.do("use", (1, 1), fields={"occupancy": "dwelling"})
    drafter.do("use", (7, 5), fields={"area": "a2"})
    assert drafter.document == before
    assert "no slab there" in drafter.refused("use", (20, 1), fields={"occupancy": "office"})


@pytest.mark.parametrize("sample", ["peru/samples/trapezoid", "mexico/samples/house"])
def test_each_panel_of_a_sample_is_given_a_use_and_joins_its_area_again(drafter_of, sample):
    drafter = drafter_of(json.loads((Path(loads.__file__).parent / f"codes/{sample}.json").read_text("utf-8")))
    before, weight = drafter.document, drafter.weight()
    floor, pieces = before["floors"][1], calculate_draft(before).layout.floors[1].pieces
    own = {"floor": floor["id"], "scope": "floor"}
    for panel in tributaries_of(frame_of(before, floor["id"])).panels[::2]:
        point = panel.polygon.representative_point()
        for number in (number for number, parts in pieces.items() if any(x.polygon.contains(point) for x in parts)):
            drafter.do("use", point.coords[0], fields={"occupancy": "office"}, **own)
            assert drafter.weight() == pytest.approx(weight, rel=1e-4)
            drafter.do("use", point.coords[0], fields={"occupancy": floor["areas"][number]["occupancy"]}, **own)
            assert [x["name"] for x in drafter.areas(floor["id"])] == [x["name"] for x in floor["areas"]]
    assert drafter.weight() == pytest.approx(weight, rel=1e-4)
