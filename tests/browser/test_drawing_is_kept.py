"""Nothing drawn is lost: with no connection, a lost or late reply, a login, or a colleague on the same plan."""

import pytest
from playwright.sync_api import expect

from tests.accounts import EMAIL
from tests.browser.drawing import Hand, columns, ends
from tests.browser.people import add_person, sign_in
from tests.browser.steps import click, expect_status, hold_replies, settle, start_blank

PLAN = "**/plan/**"


@pytest.fixture
def hand(engineer):
    """With the column tool. It does not wait for replies."""
    start_blank(engineer)
    engineer.on("dialog", lambda dialog: dialog.accept())
    Hand(engineer).tool("column")
    return Hand(engineer, waits=False)


def cut_off(page):
    """Pages still load."""
    page.route(PLAN, lambda route: route.abort() if route.request.method == "POST" else route.fallback())


def test_with_no_connection_gestures_wait_are_snapped_to_undone_and_outlive_a_reload(hand):
    page = hand.page
    cut_off(page)
    hand.type("3,33 4,44", "8 4", "12 9")
    hand.key("Control+z")
    hand.tool("beam")
    hand.drag((3.33, 4.44), (8, 4), off=(3, -2))
    hand.key("Control+z", "Control+y")
    expect_status(page, "Sin guardar")
    hand.click((8, 4), (8, 9))
    page.reload()
    expect(page.locator("#overlay .pending")).to_have_count(3)
    page.get_by_role("button", name="Terminar").click()
    page.unroute(PLAN)
    expect_status(page, "Guardado")
    assert columns(page) == [(3.33, 4.44), (8, 4)]
    assert ends(page, "beam") == [((3.33, 4.44), (8, 4)), ((8, 4), (8, 9))]
    expect(page.locator("#overlay .pending")).to_have_count(0)


def test_a_gesture_whose_reply_is_lost_is_done_once_and_can_be_undone_meanwhile(hand):
    page = hand.page
    hand.click((2, 2))
    settle(page)
    hand.key("Escape", "k")
    for undoes in (False, True):
        settle(page)
        page.route(PLAN, lambda route: route.fetch() and route.abort(), times=1)
        hand.type("@3 0")
        expect_status(page, "Sin guardar")
        if undoes:
            hand.key("Control+z")
        expect_status(page, "Guardado")
        assert columns(page) == [(2, 2), (5, 2)]
        hand.key("k")


def test_a_late_reply_interrupts_no_shape_and_takes_no_typed_text(hand):
    page = hand.page
    release = hold_replies(page)
    hand.click((2, 2))
    hand.tool("wall")
    hand.click((4, 4), (8, 4))
    page.keyboard.type("3<")
    view = page.get_attribute("#board", "viewBox")
    release()
    settle(page)
    assert page.get_attribute("#board", "viewBox") == view
    hand.type("90")
    hand.key("Enter")
    settle(page)
    assert ends(page, "wall") == [((4, 4), (8, 4)), ((8, 4), (8, 7))]


def test_a_gesture_outlives_a_login(hand):
    page = hand.page
    page.context.clear_cookies(name="cargas_session")
    hand.click((2, 2))
    page.click("#sign-in-again")
    sign_in(page, EMAIL)
    settle(page)
    assert columns(page) == [(2, 2)]


def test_two_people_on_one_plan(hand, server, new_page):
    ana = Hand(hand.page)
    ana.click((2, 2))
    add_person(server, "rosa@example.com", "Rosa Huamán", "engineer")
    rosa = Hand(sign_in(new_page(), "rosa@example.com"))
    rosa.page.goto(ana.page.url)
    rosa.tool("column")
    ana.click((6, 2))
    rosa.page.click("#zoom-out")
    rosa.click((3, 3))
    assert columns(rosa.page) == [(2, 2), (3, 3), (6, 2)]

    ana.key("Escape")
    ana.click((2, 2))
    rosa.key("Escape")
    rosa.drag((2, 2), (2, 4))
    ana.key("Delete")
    expect_status(ana.page, "Sin guardar")
    ana.page.reload()
    expect(ana.page.locator("#refusals")).to_contain_text("Eliminar")
    expect(ana.page.locator("#overlay .refused")).to_have_count(1)
    click(ana.page, "Descartar")
    expect_status(ana.page, "Guardado")
    assert columns(ana.page) == [(2, 4), (3, 3), (6, 2)]
    ana.tool("column")
    ana.click((9, 9))
    # The second undoing must not reach the other's steps.
    ana.key("Control+z", "Control+z")
    assert {(2, 4), (3, 3)} <= set(columns(ana.page)) <= {(2, 4), (3, 3), (6, 2)}
