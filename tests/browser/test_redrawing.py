"""The page as partial replies leave it."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.people import in_server
from tests.browser.steps import click, expect_status, field, open_page, settle
from tests.projects.editor.test_regions import planned

# What the user sees and may click or type in.
SHOWN = """() => [...document.querySelectorAll(".panes *")].map((element) => [
  element.tagName,
  element.getAttributeNames().sort().map((name) => [name, element.getAttribute(name)]),
  element.value ?? null,
  element.childElementCount ? "" : element.textContent,
])"""


@pytest.fixture
def plan(engineer, server):
    """The plan of a building with 60 placed loads."""
    made = in_server(
        server,
        "import json\nfrom projects import store\nfrom projects.firms.models import User\n"
        f"print(store.create(User.objects.get(), json.loads({json.dumps(planned(60))!r})).get_absolute_url())",
    )
    engineer.goto(f"{made.strip()}plan/one/typed/")
    settle(engineer)
    return engineer


def assert_as_when_loaded(page):
    settle(page)
    shown = page.evaluate(SHOWN)
    page.reload()
    settle(page)
    assert shown == page.evaluate(SHOWN)


def test_partial_replies_and_a_lost_one_leave_the_page_that_a_reload_gives(plan):
    with plan.expect_response(re.compile("/plan/")) as reply:
        field(plan, "beam_section").fill("30x60")
    assert reply.value.headers["content-encoding"] == "gzip"
    assert "Equipo 59" not in reply.value.text()
    settle(plan)
    # The server saves it, and the page never hears.
    plan.route("**/plan/**", lambda route: route.fetch() and route.abort(), times=1)
    field(plan, "x_spacings").fill("5 7")
    expect_status(plan, "Sin guardar")
    expect_status(plan, "Guardado")
    assert_as_when_loaded(plan)

    open_page(plan, "floors")
    click(plan, "Piso 1", "link")
    plan.locator(".areas").get_by_title("Duplicar").click()
    settle(plan)
    plan.locator(".areas").get_by_title("Eliminar").last.click()
    settle(plan)
    plan.fill("[name='floors/one/height']", "3.5")
    assert_as_when_loaded(plan)
    plan.locator("[data-load=factored] button").click()
    expect(plan.get_by_role("dialog")).to_contain_text("1.4 × 460 kgf/m² + 1.7 × 200 kgf/m²")


def test_a_folded_load_is_opened_typed_in_and_folded_again(plan):
    line = plan.locator("button.folded", has_text="Equipo 40")
    line.press("Enter")
    expect(field(plan, "at")).to_be_focused()
    field(plan, "dead").select_text()
    plan.keyboard.type("875", delay=80)
    expect_status(plan, "Guardado")
    expect(field(plan, "dead")).to_be_focused()
    click(plan, "Equipo 7 ")
    expect(line).to_contain_text("875 kgf")

    field(plan, "dead").fill("mucho")
    expect_status(plan, "Sin guardar")
    line.click()
    expect(plan.locator("#list-loads .item")).to_have_count(2)
    expect(field(plan, "dead")).to_have_value("mucho")
