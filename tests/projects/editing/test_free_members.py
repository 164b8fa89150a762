"""Members at points of their own: typing them, and what follows when they are renamed, moved or deleted."""

import pytest

from loads.calculation import calculate, calculate_draft
from loads.importing import Sheet, interpret
from loads.rules import all_codes
from projects.editing.items import stored_form
from tests.editor import building
from tests.projects.editing.free_plans import beside_a_grid, given, with_no_grid
from tests.projects.editing.whereabouts import whereabouts


@pytest.fixture
def free(editor_of):
    return editor_of(with_no_grid(), "plan/typed/")


@pytest.fixture
def mixed(editor_of):
    return editor_of(beside_a_grid(), "plan/typed/")


def add(editor, kind):
    return editor.do("add", "plan", kind).acknowledgement["made"]


def loaded(editor):
    return {each["name"]: len(each["carries"]) for each in editor.document["members"]}


def test_a_plan_starts_from_nothing_and_blank_items_leave_the_page_whole(editor_of):
    editor = editor_of(building(), "plan/typed/")
    assert 'id="no-grid"' in editor.open().source
    made = [add(editor, kind) for kind in ("columns", "columns", "beams", "walls", "openings", "transfers")]
    assert [editor.raw(f"{at}/name") for at in made[:4]] == ["C1", "C2", "V1", "M1"]
    for text in ("3", "3 -", "3 -4:", "|", "3 -4"):
        page = editor.type(f"{made[0]}/at", text)
        assert page.value(f"{made[0]}/at") == text
        assert page.value(f"{made[3]}/name") == "M1"
    assert 'name="floors/top/areas/roof/polygon"' in page.source
    assert not any(tool in page.source for tool in ('id="axes"', "/dx", "/bays", "overhang"))


def test_on_a_grid_a_new_item_has_no_name_and_a_copy_of_a_named_one_has_the_next(mixed):
    assert mixed.raw(f"{add(mixed, 'columns')}/name") is None
    copy = mixed.do("duplicate", "plan/columns/c1").acknowledgement["made"]
    assert (mixed.raw(f"{copy}/name"), mixed.raw(f"{copy}/at")) == ("C3", None)


@pytest.mark.parametrize("code", all_codes())
def test_what_is_typed_reads_back_the_same_under_each_code(editor_of, code):
    editor = editor_of(with_no_grid() | {"code": code, "members": []}, "plan/typed/")
    typed = {
        "plan/columns/c1/at": ("-3,25  −0,5", "-3.25 -0.5"),
        "plan/columns/c2/at": ("276543,1250 8654321.3750", "276543.125 8654321.375"),
        "plan/beams/joist/at": ("-1,1250 0:2,5 -3.1250", "-1.125 0:2.5 -3.125"),
        "plan/columns/c1/angle": ("-22,1250", "-22.125 deg"),
        "plan/columns/c1/section": ("l 60x60x22,5", "L 60 x 60 x 22.5 cm"),
        "plan/walls/m1/doors": ("1,1250 0,9x2,1250;3 1x2", "1.125 0.9 x 2.125; 3 1 x 2"),
        "plan/loads/pump/at": ("perímetro", "perímetro"),
        "plan/slab": ("12,1250", "12.125 deg"),
        "floors/top/slab": ("-30°", "-30 deg"),
        "floors/top/areas/roof/slab": ("30", "30 deg"),
        "floors/top/areas/roof/polygon": ("0 0; 8,5 4|1,1250 1;2 2,5", "0 0; 8.5 4|1.125 1;2 2.5"),
    }
    page = editor.submit(edits=[editor.edit(at, text) for at, (text, _stored) in typed.items()])
    expected = {at: stored for at, (_text, stored) in typed.items()}
    assert {at: editor.raw(at) for at in typed} == expected
    again = editor.submit(edits=[editor.edit(at, page.value(at)) for at in typed])
    assert again.acknowledgement["saved"].keys() == typed.keys()
    assert {at: editor.raw(at) for at in typed} == expected
    assert stored_form(editor.document)["plan"] == editor.document["plan"]


def test_renaming_a_column_key_by_key_rewrites_all_that_names_it(free):
    original, weight = free.document, calculate(free.document).takedown.weight
    free.retype("plan/columns/c1/name", "C", "", "C2", "C2 ", "C2 b")
    free.retype("plan/columns/c2/name", "", "K", "K7")
    assert free.raw("plan/beams/v1/at") == "C2 b:C3"
    assert free.raw("plan/beams/sides/at") == "C2 b:C5; C3:C4"
    assert free.raw("floors/f3/areas/a3/polygon") == "C2 b; C3; C4; C5 | 1 2.5; 1.5 3"
    assert (free.raw("plan/columns/stout/at"), free.raw("plan/openings/well/polygon")) == ("K7", "K7; 5 1")
    assert free.raw("plan/transfers/t/to") == "K7 40%; M1 60%"
    assert free.names("members") == ["K7", "V1.2", "V C2 b:C5", "V 6 0:6 4", "M1"]
    assert calculate(free.document).takedown.weight == pytest.approx(weight)
    free.do("undo")
    free.do("undo")
    assert free.document == original


@pytest.mark.parametrize("name", ["c2", "M1", "3 4", "a:b", "Perímetro"])
def test_a_name_that_could_not_be_told_from_something_else_is_refused(free, name):
    before = free.document
    assert not free.type("plan/columns/c1/name", name).acknowledgement["saved"]
    assert free.document == before


def test_a_loaded_member_cannot_take_the_name_of_a_typed_one(editor_of):
    document = with_no_grid()
    document["members"].append({"name": "Poste", "kind": "edge_column", "carries": []})
    editor = editor_of(document)
    before = editor.document
    assert not editor.type("plan/columns/c2/name", "Poste").acknowledgement["saved"]
    assert editor.document == before


def test_beams_and_walls_are_renamed_in_transfers_and_loads_even_while_they_have_no_place(free):
    free.retype("plan/walls/m1/name", "", "MX")
    free.type("plan/columns/post/name", "Q")
    assert (free.raw("plan/transfers/t/member"), free.raw("plan/transfers/t/to")) == ("Q", "C2 40%; MX 60%")
    free.type("plan/beams/v1/at", "")
    free.type("plan/beams/v1/name", "VP")
    free.type("plan/beams/v1/at", "C1:C3")
    assert free.names("members") == ["C2", "VP.2", "V C1:C5", "V 6 0:6 4", "MX"]
    calculate(free.document)


def test_what_names_a_deleted_column_stays_where_it_was(free):
    free.do("delete", "plan/columns/c5")
    assert (free.raw("plan/beams/sides/at"), free.raw("plan/walls/m1/at")) == ("C1:0 4; C3:C4", "0 4:C4")
    assert "V C1:0 4" in free.names("members")
    free.do("delete", "floors/top")
    assert free.raw("plan/loads/pump/at") == "2 2"
    calculate(free.document)


def test_loads_follow_a_member_with_no_name_when_it_is_moved(free):
    free.retype("plan/beams/joist/at", "", "7", "7 0:", "7 0:7 4")
    assert "V 7 0:7 4" in free.names("members")
    free.type("plan/columns/c2/name", "")
    free.type("plan/columns/c2/at", "3 0")
    assert free.names("members")[0] == "C 3 0"
    assert free.raw("plan/transfers/t/to") == "C 3 0 40%; M1 60%"


def test_a_span_keeps_its_loads_when_a_new_column_changes_its_number_on_one_floor(free):
    before, column = whereabouts(free.document), add(free, "columns")
    free.type(f"{column}/at", "2 0")
    assert "V1.3" in loaded(free)
    free.type(f"{column}/floor", "Piso 1")
    assert (loaded(free)["V1.2"], loaded(free)["V1.3"]) == (1, 1)
    assert not before - whereabouts(free.document)


def test_cutting_a_span_asks_for_its_point_load_and_keeps_its_line_load_on_both_parts(editor_of):
    document = with_no_grid()
    document["members"][1]["carries"] += given("", load="D", line_load="80 kgf/m")["carries"]
    editor = editor_of(document)
    at = f"{add(editor, 'columns')}/at"
    assert "Which part takes them?" in editor.type(at, "7 0").text
    assert editor.raw(at) is None
    editor.type(at, "7 0", answer="last")
    assert (loaded(editor)["V1.2"], loaded(editor)["V1.3"]) == (1, 2)


def test_the_loads_of_a_span_that_is_gone_are_flagged_and_not_given_to_its_successor(editor_of):
    document = with_no_grid()
    document["plan"]["columns"] += [{"id": "one", "at": "1 0"}, {"id": "two", "at": "3 0"}]
    editor = editor_of(document)
    editor.do("delete", "plan/columns/two")
    assert editor.names("members")[1] == "V 1 0:3 0"
    assert [each.path for each in calculate_draft(editor.document).problems] == [("members", 1, "name")]
    editor.type(f"{add(editor, 'columns')}/at", "3 0")
    assert editor.names("members")[1] == "V1.2"


def test_naming_a_column_like_a_crossing_moves_nothing_that_is_on_that_crossing(mixed):
    mixed.type("plan/loads/pump/at", "b2")
    mixed.type("plan/columns/c9/name", "B2")
    assert mixed.raw("plan/loads/pump/at") == "B-2"


def test_free_members_stay_in_metres_or_with_their_axes_when_the_grid_changes(mixed):
    before = whereabouts(mixed.document)
    mixed.do("insert_axis", "plan", "A", "-2")
    assert whereabouts(mixed.document, origin=(-2, 0)).keys() >= {key for key in before if key[1] != "areas"}
    assert (mixed.raw("plan/walls/m1/at"), mixed.raw("plan/loads/rail/at")) == ("B-3:D-3", "C1:C-2")
    assert (mixed.raw("plan/beams/v1/at"), mixed.names("members")) == ("C1:C2", ["C1", "V1", "M1"])
    mixed.type("plan/x_spacings", "2 6 7 5")
    assert (mixed.raw("plan/walls/m1/at"), mixed.raw("plan/columns/c1/at")) == ("B-3:D-3", "5.3 3.3")
    mixed.do("remove_axis", "plan", "D")
    assert mixed.raw("plan/walls/m1/at") == "B-3:15 12"
    mixed.type("plan/x_spacings", "", answer="clear")
    mixed.type("plan/y_spacings", "")
    assert (mixed.raw("plan/walls/m1/at"), mixed.raw("plan/loads/rail/at")) == ("2 12:15 12", "C1:8 6")


def test_a_new_axis_cuts_a_named_beam_and_its_load_per_metre_stays_on_all_of_it(editor_of):
    document = beside_a_grid()
    document["plan"]["beams"].append({"name": "VE", "at": "A-1:C-1"})
    document["members"] = [given("VE.1", load="D", line_load="80 kgf/m"), given("VE.2")]
    editor = editor_of(document)
    editor.do("insert_axis", "plan", "A", "2")
    assert editor.names("members") == ["VE.1", "VE.2", "VE.3"]
    assert ["dead" in each["carries"][0] for each in editor.document["members"]] == [False, False, True]


def test_a_grid_typed_under_free_members_moves_none(free):
    before = whereabouts(free.document)
    free.type("plan/x_spacings", "4 4")
    free.type("plan/y_spacings", "4")
    assert whereabouts(free.document) == before
    assert free.names("members")[2] == "V A/1-2"


def test_another_code_leaves_the_plan_and_a_new_floor_starts_with_the_outline(free):
    before = free.document["plan"]
    free.type("code", "mx-ntc-2023")
    assert free.document["plan"] == before
    made = free.do("add", "", "floors").acknowledgement["made"]
    assert free.raw(f"{made}/areas")[0]["polygon"] == free.raw("floors/one/areas/flat/polygon")


def test_floors_are_imported_beside_a_free_plan_which_asks_for_their_outline():
    document = stored_form(with_no_grid())
    document["floors"][-1]["areas"][0]["slab"] = "30 deg"
    rows = [
        ("Piso", "Ambiente", "Uso", "Área (m2)"),
        ("Piso 1", "A", "Oficinas", "32"),
        ("Sótano", "B", "Oficinas", "32"),
    ]
    sheet = Sheet("Pisos", rows={number: dict(enumerate(row)) for number, row in enumerate(rows, 1)})
    reading = interpret([sheet], document)
    reading = interpret([sheet], document, {each.key: each.choices[0].value for each in reading.questions})
    after = stored_form(reading.document)
    assert after["plan"] == document["plan"]
    kept = after["floors"][3]["areas"][0]
    assert (kept["polygon"], kept["slab"]) == (document["floors"][3]["areas"][0]["polygon"], "30 deg")
    assert any("polygon" in str(each) for each in reading.left_to_enter)
