"""The drawing tools. Slabs weigh 460 kgf/m², on four floors, and members have no weight unless a test gives it."""

import pytest

from loads import language
from loads.calculation import calculate_draft
from tests.projects.editing.drafting import FLOORS, framed, on_a_grid, storeys


def test_a_frame_is_drawn_on_a_blank_sheet_as_it_would_be_typed(drafter_of):
    drafter = drafter_of(storeys({}))
    assert drafter.draw("column", (0, 0), (6.0004, 0), (6, 4), (0, 4)) == [f"column:C{n}" for n in (1, 2, 3, 4)]
    assert drafter.draw("beam", (0, 0), (3, 0), (6, 0), (6, 4), (0, 4), (0, 0)) == [f"beam:V{n}" for n in (1, 2, 3, 4)]
    assert drafter.draw("slab", (2, 2)) == ["floors/f2/areas/a2"]
    assert drafter.plan("columns")[1] == {"name": "C2", "at": "6 0"}
    assert [each["at"] for each in drafter.plan("beams")] == ["C1:C2", "C2:C3", "C3:C4", "C4:C1"]
    assert drafter.areas("top", "occupancy") == [{"name": "A", "polygon": "C1; C2; C3; C4", "occupancy": "roof"}]
    assert drafter.footings() == pytest.approx(dict.fromkeys(["C1", "C2", "C3", "C4"], 4 * 460 * 24 / 4))
    assert drafter.weight("L") == pytest.approx(3 * 200 * 24)


def test_a_beam_may_bring_a_column_to_each_corner_far_from_the_origin(drafter_of):
    drafter, x, y = drafter_of(storeys({})), 280_000, 8_660_000
    drafter.draw("slab", (x, y), (x + 5, y + 4))
    drafter.draw("beam", (x, y), (x + 5, y), (x + 5, y + 4), (x, y + 4), (x, y), columns="true")
    assert drafter.footings() == pytest.approx(dict.fromkeys(["C1", "C2", "C3", "C4"], 4 * 460 * 5))
    assert "kilometres" in drafter.refused("draw", (0, 0), kind="column")


def test_a_slab_drawn_before_any_member_has_its_place_and_lacks_only_support(drafter_of):
    drafter = drafter_of(storeys({}))
    drafter.draw("slab", (0, 0), (5, 4))
    results = calculate_draft(drafter.document)
    assert [floor.outline.area for floor in results.layout.floors] == [20] * 4
    with language("en"):
        assert all("has no support" in str(problem) for problem in results.problems)
    assert results.problems


def test_a_wall_drawn_on_beyond_one_like_it_leaves_that_whole(drafter_of):
    wall = {"name": "M1", "at": "C1:C2", "buildup": "Muro"}
    drafter = drafter_of(framed(walls=[wall]))
    drafter.draw("wall", (2, 0), (8, 0), buildup="Muro")
    assert drafter.plan("walls") == [wall, {"name": "M2", "at": "C2:C3", "buildup": "Muro"}]


def test_linked_floors_stay_linked_though_a_column_is_on_only_one(drafter_of):
    drafter = drafter_of(framed())
    drafter.editor.do("link", "floors/one", value="f2")
    drafter.draw("column", (4, -1), floor="one", scope="floor")
    drafter.draw("slab", (0, -1), (4, 0), scope="linked")
    assert drafter.links == [["f2", "one"]]


def test_a_masonry_room_with_its_door(drafter_of):
    drafter = drafter_of(storeys({"frame": "walls"}))
    drafter.draw("wall", (0, 0), (4, 0), (4, 4), buildup="Muro")
    drafter.draw("wall", (4, 4), (0, 4), (0, 0))
    drafter.draw("slab", (1, 1))
    solid = drafter.footings()
    drafter.draw("door", (1.5, 0.1), on="wall:M1", floor="one", scope="floor", width="1", height="2")
    assert drafter.plan("walls")[:2] == [
        {"name": "M1", "at": "0 0:4 0", "buildup": "Muro", "floor": "Azotea", "to_floor": "Piso 2"},
        {"name": "M1", "at": "0 0:4 0", "buildup": "Muro", "floor": "Piso 1", "doors": "1 1 x 2"},
    ]
    assert drafter.footings() == pytest.approx(solid | {"M1": solid["M1"] - 2 * 200})
    door = {"kind": "window", "on": "wall:M1", "fields": {"width": "1", "height": "1"}}
    assert "overlap" in drafter.refused("draw", (2, 0), **door)
    assert "beyond the end" in drafter.refused("draw", (3.8, 0), **door)
    assert "width and its height" in drafter.refused("draw", (3, 0), kind="door", on="wall:M1")


def test_a_wall_may_take_one_of_the_codes_build_ups(drafter_of):
    drafter = drafter_of(framed())
    drafter.draw("partition", (1, 1), (3, 1), buildup="Aligerado 20 cm")
    assert drafter.editor.names("buildups") == ["Típico", "Muro", "Aligerado 20 cm"]
    assert "height" not in drafter.plan("loads")[0]
    assert "no build-up" in drafter.refused("draw", (1, 2), (3, 2), kind="partition", fields={"buildup": "Adobe X"})


@pytest.mark.parametrize(
    ("kind", "points", "fields"),
    [
        ("column", [(2, 0)], {"section": "30x30"}),
        ("beam", [(2, 0), (2, 4)], {}),
        ("wall", [(0, 0), (0, 4)], {"buildup": "Muro"}),
        ("opening", [(1, 1), (2, 2)], {}),
        ("point_load", [(1, 1)], {"load": "D", "force": "100"}),
    ],
)
def test_what_is_drawn_again_on_the_next_floor_joins_its_range(drafter_of, kind, points, fields):
    drafter = drafter_of(framed())
    listed = "loads" if kind == "point_load" else f"{kind}s"
    count = len(drafter.plan(listed))
    for floor in ("one", "f3", "f2"):
        drafter.draw(kind, *points, floor=floor, scope="floor", **fields)
    (item,) = drafter.plan(listed)[count:]
    assert (item["floor"], item["to_floor"]) == ("Piso 3", "Piso 1")


def test_drawing_over_the_grids_own_members_changes_or_restores_them(drafter_of):
    drafter = drafter_of(on_a_grid())
    before = drafter.document
    assert "there already" in drafter.refused("draw", (6, 4), kind="column")
    assert "there already" in drafter.refused("draw", (0, 4), (12, 4), kind="beam")
    drafter.do("delete", on=["column:B-2", "beam:V 1/A-B"])
    assert drafter.draw("column", (6, 4)) == ["column:B-2"]
    assert drafter.draw("beam", (0, 0), (6, 0)) == ["beam:V 1/A-B"]
    assert drafter.document == before
    drafter.draw("column", (6, 4), section="40x40")
    drafter.draw("beam", (0, 4), (12, 4), section="30x50")
    assert drafter.plan("columns") == [{"at": "B-2", "section": "40 x 40 cm"}]
    assert drafter.plan("beams") == [{"at": "A-2:C-2", "section": "30 x 50 cm"}]


def test_new_members_beside_a_grid_are_written_by_its_crossings_and_never_named_as_one(drafter_of):
    drafter = drafter_of(on_a_grid())
    drafter.draw("column", (3, 2))
    drafter.draw("beam", (0, 0), (3, 2), (6, 0))
    assert drafter.plan("columns") == [{"name": "C4", "at": "3 2"}]
    assert drafter.plan("beams") == [{"name": "V1", "at": "A-1:C4"}, {"name": "V2", "at": "C4:B-1"}]


def test_a_beam_drawn_on_beyond_another_adds_only_what_is_new(drafter_of):
    drafter = drafter_of(framed())
    drafter.draw("beam", (4, 0), (9.5, 0))
    assert drafter.plan("beams")[5:] == [{"name": "V6", "at": "C3:9.5 0"}]


def test_a_point_is_finer_than_a_millimetre_only_to_stay_on_a_slanting_member(drafter_of):
    document = framed()
    document["plan"]["beams"].append({"name": "V6", "at": "C1:C5"})
    drafter = drafter_of(document)
    drafter.draw("point_load", (1.23449, 1.23451), (1.23449, 2.23451), load="D", force="1")
    assert [each["at"] for each in drafter.plan("loads")] == ["1.2345 1.2345", "1.234 2.235"]


def test_a_later_slab_copies_each_floors_own_use(drafter_of):
    drafter = drafter_of(framed())
    drafter.draw("slab", (0, -1), (4, 0), occupancy="office")
    assert drafter.areas("f2", "occupancy", "buildup")[1] == {
        "name": "Area 1",
        "polygon": "0 -1; 4 -1; C2; C1",
        "occupancy": "office",
        "buildup": "Típico",
    }
    assert drafter.areas("top", "occupancy")[1]["occupancy"] == "roof"
    assert drafter.weight() == pytest.approx(4 * 460 * (32 + 4))


@pytest.mark.parametrize(
    ("building", "size"),
    [(framed(), 32), (on_a_grid(), 96), (storeys({"x_spacings": "6 6", "y_spacings": "4 4"}, bays="A-1:C-3"), 96)],
)
@pytest.mark.parametrize("corners", [[(1, 1), (3, 3)], [(3, 0), (4, 4)]])
def test_a_slab_takes_its_part_from_those_under_it(drafter_of, building, size, corners):
    """Both parts are of 4 m². Offices take 250 kgf/m²."""
    drafter = drafter_of(building)
    drafter.draw("slab", *corners, scope="floor", occupancy="office")
    assert drafter.weight() == pytest.approx(4 * 460 * size)
    assert drafter.weight("L") == pytest.approx(3 * 200 * size + 4 * 50)


def test_a_slab_on_one_linked_floor_unlinks_it_and_says_so(drafter_of):
    drafter = drafter_of(framed())
    for floor in ("f3", "one"):
        drafter.editor.do("link", f"floors/{floor}", value="f2")
    drafter.draw("slab", (0, -1), (4, 0), scope="linked")
    assert "Drawn: Slab. On: Piso 1 to Piso 3. The building weighs" in drafter.page.text
    assert drafter.links == [["f2", "f3", "one"]]
    drafter.draw("slab", (4, -1), (8, 0), scope="floor")
    assert "On: Piso 2. No longer linked to the other floors: Piso 2." in drafter.page.text
    assert [len(drafter.areas(floor)) for floor in FLOORS] == [1, 2, 3, 2]
    drafter.editor.do("undo")
    assert drafter.links == [["f2", "f3", "one"]]


def test_a_stair_cuts_its_opening_and_takes_it_along(drafter_of):
    drafter = drafter_of(framed())
    (stair,) = drafter.draw("stair", (0, 0), (2, 3), scope="floor")
    assert drafter.plan("openings") == [{"polygon": "C1; 2 0; 2 3; 0 3", "floor": "Piso 2"}]
    assert drafter.plan("loads") == [{"kind": "stair", "at": "C1; 2 0; 2 3; 0 3", "floor": "Piso 2"}]
    drafter.do("move", (0, 0), (1, 0), on=stair)
    assert (drafter.plan("openings")[0]["polygon"], drafter.plan("loads")[0]["at"]) == ("1 0; 3 3", "1 0; 3 3")


def test_one_click_opens_a_whole_bay(drafter_of):
    drafter = drafter_of(on_a_grid())
    drafter.do("draw", (7, 5), kind="opening", scope="range", first="f2", last="f3")
    assert drafter.plan("openings") == [{"bays": "B-2", "floor": "Piso 3", "to_floor": "Piso 2"}]
    assert drafter.weight() == pytest.approx(460 * (4 * 96 - 2 * 24))
    assert "close a panel" in drafter.refused("draw", (-3, 5), kind="slab")


def test_an_area_load_keeps_its_pressure_when_it_is_reshaped(drafter_of):
    drafter = drafter_of(framed())
    (load,) = drafter.draw("area_load", (1, 1), (3, 3), scope="floor", load="L", pressure="500")
    assert drafter.weight("L") == pytest.approx(3 * 200 * 32 + 500 * 4)
    drafter.do("reshape", (3, 3), (3, 4), on=load)
    assert drafter.weight("L") == pytest.approx(3 * 200 * 32 + 500 * (2 + 3) / 2 * 2)


def test_partitions_tanks_and_line_loads_weigh_what_their_options_say(drafter_of):
    drafter = drafter_of(framed())
    drafter.draw("partition", (1, 1), (3, 1), (3, 2), scope="floor", buildup="Muro", height="2,5")
    drafter.draw("line_load", (0, 0), (8, 0), scope="floor", load="D", line_load="100")
    drafter.draw("tank", (4, 4), floor="top", scope="floor", volume="2", empty_weight="0.3 t")
    assert [each["at"] for each in drafter.plan("loads")] == ["1 1:3 1:3 2", "C1:C3", "C5"]
    assert drafter.weight() == pytest.approx(4 * 460 * 32 + 3 * 2.5 * 200 + 800 + 300)


def test_an_axis_is_inserted_where_it_is_drawn(drafter_of):
    drafter = drafter_of(on_a_grid())
    assert drafter.draw("axis", (2, -1), (2, 9)) == ["axis:B"]
    assert drafter.document["plan"]["x_spacings"] == "2 4 6"
    assert "there already" in drafter.refused("draw", (2.01, 0), (2.01, 5), kind="axis")
    assert "along X or along Y" in drafter.refused("draw", (3, 0), (4, 5), kind="axis")


def test_the_first_axis_starts_a_grid_that_changes_nothing_of_a_free_plan(drafter_of):
    drafter = drafter_of(framed())
    before = drafter.footings()
    assert "starts at the origin" in drafter.refused("draw", (-2, 0), (-2, 4), kind="axis")
    drafter.draw("axis", (2, -1), (2, 4))
    drafter.draw("axis", (7, -1), (7, 4))
    assert (drafter.document["plan"]["x_spacings"], drafter.document["plan"]["y_spacings"]) == ("2 5", "4")
    assert drafter.footings() == pytest.approx(before)


def test_the_first_axis_on_a_blank_sheet_makes_a_building(drafter_of):
    drafter = drafter_of(storeys({}))
    drafter.draw("axis", (5, 0), (5, 4))
    assert drafter.footings() == pytest.approx(dict.fromkeys(["A-1", "A-2", "B-1", "B-2"], 4 * 460 * 5))
