"""Who signs."""

from dataclasses import dataclass, field

from asn1crypto import x509 as asn1  # type: ignore[import-untyped]
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric.types import PrivateKeyTypes
from cryptography.hazmat.primitives.serialization import Encoding


@dataclass(frozen=True)
class Identity:
    """A certificate with its private key, and the certificates of its issuers."""

    certificate: x509.Certificate
    key: PrivateKeyTypes = field(repr=False)
    chain: tuple[x509.Certificate, ...] = ()
    is_installation: bool = False

    @property
    def name(self) -> str:
        return name_of(self.certificate)

    @property
    def fingerprint(self) -> str:
        """The certificate's SHA-256, as PDF readers show it."""
        return self.certificate.fingerprint(hashes.SHA256()).hex(":").upper()


def as_asn1(certificate: x509.Certificate) -> asn1.Certificate:
    return asn1.Certificate.load(certificate.public_bytes(Encoding.DER))


def name_of(certificate: x509.Certificate) -> str:
    return _in_words(as_asn1(certificate).subject)


def issuer_of(certificate: x509.Certificate) -> str:
    return _in_words(as_asn1(certificate).issuer)


def _in_words(name: asn1.Name) -> str:
    parts = {part["type"].native: part for group in name.chosen for part in group}
    for kinds in (["common_name"], ["given_name", "surname"], ["organization_name"]):
        if found := [_text(parts[kind]["value"].chosen) for kind in kinds if kind in parts]:
            return " ".join("".join(sign if sign.isprintable() else " " for sign in " ".join(found)).split())
    return str(name.human_friendly)


def _text(value: asn1.DirectoryString) -> str:
    # Older authorities put Latin-1 in a TeletexString, which cryptography refuses and asn1crypto reads as T.61.
    if value.tag != asn1.TeletexString.tag:
        return str(value.native)
    try:
        return str(value.contents.decode())
    except UnicodeDecodeError:
        return str(value.contents.decode("latin-1"))
