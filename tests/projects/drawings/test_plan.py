import math
from random import Random
from xml.etree import ElementTree

import pytest
import shapely

from loads.calculation import calculate_draft
from projects.drawings.plan import PlanDrawing
from projects.drawings.scene import scene_of
from tests.loads.plan.plans import building, storey, zone
from tests.projects.drawings.shapes import arrows, bay, corners, free, of_class, planted, trapezoid


def scene(**plan):
    return scene_of(calculate_draft(building(**plan)), 0)


def on_screen(project, floor=0):
    return PlanDrawing(scene_of(calculate_draft(project), floor), link=lambda name: "/")


def parsed(drawing):
    return ElementTree.fromstring(f"<g>{''.join(drawing.layers())}</g>")


def members(drawing):
    return {link.findtext("title"): link[1] for link in drawing.iter("a")}


def texts(drawing):
    return [each.text.replace("\xa0", " ") for each in drawing.iter("text")]


def outline(column):
    return shapely.Polygon(corners(column.get("points")))


def test_columns_are_drawn_to_scale_and_in_their_shape():
    """12 m of plan take 480 px, so a metre takes 40."""
    changes = [
        {"at": "B-2", "section": "D50"},
        {"at": "A-2", "section": "T 80x60x25"},
        {"at": "C-2", "angle": "90 deg"},
        {"at": "B-1", "section": "10x15"},
    ]
    drawn = members(parsed(on_screen(building(column_section="30x60", columns=changes))))

    def sides(name):
        x1, y1, x2, y2 = outline(drawn[name]).bounds
        return round(x2 - x1), round(y2 - y1)

    assert drawn["B-2"].get("r") == "10"
    assert [sides(name) for name in ("A-1", "C-2", "A-2")] == [(12, 24), (24, 12), (32, 24)]
    assert outline(drawn["A-2"]).area == pytest.approx(10 * (32 + 24 - 10))
    # Too small to see, so it is enlarged.
    assert sides("B-1") == (6, 9)


def test_a_plan_is_drawn_again_for_a_columns_section_but_not_for_a_beams_or_a_load():
    first = scene(column_section="30x30", beam_section="25x50")
    assert scene(column_section="30x30", beam_section="30x60") == first
    assert scene(column_section="40x40", beam_section="25x50") != first
    loaded = planted(beam_section="30x60", loads=[{"floor": "1", "at": "2 2", "dead": "1 tf"}])
    assert on_screen(loaded, 1).scene == on_screen(planted(), 1).scene


def test_doors_and_windows_are_at_their_places_on_a_slanting_wall():
    drawing = parsed(on_screen(trapezoid()))
    wall = members(drawing)["M"]

    def along(line):
        ends = [(float(line.get(f"x{end}")), float(line.get(f"y{end}"))) for end in "12"]
        return [math.dist(end, (float(wall.get("x1")), float(wall.get("y1")))) for end in ends]

    metre = along(wall)[1] / 5
    found = [each / metre for kind in ("door", "window") for each in along(*of_class(drawing, kind))]
    assert found == pytest.approx([1, 2, 3, 4.5], abs=0.01)


def test_a_walls_name_runs_along_it():
    (name,) = (each for each in parsed(on_screen(trapezoid())).iter("text") if each.text == "M")
    # atan(4 / 3)
    assert name.get("transform").startswith("rotate(53.1 ")


def test_each_panel_has_the_arrows_of_its_own_span():
    """An overhang hangs from its edge, whichever way the slab behind it spans."""
    areas = zone("A", bays="A-1", slab="30 deg"), zone("B", bays="B-1", slab="two_way")
    assert sorted(arrows(parsed(on_screen(building(storey(*areas), y_spacings="6"))))) == [0, 30, 90]
    overhung = building(x_spacings="4", y_spacings="6", slab="x", overhang_top="1.5 m")
    assert sorted(arrows(parsed(on_screen(overhung)))) == [0, 90]


def test_a_plan_with_no_grid_has_its_dimensions_and_a_corners_coordinates():
    x, y = 280_000.5, 8_600_000.25
    walls = [{"at": f"{x} {y + up}:{x + 5} {y + up}", "buildup": "Muro"} for up in (0, 4)]
    drawing = parsed(on_screen(free(storey(zone(polygon=f"{x} {y}; {x + 5} {y + 4}")), walls=walls)))
    assert {"5.00", "4.00", "(280 000.5, 8 600 000.25) m"} <= set(texts(drawing))
    assert arrows(drawing) == [90]


def test_a_column_that_stops_is_outlined_on_the_floor_under_it():
    (mark,) = of_class(parsed(on_screen(planted("<P>"), 1)), "stops")
    assert "<P>" in mark.findtext("title")
    assert of_class(parsed(on_screen(planted(), 0)), "stops") == []


@pytest.mark.parametrize(("at", "kind"), [("3 0:5 0", "refused"), ("3 0.2:3 4", "warned")])
def test_a_fault_is_marked_at_its_place_and_the_rest_stays_drawn(at, kind):
    walls = [{"name": "M", "at": "0 1:0 3", "buildup": "Muro"}]
    plan = on_screen(bay(beams=[{"name": "V3", "at": at}], walls=walls))
    drawing = parsed(plan)
    (mark,) = of_class(drawing, kind)
    assert "V3" in mark.get("aria-label") == mark.findtext("title")
    halo = shapely.Polygon(corners(mark.find("path").get("d").strip("MZ")))
    first = outline(members(drawing)["C1"]).centroid
    assert halo.contains(shapely.Point(first.x + 3 * plan.scale, first.y - float(at[2:].split(":")[0]) * plan.scale))
    assert {"C1", "C2", "C3", "C4", "M"} <= members(drawing).keys()
    assert len([line for line in drawing.iter("line") if line.get("stroke-width") == "2.5"]) == 3


def test_a_column_over_nothing_is_marked_within_the_picture():
    project = planted()
    project["floors"][0]["areas"][0]["polygon"] = "19 -1; 21 1"
    project["plan"]["columns"][-1]["at"] = "20 0"
    plan = on_screen(project, 1)
    (mark,) = of_class(parsed(plan), "refused")
    assert plan.origin + 19 * plan.scale < float(mark.find("circle").get("cx")) < plan.size[0]


@pytest.mark.parametrize("seed", range(4))
def test_whatever_is_half_typed_the_plan_is_drawn(seed):
    chance = Random(seed)

    def point():
        return chance.choice([f"{chance.randrange(4) * 2} {chance.randrange(3) * 2}"] * 12 + ["C1", "0.004 2", "3"])

    def items(ends, **fields):
        places = (":".join(point() for _ in range(ends)) for _ in range(chance.randrange(4)))
        return [{"at": at} | {key: x for key, x in fields.items() if chance.random() < 0.8} for at in places]

    for _ in range(25):
        polygon = chance.choice(["0 0; 6 4", "0 0; 6 4", "0 0; 6 0; 0 4", "0 0; 9 9 | 1 1; 2 2", "0 0", None])
        area = zone(occupancy=chance.choice(["dwelling"] * 5 + [None]), polygon=polygon)
        project = bay(
            storey(area, name="2"),
            storey(*[area] * chance.choice([1, 1, 1, 0, 2])) | chance.choice([{}, {}, {}, {"areas": []}]),
            columns=items(1, section="L 60x60x25", angle="30 deg", floor="2"),
            beams=items(2, name="V9") + chance.choice([[], [], [], [{}]]),
            walls=items(2, buildup="Muro", doors="1 1x2; 5 3x2", floor="2"),
        )
        results = calculate_draft(project)
        for floor in (0, 1):
            drawing = PlanDrawing(scene_of(results, floor), link=lambda name: "/")
            assert {"C2", "C3", "C4"} <= members(parsed(drawing)).keys()
            assert len(of_class(parsed(drawing), "fault")) == len(drawing.scene.faults)
