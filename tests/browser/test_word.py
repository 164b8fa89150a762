import pytest
from playwright.sync_api import expect

from tests.browser.steps import open_page
from tests.browser.test_progress import PATIENCE
from tests.reports.word.files import template, text_of, xml_of


@pytest.mark.worker
def test_the_firms_template_reaches_the_memo_for_word(engineer, tmp_path):
    page, file = engineer, tmp_path / "Informe.dotx"
    file.write_bytes(template())
    page.locator("form[action$='/sample/'] button").first.click()
    open_page(page, "export")
    exports = page.url
    page.goto("/firm/")
    page.set_input_files("[name=template]", file)
    page.locator("form[enctype] button").click()
    expect(page.locator("main")).to_contain_text("Informe.dotx")
    page.goto(exports)
    page.select_option("#word [name=depth]", "summary")
    page.locator("#word button").click()
    with page.expect_download(timeout=PATIENCE) as download:
        page.locator("#download").click(timeout=PATIENCE)
    assert text_of(xml_of(download.value.path().read_bytes(), "footer1")) == "Av. Arequipa 100"
