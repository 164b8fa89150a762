"""Layers with a quantity, or with their loads in more than one column."""

import pytest

from tests.loads.importing.tables import as_xlsx, asked, imported, read, said
from tests.loads.importing.test_layouts import weights

TIMES = {"t1.B": "quantity"}


@pytest.mark.parametrize("heading", ["Cantidad", "Cant.", "N° de capas", "Qty"])
def test_a_quantity_multiplies_once_that_is_answered(heading):
    cells = f"Sala\nCapa|{heading}|Carga (kg/m2)\nLosa||300\nYeso|2|20\nMalla|1,5|10\nTotal||355"
    assert asked(read(cells)) == {"t1.B": ["quantity", "unused"]}
    reading = read(cells, TIMES)
    assert (weights(reading.document), said(reading.warnings)) == ({"Sala": 300 + 40 + 15}, [])
    assert reading.tables[0].rows[2].cells[2].read == "2 × 20 kgf/m² = 40 kgf/m²"
    assert weights(imported(cells, {"t1.B": "unused"})) == {"Sala": 330}


@pytest.mark.parametrize("load", ["", "20", "40"])
def test_a_quantity_counts_once_beside_a_thickness(load):
    cells = f"Sala\nCapa|Cantidad|Espesor (m)|Densidad (kg/m3)|Carga (kg/m2)\nYeso|2|0.02|1000|{load}"
    assert weights(imported(cells, TIMES)) == {"Sala": 40}


@pytest.mark.parametrize(
    ("row", "cause"),
    [*((f"Yeso|{count}|20", "not a quantity") for count in ("dos", "-2", "1,200")), ("Yeso|2|", "to multiply")],
)
def test_what_cannot_be_multiplied(row, cause):
    assert cause in said(read(f"Capa|Cantidad|Carga (kg/m2)\nLosa|3|300\n{row}", TIMES).problems)[0]


@pytest.mark.parametrize(
    "row", ["Yeso||||20|kg/m2", "Yeso|20|kg/m2", "Yeso|20 kg/m2", "Yeso|0.02|1000|20|kg/m2", "|Yeso||20|kg/m2"]
)
def test_a_load_in_another_column_is_asked_about(row):
    cells = f"Sala\nLosa||300|kg/m2\nPiso||100|kg/m2\n{row}\nTabiques||50|kg/m2"
    assert asked(read(cells)) == {"x1.row4.moved": ["load", "unused"]}
    reading = read(cells, {"x1.row4.moved": "load"})
    assert weights(reading.document) == {"Sala": 470}
    # Only its thickness is left over.
    assert len(reading.warnings) == ("0.02" in row)
    assert weights(imported(cells, {"x1.row4.moved": "unused"})) == {"Sala": 450}


@pytest.mark.parametrize(
    "header",
    [
        "Capa|Entrepiso (kg/m2)|Azotea (kg/m2)",
        "|Entrepiso kg/m2|Azotea kg/m2",
        "Capa|Entrepiso|Azotea\n|kg/m2|kg/m2",
        "Capa|Carga (kg/m2)\n|Entrepiso|Azotea",
    ],
)
def test_a_buildup_for_each_column(header):
    reading = read(f"{header}\nLosa|300|280\nTabiques|150|-\nImpermeabilizante||15\nAcabados|100|50\nTotal|550|345")
    assert (weights(reading.document), said(reading.warnings)) == ({"Entrepiso": 550, "Azotea": 345}, [])


def test_a_load_in_another_column_keeps_its_quantity():
    cells = "Sala\nLosa|1|300|kg/m2\nPiso|1|100|kg/m2\nYeso|2|||20|kg/m2"
    assert weights(imported(cells, {"x1.B": "quantity", "x1.row4.moved": "load"})) == {"Sala": 440}


def test_a_cell_merged_over_two_buildups_is_of_both():
    def merge(book, sheet):
        sheet.merge_range("B3:C3", 100, book.add_format())

    rows = [["Capa", "Entrepiso (kg/m2)", "Azotea (kg/m2)"], ["Losa", 300, 280], ["Acabados"]]
    assert weights(imported(as_xlsx({"Losas": rows}, merge))) == {"Entrepiso": 400, "Azotea": 380}


def test_a_split_number_is_refused_in_a_column_of_buildups():
    reading = read(b"Capa,Entrepiso (kg/m2),Azotea (kg/m2)\nLosa,300,280\nYeso,20,5,30\nPiso,100,50\n")
    assert "comma had split" in said(reading.problems)[0]


@pytest.mark.parametrize("corner", ["Capa", "Descripción", "Elemento", ""])
@pytest.mark.parametrize("none", ["", "0"])
def test_layers_under_a_dead_and_a_live_column(corner, none):
    rows = f"Losa|300|{none}\nAcabados|100|{none}\nAlumnos|{none}|250\nTotal|400|250"
    reading = read(f"Sala\n{corner}|CM (kg/m2)|CV (kg/m2)\n{rows}")
    assert weights(reading.document) == {"Sala": 400}
    assert "“Alumnos” is not dead load" in said(reading.warnings)[-1]


def test_rows_with_both_loads_are_not_added_up():
    assert read("Descripción|CM (kg/m2)|CV (kg/m2)\nLosa de aulas|400|250\nLosa de pasillo|450|400").document is None


@pytest.mark.parametrize("between", ["", "\n", "Total|400\n"])
@pytest.mark.parametrize("live", ["kg/m2\nAulas|250", "t/m2\nAulas|0.25"])
def test_a_header_of_live_loads_under_the_layers(between, live):
    reading = read(f"Sala\nCarga muerta|kg/m2\nLosa|300\nAcabados|100\n{between}Carga viva|{live}")
    assert weights(reading.document) == {"Sala": 400}
    assert reading.warnings


def test_a_number_saved_as_text_loses_its_noise():
    document = imported("Capa|Carga (t/m2)\nPiso|0.07199999999999999\nLosa|0.30000000000000004")
    assert [each["load"] for each in document["buildups"][0]["layers"]] == ["0.072 tf/m^2", "0.3 tf/m^2"]
