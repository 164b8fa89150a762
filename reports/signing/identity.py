"""Who signs."""

from dataclasses import dataclass, field

from cryptography.hazmat.primitives.asymmetric.types import PrivateKeyTypes

from reports.signing.certificates import Certificate


@dataclass(frozen=True)
class Identity:
    """A certificate with its private key, and the certificates of its issuers."""

    certificate: Certificate
    key: PrivateKeyTypes = field(repr=False)
    chain: tuple[Certificate, ...] = ()
    is_installation: bool = False

    @property
    def name(self) -> str:
        return self.certificate.name

    @property
    def fingerprint(self) -> str:
        """The certificate's SHA-256, as PDF readers show it."""
        return self.certificate.sha256.hex(":").upper()
