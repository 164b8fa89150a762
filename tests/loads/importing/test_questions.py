"""What is ambiguous is asked, and the answer is used."""

import pytest

from loads.rules import all_codes
from tests.loads.importing.tables import areas_of, asked, imported, read, said

PERU, MEXICO, ECUADOR = "pe-e020", "mx-ntc-2023", "ec-nec-se-cg"


def _sizes(*cells):
    return "Nivel|Área (m2)" + "".join(f"\nPiso {9 - at}|{cell}" for at, cell in enumerate(cells))


@pytest.mark.parametrize(
    ("code", "cells", "size"),
    [
        (MEXICO, ["1,100"], "1100"),
        ("hn-choc-08", ["1,100"], "1100"),
        (PERU, ["2.400"], "2.4"),
        (MEXICO, ["2.400"], "2.4"),
        (PERU, ["0,125"], "0.125"),
        (PERU, ["1,100", "20.5"], "1100"),
        (PERU, ["1,100", "20,5"], "1.1"),
        (MEXICO, ["1,100", "20,5"], "1.1"),
        (PERU, ["1,100", "1,200,000"], "1100"),
        (PERU, ["2.400", "20,5"], "2400"),
        (ECUADOR, ["2.400", "20.5"], "2.4"),
        (PERU, ["1'100.5"], "1100.5"),
    ],
)
def test_marks_by_the_column_or_else_the_country(code, cells, size):
    assert areas_of(imported(_sizes(*cells), code=code), "area")[0] == f"{size} m^2"


@pytest.mark.parametrize(
    ("code", "cells", "key"),
    [
        (PERU, ["1,100", "200"], "t1.B.comma"),
        (ECUADOR, ["1,100"], "t1.B.comma"),
        (ECUADOR, ["1.100"], "t1.B.point"),
        ("bo-nbds-2006", ["1.100"], "t1.B.point"),
        (MEXICO, ["1,100", "2,5", "2.5"], "t1.B.comma"),
    ],
)
def test_marks_with_no_evidence(code, cells, key):
    assert asked(read(_sizes(*cells), code=code)) == {key: ["thousands", "decimal"]}
    for answer, size in (("thousands", "1100 m^2"), ("decimal", "1.1 m^2")):
        assert areas_of(imported(_sizes(*cells), {key: answer}, code=code), "area")[0] == size


def test_decimal_commas_in_another_column_cast_doubt():
    assert list(asked(read("Capa|Espesor (m)|Peso volumétrico (kg/m3)\nLosa|0,15|2.400"))) == ["t1.C.point"]


def test_loads_thicknesses_and_slopes_need_a_unit():
    text = "Capa|Espesor|Peso volumétrico\nLosa|15|2.4\nNivel|Área|Altura|Pendiente|CM\nAzotea|100|3|2|0.3"
    answers = {"t1.B.unit": "cm", "t1.C.unit": "tf/m3", "t2.D.unit": "deg", "t2.E.unit": "tf/m2"}
    assert list(asked(read(text))) == list(answers)
    document = imported(text, answers)
    assert [each["layers"] for each in document["buildups"]] == [
        [{"name": "Losa", "thickness": "15 cm", "unit_weight": "2.4 tf/m^3"}],
        [{"name": "CM", "load": "0.3 tf/m^2"}],
    ]
    assert [areas_of(document, key) for key in ("area", "slope")] == [["100 m^2"], ["2 deg"]]


def test_a_unit_that_is_not_known_is_not_taken_for_the_usual_one():
    assert list(asked(read("Nivel|Área (sq ft)\nPiso 1|900"))) == ["t1.B.unit"]


@pytest.mark.parametrize("code", all_codes())
@pytest.mark.parametrize("header", ["Sobrecarga (kg/m2)", "SOBRECARGA DE USO kg/m2", "Sobre carga (kg/m2)"])
def test_sobrecarga_is_always_asked(code, header):
    text = f"Nivel|Uso|CM (kg/m2)|{header}\nPiso 1|Vivienda|400|300"
    assert asked(read(text, code=code)) == {"t1.D": ["live", "added_dead", "unused"]}
    assert areas_of(imported(text, {"t1.D": "live"}, code=code), "live") == ["300 kgf/m^2"]
    dead = imported(text, {"t1.D": "added_dead"}, code=code)
    assert [layer["load"] for layer in dead["buildups"][0]["layers"]] == ["400 kgf/m^2", "300 kgf/m^2"]
    assert areas_of(dead, "live") == [None]


@pytest.mark.parametrize("code", all_codes())
def test_common_uses(code):
    uses = {"VIVIENDAS": "dwelling", "Oficinas": "office", "aulas": "classroom", "Azotea": "roof", "Garajes": "parking"}
    text = "Nivel|Uso" + "".join(f"\nPiso 1|{use}" for use in uses)
    assert areas_of(imported(text, code=code), "occupancy") == list(uses.values())


def test_an_occupancy_that_fits_two_rows():
    text = "Nivel|Uso\nPiso 1|Laboratorio"
    rows = ["bo.offices.light_equipment", "bo.offices.heavy_equipment"]
    assert asked(read(text, code="bo-nbds-2006"))["use.laboratorio"][:2] == rows
    assert areas_of(imported(text, {"use.laboratorio": rows[1]}, code="bo-nbds-2006"), "occupancy") == rows[1:]
    assert "bo.roof" in asked(read(text, {"use.laboratorio": "other"}, code="bo-nbds-2006"))["use.laboratorio"]


def test_an_occupancy_that_fits_one_row_is_said():
    reading = read("Nivel|Uso\nPiso 1|Pasillos de oficinas")
    assert areas_of(reading.document, "occupancy") == ["pe.offices.corridors"]
    assert "“Pasillos de oficinas” is taken as “Offices: Corridors and stairs" in said(reading.notes)[0]


def test_a_word_that_only_occurs_in_a_row_is_asked():
    assert areas_of(imported("Nivel|Uso\nPiso 1|Restaurante", code=MEXICO), "occupancy") == ["mx.f"]
    assert asked(read("Nivel|Uso\nPiso 1|Sala", code=MEXICO)) == {"use.sala": ["mx.f", "other"]}


def test_an_unknown_occupancy_and_a_wrong_answer():
    assert "pe.storage" in asked(read("Nivel|Uso\nPiso 1|Helipuerto"))["use.helipuerto"]
    assert "“x” is not an answer" in said(read("Nivel|Uso\nPiso 1|Helipuerto", {"use.helipuerto": "x"}).problems)[0]


def test_a_column_is_overridden():
    text = "Nivel|Uso|Área (m2)|Neta (m2)\nPiso 1|Aulas|100|90"
    assert said(read(text).warnings) == ["Row 1, column D: The column “Neta (m2)” has numbers, and is not used."]
    assert areas_of(imported(text, {"t1.D": "area"}), "area") == ["90 m^2"]


def test_two_columns_with_one_meaning():
    text = "Nivel|Uso|CV (kg/m2)|S/C (kg/m2)\nPiso 1|Aulas|300|400"
    assert list(asked(read(text))) == ["t1.C", "t1.D"]
    assert areas_of(imported(text, {"t1.D": "live"}), "live") == ["400 kgf/m^2"]
    assert "Use only one" in said(read(text, {"t1.C": "live", "t1.D": "live"}).problems)[0]


def test_a_total_force_beside_a_load_per_area():
    reading = read("Nivel|Uso|CV (kg)|CV (kg/m2)\nPiso 1|Aulas|30000|300")
    assert areas_of(reading.document, "live") == ["300 kgf/m^2"]
    assert "“CV (kg)” has numbers, and is not used" in said(reading.warnings)[0]
