import pytest

from tests.editor import FINISH, FLAT


def test_typing_saves_and_recalculates(editor):
    page = editor.type(f"{FLAT}/occupancy", "office")
    assert editor.raw(f"{FLAT}/occupancy") == "office"
    assert (page.load("D"), page.load("L")) == (["460.0"], ["250.0"])
    assert page.load("factored") == ["1069.0"]  # 1.4 × 460 + 1.7 × 250


@pytest.mark.parametrize(
    ("typed", "stored", "shown"),
    [("120", "120 kgf/m^2", "120"), ("1,2 kPa", "1.2 kPa", "1.2 kPa"), (" 0,2 Tn/m2 ", "0.2 tf/m^2", "0.2 tf/m²")],
)
def test_a_bare_number_takes_the_unit_of_its_field_and_another_unit_is_kept(editor, typed, stored, shown):
    editor.url = f"{editor.project.get_absolute_url()}buildups/"
    assert editor.type(f"{FINISH}/load", typed).value(f"{FINISH}/load") == shown
    assert editor.raw(f"{FINISH}/load") == stored


@pytest.mark.parametrize(
    ("typed", "cause"), [("1,100", "1100"), ("12 kg", "not an area"), ("-3", "greater than zero"), ("9**9", "9**9")]
)
def test_an_invalid_field_says_why_keeps_its_text_and_marks_the_results(editor, typed, cause):
    page = editor.type(f"{FLAT}/area", typed)
    assert cause in page.text
    assert page.value(f"{FLAT}/area") == typed
    assert "The results are out of date" in page.text
    assert page.acknowledgement["saved"] == {}
    assert editor.raw(f"{FLAT}/area") == "100 m^2"


def test_a_value_passed_on_the_way_to_an_invalid_one_does_not_stay(editor):
    editor.type(f"{FLAT}/area", "1,1")
    editor.type(f"{FLAT}/area", "1,100", origin='"100 m^2"')
    assert editor.raw(f"{FLAT}/area") == "100 m^2"


def test_a_number_is_read_in_the_units_that_its_page_showed(editor):
    typed_before_the_switch = editor.edit(f"{FINISH}/load", "150")
    editor.type("units", "si")
    editor.submit(edits=[typed_before_the_switch])
    assert editor.raw(f"{FINISH}/load") == "150 kgf/m^2"


def test_switching_units_converts_what_was_typed_and_takes_the_printed_column(editor):
    before = editor.document
    page = editor.type("units", "si")
    assert (page.load("D"), page.load("L")) == (["4.51"], ["2.00"])  # 460 × 0.00980665
    editor.type("units", "kgf")
    assert editor.document == before


def test_a_live_load_below_the_minimum_is_kept_but_gives_no_totals(editor):
    page = editor.type(f"{FLAT}/live", "150")
    assert "below the minimum of 200" in page.text
    assert page.value(f"{FLAT}/live") == "150"
    assert "Service – –" in page.text


def test_renaming_a_buildup_keeps_its_areas(editor):
    assert editor.type("buildups/typical/name", "Losa 15").load("D") == ["460.0"]
    assert editor.raw(f"{FLAT}/buildup") == "Losa 15"


@pytest.mark.parametrize("name", ["Azotea", "", "a\x00b", "x" * 121])
def test_a_name_must_be_usable_and_unique(editor, name):
    assert "out of date" in editor.type("floors/one/name", name).text
    assert editor.names("floors") == ["Azotea", "Piso 1"]


def test_an_emptied_load_stays_a_typed_layer(editor):
    editor.type(f"{FINISH}/load", "")
    assert editor.type(f"{FINISH}/load", "40").load("D") == ["400.0"]


@pytest.mark.parametrize("at", ["format", "floors", "floors/one/id", "floors/gone/name", f"{FLAT}/remembered", "/", ""])
def test_only_declared_fields_can_be_set(editor, at):
    before = editor.document
    assert editor.submit(edits=[editor.edit("name", "x") | {"at": at}]).acknowledgement["saved"] == {}
    assert editor.document == before


def test_an_edit_on_stale_data_shows_both_values(editor):
    mine = editor.edit(f"{FLAT}/area", "120")
    editor.type(f"{FLAT}/area", "150")
    page = editor.submit(edits=[mine])
    assert "Keep mine: “120” Take theirs: “150”" in page.text
    assert editor.raw(f"{FLAT}/area") == "150 m^2"


def test_users_text_stays_text(editor):
    attack = '"><script>alert(1)</script>'
    for at in (
        "name",
        "floors/one/name",
        f"{FLAT}/name",
        "buildups/typical/name",
        f"{FINISH}/name",
        f"{FLAT}/occupancy",
    ):
        editor.type(at, attack)
    for page in ("floors/one/", "buildups/", "settings/"):
        editor.url = editor.project.get_absolute_url() + page
        source = editor.type(f"{FLAT}/area", attack).source
        assert "<script>" not in source
        assert "&lt;script&gt;" in source
