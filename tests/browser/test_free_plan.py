"""A plan with no grid, typed from nothing."""

from playwright.sync_api import expect

from tests.browser.steps import click, create_project, expect_status, settle, type_across


def add(page, kind, *texts):
    """The caret is in the new item's name, which is left as it is offered."""
    page.locator(f"[data-do=add][data-kind={kind}]").click()
    settle(page)
    page.keyboard.press("Tab")
    type_across(page, *texts)
    settle(page)


def in_list(page, kind, name, index=0):
    return page.locator(f"#list-{kind} [name$='/{name}']").nth(index)


def retype(page, box, text):
    box.click(click_count=3)
    for key in ("Backspace", *text):
        page.keyboard.press(key)
        settle(page)


def test_columns_beams_and_a_wall_are_typed_renamed_and_moved(engineer):
    page = engineer
    create_project(page, storeys=1, area="24")
    click(page, "Planta", "link")
    page.screenshot(path="/tmp/forms-0.png")
    add(page, "columns", "0 0")
    page.screenshot(path="/tmp/forms-1.png")
    add(page, "columns", "5,5 0")
    add(page, "beams", "C1:C2")
    add(page, "walls", "0 4:6 4")
    in_list(page, "walls", "buildup").select_option(index=1)
    in_list(page, "walls", "doors").fill("1 0,9x2,1")
    in_list(page, "slabs", "polygon").fill("C1; C2; 6 4; 0 4")
    in_list(page, "slabs", "slab").select_option(label="Una dirección, en ángulo")
    in_list(page, "slabs", "slab", 1).fill("90")
    settle(page)

    retype(page, in_list(page, "columns", "name", 1), "C12")
    retype(page, in_list(page, "columns", "at", 1), "6 0")
    expect_status(page, "Guardado")
    page.screenshot(path="/tmp/forms-2.png")
    page.reload()
    page.screenshot(path="/tmp/forms-3.png")
    expect(in_list(page, "beams", "at")).to_have_value("C1:C12")
    expect(in_list(page, "slabs", "polygon")).to_have_value("C1; C12; 6 4; 0 4")
    expect(in_list(page, "slabs", "slab", 1)).to_have_value("90")
    expect(in_list(page, "walls", "doors")).to_have_value("1 0.9 x 2.1")
    click(page, "Metrado", "link")
    print(page.locator("#workspace").inner_text())
    page.screenshot(path="/tmp/forms-4.png")
