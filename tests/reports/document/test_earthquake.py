import pytest

from bench import tower
from tests.documents import ECUADOR
from tests.free_plans import two_walls
from tests.reports.document.pages import chapter, html_of, rows, tree_of, words
from tests.shaken import OF_ECUADOR, OF_PERU, WIND, box

NO_AXIAL = "Axial forces from overturning are not included"
OVERTURNING = {"name": "Volteo", "kind": "overturning", "check": "Sismo", "direction": "y"}


@pytest.fixture(scope="module")
def tree():
    return tree_of(box(OF_PERU, WIND, OVERTURNING))


def steps(element):
    return [words(cell) for cell in element.iter("td") if cell.get("class") == "what"]


def test_each_chapter_follows_what_it_needs(tree):
    keys = [each.get("id") for each in tree.iter("section")]
    assert keys[keys.index("seismic") :][:4] == ["seismic", "earthquake", "sharing", "stability"]
    assert [words(each) for each in chapter(tree, "checks").iter("h2")] == ["Viento"]


def test_the_earthquake_is_worked_once_and_tabulated(tree):
    # 47 400 kgf at 6 m and 61 800 at 3 m. T = 6 / 35, V = 0.45 × 2.5 / 8 × 109 200, and e = 0.05 × 6 m.
    found = rows(chapter(tree, "earthquake"))
    assert ["X", "0.1714", "2.5", "8", "0.1406", "1", "15 356"] in found
    assert ["P2", "6.00", "47 400", "9296", "9296", "27 888", "2789"] in found
    for title in ("Zone factor", "Period", "Seismic coefficient", "Base shear", "Force at the level"):
        assert steps(chapter(tree, "earthquake")).count(title) == 1
    assert "Share of live load" not in steps(chapter(tree, "earthquake"))
    assert len(list(chapter(tree, "earthquake").iter("{http://www.w3.org/2000/svg}svg"))) == 4


def test_the_summary_and_the_table_for_the_drawings_have_the_base_shears(tree):
    assert "109 200 kgfSeismic weight above the base15 356 kgfBase shear along X" in words(chapter(tree, "summary"))
    assert ["Y", "0.1714", "2.5", "8", "0.1406", "1", "15 356"] in rows(chapter(tree, "drawings"))
    assert "Structural system along X" in words(chapter(tree, "drawings"))


def test_a_wall_has_its_shear_and_moment_beside_its_load(tree):
    # k is 0.1984 along X and 0.1 along Y, so Kt = 8.571. A long wall takes 0.5 + 0.3 × 3 k / Kt = 0.52083 of V.
    found = rows(chapter(tree, "sharing"))
    assert ["P2, P1", "0.39683", "0.2", "0", "5.000", "3.000", "8.5714"] in found
    wall = next(row for row in found if row[0] == "S, N")
    assert (wall[2], wall[6]) == ("7998", "38 519")
    # With no accidental torsion, the other direction gives it nothing. It weighs 0.9 × 2 × (30 × 500 + 9000).
    assert next(row for row in found if row[0] == "U5")[3:] == ["43 200", "7998", "38 519"]
    assert "30 % of the other" in words(chapter(tree, "sharing"))


def test_it_says_what_the_method_is_and_what_it_leaves_out(tree):
    assert "hand method" in words(chapter(tree, "sharing"))
    assert NO_AXIAL in words(chapter(tree, "sharing"))
    assert NO_AXIAL in words(chapter(tree, "foundation"))
    assert "secondary sources" in words(chapter(tree_of(box(OF_ECUADOR, code=ECUADOR)), "earthquake"))


def test_overturning_takes_the_earthquakes_moment_as_it_is(tree):
    # (2 × 30 000 + 2 × 28 800) × 3 m, over 3 × (9296.1 + 15 356.3).
    assert ["Safety factor", "4.77033", ""] in rows(chapter(tree, "stability"))
    assert not [each for each in steps(chapter(tree, "stability")) if "hear" in each or "Force at" in each]


def test_the_total_is_of_the_floors_above_the_base():
    found = rows(chapter(tree_of(box(OF_PERU | {"ground_floor": "P1"})), "seismic"))
    assert found[1][:6] == ["P2", "44 400", "3000", "47 400", "5.00", "3.00"]
    assert [row[:4] for row in found[2:4]] == [
        ["Above the base", "", "", "47 400"],
        ["At the base or below it: not in the total"],
    ]


def test_with_no_sideways_force_there_is_no_word_of_one():
    tree = tree_of(box())
    assert [chapter(tree, key) for key in ("earthquake", "sharing", "stability")] == [None] * 3
    assert NO_AXIAL not in words(tree)


def test_wind_alone_is_shared():
    text = words(chapter(tree_of(box(WIND)), "sharing"))
    assert "Shear of each member" in text
    assert "Accidental" not in text


def test_a_storey_that_cannot_take_a_shear_is_named():
    project = two_walls() | {"checks": [OF_PERU], "options": {"category": "C"}}
    assert "P1 · Earthquake along Y: It is not shared." in words(chapter(tree_of(project), "sharing"))


def test_a_summary_has_the_tables_and_says_what_it_leaves_out():
    project = tower.on_plan(3)
    project |= {"checks": [OF_PERU], "options": project.get("options", {}) | {"category": "C"}}
    tree = tree_of(project, depth="summary")
    assert steps(chapter(tree, "earthquake")) == steps(chapter(tree, "sharing")) == []
    assert "more levels of members are left to the attached results.json" in words(chapter(tree, "sharing"))


def test_the_authors_text_stays_in_its_chapter():
    texts = [{"chapter": key, "text": f"Of {key}."} for key in ("checks", "seismic", "earthquake")]
    tree = tree_of(box(OF_PERU) | {"memo": {"texts": texts}})
    for each in texts:
        assert words(chapter(tree, each["chapter"])).endswith(each["text"])


def test_names_stay_text():
    bad = "<i id=x>"
    project = box(OF_PERU | {"name": bad}, OVERTURNING | {"check": bad})
    project["floors"][1]["name"] = project["plan"]["walls"][0]["name"] = bad
    assert "<i " not in html_of(project)
