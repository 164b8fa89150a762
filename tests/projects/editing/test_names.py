"""Names, justifications and counterparts tell the truth after an edit."""

import pytest

from loads import language
from projects.editing.names import free_name
from tests.editor import FINISH, FLAT

SLAB = "buildups/typical/layers/slab"


@pytest.mark.parametrize(
    ("name", "following"),
    [
        ("Piso 9", "Piso 10"),
        ("C1", "C2"),
        ("3° piso", "4° piso"),
        ("Piso 2 típico", "Piso 3 típico"),
        ("A (2)", "A (3)"),
    ]
    + [(name, f"{name} (2)") for name in ("N+3.00", "N+3", "2do piso", "C 30x50", "Viga 30 cm", "Azotea")],
)
def test_only_a_count_is_counted_on(name, following):
    assert free_name(name, [name], in_series=True) == following


@pytest.mark.parametrize("name", ["Aligerado 20 cm", "Losa 20"])
def test_a_copy_of_a_buildup_keeps_its_depth(editor, name):
    editor.type("buildups/typical/name", name)
    editor.do("duplicate", "buildups/typical", value="2")
    assert editor.names("buildups") == [name, f"{name} (2)", f"{name} (3)"]


@pytest.mark.parametrize(
    ("layer", "name", "text"),
    [(FINISH, "load", "150"), (SLAB, "unit_weight", "1800"), (SLAB, "material", "pe.concrete.plain")],
)
def test_a_justification_goes_with_the_weight_that_it_was_for(editor, layer, name, text):
    editor.type(f"{layer}/justification", "Ficha técnica")
    assert "is cleared" in editor.type(f"{layer}/{name}", text).text
    assert editor.raw(f"{layer}/justification") is None
    editor.do("undo")
    assert editor.raw(f"{layer}/justification") == "Ficha técnica"


def test_a_justification_outlasts_a_new_thickness_and_the_same_weight_retyped(editor):
    editor.type(f"{SLAB}/justification", "Ensayo")
    editor.type(f"{SLAB}/thickness", "0.2")
    editor.retype(f"{SLAB}/unit_weight", "2", "24", "2400")
    assert editor.raw(f"{SLAB}/justification") == "Ensayo"


def test_a_layer_is_named_after_its_material_until_the_engineer_names_it(editor):
    first, second, third = list(editor.project.design_code.tables.materials.values())[:3]
    editor.do("add", "buildups/typical", "layers", "material")
    layer = editor.do("add", "buildups/typical", "layers", "material").acknowledgement["made"]
    for row in (first, second):
        editor.type(f"{layer}/material", row.id)
        with language("en"):
            assert editor.raw(f"{layer}/name") == str(row.title)
    editor.type(f"{layer}/name", "Relleno")
    editor.type(f"{layer}/material", third.id)
    assert editor.raw(f"{layer}/name") == "Relleno"


@pytest.mark.parametrize("counterpart", [None, "mx.b"])
def test_a_changed_use_does_not_keep_the_old_one_s_counterpart(editor, counterpart):
    editor.type(f"{FLAT}/occupancy", "pe.dwellings.corridors" if counterpart else "dwelling")
    editor.type("code", "mx-ntc-2023")
    if counterpart:
        editor.type(f"{FLAT}/occupancy", counterpart)
    editor.type("code", "pe-e020")
    editor.type(f"{FLAT}/occupancy", "pe.libraries.stacks")
    editor.type("code", "mx-ntc-2023")
    assert editor.raw(f"{FLAT}/occupancy") == "pe.libraries.stacks"
    assert "1 thing to complete" in editor.open().text
    editor.type(f"{FLAT}/occupancy", "mx.d")
    editor.type("code", "pe-e020")
    assert editor.raw(f"{FLAT}/occupancy") == "pe.libraries.stacks"


def test_a_common_use_that_format_1_remembered_is_no_counterpart_of_another_row(editor_of, editor):
    document = editor.document
    stale = {"occupancy": "pe.libraries.stacks", "remembered": {"mx-ntc-2023": {"occupancy": "dwelling"}}}
    document["floors"][1]["areas"][0] |= stale
    editor = editor_of(document)
    editor.type("code", "mx-ntc-2023")
    assert editor.raw(f"{FLAT}/occupancy") == "pe.libraries.stacks"
