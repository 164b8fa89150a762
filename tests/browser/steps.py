"""What an engineer does in the editor."""

from playwright.sync_api import expect


def settle(page):
    page.wait_for_selector("#editor[data-state]:not([data-busy])")


def expect_status(page, words):
    expect(page.locator("#status")).to_have_text(words, use_inner_text=True)


def _start(page, start, code, use, fields):
    form = page.locator("#new-project")
    form.locator(f"[name=start][value={start}]").check()
    form.locator("[name=code]").select_option(code)
    form.locator("[name=use]").select_option(use)
    for name, text in fields.items():
        control = form.locator(f"[name={name}]")
        (control.select_option if name == "ribs" else control.fill)(str(text))
    page.get_by_role("button", name="Crear proyecto").click()
    settle(page)


def create_project(page, code="pe-e020", storeys=2, use="dwelling", area="200", height="2,7", name="Los Olivos"):
    """With typed areas and no plan. It opens on its floors."""
    _start(page, "areas", code, use, {"name": name, "storeys": storeys, "area": area, "height": height})


def start_on_grid(page, code="pe-e020", storeys=2, use="dwelling", name="Los Olivos", **fields):
    """It opens on the plan. `fields` replace the form's starting values."""
    _start(page, "grid", code, use, {"name": name, "storeys": storeys, **fields})


def start_blank(page, code="pe-e020", storeys=2, use="dwelling", name="Los Olivos", **fields):
    _start(page, "blank", code, use, {"name": name, "storeys": storeys, **fields})


_PAGES_BY_TAB = {
    "plan": ["plan"],
    "loads": ["floors", "buildups", "checks", "combinations"],
    "takedown": ["members", "roofs", "foundation", "shears", "building", "comparison"],
    "history": ["revisions", "changes", "compare", "trend"],
    "project": ["settings", "export"],
}


def open_page(page, name):
    """A project's page, by its route's name, through its tab."""
    tab, pages = next((tab, pages) for tab, pages in _PAGES_BY_TAB.items() if name in pages)
    if name != pages[0] and not page.locator(f"#page-{name}").count():
        _follow(page, f"#tab-{tab}")
    _follow(page, f"#tab-{tab}" if name == pages[0] else f"#page-{name}")


def _follow(page, link):
    address = page.locator(link).evaluate("link => link.href")
    page.click(link)
    page.wait_for_url(address)
    if page.locator("#editor").count():
        settle(page)


def click(page, name, role="button"):
    page.get_by_role(role, name=name).first.click()
    settle(page)


def field(page, name, index=0):
    return page.locator(f":is(#sheet, #beside) [name$='/{name}']").nth(index)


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


def hold_replies(page):
    """Until the function that it returns is called."""
    held = []
    page.route(
        "**/projects/**", lambda route: held.append(route) if route.request.method == "POST" else route.fallback()
    )

    def release():
        while not held:
            page.wait_for_timeout(20)
        for route in held:
            route.continue_()
        page.unroute("**/projects/**")

    return release
