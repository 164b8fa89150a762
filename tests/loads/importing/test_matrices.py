"""Tributary areas as a matrix of members by floors."""

import pytest

from tests.loads.importing.tables import as_xlsx, asked, imported, read, said

FLOORS = "Nivel|Uso|Área (m2)|CM (kg/m2)\nPiso 2|Azotea|100|400\nPiso 1|Vivienda|100|500\n\n"
BY_FLOOR = "Nivel|C1|C2\nPiso 2|6|-\nPiso 1|7|12"
CARRIED = {"C1": {"Piso 2": "6 m^2", "Piso 1": "7 m^2"}, "C2": {"Piso 1": "12 m^2"}}


def _carried(document):
    return {each["name"]: {one["floor"]: one["tributary"] for one in each["carries"]} for each in document["members"]}


def _book(**sheets):
    return as_xlsx({name: [line.split("|") for line in text.splitlines()] for name, text in sheets.items()})


@pytest.mark.parametrize(
    "matrix",
    [
        f"Áreas tributarias\n{BY_FLOOR}\nTotal|13|12",
        "Área de influencia (m2)\n|C1|C2|Total\nPiso 2|6|0|6\nPiso 1|7|12|19",
        "Nivel|Área tributaria (m2)\n|C1|C2\nPiso 2|6\nPiso 1|7|12",
        "Columna|AT Piso 2|AT Piso 1\nC1|6|7\nC2||12",
        "Áreas aferentes\nColumna|Tipo|Piso 2 (m2)|Piso 1 (m2)\nC1|Columna interior|6|7\nC2|Columna de borde||12",
        "Tributary areas\nColumn \\ Floor|Piso 2|Piso 1\nC1|6|7\nC2||12",
    ],
)
def test_a_matrix_that_says_what_it_holds(matrix):
    assert _carried(imported(FLOORS + matrix)) == CARRIED


@pytest.mark.parametrize("title", ["", "Áreas tributarias acumuladas\n"])
def test_one_that_does_not_is_asked(title):
    book = _book(Pisos=FLOORS, Otra=title + BY_FLOOR)
    assert asked(read(book)) == {"m1.matrix": ["tributary", "unused"]}
    assert _carried(imported(book, {"m1.matrix": "tributary"})) == CARRIED
    assert "members" not in imported(book, {"m1.matrix": "unused"})


def test_a_matrix_beside_the_areas():
    text = "Nivel|Uso|Área (m2)|AT C1|AT C2\nPiso 2|Azotea|100|6\nPiso 1|Vivienda|100|7|12"
    assert _carried(imported(text)) == CARRIED


def test_a_matrix_of_something_else_is_only_reported():
    reading = read(_book(Pisos=FLOORS, Cargas=BY_FLOOR))
    assert "members" not in reading.document
    assert "is not used" in said(reading.warnings)[0]


def test_a_matrix_that_may_repeat_a_list_moves_no_key():
    book = _book(Pisos=FLOORS, Tributarias=BY_FLOOR, Lista="Columna|Nivel|At|CM (kg)\nC1|Piso 2|6|900")
    assert list(asked(read(book))) == ["m1.matrix", "t2.D"]


def test_a_matrix_that_does_not_fit_may_be_left_out():
    reading = read(FLOORS + "Áreas tributarias\nNivel|C1\nPiso 9|6")
    assert (list(asked(reading)), said(reading.problems)) == (
        ["m1.matrix"],
        ["Row 7, column A: There is no floor named “Piso 9”."],
    )


@pytest.mark.parametrize("number", ["N°", "#", "Ítem", ""])
@pytest.mark.parametrize(
    "rest",
    ["C1|C2\n1|Piso 2|6|-\n2|Piso 1|7|12", "Piso 2|Piso 1\n1|C1|6|7\n2|C2||12", "C1|C2\n2|Piso 2|6\n1|Piso 1|7|12"],
)
def test_numbered_rows_and_a_blank_corner(number, rest):
    assert _carried(imported(f"{FLOORS}Áreas tributarias\n{number}||{rest}")) == CARRIED
