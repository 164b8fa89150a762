from playwright.sync_api import expect

from tests.browser.steps import create_project
from tests.poppler import assert_validly_signed
from tests.processes import running

PATIENCE = 180_000


def test_the_page_follows_a_memo_through_a_failure_and_its_retry(engineer, server, tmp_path):
    page, identity = engineer, server.data_dir / "signing-identity.pem"
    identity.write_text("damaged")
    create_project(page)
    page.get_by_role("button", name="Memoria firmada").click()
    page.locator("button[value=draft]").click()
    expect(page.locator("#step")).to_have_text("Esperando su turno…")

    page.context.set_offline(True)
    expect(page.get_by_text("El servidor no responde")).to_be_visible()
    page.context.set_offline(False)
    expect(page.get_by_text("El servidor no responde")).to_be_hidden()

    with running(server.data_dir, "worker") as (_process, log):
        page.locator("#step", has_not_text="Esperando").wait_for(timeout=PATIENCE)
        expect(page.get_by_role("alert")).to_contain_text("No se pudo preparar la memoria", timeout=PATIENCE)
        assert "Traceback" in log.read_text()
        identity.unlink()
        page.get_by_role("button", name="Reintentar").click()
        with page.expect_download(timeout=PATIENCE) as download:
            page.get_by_role("link", name="Descargar el borrador").click(timeout=PATIENCE)
    download.value.save_as(tmp_path / "memo.pdf")
    assert_validly_signed(tmp_path / "memo.pdf")
