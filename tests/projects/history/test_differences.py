from copy import deepcopy

import pytest
from django.utils import translation

from loads.rules import all_codes, root_of
from projects.editing.items import renew_ids, stored_form
from projects.history.differences import differences
from projects.listing import starting
from tests.earthquakes import IN_LIMA, earthquake
from tests.editor import building
from tests.free_plans import one_bay, two_walls

CARRY = {"id": "carry", "floor": "Piso 1", "area": "A", "tributary": "10 m^2"}
COLUMN = {"id": "c", "name": "C1", "kind": "interior_column", "carries": [CARRY]}


def said(before, after, language="en"):
    with translation.override(language):
        return [(d.action, d.place, d.label, d.before, d.after) for d in differences(before, after)]


def test_a_field_has_its_place_label_and_values_in_either_language():
    after = building()
    after["floors"][1]["areas"][0]["area"] = "120 m^2"
    assert said(building(), after) == [("changed", "Floor “Piso 1” › Area “A”", "Area", "100 m²", "120 m²")]
    assert said(building(), after, "es")[0][1:3] == ("Piso “Piso 1” › Área “A”", "Área")


def test_rows_choices_and_flags_are_words():
    after = building(options={"reduce_live": True})
    after["floors"][1]["areas"][0]["occupancy"] = "office"
    after["buildups"][0]["layers"][0] |= {"material": "pe.concrete.reinforced", "role": "cast_slab"}
    flag, material, role, use = (each[3:] for each in said(building(), after))
    assert (flag, role) == (("no", "yes"), ("not given", "Slab cast in place"))
    assert "reinforced" in material[1].lower()
    assert "pe." not in material[1]
    assert use[1].startswith("Office")


def test_an_added_or_deleted_floor_is_one_difference():
    fewer = building()
    del fewer["floors"][0]
    held = "Storey height: 3 m; Area “A”"
    assert said(fewer, building()) == [("added", "", "Floor “Azotea”", "", held)]
    assert said(building(), fewer) == [("deleted", "", "Floor “Azotea”", held, "")]


def test_references_that_follow_a_rename_are_not_differences():
    before, after = building(members=[COLUMN]), building(members=[deepcopy(COLUMN)])
    after["buildups"][0]["name"] = "Losa 15"
    for floor in after["floors"]:
        floor["areas"][0]["buildup"] = "Losa 15"
    after["floors"][1]["name"], after["floors"][1]["areas"][0]["name"] = "Nivel 1", "Sala"
    after["members"][0]["carries"][0] |= {"floor": "Nivel 1", "area": "Sala"}
    assert [(each[0], each[4]) for each in said(before, after)] == [
        ("renamed", name) for name in ("Losa 15", "Nivel 1", "Sala")
    ]
    after["members"][0]["carries"][0]["floor"] = "Azotea"
    assert said(before, after)[-1][2:] == ("Floor", "Piso 1", "Azotea")


def test_only_the_item_that_moved_is_said_to():
    floors = [{"id": name, "name": name} for name in "abcd"]
    found = said(building(floors=floors), building(floors=[*floors[1:], floors[0]]))
    assert found == [("moved", "", "Floor “a”", "position 1", "position 4")]


@pytest.mark.parametrize("code", all_codes())
def test_other_ids_make_no_difference_and_every_sample_can_be_told(code):
    before = stored_form(starting.sample(all_codes()[code]))
    after = deepcopy(before)
    renew_ids(root_of(after))
    assert said(before, after) == []
    assert "not given" not in [each[4] for each in said({"code": code}, after)]


def test_a_nameless_item_with_another_id_is_followed_by_its_position():
    other = COLUMN | {"carries": [CARRY | {"id": "other", "tributary": "12 m^2"}]}
    assert [each[3:] for each in said(building(members=[COLUMN]), building(members=[other]))] == [("10 m²", "12 m²")]


def test_bookkeeping_and_defaults_are_not_differences():
    after = building(plan={}, options={"reduce_live": False})
    after["floors"][0]["areas"][0]["remembered"] = {"mx-ntc-2023": {"occupancy": "roof"}}
    after["buildups"][0]["layers"][1]["kind"] = "load"
    assert said(building(), after) == []


def test_what_this_release_does_not_know_is_given_as_it_stands():
    before = building("xx-1990")
    before["floors"][0]["gone"] = "7 m"
    code, field = said(before, building())
    assert (code[3], field[2:]) == ("xx-1990", ("gone", "7 m", "not given"))


def test_a_free_members_fields_are_told_in_words():
    after = two_walls(door=2)
    after["plan"] |= {"slab": "30 deg", "tie_columns": "20x20"}
    after["plan"]["walls"][1]["at"] = "0 3:5 3"
    assert said(two_walls(), after) == [
        ("changed", "Plan", "Slab spans", "One way, along Y", "30°"),
        ("changed", "Plan", "Section of tie columns", "not given", "20x20"),
        ("changed", "Plan › Bearing wall “M1”", "Doors", "1 1x2", "1 2x2"),
        ("changed", "Plan › Bearing wall “M2”", "From, to", "0 4:5 4", "0 3:5 3"),
    ]


def test_a_renamed_column_is_one_difference_however_many_name_it():
    before, after = one_bay(), one_bay()
    for project, name in ((before, "C1"), (after, "P 9")):
        project["plan"]["columns"][0]["name"], project["plan"]["beams"][0]["at"] = name, f"{name}:C2"
        project["plan"]["transfers"] = [{"id": "t", "member": "X", "to": f"C2 40%; {name} 60%"}]
        project["members"] = [{"id": "m", "name": name, "on_plan": True}]
    assert [(each[0], *each[3:]) for each in said(before, after)] == [("renamed", "C1", "P 9")]
    after["plan"]["beams"][0]["at"] = "P 9:C3"
    assert said(before, after)[1][3:] == ("C1:C2", "P 9:C3")


def test_an_earthquakes_inputs_are_words_and_its_new_name_is_one_change():
    toppling = {"id": "v", "name": "Volteo", "kind": "overturning", "check": "Sismo", "direction": "x"}
    before = building(checks=[earthquake(id="s", **IN_LIMA), toppling])
    changes = {"zone": 3, "system_x": "masonry", "edition": "2018", "period_y": "0.3 s"}
    after = building(checks=[earthquake("E.030", id="s", **IN_LIMA | changes), toppling | {"check": "E.030"}])
    assert [each[2:] for each in said(before, after)] == [
        ("Name", "Sismo", "E.030"),
        ("Seismic zone", "4", "3"),
        ("Structural system along X", "Concrete frames", "Reinforced or confined masonry"),
        ("Edition of E.030", "2026", "2018"),
        ("Period along Y", "not given", "0.3 s"),
    ]
