"""After Back, a control shows what the page around it was drawn for."""

from playwright.sync_api import expect

from tests.browser.steps import create_project, settle

_RESTORABLE = """() => [...document.querySelectorAll("main :is(select, textarea, input)")]
  .filter((each) => each.type !== "hidden" && each.form?.method !== "post")
  .filter((each) => (each.getAttribute("autocomplete") ?? each.form?.getAttribute("autocomplete")) !== "off")
  .map((each) => each.name || each.id)"""
# They only say what the next click does.
_HARMLESS = {"brush", "copies", "without_beams"}


def test_the_editor_shows_what_is_saved_and_not_what_this_tab_last_chose(engineer):
    page, units = engineer, ".project-bar select[name=units]"
    create_project(page)
    page.select_option(units, "si")
    settle(page)
    other = page.context.new_page()
    other.goto(page.url)
    page.click(".brand")
    other.select_option(units, "kgf")
    settle(other)
    page.go_back()
    settle(page)
    expect(page.locator(units)).to_have_value("kgf")


def test_a_page_that_the_browser_kept_whole_goes_back_to_its_own_choices(engineer):
    page = engineer
    page.select_option("[name=under]", "mx-ntc-2023")
    with page.expect_navigation():
        page.evaluate("dispatchEvent(new PageTransitionEvent('pageshow', {persisted: true}))")
    expect(page.locator("[name=under]")).to_have_value("")


def test_the_browser_may_restore_no_control_that_decides_what_a_page_shows(engineer):
    page = engineer
    page.click("button[name=code][value=pe-e020]")
    page.goto("/projects/1/revisions/")
    page.fill("[name=reason]", "Anteproyecto")
    page.click("form.card button.primary")
    page.wait_for_url("**/revisions/1/")
    tabs = "buildups plan members checks combinations foundation comparison settings compare trend export"
    paths = ["/", "/reference/", "/projects/1/", *(f"/projects/1/{tab}/" for tab in tabs.split())]
    found = {}
    for path in paths:
        assert page.goto(path).ok
        found[path] = set(page.evaluate(_RESTORABLE)) - _HARMLESS
    assert {path: names for path, names in found.items() if names} == {}
