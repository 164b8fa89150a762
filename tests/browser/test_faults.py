"""The database fills its disk, or stops, under a real browser."""

import json
from contextlib import contextmanager, nullcontext

import pytest
from playwright.sync_api import expect

from bench.faults import disks
from bench.faults.installation import Installation
from tests import accounts
from tests.browser.steps import click, create_project, expect_status, field, settle
from tests.postgres import Postgres
from tests.processes import migrated

EVERY_OUTAGE = pytest.mark.parametrize(
    "outage", ["SQLite full", "PostgreSQL full", "PostgreSQL stopped"], indirect=True
)


@pytest.fixture
def installation(request, tmp_path):
    with Postgres() if "PostgreSQL" in request.node.callspec.params["outage"] else nullcontext() as postgres:
        yield Installation(tmp_path / "data" if postgres else migrated(tmp_path / "data"), postgres)


@pytest.fixture
def server(installation):
    with installation.server() as running:
        yield running
        assert running.output.count("The database cannot be used") in {1, 2}
        assert "Traceback" not in running.output


@pytest.fixture
def outage(request, installation, server):
    @contextmanager
    def stopped():
        installation.postgres.stop()
        yield
        installation.postgres.start()

    return stopped if "stopped" in request.param else lambda: disks.full(installation, [server.process.pid])


@pytest.fixture
def page(server, browser):
    """Unlike the usual one, it allows 503."""
    page, faults = browser.new_page(base_url=server.url, viewport={"width": 1366, "height": 768}), []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("response", lambda reply: reply.status >= 400 and reply.status != 503 and faults.append(reply.url))
    yield page
    assert not faults


def areas(installation):
    return sorted(
        json.loads(data)["area"] for (data,) in installation.rows("SELECT CAST(data AS text) FROM projects_area")
    )


@EVERY_OUTAGE
def test_the_editor_says_not_saved_keeps_what_was_typed_and_saves_it_afterwards(engineer, installation, outage):
    page, before = engineer, ["200 m^2", "200 m^2"]
    create_project(page)
    assert areas(installation) == before
    with outage():
        field(page, "area").fill("25")
        expect(page.get_by_text("la base de datos del servidor")).to_be_visible(timeout=30_000)
        with page.expect_response(lambda reply: reply.status == 503 and "250" in reply.request.post_data):
            page.keyboard.type("0")
        expect_status(page, "Sin guardar")
        expect(field(page, "area")).to_have_value("250")
        expect(field(page, "area")).to_be_focused()
        expect(page.locator("button.figure").first).to_have_css("text-decoration-line", "line-through")
        page.locator("[data-do=add][data-kind=areas]").first.click()
        expect(page.locator("#dropped")).to_be_visible(timeout=30_000)
    settle(page)
    expect_status(page, "Guardado")
    assert areas(installation) == ["200 m^2", "250 m^2"]
    # The click was not repeated, and the page goes on saying so.
    expect(page.locator("#trouble .banner:visible")).to_contain_text("último clic")
    click(page, "Cerrar")
    expect(page.locator("#trouble .banner:visible")).to_have_count(0)


@pytest.mark.parametrize("outage", ["SQLite full", "PostgreSQL stopped"], indirect=True)
def test_a_plain_form_can_be_gone_back_to_and_sent_again(engineer, installation, outage):
    page = engineer
    page.get_by_role("link", name=accounts.FULL_NAME).click()
    page.fill("[name=full_name]", "Ana María Quispe")
    with outage():
        page.press("[name=full_name]", "Enter")
        expect(page.get_by_role("heading")).to_have_text("Sin guardar", timeout=30_000)
        page.wait_for_load_state()
        page.get_by_role("button", name="Volver al formulario").click()
        expect(page.locator("[name=full_name]")).to_have_value("Ana María Quispe", timeout=30_000)
        page.press("[name=full_name]", "Enter")
        expect(page.get_by_role("heading")).to_have_text("Sin guardar", timeout=30_000)
        page.wait_for_load_state()
    assert installation.rows("SELECT full_name FROM firms_user") == [(accounts.FULL_NAME,)]
    page.get_by_role("button", name="Enviar de nuevo").click()
    expect(page.get_by_role("link", name="Ana María Quispe")).to_be_visible(timeout=30_000)
    assert installation.rows("SELECT full_name FROM firms_user") == [("Ana María Quispe",)]
