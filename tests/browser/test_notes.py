from playwright.sync_api import expect

from tests.browser.steps import create_project, expect_status, open_page


def test_the_engineers_notes_save_while_typed_and_keep_their_paragraphs(engineer):
    page = engineer
    create_project(page)
    open_page(page, "settings")
    notes = page.get_by_label("Notas del ingeniero")
    notes.press_sequentially("Suelo firme.\n\n")
    expect_status(page, "Guardado")
    notes.press_sequentially("Sin ampliaciones.")
    expect_status(page, "Guardado")
    page.reload()
    expect(notes).to_have_value("Suelo firme.\n\nSin ampliaciones.")
