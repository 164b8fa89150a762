import pytest
from fontTools.ttLib import TTFont
from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration

from tests import poppler
from tests.processes import ROOT

FACES = ["regular", "italic", "semibold", "bold"]
SIGNS = "áéíóúüñÁÉÍÓÚÜÑ¿¡«»ºª°αγθσρλΔεφΣ²³⁴₁₂√≤≥±×·−–—…→≈\u00a0\u2009\u202f"


@pytest.mark.parametrize("face", FACES)
def test_a_face_has_the_trades_signs_tabular_figures_and_no_reserved_name(face):
    with TTFont(ROOT / f"static/fonts/cargas-sans-{face}.woff2") as font:
        glyphs = font.getBestCmap()
        assert [sign for sign in SIGNS if ord(sign) not in glyphs] == []
        assert len({font["hmtx"][glyphs[ord(digit)]][0] for digit in "0123456789"}) == 1
        assert [str(name) for name in font["name"].names if "Source" in str(name) and name.nameID not in {0, 7}] == []


def test_weasyprint_needs_no_other_font(tmp_path):
    fonts = FontConfiguration()
    sheet = CSS(ROOT / "static/css/fonts.css", font_config=fonts)
    body = f"{SIGNS} <i>{SIGNS}</i> <b>{SIGNS}</b> <span style='font-weight: 600'>{SIGNS}</span>"
    page = HTML(string=f"<p style='font-family: Cargas Sans'>{body}")
    page.write_pdf(tmp_path / "signs.pdf", stylesheets=[sheet], font_config=fonts)
    embedded = poppler.pdffonts(tmp_path / "signs.pdf").splitlines()[2:]
    assert len(embedded) == len(FACES)
    assert all("Cargas-Sans" in line for line in embedded), embedded
