"""A small building as sheets and as the document that they mean, and ways to save and read it."""

import csv
import io

import xlsxwriter

from loads.document import LARGEST_FILE
from loads.importing import interpret, sheets_in, sheets_pasted
from loads.importing.files import read_package

AREAS = [
    ["Nivel", "Altura (m)", "Ambiente", "Uso", "Área (m2)", "Pendiente (%)", "Composición", "CV (kg/m2)"],
    ["Azotea", 2.7, "Techo", "Azotea", 1250.5, 2, "Típico", None],
    ["Piso 1", 3.25, "Recepción", "Oficinas", 1100, None, "Típico", 300],
    ["Piso 1", 3.25, "Guardianía", "Vivienda", 150.5, None, "Típico", 200],
]
BUILDUPS = [
    ["Composición", "Elemento", "Espesor (m)", "Peso volumétrico (kg/m3)", "Peso (Kg/m2)"],
    ["Típico", "Acabados", None, None, 100],
    ["Típico", "Losa", 0.15, 2400, 360],
]
MEMBERS = [
    ["Elemento", "Tipo", "Nivel", "Área", "Área tributaria (m2)", "CM adicional (kg)"],
    ["C1", "Columna interior", "Azotea", "Techo", 22.5, None],
    ["C1", "Columna interior", "Piso 1", "Recepción", 22.5, 1650.5],
]
TABLES = {"Pisos": AREAS, "Losas": BUILDUPS, "Columnas": MEMBERS}
STACKED = [*AREAS, [], *BUILDUPS, [], *MEMBERS]


def empty(code="pe-e020", units="kgf"):
    return {"format": 1, "name": "Prueba", "code": code, "units": units}


def building():
    layers = [
        {"name": "Acabados", "load": "100 kgf/m^2"},
        {"name": "Losa", "thickness": "0.15 m", "unit_weight": "2400 kgf/m^3"},
    ]
    roof = {"name": "Techo", "occupancy": "roof", "area": "1250.5 m^2", "slope": "2 %", "buildup": "Típico"}
    # E.020 gives 250 for offices and 200 for dwellings, so only the first is the engineer's own.
    rooms = [
        {"name": "Recepción", "occupancy": "office", "area": "1100 m^2", "buildup": "Típico", "live": "300 kgf/m^2"},
        {"name": "Guardianía", "occupancy": "dwelling", "area": "150.5 m^2", "buildup": "Típico"},
    ]
    carries = [
        {"floor": "Azotea", "area": "Techo", "tributary": "22.5 m^2"},
        {"floor": "Piso 1", "area": "Recepción", "tributary": "22.5 m^2"},
        {"floor": "Piso 1", "dead": "1650.5 kgf"},
    ]
    return empty() | {
        "buildups": [{"name": "Típico", "layers": layers}],
        "floors": [
            {"name": "Azotea", "height": "2.7 m", "areas": [roof]},
            {"name": "Piso 1", "height": "3.25 m", "areas": rooms},
        ],
        "members": [{"name": "C1", "kind": "interior_column", "carries": carries}],
    }


def as_csv(rows=STACKED, separator=",", number=str, **options):
    text = io.StringIO()
    spelled = [[number(cell) if isinstance(cell, int | float) else cell for cell in row] for row in rows]
    csv.writer(text, delimiter=separator, **options).writerows(spelled)
    return text.getvalue()


def as_xlsx(tables=TABLES, retouch=lambda book, *sheets: None, **options):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, options) as book:
        for name, rows in tables.items():
            sheet = book.add_worksheet(name)
            for at, row in enumerate(rows):
                sheet.write_row(at, 0, row)
        retouch(book, *book.worksheets())
    return file.getvalue()


def in_process(data):
    """A process for each workbook would take most of these tests' time."""
    return read_package(data) if data.startswith(b"PK") and len(data) <= LARGEST_FILE else sheets_in(data)


def read(source, answers=None, into=None, **project):
    """Bytes as a file, or text whose cells are parted by “|”."""
    sheets = in_process(source) if isinstance(source, bytes) else sheets_pasted(source.replace("|", "\t"))
    return interpret(sheets, into or empty(**project), answers or {})


def imported(source, answers=None, into=None, **project):
    reading = read(source, answers, into, **project)
    assert said([*reading.problems, *reading.questions]) == []
    return reading.document


def said(remarks):
    return [str(remark) for remark in remarks]


def asked(reading):
    assert reading.document is None
    return {question.key: [choice.value for choice in question.choices] for question in reading.questions}


def areas_of(document, key):
    return [area.get(key) for floor in document["floors"] for area in floor["areas"]]
