"""Tables as engineers lay them out."""

import pytest

import loads
from loads.importing import sheets_in
from loads.messages import RefusalError
from tests.loads.importing.tables import AREAS, as_csv, as_xlsx, asked, empty, imported, read, said

FLOORS = "Nivel|Uso|Área (m2)|CM (kg/m2)|Altura (m)\n3|Azotea|100|400|3\n2|Vivienda|100|500|3\n1|Vivienda|100|500|4\n\n"


def weights(document):
    return {each["name"]: round(each["D"], 6) for each in loads.as_json(loads.calculate(document))["buildups"]}


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ("Terraza\nLosa|0.1 x 2.4 =|0.24|t/m2\nPiso||0.09|t/m2\nTotal||0.33|t/m2", {"Terraza": 330}),
        ("Terraza\nLosa|240 kg/m2\nPiso|90 kg/m2\nCarga viva|200 kg/m2", {"Terraza": 330}),
        ("Terraza\nCONCEPTO|CÁLCULO|kg/m2\nLosa|0.1 m x 2400 kg/m3|240\nPiso||90\nTOTAL||330", {"Terraza": 330}),
        ("Terraza\n|Espesor (m)|Densidad (kg/m3)\nLosa|0.1|2400\nMortero|0.05|2000", {"Terraza": 340}),
        ("Terraza\n|(kg/m2)\nLosa|240\nMortero|100", {"Terraza": 340}),
        ("Terraza\nCapa|Peso|Unidad\nLosa|0.24|t/m2\nPiso|0.09|t/m2\nTotal|0.33|t/m2", {"Terraza": 330}),
        ("Terraza\nCapa|Carga (kg.f/m2)\nLosa|240\nPiso|0.09 t.f/m2", {"Terraza": 330}),
        ("Terraza\nCapa|Carga [$kN/m2]\nLosa|1.96133", {"Terraza": 200}),
        ("Terraza\nELEMENTOS|N° PISOS|PESO UNIT. (t/m2)|P (t)\nLosa|2|0.24|9.6\nTabiques|2|0.1|4", {"Terraza": 340}),
        ("Muertas||||Sobrecargas\nLosa|240|kg/m2||Aulas|250|kg/m2\nPiso|90|kg/m2||Azotea|100|kg/m2", {"Muertas": 330}),
        (
            "Sala|||Terraza\nCapa|Carga (kg/m2)||Capa|Carga (kg/m2)\nLosa|300||Losa|240\nPiso|120||Piso|90\n|||Manto|7",
            {"Sala": 420, "Terraza": 337},
        ),
        (
            "Sala||Terraza\nCapa|Carga (kg/m2)|Capa|Carga (kg/m2)\nLosa|300|Losa|240\nPiso|120|Piso|90",
            {"Sala": 420, "Terraza": 330},
        ),
        (
            "Sala\nCapa|Carga (kg/m2)\nLosa|300||Terraza\nPiso|120||Capa|Carga (kg/m2)\nYeso|20||Losa|240\n|||Piso|90",
            {"Sala": 440, "Terraza": 330},
        ),
    ],
)
def test_layers(cells, expected):
    assert weights(imported(cells)) == expected


def test_a_currency_format_is_a_unit():
    def retouch(book, sheet):
        sheet.write_number(1, 1, 1.96133, book.add_format({"num_format": "0.00 [$kN/m2]"}))

    assert weights(imported(as_xlsx({"Sala": [["Capa", "Carga"], ["Losa"]]}, retouch))) == {"Sala": 200}


def test_an_empty_column_does_not_part_one_table():
    document = imported("Nivel|Altura (m)||Ambiente|Uso|Área (m2)\nPiso 1|3||Sala|Vivienda|40")
    assert document["floors"] == [
        {"name": "Piso 1", "height": "3 m", "areas": [{"name": "Sala", "occupancy": "dwelling", "area": "40 m^2"}]}
    ]


def test_floors_under_a_blank_corner():
    document = imported("|Uso|Área (m2)\nAzotea|Techo|40\nPiso 1|Vivienda|50")
    assert [floor["name"] for floor in document["floors"]] == ["Azotea", "Piso 1"]


SECOND = "Sala\nCapa|Carga (kg/m2)\nLosa|300\n\nPeso del piso\nPartida|Área|Parcial (t)\nLosa|100|30\nPiso|100|12"


def test_a_second_table_with_an_unknown_header_is_left_out_and_told():
    reading = read(SECOND)
    assert weights(reading.document) == {"Sala": 300}
    assert [(each.row, "no known headings" in str(each)) for each in reading.warnings] == [(6, True)]


def test_a_mistyped_amount_is_not_taken_for_a_second_header():
    assert "Row 3, column B" in said(read("Capa|Carga (kg/m2)\nLosa|300\nRelleno|peso\nYeso|20").problems)[0]


def test_a_guess_on_another_sheet_moves_no_key_and_is_not_imported_unasked():
    book = as_xlsx({"Típico": [["Losa", "240 kg/m2"], ["Piso", "90 kg/m2"]], "Pisos": AREAS})
    reading = read(book)
    assert not reading.document.get("buildups")
    assert reading.tables[0].columns[0].key == "t1.A"
    assert weights(imported(book, {"x1.use": "include"})) == {"Típico": 330}


def test_a_table_that_cannot_be_inferred_is_marked_and_its_columns_are_said():
    cells = "Obra 12|rev. 3\n\nxx|yy|zz\nLosa|1|240\nPiso|2|90\n\nFecha|2026"
    reading = read(cells)
    assert "s1A1.kind" in asked(reading)
    assert (reading.sheets[0].taken, reading.sheets[0].rows[2]) == ("A1:C7", (4, ["Losa", "1", "240"]))
    answers = {"s1.tables": "a3:c5", "s1A3.kind": "buildups"}
    assert list(asked(read(cells, answers))) == ["s1A3.A", "s1A3.B", "s1A3.C"]
    answers |= {"s1A3.A": "name", "s1A3.B": "unused", "s1A3.C": "load", "s1A3.C.unit": "kgf/m2"}
    assert list(weights(imported(cells, answers)).values()) == [330]


@pytest.mark.parametrize(("marked", "cause"), [("A3", "not a range"), ("H1:J9", "no further cells in H1:J9")])
def test_a_wrong_mark_is_refused(marked, cause):
    assert cause in said(read("a|b\nc|1", {"s1.tables": marked}).problems)[0]


@pytest.mark.parametrize("row", [0, 1])
@pytest.mark.parametrize("column", [12, 300, 16383])
@pytest.mark.parametrize("stray", [7, "ojo"])
def test_a_stray_cell_refuses_nothing(row, column, stray):
    rows = [["Capa", "Carga (kg/m2)"], ["Losa", 300], ["Piso", 120]]
    padded = [
        line + [None] * (column - 2) + [stray] * (at == row) if at == row else line for at, line in enumerate(rows)
    ]
    for file in (as_xlsx({"Sala": padded}), as_csv(padded).encode()):
        reading = read(file)
        assert list(weights(reading.document).values()) == [420]
        assert ["far from any table" in each for each in said(reading.warnings)] == [True]


def test_a_table_wider_than_the_limit_is_not_cut_short():
    rows = [["Nivel", *(f"C{n}" for n in range(300))], ["Piso 1", *[5] * 300]]
    assert "256 columns" in said(read(as_xlsx({"Áreas tributarias": rows})).problems)[0]


@pytest.mark.parametrize(
    "names",
    [
        "Azotea,Piso 2,Mezzanine,Piso 1,Sótano 1,Sótano 2",
        "Azotea,Piso 2,Piso 1,Mezanine,Planta baja,Semisótano,Sótano",
        "Nivel 3,Mezzanine del nivel 2,Nivel 2,Nivel 1,S1,S2",
        "Roof,Level 2,Mezzanine 2,Mezzanine 1,Level 1,B1,B2",
        "Piso 2,Tapanco,Piso 1,Sót. 1,Sót. 2",
    ],
)
@pytest.mark.parametrize("listed", [list, reversed, sorted])
def test_basements_and_mezzanines(names, listed):
    document = imported("Nivel|Uso|Área (m2)\n" + "\n".join(f"{name}|Vivienda|50" for name in listed(names.split(","))))
    assert [floor["name"] for floor in document["floors"]] == names.split(",")


def test_a_section_that_changes_by_floor_weighs_on_each():
    rows = "Columna|Nivel|Área tributaria (m2)|Sección\nC1|3|10|30x30\nC1|2|10|40x40\nC1|1|10|"
    document = imported(FLOORS + rows)
    (member,) = loads.as_json(loads.calculate(document))["members"]
    assert member["kind"] == "interior_column"
    # 10 m² of each floor, and 2400 kgf/m³ of 0.09 × 3, 0.16 × 3 and 0.16 × 4 m³.
    assert [level["D"] for level in member["levels"]] == pytest.approx([4648, 10800, 17336])
    again = imported(rows.replace("40x40", "50x50"), into=document)
    assert [carry["section"] for carry in again["members"][0]["carries"] if "section" in carry] == ["50 x 50 cm"] * 2


def test_what_a_sheet_calls_a_column_is_one():
    reading = read(FLOORS + "Columna|Nivel|Área tributaria (m2)\nB-2|3|10\nEsquinera|3|3\nPlaca 1|3|8")
    assert [member.get("kind") for member in reading.document["members"]] == ["interior_column", "corner_column", None]
    assert "Taken as interior columns: B-2." in said(reading.warnings)[0]


def test_a_workbook_is_read_in_a_process_of_its_own():
    assert sheets_in(as_xlsx({"Pisos": AREAS}))[0].rows[1][1] == "Nivel"
    with pytest.raises(RefusalError, match="damaged"):
        sheets_in(as_xlsx()[:900])


def test_the_dotted_unit_is_one_in_a_file_too():
    assert weights(empty() | {"buildups": [{"name": "A", "layers": [{"name": "a", "load": "30 kg.f/m2"}]}]}) == {
        "A": 30
    }
