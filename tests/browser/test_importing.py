import pytest
import xlsxwriter
from playwright.sync_api import expect

from tests.browser.steps import click, create_project, expect_status, field, number, open_page, settle

TABLE = (
    "Nivel\tAmbiente\tUso\tÁrea (m2)\tCM (kg/m2)\tSobrecarga (kg/m2)\r\n"
    "Piso 1\tGerencia\tOficinas\t40,5\t550\t300\r\n"
    "Piso 1\tDormitorio\tViviendas\t12\t550\t200\r\n"
)


def paste(page, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+V")


def confirm(page):
    page.wait_for_selector("#import:not([aria-busy])")
    page.get_by_role("button", name="Importar", exact=True).click()
    settle(page)


def load(page, name, index):
    return number(page.locator(f"#sheet [data-load={name}]").nth(index))


def test_a_table_is_pasted_into_the_editor_and_no_typing_is_lost(engineer):
    page = engineer
    create_project(page)
    click(page, "Piso 1", "link")
    field(page, "area").select_text()
    paste(page, "180\r\n")
    expect(field(page, "area")).to_have_value("180")
    field(page, "height").fill("alto")
    field(page, "name", 1).fill("Sala")
    paste(page, TABLE)

    expect(page.locator("#questions")).to_contain_text("Sobrecarga")
    expect(page.locator("#confirm")).to_be_disabled()
    page.get_by_role("radio", name="Carga viva").check()
    expect(page.locator("#effects")).to_contain_text("Gerencia")
    expect(page.get_by_role("radio", name="Carga viva")).to_be_focused()
    page.reload()
    expect(page.get_by_role("radio", name="Carga viva")).to_be_checked()
    confirm(page)

    click(page, "Piso 1", "link")
    for index, (name, area) in enumerate([("Sala", "180"), ("Gerencia", "40.5"), ("Dormitorio", "12")]):
        expect(field(page, "name", index + 1)).to_have_value(name)
        expect(field(page, "area", index)).to_have_value(area)
    assert (load(page, "D", 1), load(page, "L", 1)) == (550, 300)
    expect(field(page, "height")).to_have_value("alto")
    expect_status(page, "Sin guardar")


@pytest.fixture
def workbook(tmp_path):
    sheets = {
        "Losas": [
            ["Composición", "Elemento", "Espesor (cm)", "Peso volumétrico (kg/m3)", "Peso (kg/m2)"],
            ["Típica", "Losa", 15, 2400],
            ["Típica", "Acabados", None, None, 100],
        ],
        "Plantas": [
            ["METRADO DE CARGAS"],
            [],
            ["Nivel", "Uso", "Área (m2)", "Composición", "Altura (m)"],
            ["Piso 2", "Oficinas", 200, "Típica", 3],
            ["Piso 1", "Viviendas", 180, "Típica", 3],
            ["Total", None, 380],
        ],
    }
    with xlsxwriter.Workbook(tmp_path / "Los Álamos.xlsx") as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
    return tmp_path / "Los Álamos.xlsx"


def test_a_workbook_becomes_a_new_project(engineer, workbook):
    page = engineer
    page.get_by_role("link", name="Importar").click()
    page.set_input_files("#file", workbook)
    page.get_by_role("button", name="Leer el archivo").click()
    page.select_option("[name=code]", "pe-e020")
    expect(page.locator("table.read")).to_have_count(2)
    confirm(page)

    expect(page.locator("h1")).to_have_text("Los Álamos")
    open_page(page, "floors")
    # 0.15 × 2400 + 100, and E.020's load for offices.
    assert (load(page, "D", 0), load(page, "L", 0)) == (460, 250)
