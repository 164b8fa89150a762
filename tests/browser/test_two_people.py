import pytest
from playwright.sync_api import expect

from tests.accounts import EMAIL
from tests.browser.people import add_person, in_server, sign_in
from tests.browser.steps import click, create_project, expect_status, field, settle

ROSA = "rosa@example.com"


@pytest.fixture
def ana(engineer):
    create_project(engineer)
    click(engineer, "Piso 1", "link")
    return engineer


@pytest.fixture
def rosa(ana, server, new_page):
    """On the same floor as Ana, whose one area has 200 m²."""
    add_person(server, ROSA, "Rosa Huamán", "engineer")
    page = sign_in(new_page(), ROSA)
    page.goto(ana.url)
    settle(page)
    return page


def enter(page, text, status="Guardado", name="area"):
    field(page, name).fill(text)
    if status == "Guardado":
        settle(page)
    expect_status(page, status)


def expect_stored(page, text):
    page.reload()
    settle(page)
    expect_status(page, "Guardado")
    expect(field(page, "area")).to_have_value(text)


@pytest.mark.both_databases
def test_a_conflict_shows_both_values_and_either_can_be_chosen(ana, rosa):
    enter(rosa, "300")
    enter(ana, "250", "Sin guardar")
    expect(ana.locator("#unsaved button")).to_contain_text(["“250”", "“300”"])
    expect_stored(rosa, "300")
    click(ana, "“250”")
    expect_stored(ana, "250")

    enter(rosa, "400", "Sin guardar")
    expect(rosa.locator("#unsaved button")).to_contain_text(["“400”", "“250”"])
    click(rosa, "“250”")
    expect(field(rosa, "area")).to_have_value("250")
    expect_stored(rosa, "250")

    # Ana's caret stays in the field while Rosa's value reaches it. Invalid typing must not bring back an older one.
    enter(ana, "260")
    expect_stored(rosa, "260")
    enter(rosa, "500")
    ana.locator(".areas [data-open]").first.dispatch_event("click")
    expect(field(ana, "area")).to_have_value("500")
    enter(ana, "5x", "Sin guardar")
    expect_stored(rosa, "500")


@pytest.mark.both_databases
def test_a_stale_deletion_is_refused_and_typing_in_what_was_deleted_is_kept(ana, rosa):
    delete = ana.locator(".areas [data-do=delete]")
    enter(rosa, "300")
    delete.click()
    expect(ana.locator(".toast.error")).to_contain_text("otra persona")
    expect(field(ana, "area")).to_have_value("300")

    # Her own edit, still on its way when she clicks, is no reason to refuse.
    held = []
    ana.route("**/projects/**", lambda route: held.insert(0, route), times=1)
    field(ana, "area").fill("310")
    while not held:
        ana.wait_for_timeout(20)
    delete.click()
    held[0].continue_()
    expect(delete).to_have_count(0)

    enter(rosa, "320", "Sin guardar")
    expect(rosa.locator("#unsaved")).to_contain_text("“320”")
    click(ana, "Deshacer")
    click(rosa, "Piso 1", "link")
    expect(rosa.locator("#unsaved button")).to_contain_text(["“320”", "“310”"])


def test_what_was_typed_outlives_an_expired_login_in_this_tab_or_another(ana, server):
    floor = ana.url
    ana.context.clear_cookies()
    enter(ana, "250", "Sin guardar")
    ana.get_by_role("link", name="Iniciar sesión").click()
    ana.wait_for_url("**/login/**")
    sign_in(ana, EMAIL)
    assert ana.url == floor
    settle(ana)
    expect_stored(ana, "250")

    add_person(server, ROSA, "Rosa Huamán", "engineer")
    other_tab = sign_in(ana.context.new_page(), ROSA)
    enter(ana, "260", "Sin guardar")
    expect(ana.get_by_role("link", name="Iniciar sesión")).to_be_visible()
    sign_in(other_tab, EMAIL)
    settle(ana)
    expect_status(ana, "Guardado")
    click(ana, "English")
    expect(field(ana, "area")).to_have_value("260")


def test_what_was_typed_outlives_a_lost_connection_and_a_lost_reply(ana):
    ana.context.set_offline(True)
    enter(ana, "250", "Sin guardar")
    ana.context.set_offline(False)
    settle(ana)
    expect_stored(ana, "250")

    def lose_reply(route):
        route.fetch()
        route.abort()

    ana.route("**/projects/**", lose_reply, times=1)
    enter(ana, "26", "Sin guardar")
    enter(ana, "260")
    expect_stored(ana, "260")


def test_a_role_lowered_while_typing_is_not_called_an_expired_login(rosa, server):
    in_server(
        server, f"from projects.firms.models import User; User.objects.filter(email={ROSA!r}).update(role='reviewer')"
    )
    enter(rosa, "250", "Sin guardar")
    expect(rosa.locator("#trouble .banner:visible")).to_contain_text("“250”")
    expect(rosa.get_by_role("link", name="Iniciar sesión")).to_be_hidden()
    rosa.locator("#discard-all").click()
    expect(field(rosa, "area")).to_be_disabled()
    expect(field(rosa, "area")).to_have_value("200")
