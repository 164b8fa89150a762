"""Whether a certificate leads to a root that somebody chose to trust. The system's own roots play no part."""

import asyncio
from dataclasses import dataclass
from datetime import datetime

from pyhanko_certvalidator import CertificateValidator, ValidationContext
from pyhanko_certvalidator.errors import PathError, ValidationError

from reports.signing.certificates import MALFORMED, Certificate
from reports.verifying.signatures import Signature, Signer, Timestamp


@dataclass(frozen=True)
class Trust:
    roots: tuple[Certificate, ...] = ()
    installation: Certificate | None = None

    def is_installation(self, signer: Signer) -> bool:
        """By the key, since anybody can make a certificate with the same name."""
        return self.installation is not None and signer.certificate.public_key() == self.installation.public_key()

    def root_of(self, signer: Signer, moment: datetime) -> str:
        """The name of the root that vouched for the signer at that moment; empty if none did."""
        if not (self.roots and signer.certificate.may_sign and signer.certificate.is_valid_at(moment)):
            return ""
        if signer.certificate in self.roots:
            return signer.name
        context = ValidationContext(trust_roots=[root.asn1 for root in self.roots], moment=moment, allow_fetching=False)
        validator = CertificateValidator(signer.certificate.asn1, signer.others, context)
        try:
            key = asyncio.run(validator.async_validate_path()).trust_anchor.authority.public_key
        except (PathError, ValidationError, NotImplementedError, *MALFORMED):
            return ""
        return next(root.name for root in self.roots if root.asn1.public_key.dump() == key.dump())

    def vouches_for(self, timestamp: Timestamp) -> bool:
        """Only a time authority's certificate will do, or any signer could date their own signature."""
        return "time_stamping" in timestamp.certificate.purposes and bool(self.root_of(timestamp, timestamp.time))

    def timestamp_of(self, signature: Signature) -> Timestamp | None:
        """The first from a trusted authority."""
        return next(filter(self.vouches_for, signature.timestamps), None)
