import json

from playwright.sync_api import expect

from bench import tower
from tests.browser.steps import create_project, open_page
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


def test_a_large_projects_export_waits_is_cancelled_and_is_then_downloaded(engineer, server, tmp_path):
    page, file = engineer, tmp_path / "torre.json"
    file.write_text(json.dumps(tower.on_plan(7)))
    page.goto("/import/")
    page.set_input_files("[name=file]", file)
    page.locator("main .primary").first.click()
    page.locator("button[value=confirm]").click()
    open_page(page, "export")
    page.get_by_role("button", name="ETABS").click(timeout=PATIENCE)
    expect(page.locator("#step")).to_have_text("Esperando su turno…")
    page.locator("#cancel").click()
    page.locator("#job .back a").click()
    page.locator("#jobs a").click(timeout=PATIENCE)
    page.get_by_role("button", name="Reintentar").click()
    with running(server.data_dir, "worker"):
        with page.expect_download(timeout=PATIENCE) as download:
            page.locator("#download").click(timeout=PATIENCE)
        page.goto("/projects/1/revisions/")
        page.fill("[name=reason]", "Obra")
        opened = []
        page.on("request", lambda request: opened.append(request.url))
        page.locator("form.card .primary").click()
        page.wait_for_url("**/revisions/1/", timeout=PATIENCE)
    # However slow that page is, the polling does not ask for it again.
    assert opened.count(page.url) == 1
    assert download.value.suggested_filename == "torre.e2k"
    assert b"END OF MODEL FILE" in download.value.path().read_bytes()
