"""Tables with few headings or none, and tables that crowd each other."""

import pytest

import loads
from tests.loads.importing.tables import asked, imported, read, said
from tests.loads.importing.test_layouts import FLOORS, weights

SALA = "Sala\nCapa|Carga (kg/m2)\nLosa|300\n"
TAKEDOWN = "Sala\nDescripción|Área (m2)|Carga (kg/m2)|P (kg)\nLosa|10|300|3000\n"


@pytest.mark.parametrize(
    "cells",
    [
        "Capa|Peso\nLosa|0.3|t/m2\nPiso|100|kg/m2",
        "-|Losa|300|kg/m2\n-|Piso|100|kg/m2",
        "CM|Losa|300|kg/m2\nCM|Piso|100|kg/m2\nCV|Aulas|250|kg/m2",
        "N°||kg/m2\n1|Losa|300\n2|Piso|100",
        "|kN/m2|kg/m2\nLosa|3|300\nPiso|1|100",
        "Losa|3|kN/m2|300|kg/m2\nPiso|1|kN/m2|100|kg/m2",
        "Losa|0.125|2400|300|kg/m2\nPiso|0.05|2000|100|kg/m2",
        "Carga muerta|kg/m2\nLosa|300\nAcabados|100",
        "Losa de azotea|kg/m2\nLosa|300\nAcabados|100",
        "Capa|Carga (kg/m2)\nLosa|300\nPiso|100\nW muerta|400\nW viva|200\nW servicio|600\nW última|900",
        "Elemento|Área tributaria (m2)|Carga (kg/m2)|P (kg)\nLosa|10|300|3000\nAcabados|10|100|1000",
        "Losa||||||||||||300 kg/m2\nPiso||||||||||||100 kg/m2",
    ],
)
def test_one_buildup(cells):
    assert weights(imported("Sala\n" + cells)) == {"Sala": 400}


def test_a_total_has_the_unit_of_its_rows():
    cells = "Capa|Peso|Unidad\nLosa|240|kg/m2\nPiso|90|kg/m2\nTotal|"
    assert not read(cells + "330").warnings
    assert "add up to 330" in said(read(cells + "400").warnings)[0]


@pytest.mark.parametrize(
    ("cells", "other"),
    [
        ("|kg/m2|kg/m2\nLosa|300|280\nPiso|100|50", "C"),
        ("Losa|300|kg/m2|420|kg/m2\nPiso|100|kg/m2|140|kg/m2", "D"),
        ("Concepto|Piso típico|Azotea|Unidad\nLosa|300|280|kg/m2\nAcabados|100|50|kg/m2", "C"),
    ],
)
def test_two_columns_of_loads_are_asked_about(cells, other):
    assert list(asked(read(cells))) == ["x1.B", f"x1.{other}"]
    assert list(weights(imported(cells, {"x1.B": "load"})).values()) == [400]


def test_names_left_of_the_layers_may_be_of_buildups():
    cells = "Azotea|Losa|280|kg/m2\n|Acabados|100|kg/m2\nEntrepiso|Losa|300|kg/m2\n|Acabados|100|kg/m2\n|Muros|50|kg/m2"
    assert asked(read(cells)) == {"x1.A": ["buildup", "unused"]}
    assert weights(imported(cells, {"x1.A": "buildup"})) == {"Azotea": 380, "Entrepiso": 450}


@pytest.mark.parametrize("at", [0, 1, 2])
def test_a_layer_in_one_cell_is_not_dropped(at):
    rows = ["Piso|100|kg/m2", "Yeso|20|kg/m2"]
    rows.insert(at, "Losa 0.12 x 2400 = 288 kg/m2")
    assert "a cell of its own" in said(read("\n".join(["Sala", *rows])).problems)[0]


@pytest.mark.parametrize("title", ["Losa h = 20 cm", "Losa con S/C 250 kg/m2"])
def test_a_title_may_have_a_number(title):
    reading = read(f"{title}\nLosa|300|kg/m2\nPiso|100|kg/m2")
    assert (weights(reading.document), said(reading.warnings)) == ({title: 400}, [])


@pytest.mark.parametrize(("area", "is_told"), [(10, False), (8, True)])
def test_items_on_different_areas_are_told(area, is_told):
    reading = read(f"{TAKEDOWN}Acabados|{area}|100|{area}00")
    assert weights(reading.document) == {"Sala": 400}
    assert any("not the same on every row" in each for each in said(reading.warnings)) is is_told


def test_a_slab_that_is_listed_again():
    cells = TAKEDOWN + "Acabados|10|100|1000\nLosa|10|280|2800\nAcabados|10|50|500"
    assert asked(read(cells)) == {"x1.row5.again": ["same", "another"]}
    assert weights(imported(cells, {"x1.row5.again": "another"})) == {"Sala": 400, "Sala (2)": 330}
    assert weights(imported(cells, {"x1.row5.again": "same"})) == {"Sala": 730}


def test_one_more_part_of_a_floors_dead_load():
    cells = "Nivel|Uso|Área (m2)|Losa (kg/m2)|Acabados (kg/m2)|Cielo raso (kg/m2)\nPiso 1|Vivienda|50|300|100|20"
    assert asked(read(cells)) == {"t1.F": ["added_dead", "unused"]}
    assert list(weights(imported(cells, {"t1.F": "added_dead"})).values()) == [420]


@pytest.mark.parametrize(
    "cells",
    [
        SALA + "\nElemento|Peso (t)\nLosa|30\nVigas|12",
        SALA + "Partida|Área|Parcial (t)\nLosa|100|30\nPiso|100|12",
        SALA + "\nEje|Ancho|Fondo\nA|4|5\nB|3|5",
        "Sala||||Vivas\nLosa|210|kg/m2||Aulas|250|kg/m2\nPiso|90|kg/m2",
    ],
)
def test_an_unknown_table_below_or_beside_is_told(cells):
    reading = read(cells)
    assert weights(reading.document) == {"Sala": 300}
    assert ["no known headings" in each for each in said(reading.warnings)] == [True]


@pytest.mark.parametrize(
    "cells",
    [
        "Sala|||Terraza\nN°|Capa|Carga (kg/m2)|N°|Capa|Carga (kg/m2)\n1|Losa|300|1|Losa|240\n2|Piso|120|2|Piso|90",
        "Sala|||Terraza\nLosa|300|kg/m2|Losa|240|kg/m2\nPiso|120|kg/m2|Piso|90|kg/m2",
    ],
)
def test_side_by_side_with_no_gap(cells):
    assert weights(imported(cells)) == {"Sala": 420, "Terraza": 330}


def test_live_loads_right_beside_the_layers():
    cells = "Muertas||Vivas\nLosa|240 kg/m2|Aulas|250 kg/m2\nPiso|90 kg/m2|Pasillo|400 kg/m2"
    assert weights(imported(cells)) == {"Muertas": 330}


def _dead(document):
    (member,) = loads.as_json(loads.calculate(document))["members"]
    return [round(level["D"], 6) for level in member["levels"]]


@pytest.mark.parametrize(
    "cells",
    [
        "Columnas|Nivel|Área de influencia (m2)\nC1|3|10\nC1|2|12",
        "Áreas tributarias\nN°|Columna|Piso 3|Piso 2\n1|C1|10|12",
    ],
)
def test_tributary_areas(cells):
    floors = FLOORS.replace("\n3|", "\nPiso 3|").replace("\n2|", "\nPiso 2|").replace("\n1|", "\nPiso 1|")
    # 10 × 400, and 12 × 500 more.
    assert _dead(imported(floors + cells.replace("C1|3", "C1|Piso 3").replace("C1|2", "C1|Piso 2"))) == [4000, 10000]


# The floors give 4000, 5000 and 5000. At 2400 kgf/m³, 30x30 weighs 648 in 3 m, and 40x40 1152 in 3 m and 1536 in 4 m.
@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("C1|1|10|40x40\nC1|2|10|\nC1|3|10|30x30", [4648, 10800, 17336]),
        ("C1|1|10|40x40\nC1|3|10|30x30", [4648, 5800, 12336]),
        ("C1|3|10|30x30\nC1|1|10|40x40", [4648, 5296, 11832]),
        ("C1|3|10|30x30\nC1|2|10|40x40\nC1|1|10|\n\nColumna|Nivel|CM adicional (kg)\nC1|3|100", [4748, 10900, 17436]),
    ],
)
def test_a_section_holds_the_way_that_the_rows_run(rows, expected):
    assert _dead(imported(f"{FLOORS}Columna|Nivel|Área tributaria (m2)|Sección\n{rows}")) == expected


def _floors(listed):
    return "Nivel|Uso" + "".join(f"\n{name}|Oficinas" for name in listed.split(","))


@pytest.mark.parametrize(
    ("listed", "expected"),
    [
        ("Piso 1,Piso 2,Azotea,Mezzanine", "Azotea,Piso 2,Mezzanine,Piso 1"),
        ("Piso 2,Piso 1,Sótano,Mezzanine", "Piso 2,Mezzanine,Piso 1,Sótano"),
    ],
)
def test_a_mezzanine_listed_last(listed, expected):
    assert [floor["name"] for floor in imported(_floors(listed))["floors"]] == expected.split(",")


def test_a_mezzanine_may_be_a_loft():
    assert asked(read(_floors("Piso 1,Piso 2,Mezzanine"))) == {"order": ["down", "up", "sorted"]}


def test_a_slab_with_no_load_is_not_taken_for_a_title():
    assert list(asked(read("Sala\nCapa|Carga (kg/m2)\nLosa|\nAcabados|45"))) == ["t1.row3.heading"]
    cells = "Cargas\nCapa|Carga (kg/m2)\nLosa de azotea|\nLosa|300\nAcabados|45"
    assert weights(imported(cells)) == {"Losa de azotea": 345}


def test_a_first_layer_with_no_number_is_no_header():
    reading = read("Sala\nLosa|falta|kg/m2\nPiso|100|kg/m2\nYeso|20|kg/m2")
    assert said(reading.problems)[0].startswith("Row 2, column B")
