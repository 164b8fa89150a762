import pytest

from tests.documents import BOLIVIA, CODES, HONDURAS, MEXICO, area, document, floor
from tests.naves import naves, steel_shed
from tests.reports.document.pages import chapter, html_of, rows, tree_of, words

SVG = "{http://www.w3.org/2000/svg}svg"


@pytest.fixture(scope="module")
def tree():
    return tree_of(naves())


def pictures(element):
    return [each.get("aria-label") for each in element.iter(SVG)]


def row_of(element, start):
    return next(row for row in rows(element) if row[0].startswith(start))


def test_each_case_has_a_cross_section_and_equal_ones_share_it(tree):
    titles = pictures(chapter(tree, "roofs"))
    assert titles[:10] == [
        "Dead load",
        "Roof live load",
        "Snow",
        "Snow heaped towards −X",
        "Snow heaped towards +X",
        *(f"Wind towards {side}X, case {number}" for side in "+−" for number in (1, 2)),
        "Wind towards +Y; Wind towards −Y",
    ]
    assert titles[10:] == [f"V 2/A-B: {each}" for each in titles[:10]]


def test_the_geometry_and_the_ridge(tree):
    assert row_of(chapter(tree, "roofs"), "Nave 2")[1:] == ["X 16 … 32", "16.00", "15.00", "6.00", "36.87"]
    plan = next(chapter(tree, "plans").iter(SVG))
    assert sum(each.get("stroke-dasharray") == "12 3 2 3" for each in plan.iter()) == 2


def test_a_purlin_by_case_and_combined():
    # 2.5 m of a slope of 3 in 4 are 2 m in plan, with 10 kgf/m². The wind is (−45 − 10) × 2.5.
    found = chapter(tree_of(naves(HONDURAS, 1)), "roofs")
    assert ["20.0", "16.0", "12.0"] in [row[2:] for row in rows(found) if row[0] == "Dead load"]
    assert row_of(found, "Wind towards +X: windward slope, internal pressure")[2:] == ["–", "−137.5", "–"]
    # On a girt, (40 + 10) × 2.
    assert row_of(found, "Wall to windward, internal suction")[3] == "100.0"
    assert "Worked for Nave 1 · Inner purlin" in words(found)
    assert [words(each) for each in found.iter("h2")].count("Nave 1") == 1


def test_a_valleys_column_has_both_ends_and_the_weight_that_holds_it_down(tree):
    # B-2 takes 80 m² at 15 kgf/m². Along the ridge, E.020's wind lifts them with 0.005 × 0.7 × V², where V is
    # 100 km/h × 1.2 ** 0.22 at the ridge's 12 m.
    wind = 80 * 0.0035 * (100 * 1.2**0.22) ** 2
    uplift = 1.25 * wind - 0.9 * 1200
    foundation = chapter(tree, "foundation")
    *_, least, lifts, holds, governs = [row for row in rows(foundation) if row[0] == "B-2, B-3"][-1]
    assert [least, lifts, holds] == [f"−{wind:.0f}", f"{uplift:.0f}", f"{uplift / 0.9:.0f}"]
    assert governs.endswith("U3")
    assert "Worked for B-2" in words(foundation)
    assert row_of(chapter(tree, "roofs"), "B-2, B-3")[4] == f"−{uplift:.0f}"
    heads = row_of(chapter(tree, "takedown"), "Floor")
    assert [each for each in heads if "max." in each or "min." in each] == [
        f"{each}.kgf" for each in ("Qt max", "Wr,x max", "Wr,x min", "Wr,y max", "Wr,y min")
    ]
    assert "12 footings are lifted" in words(chapter(tree, "summary"))
    assert "never its sign" in words(chapter(tree, "combinations"))


def test_the_sample_names_its_steel_its_cladding_and_its_gables():
    tree = tree_of(steel_shed())
    plans = words(chapter(tree, "plans"))
    assert "IPE 30042.25 kg/m (structuralcodes" in plans
    # 100 × 50 less 96 × 46 mm.
    assert "5.84 cm² × 7850 kgf/m³ (E.020 Anexo 1)" in plans
    assert "Cerramiento de chapa" in words(chapter(tree, "buildups"))
    # 0.625 × 0.8 × (25 × 0.9604)² Pa, and the same with −0.6.
    assert ["Nave", "0.29", "−0.22", "–"] in rows(chapter(tree, "checks"))
    assert ["", "Wind on the walls, positive inwards", "0.29", "−0.22"] in rows(chapter(tree, "drawings"))
    assert "none needs weight to hold it down" in words(chapter(tree, "foundation"))


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(("shape", "depth"), [("one_slope", "full"), ("curved", "summary")])
def test_every_code_and_shape_has_its_chapter(code, shape, depth):
    found = chapter(tree_of(naves(code, shape=shape, slope="9 deg"), depth=depth, language="es"), "roofs")
    assert pictures(found)
    assert any(each.get("class") == "working" for each in found.iter("table")) == (depth == "full")


def test_the_parts_of_live_load_that_a_combination_names_are_listed():
    assert row_of(chapter(tree_of(naves(MEXICO, 1)), "roofs"), "Instantaneous roof live load")[2] == "40.0"


def test_a_roof_with_no_wind_purlins_or_trusses():
    project = naves(BOLIVIA, 1, purlin_spacing=None, girt_spacing=None) | {"checks": []}
    project["plan"]["frame"] = "flat_slab"
    found = chapter(tree_of(project), "roofs")
    assert pictures(found) == ["Dead load", "Roof live load"]


def test_many_roofs_are_bounded_and_the_page_says_so():
    project = naves(BOLIVIA, 5)
    for number, each in enumerate(project["floors"][0]["areas"]):
        each["purlin_spacing"] = f"{2 + number / 10} m"
    text = words(chapter(tree_of(project), "roofs"))
    assert "has those of 2 more roofs" in text
    assert "It also has the reactions of 8 more trusses" in text


def test_a_roofs_name_stays_text():
    project = naves(count=1)
    project["floors"][0]["areas"][0]["name"] = project["floors"][0]["name"] = project["checks"][0]["name"] = "<u>x</u>"
    project["checks"].append(project["checks"][0] | {"name": "<u>y</u>"})
    assert "<u>" not in html_of(project)


def test_a_project_with_no_ridge_has_no_chapter():
    tree = tree_of(document(floors=[floor(area("roof"))]))
    assert chapter(tree, "roofs") is None
    assert "ridge" not in words(tree)
