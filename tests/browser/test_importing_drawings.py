import re

import pytest
from playwright.sync_api import expect

from tests.browser.auditing import Audit
from tests.browser.drawing import Hand, columns, shown_loads
from tests.browser.steps import create_project, settle, start_blank
from tests.drawings import Sheet, printed_plan


def upload(page, name, data):
    page.set_input_files("#file", {"name": name, "mimeType": "application/octet-stream", "buffer": data})
    page.get_by_role("button", name="Leer el archivo").click()


def confirm(page):
    page.wait_for_selector("#import:not([aria-busy]) #confirm:enabled")
    (audit := Audit()).look(page, "preview")
    assert audit.faults == []
    page.click("#confirm")
    settle(page)


def import_into_plan(page, name, data):
    page.click("#to-import")
    upload(page, name, data)


def test_from_a_framing_plan_to_a_columns_load_and_on_to_its_revision(engineer):
    page, hand = engineer, Hand(engineer)
    start_blank(page, storeys=2)
    sheet = Sheet(beams="Capa 7").plan(column="twice")
    sheet.outline("MUEBLES", [(1.37, 1.21), (3.1, 1.21), (3.1, 2.4)])
    import_into_plan(page, "planta.dxf", sheet.saved("cm", 25, (4_000, 9_000), declared=6))
    expect(page.get_by_role("radio", name="centímetros")).to_be_checked()
    page.get_by_label("Capa 7: Vigas").uncheck()
    expect(page.locator(".understood > .beams")).to_have_count(0)
    page.get_by_label("Capa 7: Vigas").check()
    expect(page.locator(".understood > .beams")).to_have_count(6)
    confirm(page)

    # Of the floors, only this one has dwellings, at 200 kgf/m², and B-2 takes 5.5 × 4.5 m of it.
    hand.floor("Piso 1")
    hand.click((5, 4))
    assert shown_loads(page, "CV") == [4950]
    page.wait_for_function("document.querySelector('#layer-underlay use').getBBox().width > 0")
    hand.tool("column")
    hand.click((1.37, 1.21), off=(3, -2))
    assert pytest.approx((1.37, 1.21), abs=0.002) in columns(page)

    import_into_plan(page, "revisada.dxf", Sheet().plan(xs=(0, 5, 12)).saved("mm"))
    expect(page.locator("#settled")).to_contain_text("C-2 se movió 1 m")
    confirm(page)
    hand.floor("Piso 1")
    hand.tool("select")
    hand.click((5, 4))
    assert shown_loads(page, "CV") == [5400]


def test_a_pdf_is_scaled_by_two_clicks_and_traced(engineer):
    page, hand = engineer, Hand(engineer)
    start_blank(page)
    import_into_plan(page, "plano.pdf", printed_plan())
    page.get_by_role("radio", name="2", exact=True).check()
    expect(page.locator("#page image")).to_have_attribute("href", re.compile("/2/"))
    for key, x in (("first", 6), ("second", 17)):
        page.wait_for_selector("#import:not([aria-busy])")
        at = page.locator("#page").evaluate(
            "(svg, x) => { const { width } = svg.viewBox.baseVal;"
            " return new DOMPoint(x * width / 24, 15 * width / 24).matrixTransform(svg.getScreenCTM()).toJSON() }",
            x,
        )
        page.mouse.click(at["x"] + 1, at["y"])
        expect(page.locator(f"[name='answer:{key}']")).not_to_have_value("")
    page.get_by_label("Distancia entre ellos").fill("11")
    with page.expect_response("**/lines/"):
        confirm(page)
    hand.tool("column")
    hand.click((5, 4), (11, 9), off=(4, 3))
    assert columns(page) == [pytest.approx((5, 4), abs=0.002), pytest.approx((11, 9), abs=0.002)]
    page.click("#layers summary")
    page.get_by_label("Plano de fondo").uncheck()
    expect(page.locator("#layer-underlay image")).to_have_count(0)


def test_a_table_is_marked_with_two_clicks(engineer):
    page = engineer
    create_project(page)
    page.get_by_role("link", name="Importar o pegar").click()
    upload(page, "obra.csv", b"Obra;7\n\nxx;yy\nLosa;240\nPiso;90\n")
    page.get_by_role("cell", name="xx", exact=True).click()
    page.get_by_role("cell", name="90", exact=True).click()
    expect(page.locator("#questions")).to_contain_text("Fila 3")
    page.get_by_role("radio", name="Composiciones").check()
    for letter, meaning in (("A", "name"), ("B", "load")):
        page.get_by_label(f"Significado de la columna {letter}").select_option(meaning)
        page.wait_for_selector("#import:not([aria-busy])")
    page.get_by_role("radio", name="kgf/m²").check()
    expect(page.locator("#effects")).to_contain_text("Capa “Losa”; Capa “Piso”")
    confirm(page)
