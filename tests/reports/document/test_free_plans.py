"""The memo of a plan with no grid."""

from random import Random

import pytest

from loads.calculation import calculate_draft
from projects.drawings.plan import PlanDrawing
from projects.drawings.scene import scene_of
from tests.loads.plan.free_plans import FreePlan, moved
from tests.loads.plan.plans import building, storey
from tests.projects.drawings.shapes import bay, corners, of_class, planted, ribbed, trapezoid, walled
from tests.reports.document.pages import chapter, html_of, rows, tree_of, words


@pytest.fixture(scope="module")
def tree():
    return tree_of(trapezoid())


@pytest.mark.parametrize(
    "row",
    [
        ["C1", "0.000", "0.000", "0", "L 60 × 60 × 25 cm", "1"],
        ["C2", "0.000", "4.000", "30", "30 × 60 cm", "1"],
        ["V", "(9, 0) : (0, 0) : (0, 4) : (6, 4)", "–", "1"],
        ["M", "(9, 0) : (6, 4)", "1", "MuroDoors: 1 × 2 at 1 m · Windows: 1.5 × 1 at 3 m", "0.2", "400.0"],
    ],
)
def test_the_schedules(tree, row):
    assert row in rows(chapter(tree, "plans"))


def test_nothing_is_said_of_a_grid(tree):
    assert [each for each in ("Axes", "crossing", "moved, added") if each in words(chapter(tree, "plans"))] == []


def test_a_strip_footing_slants_with_its_wall(tree):
    bases = [each for each in chapter(tree, "foundation").iter() if each.get("fill-opacity") == "0.7"]
    (x1, y1), (x2, y2), *_ = corners(bases[-1].get("d").strip("MZ"))
    assert (y2 - y1) / (x2 - x1) == pytest.approx(4 / 3, abs=0.01)


def test_a_slanting_wall_counts_each_way(tree):
    # 0.2 × (5 − 1 − 1.5), by 0.36 and 0.64, over 30 m².
    assert ["1", "30.00", "0.18", "0.32", "0.0060", "0.0107"] in rows(chapter(tree, "takedown"))


def test_a_transfer_by_position_and_the_beam_that_takes_it():
    tree = tree_of(planted())
    assert ["T1", "P", "1", "V1", "2000", "800", "C1: 66.67 %; C2: 33.33 %By position"] in rows(chapter(tree, "plans"))
    # R = 3000 + 2000 × 2 / 3. The shear is nil at 2.333 m, where M = 6722.2, and 8 M / 6² = 1493.8.
    takedown = chapter(tree, "takedown")
    assert ["V1 (C1 – C2)", "1", "6.00", "1493.8", "597.5", "4333", "1733", "3667", "1467"] in rows(takedown)
    assert [words(each.find("h3")) for each in of_class(takedown, "span")] == ["V1 · 1"]
    assert "= 1493.83 kgf/m" in words(takedown)


def test_a_beam_that_is_marked_has_its_diagram():
    marked = {"members": [{"name": "V2", "on_plan": True, "worked": True}]}
    spans = of_class(chapter(tree_of(planted(parts=marked)), "takedown"), "span")
    assert [words(each.find("h3")) for each in spans] == ["V1 · 1", "V2 · 1"]


def test_beams_that_are_alike_share_a_row():
    found = rows(chapter(tree_of(bay()), "takedown"))
    assert ["V1 (C1 – C2), V2 (C4 – C3)", "1", "6.00", "1000.0", "400.0", *["3000", "1200"] * 2] in found


def test_a_rib_with_its_partition():
    (row,) = (row for row in rows(chapter(tree_of(ribbed()), "takedown")) if row[2:4] == ["0.40", "4.00"])
    # 84 kgf/m, and 400 kgf at midspan.
    assert row[4:] == ["284.0", "80.0", *["368", "160"] * 2]


def test_walls_have_their_stress_by_level_and_a_core_its_sums():
    found = rows(chapter(tree_of(walled(doors="2 1x2")), "takedown"))
    # 12 200 kgf a storey, over 5 m and over 400 × 20 cm².
    first = found.index(["M1 · Bearing wall"])
    assert [row[-2:] for row in found[first + 1 : first + 3]] == [["2440.0", "1.53"], ["4880.0", "3.05"]]
    assert found[found.index(["N · M1, M2"]) + 1] == ["2", "21 200", "4000", "25 200", "36 480"]


def test_members_names_stay_text():
    assert "<i " not in html_of(planted('"><i id=x>'))
    assert "<i " not in html_of(walled(name='"><i id=x>'))
    assert "<i " not in html_of(bay(beams=[{"name": '"><i id=x>', "at": "C1:C4"}]))


@pytest.mark.parametrize("seed", range(8))
def test_any_plan_is_drawn_turned_and_in_a_surveys_coordinates(seed):
    project = moved(FreePlan(Random(seed)).project(), 17 * seed, (280_000, 8_600_000))
    results = calculate_draft(project)
    for floor, (framed, _) in enumerate(results.structure.floors):
        drawn = "".join(PlanDrawing(scene_of(results, floor), link=str).layers())
        assert [name for name in framed.frame.uprights if f"<title>{name}</title>" not in drawn] == []
    if not results.problems:
        plans = chapter(tree_of(project), "plans")
        assert of_class(plans, "spans")
        assert not of_class(plans, "refused")


def test_where_a_cantilever_lifts_it_says_why_the_loads_do_not_add_up():
    level, levered = (words(tree_of(building(storey(), overhang_left=each))) for each in ("0 m", "1.5 m"))
    assert "net of what its leverage lifts" in levered
    assert "net of what its leverage lifts" not in level
