"""A shed, from the new project's form to its memo, and through changes of mind."""

import pytest
from playwright.sync_api import expect

from tests.browser.auditing import Audit
from tests.browser.drawing import Hand
from tests.browser.steps import click, field, number, open_page, settle

PRESSURES = {"windward": "40", "leeward": "-25", "roof_windward": "-45", "roof_leeward": "-25", "roof_parallel": "-60"}


def start_shed(page, code, site):
    """Gives the actions that follow its sizes: a field that is filled, or a click, is one."""
    form = page.locator("#new-project")
    form.locator("[name=name]").fill("Galpón")
    form.locator("[name=code]").select_option(code)
    form.locator("[value=shed]").check()
    for name, text in {"span": "12", "length": "20", "bay": "5", "eaves": "6", "slope": "20"}.items():
        form.locator(f"[name={name}]").fill(text)
    expect(form.locator(".sites fieldset:visible")).to_have_count(1)
    for name, text in site.items():
        form.locator(f"[name={code}-{name}]").fill(text)
    click(page, "Crear proyecto")
    return len(site) + 1


@pytest.mark.worker
@pytest.mark.parametrize(
    ("code", "site", "count"),
    [("pe-e020", {"speed": "90"}, 4), ("bo-nbds-2006", PRESSURES | {"justification": "Estudio"}, 9)],
)
def test_a_new_shed_has_its_memo_within_ten_more_actions(engineer, code, site, count):
    page = engineer
    actions = start_shed(page, code, site)
    expect(page.locator("#problems")).to_have_count(0)
    for name in ("Memoria firmada…", "Crear un borrador"):
        page.get_by_role("button", name=name).click()
        actions += 1
    link = page.get_by_role("link", name="Descargar el borrador")
    expect(link).to_be_visible(timeout=90_000)
    assert page.request.get(link.get_attribute("href")).body().startswith(b"%PDF")
    assert actions == count


def test_a_shed_gets_a_second_nave_another_shape_and_another_code(engineer):
    page, audit, hand = engineer, Audit(), Hand(engineer)
    page.check("[name=start][value=shed]")
    page.select_option("#new-project [name=code]", "hn-choc-08")
    audit.look(page, "a new shed")
    start_shed(page, "hn-choc-08", PRESSURES | {"justification": "Estudio"})
    expect(page.locator("#board .ridge")).to_have_count(1)

    # A view that was zoomed is fitted again to what the lists leave of the stage.
    hand.hover((11, 10))
    page.mouse.wheel(0, -600)
    click(page, "Ejes y listas", "link")
    expect(page.locator("#board [data-key='column:A-1']")).to_be_in_viewport(ratio=1)
    page.fill("[name='plan/x_spacings']", "12 12")
    settle(page)
    open_page(page, "plan")
    hand.tool("slab")
    hand.type("B-1", "C-5")
    hand.key("Enter", "Escape")
    expect(page.locator("#board .ridge")).to_have_count(2)
    hand.click((4, 7))
    field(page, "shape").select_option("curved")
    settle(page)
    audit.look(page, "a roof in the inspector")

    open_page(page, "roofs")
    page.locator("#cases [data-figure]").first.click()
    expect(page.locator("#working")).to_contain_text("kgf/m²")
    page.keyboard.press("Escape")
    audit.look(page, "cases")
    for name in ("Correas y largueros", "Columnas y zapatas", "V 2/B-C"):
        click(page, name, "link")
        audit.look(page, name)
    # 60 kgf/m² on half of 12 × 5 m.
    assert number(page.locator("[data-load=R-Wry]").first) == -1800

    page.select_option("[name=code]", "mx-ntc-2023")
    expect(page.locator("#results")).to_contain_text("viento")
    expect(page.locator("[data-load=R-Wry]")).to_have_count(0)
    page.select_option("[name=code]", "hn-choc-08")
    assert number(page.locator("[data-load=R-Wry]").first) == -1800
    assert not audit.faults
