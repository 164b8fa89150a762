"""Edits of floors and axes as an engineer makes them, also over a slow line and with none."""

from playwright.sync_api import expect

from tests.browser.steps import click, create_project, expect_status, field, hold_replies, open_page, settle


def floors(page):
    return [text.split("\n")[0].strip() for text in page.locator("#stack .storeys a").all_inner_texts()]


def test_a_late_reply_takes_no_caret_and_a_double_click_is_one_click(engineer):
    page = engineer
    create_project(page, storeys=4)
    release = hold_replies(page)
    page.click("#add-area")
    field(page, "area").click(click_count=3)
    page.keyboard.type("1")
    release()
    expect(page.locator("table.areas tbody")).to_have_count(2)
    page.keyboard.type("250")
    settle(page)
    page.reload()
    assert (field(page, "area").input_value(), field(page, "name", 2).input_value()) == ("1250", "Área 1")

    delete = page.locator(".item-head .delete").bounding_box()
    page.mouse.move(delete["x"] + 8, delete["y"] + 8)
    for count in (1, 2):
        page.mouse.down(click_count=count)
        page.mouse.up(click_count=count)
        settle(page)
    assert floors(page) == ["Piso 3", "Piso 2", "Piso 1"]
    page.keyboard.press("Control+z")
    settle(page)
    assert len(floors(page)) == 4


def test_spacings_are_retyped_asked_about_and_undone_and_linked_floors_change_together(engineer):
    page = engineer
    page.locator("form[action*=sample] button", has_text="Perú").click()
    settle(page)
    click(page, "Planta", "link")
    click(page, "Ejes y listas", "link")
    tank, spacings = page.locator("#list-loads [name$='/at']").last, field(page, "x_spacings")
    spacings.click(click_count=3)
    for key in "2 2.5 3x4.5":
        page.keyboard.type(key)
        settle(page)
    expect(tank).to_have_value("D-3:E-4")
    expect(page.locator("#announced")).to_contain_text("kgf más")
    page.click("#undo")
    settle(page)
    expect(spacings).to_have_value("4x4.5")

    # With no connection, an edit waits, and asks its question once it has arrived.
    page.context.set_offline(True)
    spacings.fill("3 4x4.5")
    expect_status(page, "Sin guardar")
    page.context.set_offline(False)
    click(page, "Agregar antes del eje A")
    expect_status(page, "Guardado")
    expect(page.locator("#list-openings [name$='/polygon']")).to_have_value("7.5 11.5; 10 15")

    page.click("#axes summary")
    page.select_option("#axis", "A")
    click(page, "Quitar este eje")
    expect(tank).to_have_value("C-3:D-4")

    open_page(page, "floors")
    click(page, "Piso 5", "link")
    click(page, "Repetir")
    field(page, "name", 1).fill("Dúplex")
    settle(page)
    click(page, "Piso 5", "link")
    expect(field(page, "name", 1)).to_have_value("Dúplex")
    expect(page.locator("#linked")).to_contain_text("Piso 6")
