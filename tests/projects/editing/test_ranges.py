"""Loads stay on their floors, and typical floors change together."""

import pytest

from loads import calculate
from loads.document import LoadType
from loads.numbers import tabular
from projects import store
from projects.listing import lifecycle
from tests.editor import FLAT, building


def at(editor, name):
    return next(f"floors/{floor['id']}" for floor in editor.document["floors"] if floor["name"] == name)


def weights(editor):
    return {each.name: float(each.applied) for each in calculate(editor.document).takedown.equilibrium.floors}


@pytest.mark.parametrize("verb", ["duplicate", "repeat"])
def test_a_copy_of_a_floor_has_its_facades_stair_and_opening(editor_of, verb):
    editor = editor_of()
    before = weights(editor)
    page = editor.do(verb, at(editor, "Piso 5"))
    assert weights(editor) == pytest.approx(before | {"Piso 6": before["Piso 5"]})
    added = tabular(calculate(editor.document).takedown.equilibrium.floors[1].applied).replace("\xa0", " ")
    assert f"The building weighs {added} kgf more" in page.text


def test_a_moved_floor_takes_its_loads_along_and_moving_back_rejoins_the_ranges(editor_of):
    editor = editor_of()
    before, document = weights(editor), editor.document
    assert "The building still weighs" in editor.do("down", at(editor, "Piso 3")).text
    assert weights(editor) == pytest.approx(before)
    assert len(editor.document["plan"]["loads"]) == len(document["plan"]["loads"]) + 1
    editor.do("up", at(editor, "Piso 3"))
    assert editor.document == document


@pytest.mark.parametrize("name", ["Piso 5", "Piso 4", "Piso 2"])
def test_deleting_a_floor_leaves_the_others_as_they_were(editor_of, name):
    editor = editor_of()
    before = weights(editor)
    page = editor.do("delete", at(editor, name))
    assert weights(editor) == pytest.approx({key: each for key, each in before.items() if key != name})
    assert ("are gone: 1 (“Escalera”)" in page.text) == (name == "Piso 2")


def test_a_blank_floor_inside_a_range_is_in_it(editor_of):
    editor = editor_of(building(plan={"loads": [{"dead": "1 t", "floor": "Azotea", "to_floor": "Piso 1"}]}))
    editor.type("floors/one/name", "Floor 1")
    editor.do("add", "", "floors")
    assert editor.names("floors") == ["Azotea", "Floor 2", "Floor 1"]
    assert [(each["floor"], each["to_floor"]) for each in editor.document["plan"]["loads"]] == [("Azotea", "Floor 1")]


def test_renaming_an_area_on_one_floor_of_a_typed_range(editor_of):
    carry = {"floor": "Azotea", "to_floor": "Piso 1", "area": "A", "tributary": "10 m^2"}
    editor = editor_of(building(members=[{"name": "C", "kind": "interior_column", "carries": [carry]}]))
    editor.retype(f"{FLAT}/name", "D", "Depto")
    carries = editor.document["members"][0]["carries"]
    assert [(each["floor"], each["area"]) for each in carries] == [("Azotea", "A"), ("Piso 1", "Depto")]
    assert calculate(editor.document).takedown.members[0].base[LoadType.DEAD] == 2 * 10 * 460


def test_one_edit_changes_all_linked_floors_but_not_their_names_or_heights(editor):
    editor.do("repeat", "floors/one", value="2")
    editor.type("floors/one/height", "4")
    editor.type(f"{FLAT}/area", "50")
    balcony = editor.do("duplicate", FLAT).acknowledgement["made"]
    page = editor.type(f"{balcony}/area", "8")
    floors = editor.document["floors"][1:]
    assert [(each["name"], each["height"]) for each in floors] == [
        ("Piso 3", "3 m"),
        ("Piso 2", "3 m"),
        ("Piso 1", "4 m"),
    ]
    assert calculate(editor.document).totals[LoadType.LIVE] == 3 * 58 * 200
    assert "also changes: Piso 3, Piso 2" in page.text
    editor.do("unlink", "floors/one")
    editor.do("delete", balcony)
    assert calculate(editor.document).totals[LoadType.LIVE] == (2 * 58 + 50) * 200


def test_a_duplicate_is_not_linked(editor):
    editor.do("duplicate", "floors/one")
    editor.type(f"{FLAT}/area", "50")
    assert calculate(editor.document).totals[LoadType.LIVE] == 150 * 200


def test_a_floor_that_is_made_the_same_as_another_takes_its_loads(editor_of):
    editor = editor_of()
    before = weights(editor)
    editor.type(f"{at(editor, 'Piso 2')}/height", "2.7")
    editor.do("link", at(editor, "Piso 2"), value=at(editor, "Piso 3").removeprefix("floors/"))
    assert weights(editor) == pytest.approx(before | {"Piso 2": before["Piso 3"]})


def test_a_load_added_on_a_typical_floor_is_on_all_of_them_or_the_page_says_so(editor_of):
    editor = editor_of(building(plan={"x_spacings": "10", "y_spacings": "10"}), "floors/one/")
    editor.do("repeat", "floors/one", value="2")
    load = editor.do("add", "plan", "loads", "dead", floor="one").acknowledgement["made"]
    assert (editor.raw(f"{load}/floor"), editor.raw(f"{load}/to_floor")) == ("Piso 3", "Piso 1")
    assert "Not on all of them" not in editor.open().text
    assert "Not on all of them: Plan › Load 1" in editor.type(f"{load}/to_floor", "Piso 2").text


def test_links_are_not_in_the_document_and_last_while_the_floors_are_alike(editor):
    editor.do("duplicate", "floors/top")
    editor.do("repeat", "floors/one", value="2")
    assert {frozenset(floor) for floor in editor.document["floors"]} == {frozenset({"id", "name", "height", "areas"})}
    user, (group,) = editor.project.created_by, editor.project.typical_floors
    assert lifecycle.duplicate(editor.project, user).typical_floors == [group]
    with store.changing(editor.project, user) as document:
        document["floors"][-1]["areas"][0]["area"] = "7 m^2"
    assert editor.project.typical_floors == [[key for key in group if key != "one"]]
