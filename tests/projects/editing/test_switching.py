from loads import calculate
from loads.document import LoadType
from tests.editor import FLAT

ARCHIVE = "pe.offices.archives"


def test_a_common_use_carries_over(editor):
    assert editor.type("code", "mx-ntc-2023").load("L") == ["190.0"]


def test_a_row_is_flagged_and_each_codes_choice_comes_back(editor):
    editor.type(f"{FLAT}/occupancy", ARCHIVE)
    assert "is a row of E.020. Choose its counterpart in NBDS-2006" in editor.type("code", "bo-nbds-2006").text
    assert editor.type(f"{FLAT}/occupancy", "storage_light").load("L") == ["500.0"]
    editor.type("code", "pe-e020")
    assert editor.raw(f"{FLAT}/occupancy") == ARCHIVE
    editor.type("code", "bo-nbds-2006")
    assert editor.raw(f"{FLAT}/occupancy") == "storage_light"


def test_a_later_common_use_is_kept_on_switching_back(editor):
    editor.type("code", "ec-nec-se-cg")
    editor.type(f"{FLAT}/occupancy", "office")
    assert editor.type("code", "pe-e020").load("L") == ["250.0"]


def test_a_codes_own_inputs_are_warned_about_and_come_back(editor):
    editor.type("options/ground_snow", "60")
    editor.type(f"{FLAT}/movable_partitions", "full_height")
    assert "“Movable partitions” belongs to" in editor.type("code", "ec-nec-se-cg").text
    assert editor.type("code", "pe-e020").load("L") == ["300.0"]
    assert calculate(editor.document).totals[LoadType.SNOW] == 100 * 60


def test_an_unknown_code_is_refused(editor):
    assert "is not one of" in editor.type("code", "xx").text
    assert editor.project.code == "pe-e020"
