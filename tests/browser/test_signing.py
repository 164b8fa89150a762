import pytest
from playwright.sync_api import expect

from tests import poppler
from tests.browser.steps import create_project, download_memo
from tests.certificates import PASSWORD, p12, person


@pytest.mark.worker
def test_an_engineer_signs_with_a_p12_after_two_mistakes(engineer, server, tmp_path):
    page = engineer
    create_project(page)
    page.get_by_role("button", name="Memoria firmada").click()
    page.get_by_role("button", name="Preparar para firmar").click(timeout=90_000)
    page.wait_for_selector("#p12", timeout=180_000)
    page.wait_for_load_state()

    def sign(content, password):
        page.set_input_files("#p12", {"name": "firma.p12", "mimeType": "application/x-pkcs12", "buffer": content})
        page.fill("#p12-password", password)
        page.get_by_role("button", name="Firmar con mi certificado").click()

    sign(bytes(600_000), PASSWORD)
    assert "demasiado grande" in page.locator("#p12").evaluate("input => input.validationMessage")
    file = p12(person("ANA QUISPE MAMANI"))
    sign(file, "equivocada")
    expect(page.get_by_role("alert")).to_have_text("La contraseña es incorrecta.")
    expect(page.locator("#p12-password")).to_be_empty()
    sign(file, PASSWORD)
    expect(page.locator("#state")).to_have_text("Emitida")

    download_memo(page, tmp_path / "memo.pdf")
    poppler.assert_validly_signed(tmp_path / "memo.pdf")
    assert "ANA QUISPE MAMANI" in poppler.pdftotext(tmp_path / "memo.pdf")
    kept = [path.read_bytes() for path in server.data_dir.rglob("*") if path.is_file()]
    for content in (*kept, server.output.encode()):
        assert PASSWORD.encode() not in content
        assert file[-200:] not in content
