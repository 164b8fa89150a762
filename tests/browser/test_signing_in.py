from playwright.sync_api import expect

from tests import accounts


def test_after_first_start_the_link_is_dead_and_the_account_signs_in(engineer, new_page, server):
    page = new_page()
    page.goto(server.first_start_link)
    expect(page.get_by_role("heading", name="Este enlace ya se usó")).to_be_visible()
    page.get_by_role("link", name="Continuar a Cargas").click()
    page.get_by_label("Correo electrónico").fill(accounts.EMAIL.upper())
    page.get_by_label("Contraseña").fill(accounts.PASSWORD)
    page.get_by_role("button", name="Iniciar sesión").click()
    expect(page).to_have_url(f"{server.url}/")


def test_the_browser_loads_every_face_of_the_font(page):
    page.goto("/login/")
    page.add_style_tag(url="/static/css/fonts.css")
    loaded = page.evaluate("Promise.all([...document.fonts].map(face => face.load().then(() => face.status)))")
    assert set(loaded) == {"loaded"}
