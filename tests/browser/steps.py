"""What an engineer does in the editor."""

from playwright.sync_api import expect


def settle(page):
    page.wait_for_selector("#editor[data-state]:not([data-busy])")


def expect_status(page, words):
    expect(page.locator("#status")).to_have_text(words, use_inner_text=True)


def create_project(page, code="pe-e020", storeys=2, use="dwelling", area="200", height="2,7", name="Los Olivos"):
    for field, text in {"name": name, "storeys": str(storeys), "area": area, "height": height}.items():
        page.fill(f"[name={field}]", text)
    page.select_option("select[name=code]", code)
    page.select_option("[name=use]", use)
    page.get_by_role("button", name="Crear proyecto").click()
    settle(page)


def click(page, name, role="button"):
    page.get_by_role(role, name=name).first.click()
    settle(page)


def field(page, name, index=0):
    return page.locator(f"#sheet [name$='/{name}']").nth(index)


def number(locator):
    return float(locator.inner_text().replace("\xa0", "").replace("−", "-"))


def type_across(page, *texts):
    """From the focused field on, with Tab between them."""
    for text in texts:
        page.keyboard.type(text)
        page.keyboard.press("Tab")


def sign_and_issue(page):
    page.get_by_role("button", name="Preparar para firmar").click(timeout=90_000)
    page.get_by_role("button", name="Firmar con el certificado de la instalación").click(timeout=180_000)
    expect(page.locator("#state")).to_have_text("Emitida")


def download_memo(page, path):
    with page.expect_download() as download:
        page.get_by_role("link", name="Descargar la memoria").click()
    download.value.save_as(path)
