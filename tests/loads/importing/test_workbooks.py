"""Real workbooks: written as .xlsx, and saved again by LibreOffice in each format."""

import subprocess

import pytest

from cargas.installation.system import instructions
from loads import RefusalError, calculate, language
from loads.importing import sheets_in, template
from loads.rules import all_codes
from tests.loads.importing.damage import damaged, survives
from tests.loads.importing.tables import STACKED, TABLES, areas_of, as_xlsx, asked, building, imported, read, said
from tools.prerequisites import CALC, find_calc

FORMATS = ("xlsx", "xls", "ods")


def _dressed(book, areas, buildups, members):
    areas.merge_range("A3:A4", "Piso 1")
    areas.merge_range("B3:B4", "")
    areas.write("B3", 3.25)
    areas.merge_range("G2:G4", "Típico")
    areas.write("E2", 1250.5, book.add_format({"num_format": "#,##0"}))
    areas.write("F2", 0.02, book.add_format({"num_format": "0.0%"}))
    areas.write("A5", "Total")
    areas.write_formula("E5", "=SUM(E2:E4)", None, 2501)
    areas.write_comment("E3", "Medido en obra: 999")
    buildups.write("C1", "Espesor")
    buildups.write_formula("C3", "=0.05+0.1", book.add_format({"num_format": '0.00 "m"'}), 0.05 + 0.1)
    members.write_rich_string("A2", book.add_format({"bold": True}), "C", "1")


def _faulty(book, areas, buildups, members):
    areas.write_formula("H3", "=1/0", None, "#DIV/0!")
    areas.write("E4", 46000, book.add_format({"num_format": "d-mmm"}))


def _hiding(book, areas, buildups, members):
    areas.set_row(3, options={"hidden": True})
    areas.set_column("H:H", options={"hidden": True})
    members.hide()


def _grouped(book, sheet):
    sheet.merge_range("A1:A2", "Nivel")
    sheet.merge_range("B1:B2", "Uso")
    sheet.merge_range("C1:D1", "Cargas (kg/m2)")
    sheet.write_row("C2", ["CM", "CV"])
    sheet.write_row("A3", ["Piso 1", "Aulas", 480, 300])


# A stored number, its format, and the load that the cell shows, under a heading in kg/m2.
FORMATTED = [
    (300, '0.00,\\ "t/m2"', "0.3 tf/m^2"),
    (1250, '#,##0.000, "t/m²"', "1.25 tf/m^2"),
    (2_000_000, '0.0,,"kPa"', "2 kPa"),
    (1100, '[>=1000]0.0," t/m2";0" kg/m2"', "1.1 tf/m^2"),
    (110, '[>=1000]0.0," t/m2";0" kg/m2"', "110 kgf/m^2"),
    (3, "0.00\\ [$kN/m2]", "3 kN/m^2"),
    (0.2, '"w = "0.00" t/m2"', "0.2 tf/m^2"),
    (0.4, '0.0 "(t/m2)";\\-0.0', "0.4 tf/m^2"),
    (0.5, 'General" t/m2 aprox."', "0.5 tf/m^2"),
    (1300, "#,##0", "1300 kgf/m^2"),
]


def _formatted(*cells):
    def retouch(book, sheet):
        for row, (number, code, *_) in enumerate(cells, 1):
            sheet.write(row, 0, f"Losa {row}")
            sheet.write(row, 1, number, book.add_format({"num_format": code}))

    return as_xlsx({"Hoja": [["Capa", "Carga (kg/m2)"]]}, retouch)


@pytest.fixture(scope="session")
def saved(tmp_path_factory):
    """Each workbook's bytes, by its name and format."""
    if (office := find_calc()) is None:
        pytest.fail(instructions([CALC]), pytrace=False)
    folder = tmp_path_factory.mktemp("workbooks")
    books = {
        "clean": as_xlsx(),
        "stacked": as_xlsx({"Todo": [["Metrado"], [], *STACKED]}, constant_memory=True),
        "dressed": as_xlsx(retouch=_dressed),
        "faulty": as_xlsx(retouch=_faulty),
        "hiding": as_xlsx(retouch=_hiding),
        "grouped": as_xlsx({"Hoja": []}, _grouped),
        "formatted": _formatted(*FORMATTED),
        "doubtful": _formatted((300, "0.00,"), (40, '0 "qq/v2"')),
        "percentage": _formatted((3, "0%")),
        "template": template("pe-e020", "kgf"),
    }
    for name, data in books.items():
        (folder / f"{name}.xlsx").write_bytes(data)
    for kind in FORMATS[1:]:
        options = [f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to", kind]
        command = [office, *options, *(f"{name}.xlsx" for name in books)]
        subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=600)
    return {(name, kind): (folder / f"{name}.{kind}").read_bytes() for name in books for kind in FORMATS}


@pytest.mark.parametrize("kind", FORMATS)
@pytest.mark.parametrize("name", ["clean", "stacked", "dressed"])
def test_the_same_document(saved, name, kind):
    reading = read(saved[name, kind])
    assert said([*reading.problems, *reading.questions, *reading.warnings]) == []
    assert reading.document == building()


@pytest.mark.parametrize("kind", FORMATS)
def test_a_format_that_scales_or_labels_is_read_as_shown(saved, kind):
    layers = imported(saved["formatted", kind])["buildups"][0]["layers"]
    assert [layer["load"] for layer in layers] == [load for *_, load in FORMATTED]
    assert "“300 %” is not a load" in said(read(saved["percentage", kind]).problems)[0].replace("\xa0", " ")


@pytest.mark.parametrize("kind", FORMATS)
@pytest.mark.parametrize(("answer", "load"), [("shown", "0.3 kgf/m^2"), ("stored", "300 kgf/m^2")])
def test_a_scale_with_no_unit_and_an_unknown_label_are_asked(saved, kind, answer, load):
    scale, label = asked(read(saved["doubtful", kind]))
    layers = imported(saved["doubtful", kind], {"t1.B.scale": answer, label: "kgf/m2"})["buildups"][0]["layers"]
    assert (scale, [layer["load"] for layer in layers]) == ("t1.B.scale", [load, "40 kgf/m^2"])


@pytest.mark.parametrize("kind", FORMATS)
def test_errors_and_dates_are_problems(saved, kind):
    error, date = said(read(saved["faulty", kind]).problems)
    assert error.startswith("Sheet “Pisos”, row 3, column H: The cell holds an error")
    assert date.startswith("Sheet “Pisos”, row 4, column E: The spreadsheet turned this cell into a date")


@pytest.mark.parametrize("kind", FORMATS)
def test_what_is_hidden_is_asked_about(saved, kind):
    data = saved["hiding", kind]
    reading = read(data)
    assert list(asked(reading)) == ["t1.hidden", "hidden.columnas"]
    assert "“CV (kg/m2)” is hidden" in said(reading.warnings)[0]
    assert imported(data, dict.fromkeys(asked(reading), "include")) == building()
    without = imported(data, dict.fromkeys(asked(reading), "skip"))
    assert (areas_of(without, "name"), "members" in without) == (["Techo", "Recepción"], False)


@pytest.mark.parametrize("kind", FORMATS)
def test_a_heading_over_two_columns(saved, kind):
    document = imported(saved["grouped", kind])
    assert areas_of(document, "live") == ["300 kgf/m^2"]
    assert document["buildups"][0]["layers"] == [{"name": "CM", "load": "480 kgf/m^2"}]


@pytest.mark.parametrize("result", [0, ""])
def test_a_formula_that_was_never_calculated(result):
    data = as_xlsx(retouch=lambda book, areas, buildups, members: buildups.write_formula("E2", "=50*2", None, result))
    assert "row 2, column E: This formula was saved without its result" in said(read(data).problems)[0]


def test_a_hidden_row_still_names_the_floor_of_the_next():
    rows = [["Nivel", "Zona", "Uso"], ["Piso 2", "A", "Aulas"], ["Piso 1", "A", "Aulas"], [None, "B", "Aulas"]]
    data = as_xlsx({"Hoja": rows}, lambda book, sheet: sheet.set_row(2, options={"hidden": True}))
    floors = imported(data, {"t1.hidden": "skip"})["floors"]
    assert [(floor["name"], floor["areas"][0]["name"]) for floor in floors] == [("Piso 2", "A"), ("Piso 1", "B")]


def test_a_stored_number_is_never_ambiguous():
    data = as_xlsx({"Hoja": [["Nivel", "Altura (m)"], ["Piso 1", 2.875]]})
    assert imported(data, code="ec-nec-se-cg")["floors"][0]["height"] == "2.8750 m"


def test_a_sheet_with_no_table_is_warned_about():
    reading = read(as_xlsx(TABLES | {"Otra": [["Tanque", 5000]], "Notas": [["Revisar"]]}))
    assert said(reading.warnings) == [
        "Sheet “Otra”: This sheet has numbers but no table with known headings, and is not used."
    ]


@pytest.mark.parametrize("kind", FORMATS)
def test_the_template_in_each_format(saved, kind):
    roof = calculate(imported(saved["template", kind])).floors[0].areas[0]
    assert (roof.unit.loads["D"], roof.unit.loads["Lr"]) == (100 + 0.15 * 2400, 100)


@pytest.mark.parametrize(("tongue", "units"), [("es", "kgf"), ("en", "si")])
@pytest.mark.parametrize("code", all_codes())
def test_the_template_imports_cleanly(code, tongue, units):
    with language(tongue):
        data = template(code, units)
    reading = read(data, code=code, units=units)
    assert said([*reading.problems, *reading.questions, *reading.warnings, *reading.left_to_enter]) == []
    assert all(column.meaning != "unused" for table in reading.tables for column in table.columns)
    assert [len(member["carries"]) for member in reading.document["members"]] == [5]
    calculate(reading.document)


@pytest.mark.parametrize("tongue", ["es", "en"])
@pytest.mark.parametrize("code", all_codes())
def test_every_item_of_the_templates_lists_is_understood(code, tongue):
    with language(tongue):
        lists = sheets_in(template(code, "kgf"))[-1].rows.values()
    uses, materials = ([line[column] for line in lists if column in line] for column in (1, 2))
    layers = "".join(f"\nC{at}|Capa 1|{name}" for at, name in enumerate(materials))
    areas = "".join(f"\nPiso 1|A{at}|{name}" for at, name in enumerate(uses))
    document = imported(f"Composición|Capa|Material{layers}\nNivel|Zona|Uso{areas}", code=code)
    assert len({each["layers"][0]["material"] for each in document["buildups"]}) == len(materials)
    tables = all_codes()[code].tables
    rows = {row for row in tables.occupancies.values() if "not_an_area" not in row.flags}
    assert set(map(tables.occupancy, areas_of(document, "occupancy"))) == rows


@pytest.mark.parametrize(("kind", "count"), [("xlsx", 150), ("ods", 60), ("xls", 12)])
def test_damaged_workbooks_are_read_or_refused(saved, kind, count):
    assert False in {survives(data) for data in damaged(saved["dressed", kind], count)}


def test_an_xls_with_a_password(saved):
    # The record that follows the workbook's first becomes FILEPASS, as in a file saved with a password.
    data = saved["clean", "xls"]
    at = data.index(bytes.fromhex("0908100000060500")) + 20
    with pytest.raises(RefusalError, match="protected by a password"):
        sheets_in(data[:at] + b"\x2f\x00" + data[at + 2 :])
