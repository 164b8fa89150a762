"""Pages: a keystroke as the typist sees it, an edit's queries, and lists both short and long."""

import statistics
from collections.abc import Iterator
from functools import partial

from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
from playwright.sync_api import Page, sync_playwright

from bench import tower
from bench.report import Row, medians, ms, p95
from bench.site import InProcess, Site, Typist, lone_engineer
from bench.visitor import Visitor
from loads.rules import all_codes
from projects import store
from projects.history.revisions import make_revision
from projects.listing import starting
from projects.models import Project
from tools.prerequisites import find_chromium

# From the key to the first frame that shows another result.
_TIME_A_KEY = """(selector) => {
  const result = () => document.querySelector(selector).textContent;
  const before = result();
  window.took = new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error("The result did not change")), 30000);
    addEventListener("keydown", ({ timeStamp }) => {
      const look = () => (result() === before ? requestAnimationFrame(look) : resolve(performance.now() - timeStamp));
      look();
    }, { once: true });
  });
}"""


def queries(_site: Site) -> Iterator[Row]:
    few, many = map(_queries, (3, 30))
    yield Row("The queries of an edit in the tower", f"{many}; with 3 floors, {few}", "no more", many <= few)


def _queries(floors: int) -> int:
    user = lone_engineer()
    visitor, typist = InProcess(user), Typist(store.create(user, tower.on_plan(floors)))
    typist.type(visitor)
    with CaptureQueriesContext(connection) as captured:
        typist.type(visitor)
    return len(captured)


def keystroke(site: Site) -> Iterator[Row]:
    user = lone_engineer()
    project = store.create(user, starting.sample(all_codes()["pe-e020"]))
    buildup, layer = next(
        (each, layer) for each in store.load(project)["buildups"] for layer in each["layers"] if "load" in layer
    )
    sample = starting.sample(all_codes()["pe-e020"])
    elastic = store.create(user, sample | {"plan": sample["plan"] | {"method": "elastic"}})
    session, soil = site.visitor(user).session, "[name='options/soil_pressure']"
    pages = {
        "Keystroke to new result in Chromium, p95": (
            f"{project.get_absolute_url()}buildups/{buildup['id']}/",
            f"[name$='/{layer['id']}/load']",
            "#buildup-total",
        ),
        "… on a tab that works the whole takedown": (f"{project.get_absolute_url()}foundation/", soil, "#footings"),
        "… with the elastic method, to the provisional loads": (
            f"{elastic.get_absolute_url()}foundation/",
            soil,
            "#footings",
        ),
    }
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=find_chromium()) as browser:
        context = browser.new_context(viewport={"width": 1366, "height": 768})
        context.add_cookies([{"name": "cargas_session", "value": session, "url": site.url}])
        for title, (path, field, result) in pages.items():
            page = context.new_page()
            page.goto(f"{site.url}{path}")
            times = [_keystroke(page, field, digit, result) for digit in "123456789" * 5]
            measured = f"{ms(p95(times))}; median {ms(statistics.median(times))}"
            yield Row(title, measured, "200 ms", p95(times) <= 0.2)
            page.close()


def _keystroke(page: Page, field: str, key: str, result: str) -> float:
    page.wait_for_selector("#editor[data-state]:not([data-busy])")
    # Or the arrival of elastic loads would pass for the key's result.
    page.wait_for_selector("#workspace:not([data-pending])")
    page.locator(field).select_text()
    page.evaluate(_TIME_A_KEY, result)
    page.keyboard.press(key)
    return float(page.evaluate("window.took")) / 1000


def _firm_with(site: Site, projects: int, revisions: int) -> tuple[Visitor, Project]:
    user = lone_engineer()
    Project.objects.bulk_create(
        Project(firm=user.firm, created_by=user, name=f"Casa {n}", search=f"casa {n}", code="pe-e020", units="kgf")
        for n in range(projects - 1)
    )
    project = store.create(user, tower.typed(20) | {"floors": tower.typed()["floors"][:1], "members": []})
    with transaction.atomic():
        for number in range(revisions):
            with store.changing(project, user) as document:
                document["floors"][0]["height"] = f"{300 + number} cm"
            make_revision(project, user, str(number), "Cambio de altura")
    return site.visitor(user), project


def lists(site: Site) -> Iterator[Row]:
    firms = [_firm_with(site, 10, 10), _firm_with(site, 10_000, 500)]
    for title, path in {
        "The list of 10,000 projects": "/",
        "… searched": "/?q=casa+7",
        "… searched in vain, which reads the whole index": "/?q=puente",
        "The list of 500 revisions": "{}revisions/",
        "… their change log": "{}changes/",
    }.items():
        works = [partial(visitor.expect, 200, path.format(project.get_absolute_url())) for visitor, project in firms]
        short, long = medians(works, 40)
        yield Row(title, f"{ms(long)}, {long / short:.1f} times that of 10", "2 times", long <= 2 * short)
