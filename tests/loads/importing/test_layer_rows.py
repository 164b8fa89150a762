"""Sums and live loads among layers: neither is a layer, and no layer is dropped unasked."""

import pytest

from loads.importing import interpret, sheets_pasted
from tests.loads.importing.tables import asked, empty, imported, read, said

HEADER = "Elemento|Peso (kg/m2)\n"
LAYERS = HEADER + "Losa|300\nAcabados|100\n"
WORKED = "Elemento|Cálculo|Peso (kg/m2)\nLosa|0.12 x 2400|288\nFirme||62\n"


def _loads(document):
    return [float(layer["load"].split()[0]) for buildup in document["buildups"] for layer in buildup["layers"]]


@pytest.mark.parametrize(
    "rows",
    [
        "g =|400",
        "Carga permanente (G)|400",
        "qd =|400\nql =|200\nqu|880",
        "Wm|400\nWv|170\nWT|570",
        "Wm|170\nWa|90",
        "C.M.|400\nC.V.|200\nCarga de diseño|600",
        "Carga viva|200\n|600",
        "Carga de ocupación|200\n1.2D + 1.6L|800",
        "Carga variable|200\nU = 1,4 CM + 1,7 CV|900",
        "Roof live load|100",
        "Granizo|100",
        "Carga móvil|200\nCM + CVmáx|600",
        "CARGA VIVA\nSalas|300\nPasadizos|400",
        "Total|400\n\nb) Acciones variables\nSalas|300",
        "Live loads (ASCE 7)\nLobby|480",
    ],
)
def test_rows_that_are_plainly_no_layers(rows):
    assert _loads(imported(LAYERS + rows)) == [300, 100]


@pytest.mark.parametrize(
    "text",
    [
        "Tipo de carga|Elemento|Peso (kg/m2)\nMuerta|Losa|300\n|Piso|100\nViva|Salas|300\n|Hall|400",
        "Elemento|Peso (kg/m2)|Caso\nLosa|300|D\nSalas|300|L\nPiso|100|D",
        "N°|Elemento|Peso (kg/m2)\n1|Carga muerta\n1.1|Losa|300\n1.2|Piso|100\n2|Carga viva\n2.1|Salas|300",
        f"Carga muerta\n{LAYERS}\nCarga viva\n{HEADER}Salas|300",
        HEADER + "Carga viva\nSalas|300\nCarga muerta\nLosa|300\nPiso|100",
    ],
)
def test_other_ways_to_mark_live_load(text):
    reading = read(text)
    assert _loads(reading.document) == [300, 100]
    assert any("“Salas” is not dead load" in each for each in said(reading.warnings))


@pytest.mark.parametrize(
    ("row", "other"),
    [
        ("Tabiques|400", "total"),
        ("Peso propio|400", "total"),
        ("Entrepiso|400", "total"),
        ("Se adopta|450", "total"),
        ("Para el modelo|410", "total"),
        ("Oficinas|250", "live"),
        ("Carga por aulas|300", "live"),
        ("Mantenimiento|50", "live"),
        ("Carga de funcionamiento|200", "live"),
        ("Q|200", "live"),
        ("Cubierta (incluye carga viva)|120", "live"),
    ],
)
def test_a_row_that_may_be_either_is_asked(row, other):
    assert list(asked(read(LAYERS + row))) == ["t1.row4"]
    assert _loads(imported(LAYERS + row, {"t1.row4": other})) == [300, 100]
    assert _loads(imported(LAYERS + row, {"t1.row4": "layer"})) == [300, 100, float(row.split("|")[1])]


@pytest.mark.parametrize(
    ("text", "key"),
    [
        (LAYERS + "CARGA VIVA\nSalas|300\nTabiquería móvil|50", "t1.row6"),
        (LAYERS + "CARGA VIVA\nSalas|300\nTotal|300\nJardinera|150", "t1.row7"),
        (LAYERS + "CARGAS DE SERVICIO\nFoyer|450", "t1.row5"),
        (LAYERS + "CV|200\nFoyer|450", "t1.row5"),
        (LAYERS + "Mortero|40\nCerámica|20\nRevestimiento completo|60\nPaquete|120", "t1.row7"),
        (HEADER + "Tablero|400\nLosa|300\nPiso|100", "t1.row2"),
        (LAYERS + "AZOTEA\nRelleno|80", "t1.row4.heading"),
        (LAYERS + "Baños\nLosa|280", "t1.row4.heading"),
    ],
)
def test_what_else_is_asked(text, key):
    assert list(asked(read(text))) == [key]


@pytest.mark.parametrize(
    ("text", "loads"),
    [
        (HEADER + "Acabados|100\nTabiquería|100\nLosa|300", [100, 100, 300]),
        (HEADER + "Aligerado|300\nAcabados|100\nTabiquería|200", [300, 100, 200]),
        (LAYERS + "Tabiques|400\nTotal|800", [300, 100, 400]),
        (LAYERS + "Carga viva|200\nLámparas|10\nInstalaciones|20", [300, 100, 10, 20]),
        (HEADER + "Piso|60\nMortero|40\nSubtotal|100\nLosa|300", [60, 40, 300]),
        (HEADER + "Cubierta|15\nTecho|20", [15, 20]),
        ("Carga viva: 250 kg/m2\n" + LAYERS, [300, 100]),
        ("Cargas muertas y vivas\n" + LAYERS, [300, 100]),
        ("Elemento|Peso (kg/m2)|Nota\nLosa|300\nRelleno|100|Variable", [300, 100]),
    ],
)
def test_ordinary_layers_raise_no_question(text, loads):
    assert _loads(imported(text)) == loads


def test_what_was_taken_may_be_overruled():
    assert _loads(imported(LAYERS + "g|400\nWv|50", {"t1.row4": "layer", "t1.row5": "layer"})) == [300, 100, 400, 50]


def test_a_section_of_surcharges_is_asked_once():
    text = LAYERS + "SOBRECARGAS\nMuros|120\nInstalaciones|30"
    assert asked(read(text)) == {"t1.row4": ["live", "added_dead"]}
    assert _loads(imported(text, {"t1.row4": "added_dead"})) == [300, 100, 120, 30]


def test_a_sheet_of_live_loads_makes_no_buildup():
    dead, live = sheets_pasted(LAYERS.replace("|", "\t")) + sheets_pasted(f"{HEADER}Salas|300".replace("|", "\t"))
    live.name = "Cargas vivas"
    assert _loads(interpret([dead, live], empty()).document) == [300, 100]


@pytest.mark.parametrize(
    ("rows", "keys", "loads"),
    [
        ("Total||350\nPor reglamento|40 kg/m2|390\nCarga viva|100|490", ["t1.row5"], [288, 62, 40]),
        ("Plafón|350 + 25|375", ["t1.row4"], [288, 62, 25]),
        ("Subtotal||350\nInstalaciones||370\nMuros||470", ["t1.row5", "t1.row6"], [288, 62, 20, 100]),
        ("Total||350\nTotal con incremento||390", ["t1.row5"], [288, 62, 40]),
    ],
)
def test_running_sums(rows, keys, loads):
    assert asked(read(WORKED + rows)) == {key: ["running", "layer", "total"] for key in keys}
    assert _loads(imported(WORKED + rows, dict.fromkeys(keys, "running"))) == loads


def test_a_column_that_only_climbs_to_its_total():
    text = HEADER + "Losa|264\nRelleno|364\nMembrana|370\nTotal|370"
    reading = read(text, dict.fromkeys(asked(read(text)), "running"))
    assert (_loads(reading.document), reading.warnings) == ([264, 100, 6], [])


@pytest.mark.parametrize(("total", "complaints"), [(600, 0), (400, 0), (650, 1)])
def test_a_total_may_include_the_live_load(total, complaints):
    reading = read(LAYERS + f"Sobrecarga|200\nTotal|{total}", {"t1.row4": "live"})
    assert _loads(reading.document) == [300, 100]
    assert sum("add up" in each for each in said(reading.warnings)) == complaints


def test_an_areas_weight_that_includes_live_load():
    assert list(asked(read("Nivel|Uso|Peso (CM+CV) (kg/m2)\nPiso 1|Aulas|750"))) == ["t1.C"]
