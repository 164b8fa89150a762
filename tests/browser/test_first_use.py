"""What trips somebody who does not know the editor yet."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import click, create_project, field, number, open_page, settle


@pytest.fixture
def empty_buildup(engineer):
    create_project(engineer)
    open_page(engineer, "buildups")
    click(engineer, "Composición vacía")
    return engineer


def test_a_click_below_a_field_that_shows_its_help_is_not_lost(empty_buildup):
    page = empty_buildup
    click(page, "+ Carga ingresada")
    field(page, "load").fill("100")
    field(page, "justification").fill("Planos")
    settle(page)
    hint = page.locator("#sheet").get_by_text("De dónde proviene el valor").first
    expect(hint).to_be_visible()
    click(page, "+ Material")
    expect(page.locator("#sheet .item")).to_have_count(2)
    expect(hint).to_be_hidden()


def test_reinforced_concrete_and_tab_gives_the_ordinary_one(empty_buildup):
    page = empty_buildup
    click(page, "+ Material")
    field(page, "material").press_sequentially("concreto armado")
    page.keyboard.press("Tab")
    expect(field(page, "material")).to_have_value("Concreto armado: Concreto armado de grava")
    field(page, "thickness").fill("15 cm")
    settle(page)
    # E.020 annex 1: 2300 + 100 kgf/m³ with gravel, against 1900 with crushed brick.
    assert number(page.locator("#buildup-total td")) == 360


def test_the_offer_to_undo_can_be_closed_and_returns_with_the_next_deletion(engineer):
    page = engineer
    create_project(page, storeys=3)
    undo = page.get_by_role("button", name="Deshacer")
    for _ in range(2):
        page.locator(".item-head [data-do=delete]").click()
        expect(undo).to_be_visible()
        settle(page)
        page.locator("[data-do=dismiss]").click()
        open_page(page, "floors")
        expect(undo).to_be_hidden()
