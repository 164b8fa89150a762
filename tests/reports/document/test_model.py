"""A reviewer can rebuild the model from the memo. Bays are 4 × 6 m, with 500 kgf/m² dead and 200 live."""

import itertools

import pytest
import shapely
from shapely import affinity

from loads import calculate
from loads.takedown import pads_and_strips
from tests.documents import buildup, document, layer
from tests.loads.plan.plans import building, removed, storey, zone
from tests.loads.takedown.members import force, stack, use
from tests.projects.drawings.shapes import arrows, trapezoid
from tests.reports.document.pages import chapter, html_of, rows, sample, tree_of, words

WALL = buildup(layer(thickness="0.2 m", unit_weight="2000 kgf/m^3", justification="E-02"), name="Muro")
SOIL = {"options": {"soil_pressure": "2 kgf/cm^2"}}


def with_walls(project):
    project["buildups"].append(WALL)
    return project


def drawings(element):
    return [each for each in element.iter() if each.tag.endswith("svg") and each.get("class") == "drawing"]


def inside(drawing, tag):
    return [each for each in drawing.iter() if each.tag.endswith("}" + tag)]


def lettered(drawing):
    return [words(each) for each in inside(drawing, "text")]


def labelled_sums(element):
    return " | ".join(words(each) for each in element.iter("td") if each.get("class") == "equation")


@pytest.fixture(scope="module")
def tree():
    project = building(
        storey(name="2"),
        storey(name="1"),
        parts=SOIL | {"members": [{"name": "C-3", "on_plan": True, "carries": [force("D", 700)]}]},
        slab="x",
        column_section="30x50",
        columns=[*removed("B-2", floor="1"), {"at": "A-1", "section": "D40"}, {"at": "C-1", "dx": "-0.5 m"}],
        walls=[{"at": "A-3:B-3", "buildup": "Muro", "openings": "2 m^2"}],
        openings=[{"polygon": "5 7; 6 8", "floor": "1"}],
        transfers=[{"member": "B-2", "to": "A-2 70%; C-2 30%"}],
        loads=[
            {"name": "Safe", "floor": "1", "at": "2 3", "dead": "900 kgf"},
            {"kind": "wall", "floor": "1", "at": "A-1:C-1", "buildup": "Muro", "height": "1 m"},
        ],
    )
    return tree_of(with_walls(project))


def test_a_plan_names_its_members_and_tags_what_stands_on_it(tree):
    upper, lower = (set(lettered(each)) for each in drawings(chapter(tree, "plans")))
    assert {"A-1", "B-2", "M 3/A-B", "V 1/A-B"} <= upper
    assert {"Q1", "Q2", "Q3", "T1"} <= lower - upper
    assert "B-2" not in lower


@pytest.mark.parametrize(("slab", "level", "upright"), [("x", 4, 0), ("y", 0, 4), ("two_way", 4, 4)])
def test_each_bay_has_its_span_arrows(slab, level, upright):
    (plan,) = drawings(chapter(tree_of(building(slab=slab)), "plans"))
    assert sorted(arrows(plan)) == [0] * level + [90] * upright


def backing(rect):
    x, y, width, height = (float(rect.get(key)) for key in ("x", "y", "width", "height"))
    degrees = float(rect.get("transform", "rotate(0").removeprefix("rotate(").split()[0])
    return affinity.rotate(shapely.box(x, y, x + width, y + height), degrees).buffer(-0.1)


def test_no_label_covers_another(tree):
    turned = tree_of(trapezoid())
    others = (chapter(tree_of(sample("peru")), "foundation"), chapter(turned, "plans"), chapter(turned, "foundation"))
    for drawing in (each for part in (chapter(tree, "plans"), *others) for each in drawings(part)):
        boxes = [backing(each) for each in inside(drawing, "rect") if each.get("fill") == "#fff"]
        assert len(boxes) > 3
        assert not any(first.intersects(second) for first, second in itertools.combinations(boxes, 2))


def test_floors_share_a_plan_unless_a_load_tells_them_apart():
    floors = [storey(name=str(number)) for number in range(40, 0, -1)]
    plans = chapter(tree_of(building(*floors, loads=[{"floor": "7", "at": "2 3", "dead": "1 tf"}])), "plans")
    assert [words(each) for each in plans.iter("h2")][:2] == ["40 – 8, 6 – 1", "7"]
    assert len(drawings(plans)) == 2


@pytest.mark.parametrize(
    "row",
    [
        ["Axes along X, m", "A: 0 · B: 4 · C: 8"],
        # 2400 × 0.3 × 0.5, and 2400 × π × 0.2²
        ["Columns", "All others", "All floors", "30 × 50 cm", "2400", "360.0"],
        ["Columns", "A-1", "All floors", "Ø 40 cm", "2400", "301.6"],
        ["Columns", "B-2", "1", "Removed"],
        ["Columns", "C-1", "All floors", "Moved along X: −0.5 m"],
        ["A-3:B-3", "All floors", "Muro", "0.2", "400.0", "2.00"],
        ["A", "All bays that no other area takes", "All floors", "One way, along X"],
        ["Opening", "(5, 7); (6, 8)", "1", "–"],
        ["Q1", "SafeDead load: 900 kgf", "(2, 3)", "1", "CM = 900 kgf"],
        ["Q2", "Partition or parapetWall build-up: Muro · Height: 1 m", "A-1:C-1", "1", "CM = 3200 kgf8 m × 400 kgf/m"],
        ["Q3", "Point load or effectType of load: Dead load · Force: 700 kgf", "C-3", "1", "CM = 700 kgf"],
    ],
)
def test_the_schedules(tree, row):
    assert row in rows(chapter(tree, "plans"))


def test_a_building_of_many_columns_has_fewer_plans_and_says_so():
    floors = [storey(name=str(side), column_section=f"{side}x{side}") for side in (50, 60, 70, 80, 90)]
    for floor, use_of_it in zip(floors, ("roof", "office", "dwelling", "retail", "parking"), strict=True):
        floor["areas"] = [zone(occupancy=use_of_it)]
    plans = chapter(tree_of(building(*floors, x_spacings="9x4", y_spacings="9x4")), "plans")
    assert len(drawings(plans)) == 3
    assert "2 floors are not drawn" in words(plans)
    assert ["Columns", "All of them", "60", "60 × 60 cm", "2400", "864.0"] in rows(plans)


def test_typed_members_have_a_schedule():
    found = rows(chapter(tree_of(stack(use(), use(), member={"section": "30x60"})), "takedown"))
    assert found[1:4] == [["M"], ["Interior column · Section: 30 × 60 cm", ""], ["A: 25 m²", "All floors"]]


def test_a_long_schedule_says_what_it_leaves_out():
    loads = [{"floor": "1", "at": "2 3", "dead": "1 kgf"}] * 123
    assert "3 more rows are left to the attached project.json" in words(tree_of(building(loads=loads)))


def test_a_transfer_is_scheduled_and_each_term_of_its_taker_says_what_it_is():
    stopped = {"columns": removed("B-2", floor="1"), "transfers": [{"member": "B-2", "to": "A-2 70%; C-2 30%"}]}
    tree = tree_of(building(storey(name="2"), storey(name="1"), column_section="30x50", **stopped))
    # 24 m² × 500 + 3 m × 360, and 24 m² × 200
    assert ["T1", "B-2", "1", "V 2/A-C, V B/1-3", "13 080", "4800", "A-2: 70 %; C-2: 30 %Typed shares"] in rows(
        chapter(tree, "plans")
    )
    # Above, A-2 has 12 m² and its own 1080 kgf.
    sums = labelled_sums(chapter(tree, "takedown"))
    assert "= 12 m² × 500 kgf/m² A + 3 m × 360 kgf/m Self-weight = 7080 kgf" in sums
    assert "= 7080 kgf From the level above + 0.7 × 13 080 kgf Transfer from B-2 + " in sums


def test_each_term_of_a_floor_says_what_it_is():
    project = building(column_section="30x50", parts={"options": {"category": "C"}})
    # Half of nine columns of 3 m.
    assert (
        "= 48 000 kgf Areas of the floor: Dead load + 13.5 m × 360 kgf/m Self-weight of columns = 52 860 kgf"
    ) in labelled_sums(chapter(tree_of(project), "seismic"))


def test_the_foundation_gives_walls_per_metre_in_order_and_draws_them():
    walls = [{"at": "B-1:B-3 A-1:A-3", "buildup": "Muro"}]
    project = building(frame="walls", x_spacings="4", slab="x", walls=walls, beams=removed("A-1:B-3"), parts=SOIL)
    foundation = chapter(tree_of(with_walls(project)), "foundation")
    # 2 m of floor and 3 m × 400 of wall. 2600 / 20 000 is less than the wall's 0.2 m.
    assert ["M A/1-2, M A/2-3, M B/1-2, M B/2-3", "6.00", "2200.0", "400.0", "2600.0", "3760.0", "0.20"] in rows(
        foundation
    )
    assert lettered(*drawings(foundation)).count("2600.0/m") == 4


def test_walls_go_axis_after_axis_whichever_floor_they_start_on():
    walls = [{"at": "A-1:A-2 A-10:A-11", "buildup": "Muro"}, {"at": "A-2:A-3", "buildup": "Muro", "floor": "1"}]
    project = building(storey(name="2"), storey(name="1"), x_spacings="4", y_spacings="10x3", walls=walls)
    _pads, strips = pads_and_strips(calculate(with_walls(project)).takedown.footings)
    assert [each.name for each in strips] == ["M A/1-2", "M A/2-3", "M A/10-11"]


def test_the_foundation_plan_gives_each_column_its_service_load():
    # 24 m² × 700
    assert " B-2 16 800 " in " ".join(lettered(*drawings(chapter(tree_of(building()), "foundation"))))


def test_a_beam_shows_its_wind_and_its_minimum_per_metre():
    project = stack(use(size=4), kind="simple_beam", member={"length": "4 m"}, carries=[force("Wx", -4000)])
    # 0.9 × 500 − 1.25 × 1000, and 1.25 × (500 + 200 + 1000) with the wind reversed.
    (row,) = (row for row in rows(chapter(tree_of(project), "takedown")) if row[:3] == ["M", "1", "4.00"])
    assert (row[3:6], row[-2:]) == (["500.0", "200.0", "−1000.0"], ["2125.0", "−800.0"])


def test_users_text_stays_text():
    bad = '"><i id=x>'
    loads = [{"name": bad, "floor": bad, "at": "B-2", "dead": "9 tf"}]
    assert "<i " not in html_of(building(storey(zone(bad), name=bad), loads=loads))
    carries = [{"name": bad, "floor": "Piso 1", "dead": "1 tf"}] * 2
    assert "<i " not in html_of(document(members=[{"name": bad, "kind": "wall", "carries": carries}]))
