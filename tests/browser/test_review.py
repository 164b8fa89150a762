import pytest
from playwright.sync_api import expect

from tests.browser.people import add_person, sign_in
from tests.browser.steps import click, create_project, download_memo, expect_status, field, settle, sign_and_issue
from tests.poppler import assert_validly_signed, pdftotext


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()


def set_use(page, editor_url, use):
    page.goto(editor_url)
    settle(page)
    field(page, "occupancy").fill("")
    field(page, "occupancy").press_sequentially(use)
    expect(page.get_by_role("listbox").get_by_role("option").first).to_be_visible()
    page.keyboard.press("Tab")
    settle(page)
    expect_status(page, "Guardado")


def submit_revision(page, reason):
    press(page, "Historial", "link")
    page.fill("[name=reason]", reason)
    press(page, "Crear revisión")
    press(page, "Enviar para aprobación")
    expect(page.locator("#state")).to_have_text("Por aprobar")


@pytest.mark.worker
def test_two_people_edit_submit_comment_change_compare_approve_and_download(engineer, server, new_page, tmp_path):
    ana = engineer
    add_person(server, "ivan@example.com", "Iván Soto", "reviewer")
    create_project(ana)
    click(ana, "Piso 1", "link")
    editor_url = ana.url
    set_use(ana, editor_url, "oficinas")
    expect(ana.locator("#sheet [data-load=L]")).to_have_text("250.0")
    submit_revision(ana, "Para licencia")

    ivan = sign_in(new_page(), "ivan@example.com")
    ivan.goto(ana.url)
    ivan.select_option("[name=subject]", label="Piso 1")
    ivan.fill("[name=text]", "Este piso es un <archivo>")
    press(ivan, "Comentar")
    ivan.fill("[name=text]", "Corrija el uso")
    press(ivan, "Pedir cambios")

    ana.reload()
    expect(ana.locator("#review")).to_contain_text("Este piso es un <archivo>")
    set_use(ana, editor_url, "salas de archivo")
    submit_revision(ana, "Uso corregido")

    ivan.goto(ana.url)
    press(ivan, "Comparar con la revisión anterior", "link")
    expect(ivan.locator("#inputs")).to_contain_text("archivo", ignore_case=True)
    # E.020 Table 1: offices 250, and their archives 500.
    expect(ivan.locator("#effects .was").first).to_contain_text("250.0")
    expect(ivan.locator("#effects .up").first).to_contain_text("500.0")
    ivan.go_back()
    press(ivan, "Aprobar")
    expect(ivan.locator("#state")).to_have_text("Aprobada")

    ana.reload()
    sign_and_issue(ana)
    ivan.reload()
    download_memo(ivan, tmp_path / "memo.pdf")
    assert_validly_signed(tmp_path / "memo.pdf")
    text = pdftotext(tmp_path / "memo.pdf")
    assert "Iván Soto" in text
    assert "500.0" in text
