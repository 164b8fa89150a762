import unicodedata

import pytest
from asn1crypto import keys, pem
from cryptography import x509
from cryptography.x509.name import _ASN1Type

from loads.messages import InvalidError
from reports.pdf import to_pdf
from reports.signing import read_efirma, sign_pdf
from tests import poppler
from tests.certificates import PASSWORD, cer, efirma_key, p12, person, rsa_key


def refusal(certificate, key, password=PASSWORD):
    with pytest.raises(InvalidError) as raised:
        read_efirma(certificate, key, password)
    return str(raised.value.cause)


def test_the_pair_is_read_in_either_order():
    own = person("MARÍA NÚÑEZ", key=rsa_key())
    files = cer(own), efirma_key(own)
    assert read_efirma(*files, PASSWORD).name == read_efirma(*reversed(files), PASSWORD).name == "MARÍA NÚÑEZ"


@pytest.mark.parametrize(("form", "encoding"), [("NFC", "utf-8"), ("NFD", "utf-8"), ("NFC", "latin-1")])
@pytest.mark.parametrize("typed", ["NFC", "NFD"])
def test_an_accented_password_opens_it_in_each_spelling(form, encoding, typed):
    own = person()
    key = efirma_key(own, unicodedata.normalize(form, "Ñandú"), encoding)
    assert read_efirma(cer(own), key, unicodedata.normalize(typed, "Ñandú")).certificate == own.certificate


@pytest.mark.parametrize("encoding", ["ascii", "utf-8-sig", "utf-16"])
def test_the_files_may_be_text(encoding):
    own = person()
    texts = pem.armor("CERTIFICATE", cer(own)), pem.armor("ENCRYPTED PRIVATE KEY", efirma_key(own))
    files = [text.decode().replace("\n", "\r\n").encode(encoding) for text in texts]
    assert read_efirma(*files, PASSWORD).certificate == own.certificate


def test_a_name_in_latin_1_is_read_and_signs(tmp_path):
    own = person(x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "JOSE NU#EZ", _ASN1Type.T61String)]))
    identity = read_efirma(cer(own).replace(b"JOSE NU#EZ", "JOSÉ NUÑEZ".encode("latin-1")), efirma_key(own), PASSWORD)
    assert identity.name == "JOSÉ NUÑEZ"
    (tmp_path / "memo.pdf").write_bytes(sign_pdf(to_pdf("<p>Carga"), identity, reason="Memoria"))
    poppler.assert_validly_signed(tmp_path / "memo.pdf")


def test_each_fault_has_its_own_message():
    own, expired = person(), person(days=(-700, -1))
    certificate, key = cer(own), efirma_key(own)
    assert refusal(certificate, key, "otra") == "The password is wrong."
    assert "does not belong to the certificate" in refusal(certificate, efirma_key(person()))
    assert "expired on" in refusal(cer(expired), efirma_key(expired))
    assert "certificate is damaged" in refusal(certificate.replace(b"Quispe", b"Quisp\xe9"), key)
    assert "too large" in refusal(certificate, bytes(102_401))
    for other in (b"", b"hola", certificate[:-9], p12(own), key):
        assert ".cer file is not a certificate" in refusal(other, key)
    for other in (b"", b"hola", key[:-9], p12(own), certificate):
        assert ".key file is not an encrypted private key" in refusal(certificate, other)


def test_absurd_rounds_are_refused_before_any_is_run():
    own = person()
    key = keys.EncryptedPrivateKeyInfo.load(efirma_key(own))
    key["encryption_algorithm"]["parameters"]["key_derivation_func"]["parameters"]["iteration_count"] = 2**31 - 1
    assert "too many rounds" in refusal(cer(own), key.dump(force=True))
