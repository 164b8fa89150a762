"""A plan with no grid, typed from nothing."""

import pytest
from playwright.sync_api import expect

from tests.browser.auditing import Audit
from tests.browser.steps import click, create_project, expect_status, field, number, settle, type_across


def add(page, kind, *texts):
    """The caret is in the new item's name, which is left as it is offered."""
    page.locator(f"[data-do=add][data-kind={kind}]").click()
    settle(page)
    page.keyboard.press("Tab")
    type_across(page, *texts)
    settle(page)


def in_list(page, kind, name, index=0):
    return page.locator(f"#list-{kind} [name$='/{name}']").nth(index)


def retype(page, box, text):
    box.click(click_count=3)
    for key in ("Backspace", *text):
        page.keyboard.press(key)
        settle(page)


def test_columns_beams_and_a_wall_are_typed_renamed_and_moved(engineer):
    page = engineer
    create_project(page, storeys=1, area="24")
    roofing = field(page, "buildup").input_value()
    click(page, "Planta", "link")
    click(page, "Ejes y listas", "link")
    add(page, "columns", "0 0")
    add(page, "columns", "5,5 0")
    add(page, "beams", "C1:C2")
    add(page, "walls", "0 4:6 4")
    in_list(page, "walls", "buildup").select_option(roofing)
    in_list(page, "walls", "doors").fill("1 0,9x2,1")
    in_list(page, "slabs", "polygon").fill("C1; C2; 6 4; 0 4")
    in_list(page, "slabs", "slab").select_option("0°")
    in_list(page, "slabs", "slab", 1).fill("90")
    settle(page)

    retype(page, in_list(page, "columns", "name", 1), "C12")
    retype(page, in_list(page, "columns", "at", 1), "6 0")
    expect_status(page, "Guardado")
    page.reload()
    expect(in_list(page, "beams", "at")).to_have_value("C1:C12")
    expect(in_list(page, "slabs", "polygon")).to_have_value("C1; C12; 6 4; 0 4")
    expect(in_list(page, "slabs", "slab", 1)).to_have_value("90")
    expect(in_list(page, "walls", "doors")).to_have_value("1 0.9 x 2.1")
    audit = Audit()
    audit.look(page, "free plan")
    assert not audit.faults

    def loads_of(member):
        click(page, "Metrado", "link")
        page.locator("#stack").get_by_role("link", name=member, exact=True).click()
        settle(page)
        return [number(page.locator(f"#levels [data-load={load}]").last) for load in ("D", "Lr")]

    # The usual roof, by E.020 annex 1: clay brick, mortar, a ribbed slab, plaster and services. Art. 7.1 gives 100.
    roof = 0.03 * 1600 + 0.04 * 2000 + 300 + 0.015 * 2000 + 10
    # The slab spans 4 m from the beam to the wall, so each takes 6 × 2 m², and each column half of the beam's.
    assert loads_of("C12") == pytest.approx([6 * roof, 6 * 100], abs=1)
    # The wall is of that same build-up, up to the underside of the 20 cm slab, less its door.
    assert loads_of("M1") == pytest.approx([(12 + 6 * (2.7 - 0.2) - 0.9 * 2.1) * roof, 12 * 100], abs=1)
