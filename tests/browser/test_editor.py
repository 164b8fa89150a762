import pytest
from playwright.sync_api import expect

from tests.browser.steps import (
    click,
    create_project,
    download_memo,
    expect_status,
    field,
    open_page,
    settle,
    sign_and_issue,
    type_across,
)
from tests.poppler import assert_validly_signed, pdftotext


@pytest.mark.worker
def test_from_first_start_through_typing_to_the_signed_memo(engineer, tmp_path):
    page = engineer
    create_project(page)
    open_page(page, "buildups")
    click(page, "Composición vacía")
    page.keyboard.type("Losa maciza")
    click(page, "+ Material")
    field(page, "material").press_sequentially("concreto armado grava")
    page.keyboard.press("Tab")
    page.keyboard.type("15 cm")
    click(page, "+ Carga ingresada")
    field(page, "load").press_sequentially("100")
    expect(page.locator("#buildup-total td")).to_have_text("460.0")  # 0.15 × 2400 + 100
    expect(page.get_by_role("img", name="Sección de Losa maciza")).to_be_visible()

    open_page(page, "floors")
    click(page, "Piso 1", "link")
    field(page, "buildup").select_option("Losa maciza")
    click(page, "Agregar área")
    type_across(page, "Archivo", "salas de archivo", "20")
    expect(page.locator("#sheet [data-load=L]")).to_have_text(["200.0", "500.0"])
    expect(page.locator("[data-load=factored]")).to_have_text(["984.0", "1494.0"])  # 1.4 × 460 + 1.7 L
    page.fill("#copies", "3")
    click(page, "Repetir")
    expect(page.locator(".storeys li")).to_have_count(5)
    expect(page.locator("#total-L td").last).to_have_text("200 000")  # 4 × (200 × 200 + 20 × 500)
    expect_status(page, "Guardado")

    page.locator("[data-load=factored] button").first.click()
    expect(page.get_by_role("dialog")).to_contain_text("1.4 × 460 kgf/m² + 1.7 × 200 kgf/m²")
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Memoria firmada").click()
    sign_and_issue(page)
    download_memo(page, tmp_path / "memo.pdf")
    assert_validly_signed(tmp_path / "memo.pdf")
    assert "1494.0" in pdftotext(tmp_path / "memo.pdf")


def test_focus_and_caret_stay_and_a_late_reply_overwrites_nothing(engineer):
    page = engineer
    create_project(page)
    held = []
    page.route("**/projects/**", lambda route: held.insert(0, route), times=1)
    area = field(page, "area")
    area.click()
    page.keyboard.press("Home")
    page.keyboard.type("1")
    expect_status(page, "Guardando…")
    while not held:
        page.wait_for_timeout(20)
    page.keyboard.type("3")
    held[0].continue_()
    expect_status(page, "Guardado")
    page.keyboard.type("4")
    expect(page.locator("#total-Lr td").first).to_have_text("13 420 000")  # 134 200 m² × 100
    expect(area).to_be_focused()
    expect(area).to_have_value("134200")


def test_an_invalid_field_outlives_a_reload_and_blocks_the_memo(engineer):
    page = engineer
    create_project(page)
    field(page, "area").select_text()
    page.keyboard.type("1,100", delay=150)
    expect_status(page, "Sin guardar")
    expect(page.locator("#sheet .error")).to_contain_text("1100")
    page.on("dialog", lambda dialog: dialog.accept())
    page.reload()
    expect(field(page, "area")).to_have_value("1,100")
    expect(page.get_by_role("button", name="Memoria firmada")).to_be_disabled()
    click(page, "Descartar")
    expect(field(page, "area")).to_have_value("200")
    expect_status(page, "Guardado")


def test_code_and_language_switch_and_a_deletion_is_undone(engineer):
    page = engineer
    create_project(page)
    click(page, "Piso 1", "link")
    field(page, "occupancy").fill("educacion talleres")
    page.keyboard.press("Enter")
    expect(page.locator("#sheet [data-load=L]")).to_have_text("350.0")
    page.select_option("[name=code]", "ec-nec-se-cg")
    expect(page.locator("#sheet .problem")).to_contain_text("E.020")
    page.select_option("[name=code]", "pe-e020")
    page.select_option("[name=units]", "si")
    expect(page.locator("#sheet [data-load=L]")).to_have_text("3.50")
    click(page, "English")
    page.locator(".areas").get_by_title("Delete").click()
    click(page, "Undo")
    settle(page)
    expect(field(page, "occupancy")).to_have_value("Schools: Workshops")
