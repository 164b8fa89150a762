"""Text files as people save them give the document of the clean one."""

import csv
import unicodedata

import pytest

from loads import RefusalError, calculate
from loads.importing import interpret, sheets_in, sheets_pasted
from loads.messages import folded
from tests.loads.importing.tables import (
    AREAS,
    BUILDUPS,
    MEMBERS,
    STACKED,
    as_csv,
    building,
    empty,
    imported,
    read,
    said,
)


def test_the_clean_file_and_its_loads():
    reading = read(as_csv().encode())
    assert (reading.document, reading.warnings, reading.left_to_enter) == (building(), [], [])
    area = calculate(reading.document).floors[1].areas[0]
    assert (area.unit.loads["D"], area.unit.loads["L"]) == (100 + 0.15 * 2400, 300)


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_encodings_and_separators(encoding, separator):
    assert imported(as_csv(separator=separator).encode(encoding)) == building()


def _marked(thousands, decimal):
    return lambda number: f"{number:,}".translate({ord(","): thousands, ord("."): decimal})


def _changed(change, rows=STACKED):
    return [[change(cell) if isinstance(cell, str) else cell for cell in row] for row in rows]


def _headed(*headers):
    tables = zip(headers, (AREAS, BUILDUPS, MEMBERS), strict=True)
    return [row for header, rows in tables for row in (*(line.split("|") for line in header.split("\n")), *rows[1:])]


def _cased(change):
    """Names are the user's own, and stay as typed."""
    rows = _headed(*(change("|".join(table[0])) for table in (AREAS, BUILDUPS, MEMBERS)))
    return _changed(lambda cell: change(cell) if cell in {"Oficinas", "Vivienda", "Columna interior"} else cell, rows)


def _with_units(table, *units):
    header = [cell.partition(" (")[0] for cell in table[0]]
    return [header, *([f"{c} {u}" if u and c else c for c, u in zip(row, units, strict=True)] for row in table[1:])]


FORMS = {
    "decimal commas": as_csv(separator=";", number=_marked("", ",")),
    "decimal commas in quotes": as_csv(number=_marked("", ",")),
    "points for thousands": as_csv(separator=";", number=_marked(".", ",")).replace("2.400", "2.400,0"),
    "commas for thousands": as_csv(number=_marked(",", ".")).replace("2,400", "2,400.00"),
    "spaces for thousands": as_csv(separator=";", number=_marked("\xa0", ",")),
    "a declared separator": "sep=;\r\n" + as_csv(separator=";"),
    "all in quotes": as_csv(quoting=csv.QUOTE_ALL),
    "old line ends": as_csv(lineterminator="\r"),
    "a title": as_csv([["Metrado de cargas; edificio A, Lima"], ["Obra:", "Los Olivos"], [], *STACKED]),
    "a title on each table": as_csv([*AREAS, [], ["Losas"], *BUILDUPS, ["Columnas"], [], *MEMBERS]),
    "empty rows": as_csv([line for row in STACKED for line in (row, [None] * 8)]),
    "an empty first column": as_csv([[None, *row] for row in STACKED]),
    "tables in another order": as_csv([*MEMBERS, *AREAS, *BUILDUPS]),
    "columns in another order": as_csv([row[::-1] for row in STACKED]),
    "totals": as_csv(
        [*AREAS, ["TOTAL", None, None, None, 2501], *BUILDUPS, [None, "Carga muerta total", None, None, 460], *MEMBERS]
    ),
    "totals with no label": as_csv([*AREAS, [*[None] * 4, 2501], *BUILDUPS, [*[None] * 4, 460], *MEMBERS]),
    "names written once": as_csv(
        [
            *AREAS[:3],
            [None, None, *AREAS[3][2:]],
            *BUILDUPS[:2],
            [None, *BUILDUPS[2][1:]],
            *MEMBERS[:2],
            [None, None, *MEMBERS[2][2:]],
        ]
    ),
    "a floor's name on its own row": as_csv(
        [*AREAS[:2], ["Piso 1"], *([None, *row[1:]] for row in AREAS[2:]), *BUILDUPS, *MEMBERS]
    ),
    "from the bottom up": as_csv([AREAS[0], *AREAS[2:], AREAS[1], *BUILDUPS, *MEMBERS]),
    "capitals": as_csv(_cased(str.upper)),
    "no capitals or accents": as_csv(_cased(folded)),
    "names referred to loosely": as_csv(
        [*AREAS, *BUILDUPS, *MEMBERS[:2], ["c1", None, "PISO 1", "recepcion", 22.5, 1650.5]]
    ),
    "accents apart from their letters": unicodedata.normalize("NFD", as_csv()),
    "unusual spaces": as_csv(_changed(lambda cell: " \u200b" + cell.replace(" ", "\xa0") + "\xa0")),
    "wide brackets": as_csv().replace("(", "（").replace(")", "）"),
    "line breaks in cells": as_csv(_changed(lambda cell: cell.replace(" ", "\n"))),
    "dashes for nothing": as_csv([["-" if cell is None else cell for cell in row] for row in STACKED]),
    "units in the cells": as_csv(
        _with_units(AREAS, "", "m", "", "", "m²", "%", "", "Kg/m²")
        + _with_units(BUILDUPS, "", "", "m", "kg/m3", "kgf/m2")
        + _with_units(MEMBERS, "", "", "", "", "m2", "kg")
    ),
    "units under the headings": as_csv(
        _headed(
            "Planta|Altura|Zona|Destino|Área|Pendiente|Composición|S/C\n|m|||(m2)|%||[kg/m2]",
            "Composición|Capa|Espesor|Peso|Peso\n||m|kg/m3|kg/m2",
            "Columna|Tipo|Piso|Zona|Área|Carga muerta\n||||tributaria (m2)|adicional (kg)",
        )
    ),
    "units without brackets": as_csv(
        _headed(
            "Piso|h m|Área|Ocupación|Superficie en m²|Pendiente %|Sistema de piso|Carga viva (CV), kg/m2",
            "Composición|Material|e, m|γ kg/m³|Carga kg/m2",
            "Elemento|Clase|Planta|Ambiente|A. trib. m2|Carga adicional kg",
        )
    ),
    "English": as_csv(
        _changed(
            lambda cell: {"Oficinas": "Offices", "Vivienda": "Dwelling", "Columna interior": "Interior column"}.get(
                cell, cell
            ),
            _headed(
                "Level|Storey height (m)|Zone|Use|Area (m2)|Slope (%)|Build-up|Live load (kg/m2)",
                "Build-up|Layer|Thickness (m)|Unit weight (kg/m3)|Load (kg/m2)",
                "Member|Kind|Floor|Area|Tributary area (m2)|Extra dead load (kg)",
            ),
        )
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms(form):
    reading = read(FORMS[form].encode())
    assert said([*reading.problems, *reading.questions, *reading.warnings]) == []
    assert reading.document == building()


def test_pasted_cells():
    text = as_csv(_changed(lambda cell: cell.replace(" (", "\n(")), "\t", _marked("", ","))
    assert interpret(sheets_pasted(text), empty(), {}).document == building()


def test_quotes_that_the_clipboard_leaves_alone():
    assert sheets_pasted('"A" norte\tTubo 2"\t"con ""dos""\nlíneas"')[0].rows == {
        1: {1: '"A" norte', 2: 'Tubo 2"', 3: 'con "dos" líneas'}
    }


def test_an_open_quote_does_not_swallow_the_rows_below():
    with pytest.raises(RefusalError, match="Row 2 has a quotation mark"):
        sheets_in(b'Nivel,Uso\n"Piso 2,Aulas\nPiso 1,Aulas\n')


@pytest.mark.parametrize("row", ["Piso 1,Aulas,120,5,300", "Piso 1,Aulas,120,5,"])
def test_a_decimal_comma_that_splits_a_cell(row):
    reading = read(f"Nivel,Uso,Área (m2),CM (kg/m2)\nPiso 2,Aulas,100,300\n{row}".encode())
    assert said(reading.problems)[0].startswith("Row 3: This row has more cells than the header")


def test_the_preview():
    table = read("Metrado\nNivel|Uso|Área (m2)|Ejes\nPiso 1|aulas|120,5|A-B\n\nTotal||120,5").tables[0]
    assert (table.kind, table.header_row) == ("areas", 2)
    assert [str(each.read_as) for each in table.columns] == [
        "Floor",
        "Occupancy",
        "Size of the area, in m²",
        "Not used",
    ]
    assert [(row.number, row.outcome) for row in table.rows] == [
        (1, "title"),
        (3, "added"),
        (4, "empty"),
        (5, "totals"),
    ]
    assert [(cell.typed, str(cell.read)) for cell in table.rows[1].cells] == [
        ("Piso 1", "Piso 1"),
        ("aulas", "Schools: Classrooms — 250\xa0kgf/m²"),
        ("120,5", "120.5 m²"),
        ("A-B", ""),
    ]
