import math
import re

import pytest

from loads import calculate
from loads.document import Member, entries_of, rolled_shapes
from loads.messages import InvalidError
from loads.rules import all_codes
from tests.documents import ECUADOR, PERU, document, layer, refusal_of, results_of
from tests.loads.importing.tables import AREAS, BUILDUPS, as_csv, imported
from tests.loads.roofs.sheds import named, roof, shed

ENTRY, POUND_PER_FOOT = entries_of(Member)["section"], 1.48816
POINT, COMMA = (all_codes()[code].convention("kgf") for code in (PERU, ECUADOR))


def weight(text, convention=POINT):
    stored = ENTRY.from_form(text, convention)
    assert ENTRY.from_form(ENTRY.to_form(stored, convention), convention) == stored
    return ENTRY.read(stored, convention).profile.per_metre("kgf")


@pytest.mark.parametrize(
    ("text", "published"),
    [
        *{"IPE 100": 8.1, "ipe200": 22.4, "IPE-300": 42.2, "IPE 600": 122, "IPN 200": 26.2}.items(),
        *{"HEA 200": 42.3, "HEB 200": 61.3, "HE 300 B": 117, "HEM 200": 103, "UPN 200": 25.3, "UPE 200": 22.8}.items(),
        *{"W12x26": 38.7, "w 8 × 10": 14.9, "IPR 12x26": 38.7, "C12x20.7": 30.8, "HP14x73": 108.6}.items(),
    ],
)
def test_rolled_shapes_weigh_as_published(text, published):
    assert weight(text) == pytest.approx(published, rel=0.006)


def test_every_american_shape_weighs_what_its_name_says_and_every_shape_is_found_by_its_name():
    for shape in rolled_shapes().values():
        # These would also read as concrete columns, and are refused.
        if not re.fullmatch("C1[025]x(20|25|30|40|50)", shape.name):
            assert weight(shape.name) == shape.weight
        if "x" in shape.name:
            assert shape.weight == pytest.approx(float(shape.name.split("x")[1]) * POUND_PER_FOOT, rel=0.012), (
                shape.name
            )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("42.2 kg/m", 42.2),
        ("0.45 kN/m", 450 / 9.80665),
        ("tubo 100x50x2", (5000 - 96 * 46) * 0.00785),
        ("Tubo 10 x 5 x 0.2 cm", (5000 - 96 * 46) * 0.00785),
        ("tubo 114x3", math.pi * 111 * 3 * 0.00785),
        ("canal 150x50x2", 246 * 2 * 0.00785),
        ("G 150x50x15x2", (246 + 26) * 2 * 0.00785),
        ("madera 5x15", 0.0075 * 750),
        ("madera 2x6 in 900 kg/m3", 12 * 0.0254**2 * 900),
    ],
)
def test_sizes_are_worked_by_hand(text, expected):
    assert weight(text) == pytest.approx(expected)


def test_decimal_commas():
    assert weight("42,2 kg/m", COMMA) == pytest.approx(42.2)
    assert weight("tubo 100x50x1,5", COMMA) == pytest.approx((5000 - 97 * 47) * 0.00785)
    assert weight("C12x20,7", COMMA) == pytest.approx(30.8, rel=0.006)


BAD = "IPE 301|W310x39|tubo 100x50|tubo 100x40|tubo 100x50x25|tubo 4x2x2|tubo 100x50x0|canal 150x50|canal 150x50x80x2"
BAD += "|C 15x40|madera 4x6|madera 2x6|madera 50x150|madera 5x15x2|madera 5x15 9 kg/m3"
BAD += "|0 kg/m|42 kg/m2|tubo 100x50x2 7850 kg/m3"


@pytest.mark.parametrize("text", BAD.split("|"))
def test_an_impossible_or_unclear_size_is_refused(text):
    with pytest.raises(InvalidError):
        ENTRY.from_form(text, POINT)


@pytest.mark.parametrize(
    ("text", "sides"),
    [
        *dict.fromkeys(
            ["30x50", ".30 x .50", "300x500 mm", "30cm x 50cm", " 30 × 50 ", "0.3m*0.5m"], (0.3, 0.5)
        ).items(),
        *dict.fromkeys(["D40", "d = 40 cm", "Ø0.4"], (0.4, 0.4)).items(),
    ],
)
def test_concrete_means_what_it_did(text, sides):
    for raw in (text, ENTRY.from_form(text, POINT)):
        section = ENTRY.read(raw, POINT)
        assert (section.profile, (section.width, section.depth)) == (None, pytest.approx(sides))


SLAB = layer(thickness="0.1 m", unit_weight="2400 kgf/m^3", role="cast_slab")


def test_steel_takes_the_place_of_no_slab():
    plan = {"x_spacings": "5", "y_spacings": "4", "column_section": "60 kg/m", "beam_section": "tubo 100x200x5"}
    project = document(layers=[SLAB], plan=plan)
    del project["floors"][0]["areas"][0]["area"]
    total = sum(each["D"] for each in results_of(project)["foundation"])
    assert total == pytest.approx(20 * 240 + 4 * 3 * 60 + 18 * 2900 * 0.00785)


def test_typed_members_weigh_their_profiles():
    carries = [{"floor": "Piso 1", "area": "A", "tributary": "10 m^2"}]
    beam = {"floor": "Piso 1", "kind": "beam", "section": "20 kg/m", "length": "5 m"}
    members = [{"name": "C", "kind": "interior_column", "section": "madera 20x20", "carries": [*carries, beam]}]
    assert results_of(document(layers=[SLAB], members=members))["foundation"][0]["D"] == pytest.approx(2400 + 90 + 100)


def test_an_empty_axis_keeps_its_steel_as_secondary_beams():
    plan = {"x_spacings": "6 6", "columns": [{"at": "B-1:B-4", "removed": True}], "beam_section": "30 kg/m"}
    found = results_of(shed(plan=plan))
    assert named(found, "foundation", "A-2")["D"] == pytest.approx(600 + 30 * (6 + 5 + 5 / 2))


def test_columns_share_shear_by_their_second_moments():
    columns = [{"at": "B-1:B-4", "section": "madera 20x10"}]
    found = results_of(shed(plan={"column_section": "madera 10x10", "columns": columns}))
    weak, strong = (named(found, "members", name)["levels"][0]["shear"]["Wx"] for name in ("A-2", "B-2"))
    assert strong == pytest.approx(8 * weak)
    # IPE 300: 604 and 8356 cm⁴, with its web along Y.
    assert rolled_shapes()["IPE300"].inertias == pytest.approx((604e-8, 8356e-8), rel=0.005)


def test_a_ring_beam_is_concrete():
    assert "ring_beam: This is cast in concrete" in refusal_of(shed(roof(), plan={"ring_beam": "IPE 200"}))


@pytest.mark.parametrize(
    ("text", "stored"), [("IPE 300", "IPE 300"), ("tubo 100x100x3", "tubo 100 x 100 x 3 mm"), ("30x40", "30 x 40 cm")]
)
def test_a_headings_unit_is_for_concrete_only(text, stored):
    members = [
        ["Elemento", "Tipo", "Sección (cm)", "Nivel", "Área", "Área tributaria (m2)"],
        ["C1", "Columna interior", text, "Azotea", "Techo", 22.5],
    ]
    project = imported(as_csv([*AREAS, [], *BUILDUPS, [], *members]).encode())
    assert project["members"][0]["section"] == stored
    assert calculate(project)
