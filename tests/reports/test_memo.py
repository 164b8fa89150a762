import pytest

from reports.pdf import asset
from tests.editor import FLAT
from tests.memos import SETTING, draft_of, text_of
from tests.poppler import assert_validly_signed


def test_the_memo_is_signed_and_shows_its_working(editor, tmp_path):
    editor.type("name", 'Torre "A" <b>Ñ</b>')
    response = draft_of(editor)
    assert response["Content-Disposition"] == 'attachment; filename="memoria-torre-a-bnb-borrador.pdf"'
    text = text_of(response, tmp_path)
    assert_validly_signed(tmp_path / "memo.pdf")
    assert 'Torre "A" <b>Ñ</b>' in text
    assert "1.4 × 460 kgf/m² + 1.7 × 200 kgf/m² = 984 kgf/m²" in text
    assert "E.020 Tabla 1" in text


def test_the_memo_checks_equilibrium_on_each_floor(editor, tmp_path):
    editor.type("plan/x_spacings", "2x5")
    editor.type("plan/y_spacings", "10")
    text = text_of(draft_of(editor), tmp_path)
    # 100 m² × (460 + 100 + 460 + 200)
    assert "En la cimentación 122 000 122 000" in text
    assert "El equilibrio se cumple en todos los pisos" in text


def test_an_incomplete_project_gets_no_memo(editor):
    editor.type(f"{FLAT}/area", "")
    response = editor.client.post(f"{editor.project.get_absolute_url()}memo/", SETTING | {"purpose": "draft"})
    assert response.status_code == 422
    assert "Piso 1" in response.content.decode()


@pytest.mark.parametrize(
    "url", ["file:///etc/hostname", "https://assets.invalid/../manage.py", "https://assets.invalid//etc/hostname"]
)
def test_the_renderer_reads_only_our_assets(url):
    with pytest.raises(ValueError, match="may not fetch"):
        asset(url)


def test_the_engineers_notes_are_saved_logged_and_printed(editor, tmp_path):
    editor.type("notes", "Suelo según el estudio.\r\n\r\nSin ampliaciones.")
    assert editor.project.changes.first().entries[-1]["new"] == "Suelo según el estudio.\n\nSin ampliaciones."
    assert "Notas del ingeniero Suelo según el estudio. Sin ampliaciones." in text_of(draft_of(editor), tmp_path)
