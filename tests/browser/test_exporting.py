from playwright.sync_api import expect


def test_the_choices_show_in_the_patterns_and_reach_the_download(engineer):
    page = engineer
    page.locator("form[action$='/sample/'] button").first.click()
    page.click("#tab-export")
    expect(page.locator("#patterns")).to_contain_text("SuperDead")
    assert page.locator(".tabs").evaluate("tabs => tabs.scrollWidth <= tabs.clientWidth")
    page.check("[name=self_weight][value=ours]")
    expect(page.locator("#patterns")).not_to_contain_text("SuperDead")
    with page.expect_download() as download:
        page.get_by_role("button", name="ETABS").click()
    assert b'LOADPATTERN "Dead"  TYPE  "Dead"  SELFWEIGHT  0\r\n' in download.value.path().read_bytes()
