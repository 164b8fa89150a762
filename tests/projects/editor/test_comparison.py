import re

import pytest

from loads.rules import alike, all_codes, candidates, remember, root_of
from projects import store
from projects.listing import starting
from tests.earthquakes import IN_LIMA, LENGTHS, earthquake, stacked
from tests.editor import FLAT, Editor, building

CORRIDOR, MEXICO = "pe.offices.corridors", "mx-ntc-2023"


@pytest.fixture
def page_of(signed_in, project):
    return lambda document: Editor(signed_in, store.create(project.created_by, document), "comparison/")


@pytest.fixture
def corridors(page_of):
    document = building()
    for floor in document["floors"]:
        floor["areas"][0]["occupancy"] = CORRIDOR
    return page_of(document)


def test_a_number_in_the_table_or_in_a_chart_opens_to_its_working(page_of):
    editor = page_of(building())
    page = editor.open()
    # 100 × (460 + 100) on the roof and 100 × (460 + 200) below.
    assert page.load("weight")[0] == "122 000"
    for pattern in (
        r'data-load="weight"><button[^>]*data-figure="(\d+)"',
        r'Weight of the areas alone" class.*?data-figure="(\d+)"',
    ):
        query = {"figure": re.search(pattern, page.source)[1], "version": editor.project.version}
        assert "122\xa0000" in editor.client.get(editor.url, query).content.decode()


def test_one_choice_serves_all_like_areas_and_a_change_of_code(corridors):
    assert corridors.open().load("weight") == ["172 000", *["an occupancy has no equivalent"] * 4]
    # 200 × (460 + 350)
    assert corridors.do("counterpart", FLAT, MEXICO, "mx.d").load("weight")[-1] == "162 000"
    corridors.type("code", MEXICO)
    assert corridors.raw(f"{FLAT}/occupancy") == "mx.d"
    corridors.type("code", "pe-e020")
    assert corridors.do("counterpart", FLAT, MEXICO, "").load("weight")[-1] == "an occupancy has no equivalent"


def test_a_counterpart_lapses_when_the_use_changes(corridors):
    corridors.do("counterpart", FLAT, MEXICO, "mx.d")
    assert (
        corridors.type(f"{FLAT}/occupancy", "pe.offices.archives").load("weight")[-1]
        == "an occupancy has no equivalent"
    )
    assert "Choose its counterpart in NTC 2023" in corridors.type("code", MEXICO).text


def test_a_use_that_was_carried_over_and_back_is_no_counterpart_of_a_new_one(page_of):
    editor = page_of(building())
    editor.type("code", MEXICO)
    editor.type("code", "pe-e020")
    assert (
        editor.type(f"{FLAT}/occupancy", "pe.libraries.stacks").load("weight")[-1] == "an occupancy has no equivalent"
    )


@pytest.mark.parametrize(
    "choice",
    [(FLAT, MEXICO, "hn.exits"), (FLAT, "xx", "mx.d"), (FLAT, "pe-e020", CORRIDOR), ("floors/one", MEXICO, "mx.d")],
)
def test_a_choice_that_makes_no_sense_is_refused(corridors, choice):
    before = corridors.document
    assert "toast error" in corridors.do("counterpart", *choice).source
    assert corridors.document == before


def test_a_figure_that_lacks_a_load_is_starred(page_of):
    editor = page_of(building())
    assert 'id="lacking"' not in editor.open().source
    page = editor.type(f"{FLAT}/movable_partitions", "full_height")
    assert f'href="#differences-{MEXICO}"' in page.source
    assert 'href="#differences-hn-choc-08"' not in page.source
    assert "may be a load does not carry over" in page.text


def test_names_stay_text(corridors):
    assert "<b>x" not in corridors.type(f"{FLAT}/name", '"><b>x').source


def test_an_empty_project_says_what_to_do(page_of):
    assert "nothing to compare yet" in page_of(building(floors=[])).open().text


@pytest.mark.parametrize("code", all_codes().values(), ids=all_codes())
def test_a_sample_has_every_total_once_its_counterparts_are_chosen(page_of, code):
    root = root_of(starting.sample(code))
    for nodes in alike(root):
        for other in (each for each in all_codes().values() if each is not code):
            for node in nodes if "." in nodes[0].raw["occupancy"] else ():
                remember(node, other, next(candidates(nodes, other)))
    page = page_of(root.raw).open()
    assert [
        cell.replace(" ", "").replace(".", "").isdecimal() for cell in page.load("weight") + page.load("service")
    ] == [True] * 10
    assert "All that reaches the foundation" in page.text


def test_base_shears_stand_side_by_side_with_a_reason_where_there_is_none(page_of):
    document = stacked()
    document["checks"].append(earthquake("<b>Lima", code="pe-e020", **IN_LIMA, **LENGTHS))
    page = page_of(document).open()
    assert page.load("shear-X")[0].startswith("15 000")
    assert sorted(page.load("shear-Y")[1:]) == ["incomplete", *["no earthquake check"] * 3]
    assert [float(page.load(f"ratio-{way}")[0]) for way in "XY"] == [0.1, 0.2]
    assert "needs the building's category" in page.text
    assert "switch the project to that code" in page.text
    assert "<b>Lima" not in page.source


def test_a_project_with_no_earthquake_is_offered_one_and_no_empty_table(page_of):
    editor = page_of(building())
    source = editor.open().source
    assert 'id="compared-earthquake"' not in source
    assert 'data-do="add" data-kind="checks" value="earthquake"' in source
    editor.do("add", kind="checks", value="earthquake")
    assert editor.open().load("shear-X")[0] == "incomplete"
