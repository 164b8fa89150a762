from tests.loads.plan.plans import building, kinds, picked, removed, storey, zone


def test_kinds_follow_from_the_place():
    found = kinds(building())
    assert picked(found, "A-1", "B-1", "B-2") == ["corner_column", "edge_column", "interior_column"]
    assert picked(found, "V 1/A-B", "V 2/A-B") == ["edge_beam", "interior_beam"]


def test_kinds_beside_an_overhang():
    found = kinds(building(overhang_bottom="1 m"))
    assert picked(found, "A-1", "B-1", "A-3") == ["corner_column_cantilever", "edge_column_cantilever", "corner_column"]
    assert picked(found, "V 1/A-B", "V A/1-2") == ["edge_beam_cantilever", "edge_beam"]


def test_a_bay_on_cantilevers_is_an_overhang_too():
    found = kinds(building(y_spacings="2 6", columns=removed("A-1:C-1")))
    assert picked(found, "A-2", "B-2") == ["corner_column_cantilever", "edge_column_cantilever"]
    assert picked(found, "V B/1-2", "V 2/A-B") == ["cantilever_beam", "edge_beam_cantilever"]


def test_a_setback_changes_a_columns_kind():
    project = building(storey(zone(bays="A-1"), name="2"), storey())
    assert [kinds(project, floor)["B-2"] for floor in (0, 1)] == ["corner_column", "interior_column"]
