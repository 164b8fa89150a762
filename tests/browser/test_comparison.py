from tests.browser.steps import create_project, field, open_page, settle


def test_choosing_a_counterpart_gives_that_codes_total(engineer):
    page = engineer
    create_project(page, storeys=2, area="100", height="3")
    page.locator("#stack li a").last.click()
    settle(page)
    field(page, "occupancy").fill("salas de archivo")
    field(page, "occupancy").press("Enter")
    settle(page)
    open_page(page, "comparison")
    mexico = page.locator("[data-load=weight]").last
    assert mexico.inner_text() == "un uso no tiene equivalente"

    choice = page.locator("[data-counterpart=mx-ntc-2023]")
    choice.select_option("mx.g")
    settle(page)
    assert choice.input_value() == "mx.g"
    assert page.locator("[data-load=live] button").last.inner_text() == "350.0"
    mexico.locator("button").click()
    page.wait_for_selector("#working[open]")
    assert "Peso total" in page.inner_text("#working")
