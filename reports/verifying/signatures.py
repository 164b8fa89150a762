"""One signature: whether its mathematics hold, who made it and when."""

import hashlib
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from django.utils.translation import gettext as _
from pyhanko.pdf_utils.reader import PdfFileReader

from loads.messages import InvalidError, excerpt
from reports.signing.certificates import Certificate

with warnings.catch_warnings():
    # pyHanko imports DSA, which we never use, and the notice would reach the user's terminal.
    warnings.filterwarnings("ignore", message="DSA is deprecated")
    from pyhanko.sign.fields import enumerate_sig_fields
    from pyhanko.sign.general import extract_signer_info
    from pyhanko.sign.validation import EmbeddedPdfSignature, SignatureCoverageLevel, generic_cms

Embedded = EmbeddedPdfSignature

MOST_SIGNATURES = 12
_FORMATS = {"/adbe.pkcs7.detached", "/ETSI.CAdES.detached", "/ETSI.RFC3161"}
_BROKEN_DIGESTS = {"md2", "md5", "sha1"}


@dataclass(frozen=True)
class Signer:
    certificate: Certificate
    # The other certificates that came with it, as asn1crypto holds them.
    others: tuple[Any, ...] = field(repr=False)

    @property
    def name(self) -> str:
        return excerpt(self.certificate.name, 200)

    @property
    def issuer(self) -> str:
        return excerpt(self.certificate.issuer, 200)


@dataclass(frozen=True)
class Timestamp(Signer):
    time: datetime


@dataclass(frozen=True)
class Signature(Signer):
    # By the signer's own clock.
    claimed_time: datetime | None
    # Its own, and then those of the whole document that came later.
    timestamps: tuple[Timestamp, ...]
    reason: str
    # How many of the file's bytes it covers.
    length: int


def embedded_in(reader: PdfFileReader) -> list[Embedded]:
    """Signatures and document timestamps, oldest first. pyHanko's own list would skip the kinds that it cannot read."""
    found = []
    for name, value, form_field in enumerate_sig_fields(reader, filled_status=True):
        if value.get_object().get("/SubFilter") not in _FORMATS:
            raise InvalidError(_("A signature is of a kind that cannot be checked. Sign in the PAdES format."))
        found.append(EmbeddedPdfSignature(reader, form_field, name))
        if len(found) > MOST_SIGNATURES:
            raise InvalidError(_("The PDF has far more signatures than a memo needs."))
    return sorted(found, key=lambda each: each.signed_revision)


def is_timestamp(embedded: Embedded) -> bool:
    return bool(embedded.sig_object["/SubFilter"] == "/ETSI.RFC3161")


def length_of(embedded: Embedded) -> int:
    return int(embedded.byte_range[2] + embedded.byte_range[3])


def checked(embedded: Embedded, pdf: bytes) -> Signature | Timestamp:
    """Raises `InvalidError` unless it holds for all the bytes up to the end of its revision."""
    start, gap, resumes, _rest = embedded.byte_range
    skips_only_itself = start == 0 and pdf[gap:resumes].lower() == b"<%b>" % embedded.pkcs7_content.hex().encode()
    if not skips_only_itself or length_of(embedded) > len(pdf):
        raise InvalidError(_changed())
    if embedded.evaluate_signature_coverage() < SignatureCoverageLevel.ENTIRE_REVISION:
        raise InvalidError(_("A signature covers only a part of the document."))
    if is_timestamp(embedded):
        return _timestamp(embedded.signed_data, embedded.compute_digest)
    if embedded.md_algorithm in _BROKEN_DIGESTS:
        raise InvalidError(_("A signature uses SHA-1 or MD5, which can be forged. Sign with SHA-256."))
    signer = _signer(embedded.signed_data, "data", embedded.compute_digest())
    if signer is None:
        raise InvalidError(_changed())
    imprint = generic_cms.message_imprint_checker(embedded.signer_info)
    stamps = [
        _timestamp(each, imprint) for each in generic_cms.extract_tst_data_iter(embedded.signer_info, signed=False)
    ]
    return Signature(
        signer.certificate,
        signer.others,
        claimed_time=_zoned(embedded.self_reported_timestamp),
        timestamps=tuple(stamps),
        reason=excerpt(embedded.sig_object["/Reason"], 200) if "/Reason" in embedded.sig_object else "",
        length=length_of(embedded),
    )


def _changed() -> str:
    return _("The signed bytes were changed: a signature does not match them.")


def _zoned(moment: datetime | None) -> datetime | None:
    return moment.replace(tzinfo=UTC) if moment and moment.tzinfo is None else moment


def _signer(signed_data: Any, content_type: str, digest: bytes) -> Signer | None:
    certificates = generic_cms.extract_certs_for_validation(signed_data)
    own = certificates.signer_cert
    if not all(generic_cms.validate_sig_integrity(extract_signer_info(signed_data), own, content_type, digest)):
        return None
    return Signer(Certificate.load(own.dump()), tuple(certificates.other_certs))


def _timestamp(signed_data: Any, imprint_by: Callable[[str], bytes]) -> Timestamp:
    content = signed_data["encap_content_info"]["content"]
    algorithm = extract_signer_info(signed_data)["digest_algorithm"]["algorithm"].native
    signer = _signer(signed_data, "tst_info", hashlib.new(algorithm, bytes(content)).digest())
    imprint = content.parsed["message_imprint"]
    if signer is None or imprint["hashed_message"].native != imprint_by(imprint["hash_algorithm"]["algorithm"].native):
        raise InvalidError(_("A timestamp does not match what it stamps."))
    return Timestamp(signer.certificate, signer.others, content.parsed["gen_time"].native)
