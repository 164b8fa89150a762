import io
import re

import pytest
from pyhanko.pdf_utils.reader import PdfFileReader
from weasyprint import HTML

from loads.messages import InvalidError
from reports.signing import installation_identity, sign_pdf
from reports.signing.pades import block_pdf
from tests import poppler
from tests.certificates import authority, person

LONG = "MARÍA DE LOS ÁNGELES GUADALUPE MONTEMAYOR MUÑOZ DE WASHINGTON"


def page(language="es"):
    html = f'<html lang="{language}"><title>Memoria: Peña</title><meta name="generator" content="Cargas">'
    return HTML(string=html).write_pdf(pdf_variant="pdf/a-3b")


def text_of(pdf, folder):
    (folder / "memo.pdf").write_bytes(pdf)
    return " ".join(poppler.pdftotext(folder / "memo.pdf").split())


def test_it_shows_the_name_the_issuer_and_the_time_in_the_language_of_the_memo(tmp_path):
    text = text_of(sign_pdf(page(), person("José <b>Peña</b>"), reason="Memoria", person="Otra"), tmp_path)
    expected = r"Firmado digitalmente por José <b>Peña</b> Emisor: Autoridad de Certificación de Prueba "
    assert re.fullmatch(expected + r"\d{4}-\d\d-\d\d \d\d:\d\d \(UTC[+-]\d\d:\d\d\)", text)


@pytest.mark.parametrize("who", ["", "Ana Quispe"])
def test_with_the_installations_certificate_it_says_what_that_is_worth(tmp_path, who):
    text = text_of(sign_pdf(page("en"), installation_identity(), reason="Memo", person=who), tmp_path)
    assert text.startswith(f"Digitally signed by {who}" if who else "Sealed by the installation")
    assert "proves that the file has not been altered. It is not an accredited signature." in text


@pytest.mark.parametrize("letters", [14, 400])
def test_the_longest_names_fit_the_box(letters):
    signers = [installation_identity(), person(LONG[:58], authority(LONG[:57])), person("W" * 64, authority("M" * 64))]
    for identity in signers:
        block = block_pdf(identity, person=(f"{LONG} " * 7)[:letters], timestamped=True)
        assert PdfFileReader(io.BytesIO(block)).root["/Pages"]["/Count"] == 1


def test_two_blocks_fill_the_boxes_and_the_file_stays_archival(tmp_path):
    twice = sign_pdf(sign_pdf(page(), person(), reason="Memoria"), installation_identity(), reason="Refrendo")
    reader = PdfFileReader(io.BytesIO(twice))
    widgets = [each.get_object() for each in reader.root["/Pages"]["/Kids"][0].get_object()["/Annots"]]
    # 20, 22, 102 and 52 mm; then 108 and 190 mm.
    assert [list(each["/Rect"]) for each in widgets] == [[57, 62, 289, 147], [306, 62, 539, 147]]
    printed, invisible, hidden, unviewable = 4, 1, 2, 32
    assert [each["/F"] & (printed | invisible | hidden | unviewable) for each in widgets] == [printed, printed]
    assert not reader.root["/AcroForm"].get("/NeedAppearances")
    xmp = reader.root["/Metadata"].data.decode()
    assert re.search(r'pdfaid:part(>|=")3', xmp)
    assert re.search(r'pdfaid:conformance(>|=")B', xmp)
    assert "Memoria: Peña" in xmp
    assert f'pdf:Producer="{reader.trailer["/Info"]["/Producer"]}"' in xmp
    text_of(twice, tmp_path)
    fonts = poppler.pdffonts(tmp_path / "memo.pdf").splitlines()[2:]
    assert fonts
    assert all("Cargas-Sans" in font and font.split()[-5] == "yes" for font in fonts), fonts
    with pytest.raises(InvalidError, match="no further signature"):
        sign_pdf(twice, person(), reason="Otra")
