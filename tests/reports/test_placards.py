import pytest
from django.urls import reverse

from projects import store
from tests.documents import HONDURAS, MEXICO, area, document, floor
from tests.editor import FLAT, building
from tests.poppler import pdftotext


@pytest.fixture
def project(user):
    return store.create(user, building(HONDURAS))


def address(project):
    return reverse("reports:placards", args=[project.pk])


def pages(response, tmp_path):
    pdf = tmp_path / "placards.pdf"
    pdf.write_bytes(response.content)
    return [" ".join(page.split()) for page in pdftotext(pdf).split("\f")[:-1]]


def test_a_placard_is_in_spanish_whatever_the_page_s_language(editor, tmp_path):
    editor.type("name", 'Torre "A" <b>Ñ</b>')
    editor.type(f"{FLAT}/occupancy", "hn.warehouses.heavy")
    response = editor.client.get(address(editor.project))
    assert response["Content-Disposition"] == 'attachment; filename="rotulos-torre-a-bnb.pdf"'
    [page] = pages(response, tmp_path)
    for words in ("CARGA VIVA DE DISEÑO", "1250", "kgf/m²", 'Torre "A" <b>Ñ</b>', "Piso 1", "Pesada", "CHOC-08 1.4.5"):
        assert words in page


def test_each_area_has_one_page_however_long_its_names(signed_in, user, tmp_path):
    areas = [area("retail", "W" * 120), area("retail", "Bodega", live="900 kgf/m2")]
    project = store.create(user, document(MEXICO, name="W" * 120, floors=[floor(*areas, name="W" * 120)]))
    first, second = pages(signed_in.get(address(project)), tmp_path)
    assert ("350" in first, "900" in second, "nota 6" in second) == (True, True, True)
    assert first.count("W") == 360


def test_they_are_offered_only_when_an_area_needs_one(editor):
    assert address(editor.project) not in editor.open().source
    assert editor.client.get(address(editor.project)).status_code == 404
    assert address(editor.project) in editor.type(f"{FLAT}/occupancy", "hn.shops").source


def test_an_incomplete_project_gets_none(editor):
    editor.type(f"{FLAT}/occupancy", "hn.shops")
    editor.type(f"{FLAT}/area", "")
    response = editor.client.get(address(editor.project))
    assert response.status_code == 422
    assert "Piso 1" in response.content.decode()


def test_only_the_firm_gets_them(editor, stranger, client):
    editor.type(f"{FLAT}/occupancy", "hn.shops")
    assert stranger.get(address(editor.project)).status_code == 404
    assert client.get(address(editor.project)).status_code == 302
