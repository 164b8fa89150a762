"""Drawing on the plan in Chromium: what a preview asks of the server, and how soon a gesture shows its loads."""

import itertools
import statistics
from collections.abc import Iterator
from typing import Any

from playwright.sync_api import Page, sync_playwright

from bench import tower
from bench.report import Row, ms, p95
from bench.site import Site, lone_engineer
from projects import store
from projects.models import Project
from tools.prerequisites import find_chromium

_ROUNDS = 20
# In metres a pixel: near enough for steps of 5 cm.
_CLOSE_UP = 0.02
# From the release to the frame after the reply that has the gesture done. The reply brings the board and its loads.
_TIME_A_RELEASE = """() => {
  window.took = new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error("No gesture was done")), 30000);
    addEventListener("pointerup", ({ timeStamp }) => {
      const look = ({ detail: { replies } }) => {
        const [reply] = Object.values(replies);
        if (!reply) return;
        workspace.removeEventListener("drawn", look);
        if (!reply.done) reject(new Error(reply.cause));
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
      };
      workspace.addEventListener("drawn", look);
    }, { once: true, capture: true });
  });
}"""
_ON_SCREEN = """([x, y]) => {
  const [left, bottom] = board.dataset.origin.split(" ").map(Number);
  const point = new DOMPoint(x - left, bottom - y).matrixTransform(board.getScreenCTM());
  return [point.x, point.y];
}"""


def drawing(site: Site) -> Iterator[Row]:
    user = lone_engineer()
    buildings = {"five storeys": (_five_storeys(), 0.2), "the tower": (tower.on_plan(), 0.4)}
    # The ORM refuses to run while Playwright does.
    paths = {name: _middle_floor(store.create(user, document)) for name, (document, _target) in buildings.items()}
    gestures = {"A line load drawn": _line_loads, "A column placed": _columns, "An axis dragged": _axis_moves}
    session = site.visitor(user).session
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=find_chromium()) as browser:
        context = browser.new_context(viewport={"width": 1366, "height": 768})
        context.add_cookies([{"name": "cargas_session", "value": session, "url": site.url}])
        for name, (_document, target) in buildings.items():
            page = context.new_page()
            page.goto(site.url + paths[name])
            for gesture, measure in gestures.items():
                times = measure(page)
                measured = f"{ms(p95(times))}; median {ms(statistics.median(times))}"
                yield Row(f"{gesture} in {name}: release to new loads, p95", measured, ms(target), p95(times) <= target)
            asked = _requests_in_preview(page)
            yield Row("… requests during a preview", str(asked), "none", not asked)
            page.close()


def _five_storeys() -> dict[str, Any]:
    """Of 4 × 3 bays, each floor with its own occupancy."""
    document = tower.on_plan(5)
    for floor in document["floors"]:
        floor["areas"] = [floor["areas"][0] | {"bays": "*"}]
    return document | {"plan": document["plan"] | {"x_spacings": "5 6 6 5.5", "y_spacings": "4.5 5 5"}}


def _middle_floor(project: Project) -> str:
    floors = store.load(project)["floors"]
    return f"{project.get_absolute_url()}plan/{floors[len(floors) // 2]['id']}/drawn/"


def _point_at(page: Page, point: tuple[float, float]) -> None:
    page.mouse.move(*page.evaluate(_ON_SCREEN, list(point)), steps=4)


def _drag(page: Page, start: tuple[float, float], end: tuple[float, float]) -> float:
    _point_at(page, start)
    page.mouse.down()
    _point_at(page, end)
    page.wait_for_selector("#editor[data-state]:not([data-busy])")
    page.evaluate(_TIME_A_RELEASE)
    page.mouse.up()
    return float(page.evaluate("window.took")) / 1000


def _line_loads(page: Page) -> list[float]:
    page.click("#tool-line_load")
    page.fill("#option-line_load-line_load", "400")
    return [_drag(page, (1.5 + step, 6.5), (1.5 + step, 12.5)) for step in range(_ROUNDS)]


def _columns(page: Page) -> list[float]:
    """Each under a beam, on every floor."""
    page.click("#tool-column")
    places = [(x, y) for y in (0, 4.5, 9.5, 14.5) for x in (2.5, 8, 14, 19.75)]
    return [_drag(page, place, place) for place in places]


def _axis_moves(page: Page) -> list[float]:
    """To and fro, and never to the same place, so that each time all floors have a new shape."""
    page.click("#tool-select")
    page.keyboard.type("/B\n")
    _point_at(page, (5, 2))
    while float(page.evaluate("board.style.getPropertyValue('--px')")) > _CLOSE_UP:
        page.mouse.wheel(0, -120)
        page.wait_for_timeout(50)
    places = [5 + (0.4 + 0.05 * step) * (-1) ** step for step in range(_ROUNDS)]
    return [_drag(page, (start, 2), (end, 2)) for start, end in itertools.pairwise([5, *places])]


def _requests_in_preview(page: Page) -> int:
    page.click("#fit")
    page.click("#tool-beam")
    page.wait_for_selector("#editor[data-state]:not([data-busy])")
    asked: list[str] = []
    page.on("request", lambda request: asked.append(request.url))
    for step in range(_ROUNDS):
        _point_at(page, (1 + step, 2 + 3 * (step % 2)))
        page.mouse.down()
        page.mouse.up()
    page.keyboard.type("3<45")
    page.wait_for_timeout(300)
    return len(asked)
