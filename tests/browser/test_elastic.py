"""The elastic loads arrive by themselves, and nothing waits for them."""

import re
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.auditing import Audit
from tests.browser.drawing import Hand, shown_loads
from tests.browser.people import in_server
from tests.browser.steps import click, expect_status, field, number, open_page, settle
from tests.projects.editor.four_bays import four_bays

PROVISIONAL = "Cargas provisionales, por áreas tributarias"


def open_project(page, server, document, path):
    code = (
        "from projects import store\nfrom projects.firms.models import User\n"
        f"print(store.create(User.objects.get(), {document!r}).get_absolute_url())"
    )
    page.goto(in_server(server, code).strip() + path)
    settle(page)


def is_solving(request):
    return "solves=" in (request.post_data or "") and "figure=" not in request.url


def solved(page):
    page.wait_for_selector("#editor:not([data-busy]) #workspace[data-solved]", timeout=90_000)


class Held:
    """The requests that solve, each kept from the page until it is let through."""

    def __init__(self, page):
        self.page, self.routes = page, []
        page.route("**/projects/**", lambda x: self.routes.append(x) if is_solving(x.request) else x.fallback())

    def next(self):
        for _ in range(1000):
            if self.routes:
                return self.routes.pop(0)
            self.page.wait_for_timeout(20)
        raise AssertionError("Nothing asked for the elastic loads")

    def stop(self):
        self.page.unroute("**/projects/**")


def working_of(page, figure):
    figure.click()
    words = page.locator("#working[open]").inner_text()
    page.keyboard.press("Escape")
    settle(page)
    return re.sub(r"\s", " ", words)


def test_the_middle_column_has_its_tributary_load_at_once_and_then_the_elastic_one(engineer, server):
    page, audit, requests = engineer, Audit(), []
    page.on("request", lambda request: requests.append(request) if is_solving(request) else None)
    open_project(page, server, four_bays(None), "plan/")
    hand, live = Hand(page), page.locator("#beside [data-load=CV] .figure").first
    hand.click((6, 6))
    assert shown_loads(page, "CV") == [7200]
    assert "= 7200 kgf" in working_of(page, live)
    click(page, "Ejes y listas", "link")
    assert not field(page, "alternate_spans").count()
    assert not requests

    held = Held(page)
    field(page, "method").select_option("elastic")
    settle(page)
    early = held.next()
    click(page, "Ejes y listas", "link")
    assert shown_loads(page, "CV") == [7200]
    expect(page.locator("#method")).to_contain_text(PROVISIONAL)
    assert PROVISIONAL in working_of(page, live)
    audit.look(page, "pending")
    stage = page.locator("#stage").bounding_box()
    assert len(requests) == 1
    early.continue_()
    held.stop()
    solved(page)
    assert page.locator("#stage").bounding_box() == stage
    assert number(live) == pytest.approx(9176, rel=0.04)
    working = working_of(page, live)
    assert PROVISIONAL not in working
    assert f"= {int(number(live)) // 10}" in working
    assert len(requests) == 2
    audit.look(page, "solved")

    page.locator("#method > a").click()
    expect(field(page, "method")).to_be_focused()
    field(page, "method").select_option("compared")
    field(page, "alternate_spans").check()
    click(page, "Ejes y listas", "link")
    solved(page)
    assert shown_loads(page, "CV") == [7200]
    expect(page.locator("#layer-light .disc")).to_have_count(1)
    audit.look(page, "compared")
    page.click("#layers summary")
    page.uncheck("#show-light")
    solved(page)
    expect(page.locator("#layer-light .disc")).to_have_count(0)
    for name in ("members", "foundation"):
        open_page(page, name)
        solved(page)
        audit.look(page, name)
    assert not audit.faults, "\n".join(audit.faults)
    if sys.platform == "linux":
        assert "scipy/sparse" not in Path(f"/proc/{server.process.pid}/maps").read_text(encoding="utf-8")


def test_a_late_reply_takes_neither_a_newer_state_nor_the_caret_nor_a_draft(engineer, server):
    page, audit = engineer, Audit()
    held = Held(page)
    open_project(page, server, four_bays("compared"), "plan/typed/")
    route = held.next()
    old = route.fetch(timeout=90_000)
    spacings, beams = field(page, "x_spacings"), field(page, "beam_section")
    for text in ("6 7", "6 8", "6 9"):
        spacings.fill(text)
        settle(page)
    expect_status(page, "Guardado")
    beams.fill("30x")
    beams.press("ArrowLeft")
    settle(page)
    assert not held.routes
    route.fulfill(response=old)
    route = held.next()
    expect(page.locator("#workspace")).to_have_attribute("data-pending", "")
    expect(spacings).to_have_value("6 9")

    route.abort()
    expect(page.locator("#solve-again")).to_be_visible()
    held.next().continue_()
    solved(page)
    expect(beams).to_be_focused()
    assert beams.evaluate("field => [field.value, field.selectionStart]") == ["30x", 2]
    expect(page.locator("#unsaved")).to_be_visible()

    # A colleague's edit comes between the page and its elastic loads.
    beams.fill("30x60")
    route, other = held.next(), page.context.new_page()
    other.goto(page.url)
    field(other, "beam_section").fill("")
    settle(other)
    other.close()
    route.continue_()
    solved(page)
    expect(beams).to_have_value("")
    expect(page.locator("#problems")).to_contain_text("El método elástico necesita")
    expect(page.locator("#layer-marks .refused")).to_have_count(1)
    audit.look(page, "refused")

    beams.fill("30x50")
    held.next().fulfill(status=429)
    expect(page.locator("#solve-again")).to_be_visible()
    held.stop()
    page.click("#solve-again")
    solved(page)
    expect(page.locator("#problems")).to_have_count(0)
    assert not audit.faults, "\n".join(audit.faults)
