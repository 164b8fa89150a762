"""One edit, as the server and as the typist see it."""

import itertools
import statistics
from collections.abc import Iterator

from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from playwright.sync_api import Page, sync_playwright

from bench import tower
from bench.report import Row, Work, in_turns, ms, p95
from bench.site import Site, Typist, lone_engineer
from loads.rules import all_codes
from projects import store
from projects.listing import starting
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


def edit(site: Site) -> Iterator[Row]:
    user = lone_engineer()
    visitor, count = site.visitor(user), itertools.count()
    planned, typed = (Typist(store.create(user, each)) for each in (tower.on_plan(), tower.typed()))
    works: list[Work] = [
        lambda: visitor.expect(200, "/bare/", {"text": str(next(count))}),
        lambda: planned.type(visitor),
        lambda: typed.type(visitor),
    ]
    bare, on_plan, by_hand = map(p95, in_turns(works, 200))
    measured = f"{ms(on_plan)}, {on_plan / bare:.1f} times the bare page's {ms(bare)}"
    yield Row("An edit in the tower, p95", measured, "5 times", on_plan <= 5 * bare)
    yield Row("… against the aim", ms(on_plan), "50 ms", on_plan <= 0.05)
    yield Row("… in the typed tower", ms(by_hand), "50 ms", by_hand <= 0.05)
    few, many = (_queries(in_process(floors)) for floors in (3, 30))
    yield Row("… its queries", f"{many}; with 3 floors, {few}", "no more", many <= few)


def in_process(floors: int = 30) -> Work:
    user, client = lone_engineer(), Client(SERVER_NAME="localhost", HTTP_HX_REQUEST="true")
    typist = Typist(store.create(user, tower.on_plan(floors)))
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return lambda: client.post(typist.path, typist.next_form())


def _queries(work: Work) -> int:
    work()
    with CaptureQueriesContext(connection) as captured:
        work()
    return len(captured)


def keystroke(site: Site) -> Iterator[Row]:
    user = lone_engineer()
    project = store.create(user, starting.sample(all_codes()["pe-e020"]))
    buildup, layer = next(
        (each, layer) for each in store.load(project)["buildups"] for layer in each["layers"] if "load" in layer
    )
    session = site.visitor(user).session
    pages = {
        "Keystroke to new result in Chromium, p95": (
            f"buildups/{buildup['id']}/",
            f"[name$='/{layer['id']}/load']",
            "#buildup-total",
        ),
        "… on a tab that works the whole takedown": ("foundation/", "[name='options/soil_pressure']", "#footings"),
    }
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=find_chromium()) as browser:
        context = browser.new_context(viewport={"width": 1366, "height": 768})
        context.add_cookies([{"name": "cargas_session", "value": session, "url": site.url}])
        for title, (path, field, result) in pages.items():
            page = context.new_page()
            page.goto(f"{site.url}{project.get_absolute_url()}{path}")
            times = [_keystroke(page, field, digit, result) for digit in "123456789" * 5]
            measured = f"{ms(p95(times))}; median {ms(statistics.median(times))}"
            yield Row(title, measured, "200 ms", p95(times) <= 0.2)
            page.close()


def _keystroke(page: Page, field: str, key: str, result: str) -> float:
    page.wait_for_selector("#editor[data-state]:not([data-busy])")
    page.locator(field).select_text()
    page.evaluate(_TIME_A_KEY, result)
    page.keyboard.press(key)
    return float(page.evaluate("window.took")) / 1000
