"""Retakes the picture of the plan that the README and the guide show."""

import io
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from tests import accounts
from tests.processes import serving
from tools.prerequisites import find_chromium

_PICTURE = Path(__file__).parent.parent / "docs" / "images" / "plan.png"
_SETTLED = "#editor[data-state]:not([data-busy])"


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as data,
        serving(Path(data), "--no-worker") as server,
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=find_chromium(), args=["--disable-lcd-text"]) as browser,
    ):
        page = browser.new_page(viewport={"width": 1366, "height": 900})
        page.goto(server.first_start_link)
        for name, value in accounts.FIRST_START_FORM.items():
            page.fill(f"[name={name}]", value)
        page.press("[name=password]", "Enter")
        page.get_by_role("button", name="trapezoidal").click()
        for link in ("#tab-plan", "#stack a:has-text('Piso 3')"):
            page.click(link)
            page.wait_for_selector(_SETTLED)
        page.fill("#entry", "B4")
        page.press("#entry", "Enter")
        page.wait_for_selector(_SETTLED)
        page.locator("#stage").blur()
        shot = page.screenshot()
    Image.open(io.BytesIO(shot)).convert("RGB").quantize(256).save(_PICTURE, optimize=True)


if __name__ == "__main__":
    main()
