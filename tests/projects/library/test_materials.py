import pytest

from loads import calculate
from loads.rules import all_codes
from projects import store
from projects.firms.models import User
from tests.accounts import client_for
from tests.editor import Editor, Page, building

pytestmark = pytest.mark.both_databases

LAYER = "buildups/typical/layers/one"
RIBBED = {"kind": "ribbed", "depth": "20 cm", "topping": "5 cm", "rib_width": "10 cm", "rib_spacing": "40 cm"}


def with_layer(user, layer=None, **more):
    layer = {"id": "one", "name": "Material", **(layer or {"thickness": "10 cm"})}
    document = building(buildups=[{"id": "typical", "name": "Típico", "layers": [layer]}], **more)
    return Editor(client_for(user), store.create(user, document), "buildups/")


def pick(editor, material, field="material", **changes):
    return editor.type(f"{LAYER}/{field}", f"library:{material.pk}", **changes)


def weight(editor):
    return calculate(editor.document).buildups.get("Típico").bare


def test_the_picker_lists_the_firms_own_first_in_the_projects_units(brick, signed_in, stranger):
    url = "/catalogue/material/pe-e020/si/"
    # 1800 × 9.80665 / 1000 = 17.652
    assert Page(signed_in.get(url).text).text.startswith("Ladrillo <b> 17.652 kN/m³ Biblioteca · Ensayo 12")
    assert "Ensayo 12" not in stranger.get(url).text


@pytest.mark.parametrize("code", all_codes())
@pytest.mark.parametrize(("units", "expected"), [("kgf", 1800 * 0.1), ("si", 1800 * 0.1 * 9.80665e-3)])
def test_a_choice_weighs_the_same_everywhere(user, brick, code, units, expected):
    editor = with_layer(user, code=code, units=units)
    pick(editor, brick)
    assert weight(editor) == pytest.approx(expected)


def test_a_choice_is_a_copy_with_its_source(user, brick):
    editor = with_layer(user, {"thickness": "10 cm", "material": "pe.concrete.reinforced"})
    pick(editor, brick)
    editor.client.post(
        f"/library/materials/{brick.pk}/",
        {"name": "Otro", "unit": "volume-kgf", "weight": "900", "source": "Otra", "version": 1},
    )
    brick.refresh_from_db()
    assert brick.weight == "900 kgf/m^3"
    editor.client.post(f"/library/materials/{brick.pk}/", {"delete": ""})
    assert editor.document["buildups"][0]["layers"][0] == {
        "id": "one",
        "name": "Ladrillo <b>",
        "thickness": "10 cm",
        "unit_weight": "1800 kgf/m^3",
        "justification": "Ladrillo <b>, 1800 kgf/m³: Ensayo 12",
    }


def test_a_load_per_area_makes_a_typed_load(user, tile):
    editor = with_layer(user)
    pick(editor, tile)
    assert weight(editor) == pytest.approx(500 / 9.80665)


def test_a_slab_takes_a_filler_and_keeps_the_source_of_its_concrete(user, brick, tile):
    editor = with_layer(user, RIBBED | {"unit_weight": "2400 kgf/m^3", "justification": "Diseño de mezcla"})
    assert "a unit weight is needed" in pick(editor, tile, "filler_material").text
    pick(editor, brick, "filler_material")
    voids = 0.15 * 30 / 40
    assert weight(editor) == pytest.approx(2400 * (0.2 - voids) + 1800 * voids)
    assert editor.raw(f"{LAYER}/justification") == "Diseño de mezcla; Ladrillo <b>, 1800 kgf/m³: Ensayo 12"


def test_a_typed_weight_is_replaced_only_after_asking(user, brick):
    editor = with_layer(user, {"thickness": "10 cm", "unit_weight": "2000 kgf/m^3"})
    assert "2000 kgf/m³" in pick(editor, brick).text
    assert weight(editor) == pytest.approx(200)
    pick(editor, brick, base='"2000 kgf/m^3"')
    assert weight(editor) == pytest.approx(180)


def test_a_material_that_somebody_chose_meanwhile_is_not_overwritten(user, brick):
    editor = with_layer(user, {"thickness": "10 cm", "material": "pe.concrete.reinforced"})
    assert "Somebody else" in pick(editor, brick, base="null").text
    assert editor.raw(f"{LAYER}/unit_weight") is None


def test_another_firms_material_is_like_a_missing_one(brick, stranger):
    editor = with_layer(User.objects.get(email="luis@example.org"))
    for key in (brick.pk, "x", "9" * 40, ""):
        page = editor.type(f"{LAYER}/material", f"library:{key}")
        assert "no longer in the library" in page.text
        assert "Ladrillo <b>" not in page.text
    assert editor.project.version == 1
