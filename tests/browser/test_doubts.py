from playwright.sync_api import expect

from tests.browser.steps import click, create_project, expect_status, field, open_page


def test_an_implausible_value_is_saved_and_doubted_at_its_field_until_it_is_mended(engineer):
    page = engineer
    create_project(page)
    field(page, "area").fill("1.2")
    field(page, "height").fill("270")
    expect(page.locator("#sheet .doubt")).to_have_count(2)
    expect(field(page, "height")).to_have_accessible_description("270 m es inusualmente alto. ¿Quiso decir 270 cm?")
    expect(field(page, "height")).to_be_focused()
    expect_status(page, "Guardado")
    field(page, "height").press("End")
    page.keyboard.type(" cm")
    expect(page.locator("#sheet .doubt")).to_have_count(1)

    open_page(page, "buildups")
    click(page, "Composición vacía")
    click(page, "+ Material")
    field(page, "material").press_sequentially("concreto armado grava")
    page.keyboard.press("Tab")
    page.keyboard.type("15")
    expect(page.locator(".field-thickness .doubt")).to_contain_text("¿Quiso decir 15 cm")
    expect(page.locator("#buildup-total td")).to_have_text("36 000.0")  # 15 × 2400
