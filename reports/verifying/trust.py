"""Whether a certificate leads to a root that somebody chose to trust. The system's own roots play no part."""

import asyncio
from dataclasses import dataclass
from datetime import datetime

from cryptography import x509
from cryptography.x509.oid import ExtendedKeyUsageOID
from pyhanko_certvalidator import CertificateValidator, ValidationContext
from pyhanko_certvalidator.errors import PathError, ValidationError

from reports.signing.identity import as_asn1, name_of
from reports.verifying.signatures import Signer, Timestamp


@dataclass(frozen=True)
class Trust:
    roots: tuple[x509.Certificate, ...] = ()
    installation: x509.Certificate | None = None

    def is_installation(self, signer: Signer) -> bool:
        """By the key, since anybody can make a certificate with the same name."""
        return self.installation is not None and signer.certificate.public_key() == self.installation.public_key()

    def root_of(self, signer: Signer, moment: datetime) -> str:
        """The name of the root that vouched for the signer at that moment; empty if none did."""
        if not (self.roots and signer.may_sign and signer.is_valid_at(moment)):
            return ""
        if signer.certificate in self.roots:
            return signer.name
        context = ValidationContext(trust_roots=list(map(as_asn1, self.roots)), moment=moment, allow_fetching=False)
        validator = CertificateValidator(as_asn1(signer.certificate), signer.others, context)
        try:
            key = asyncio.run(validator.async_validate_path()).trust_anchor.authority.public_key
        except (PathError, ValidationError, ValueError, NotImplementedError):
            return ""
        return next(name_of(root) for root in self.roots if as_asn1(root).public_key.dump() == key.dump())

    def vouches_for(self, timestamp: Timestamp) -> bool:
        """Only a time authority's certificate will do, or any signer could date their own signature."""
        purposes = [each.value for each in timestamp.certificate.extensions]
        stamping = ExtendedKeyUsageOID.TIME_STAMPING
        is_authority = any(isinstance(each, x509.ExtendedKeyUsage) and stamping in each for each in purposes)
        return is_authority and bool(self.root_of(timestamp, timestamp.time))
