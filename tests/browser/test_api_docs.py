from playwright.sync_api import expect

from tests.browser.auditing import Audit


def test_the_docs_page_has_no_serious_fault_of_accessibility(page):
    page.goto("/api/v1/docs")
    page.wait_for_selector(".opblock")
    audit = Audit()
    audit.look(page, "docs")
    # Swagger UI skips a level of headings, which we cannot change.
    assert [fault for fault in audit.faults if "moderate heading-order" not in fault] == []


def test_a_token_from_the_profile_calculates_on_the_docs_page_and_nothing_leaves_the_site(engineer, server):
    page, asked = engineer, []
    page.context.on("request", lambda request: asked.append(request.url))
    page.goto("/profile/")
    page.get_by_role("link", name="Tokens de la API").click()
    page.get_by_label("Nombre").fill("Hoja de metrado")
    page.get_by_role("button", name="Crear token").click()
    token = page.locator("#new-token").input_value()

    page.get_by_role("link", name="Ver la referencia de la API").click()
    page.get_by_role("button", name="Authorize").click()
    page.locator(".auth-container input").fill(token)
    page.get_by_role("button", name="Apply credentials").click()
    page.locator(".btn-done").click()
    operation = page.locator("#operations-calculation-calculate")
    operation.locator(".opblock-summary-control").click()
    operation.get_by_role("button", name="Execute").click()
    # 180 m² × (100 + 0.15 × 2400).
    expect(operation.locator(".live-responses-table")).to_contain_text('"D": 82800')
    assert not [url for url in asked if not url.startswith((f"{server.url}/", "data:"))]
