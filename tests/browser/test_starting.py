"""A new project's form, the tabs, and the top menu."""

from playwright.sync_api import expect

from tests.browser.auditing import PHONE, Audit
from tests.browser.steps import number, open_page, settle, start_blank, start_on_grid

TABLET = {"width": 820, "height": 1180}
OPTIONAL = {"x_spacings", "y_spacings", "column_section", "beam_section", "area", "ribs", "altitude", "client"}


def test_the_form_asks_only_what_the_start_and_the_code_need(engineer):
    page, audit = engineer, Audit()
    sections = {"column_section", "beam_section"}
    grid = {"x_spacings", "y_spacings", *sections}
    for start, code, asked in [
        ("grid", "mx-ntc-2023", grid),
        ("grid", "pe-e020", {*grid, "ribs"}),
        ("blank", "pe-e020", sections),
        ("areas", "ec-nec-se-cg", {"area", "altitude"}),
    ]:
        page.check(f"[name=start][value={start}]")
        page.select_option("#new-project [name=code]", code)
        assert {name for name in OPTIONAL if page.locator(f"#new-project [name={name}]").is_visible()} == asked
        expect(page.get_by_role("button", name="Crear proyecto")).to_be_in_viewport(ratio=1)
    page.check("[name=start][value=grid]")
    page.fill("[name=name]", "Sol")
    page.fill("[name=x_spacings]", "cinco")
    page.get_by_role("button", name="Crear proyecto").click()
    expect(page.locator("[name=x_spacings]")).to_have_attribute("aria-invalid", "true")
    audit.look(page, "a refused start")
    page.get_by_role("link", name="Administración").click()
    for name in ("Oficina", "Raíces de confianza", "Personas"):
        page.get_by_role("link", name=name, exact=True).click()
        expect(page.locator(".subtabs [aria-current]")).to_have_text(name)
        audit.look(page, name)
    assert audit.faults == []


def test_a_grid_has_loads_at_once_and_every_page_is_two_steps_away(engineer):
    page = engineer
    start_on_grid(page, storeys=3)
    expect(page.locator(".tabs a")).to_have_text(["Planta", "Pisos y cargas", "Metrado", "Historial", "Proyecto"])
    expect(page.locator("#tab-plan")).to_have_attribute("aria-current", "page")
    assert page.locator("#parts").bounding_box()["height"] < 40

    page.focus("#tab-loads")
    page.keyboard.press("Enter")
    settle(page)
    # E.020: two floors of 12 m × 10 m, at 200 kgf/m².
    assert number(page.locator("#total-L td").last) == 48_000
    for key in ["Tab"] * 5 + ["Enter"]:
        page.keyboard.press(key)
    expect(page.locator("#page-buildups")).to_have_attribute("aria-current", "page")

    pages = "checks combinations members foundation building comparison revisions changes compare trend settings export"
    for size in (TABLET, PHONE):
        page.set_viewport_size(size)
        for name in pages.split():
            open_page(page, name)
            expect(page.locator("#parts [aria-current=page]")).to_have_id(f"page-{name}")
            for link in page.locator("#parts a").all():
                expect(link).to_be_in_viewport(ratio=1)


def test_a_blank_sheet_says_what_comes_next(engineer):
    page, audit = engineer, Audit()
    start_blank(page)
    expect(page.locator("#problems")).to_have_count(0)
    open_page(page, "floors")
    # E.020, article 7.1: a flat roof.
    assert number(page.locator("[data-load=Lr]")) == 100
    audit.look(page, "a blank sheet's floors")
    page.get_by_role("link", name="Ir a la planta").click()
    expect(page.locator("#tab-plan")).to_have_attribute("aria-current", "page")
    assert audit.faults == []
