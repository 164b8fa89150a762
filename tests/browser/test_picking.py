"""Choosing an occupancy or a material, on a good, a slow and a missing connection."""

from playwright.sync_api import expect

from loads.rules import all_codes
from tests.browser.steps import click, create_project, expect_status, field, settle
from tests.everyday_words import searches

LISTS = "**/catalogue/**"
_SEARCH = """async ([code, searches]) => {
  const { certain, ranked, readOptions } = await import("/static/js/ranking.js");
  const lists = {};
  for (const kind of ["occupancy", "material"]) {
    lists[kind] = readOptions(await (await fetch(`/catalogue/${kind}/${code}/kgf/`)).text());
  }
  return searches.map(([kind, typed]) => [ranked(lists[kind], typed)[0]?.row, certain(lists[kind], typed)?.row]);
}"""
_FITS = """(select) => {
  const pen = document.createElement("canvas").getContext("2d");
  pen.font = getComputedStyle(select).font;
  return pen.measureText("Azotea con relleno, entortado y enladrillado").width + 30 < select.clientWidth;
}"""


def type_and_leave(page, text):
    field(page, "occupancy").fill(text)
    page.click("h1")


def expect_live_load(page, load):
    expect(page.locator("#sheet [data-load=L]")).to_have_text(load)
    expect_status(page, "Guardado")
    expect(page.locator("#unchosen")).to_be_empty()


def test_everyday_words_find_their_row_first_and_only_a_sure_one_is_taken_unasked(engineer):
    for code in all_codes():
        asked = list(searches(code))
        found = engineer.evaluate(_SEARCH, [code, asked])
        pairs = zip(asked, found, strict=True)
        assert [(typed, first) for (_kind, typed, row), (first, _sure) in pairs if first != row] == []

    [(first, _sure)] = engineer.evaluate(_SEARCH, ["pe-e020", [["occupancy", "archivos de oficina"]]])
    assert first == "pe.offices.archives"

    for code, kind, typed, sure in [
        ("pe-e020", "occupancy", "salas de archivo", "pe.offices.archives"),
        ("pe-e020", "occupancy", "quirófano", "pe.hospitals.operating_rooms"),
        ("pe-e020", "occupancy", "corredores y escaleras", None),
        ("pe-e020", "occupancy", "iglesia", None),
        ("pe-e020", "material", "Metales: Acero", "pe.metals.steel"),
        ("pe-e020", "material", "ladrillo", None),
        ("bo-nbds-2006", "occupancy", "terrazas", None),
        ("bo-nbds-2006", "occupancy", "depósito", None),
    ]:
        assert engineer.evaluate(_SEARCH, [code, [[kind, typed]]])[0][1] == sure, typed


def test_leaving_the_field_loses_nothing(engineer):
    page = engineer
    create_project(page)
    click(page, "Piso 1", "link")
    occupancy = field(page, "occupancy")
    for width in (1280, 1366, 1920):
        page.set_viewport_size({"width": width, "height": 768})
        assert field(page, "buildup").evaluate(_FITS), width

    occupancy.fill("Oficinas: Salas de archivo")
    expect_status(page, "Eligiendo…")
    page.click("h1")
    expect_live_load(page, "500.0")

    type_and_leave(page, "<b>sala")
    click(page, "Azotea", "link")
    expect(page.locator("#unchosen")).to_contain_text("“<b>sala”. Sin elegir")
    page.on("dialog", lambda dialog: dialog.accept())
    page.reload()
    click(page, "Piso 1", "link")
    expect(occupancy).to_have_value("<b>sala")
    expect(occupancy).to_have_attribute("aria-invalid", "true")
    expect_status(page, "Sin guardar")
    occupancy.press("Escape")
    expect(occupancy).to_have_value("Oficinas: Salas de archivo")
    expect_live_load(page, "500.0")

    type_and_leave(page, "corredores")
    page.locator("#unchosen button").click()
    expect(occupancy).to_have_value("Oficinas: Salas de archivo")
    expect_live_load(page, "500.0")

    type_and_leave(page, "corredores")
    occupancy.click()
    page.get_by_role("option", name="Hoteles: Corredores").click()
    expect_live_load(page, "400.0")


def test_choosing_with_no_connection_or_a_slow_one(engineer):
    page = engineer
    with page.expect_request_finished(lambda request: "/catalogue/occupancy/" in request.url):
        create_project(page)
    click(page, "Piso 1", "link")
    occupancy = field(page, "occupancy")

    page.context.set_offline(True)
    occupancy.fill("colegio")
    occupancy.press("Enter")
    occupancy.fill("zzz")
    occupancy.press("Escape")
    expect(occupancy).to_have_value("Aula")
    expect_status(page, "Sin guardar")
    page.context.set_offline(False)
    expect_live_load(page, "250.0")

    page.route(LISTS, lambda route: route.abort())
    page.reload()
    occupancy.fill("salas de archivo")
    expect(page.locator("#picker")).to_contain_text("No se pudo cargar la lista", use_inner_text=True)
    expect(page.locator("#picker-none")).to_be_hidden()
    occupancy.press("Tab")
    expect_status(page, "Sin guardar")
    expect(occupancy).to_have_value("salas de archivo")
    page.unroute(LISTS)
    expect_live_load(page, "500.0")

    slow = []
    page.route(LISTS, lambda route: slow.insert(0, route))
    page.reload()
    type_and_leave(page, "Teatros: Escenario")
    click(page, "Azotea", "link")
    expect_status(page, "Sin guardar")
    for route in slow:
        route.continue_()
    expect_status(page, "Guardado")
    settle(page)
    click(page, "Piso 1", "link")
    expect_live_load(page, "750.0")
