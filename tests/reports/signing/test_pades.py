import io
from dataclasses import replace

import pytest
from pyhanko.pdf_utils.reader import PdfFileReader
from weasyprint import HTML

from loads.messages import InvalidError
from reports.signing import installation_identity, sign_pdf
from tests import poppler
from tests.alterations import unsigned
from tests.certificates import person


@pytest.fixture(scope="module")
def pdf():
    return HTML(string="<p>Carga viva: 200 kgf/m²").write_pdf(uncompressed_pdf=True)


def sign(pdf):
    return sign_pdf(pdf, installation_identity(), reason="Emisión de la memoria")


@pytest.mark.parametrize("options", [{}, {"pdf_variant": "pdf/a-3b"}], ids=["plain", "archival"])
def test_poppler_calls_it_a_valid_pades_signature(tmp_path, options):
    path = tmp_path / "memo.pdf"
    path.write_bytes(sign(HTML(string="<p>Carga viva").write_pdf(**options)))
    poppler.assert_validly_signed(path)
    assert "ETSI.CAdES.detached" in poppler.pdfsig(path)
    assert "certificado no acreditado" in poppler.pdfsig(path)


def test_one_changed_byte_breaks_it(pdf, tmp_path):
    path = tmp_path / "memo.pdf"
    path.write_bytes(sign(pdf).replace(b"/MediaBox [0 ", b"/MediaBox [1 ", 1))
    assert "Digest Mismatch" in poppler.pdfsig(path)
    assert poppler.VALID not in poppler.pdfsig(path)


def test_a_second_signature_leaves_the_first_valid(pdf, tmp_path):
    twice = sign(sign(pdf))
    assert twice.startswith(pdf)
    path = tmp_path / "memo.pdf"
    path.write_bytes(twice)
    assert poppler.pdfsig(path).count(poppler.VALID) == 2


def test_an_ecdsa_key_leaves_the_archival_file_at_pdf_1_7():
    reader = PdfFileReader(io.BytesIO(sign(sign(unsigned()))))
    assert reader.input_version == (1, 7)
    assert "/Version" not in reader.root
    assert list(reader.root["/Extensions"]) == ["/ESIC"]


def test_a_signature_that_does_not_verify_is_never_returned(pdf):
    with pytest.raises(InvalidError, match="did not verify, so nothing was signed"):
        sign_pdf(pdf, replace(person(), key=person().key), reason="Memoria")


def test_the_archival_file_is_written_as_other_signing_programs_need_it():
    root = PdfFileReader(io.BytesIO(unsigned())).root
    assert b"/ObjStm" not in unsigned()
    assert "/Filter" not in root["/Metadata"]
    assert root["/OutputIntents"].raw_get(0).idnum
    assert root["/Pages"]["/Kids"][0].get_object()["/Contents"]["/Filter"] == "/FlateDecode"
