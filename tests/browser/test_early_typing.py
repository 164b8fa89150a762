"""What is typed before a page's scripts have arrived."""

from playwright.sync_api import expect

from tests.browser.steps import create_project, expect_status, field


def before_its_scripts(page, address, act):
    held = []
    page.route("**/htmx*.js", lambda route, _request: held.append(route))
    page.goto(address, wait_until="commit")
    act()
    while not held:
        page.wait_for_timeout(20)
    held[0].continue_()


def test_it_is_searched_for(engineer):
    page = engineer
    before_its_scripts(page, "/reference/", lambda: page.fill("#q", "PORFIDO"))
    expect(page.locator("[data-row='pe.dwellings']")).to_have_count(0)
    expect(page.locator("[data-row='ec.rocks.porphyry']")).to_be_visible()


def test_it_is_saved(engineer):
    page = engineer
    create_project(page)
    before_its_scripts(page, page.url, lambda: field(page, "area").fill("150"))
    expect(page.locator(".storeys li").first).to_contain_text("150")
    expect_status(page, "Guardado")
