"""Ordinary forms, with a slow connection, with none, and with a login that has expired."""

from playwright.sync_api import expect

from tests import accounts
from tests.browser.people import add_person, sign_in
from tests.browser.steps import create_project, settle

COMMENT = "Revise el <b>tanque</b> del eje C"
# Both clicks come before any reply can, as on a slow connection.
_CLICK_TWICE = """(button) => {
  let sent = 0;
  addEventListener("submit", (event) => (sent += !event.defaultPrevented));
  button.click();
  button.click();
  return sent;
}"""


def test_a_double_click_sends_once_and_the_form_works_again_after_back(engineer):
    page = engineer
    for count, name in enumerate(["Sol", "Luna"], 1):
        page.fill("#new-project [name=name]", name)
        page.select_option("#new-project [name=code]", "pe-e020")
        assert page.get_by_role("button", name="Crear proyecto").evaluate(_CLICK_TWICE) == 1
        settle(page)
        page.go_back()
        expect(page.locator("#projects tbody tr")).to_have_count(count)
        expect(page.locator(".kept")).to_have_count(0)


def test_what_a_form_could_not_send_comes_back_to_its_author_only(engineer, server):
    page = engineer
    add_person(server, "luis@example.com", "Luis Paz", "engineer")
    create_project(page)
    page.goto(page.get_by_role("link", name="Historial").get_attribute("href"))
    page.fill("[name=reason]", "Primera")
    page.press("[name=name]", "Enter")
    comment, send = page.locator("#review [name=text]"), page.locator("button[value=comment]")

    def expire_and(act, email):
        page.context.clear_cookies(name="cargas_session")
        act()
        page.wait_for_url("**/login/**")
        sign_in(page, email)

    comment.fill(COMMENT)
    revision = page.url
    expire_and(send.click, accounts.EMAIL)
    expect(comment).to_have_value(COMMENT)
    expect(page.locator("#review .kept")).to_be_visible()
    send.click()
    expect(page.locator(".remarks")).to_contain_text(COMMENT)
    expect(comment).to_have_value("")

    # This form is sent to an address that has no page.
    page.click("#sharing summary")
    page.fill("[name=recipient]", "Municipalidad")
    expire_and(lambda: page.press("[name=recipient]", "Enter"), accounts.EMAIL)
    expect(page.locator("[name=recipient]")).to_have_value("Municipalidad")
    page.locator("#sharing .kept button").click()
    expect(page.locator("[name=recipient]")).to_have_value("")

    comment.fill("Sin red")
    page.context.set_offline(True)
    send.click()
    page.wait_for_function("location.protocol === 'chrome-error:'")
    page.context.set_offline(False)
    page.goto(revision)
    expect(comment).to_have_value("Sin red")

    expire_and(send.click, "luis@example.com")
    page.wait_for_load_state()
    expect(comment).to_have_value("")
    assert "Sin red" not in page.evaluate("JSON.stringify(sessionStorage)")

    page.goto(page.locator("a.who").get_attribute("href"))
    page.fill("[name=licence]", "CIP 77")
    page.fill("[name=current_password]", "not to be kept")
    expire_and(lambda: page.press("[name=licence]", "Enter"), "luis@example.com")
    expect(page.locator("[name=licence]")).to_have_value("CIP 77")
    assert "not to be kept" not in page.evaluate("JSON.stringify(sessionStorage)")
