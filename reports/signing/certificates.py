"""A certificate, read by asn1crypto. cryptography's parser refuses slips of encoding that real authorities make."""

import hashlib
from dataclasses import dataclass, field
from datetime import datetime
from typing import Self

from asn1crypto import x509  # type: ignore[import-untyped]
from cryptography.hazmat.primitives.asymmetric.types import PublicKeyTypes
from cryptography.hazmat.primitives.serialization import load_der_public_key
from django.utils.translation import gettext as _

import reports.signing.leniency  # noqa: F401
from loads.messages import InvalidError, folded

# How asn1crypto and cryptography meet bytes that are not what was expected.
MALFORMED = (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError)
FOR_SIGNING = frozenset({"non_repudiation", "digital_signature"})


@dataclass(frozen=True)
class Certificate:
    # As its authority wrote it.
    der: bytes = field(repr=False)
    name: str
    issuer: str
    starts: datetime
    ends: datetime
    # Key usage and extended key usage, by asn1crypto's names.
    uses: frozenset[str]
    purposes: frozenset[str]

    @classmethod
    def load(cls, der: bytes) -> Self:
        """Raises one of `MALFORMED`."""
        parsed = x509.Certificate.load(der, strict=True)
        kinds = [each["extn_id"].dotted for each in parsed["tbs_certificate"]["extensions"]]
        starts, ends = parsed.not_valid_before, parsed.not_valid_after
        if len(set(kinds)) < len(kinds) or not all(isinstance(at, datetime) and at.tzinfo for at in (starts, ends)):
            raise ValueError("Programs would disagree on what the certificate says.")
        usage, purposes = parsed.key_usage_value, parsed.extended_key_usage_value
        # One that states no usage may sign.
        uses = frozenset({"digital_signature"} if usage is None else usage.native)
        names = _in_words(parsed.subject), _in_words(parsed.issuer)
        return cls(der, *names, starts, ends, uses, frozenset(purposes.native if purposes else ()))

    @property
    def asn1(self) -> x509.Certificate:
        return x509.Certificate.load(self.der)

    @property
    def sha256(self) -> bytes:
        return hashlib.sha256(self.der).digest()

    @property
    def may_sign(self) -> bool:
        return bool(self.uses & FOR_SIGNING)

    def public_key(self) -> PublicKeyTypes:
        return load_der_public_key(self.asn1.public_key.dump())

    def is_valid_at(self, moment: datetime) -> bool:
        return self.starts <= moment <= self.ends


def parts_of(name: x509.Name) -> dict[str, x509.NameTypeAndValue]:
    return {part["type"].native: part for group in name.chosen for part in group}


def text_of(part: x509.NameTypeAndValue) -> str:
    value = part["value"].chosen
    # Older authorities put Latin-1 or UTF-8 in a TeletexString.
    if value.tag != x509.TeletexString.tag:
        return str(value.native)
    try:
        return str(value.contents.decode())
    except UnicodeDecodeError:
        return str(value.contents.decode("latin-1"))


def _in_words(name: x509.Name) -> str:
    parts = parts_of(name)
    for kinds in (["common_name"], ["given_name", "surname"], ["organization_name"]):
        if found := [text_of(parts[kind]) for kind in kinds if kind in parts]:
            return " ".join("".join(sign if sign.isprintable() else " " for sign in " ".join(found)).split())
    return str(name.human_friendly)


def is_invoicing_seal(certificate: Certificate) -> bool:
    """Only a seal names a branch, as its organisational unit. One that may also encrypt is not taken for a seal."""
    parsed = certificate.asn1
    office = parts_of(parsed.issuer).get("organization_name")
    return (
        "organizational_unit_name" in parts_of(parsed.subject)
        and certificate.uses <= FOR_SIGNING
        and office is not None
        and "servicio de administracion tributaria" in folded(text_of(office))
    )


def check_not_invoicing_seal(certificate: Certificate) -> None:
    if is_invoicing_seal(certificate):
        raise InvalidError(
            _(
                "This is the SAT's seal for invoices (CSD), not an e.firma. Use the .cer and the .key of your e.firma, "
                "which was formerly called FIEL."
            )
        )
