"""Certificates shaped as real authorities write them, slips included."""

import pytest
from asn1crypto import core, parser
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import padding
from cryptography.x509 import NameOID

from loads.messages import InvalidError
from reports.signing import Identity, read_efirma, read_p12, sign_pdf
from reports.signing.certificates import Certificate
from reports.verifying import isolation
from reports.verifying.examining import added_signature
from reports.verifying.judging import judge
from reports.verifying.roots import read_certificates
from reports.verifying.trust import Trust
from tests import poppler
from tests.alterations import sign, unsigned
from tests.certificates import PASSWORD, cer, efirma_key, openssl_p12, pem, person, rsa_key

UTF8, PRINTABLE, BITS = 12, 19, 3


def node(tag, *contents):
    return parser.emit(0, int(tag in {16, 17}), tag, b"".join(contents))


def name(*parts):
    """Each part is an identifier, a type of string and its bytes."""
    pairs = (node(16, core.ObjectIdentifier(oid.dotted_string).dump(), node(tag, text)) for oid, tag, text in parts)
    return node(16, *(node(17, pair) for pair in pairs))


def extension(oid, value, critical=b""):
    return node(16, core.ObjectIdentifier(oid).dump(), critical, node(4, value))


FALSE, TRUE = node(1, b"\0"), node(1, b"\xff")
OF_A_ROOT = extension("2.5.29.19", node(16, TRUE), TRUE)
OF_A_SEAL, OF_AN_EFIRMA = (extension("2.5.29.15", node(3, bits)) for bits in (b"\x06\xc0", b"\x03\xd8"))
OWN = (NameOID.COMMON_NAME, UTF8, "MARÍA NÚÑEZ".encode())
RFC = (NameOID.X500_UNIQUE_IDENTIFIER, PRINTABLE, b"NUXM800101AB1")
BRANCH = (NameOID.ORGANIZATIONAL_UNIT_NAME, UTF8, b"Matriz")
ROOT = (NameOID.COMMON_NAME, UTF8, b"Autoridad")
SAT = (
    ROOT,
    (NameOID.ORGANIZATION_NAME, UTF8, "Servicio de Administración Tributaria".encode()),
    (NameOID.X500_UNIQUE_IDENTIFIER, PRINTABLE, b"SAT970701NN3"),
    (NameOID.UNSTRUCTURED_NAME, UTF8, b"responsable: Servicios al Contribuyente"),
)


def policy(tag, text):
    notice = node(16, core.ObjectIdentifier("1.3.6.1.5.5.7.2.2").dump(), node(16, node(tag, text)))
    return extension("2.5.29.32", node(16, node(16, core.ObjectIdentifier("2.999.1").dump(), node(16, notice))))


def written(subject, issuer, extensions, key):
    """Byte by byte, as no library writes these slips. Key 1 is the authority's."""
    algorithm = node(16, core.ObjectIdentifier("1.2.840.113549.1.1.11").dump(), node(5))
    public = person(key=key).certificate.asn1.public_key.dump()
    validity = node(16, node(23, b"200101000000Z"), node(23, b"490101000000Z"))
    version, listed = parser.emit(2, 1, 0, node(2, b"\2")), parser.emit(2, 1, 3, node(16, *extensions))
    serial = node(2, b"3000" if subject == issuer else b"3001")
    body = node(16, version, serial, algorithm, name(*issuer), validity, name(*subject), public, listed)
    signature = rsa_key(1).sign(body, padding.PKCS1v15(), hashes.SHA256())
    return Identity(Certificate.load(node(16, body, algorithm, node(3, b"\0", signature))), key)


def issued(subject=(OWN,), issuer=(ROOT,), extensions=(OF_AN_EFIRMA,), of_root=()):
    return written(subject, issuer, extensions, rsa_key()), written(issuer, issuer, [OF_A_ROOT, *of_root], rsa_key(1))


def assert_trusted(pdf, root):
    answers = list(judge(pdf, Trust(tuple(read_certificates(cer(root))))))
    assert [each.verdict for each in answers] == ["yes", "fact", "yes", "yes"], answers
    assert answers[1].headline == "MARÍA NÚÑEZ"


LATIN = "Política de certificación".encode("latin-1")
SHAPES = {
    "identifier in subject": {"subject": (OWN, RFC)},
    "identifier in issuer": {"issuer": SAT},
    "identifier in UTF-8": {"subject": (OWN, (RFC[0], UTF8, "ÑUXM800101AB1".encode())), "issuer": SAT},
    "identifier in bits": {"issuer": (ROOT, (RFC[0], BITS, b"\0\x91\x07"))},
    "Latin-1 as visible": {"extensions": [policy(26, LATIN)], "of_root": [policy(26, LATIN)]},
    "Latin-1 as UTF-8": {"extensions": [policy(UTF8, LATIN)], "of_root": [policy(UTF8, LATIN)]},
    "cA FALSE": {"extensions": [extension("2.5.29.19", node(16, FALSE))]},
    "critical FALSE": {
        "extensions": [extension("2.5.29.19", node(16), FALSE)],
        "of_root": [extension("2.5.29.14", node(4, b"key"), FALSE)],
    },
    "ampersand": {
        "subject": (OWN, (NameOID.ORGANIZATION_NAME, PRINTABLE, b"Paz & Hijos")),
        "issuer": [(NameOID.COMMON_NAME, PRINTABLE, b"Firmas & Sellos")],
    },
}


@pytest.mark.parametrize("shape", SHAPES)
def test_it_is_read_in_either_form_signs_and_is_trusted(shape, tmp_path):
    own, root = issued(**SHAPES[shape])
    identity = read_efirma(cer(own), efirma_key(own), PASSWORD)
    (tmp_path / "root.pem").write_bytes(pem(root))
    bundled = read_p12(openssl_p12(own, tmp_path, "-legacy", "-certfile", tmp_path / "root.pem"), PASSWORD)
    assert (bundled.certificate, bundled.chain) == (identity.certificate, (root.certificate,))
    pdf = sign_pdf(unsigned(), bundled, reason="Memoria")
    assert_trusted(pdf, root)
    assert cer(own).hex().encode() in pdf.lower()
    (tmp_path / "memo.pdf").write_bytes(pdf)
    poppler.assert_validly_signed(tmp_path / "memo.pdf")


def test_the_verifier_s_own_process_reads_an_efirma_and_its_root():
    own, root = issued((OWN, RFC), SAT)
    answers = isolation.verify(sign(unsigned(), own), [cer(root)], None, isolation.FOR_THE_COMMAND)
    assert [each.verdict for each in answers] == ["yes", "fact", "yes", "yes"]


@pytest.mark.parametrize("header", [slice(0, 4), slice(4, 8)], ids=["whole", "signed part"])
def test_a_slip_survives_a_length_that_looks_indefinite(header):
    def padded(size):
        return issued(extensions=[extension("2.999.2", node(4, bytes(size)), FALSE)])

    own, root = padded(300 + (0x80 - cer(padded(300)[0])[header][-1]) % 256)
    assert cer(own)[header][-1] == 0x80
    assert_trusted(sign_pdf(unsigned(), own, reason="Memoria"), root)


def test_an_extension_given_twice_is_refused():
    with pytest.raises(ValueError, match="disagree"):
        issued(extensions=[OF_A_SEAL, OF_AN_EFIRMA])


def test_the_seal_for_invoices_is_named_however_it_comes(tmp_path):
    seal, _root = issued((OWN, RFC, BRANCH), SAT, [OF_A_SEAL])
    for attempt in (
        lambda: read_efirma(cer(seal), efirma_key(seal), PASSWORD),
        lambda: read_p12(openssl_p12(seal, tmp_path), PASSWORD),
        lambda: added_signature(unsigned(), sign(unsigned(), seal)),
    ):
        with pytest.raises(InvalidError, match=r"seal for invoices \(CSD\), not an e.firma"):
            attempt()


@pytest.mark.parametrize(
    "shape",
    [((OWN, RFC), SAT, [OF_A_SEAL]), ((OWN, RFC, BRANCH), SAT, [OF_AN_EFIRMA]), ((OWN, BRANCH), [ROOT], [OF_A_SEAL])],
)
def test_nothing_else_is_taken_for_a_seal(shape):
    own, _root = issued(*shape)
    assert read_efirma(cer(own), efirma_key(own), PASSWORD).name == "MARÍA NÚÑEZ"
