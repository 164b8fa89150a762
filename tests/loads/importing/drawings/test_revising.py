"""A drawing into a project that has a plan already."""

import copy

import pytest

import loads
from tests.drawings import Sheet, completed, read
from tests.loads.importing.tables import said


@pytest.fixture
def project():
    document = completed(read(Sheet().plan().saved()).document)
    (floor,) = document["floors"]
    left = floor["areas"][0] | {"name": "Salas", "polygon": "0 0; 5 9"}
    floor["areas"] = [left, left | {"name": "Archivo", "occupancy": "storage_light", "polygon": "5 0; 11 9"}]
    document["plan"]["loads"] = [
        {"floor": floor["name"], "at": "B-2", "load": "D", "force": "1000 kgf"},
        {"floor": floor["name"], "at": "8 6", "load": "D", "force": "500 kgf"},
    ]
    own = [{"floor": floor["name"], "dead": "700 kgf"}]
    document["members"] = [{"name": "C-3", "on_plan": True, "carries": own}]
    return document


def totals(document):
    results = loads.as_json(loads.calculate(document))
    return results["totals"], {each["name"]: each["levels"][-1]["D"] for each in results["members"]}


def test_the_same_drawing_elsewhere_on_its_sheet_changes_nothing(project):
    reading = read(Sheet().plan().saved("mm", 20, (300, -45)), into=copy.deepcopy(project))
    assert reading.document == project


def test_a_moved_axis_is_shown_and_uses_and_loads_stay(project):
    reading = read(Sheet().plan(xs=(0, 5, 12)).saved(), into=project)
    assert {"The column C-2 has moved by 1 m.", "The slab had 99.0 m², and has 108.0 m²."} <= {*said(reading.notes)}
    assert (((11, 4),), ((12, 4),)) in reading.plans[0].moves
    document = reading.document
    assert [(x["name"], x["occupancy"], x["buildup"]) for x in document["floors"][0]["areas"]] == [
        ("Salas", "dwelling", "Losa"),
        ("Archivo", "storage_light", "Losa"),
    ]
    assert (document["plan"]["loads"], document["members"]) == (project["plan"]["loads"], project["members"])
    # E.020 gives 200 kgf/m² for dwellings and 500 for storage.
    assert totals(document)[0]["L"] == pytest.approx(45 * 200 + 63 * 500)


def test_when_the_first_axis_moves_what_stands_on_the_plan_stays_where_it_is(project):
    document = read(Sheet().plan(xs=(-1, 5, 11)).saved(), into=project).document
    assert document["plan"]["x_spacings"] == "6 6"
    assert [load["at"] for load in document["plan"]["loads"]] == ["B-2", "9 6"]
    assert totals(document)[0]["L"] == pytest.approx(54 * 200 + 54 * 500)
    assert totals(document)[1]["C-3"] == pytest.approx(totals(project)[1]["C-3"])


def test_a_member_with_loads_of_its_own_is_not_dropped(project):
    data = Sheet().plan(xs=(0, 5)).saved()
    assert "“C-3” has loads" in said(read(data, into=project).problems)[0]
    assert len(read(data, {"missing": "keep"}, project).document["plan"]["columns"]) == 9


def test_a_grid_that_was_typed_keeps_its_loads_and_its_other_floors():
    floors = [{"name": name, "areas": [{"name": "Todo"}]} for name in ("Piso 2", "Piso 1")]
    plan = {"x_spacings": "5 6", "y_spacings": "4 5", "column_section": "40x40", "beam_section": "25x50"}
    typed = completed({"format": 1, "name": "P", "code": "pe-e020", "units": "kgf", "floors": floors, "plan": plan})
    typed["members"] = [{"name": "V 2/A-B", "on_plan": True, "carries": [{"floor": "Piso 1", "dead": "800 kgf"}]}]
    sheet = Sheet().plan()
    sheet.text("PRIMER PISO", (5, -4), 0.5)
    document = read(sheet.saved(), into=typed).document
    assert document["members"][0]["name"] == "V-102.1"
    # Only the lower floor's beams along Y change, from 25 × 50 to 30 × 60: 4.5 m of them on B-2.
    assert totals(document)[1]["B-2"] == pytest.approx(totals(typed)[1]["B-2"] + 4.5 * 2400 * (0.18 - 0.125))


def test_a_wall_keeps_its_build_up_and_its_door_its_place():
    def house(left):
        sheet = Sheet(walls="MUROS")
        for ends in (((left, 0), (6, 0)), ((6, 0), (6, 4)), ((6, 4), (left, 4)), ((left, 4), (left, 0))):
            sheet.line("walls", *ends)
        return sheet.saved()

    document = completed(read(house(0), {"units": "m"}).document)
    next(wall for wall in document["plan"]["walls"] if wall["at"] == "0 0:6 0")["doors"] = "2 0.9x2.1"
    next(wall for wall in document["plan"]["walls"] if wall["at"] == "6 0:6 4")["name"] = "Lindero"
    revised = read(house(1), {"units": "m"}, document).document
    assert {"at": "1 0:6 0", "buildup": "Muro", "doors": "1 0.9x2.1"} in revised["plan"]["walls"]
    assert totals(revised)[0]["area"] == pytest.approx(20)
