"""What rows become, and what is said about those that cannot be taken as they are."""

import copy

import pytest

from loads import calculate
from tests.loads.importing.tables import areas_of, asked, building, imported, read, said

LAYERS = "Elemento|Espesor (m)|Peso volumétrico (kg/m3)|Peso (kg/m2)\nLosa|0.15|2400|360\n"
AREAS = "Nivel|Zona|Uso|Área (m2)|CM (kg/m2)|CV\n"
MEMBERS = "Elemento|Tipo|Nivel|Zona|Área tributaria (m2)\n"


def _layers(document, key="name"):
    return [layer.get(key) for layer in document["buildups"][0]["layers"]]


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        (AREAS + "Piso 1|A|Oficinas|100|400|200 kg/m2", "Row 2, column F: 200\xa0kgf/m² is below the minimum of 250"),
        (AREAS + "Piso 1|A|Oficinas|cien|400", "Row 2, column D: “cien” is not a quantity"),
        (AREAS + "Piso 1|A|Oficinas|10x12|400", "Row 2, column D: “10x12” is not one number"),
        (AREAS + "Piso 1|A|Oficinas|100 kg|400", "Row 2, column D: “100 kgf” is not an area"),
        (AREAS + "Piso 1|A|Oficinas|-5|400", "Row 2, column D: −5\xa0m² must be greater than zero"),
        (AREAS + "Piso 1|#¡REF!|Oficinas|5|400", "Row 2, column B: The cell holds an error"),
        (AREAS + "|A|Oficinas|5|400", "Row 2, column A: The floor's name is missing"),
        (AREAS + "Piso 1|A|Aulas|5\nPISO 1|a|Aulas|6", "Row 3, column B: “Piso 1” has an area “a” already (row 2)"),
        (AREAS + "Piso 1|A|Aulas|50\n|||60", "Row 3: This row has numbers but no name"),
        ("Nivel|Zona|Altura\nPiso 1|A|3\nPiso 1|B|4", "Row 3, column C: An earlier row gives 3 m"),
        (LAYERS + "Nivel|Composición\nPiso 1|Otra", "Row 4, column B: There is no build-up named “Otra”"),
        (AREAS + "Piso 1|A|Aulas|50|400\n" + MEMBERS + "C1||Piso 2|A|5", "Row 4, column C: There is no floor named"),
        (AREAS + "Piso 1|A|Aulas|50|400\n" + MEMBERS + "C1||Piso 1|B|5", "Row 4, column D: “Piso 1” has no area"),
        (AREAS + "P1|A|Aulas|50|400\n" + MEMBERS + "C1|wall|P1|A|51", "Row 4, column E: It would carry more than"),
        ("Nivel|Uso|Espesor (m)|Densidad (kg/m3)\nPiso 1|Aulas|0.15|2400", "Row 1, column D: Layers need a table"),
        (AREAS, "The tables have no rows"),
    ],
)
def test_problems_name_their_cell(text, problem):
    reading = read(text)
    assert [each[: len(problem)] for each in said(reading.problems)] == [problem]
    assert reading.document is None


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (AREAS + "Piso 1|A|Aulas|50\nTotal|||60", "Row 3, column D: This total is 60 m², but its rows add up to 50 m²"),
        (
            LAYERS + "Piso|0.05|2000\nTotal|||480",
            "Row 4, column D: This total is 480 kgf/m², but its rows add up to 460",
        ),
        (AREAS + "Piso 1|A|Aulas|50||||7", "Row 1, column H: This column has numbers but no heading"),
        ("Tanque|5000\n" + AREAS + "Piso 1|A|Aulas|50", "Row 1: This row has numbers but stands above the header"),
        (LAYERS + "Tabiquería", "Row 3: This row holds only “Tabiquería”"),
        (LAYERS + "Total|||360\nViga|||50", "Row 4: This row comes after a total"),
        (LAYERS + "Carga viva|||200", "Row 3, column A: “Carga viva” is not dead load"),
        (LAYERS.replace("0.15|2400|360", "15|2400"), "Row 2, column B: 15\xa0m is unusually high"),
        (LAYERS.replace("2400|360", "2.4"), "Row 2, column C: 2.4\xa0kgf/m³ is unusually low"),
        (AREAS + "Piso 1|A|Aulas|50|100 kN/m2", "Row 2, column E: "),
        ("Nivel|Altura\nPiso 1|3\nPiso 2|5.5\nPiso 3|8", "Row 2, column B: The heights grow floor by floor"),
    ],
)
def test_warnings_name_their_cell(text, warning):
    reading = read(text)
    assert said(reading.warnings)[0][: len(warning)] == warning
    assert reading.document is not None


def test_subtotals_and_a_name_that_only_looks_like_one():
    rows = (
        "Piso 2|Total Fitness|Tiendas|50\n|B|Aulas|20\nTotal piso 2|||70\nPiso 1|A|Aulas|30\n|Subtotal||30\nTotal|||100"
    )
    reading = read(AREAS + rows)
    assert (areas_of(reading.document, "name"), reading.warnings) == (["Total Fitness", "B", "A"], [])


@pytest.mark.parametrize("live", ["250 kg/m2", "0.25 t/m2", "2.5 kPa"])
@pytest.mark.parametrize("units", ["kgf", "si"])
def test_the_codes_live_load_in_either_system(live, units):
    assert areas_of(imported(AREAS + f"Piso 1|A|Oficinas|100|400|{live}", units=units), "live") == [None]


def test_a_dead_load_given_directly():
    document = imported(AREAS + "Azotea|A|Techo|100|380\nPiso 2|A|Aulas|100|500\nPiso 1|A|Aulas|100|500")
    assert areas_of(document, "buildup") == ["CM 380 kgf/m²", "CM 500 kgf/m²", "CM 500 kgf/m²"]
    assert [floor.areas[0].unit.loads["D"] for floor in calculate(document).floors] == [380, 500, 500]


def test_dead_load_in_parts():
    text = "Nivel|Uso|Área|Losa (kg/m2)|Acabados (kg/m2){}\nPiso 1|Aulas|50|300|100{}"
    assert _layers(imported(text.format("", "")), "load") == ["300 kgf/m^2", "100 kgf/m^2"]
    assert list(asked(read(text.format("|CM (kg/m2)", "|400")))) == ["t1.D", "t1.E"]


def test_a_buildup_beside_a_dead_load():
    text = "Nivel|Zona|Composición|CM (kg/m2)\nAzotea|Techo|Típico|{}"
    assert imported(text.format(460), into=building()) == building()
    (key,) = asked(read(text.format(500), into=building()))
    assert calculate(imported(text.format(500), {key: "dead"}, building())).floors[0].areas[0].unit.loads["D"] == 500


def test_added_dead_load_on_a_buildup():
    document = imported("Nivel|Zona|Composición|CM adicional (kg/m2)\nAzotea|Techo|Típico|40", into=building())
    assert [floor.areas[0].unit.loads["D"] for floor in calculate(document).floors] == [500, 460]


def test_what_is_left_to_enter():
    reading = read("Nivel|Uso|Área\nPiso 1|Aulas|50")
    assert said(reading.left_to_enter) == ["Row 2: Floor “Piso 1” › Area “A” › buildup: This is needed. Enter it."]
    assert reading.document is not None


def test_a_table_left_empty_is_no_fault():
    assert "members" not in imported(AREAS + "Piso 1|A|Aulas|50|400\n" + MEMBERS)


def test_buildups_named_by_their_titles():
    document = imported(f"Entrepiso\n{LAYERS}CM|||360\n\nComposición: Azotea\n{LAYERS}")
    assert [(each["name"], len(each["layers"])) for each in document["buildups"]] == [("Entrepiso", 1), ("Azotea", 1)]


@pytest.mark.parametrize(
    ("row", "key", "answer", "names"),
    [
        ("Sobrecarga|||40", "t1.row3", "added_dead", ["Losa", "Sobrecarga"]),
        ("Sobrecarga|||200", "t1.row3", "live", ["Losa"]),
        ("Carga muerta|||150", "t1.row3", "layer", ["Losa", "Carga muerta"]),
        ("Carga muerta|||400", "t1.row3", "total", ["Losa"]),
    ],
)
def test_rows_that_may_be_no_layer(row, key, answer, names):
    assert list(asked(read(LAYERS + row))) == [key]
    assert _layers(imported(LAYERS + row, {key: answer})) == names


def test_sums_labelled_beside_their_value():
    reading = read(LAYERS + "||CM =|360\n||CV =|190\n||Wu =|753")
    assert _layers(reading.document) == ["Losa"]
    assert [row.outcome for row in reading.tables[0].rows] == ["added", "totals", "title", "title"]


def test_a_load_that_is_not_the_product():
    text = LAYERS + "Aligerado|0.20|2400|300"
    assert asked(read(text)) == {"t1.row3.load": ["product", "load"]}
    assert _layers(imported(text, {"t1.row3.load": "load"}), "load") == [None, "300 kgf/m^2"]


@pytest.mark.parametrize(
    "cells", ["Peso\nLosa|15|2400 kg/m3\nPiso||100 kg/m2", "Peso|Und\nLosa|15|2400|kg/m3\nPiso||100|kg/m2"]
)
def test_one_column_of_weights_of_both_kinds(cells):
    document = imported(f"Capa|Espesor (cm)|{cells}")
    assert (_layers(document, "unit_weight"), _layers(document, "load")) == (
        ["2400 kgf/m^3", None],
        [None, "100 kgf/m^2"],
    )


def test_catalogue_materials():
    text = "Capa|Material|Espesor (cm)\nLosa|{}|15"
    assert _layers(imported(text.format("pe.concrete.reinforced")), "material") == ["pe.concrete.reinforced"]
    assert "pe.concrete.reinforced" in asked(read(text.format("Concreto")))["material.concreto"]


def test_a_members_kind_and_dead_load_are_not_guessed():
    questions = asked(read("Elemento|Tipo|Nivel|Área trib.|CM (kg)\nC2|Columna|Azotea|10|4600", into=building()))
    assert (questions["t1.E"], questions["kind.columna"][:2]) == (
        ["dead", "unused"],
        ["interior_column", "edge_column"],
    )


def test_a_first_row_with_no_number_is_not_part_of_the_header():
    assert list(asked(read("Elemento|Tipo\nC1|Columna"))) == ["kind.columna"]


def test_merging_keeps_ids_and_what_is_not_mentioned():
    into = building() | {"client": "Cliente"}
    into["floors"][1]["areas"][0] |= {"id": "a1", "exposed": True}
    into["buildups"][0]["layers"][1] |= {"id": "l1", "role": "cast_slab"}
    before, expected = copy.deepcopy(into), copy.deepcopy(into)
    text = "Nivel|Zona|Área (m2)\npiso 1|RECEPCION|900\nComposición|Capa|Espesor (cm)\ntipico|losa|20"
    reading = read(text, into=into)
    expected["floors"][1]["areas"][0]["area"] = "900 m^2"
    expected["buildups"][0]["layers"][1]["thickness"] = "20 cm"
    assert (reading.document, into) == (expected, before)
    assert [table.rows[0].outcome for table in reading.tables] == ["replaces", "replaces"]
    assert "keeps these layers, which the sheet does not list: Acabados" in said(reading.warnings)[0]


def test_importing_twice_changes_nothing():
    text = LAYERS + "Nivel|Uso|Área|CM (kg/m2)\nPiso 1|Aulas|50|400\n" + MEMBERS + "C1|wall|Piso 1||5"
    once = imported(text)
    assert imported(text, into=once) == once


def test_a_load_on_a_range_of_floors_is_split_not_doubled():
    into = imported(AREAS + "".join(f"Piso {number}|A|Aulas|50|400\n" for number in (3, 2, 1)))
    carry = {"id": "c", "floor": "Piso 3", "to_floor": "Piso 1", "area": "A", "tributary": "10 m^2"}
    into["members"] = [{"name": "C1", "kind": "interior_column", "carries": [carry]}]
    carries = imported(MEMBERS + "C1||Piso 2|A|12\nC1||Piso 1|A|14", into=into)["members"][0]["carries"]
    assert sorted((each["floor"], each["tributary"], each.get("to_floor")) for each in carries) == [
        ("Piso 1", "14 m^2", None),
        ("Piso 2", "12 m^2", None),
        ("Piso 3", "10 m^2", None),
    ]


@pytest.mark.parametrize("words", ["Viga en voladizo", "Viga en volado"])
def test_a_cantilever_is_known_by_either_word(words):
    assert imported(f"Elemento|Tipo\nV1|{words}")["members"][0]["kind"] == "cantilever_beam"
