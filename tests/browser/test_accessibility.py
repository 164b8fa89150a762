import json
from types import SimpleNamespace

from playwright.sync_api import expect

from tests import accounts, certificates
from tests.access.policies import POLICIES
from tests.access.routes import all_routes
from tests.browser.auditing import PHONE, Audit
from tests.browser.furnishing import REVIEWER
from tests.browser.people import in_server, sign_in
from tests.browser.steps import click, expect_status, field, settle

# Files, pieces of a page, and a redirect. Any other route that answers GET is visited.
NOT_PAGES = {
    "set_language",
    "firms:logo",
    "projects:options",
    "projects:import_template",
    "projects:import_picture",
    "projects:underlay",
    *(f"projects:export_{kind}" for kind in ("json", "workbook", "e2k", "s2k", "dxf", "docx")),
    "reports:download",
    "reports:progress",
    "reports:shared",
    "jobs:download",
    "jobs:progress",
}
FOR_VISITORS = {"firms:login", "firms:join", "firms:forgotten_password", "firms:reset_password", "projects:shared"}
# Without a placard to print, and once first start is done, they say why in a page.
REFUSING = {"reports:placards", "firms:first_start"}
SAMPLE_PAGES = (
    "",
    "buildups/",
    "plan/",
    "plan/typed/",
    "members/",
    "foundation/",
    "building/",
    "comparison/",
    "changes/",
    "export/",
)
# All of the reference is hundreds of rows of the same few tables.
QUERIES = {
    "projects:reference:search": "?code=pe-e020&q=concreto",
    "projects:reference:live_load": "?occupancy=office&tributary=60&floors=3",
    "projects:reference:check": "?speed=75&height=12&shape_factor=0.8",
}


def test_no_page_breaks_a_rule_of_axe_or_scrolls_sideways(server, new_page):
    audit, ana, visitor = Audit(), new_page(), new_page()
    ids, links = first_start(audit, ana, server)
    every_route(audit, ana, visitor, ids, links)
    other_contents(audit, ana, ids)
    as_visitor(audit, visitor, ana, ids)
    editor_states(audit, ana, ids)
    as_reviewer(audit, visitor, ids)
    assert not audit.faults, "\n".join(audit.faults)


def visit(audit, page, address, status=200):
    reply = page.goto(address)
    assert (reply.status, reply.headers["content-type"]) == (status, "text/html; charset=utf-8"), address
    if page.locator("#editor").count():
        settle(page)
    audit.look(page, address)


def send(audit, page, button, name):
    with page.expect_navigation(timeout=60_000):
        button.click()
    audit.look(page, name)


def first_start(audit, page, server):
    visit(audit, page, server.first_start_link)
    for name, value in accounts.FIRST_START_FORM.items():
        page.fill(f"[name={name}]", value)
    send(audit, page, page.locator("main .primary"), "no projects")
    furnished = json.loads(in_server(server, "from tests.browser.furnishing import furnish; furnish()"))
    return furnished["ids"], furnished["links"]


def every_route(audit, member, visitor, ids, links):
    rows = {word: SimpleNamespace(pk=pk) for word, pk in ids.items()}
    addresses = links | {"projects:destroy": f"/projects/{ids['binned']}/destroy/"}
    for route in all_routes():
        # The API's one page is Swagger UI, which is not ours.
        if route.is_api or route.name in NOT_PAGES or (route.name in POLICIES and not POLICIES[route.name].get):
            continue
        page = visitor if route.name in FOR_VISITORS else member
        address = addresses.get(route.name) or route.address(rows) + QUERIES.get(route.name, "")
        visit(audit, page, address, 404 if route.name in REFUSING else 200)


def other_contents(audit, page, ids):
    for address in (
        *(f"/projects/{ids['sample']}/{each}" for each in SAMPLE_PAGES),
        *(f"/projects/{ids['empty']}/{each}" for each in ("", "revisions/")),
        *(f"/memos/{ids[state]}/" for state in ("unsigned", "failed", "pending")),
        *(f"/jobs/{ids[state]}/" for state in ("refused", "exported")),
        f"/projects/{ids['sample']}/compare/?to={ids['submitted']}",
        f"/imports/{ids['whole']}/",
        "/?status=binned",
        "/reference/?q=oficina",
    ):
        visit(audit, page, address)
    page.goto(f"/projects/{ids['sample']}/checks/")
    page.locator("#stack li a").first.click()
    expect(page.locator("#check-results")).to_be_visible()
    audit.look(page, "the wind on the building")
    page.goto(f"/projects/{ids['sample']}/members/")
    page.locator("#beams summary").click()
    page.locator("#beams a").first.click()
    expect(page.locator("#per-metre")).to_be_visible()
    audit.look(page, "a beam")
    page.goto(f"/revisions/{ids['revisions']}/")
    page.locator("#sharing summary").click()
    page.fill("[name=recipient]", "Supervisión")
    send(audit, page, page.locator("#sharing button").last, "a new share link")
    page.goto("/firm/roots/")
    root = certificates.pem(certificates.authority())
    page.set_input_files("[name=certificate]", {"name": "raiz.pem", "mimeType": "text/plain", "buffer": root})
    send(audit, page, page.locator("main .primary"), "a trusted root")
    page.goto("/people/")
    page.fill("[name=email]", "eva@example.com")
    send(audit, page, page.locator("main .primary"), "a new invitation")


def as_visitor(audit, page, member, ids):
    for address in ("/nowhere/", "/shared/made-up/", "/join/made-up/"):
        visit(audit, page, address, 404)
    page.goto("/login/")
    page.fill("[name=username]", "nadie@example.com")
    page.fill("[name=password]", "equivocada")
    send(audit, page, page.locator("main .primary"), "a wrong password")
    page.goto("/v/")
    pdf = member.request.get(f"/memos/{ids['memos']}/download/").body()
    page.set_input_files("[name=file]", {"name": "memoria.pdf", "mimeType": "application/pdf", "buffer": pdf})
    page.wait_for_selector("#answers", timeout=60_000)
    page.wait_for_load_state()
    audit.look(page, "a verified memo")


def editor_states(audit, page, ids):
    other = page.context.new_page()
    for each in (other, page):
        each.goto(f"/projects/{ids['projects']}/floors/one/")
        settle(each)

    page.locator("#by-area [data-figure]").first.click()
    expect(page.locator("#working")).to_be_visible()
    audit.look(page, "a number's working")
    page.keyboard.press("Escape")

    field(page, "occupancy").fill("sala")
    expect(page.get_by_role("listbox").get_by_role("option").first).to_be_visible()
    audit.look(page, "an open picker")
    page.set_viewport_size(PHONE)
    expect(page.locator("#picker")).to_be_in_viewport(ratio=1)
    field(page, "occupancy").fill("zzz")
    expect(page.locator("#picker-none")).to_be_visible()
    audit.look(page, "a picker without matches")
    page.keyboard.press("Escape")

    page.locator(".areas [data-open]").click()
    field(page, "height").fill("270")
    expect(page.locator("#sheet .doubt")).to_be_visible()
    audit.look(page, "a doubt")

    field(page, "area").fill("mucha")
    expect_status(page, "Sin guardar")
    audit.look(page, "an invalid field")

    field(other, "height").fill("3,2")
    expect(other.locator("#unsaved [data-keep]")).to_be_visible()
    audit.look(other, "a conflict")
    other.locator("#unsaved [data-discard]").click()
    click(other, "+ Agregar área")
    other.locator(".areas [data-do=delete]").first.click()
    expect(other.locator(".toast")).to_be_visible()
    audit.look(other, "a deletion, and an area to complete")


def as_reviewer(audit, page, ids):
    sign_in(page, REVIEWER)
    for address in ("/", f"/projects/{ids['sample']}/", f"/revisions/{ids['submitted']}/", f"/memos/{ids['memos']}/"):
        visit(audit, page, address)
    visit(audit, page, "/people/", 403)

    page.set_viewport_size(PHONE)
    page.goto(f"/revisions/{ids['submitted']}/")
    for link in page.locator(".site a, .tabs a").all():
        expect(link).to_be_in_viewport(ratio=1)
    page.locator(".shortcuts .primary").click()
    expect(page.locator("#review h2")).to_be_in_viewport()
    page.fill("[name=text]", "Conforme")
    send(audit, page, page.get_by_role("button", name="Aprobar"), "an approval")
    expect(page.locator("#state")).to_have_text("Aprobada")
