import re

import pytest
from playwright.sync_api import expect

from tests.browser.steps import open_page
from tests.projects.exporting.reading_back import read_e2k

PATIENCE = 180_000


@pytest.mark.worker
def test_the_choices_show_in_the_patterns_and_reach_the_download(engineer):
    page = engineer
    page.locator("form[action$='/sample/'] button").first.click()
    open_page(page, "export")
    expect(page.locator("#patterns")).to_contain_text("SuperDead")
    assert page.locator(".tabs").evaluate("tabs => tabs.scrollWidth <= tabs.clientWidth")
    page.check("[name=self_weight][value=ours]")
    page.check("[name=decimal_comma]")
    expect(page.locator("#totals")).not_to_contain_text("SuperDead")
    shown = re.sub(r"\D", "", page.locator("#totals tfoot td").first.text_content())
    page.get_by_role("button", name="ETABS").click()
    with page.expect_download(timeout=PATIENCE) as download:
        page.locator("#download").click(timeout=PATIENCE)
    model = read_e2k(download.value.path().read_bytes(), ",")
    assert model.multipliers["Dead"] == 0
    assert int(shown) == pytest.approx(-model.resultants()["Dead"][:, 2].sum(), rel=1e-4)


def test_the_earthquakes_forces_are_listed_for_the_program(engineer):
    page = engineer
    page.locator("form[action$='/sample/'] button").first.click()
    open_page(page, "export")
    page.locator("#earthquake summary").first.click()
    expect(page.locator("#earthquake summary").first).to_contain_text("QuakeX")
    expect(page.locator("#earthquake tbody tr").first).to_be_visible()
    expect(page.locator("#earthquake tbody tr").first).to_contain_text("±")


def choose_the_whole_dead_load(page):
    page.locator("form[action$='/sample/'] button").first.click()
    open_page(page, "export")
    page.check("[name=geometry][value='0']")
    page.check("[name=self_weight][value=ours]")


def test_the_choice_and_its_table_come_back_together(engineer):
    page = engineer
    choose_the_whole_dead_load(page)
    expect(page.locator("#by-area")).not_to_contain_text("SuperDead")
    page.click(".brand")
    for come_back in (page.go_back, page.reload):
        come_back()
        expect(page.locator("[name=self_weight][value=ours]")).to_be_checked()
        expect(page.locator("#by-area")).not_to_contain_text("SuperDead")


def test_a_table_that_could_not_follow_the_choice_is_not_shown(engineer):
    page = engineer
    page.route("**/export/?*", lambda route: route.abort())
    choose_the_whole_dead_load(page)
    expect(page.locator("#unanswered")).to_be_visible()
    expect(page.locator("#by-area")).to_be_hidden()
    page.unroute("**/export/?*")
    page.click("#unanswered a")
    expect(page.locator("#by-area")).to_be_visible()
    expect(page.locator("#by-area")).not_to_contain_text("SuperDead")
