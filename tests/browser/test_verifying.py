import pytest
from playwright.sync_api import expect

from tests import accounts
from tests.browser.people import in_server
from tests.browser.steps import create_project, download_memo, sign_and_issue

_DROP = """([name, bytes]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


@pytest.mark.worker
def test_a_visitor_looks_up_a_code_and_drops_the_memo(engineer, server, new_page, tmp_path):
    create_project(engineer, storeys=1)
    engineer.get_by_role("link", name="Historial", exact=True).click()
    engineer.fill("[name=reason]", "Para licencia")
    engineer.get_by_role("button", name="Crear revisión").click()
    sign_and_issue(engineer)
    download_memo(engineer, tmp_path / "memo.pdf")
    code = in_server(server, "from reports.models import Memo; print(Memo.objects.get().printed_code)").strip()

    page = new_page()
    page.goto("/login/")
    page.get_by_role("link", name="Verificar").click()
    page.get_by_label("El código impreso").fill(code.lower())
    page.keyboard.press("Enter")
    expect(page.locator("#record")).to_contain_text("Vigente")
    expect(page.locator("#record")).to_contain_text(accounts.FIRM)

    pdf = (tmp_path / "memo.pdf").read_bytes()
    page.evaluate(_DROP, ["memo.pdf", list(pdf)])
    expect(page.locator("#answers")).to_contain_text("es la memoria vigente", timeout=60_000)
    expect(page.locator("body")).not_to_contain_text("Los Olivos")

    (tmp_path / "cut.pdf").write_bytes(pdf[:-5000])
    page.set_input_files("[name=file]", tmp_path / "cut.pdf")
    expect(page.locator("#intact")).to_contain_text("está cortado")
