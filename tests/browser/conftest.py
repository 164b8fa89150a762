from contextlib import ExitStack
from functools import cache

import pytest
from playwright.sync_api import sync_playwright

from cargas.installation.system import instructions
from tests import accounts
from tests.processes import migrated, serving
from tools.prerequisites import CHROMIUM, find_chromium

_REPORT_VIOLATIONS = """addEventListener("securitypolicyviolation", (event) =>
  console.error(`Content Security Policy: ${event.violatedDirective} refused ${event.blockedURI}`))"""

# Each new window would load the address bar's own pages, which costs more than most tests do. This list replaces
# Playwright's, so it repeats those that bear on input, on redirects and on going online.
_UNWANTED = (
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,AimEnabled,AvoidCorsURLLoaderRestartOnRedirect,"
    "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,LensOverlay,MediaRouter,"
    "NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch"
)
_launched = ExitStack()
_IS_WANTED_NEXT = pytest.StashKey()


@cache
def _chromium():
    executable = find_chromium()
    if executable is None:
        pytest.fail(instructions([CHROMIUM]), pytrace=False)
    _launched.callback(_chromium.cache_clear)
    playwright = _launched.enter_context(sync_playwright())
    options = ["--disable-gpu", "--disable-quic", f"--disable-features={_UNWANTED}"]
    return _launched.enter_context(playwright.chromium.launch(executable_path=executable, args=options))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_teardown(item, nextitem):
    """While Playwright lives it holds an event loop, under which Django's ORM and pyHanko refuse to run."""
    item.stash[_IS_WANTED_NEXT] = nextitem is not None and "browser" in nextitem.fixturenames
    try:
        return (yield)
    finally:
        # The fixture has done it, unless this test failed before it got one.
        _close_unless_wanted(item)


def _close_unless_wanted(item):
    if not item.stash.get(_IS_WANTED_NEXT, False):
        _launched.close()


@pytest.fixture
def server(request, tmp_path):
    """A new installation: `url`, `first_start_link`, `data_dir`, `output`. Mark the test `worker` if it needs one."""
    options = [] if request.node.get_closest_marker("worker") else ["--no-worker"]
    with serving(migrated(tmp_path / "data"), *options) as running:
        yield running


@pytest.fixture
def browser(request):
    """Tests that follow one another share it, each with contexts of its own."""
    chromium = _chromium()
    yield chromium
    for context in chromium.contexts:
        context.close()
    _close_unless_wanted(request.node)


@pytest.fixture
def new_page(server, browser):
    """Opens a page with cookies of its own, on which relative addresses lead to `server`."""
    faults = []

    def note_server_error(response):
        if response.status >= 500:
            faults.append(f"{response.status} from {response.url}")

    def note_violation(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def open_page(**device):
        context = browser.new_context(base_url=server.url, **{"viewport": {"width": 1366, "height": 768}} | device)
        context.set_default_timeout(20_000)
        context.on("weberror", lambda event: faults.append(f"page error: {event.error}"))
        context.on("response", note_server_error)
        context.add_init_script(_REPORT_VIOLATIONS)
        context.on("console", note_violation)
        return context.new_page()

    yield open_page
    # Closing delivers the events that are still on their way.
    for context in browser.contexts:
        context.close()
    assert not faults


@pytest.fixture
def page(new_page):
    """A 1366 × 768 page. A script error, a breach of the content security policy or a 5xx reply fails the test."""
    return new_page()


@pytest.fixture
def engineer(page, server):
    """`page`, past first start and on the project list."""
    page.goto(server.first_start_link)
    for name, value in accounts.FIRST_START_FORM.items():
        page.fill(f"[name={name}]", value)
    page.press("[name=password]", "Enter")
    page.wait_for_url(f"{server.url}/")
    return page
