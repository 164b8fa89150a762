"""No floor is lost: not in a name for several, a count, or a heading row."""

import pytest

from loads import calculate
from loads.importing.floor_names import several
from tests.loads.importing.tables import areas_of, asked, imported, read, said

AREAS = "Nivel|Uso|Área (m2)|CM (kg/m2)\n"
THREE = AREAS + "3|Azotea|100|400\n2|Vivienda|100|500\n1|Vivienda|100|500\n\n"
ROOMS = "Ambiente|Uso|Área (m2)|CM (kg/m2)\n"


def _names(document):
    return [floor["name"] for floor in document["floors"]]


def _carried(document):
    return [(carry["floor"], carry["tributary"]) for member in document["members"] for carry in member["carries"]]


@pytest.mark.parametrize(
    ("name", "floors"),
    [
        ("2do al 4to piso", "Piso 2;Piso 3;Piso 4"),
        ("Pisos 2-4", "Piso 2;Piso 3;Piso 4"),
        ("Piso 2 y 3", "Piso 2;Piso 3"),
        ("Piso 2,3,4", "Piso 2;Piso 3;Piso 4"),
        ("Piso 2 + 3", "Piso 2;Piso 3"),
        ("Piso 2 (N+6.00) y 3", "Piso 2;Piso 3"),
        ("2°, 3° y 4° nivel", "Nivel 2;Nivel 3;Nivel 4"),
        ("2.º y 3.er piso", "Piso 2;Piso 3"),
        ("2 do 3 er y 4 to piso", "Piso 2;Piso 3;Piso 4"),
        ("Del segundo al cuarto nivel", "Nivel 2;Nivel 3;Nivel 4"),
        ("Décima a décima primera planta", "Planta 10;Planta 11"),
        ("Nivel II y III", "Nivel 2;Nivel 3"),
        ("Niveles 2 al 3 y 6", "Nivel 2;Nivel 3;Nivel 6"),
        ("Nivel -1 y -2", "Nivel -1;Nivel -2"),
        ("1er y 2do sótano", "Sótano 1;Sótano 2"),
        ("Sótano 2 y 1er piso", "Sótano 2;1er piso"),
        ("PB al 2do piso", "PB;Piso 1;2do piso"),
        ("PB, 1 y 2", "PB;1;2"),
        ("PB y PA", "PB;PA"),
        ("N+3.20 y N+6.40", "N+3.20;N+6.40"),
        ("N+3.20 / N+6.40", "N+3.20;N+6.40"),
        ("Second through fourth floors", "Floor 2;Floor 3;Floor 4"),
        ("2nd & 3rd floor", "Floor 2;Floor 3"),
        ("Planta tipo (x2)", "Planta tipo (1/2);Planta tipo (2/2)"),
        ("Planta tipo (2 niveles)", "Planta tipo (1/2);Planta tipo (2/2)"),
    ],
)
def test_names_for_several_floors(name, floors):
    assert several(name) == tuple(floors.split(";"))


@pytest.mark.parametrize(
    "name",
    [
        "Nivel 3,20",
        "Piso 1 - N+3.20",
        "Piso 2, bloque 3",
        "Piso 1, 120 m2",
        "Piso 2 (10 x 20)",
        "Piso 3 - Azotea",
        "PB - Piso 1",
        "N+0.00 a N+3.20",
        "Piso 1 y cuarto de máquinas",
        "1er piso (Nivel 2)",
        "Piso 2 Torre I",
    ],
)
def test_names_for_one_floor(name):
    assert several(name) is None


@pytest.mark.parametrize("name", ["Pisos típicos", "Piso 2 a azotea", "N+3.20 a N+12.80"])
def test_several_floors_of_unknown_number(name):
    text = AREAS + f"{name}|Vivienda|100|500"
    (key,) = asked(read(text))
    assert _names(imported(text, {key: "one"})) == [name]
    assert "does not say how many floors" in said(read(text, {key: "several"}).problems)[0]


def test_each_floor_of_a_range_has_the_rows_load():
    text = AREAS + "Azotea|Techo|100|400\n2do al 4to piso|Vivienda|100|500\n1er piso|Vivienda|80|500"
    floors = calculate(imported(text, {"floors.2do-al-4to-piso": "several"})).floors
    assert [floor.areas[0].unit.loads["D"] for floor in floors] == [400, 500, 500, 500, 500]


def test_a_floor_of_a_range_is_found_by_another_spelling():
    text = AREAS + "2do y 3er piso|Vivienda|100|500\nSegundo nivel|Oficinas|20|500\n"
    document = imported(text + "Columna|Nivel|At\nC1|3er piso|9", {"floors.2do-y-3er-piso": "several"})
    assert [(floor["name"], len(floor["areas"])) for floor in document["floors"]] == [("Piso 3", 1), ("Piso 2", 2)]
    assert _carried(document) == [("Piso 3", "9 m^2")]


def test_areas_from_one_floor_to_another():
    text = "Desde|Hasta|Uso|Área\nPiso 2|Piso 4|Vivienda|90\nPiso 1|Piso 1|Tiendas|80"
    document = imported(text, dict.fromkeys(asked(read(text)), "several"))
    assert _names(document) == ["Piso 4", "Piso 3", "Piso 2", "Piso 1"]


@pytest.mark.parametrize("header", ["N° de pisos", "Cant. niveles", "Repeticiones", "Number of floors"])
def test_a_count_beside_an_area(header):
    text = f"Nivel|{header}|Uso|Área\nAzotea|1|Techo|90\nTípico|2|Vivienda|90\nPiso 1|1|Tiendas|80\n"
    text += "Columna|Nivel|At\nC1|Típico|9"
    assert list(asked(read(text))) == ["floors.tipico"]
    document = imported(text, {"floors.tipico": "several"})
    assert _names(document) == ["Azotea", "Típico (1/2)", "Típico (2/2)", "Piso 1"]
    assert _carried(document) == [("Típico (1/2)", "9 m^2"), ("Típico (2/2)", "9 m^2")]


@pytest.mark.parametrize(
    "table",
    [
        "Columna|At|N° de piso\nC1|18|3",
        "Columna|At|Niveles\nC1|18|3",
        "Columna|At|# pisos\nC1|18|3",
        "Columna|At|Piso|Acumulada\nC1|18|3|54",
    ],
)
def test_a_number_that_may_count_floors_or_name_one(table):
    assert asked(read(THREE + table)) == {"t2.C": ["count", "floor", "unused"]}
    assert _carried(imported(THREE + table, {"t2.C": "count"})) == [(floor, "18 m^2") for floor in "321"]
    assert _carried(imported(THREE + table, {"t2.C": "floor"})) == [("3", "18 m^2")]


@pytest.mark.parametrize("table", ["Columna|At|Piso\nC1|18|3", "Columna|At|N° de piso\nC1|18|3\nC1|18|2"])
def test_a_number_that_plainly_names_a_floor(table):
    assert _carried(imported(THREE + table))[0] == ("3", "18 m^2")


def test_which_floors_a_count_means():
    text = THREE + "Columna|At|Pisos que soporta\nC1|18|{}"
    assert asked(read(text.format(2))) == {"t2.floors.2": ["1", "2"]}
    assert _carried(imported(text.format(2), {"t2.floors.2": "2"})) == [("2", "18 m^2"), ("1", "18 m^2")]
    assert "the building has 3 floors" in said(read(text.format(4)).problems)[0]
    assert "a whole number" in said(read(text.format(2.5)).problems)[0]


@pytest.mark.parametrize(
    "headings",
    ["AZOTEA;PISO 2;PISO 1", "Cubierta;Segunda planta;Planta baja", "N+9.60;N+6.40;N+3.20", "Roof;2nd floor;L1"],
)
@pytest.mark.parametrize("indent", ["", "|"])
def test_floors_as_heading_rows(headings, indent):
    rows = zip(headings.split(";"), (110, 105, 95), strict=True)
    document = imported(indent + ROOMS + "".join(f"{name}\n{indent}A|Aulas|{size}|500\n" for name, size in rows))
    assert (_names(document), areas_of(document, "area")) == (headings.split(";"), ["110 m^2", "105 m^2", "95 m^2"])


@pytest.mark.parametrize("row", ["Mezzanine", "Lobby", "Piso 1 con doble altura", "PISO 1||50"])
def test_a_row_that_may_head_a_floor(row):
    text = ROOMS + f"PISO 2\nA|Aulas|50|500\n{row}\nB|Aulas|50|500"
    assert asked(read(text, {"order": "down"})) == {"t1.row4.heading": ["heading", "note"]}
    assert _names(imported(text, {"t1.row4.heading": "heading", "order": "down"})) == ["PISO 2", row.split("|")[0]]
    assert _names(imported(text, {"t1.row4.heading": "note"})) == ["PISO 2"]


def test_a_heading_with_a_remark_beside_it():
    text = ROOMS.replace("\n", "|Nota\n") + "PISO 2||||revisado\nA|Aulas|50|500\nPISO 1||||revisado\nA|Aulas|50|500"
    assert _names(imported(text)) == ["PISO 2", "PISO 1"]


def test_a_note_among_floors_is_no_heading():
    assert _names(imported(ROOMS + "PISO 2\nA|Aulas|50|500\nNota: ver el piso 1\nB|Aulas|50|500")) == ["PISO 2"]


def test_headings_among_members():
    assert _carried(
        imported(THREE.replace("\n3", "\nP3").replace("\n2", "\nP2") + "Columna|At\nP3\nC1|6\nP2\nC1|7")
    ) == [
        ("P3", "6 m^2"),
        ("P2", "7 m^2"),
    ]
    assert list(asked(read(THREE + "Nivel|At\nC1\n3|6\nC2\n3|7"))) == ["t2.row9.heading"]
